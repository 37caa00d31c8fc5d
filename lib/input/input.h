/* The one way through: a reader, the lane decoder if it gives levels, and the packet parser. */
#ifndef DX_INPUT_INPUT_H
#define DX_INPUT_INPUT_H

#include <dsirx/input.h>
#include <dsirx/packet.h>

#include "input/waveform.h"

struct dsirx_input {
	struct dx_error error;
	struct dx_reader *reader;
	struct dx_waveform *waveform; /* NULL if the reader gives bytes. */
	struct dsirx_sink sink, parser;
	bool ended;
	bool has_traffic;
	unsigned char parser_memory[DSIRX_PARSER_SIZE(DSIRX_MAX_PACKET)];
};

/* Say what was detected, a line at a time. */
void
dx_input_describe(const struct dsirx_input *input, void (*say)(void *context, const char *line),
		  void *context);

#endif
