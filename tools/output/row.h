/* One event of the text listing, in words. */
#ifndef TOOLS_ROW_H
#define TOOLS_ROW_H

#include "cli/terminal.h"
#include "output/listing.h"

struct row {
	dsirx_time t;
	uint64_t key; /* Equal for rows that fold together. */
	bool streaming;
};

/* False for an event that has no row. */
bool
row_classify(struct row *row, struct listing *listing, const struct dsirx_event *event);

/* Write the meaning, and a label for all rows with the same key. Returns the meaning's style. */
enum style
row_describe(struct listing *listing, const struct dsirx_event *event, struct dx_text *meaning,
	     struct dx_text *label);

#endif
