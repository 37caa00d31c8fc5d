/* The track of one wire whose file lists its changes, as Saleae's do. */
#ifndef DX_CAPTURE_ANALYZERS_CHANGES_H
#define DX_CAPTURE_ANALYZERS_CHANGES_H

#include "capture/parts/parts.h"

/* The bits are (other, one), as in a sample. */
enum dx_level { DX_LOW, DX_HIGH, DX_UNKNOWN = 3 };

/* The first member of a larger struct. */
struct dx_changes {
	struct dx_track track;
	struct dx_reader *reader;
	struct dx_feed *feed;
	/* The level from some time on, perhaps unchanged. False at the end or on failure. */
	bool (*next)(struct dx_changes *changes, dsirx_time *t, enum dx_level *level);
	bool begun, finished;
	struct dx_gatherer gatherer;
};

/* Allocate the larger struct. Takes over the feed, which may be NULL. NULL with the error set. */
void *
dx_changes_new(size_t size, struct dx_reader *reader, struct dx_feed *feed,
	       bool (*next)(struct dx_changes *changes, dsirx_time *t, enum dx_level *level));

#endif
