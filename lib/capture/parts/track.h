/* Some channels of a capture while they are being read, apart from the others. */
#ifndef DX_CAPTURE_PARTS_TRACK_H
#define DX_CAPTURE_PARTS_TRACK_H

#include "capture/reader.h"

/* A watched channel: its bit in the part, and its bit in a sample or its index in a block. */
struct dx_pick {
	unsigned bit, slot;
};

/* The first member of a larger struct. It has one of the two read functions. */
struct dx_track {
	/* As dx_reader_samples(), with zeros in the slots of others. */
	size_t (*read_samples)(struct dx_track *track, struct dx_sample *samples, size_t room);
	/* As dx_reader_block(), with NULL in the slots of others. The block is zeroed. */
	bool (*read_block)(struct dx_track *track, struct dx_block *block);
	/* Free what the larger struct points to. May be NULL. */
	void (*release)(struct dx_track *track);
	uint64_t slots; /* A mask; set by whoever opens the track. */
	dsirx_time end; /* Once it has given everything. */
};

/* Several tracks as one, by time. They must outlive it. Each returns NULL with the error set. */
struct dx_track *
dx_merge_levels(struct dx_track *const tracks[], size_t count, struct dx_error *error);

struct dx_track *
dx_merge_volts(struct dx_track *const tracks[], size_t count, struct dx_error *error);

/* Whether two periods are the same, as far as rounded times can show. */
static inline bool
dx_periods_match(int64_t a, int64_t b)
{
	return DX_MAX(a, b) - DX_MIN(a, b) <= a / 100;
}

#endif
