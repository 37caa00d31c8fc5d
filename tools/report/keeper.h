/* A bounded part of an endless sequence: its beginning, its end, and chosen places between. */
#ifndef TOOLS_REPORT_KEEPER_H
#define TOOLS_REPORT_KEEPER_H

#include <dsirx/base.h>

/* In items, but for item_size. */
struct keeper_limits {
	size_t item_size;
	size_t beginning;
	size_t reach;	     /* To each side of a place, and before the end. */
	size_t surroundings; /* Of all places together. */
};

struct keeper {
	struct keeper_limits limits;
	uint64_t seen;
	size_t count;	     /* Of the items kept. */
	uint64_t *numbers;   /* Where each stood in the sequence; rising. */
	bool *is_near_place; /* Or near the end. */
	unsigned char *items, *recent;
	size_t beginning_used;
	uint64_t keep_until;
};

/* Returns false if out of memory; release it in either case. */
bool
keeper_init(struct keeper *keeper, struct keeper_limits limits);

void
keeper_release(struct keeper *keeper);

/* An item that is not wanted is kept only near a place, and takes no room from the beginning. */
void
keeper_add(struct keeper *keeper, const void *item, bool is_wanted);

/* Keep the latest items and the next ones. */
void
keeper_mark_place(struct keeper *keeper);

/* Keep the end. Call it once, before reading the items. */
void
keeper_finish(struct keeper *keeper);

const void *
keeper_item(const struct keeper *keeper, size_t index);

#endif
