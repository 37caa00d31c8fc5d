/*
 * The comparators of a receiver, which turn a record's voltages into the samples of a logic
 * capture. They look ahead in the record, so that each change is dated to its crossing and not to
 * the later moment when hysteresis confirms it.
 */
#ifndef DX_ANALOG_SLICER_H
#define DX_ANALOG_SLICER_H

#include "analog/gauges.h"

/* The bits of a sample, by channel. A pair has its HS bits at the first of its two channels. */
#define DX_PLANE_WIDTH 16
#define DX_TAP_LP(n) (UINT64_C(1) << (n))
#define DX_TAP_HS(n) (UINT64_C(1) << (DX_PLANE_WIDTH + (n)))	    /* It is the higher wire. */
#define DX_TAP_DRIVE(n) (UINT64_C(1) << (2 * DX_PLANE_WIDTH + (n))) /* The HS driver is on. */
#define DX_TAP_GAP (UINT64_C(1) << 3 * DX_PLANE_WIDTH)		    /* The capture has a gap. */

/* The voltages that are sliced at once, and the most changes that they can give. */
#define DX_SLICE ((size_t)1024)
#define DX_SLICE_CHANGES ((DX_SLICE + 2) * (4 * DX_MAX_ANALOG + 2))

struct dx_change {
	dsirx_time t;
	uint64_t taps; /* Those that toggle. */
};

/* A weighted sum of two channels, compared with zero. */
struct dx_comparator {
	size_t a, b;
	float weight_a, weight_b, offset;
	float hysteresis;
	bool is_high;
	size_t next; /* The first sample that it has not seen. */
};

enum dx_drive_state { DX_DRIVE_LP_HIGH, DX_DRIVE_LP_LOW, DX_DRIVE_ON };

/* The HS side of a pair, or of a wire alone. */
struct dx_drive {
	struct dx_comparator bits;
	struct dx_comparator common; /* Above zero from halfway between LP-00 and HS. */
	enum dx_drive_state state;
	size_t next;
	size_t exit;	     /* How far the wires are known to stay low. */
	dsirx_time release;  /* When HS ends, once a wire has been seen to rise at exit. */
	dsirx_time onset;    /* When HS begins, once that is known. */
	dsirx_time last_bit; /* When the level last changed. */
	bool has_bridge;     /* The wires have been at LP-00 since they fell. */
};

struct dx_slicer {
	const struct dx_record *record;
	struct dx_levels levels;
	struct dx_gauges *gauges;
	struct dx_comparator lp[DX_MAX_ANALOG];
	struct dx_drive drives[DX_MAX_ANALOG];
	size_t lp_count, drive_count;

	size_t next;
	bool started;
	struct dx_sample last;
	size_t change_count;
	struct dx_change changes[DX_SLICE_CHANGES], spare[DX_SLICE_CHANGES];
};

/* Begin at a sample of the record, with the channels in a mask. */
void
dx_slicer_start(struct dx_slicer *slicer, const struct dx_record *record,
		const struct dx_levels *levels, uint64_t channels, size_t first,
		struct dx_gauges *gauges);

/* How far the record can be sliced before it must be filled again. */
size_t
dx_slicer_limit(const struct dx_record *record);

/* Slice on towards a sample. Returns the number of samples, at most DX_SLICE_CHANGES. */
size_t
dx_slicer_run(struct dx_slicer *slicer, size_t end, struct dx_sample *samples);

/* Drop from the slicer's record what it no longer needs. */
void
dx_slicer_slide(struct dx_slicer *slicer, struct dx_record *record);

#endif
