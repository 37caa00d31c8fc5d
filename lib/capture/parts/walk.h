/* Reading an array of samples, segment by segment. */
#ifndef DX_CAPTURE_PARTS_WALK_H
#define DX_CAPTURE_PARTS_WALK_H

#include "capture/parts/parts.h"

/* Refuse the file unless it holds the segment, and the times are in range. */
bool
dx_segment_check(struct dx_reader *reader, const struct dx_part *part,
		 const struct dx_segment *segment);

/* The way of a track through the segments of an array. */
struct dx_walk {
	struct dx_reader *reader;
	const struct dx_part *part;
	struct dx_segment segment;
	struct dx_feed *feed; /* NULL before the first segment. Close it at the end. */
};

/* Enter the next segment. Returns false after the last, or with the error set. */
bool
dx_walk_on(struct dx_walk *walk);

/* How many whole samples, or bytes of bits, are in the feed's window. 0 with the error set. */
size_t
dx_walk_fill(struct dx_walk *walk);

static inline dsirx_time
dx_segment_end(const struct dx_segment *segment)
{
	return dx_clock_time(segment->clock, segment->count);
}

#endif
