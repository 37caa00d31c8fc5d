#include "capture/script/statements.h"

#include "base/number.h"
#include "base/unicode.h"
#include "capture/picture_file.h"
#include "capture/script/words.h"
#include "dcs/commands.h"
#include "dsi/types.h"
#include "system/system.h"

#define MOST_FRAMES 100000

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

	statement->bytes = script->packet;
	if (!take_bytes(statement, 1, sizeof(script->packet)))
		return false;
	dx_script_send_raw(script, statement->mode, statement->bytes, statement->size);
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
	dx_script_signal(statement->script, (struct dsirx_event){ .type = DSIRX_EVENT_TRIGGER,
								  .trigger = DSIRX_TRIGGER_RESET });
	return is_finished(statement);
}

static bool
run_ulps(struct statement *statement)
{
	dx_script_signal(statement->script,
			 (struct dsirx_event){ .type = DSIRX_EVENT_ULPS, .on = true });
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

/* A picture's path is taken from the script's folder. A pipe or a terminal might never end. */
static bool
load_picture(struct statement *statement, struct dx_span name)
{
	const struct dx_reader *reader = statement->script->reader;
	const char *folder = reader->error->file ? reader->error->file : "";
	struct dsirx_frame *picture = &statement->script->pattern.picture;
	size_t folder_length = (size_t)(dx_path_leaf(folder) - folder);
	char joined[4096];
	struct dx_text text = dx_text_in(joined, sizeof(joined));
	struct dx_error error = { .file = joined };

	dx_text_add(&text, "%.*s%.*s", (int)folder_length, folder, (int)dx_span_size(name),
		    (const char *)name.at);
	if (folder_length < text.length && dx_path_is_absolute(joined + folder_length))
		error.file += folder_length;
	if (dx_path_kind(error.file) == DX_PIPE_OR_DEVICE)
		dx_fail(&error, 0, "this is no plain file");
	if (dx_failed(&error) || !dx_picture_read(picture, &error))
		return dx_fail(reader->error, reader->line,
			       "%s (the patterns are bars, gradient and noise)", error.message);
	dx_budget_spend(dx_reader_budget(reader),
			DX_COST_PICTURE_FILE + (uint64_t)picture->width * picture->height *
						       DX_COST_COMPARED_PIXEL);
	if (reader->on_other_file)
		reader->on_other_file(error.file);
	return true;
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
	    (!dx_script_number(count, MOST_FRAMES, &frames) || frames == 0))
		return fail(statement, count, "is no number of frames from 1 to 100000");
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

/* The mode words that may come before a statement, and whether hex text has it too. */
enum { IN_LP = 1, IN_HS = 2, IN_EITHER = IN_LP | IN_HS, ALSO_HEX = 4 };

static const struct keyword {
	const char *name;
	bool (*run)(struct statement *statement);
	unsigned flags;
} keywords[] = {
	{ "write", run_write, IN_EITHER },
	{ "generic", run_generic, IN_EITHER },
	{ "read", run_read, IN_EITHER },
	{ "generic-read", run_generic_read, IN_EITHER },
	{ "packet", run_packet, IN_EITHER },
	{ "bytes", run_bytes, IN_EITHER },
	{ "return-size", run_return_size, IN_EITHER },
	{ "vc", run_vc, 0 },
	{ "eotp", run_eotp, 0 },
	{ "mode", run_mode, 0 },
	{ "video", run_pixels, IN_HS },
	{ "memory", run_pixels, IN_HS },
	{ "wait", run_wait, ALSO_HEX },
	{ "bta", turn_around, IN_LP | ALSO_HEX },
	{ "reset", run_reset, IN_LP | ALSO_HEX },
	{ "ulps", run_ulps, IN_LP | ALSO_HEX },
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
run_command(struct statement *statement)
{
	const struct dx_dcs_command *command = find_command(statement->name);

	if (!command)
		return fail(statement, statement->name,
			    "is no statement; use write, generic, read, packet, bytes, wait, mode, "
			    "video or a DCS command's name");
	statement->bytes[statement->size++] = command->code;
	return command->is_read ? run_read(statement) : run_write(statement);
}

bool
dx_script_run_line(struct dx_script *script, struct dx_span line)
{
	struct statement statement = { script, .rest = line, .mode = script->mode,
				       .bytes = script->packet + DSIRX_HEADER_SIZE };
	const struct keyword *keyword;
	unsigned wanted = 0;

	if (!dx_script_word(&statement.rest, &statement.name))
		return true;
	if (is_mode_word(statement.name)) {
		statement.mode = dx_span_is(statement.name, "hs") ? DSIRX_HS : DSIRX_LP;
		wanted = statement.mode == DSIRX_HS ? IN_HS : IN_LP;
		if (!dx_script_word(&statement.rest, &statement.name)) {
			script->mode = statement.mode;
			return true;
		}
	}
	keyword = find_keyword(statement.name);
	if (keyword && (keyword->flags & wanted) != wanted)
		return fail(&statement, statement.name,
			    wanted == IN_HS ? "is not sent in HS; leave out the hs"
					    : "is not sent in LP; leave out the lp");
	return keyword ? keyword->run(&statement) : run_command(&statement);
}

enum dx_line_kind
dx_script_line_kind(struct dx_span line)
{
	struct dx_span word;

	if (!dx_script_word(&line, &word) || (is_mode_word(word) && !dx_script_word(&line, &word)))
		return DX_ALSO_HEX_TEXT;
	if (find_keyword(word))
		return find_keyword(word)->flags & ALSO_HEX ? DX_ALSO_HEX_TEXT : DX_ONLY_SCRIPT;
	return find_command(word) ? DX_ONLY_SCRIPT : DX_NO_STATEMENT;
}
