/* From a reader's logic levels, through the wiring, to the lane decoder. */
#ifndef DX_INPUT_WAVEFORM_H
#define DX_INPUT_WAVEFORM_H

#include "wiring/wiring.h"

struct dx_waveform {
	struct dx_reader *reader;
	struct dx_claims *claims;
	struct dx_pins pins;
	struct dsirx_dphy_options options;
	bool resolution_estimated;
	dsirx_time lp_state; /* 0 until LP traffic has been seen. */

	struct dsirx_dphy *dphy;
	struct dx_sample *samples;
	struct dsirx_edge *edges;
	size_t held; /* Samples read ahead and not yet decoded. */
	unsigned char dphy_memory[DSIRX_DPHY_SIZE];
};

/* Read ahead far enough to find the wiring. Returns NULL with the reader's error set. */
struct dx_waveform *
dx_waveform_open(struct dx_reader *reader, const char *map, unsigned lanes, struct dsirx_sink sink);

/* Decode the next block. Returns false once the decoder has been finished. */
bool
dx_waveform_read(struct dx_waveform *waveform);

void
dx_waveform_close(struct dx_waveform *waveform);

#endif
