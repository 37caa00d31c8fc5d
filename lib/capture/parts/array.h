/* Parts that are arrays of evenly spaced samples, in one segment or several. */
#ifndef DX_CAPTURE_PARTS_ARRAY_H
#define DX_CAPTURE_PARTS_ARRAY_H

#include "capture/parts/parts.h"

/* Check the array against the file and add it, without channels. The first sets the period. */
bool
dx_array_add(struct dx_reader *reader, struct dx_part part);

/* The same with its channels: one for volts, or "LABEL bit0" and so on for words. */
bool
dx_array_add_named(struct dx_reader *reader, struct dx_part part, struct dx_span label);

/* Say that the capture has count segments like this one. */
void
dx_array_note_segments(struct dx_reader *reader, const struct dx_segment *segment, uint64_t count);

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

/* array_levels.c and array_volts.c */
struct dx_track *
dx_array_open_levels(struct dx_reader *reader, const struct dx_part *part,
		     const struct dx_pick *picks, size_t count);

struct dx_track *
dx_array_open_volts(struct dx_reader *reader, const struct dx_part *part,
		    const struct dx_pick *picks, size_t count);

#endif
