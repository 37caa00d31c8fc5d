/* Hex text: each line is a transmission, a link event or a wait. */
#include <stdlib.h>

#include "base/number.h"
#include "base/report.h"
#include "base/unicode.h"
#include "capture/format.h"
#include "capture/hex_words.h"

/* A line is held back up to this size, so that a mistake in it emits nothing. */
#define BLOCK_SIZE ((size_t)1024 * 1024)

#define WORDS_TO_RECOGNISE 64

enum line_kind { TRANSMISSION, LINK_EVENT, WAIT };

static const struct keyword {
	const char *name;
	enum line_kind kind;
	struct dsirx_event event;
} keywords[] = {
	/* The first is also the meaning of a line without a keyword. */
	{ "LP", TRANSMISSION, { .dir = DSIRX_HOST, .mode = DSIRX_LP } },
	{ "HS", TRANSMISSION, { .dir = DSIRX_HOST, .mode = DSIRX_HS } },
	{ "RX", TRANSMISSION, { .dir = DSIRX_PANEL, .mode = DSIRX_LP } },
	{ "BTA", LINK_EVENT, { .type = DSIRX_EVENT_TURNAROUND, .dir = DSIRX_HOST } },
	{ "ACK",
	  LINK_EVENT,
	  { .type = DSIRX_EVENT_TRIGGER, .dir = DSIRX_PANEL, .trigger = DSIRX_TRIGGER_ACK } },
	{ "TE",
	  LINK_EVENT,
	  { .type = DSIRX_EVENT_TRIGGER, .dir = DSIRX_PANEL, .trigger = DSIRX_TRIGGER_TE } },
	{ "RESET",
	  LINK_EVENT,
	  { .type = DSIRX_EVENT_TRIGGER, .dir = DSIRX_HOST, .trigger = DSIRX_TRIGGER_RESET } },
	{ "ULPS", LINK_EVENT, { .type = DSIRX_EVENT_ULPS, .dir = DSIRX_HOST, .on = true } },
	{ .name = "WAIT", .kind = WAIT },
};

struct hex {
	struct dx_hex_lexer lexer;
	bool finished;

	/* The transmission in hand; NULL between lines. */
	const struct keyword *sending;
	bool started; /* Its START has been emitted. */
	size_t size;
	uint8_t bytes[BLOCK_SIZE + DX_HEX_MAX_WORD / 2];
};

static const struct keyword *
find_keyword(struct dx_span word)
{
	if (word.end[-1] == ':')
		word.end--;
	for (size_t i = 0; i < DX_COUNT(keywords); i++) {
		if (dx_span_is(word, keywords[i].name))
			return &keywords[i];
	}
	return NULL;
}

static bool
fail_word(struct dx_reader *reader, struct dx_span word, const char *problem)
{
	return dx_fail(reader->error, reader->line, "\"%s\" %s", dx_excerpt(word).chars, problem);
}

/* Whether the line that the token ends has lost its tail. */
static bool
is_cut(const struct dx_reader *reader, enum dx_hex_token token)
{
	return token == DX_HEX_FILE_END && reader->stream->broken;
}

static struct dsirx_event
event_of(const struct dx_reader *reader, const struct keyword *keyword, enum dsirx_event_type type)
{
	struct dsirx_event event = keyword->event;

	event.type = type;
	event.lane = type == DSIRX_EVENT_ULPS ? 0 : DSIRX_NO_LANE;
	event.t = reader->now;
	return event;
}

static void
emit_bytes(struct dx_reader *reader, const struct dsirx_sink *sink)
{
	struct hex *hex = reader->state;
	struct dsirx_event start = event_of(reader, hex->sending, DSIRX_EVENT_START);
	struct dsirx_event data = event_of(reader, hex->sending, DSIRX_EVENT_DATA);

	data.data =
		(struct dsirx_data){ .lanes = 1, .bytes = { hex->bytes }, .size = { hex->size } };
	if (!hex->started)
		dx_emit(sink, &start);
	if (hex->size > 0)
		dx_emit(sink, &data);
	hex->started = true;
	hex->size = 0;
}

static void
end_transmission(struct dx_reader *reader, const struct dsirx_sink *sink, bool cut)
{
	struct hex *hex = reader->state;
	struct dsirx_event end = event_of(reader, hex->sending, DSIRX_EVENT_END);

	end.end = (struct dsirx_end){ .start = reader->now, .cut = cut };
	emit_bytes(reader, sink);
	dx_emit(sink, &end);
	hex->sending = NULL;
	hex->started = false;
}

static bool
add_bytes(struct dx_reader *reader, struct dx_span word)
{
	struct hex *hex = reader->state;
	size_t size;
	enum dx_hex_spelling spelling = dx_hex_word_bytes(word, hex->bytes + hex->size, &size);

	if (spelling == DX_HEX_ODD_DIGITS)
		return fail_word(reader, word,
				 "has an odd number of digits; write two for each byte");
	if (spelling == DX_HEX_NOT_HEX && find_keyword(word))
		return fail_word(reader, word, "must begin a line; start a new one before it");
	if (spelling == DX_HEX_NOT_HEX)
		return fail_word(reader, word,
				 "is neither hex bytes nor one of LP, HS, RX, BTA, ACK, TE, RESET, "
				 "ULPS and WAIT; put # before a comment");
	hex->size += size;
	if (hex->size < BLOCK_SIZE)
		hex->size += dx_hex_plain_bytes(&hex->lexer, hex->bytes + hex->size,
						BLOCK_SIZE - hex->size);
	return true;
}

/* Read to the end of the line, or until a block is full. */
static bool
continue_transmission(struct dx_reader *reader, const struct dsirx_sink *sink)
{
	struct hex *hex = reader->state;
	enum dx_hex_token token;
	struct dx_span word;

	while ((token = dx_hex_next(&hex->lexer, &word)) == DX_HEX_WORD) {
		if (!add_bytes(reader, word))
			return false;
		if (hex->size >= BLOCK_SIZE) {
			emit_bytes(reader, sink);
			return true;
		}
	}
	if (hex->lexer.in_braces && !is_cut(reader, token))
		return dx_fail(reader->error, reader->line,
			       "the \"{\" is not closed; a line is one transmission, so join the "
			       "lines that belong together");
	end_transmission(reader, sink, is_cut(reader, token));
	return true;
}

static bool
expect_line_end(struct dx_reader *reader, const struct keyword *keyword)
{
	struct hex *hex = reader->state;
	struct dx_span word;

	if (dx_hex_next(&hex->lexer, &word) != DX_HEX_WORD)
		return true;
	return dx_fail(reader->error, reader->line,
		       "\"%s\" follows %s; give it a line of its own, or put # before a comment",
		       dx_excerpt(word).chars, keyword->name);
}

static bool
read_duration(struct dx_reader *reader, struct dx_number *number, int *unit)
{
	struct hex *hex = reader->state;
	struct dx_span word = { 0 };
	enum dx_hex_token token = dx_hex_next(&hex->lexer, &word);
	struct dx_span whole = word;

	if (token == DX_HEX_WORD && (!dx_number_take(&word, number) || number->negative))
		return dx_fail(reader->error, reader->line,
			       "WAIT takes a length of time, not \"%s\"; write it like WAIT 120ms",
			       dx_excerpt(whole).chars);
	if (token == DX_HEX_WORD && dx_span_empty(word))
		token = dx_hex_next(&hex->lexer, &word);
	if (is_cut(reader, token))
		return false;
	if (token != DX_HEX_WORD)
		return dx_fail(reader->error, reader->line,
			       "WAIT needs a number and a unit (ns, us, ms or s); write it like "
			       "WAIT 120ms");
	return dx_time_unit_parse(word, unit) ||
	       fail_word(reader, word, "is not a unit; use ns, us, ms or s, as in WAIT 1.5ms");
}

static bool
read_wait(struct dx_reader *reader, const struct keyword *keyword)
{
	struct dx_number number = { 0 };
	dsirx_time duration;
	int unit = 0;

	if (!read_duration(reader, &number, &unit) || !expect_line_end(reader, keyword))
		return false;
	if (reader->now == DSIRX_NO_TIME && !reader->live)
		dx_reader_remark(reader,
				 "time starts at the first WAIT, on line %llu; to time the lines "
				 "before it too, begin the file with WAIT 0s",
				 (unsigned long long)reader->line);
	reader->now = DX_MAX(reader->now, 0);
	if (!dx_number_to_time(number, unit, &duration) ||
	    duration > DSIRX_TIME_LIMIT - reader->now)
		return dx_fail(reader->error, reader->line,
			       "the waits add up to more than 26 days; check their units");
	reader->now += duration;
	return true;
}

static bool
read_link_event(struct dx_reader *reader, const struct keyword *keyword,
		const struct dsirx_sink *sink)
{
	struct dsirx_event event = event_of(reader, keyword, keyword->event.type);

	if (!expect_line_end(reader, keyword))
		return false;
	dx_emit(sink, &event);
	return true;
}

static bool
read_line(struct dx_reader *reader, const struct dsirx_sink *sink)
{
	struct hex *hex = reader->state;
	const struct keyword *keyword;
	enum dx_hex_token token;
	struct dx_span word;

	hex->lexer.in_braces = false;
	token = dx_hex_next(&hex->lexer, &word);
	if (token == DX_HEX_FILE_END && hex->lexer.in_comment)
		dx_reader_cut(reader, reader->line, "a /* comment");
	if (token == DX_HEX_FILE_END)
		return false;
	reader->line++;
	if (token == DX_HEX_LINE_END)
		return true;

	keyword = find_keyword(word);
	if (keyword && keyword->kind == WAIT)
		return read_wait(reader, keyword);
	if (keyword && keyword->kind == LINK_EVENT)
		return read_link_event(reader, keyword, sink);
	hex->sending = keyword ? keyword : &keywords[0];
	return (keyword || add_bytes(reader, word)) && continue_transmission(reader, sink);
}

static bool
read_events(struct dx_reader *reader, const struct dsirx_sink *sink)
{
	struct hex *hex = reader->state;

	if (hex->finished)
		return false;
	if (hex->sending ? continue_transmission(reader, sink) : read_line(reader, sink))
		return true;
	if (hex->started)
		end_transmission(reader, sink, true);
	hex->finished = true;
	return false;
}

static bool
has_wait(struct dx_span text)
{
	struct dx_stream view = dx_stream_view(text);
	struct dx_hex_lexer lexer = { .stream = &view };
	enum dx_hex_token token;
	struct dx_span word;

	while ((token = dx_hex_next(&lexer, &word)) != DX_HEX_FILE_END) {
		const struct keyword *keyword = token == DX_HEX_WORD && dx_lower(*word.at) == 'w'
							? find_keyword(word)
							: NULL;

		if (keyword && keyword->kind == WAIT)
			return true;
	}
	return false;
}

/* At least half of the first words make sense, so that a mistake gets a message of its own. */
static bool
recognise(const uint8_t *head, size_t size, bool whole)
{
	struct dx_stream view = dx_stream_view((struct dx_span){ head, head + size });
	struct dx_hex_lexer lexer = { .stream = &view };
	unsigned words = 0, known = 0;
	enum dx_hex_token token;
	struct dx_span word;

	(void)whole;
	while (words < WORDS_TO_RECOGNISE &&
	       (token = dx_hex_next(&lexer, &word)) != DX_HEX_FILE_END) {
		uint8_t bytes[DX_HEX_MAX_WORD / 2];
		size_t count;

		if (token != DX_HEX_WORD)
			continue;
		if (!dx_is_text(word))
			return false;
		words++;
		if (find_keyword(word))
			known += 2; /* It speaks for the word after it too, such as a WAIT's. */
		else if (dx_span_size(word) > 1)
			known += dx_hex_word_bytes(word, bytes, &count) != DX_HEX_NOT_HEX;
	}
	return known > 0 && 2 * known >= words;
}

static bool
open_hex(struct dx_reader *reader)
{
	struct hex *hex = calloc(1, sizeof(*hex));

	reader->state = hex;
	if (!hex)
		return dx_fail_memory(reader->error);
	hex->lexer.stream = reader->stream;
	if (reader->live || !has_wait(dx_stream_peek(reader->stream, DX_STREAM_WINDOW)))
		reader->now = DSIRX_NO_TIME;
	return true;
}

static void
close_hex(struct dx_reader *reader)
{
	free(reader->state);
}

const struct dx_format dx_hex_format = {
	.name = "hex",
	.title = "hex text",
	.is_text = true,
	.recognise = recognise,
	.open = open_hex,
	.close = close_hex,
	.read_events = read_events,
};
