/* Findings added up: one entry for each rule, cause and severity. */
#ifndef DX_CHECK_LEDGER_H
#define DX_CHECK_LEDGER_H

#include "base/report.h"

/* A rule has few causes and severities. Past this, an entry of the same rule takes the rest. */
#define DX_LEDGER_ENTRIES (3 * DX_RULE_COUNT)

struct dx_ledger_entry {
	size_t number; /* In the order of appearance, from 0. Sorting leaves it alone. */
	uint64_t count;
	dsirx_time first;
	uint64_t first_line; /* Of a text input; else 0. */
	unsigned lanes;	     /* A bit for each lane that it was seen on. */
	/* The occurrence that misses its limit by the most; if none has one, the first. */
	struct dsirx_event worst;
	char message[DX_MESSAGE_SIZE];
};

/* Zero it to begin. It must not be moved once it has entries. */
struct dx_ledger {
	struct dx_ledger_entry entries[DX_LEDGER_ENTRIES];
	size_t count;
};

/* The finding's unit is kept, not copied: it is static, or lasts as long as its input. */
struct dx_ledger_entry *
dx_ledger_add(struct dx_ledger *ledger, const struct dsirx_event *finding, uint64_t line);

/* Errors first, then warnings and notes; among those, in the order in which they appeared. */
void
dx_ledger_sort(struct dx_ledger *ledger);

#endif
