/* The result of check, in each of its formats. The session's ledger is sorted first. */
#ifndef TOOLS_VERDICT_H
#define TOOLS_VERDICT_H

#include "cli/session.h"

bool
verdict_is_failure(const struct session *session);

enum rule_outcome { RULE_PASSED, RULE_BROKEN, RULE_IGNORED, RULE_NOT_CHECKED };

enum rule_outcome
verdict_on_rule(const struct session *session, enum dx_rule rule);

/* "FAIL: 2 kinds of error, 1 kind of warning", counting the ledger's entries. */
void
verdict_describe(struct dx_text *text, const struct session *session);

/* "64 times, first at 0.125 ms, on lanes 0 1" */
void
entry_describe_place(struct dx_text *text, const struct dx_ledger_entry *entry);

/* A time that the capture has shown, of D-PHY or of a side bus. */
struct measured_time {
	const char *name;
	enum dx_rule rule;
	const struct dx_phase_spread *spread;
};

/* The next one from *index, which begins at 0. False past the last. */
bool
verdict_next_time(const struct session *session, size_t *index, struct measured_time *time);

/* ">= 68 ns", "48 ns to 97 ns" */
void
spread_describe_limits(struct dx_text *text, const struct dx_phase_spread *spread);

void
print_verdict_text(const struct session *session);

void
print_verdict_json(const struct session *session);

void
print_verdict_junit(const struct session *session);

#endif
