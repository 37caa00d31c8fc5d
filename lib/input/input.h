/* The one way through: a reader, the lane decoder if it gives levels, and the packet parser. */
#ifndef DX_INPUT_INPUT_H
#define DX_INPUT_INPUT_H

#include <dsirx/input.h>
#include <dsirx/packet.h>

#include "capture/trace/trace.h"
#include "input/waveform.h"

struct dsirx_input {
	struct dx_error error;
	struct dx_reader *reader;
	struct dx_waveform *waveform; /* NULL if the reader gives bytes. */
	struct dx_side_bus side_bus;
	struct dsirx_parser *packets;
	struct dsirx_sink sink, parser, to_parser;
	/* May be set after opening: it gets each event just before the parser does. */
	struct dsirx_sink tap;
	unsigned lanes; /* That the user or a trace gave, or 0. */
	bool ended;
	bool has_traffic;
	/* After a survey: why there is no wiring, or empty. */
	char no_link[sizeof(struct dx_error)];

	struct dx_budget budget;
	unsigned effort; /* May be set after opening: the sink's work for each event, 1 at first. */
	uint64_t credit, unsettled; /* What was left before this read, and the sink's work since. */
	bool is_overspent;

	unsigned char parser_memory[DSIRX_PARSER_SIZE(DSIRX_MAX_PACKET)];
};

/*
 * As dsirx_input_open(), and read to the end. A waveform is not decoded: the reader's census is
 * taken instead, and a lack of wiring is no error.
 */
struct dsirx_input *
dx_input_survey(const char *const paths[], size_t count, const struct dsirx_input_options *options,
		struct dsirx_sink sink);

/* For a sink, before it does much for one event. If false, the input fails after this read. */
bool
dx_input_afford(struct dsirx_input *input, uint64_t cost);

/* "LP levels only"; NULL if nothing is missing. */
const char *
dx_waveform_shortfall(const struct dx_waveform *waveform);

/* Say what was detected, a line at a time. */
void
dx_input_describe(const struct dsirx_input *input, void (*say)(void *context, const char *line),
		  void *context);

/* provenance.c */

enum dx_times
dx_input_times(const struct dsirx_input *input);

void
dx_input_provenance(const struct dsirx_input *input, struct dx_provenance *provenance);

/* For a trace, say what it was made from, a line at a time. */
void
dx_input_describe_origin(const struct dsirx_input *input,
			 void (*say)(void *context, const char *line), void *context);

#endif
