#include "input/input.h"

#include <stdlib.h>
#include <string.h>

#include "base/report.h"
#include "capture/census.h"
#include "capture/files.h"
#include "capture/init/init.h"
#include "dsi/parser.h"
#include "system/system.h"
#include "wiring/role.h"

static bool
is_traffic(const struct dsirx_event *event)
{
	if (event->type == DSIRX_EVENT_FINDING)
		return event->finding.severity != DSIRX_NOTE;
	if (event->type == DSIRX_EVENT_END)
		return event->end.content != DSIRX_CONTENT_BYTES || event->end.lanes > 0;
	return event->type != DSIRX_EVENT_START && event->type != DSIRX_EVENT_PHASE &&
	       event->type != DSIRX_EVENT_BUS_TIME;
}

static uint64_t
cost_of(const struct dsirx_event *event)
{
	if (event->type == DSIRX_EVENT_PACKET)
		return DX_COST_EVENT + event->packet.size * DX_COST_PACKET_BYTE;
	return event->type == DSIRX_EVENT_FINDING ? DX_COST_FINDING : DX_COST_EVENT;
}

static void
pass_on(void *context, const struct dsirx_event *event)
{
	struct dsirx_input *input = context;

	input->unsettled += input->effort * cost_of(event);
	input->has_traffic = input->has_traffic || is_traffic(event);
	if (input->sink.emit)
		dx_emit(&input->sink, event);
}

static void
feed_parser(void *context, const struct dsirx_event *event)
{
	struct dsirx_input *input = context;

	if (input->tap.emit)
		dx_emit(&input->tap, event);
	dx_emit(&input->to_parser, event);
	/* There it may try every byte for a header, and emit nothing. */
	if (event->type == DSIRX_EVENT_DATA && input->packets->state == DX_IN_UNFRAMED)
		input->unsettled += event->data.size[0] * DX_COST_UNFRAMED_BYTE;
}

static void
feed_parser_in_order(void *context, const struct dsirx_event *event)
{
	struct dsirx_input *input = context;

	/* A packet is listed at its first bit, so what happens during its bytes follows it. */
	if (event->type != DSIRX_EVENT_DATA)
		dx_side_bus_precede(&input->side_bus, event);
	feed_parser(input, event);
}

static bool
names_a_wire(const char *name)
{
	struct dx_role role = dx_role_parse(name, strlen(name));

	return !role.is_absurd && (role.wire != DX_WIRE_UNSAID || role.lane == DSIRX_CLOCK_LANE);
}

static void
open_parser(struct dsirx_input *input, const struct dsirx_input_options *options)
{
	struct dsirx_parser_options parser_options = { .mend = options->mend };

	input->lanes = parser_options.lanes = dx_trace_settle_lanes(input->reader, options->lanes);
	input->packets = dsirx_parser_init(input->parser_memory, sizeof(input->parser_memory),
					   &parser_options, (struct dsirx_sink){ pass_on, input });
	input->to_parser = dsirx_parser_sink(input->packets);
	input->parser = (struct dsirx_sink){ feed_parser_in_order, input };
}

static bool
can_read_again(const struct dx_files *files)
{
	for (size_t i = 0; i < files->count; i++) {
		if (dx_path_kind(files->paths[i]) == DX_PIPE_OR_DEVICE)
			return false;
	}
	return true;
}

/* In a file with logic and analog channels, the link may be on either kind. */
static bool
open_waveform(struct dsirx_input *input, const struct dx_files *files,
	      const struct dsirx_input_options *options, bool with_census)
{
	for (unsigned attempt = 0; input->reader; attempt++) {
		if (with_census && !dx_census_begin(input->reader))
			return false;
		if (!dx_side_bus_open(&input->side_bus, input->reader, options,
				      (struct dsirx_sink){ feed_parser, input }))
			return false;
		input->waveform = dx_waveform_open(input->reader, &input->side_bus, options,
						   attempt, input->parser);
		if (!input->waveform || !input->waveform->lacks_link ||
		    !input->waveform->has_other_way || !can_read_again(files))
			break;
		dx_side_bus_close(&input->side_bus);
		dx_waveform_close(input->waveform);
		dx_reader_close(input->reader);
		input->side_bus = (struct dx_side_bus){ 0 };
		input->waveform = NULL;
		input->error = (struct dx_error){ 0 };
		input->reader = dx_reader_open_files(files, &input->error);
	}
	return input->waveform && input->waveform->is_open;
}

/* The same words mean other things on another bus. */
static bool
has_its_bus(struct dsirx_input *input, const struct dsirx_input_options *options)
{
	const struct dx_provenance *provenance = dx_trace_provenance(input->reader);

	return !provenance || provenance->bus == DSIRX_BUS_NONE ||
	       provenance->bus == options->bus ||
	       dx_fail(&input->error, 0,
		       "this trace holds a module's side bus, %s, " DX_BUS_NEEDS_PANEL,
		       dx_serial_name(provenance->bus));
}

static bool
open_layers(struct dsirx_input *input, const struct dx_files *files,
	    const struct dsirx_input_options *options, bool with_census)
{
	if (options->lanes > DSIRX_MAX_LANES)
		return dx_fail(&input->error, 0, "a link has 1 to 4 lanes, not %u", options->lanes);
	if (!dx_is_unused(options->reserved) || (unsigned)options->bus > DSIRX_BUS_I2C)
		return dx_fail(&input->error, 0, "an option is unknown to dsirx " DSIRX_VERSION);
	if (files->count == 0)
		return dx_fail(&input->error, 0, "no file given");
	input->reader = dx_reader_open_files(files, &input->error);
	if (!input->reader || !dx_init_choose(input->reader, options->sequence))
		return false;
	open_parser(input, options);
	if (!with_census && !has_its_bus(input, options))
		return false;
	if (input->reader->format->read_events)
		return !options->map ||
		       dx_fail(&input->error, 0, "%s has no channels, so leave out --map",
			       input->reader->format->title);
	return open_waveform(input, files, options, with_census);
}

/* During a read the budget belongs to the reader, which may be on another thread. */
static void
settle_budget(struct dsirx_input *input)
{
	dx_budget_spend(&input->budget, input->unsettled);
	input->unsettled = 0;
	input->credit = dx_budget_left(&input->budget);
	if (input->is_overspent)
		input->ended = !dx_budget_refuse(&input->error);
}

bool
dx_input_afford(struct dsirx_input *input, uint64_t cost)
{
	input->unsettled += cost;
	input->is_overspent |= input->unsettled > input->credit;
	return !input->is_overspent;
}

static struct dsirx_input *
open_input(const char *const paths[], size_t count, const struct dsirx_input_options *given,
	   struct dsirx_sink sink, bool with_census)
{
	struct dsirx_input_options options = given ? *given : (struct dsirx_input_options){ 0 };
	struct dsirx_input *input = calloc(1, sizeof(*input));

	if (!input)
		return NULL;
	input->sink = sink;
	input->effort = 1;
	input->budget.is_unlimited = options.unlimited;
	input->ended = !open_layers(
		input,
		&(struct dx_files){ paths, count, options.format, names_a_wire, &input->budget },
		&options, with_census);
	settle_budget(input);
	return input;
}

struct dsirx_input *
dsirx_input_open(const char *const paths[], size_t count, const struct dsirx_input_options *options,
		 struct dsirx_sink sink)
{
	return open_input(paths, count, options, sink, false);
}

/* The lack of a link is a result of a survey, not its failure. */
static void
excuse_lack_of_link(struct dsirx_input *input)
{
	struct dx_text text = dx_text_in(input->no_link, sizeof(input->no_link));
	size_t prefix = strlen(input->error.file) + strlen(": ");

	dx_text_add(&text, "%s",
		    input->error.message + DX_MIN(prefix, strlen(input->error.message)));
	input->error.message[0] = '\0';
}

struct dsirx_input *
dx_input_survey(const char *const paths[], size_t count, const struct dsirx_input_options *options,
		struct dsirx_sink sink)
{
	struct dsirx_input *input = open_input(paths, count, options, sink, true);

	if (!input)
		return NULL;
	if (input->waveform && input->waveform->lacks_link)
		excuse_lack_of_link(input);
	if (input->waveform && !dx_failed(&input->error))
		dx_census_finish(input->reader);
	while (!input->waveform && !input->ended && dx_reader_events(input->reader, &input->parser))
		settle_budget(input);
	input->ended = true;
	return input;
}

static void
finish(struct dsirx_input *input)
{
	const struct dx_reader *reader = input->reader;

	input->ended = true;
	dx_side_bus_finish(&input->side_bus);
	if (!input->has_traffic)
		dx_side_bus_fail(&input->side_bus);
	if (!input->has_traffic && input->waveform)
		dx_wiring_fail(input->waveform->claims, "no DSI traffic found");
	else if (!input->has_traffic)
		dx_fail(&input->error, 0, "no packets found");
	else if (reader->cut[0] != '\0')
		dx_report(&(struct dsirx_sink){ pass_on, input },
			  dx_finding(DX_CAPTURE_CUT,
				     dx_input_times(input) == DX_TIMES_MEASURED ? reader->now
										: DSIRX_NO_TIME,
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
	dx_side_bus_drain(&input->side_bus);
	settle_budget(input);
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
	dx_side_bus_close(&input->side_bus);
	dx_waveform_close(input->waveform);
	dx_reader_close(input->reader);
	free(input);
}
