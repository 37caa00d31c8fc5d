/* From a reader's logic levels, through the wiring, to the lane decoder. */
#ifndef DX_INPUT_WAVEFORM_H
#define DX_INPUT_WAVEFORM_H

#include "input/side_bus.h"

struct dx_waveform {
	struct dx_reader *reader;
	struct dx_claims *claims;
	struct dx_pins pins;
	struct dsirx_dphy_options options;
	bool resolution_estimated;
	bool lacks_link;     /* Opening has failed for no other reason. */
	dsirx_time lp_state; /* 0 until LP traffic has been seen. */

	/* May be set after opening: it gets each block of edges just before the decoder does. */
	void (*watch)(void *context, const struct dsirx_edge *edges, size_t count);
	void *watch_context;

	struct dx_side_bus *side_bus;
	struct dsirx_sink sink;
	struct dsirx_dphy *dphy; /* NULL while only the side bus has been found. */
	struct dx_sample *samples;
	struct dsirx_edge *edges;
	size_t held; /* Samples read ahead and not yet decoded. */
	unsigned char dphy_memory[DSIRX_DPHY_SIZE];
};

/*
 * Read ahead far enough to find the wiring. If that fails, dphy is NULL, the side bus is not active
 * and the reader's error is set. Returns NULL only when out of memory.
 */
struct dx_waveform *
dx_waveform_open(struct dx_reader *reader, struct dx_side_bus *side_bus, unsigned lanes,
		 struct dsirx_sink sink);

/*
 * Before anything is decoded: fail as for a lack of link, if the wiring is only a guess from the
 * shape of the traffic that no packet or sync byte bears out.
 */
void
dx_waveform_require_proof(struct dx_waveform *waveform);

/* Decode the next block. Returns false once the decoder has been finished. */
bool
dx_waveform_read(struct dx_waveform *waveform);

void
dx_waveform_close(struct dx_waveform *waveform);

#endif
