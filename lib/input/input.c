#include "input/input.h"

#include <stdlib.h>

#include "base/report.h"

static void
pass_on(void *context, const struct dsirx_event *event)
{
	struct dsirx_input *input = context;

	if (!input->has_traffic && event->type != DSIRX_EVENT_PHASE)
		input->has_traffic =
			event->type != DSIRX_EVENT_FINDING || event->finding.severity != DSIRX_NOTE;
	dx_emit(&input->sink, event);
}

static bool
open_layers(struct dsirx_input *input, const char *path, const struct dsirx_input_options *options)
{
	struct dsirx_parser_options parser_options = { .lanes = options->lanes };
	struct dsirx_parser *parser =
		dsirx_parser_init(input->parser_memory, sizeof(input->parser_memory),
				  &parser_options, (struct dsirx_sink){ pass_on, input });

	if (!parser)
		return dx_fail(&input->error, 0, "a link has 1 to 4 lanes, not %u", options->lanes);
	input->parser = dsirx_parser_sink(parser);
	input->reader = dx_reader_open(path, options->format, &input->error);
	if (!input->reader)
		return false;
	if (input->reader->format->read_events)
		return !options->map ||
		       dx_fail(&input->error, 0, "%s has no channels, so leave out --map",
			       input->reader->format->title);
	input->waveform =
		dx_waveform_open(input->reader, options->map, options->lanes, input->parser);
	return input->waveform != NULL;
}

struct dsirx_input *
dsirx_input_open(const char *const paths[], size_t count, const struct dsirx_input_options *options,
		 struct dsirx_sink sink)
{
	struct dsirx_input *input = calloc(1, sizeof(*input));

	if (!input)
		return NULL;
	input->sink = sink;
	if (count == 0)
		dx_fail(&input->error, 0, "no file given");
	else if (count > 1)
		dx_fail(&input->error, 0,
			"%s: give one file; this format holds all its channels itself", paths[1]);
	input->ended =
		count != 1 || !open_layers(input, paths[0],
					   options ? options : &(struct dsirx_input_options){ 0 });
	return input;
}

static void
finish(struct dsirx_input *input)
{
	const struct dx_reader *reader = input->reader;

	input->ended = true;
	if (!input->has_traffic && input->waveform)
		dx_wiring_fail(input->waveform->claims, "no DSI traffic found");
	else if (!input->has_traffic)
		dx_fail(&input->error, 0, "no packets found");
	else if (reader->cut[0] != '\0')
		dx_report(&input->sink,
			  dx_finding(DX_CAPTURE_CUT, input->waveform ? reader->now : DSIRX_NO_TIME,
				     DSIRX_NO_LANE),
			  "%s", reader->cut);
}

bool
dsirx_input_read(struct dsirx_input *input)
{
	if (input->ended)
		return false;
	if (input->waveform ? !dx_waveform_read(input->waveform)
			    : !dx_reader_events(input->reader, &input->parser))
		finish(input);
	return !input->ended;
}

const char *
dsirx_input_error(const struct dsirx_input *input)
{
	/* Samples that were read ahead of a failure are still to be delivered. */
	return input->ended && dx_failed(&input->error) ? input->error.message : NULL;
}

void
dsirx_input_close(struct dsirx_input *input)
{
	if (!input)
		return;
	dx_waveform_close(input->waveform);
	dx_reader_close(input->reader);
	free(input);
}
