/* One event of the text listing, in words. */
#ifndef TOOLS_ROW_H
#define TOOLS_ROW_H

#include "cli/terminal.h"
#include "output/listing.h"

#define ROW_LANE_FINDINGS 3

struct row {
	dsirx_time t;
	uint64_t key; /* Equal for rows that fold together. */
	bool streaming;
};

/* Whether it is a finding on a lane or a bus's timing, past the first ROW_LANE_FINDINGS. */
bool
row_is_worn_out(struct listing *listing, const struct dsirx_event *event);

/* "LP", "HS" or the side bus; empty for a finding. */
const char *
row_mode(const struct dsirx_event *event);

/* False for an event that has no row. */
bool
row_classify(struct row *row, struct listing *listing, const struct dsirx_event *event);

/* Write the meaning, and a label for all rows with the same key. Returns the meaning's style. */
enum style
row_describe(struct listing *listing, const struct dsirx_event *event, struct dx_text *meaning,
	     struct dx_text *label);

#endif
