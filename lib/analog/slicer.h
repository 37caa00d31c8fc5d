/*
 * The comparators of a receiver, which turn a record's voltages into the samples of a logic
 * capture. They look ahead in the record, so that each change is dated to its crossing and not to
 * the later moment when hysteresis confirms it.
 */
#ifndef DX_ANALOG_SLICER_H
#define DX_ANALOG_SLICER_H

#include "analog/drive.h"
#include "analog/gauges.h"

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
	struct dx_change_list changes;
	struct dx_change spare[DX_SLICE_CHANGES];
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
