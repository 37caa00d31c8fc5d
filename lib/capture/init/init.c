#include "capture/init/init.h"

#include <stdlib.h>
#include <string.h>

#include "base/report.h"
#include "capture/format.h"
#include "capture/init/readers.h"
#include "capture/script/words.h"

#define LONGEST_FILE ((size_t)8 * 1024 * 1024)

struct state {
	struct dx_init init;
	const struct dx_sequence *chosen;
	const struct dx_step *step;
	bool has_begun;
	char title[128];
	struct dx_script script;
	struct dx_stated_frame frame;
};

static bool
read_events(struct dx_reader *reader, const struct dsirx_sink *sink);

static struct state *
state_of(const struct dx_reader *reader)
{
	return reader->format->read_events == read_events ? reader->state : NULL;
}

const struct dx_sequence *
dx_init_sequences(const struct dx_reader *reader)
{
	return state_of(reader) ? state_of(reader)->init.first : NULL;
}

const struct dx_sequence *
dx_init_chosen(const struct dx_reader *reader)
{
	return state_of(reader) ? state_of(reader)->chosen : NULL;
}

static int
claim_of(const struct dx_sequence *sequence)
{
	return 2 * (int)sequence->purpose + (sequence->packets > 0 || sequence->error);
}

/* Of the names that hold the wish, a whole one; else the first that powers on. */
static bool
choose(struct state *state, const char *wish, unsigned number)
{
	struct dx_reader *reader = state->init.reader;
	struct dx_text title = dx_text_in(state->title, sizeof(state->title));
	const struct dx_sequence *best = NULL;
	size_t index = 0, best_index = 0;

	for (const struct dx_sequence *at = state->init.first; at; at = at->next) {
		bool is_exact = ++index == number || (!number && strcmp(at->name, wish) == 0);

		if (is_exact || (!number && dx_span_after(dx_span_of(at->name), wish) &&
				 (!best || claim_of(at) > claim_of(best)))) {
			best = at;
			best_index = index;
		}
		if (is_exact)
			break;
	}
	if (!best)
		return dx_fail(reader->error, 0,
			       "there is no sequence \"%s\"; 'dsirx info' lists the file's %zu",
			       wish, state->init.count);
	state->chosen = best;
	dx_text_add(&title, "%s", reader->format->title);
	if (state->init.count > 1)
		dx_text_add(&title, ", sequence %zu of %zu (%s)", best_index, state->init.count,
			    best->name);
	reader->title = state->title;
	return true;
}

bool
dx_init_choose(struct dx_reader *reader, const char *wish)
{
	unsigned number = 0;

	if (!wish)
		return true;
	if (!state_of(reader)) {
		dx_reader_remark(reader, "--sequence does not apply to %s", reader->title);
		return true;
	}
	dx_script_number(dx_span_of(wish), 999999, &number);
	return choose(reader->state, wish, number);
}

void
dx_init_add_video(struct dx_reader *reader, int64_t byte_fs, uint64_t lanes)
{
	struct state *state = state_of(reader);

	if (state && state->chosen->purpose != DX_POWER_OFF)
		dx_stated_frame_plan(&state->frame, reader, &state->chosen->video, byte_fs, lanes);
}

static bool
begin(struct dx_reader *reader, const struct dx_sequence *sequence)
{
	const struct dx_step *gap = sequence->first;

	if (sequence->error) {
		struct dx_text text =
			dx_text_in(reader->error->message, sizeof(reader->error->message));

		dx_text_add(&text, "%s", sequence->error);
		return false;
	}
	while (gap && gap->kind != DX_STEP_GAP)
		gap = gap->next;
	if (gap && sequence->gaps == 1)
		dx_reader_remark(reader, "line %u: %s", gap->line, gap->gap);
	else if (gap)
		dx_reader_remark(reader, "line %u: %s; 'dsirx info' lists this and %zu more",
				 gap->line, gap->gap, sequence->gaps - 1);
	if (sequence->packets == 0)
		return dx_fail(
			reader->error, gap ? gap->line : sequence->line,
			"%s has no command that can be read; 'dsirx info' lists the sequences",
			sequence->name);
	return true;
}

static bool
take_step(struct dx_script *script, const struct dx_step *step)
{
	struct dx_reader *reader = script->reader;

	reader->line = step->line;
	if (step->kind == DX_STEP_GAP) {
		dx_report(script->sink,
			  dx_finding(DX_CAPTURE_UNRESOLVED, reader->now, DSIRX_NO_LANE),
			  "line %u: %s", step->line, step->gap);
	} else if (step->kind == DX_STEP_WAIT) {
		if (step->wait > DSIRX_TIME_LIMIT / 4 - reader->now)
			return dx_fail(reader->error, step->line, "the waits add up to days");
		reader->now += step->wait;
	} else {
		script->vc = step->sending.vc;
		script->omits_eotp = step->sending.omits_eotp;
		dx_script_begin(script, step->sending.mode, 0);
		dx_script_send(script, step->dt, step->payload, step->size);
		dx_script_end(script);
		if (step->sending.turns_around)
			dx_script_turn_around(script);
	}
	return true;
}

static bool
read_events(struct dx_reader *reader, const struct dsirx_sink *sink)
{
	struct state *state = reader->state;
	const struct dx_step *step = state->has_begun ? state->step : state->chosen->first;

	if (dx_failed(reader->error) || (!state->has_begun && !begin(reader, state->chosen)))
		return false;
	state->has_begun = true;
	state->script.sink = sink;
	if (!step)
		return dx_stated_frame_send(&state->frame, sink);
	state->step = step->next;
	return take_step(&state->script, step);
}

/* A name may be used long before it is defined, so the file is read as a whole. */
static struct dx_span
load(struct dx_init *init)
{
	struct dx_stream *stream = init->reader->stream;
	size_t size = 0, room = 0;

	do {
		size_t more = dx_stream_size(stream);

		if (more > LONGEST_FILE - size)
			dx_init_fail(init, 0,
				     "source text of over 8 MiB is not read; copy the panel's "
				     "part to a file of its own");
		if (size + more >= room) {
			uint8_t *text;

			room = DX_MIN(2 * (size + more), LONGEST_FILE) + 1;
			text = realloc(init->text, room);
			if (!text)
				dx_init_fail(init, 0, "out of memory");
			init->text = text;
		}
		memcpy(init->text + size, stream->at, more);
		size += more;
		stream->at = stream->end;
	} while (dx_stream_more(stream) || dx_stream_size(stream) > 0);
	if (stream->broken)
		dx_init_fail(init, 0, "the file ends early; copy it again");
	return (struct dx_span){ init->text, init->text + size };
}

static void
read_source(struct dx_init *init)
{
	const struct dx_format *format = init->reader->format;
	struct dx_span text = load(init);

	if (format == &dx_c_format)
		dx_read_c(init, text);
	else if (format == &dx_tree_format)
		dx_read_tree(init, text);
	else if (format == &dx_dbi_format)
		dx_read_dbi_text(init, text);
	else
		dx_read_dbi_firmware(init, text);
}

static bool
open_init(struct dx_reader *reader)
{
	reader->state = dx_allocate(sizeof(struct state), reader->error);
	if (!reader->state)
		return false;
	reader->now = 0;
	state_of(reader)->init.reader = state_of(reader)->script.reader = reader;
	if (setjmp(state_of(reader)->init.failure) != 0)
		return false;
	read_source(&state_of(reader)->init);
	return choose(reader->state, "", 0);
}

static void
close_init(struct dx_reader *reader)
{
	struct state *state = reader->state;

	if (!state)
		return;
	dx_arena_empty(&state->init, &state->init.scratch);
	dx_arena_empty(&state->init, &state->init.lasting);
	free(state->init.tokens);
	free(state->init.text);
	free(state);
}

#define FORMAT(its_name, its_title, text, recogniser) \
	{ \
		.name = (its_name), .title = (its_title), .is_text = (text), \
		.recognise = (recogniser), .open = open_init, .close = close_init, \
		.read_events = read_events \
	}

const struct dx_format dx_c_format = FORMAT("c", "C source", true, dx_is_c);
const struct dx_format dx_tree_format = FORMAT("dts", "device tree", true, dx_is_tree);
const struct dx_format dx_dbi_format =
	FORMAT("mipi-dbi", "panel-mipi-dbi text", true, dx_is_dbi_text);
const struct dx_format dx_dbi_firmware_format =
	FORMAT("mipi-dbi-bin", "panel-mipi-dbi firmware", false, dx_is_dbi_firmware);
