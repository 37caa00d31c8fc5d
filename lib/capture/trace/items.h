/* Which values each item has. */
#ifndef DX_TRACE_ITEMS_H
#define DX_TRACE_ITEMS_H

#include "base/lane_tail.h"
#include "capture/trace/provenance.h"
#include "capture/trace/values.h"

/* item_writer.c */

/* Its times count from base. Returns false for the events that later layers make. */
bool
dx_item_of_event(struct dx_item *item, const struct dsirx_event *event, dsirx_time base);

/* item_reader.c */

#define DX_MAX_UNITS 32

/* What a decoded event points to. Zero it to begin. */
struct dx_event_store {
	struct dsirx_lane_tail tails[DSIRX_MAX_LANES];
	char message[400];
	char units[DX_MAX_UNITS][16]; /* These last. */
};

/*
 * Returns false if the item is damaged, or is no event that this release knows. A block comes with
 * its sizes, but without its bytes.
 */
bool
dx_event_of_item(struct dsirx_event *event, uint64_t tag, struct dx_values *values, dsirx_time base,
		 struct dx_event_store *store);

/* source_items.c: the items of the first record. */

void
dx_item_of_source(struct dx_item *item, const struct dx_provenance *provenance);

void
dx_take_source(struct dx_provenance *provenance, struct dx_values *values);

/* Returns false if nothing is stated. */
bool
dx_item_of_video(struct dx_item *item, const struct dx_stated_video *video);

void
dx_take_video(struct dx_stated_video *video, struct dx_values *values);

/* side_items.c: the values after an event's place and time. */

void
dx_item_add_transfer(struct dx_item *item, const struct dsirx_event *event);

/* The bytes stay where the values are. */
bool
dx_take_transfer(struct dsirx_event *event, struct dx_values *values);

void
dx_item_add_bus_time(struct dx_item *item, const struct dsirx_bus_time *time);

bool
dx_take_bus_time(struct dsirx_event *event, struct dx_values *values);

#endif
