/*
 * Where each tap changes in a stretch of samples. A search tries thousands of sets of pins, and
 * with this each trial passes over the samples in which only other signals change.
 */
#ifndef DX_WIRING_ACTIVITY_H
#define DX_WIRING_ACTIVITY_H

#include "capture/reader.h"

#define DX_ACTIVITY_BLOCK ((size_t)1024)

struct dx_activity {
	const struct dx_sample *samples;
	size_t count;
	size_t edges[DX_MAX_TAPS];
	size_t row_size;
	uint64_t rows[]; /* For each tap, a bit for each sample. */
};

/* Returns NULL with the error set. Free it with free(). */
struct dx_activity *
dx_activity_new(const struct dx_sample *samples, size_t count, struct dx_error *error);

/*
 * Of the block that begins at a multiple of DX_ACTIVITY_BLOCK, copy the first sample, the last, and
 * those in which one of the taps changes. Returns their number.
 */
size_t
dx_activity_pick(const struct dx_activity *activity, size_t at, uint64_t taps,
		 struct dx_sample picked[DX_ACTIVITY_BLOCK]);

#endif
