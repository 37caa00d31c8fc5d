/* A readable list of what a host sends, with ECC and checksums left to dsirx. */
#include "capture/script/script.h"

#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/report.h"
#include "base/unicode.h"
#include "capture/format.h"
#include "capture/picture_file.h"
#include "dcs/commands.h"
#include "dsi/types.h"

#define LONGEST_LINE ((size_t)512 * 1024)
#define LINES_TO_RECOGNISE 200
#define MOST_FRAMES 100000

static void
emit(struct dx_script *script, struct dsirx_event event)
{
	event.lane = event.type == DSIRX_EVENT_ULPS ? 0 : DSIRX_NO_LANE;
	dx_emit(script->sink, &event);
}

void
dx_script_begin(struct dx_script *script, enum dsirx_mode mode, int64_t byte_fs)
{
	script->is_sending = true;
	script->sending = mode;
	script->start = script->reader->now;
	script->sent = 0;
	script->byte_fs = byte_fs;
	emit(script,
	     (struct dsirx_event){ .type = DSIRX_EVENT_START, .mode = mode, .t = script->start });
}

static void
send_bytes(struct dx_script *script, const uint8_t *bytes, size_t size)
{
	emit(script, (struct dsirx_event){ .type = DSIRX_EVENT_DATA,
					   .mode = script->sending,
					   .t = script->reader->now,
					   .data = { .lanes = 1,
						     .bytes = { bytes },
						     .size = { size },
						     .ui_fs = script->byte_fs / 8 } });
	script->sent += size;
	script->reader->now = script->start + dx_bits_time(script->sent, script->byte_fs);
}

bool
dx_script_send(struct dx_script *script, unsigned dt, const uint8_t *payload, size_t size)
{
	size = dsirx_packet_build(script->packet, sizeof(script->packet), DSIRX_HOST,
				  dt == DSIRX_DT_EOTP ? 0 : script->vc, dt, payload, size);
	if (size > 0)
		send_bytes(script, script->packet, size);
	return size > 0;
}

void
dx_script_end(struct dx_script *script)
{
	if (script->sending == DSIRX_HS && !script->omits_eotp)
		dx_script_send(script, DSIRX_DT_EOTP, (const uint8_t[]){ 0x0F, 0x0F }, 2);
	script->is_sending = false;
	emit(script, (struct dsirx_event){ .type = DSIRX_EVENT_END,
					   .mode = script->sending,
					   .t = script->reader->now,
					   .end = { .start = script->start } });
}

void
dx_script_turn_around(struct dx_script *script)
{
	emit(script,
	     (struct dsirx_event){ .type = DSIRX_EVENT_TURNAROUND, .t = script->reader->now });
}

unsigned
dx_write_type(bool is_dcs, size_t size)
{
	if (size > 2)
		return is_dcs ? DSIRX_DT_DCS_LONG_WRITE : DSIRX_DT_GENERIC_LONG_WRITE;
	if (is_dcs)
		return size == 2 ? DSIRX_DT_DCS_WRITE_1 : DSIRX_DT_DCS_WRITE_0;
	return DSIRX_DT_GENERIC_WRITE_0 | (unsigned)size << 4;
}

/* A statement, with the words after its first. */
struct statement {
	struct dx_script *script;
	struct dx_span name, rest;
	enum dsirx_mode mode;
	uint8_t *bytes;
	size_t size;
};

static bool
fail(const struct statement *statement, struct dx_span word, const char *problem)
{
	const struct dx_reader *reader = statement->script->reader;

	return dx_fail(reader->error, reader->line, "\"%s\" %s",
		       dx_excerpt(dx_span_empty(word) ? statement->name : word).chars, problem);
}

static bool
take_bytes(struct statement *statement, size_t fewest, size_t most)
{
	struct dx_span word;

	while (dx_script_word(&statement->rest, &word)) {
		const uint8_t *digits = word.at + (dx_span_begins(word, "0x") ? 2 : 0);

		if (word.end - digits != 2 || dx_hex_digit(digits[0]) < 0 ||
		    dx_hex_digit(digits[1]) < 0)
			return fail(statement, word, "is no byte; write two hex digits");
		if (statement->size == most)
			return fail(statement, statement->name, "has too many bytes");
		statement->bytes[statement->size++] =
			(uint8_t)(dx_hex_digit(digits[0]) * 16 + dx_hex_digit(digits[1]));
	}
	return statement->size >= fewest || fail(statement, statement->name, "needs a byte in hex");
}

static bool
is_finished(struct statement *statement)
{
	struct dx_span word;

	return !dx_script_word(&statement->rest, &word) ||
	       fail(statement, word, "is one word too many");
}

static bool
turn_around(struct statement *statement)
{
	dx_script_turn_around(statement->script);
	return is_finished(statement);
}

static bool
transmit(struct statement *statement, unsigned dt)
{
	dx_script_begin(statement->script, statement->mode, 0);
	dx_script_send(statement->script, dt, statement->bytes, statement->size);
	dx_script_end(statement->script);
	return true;
}

static bool
run_write(struct statement *statement)
{
	return take_bytes(statement, 1, DSIRX_MAX_PAYLOAD) &&
	       transmit(statement, dx_write_type(true, statement->size));
}

static bool
run_generic(struct statement *statement)
{
	return take_bytes(statement, 0, DSIRX_MAX_PAYLOAD) &&
	       transmit(statement, dx_write_type(false, statement->size));
}

static bool
run_read(struct statement *statement)
{
	return take_bytes(statement, 1, 1) && transmit(statement, DSIRX_DT_DCS_READ) &&
	       turn_around(statement);
}

static bool
run_generic_read(struct statement *statement)
{
	return take_bytes(statement, 0, 2) &&
	       transmit(statement, DSIRX_DT_GENERIC_READ_0 | (unsigned)statement->size << 4) &&
	       turn_around(statement);
}

static bool
run_packet(struct statement *statement)
{
	const struct dx_type *type;

	/* The data type lands in the header's last byte, so that the payload is in its place. */
	statement->bytes--;
	if (!take_bytes(statement, 1, DSIRX_MAX_PAYLOAD + 1))
		return false;
	type = dx_type_find(DSIRX_HOST, *statement->bytes++);
	statement->size--;
	if (!type || (!type->is_long && statement->size > 2))
		return fail(statement, statement->name,
			    "needs a host's data type and a payload that it can carry; use "
			    "\"bytes\" for anything else");
	return transmit(statement, statement->bytes[-1]);
}

static bool
run_bytes(struct statement *statement)
{
	struct dx_script *script = statement->script;
	bool omitted = script->omits_eotp;

	statement->bytes = script->packet;
	if (!take_bytes(statement, 1, sizeof(script->packet)))
		return false;
	dx_script_begin(script, statement->mode, 0);
	send_bytes(script, statement->bytes, statement->size);
	script->omits_eotp = true;
	dx_script_end(script);
	script->omits_eotp = omitted;
	return true;
}

static bool
take_number(struct statement *statement, unsigned most, unsigned *number)
{
	struct dx_span word;
	char problem[64];
	struct dx_text text = dx_text_in(problem, sizeof(problem));

	dx_text_add(&text, "needs a number from 0 to %u", most);
	if (!dx_script_word(&statement->rest, &word) || !dx_script_number(word, most, number))
		return fail(statement, statement->name, problem);
	return is_finished(statement);
}

static bool
run_return_size(struct statement *statement)
{
	unsigned size = 0;

	if (!take_number(statement, DSIRX_MAX_PAYLOAD, &size))
		return false;
	statement->bytes[statement->size++] = (uint8_t)size;
	statement->bytes[statement->size++] = (uint8_t)(size >> 8);
	return transmit(statement, DSIRX_DT_MAX_RETURN_SIZE);
}

static bool
run_vc(struct statement *statement)
{
	return take_number(statement, 3, &statement->script->vc);
}

static bool
run_eotp(struct statement *statement)
{
	struct dx_span word;

	dx_script_word(&statement->rest, &word);
	statement->script->omits_eotp = dx_span_is(word, "off");
	if (!statement->script->omits_eotp && !dx_span_is(word, "on"))
		return fail(statement, statement->name, "needs on or off");
	return is_finished(statement);
}

static bool
run_wait(struct statement *statement)
{
	struct dx_reader *reader = statement->script->reader;
	struct dx_span word, unit_word;
	struct dx_number number;
	dsirx_time duration;
	int unit;

	if (!dx_script_word(&statement->rest, &word) || !dx_number_take(&word, &number) ||
	    number.negative)
		return fail(statement, statement->name, "needs a time, such as 120ms");
	unit_word = word;
	if (dx_span_empty(word))
		dx_script_word(&statement->rest, &unit_word);
	if (!dx_time_unit_parse(unit_word, &unit))
		return fail(statement, statement->name, "needs a unit: ns, us, ms or s");
	if (!dx_number_to_time(number, unit, &duration) ||
	    duration > DSIRX_TIME_LIMIT / 2 - reader->now)
		return fail(statement, statement->name, "goes past 13 days");
	reader->now += duration;
	return is_finished(statement);
}

static bool
run_reset(struct statement *statement)
{
	emit(statement->script, (struct dsirx_event){ .type = DSIRX_EVENT_TRIGGER,
						      .t = statement->script->reader->now,
						      .trigger = DSIRX_TRIGGER_RESET });
	return is_finished(statement);
}

static bool
run_ulps(struct statement *statement)
{
	emit(statement->script, (struct dsirx_event){ .type = DSIRX_EVENT_ULPS,
						      .t = statement->script->reader->now,
						      .on = true });
	return is_finished(statement);
}

static bool
run_mode(struct statement *statement)
{
	struct dx_span word;

	return dx_video_mode_parse(&statement->script->video, statement->rest, &word) ||
	       fail(statement, word,
		    "does not fit; a mode is like: mode 1024x600 h 160 24 136 v 12 2 21 rgb888 "
		    "pulses clock 51.2");
}

/* A picture's path is taken from the script's folder. */
static bool
load_picture(struct statement *statement, struct dx_span name)
{
	const struct dx_reader *reader = statement->script->reader;
	const char *folder = reader->error->file && *name.at != '/' ? reader->error->file : "";
	const char *slash = strrchr(folder, '/');
	char path[4096];
	struct dx_text text = dx_text_in(path, sizeof(path));
	struct dx_error error = { .file = path };

	dx_text_add(&text, "%.*s%.*s", slash ? (int)(slash + 1 - folder) : 0, folder,
		    (int)dx_span_size(name), (const char *)name.at);
	return dx_picture_read(&statement->script->pattern.picture, &error) ||
	       dx_fail(reader->error, reader->line,
		       "%s (the patterns are bars, gradient and noise)", error.message);
}

static bool
run_pixels(struct statement *statement)
{
	struct dx_script *script = statement->script;
	struct dx_span name, count;
	unsigned frames = 1;

	if (!dx_script_word(&statement->rest, &name) || dx_span_empty(name))
		return fail(statement, statement->name,
			    "needs bars, gradient, noise or a picture's file");
	if (dx_script_word(&statement->rest, &count) &&
	    !dx_script_number(count, MOST_FRAMES, &frames))
		return fail(statement, count, "is no number of frames");
	dx_picture_free(&script->pattern.picture);
	script->pattern = (struct dx_pattern){ dx_pattern_find(name),
					       { .width = script->video.width,
						 .height = script->video.height } };
	if (!is_finished(statement) ||
	    (script->pattern.kind == DX_PATTERN_PICTURE && !load_picture(statement, name)))
		return false;
	script->to_memory = dx_span_is(statement->name, "memory");
	script->frames_left = frames;
	script->line = 0;
	return true;
}

static const struct keyword {
	const char *name;
	bool (*run)(struct statement *statement);
	bool is_also_hex;
} keywords[] = {
	{ "write", run_write, false },
	{ "generic", run_generic, false },
	{ "read", run_read, false },
	{ "generic-read", run_generic_read, false },
	{ "packet", run_packet, false },
	{ "bytes", run_bytes, false },
	{ "return-size", run_return_size, false },
	{ "vc", run_vc, false },
	{ "eotp", run_eotp, false },
	{ "mode", run_mode, false },
	{ "video", run_pixels, false },
	{ "memory", run_pixels, false },
	{ "wait", run_wait, true },
	{ "bta", turn_around, true },
	{ "reset", run_reset, true },
	{ "ulps", run_ulps, true },
};

static const struct keyword *
find_keyword(struct dx_span word)
{
	for (size_t i = 0; i < DX_COUNT(keywords); i++) {
		if (dx_span_is(word, keywords[i].name))
			return &keywords[i];
	}
	return NULL;
}

static const struct dx_dcs_command *
find_command(struct dx_span word)
{
	for (size_t i = 0; dx_dcs_at(i); i++) {
		if (dx_span_is(word, dx_dcs_at(i)->name))
			return dx_dcs_at(i);
	}
	return NULL;
}

static bool
is_mode_word(struct dx_span word)
{
	return dx_span_is(word, "lp") || dx_span_is(word, "hs");
}

static bool
run_line(struct dx_script *script, struct dx_span line)
{
	struct statement statement = { script, .rest = line, .mode = script->mode,
				       .bytes = script->packet + DSIRX_HEADER_SIZE };
	const struct dx_dcs_command *command;

	if (!dx_script_word(&statement.rest, &statement.name))
		return true;
	if (is_mode_word(statement.name)) {
		statement.mode = dx_span_is(statement.name, "hs") ? DSIRX_HS : DSIRX_LP;
		if (!dx_script_word(&statement.rest, &statement.name)) {
			script->mode = statement.mode;
			return true;
		}
	}
	if (find_keyword(statement.name))
		return find_keyword(statement.name)->run(&statement);
	command = find_command(statement.name);
	if (!command)
		return fail(&statement, statement.name,
			    "is no statement; use write, generic, read, packet, bytes, wait, mode, "
			    "video or a DCS command's name");
	statement.bytes[statement.size++] = command->code;
	return command->is_read ? run_read(&statement) : run_write(&statement);
}

static bool
read_events(struct dx_reader *reader, const struct dsirx_sink *sink)
{
	struct dx_script *script = reader->state;
	struct dx_span line;
	enum dx_line_status status;

	script->sink = sink;
	if (script->frames_left > 0)
		return dx_script_send_line(script);
	status = dx_stream_line(reader->stream, LONGEST_LINE, &line);
	if (status == DX_LINE_NONE)
		return false;
	reader->line++;
	if (status == DX_LINE_TOO_LONG)
		return dx_fail(reader->error, reader->line, "the line is longer than any packet");
	if (status == DX_LINE_UNENDED && reader->stream->broken) {
		dx_reader_cut(reader, reader->line, "a line");
		return false;
	}
	return run_line(script, line);
}

/* By the first line that hex text could not have. */
static bool
recognise(const uint8_t *head, size_t size, bool whole)
{
	struct dx_stream stream = dx_stream_view((struct dx_span){ head, head + size });
	struct dx_span line, word;

	(void)whole;
	for (int i = 0;
	     i < LINES_TO_RECOGNISE && dx_stream_line(&stream, size, &line) != DX_LINE_NONE; i++) {
		if (!dx_script_word(&line, &word) ||
		    (is_mode_word(word) && !dx_script_word(&line, &word)))
			continue;
		if (!find_keyword(word) || !find_keyword(word)->is_also_hex)
			return find_keyword(word) || find_command(word);
	}
	return false;
}

static bool
open_script(struct dx_reader *reader)
{
	struct dx_script *script = calloc(1, sizeof(*script));

	if (!script)
		return dx_fail_memory(reader->error);
	script->reader = reader;
	script->video = dx_default_video_mode();
	reader->state = script;
	reader->now = 0;
	return true;
}

static void
close_script(struct dx_reader *reader)
{
	struct dx_script *script = reader->state;

	if (script)
		dx_picture_free(&script->pattern.picture);
	free(script);
}

void
dx_script_set_mode(struct dx_reader *reader, const struct dx_video_mode *mode)
{
	if (reader->format == &dx_script_format)
		((struct dx_script *)reader->state)->video = *mode;
}

const struct dx_format dx_script_format = {
	.name = "script",
	.title = "script",
	.is_text = true,
	.recognise = recognise,
	.open = open_script,
	.close = close_script,
	.read_events = read_events,
};
