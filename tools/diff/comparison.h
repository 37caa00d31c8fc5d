/* Two sides, aligned. Their differences are worked out as they are asked for, and never stored. */
#ifndef TOOLS_DIFF_COMPARISON_H
#define TOOLS_DIFF_COMPARISON_H

#include "diff/side.h"

enum { A, B };

struct comparison {
	struct side sides[2];
	int32_t *partners; /* For each command of A, its place in B or DX_UNPAIRED. */
	/* A wait may differ by the larger of these. */
	dsirx_time slack;
	int64_t slack_permille;
};

enum change {
	CHANGE_PARAMS = 1 << 0,
	CHANGE_REPLY = 1 << 1,
	CHANGE_TYPE = 1 << 2,
	CHANGE_PAGE = 1 << 3,
	CHANGE_VC = 1 << 4,
	CHANGE_MODE = 1 << 5,
};

struct command_difference {
	const struct sent_command *commands[2]; /* NULL on the side that lacks it. */
	/* There, the last command before the place where it would be; NULL at the beginning. */
	const struct sent_command *after;
	unsigned changes; /* A set of enum change. */
};

struct wait_difference {
	/* The commands on both sides of it. Those after it are NULL at the end of the inputs. */
	const struct sent_command *after[2], *before[2];
	dsirx_time waits[2];
};

struct setting_difference {
	const char *key; /* Stable: "frame_hz". */
	const char *title, *unit;
	const char *words[2]; /* NULL if the setting is a number. */
	int64_t values[2];    /* In thousandths. */
};

struct difference_sink {
	void (*command)(void *context, const struct command_difference *difference);
	void (*wait)(void *context, const struct wait_difference *difference);
	void (*setting)(void *context, const struct setting_difference *difference);
	/* What was left out of the comparison, or should be known to judge it. */
	void (*note)(void *context, const char *message);
	void *context;
};

struct difference_counts {
	uint64_t same, changed, missing, extra, waits, settings;
	uint64_t unseen; /* Commands of a kind that the other side cannot show. */
};

/* comparison.c */

/* Once the sides have been read. Returns false when out of memory. */
bool
comparison_align(struct comparison *comparison);

/* Commands, then waits, then settings, then notes. */
struct difference_counts
comparison_report(const struct comparison *comparison, const struct difference_sink *sink);

uint64_t
difference_total(const struct difference_counts *counts);

/* The bytes that differ, in each list: from first up to ends[side]. */
struct byte_range {
	size_t first, ends[2];
};

struct byte_range
differing_bytes(const uint8_t *const bytes[2], const size_t sizes[2]);

/* settings.c */

/* Returns how many differ. */
uint64_t
settings_report(const struct side sides[2], const struct difference_sink *sink);

/* Whether both would show pixels alike. A list of commands has none, whatever its host sends. */
bool
sides_are_alike(const struct side sides[2]);

/* notes.c */

void
notes_report(const struct side sides[2], uint64_t unseen, const struct difference_sink *sink);

#endif
