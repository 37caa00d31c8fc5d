/* An item is a tag, a length and a row of values. Numbers are LEB128. */
#ifndef DX_TRACE_ITEMS_H
#define DX_TRACE_ITEMS_H

#include "base/lane_tail.h"
#include "base/span.h"
#include "capture/trace/layout.h"
#include "capture/trace/provenance.h"

/* Room for the largest that is written; longer text is cut. */
#define DX_MAX_ITEM 4096

/* item_writer.c */

struct dx_item {
	unsigned tag;
	size_t size;
	uint8_t values[DX_MAX_ITEM];
};

void
dx_item_begin(struct dx_item *item, enum dx_item_tag tag);

void
dx_item_add(struct dx_item *item, uint64_t number);

/* May be DSIRX_NO_VALUE or DSIRX_NO_TIME. */
void
dx_item_add_signed(struct dx_item *item, int64_t value);

void
dx_item_add_bytes(struct dx_item *item, const void *bytes, size_t size);

/* NULL is empty. */
void
dx_item_add_text(struct dx_item *item, const char *text);

/* Its times count from base. Returns false for the events that later layers make. */
bool
dx_item_of_event(struct dx_item *item, const struct dsirx_event *event, dsirx_time base);

/* out needs room for DX_PACKED_ITEM bytes. Returns how many it takes. */
size_t
dx_item_pack(const struct dx_item *item, uint8_t *out);

#define DX_PACKED_ITEM (DX_MAX_ITEM + 4)

/* item_reader.c */

/* Past their end, numbers are 0, signed ones are absent and text is empty. */
struct dx_values {
	struct dx_span rest;
	bool is_damaged;
};

uint64_t
dx_take_number(struct dx_values *values, uint64_t most);

/* Within DSIRX_TIME_LIMIT of zero, or DSIRX_NO_VALUE. */
int64_t
dx_take_signed(struct dx_values *values);

/* A length, and that many bytes. */
struct dx_span
dx_take_span(struct dx_values *values);

/* The same as one line of valid UTF-8, cut to fit. */
void
dx_take_text(struct dx_values *values, char *out, size_t room);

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
