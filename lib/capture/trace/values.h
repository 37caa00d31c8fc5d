/* An item is a tag, a length and a row of values. Numbers are LEB128. */
#ifndef DX_TRACE_VALUES_H
#define DX_TRACE_VALUES_H

#include "base/span.h"
#include "capture/trace/layout.h"

/* Room for the largest that is written; longer text is cut. */
#define DX_MAX_ITEM 4096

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

/* out needs room for DX_PACKED_ITEM bytes. Returns how many it takes. */
size_t
dx_item_pack(const struct dx_item *item, uint8_t *out);

#define DX_PACKED_ITEM (DX_MAX_ITEM + 4)

/* Past their end, numbers are 0, signed ones are absent and text is empty. */
struct dx_values {
	struct dx_span rest;
	bool is_damaged;
};

/* Mark them as damaged, and take no more. Returns 0. */
uint64_t
dx_values_reject(struct dx_values *values);

uint64_t
dx_take_number(struct dx_values *values, uint64_t most);

/* Within the limit of zero, or DSIRX_NO_VALUE. */
int64_t
dx_take_signed_within(struct dx_values *values, int64_t limit);

/* The same for DSIRX_TIME_LIMIT. */
int64_t
dx_take_signed(struct dx_values *values);

/* A length, and that many bytes. */
struct dx_span
dx_take_span(struct dx_values *values);

/* The same as one line of valid UTF-8, cut to fit. */
void
dx_take_text(struct dx_values *values, char *out, size_t room);

#endif
