/* A comparator with hysteresis, and the changes of level that several of them make. */
#ifndef DX_ANALOG_COMPARATOR_H
#define DX_ANALOG_COMPARATOR_H

#include "analog/record.h"

#define DX_NO_CROSSING INT64_MAX

/* Of the LP swing. D-PHY asks for 25 mV; a probe adds noise and ringing. */
#define DX_LP_HYSTERESIS 0.08F

/* The bits of a sample, by channel. A pair has its HS bits at the first of its two channels. */
#define DX_PLANE_WIDTH 16
#define DX_TAP_LP(n) (UINT64_C(1) << (n))
#define DX_TAP_HS(n) (UINT64_C(1) << (DX_PLANE_WIDTH + (n)))	    /* It is the higher wire. */
#define DX_TAP_DRIVE(n) (UINT64_C(1) << (2 * DX_PLANE_WIDTH + (n))) /* The HS driver is on. */
#define DX_TAP_GAP (UINT64_C(1) << 3 * DX_PLANE_WIDTH)		    /* The capture has a gap. */

/* The voltages that are sliced at once, and the most changes that they can give. */
#define DX_SLICE DX_LARGE(1024)
#define DX_SLICE_CHANGES ((DX_SLICE + 2) * (4 * DX_MAX_ANALOG + 2))

struct dx_change {
	dsirx_time t;
	uint64_t taps; /* Those that toggle. */
};

struct dx_change_list {
	size_t count;
	struct dx_change list[DX_SLICE_CHANGES];
};

static inline void
dx_changes_add(struct dx_change_list *changes, dsirx_time t, uint64_t taps)
{
	if (changes->count < DX_SLICE_CHANGES - 1)
		changes->list[changes->count++] = (struct dx_change){ t, taps };
}

/* A weighted sum of two channels, compared with zero. */
struct dx_comparator {
	size_t a, b;
	float weight_a, weight_b, offset;
	float hysteresis;
	bool is_high;
	size_t next; /* The first sample that it has not seen. */
};

static inline float
dx_comparator_input(const struct dx_comparator *comparator, const struct dx_record *record,
		    size_t i)
{
	return comparator->weight_a * record->volts[comparator->a][i] +
	       comparator->weight_b * record->volts[comparator->b][i] + comparator->offset;
}

/*
 * Find the next crossing before sample `end` that goes on past the hysteresis before sample
 * `limit`. Returns DX_NO_CROSSING if there is none.
 */
dsirx_time
dx_comparator_next(struct dx_comparator *comparator, const struct dx_record *record, size_t end,
		   size_t limit);

#endif
