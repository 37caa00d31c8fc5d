/* From a reader's levels or volts, through the wiring, to the lane decoder. */
#ifndef DX_INPUT_WAVEFORM_H
#define DX_INPUT_WAVEFORM_H

#include <dsirx/input.h>

#include "input/side_bus.h"
#include "wiring/recovered.h"

struct dx_batch {
	struct dsirx_edge *edges;
	size_t count;
	size_t samples; /* That they were made from; 0 at the end of the file. */
};

struct dx_waveform {
	struct dx_reader *reader;
	struct dx_claims *claims;
	struct dx_voltages *voltages; /* NULL unless the link is on analog channels. */
	struct dx_ppi *ppi; /* NULL unless it is a PPI bus, which needs no lane decoder. */
	struct dx_pins pins;
	struct dsirx_dphy_options options;
	bool resolution_estimated, is_too_coarse;
	bool is_open, is_unlimited;
	bool lacks_link;     /* Opening has failed for no other reason. */
	bool has_other_way;  /* The next attempt would look at other channels. */
	dsirx_time lp_state; /* 0 until LP traffic has been seen. */

	/* May be set after opening: it gets each block of edges just before the decoder does. */
	void (*watch)(void *context, const struct dsirx_edge *edges, size_t count);
	void *watch_context;

	struct dx_side_bus *side_bus;
	struct dsirx_sink sink;
	/* NULL for a PPI bus, and while only the side bus has been found. */
	struct dsirx_dphy *dphy;
	struct dx_recovered recovered;
	struct dx_sample *samples;
	struct dsirx_edge *edges;
	struct dx_batch reading, decoding; /* Both lie within the edges. */
	size_t held;			   /* Samples read ahead and not yet decoded. */
	unsigned char dphy_memory[DSIRX_DPHY_SIZE];
};

/*
 * Read ahead far enough to find the wiring. If that fails, the reader's error is set. A reader
 * gives one kind of channel at a time: attempt 0 takes the likeliest, and each later one needs a
 * fresh reader. Returns NULL only when out of memory.
 */
struct dx_waveform *
dx_waveform_open(struct dx_reader *reader, struct dx_side_bus *side_bus,
		 const struct dsirx_input_options *options, unsigned attempt,
		 struct dsirx_sink sink);

/* Decode the next block. Returns false once the decoder has been finished. */
bool
dx_waveform_read(struct dx_waveform *waveform);

void
dx_waveform_close(struct dx_waveform *waveform);

/* describe.c */

/* A lane's channels as --map names them; nothing if it has none, or if they are a PPI bus. */
void
dx_waveform_map_lane(struct dx_text *text, const struct dx_waveform *waveform, unsigned lane);

/* The same for people: with the thresholds, or the signals of the bus. */
void
dx_waveform_describe_lane(struct dx_text *text, const struct dx_waveform *waveform, unsigned lane);

#endif
