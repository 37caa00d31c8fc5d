/* From a reader's volts to the samples of a logic capture, and the wiring that goes with them. */
#ifndef DX_INPUT_VOLTAGES_H
#define DX_INPUT_VOLTAGES_H

#include "analog/slicer.h"
#include "wiring/by_volts.h"

struct dx_voltages {
	const struct dx_claims *claims;
	struct dx_thresholds given;
	struct dsirx_sink sink;
	struct dx_record record;
	struct dx_levels levels;
	struct dx_hookup hookup;
	struct dx_gauges gauges, trial_gauges;
	/* Until a burst has shown all the wires, the wiring is looked for again at `review`. */
	bool is_settled;
	size_t review;
	bool is_rewired; /* Set when that changes it, for the caller to clear. */
	bool has_reported;
	bool has_seen_hs; /* Some wire has moved as if between the HS levels. */
	struct dx_slicer slicer;
};

/*
 * Read ahead until a link shows, with the samples as scratch space. The room is more than
 * DX_SLICE_CHANGES. Returns false if there is none, or with the reader's error set.
 */
bool
dx_voltages_open(struct dx_voltages *voltages, struct dx_reader *reader, struct dx_sample *samples,
		 size_t room);

/* About as many samples as wanted, all of one wiring; 0 at the end. */
size_t
dx_voltages_read(struct dx_voltages *voltages, struct dx_sample *samples, size_t wanted,
		 size_t room);

/* Emit what was measured over the whole capture. */
void
dx_voltages_finish(struct dx_voltages *voltages);

/* The thresholds of a lane's wires; nothing if it has none. */
void
dx_voltages_describe_lane(struct dx_text *text, const struct dx_voltages *voltages, unsigned lane);

#endif
