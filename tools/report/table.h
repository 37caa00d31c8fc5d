/* The packet table: the rows that decode lists, folded in the same way. */
#ifndef TOOLS_REPORT_TABLE_H
#define TOOLS_REPORT_TABLE_H

#include "output/listing.h"
#include "report/data.h"
#include "report/keeper.h"

/* Zero it to begin. */
struct table {
	struct listing listing;
	struct keeper rows, folds;
	size_t repeats_kept;
	dsirx_time fold_start;
};

/* Returns false if out of memory. */
bool
table_init(struct table *table, struct session *session);

void
table_release(struct table *table);

void
table_take(struct table *table, const struct dsirx_event *event);

/* Keep the rows around the present. */
void
table_mark_place(struct table *table);

void
table_finish(struct table *table);

/* Rows are left out so that data->written stays near limit. */
void
table_write(struct data *data, const struct table *table, size_t limit);

#endif
