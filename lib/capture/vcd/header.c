#include "capture/vcd/header.h"

#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"
#include "capture/scan.h"

#define MAX_FOREIGN_LINES 50
#define MAX_DEPTH 256
#define MAX_WIDTH 1000000
#define MAX_INDEX 1000000000
/* A tick of 100 s, the longest that the standard allows. */
#define MAX_TICK (100 * DSIRX_SECOND)

struct parser {
	struct dx_reader *reader;
	struct dx_vcd_header *header;
	uint64_t line;
	bool begun; /* The first declaration has been seen. */

	/* The declaration in hand: its words up to $end, with one blank between them. */
	uint64_t first_line;
	uint8_t words[2 * DX_MAX_NAME];
	struct dx_span rest;
	bool too_long;

	char path[DX_MAX_NAME + 1];
	struct dx_text scope; /* In path: "tb.dut." */
	size_t scope_lengths[MAX_DEPTH];
	size_t depth;

	bool from_simulator, from_vivado, has_trigger;
	dsirx_time sample_period;
};

static bool
fail_unfinished(struct parser *parser)
{
	if (!parser->begun)
		return dx_fail(
			parser->reader->error, 0,
			"there are no VCD declarations; leave out --input, or check the file");
	return dx_fail(parser->reader->error, parser->line,
		       "the file ends before $enddefinitions, so it holds no signal changes; "
		       "let the simulation finish, or copy the file again");
}

/* The word is valid until the next is read. */
static bool
next_word(struct parser *parser, struct dx_span *word)
{
	struct dx_stream *stream = parser->reader->stream;

	for (;;) {
		for (; stream->at < stream->end && *stream->at <= ' '; stream->at++)
			parser->line += *stream->at == '\n';
		*word = (struct dx_span){ stream->at, dx_scan_word(stream->at) };
		if (dx_span_size(*word) >= DX_STREAM_WINDOW)
			return dx_fail(
				parser->reader->error, parser->line,
				"a word is longer than %zu MiB; check that this is a VCD file",
				DX_STREAM_WINDOW >> 20);
		if (word->end < stream->end || stream->ended)
			break;
		dx_stream_grow(stream);
	}
	stream->at = word->end;
	return !dx_span_empty(*word) || fail_unfinished(parser);
}

static bool
read_declaration(struct parser *parser, bool is_var)
{
	size_t size = 0;
	struct dx_span word;

	parser->first_line = parser->line;
	parser->too_long = false;
	for (size_t index = 0; next_word(parser, &word); index++) {
		/* A variable's third word is its code, which may be spelled like anything. */
		if (dx_span_is(word, "$end") && !(is_var && index == 2)) {
			parser->rest = dx_span_trim(
				(struct dx_span){ parser->words, parser->words + size });
			return true;
		}
		parser->too_long |= dx_span_size(word) >= sizeof(parser->words) - size;
		if (!parser->too_long) {
			memcpy(parser->words + size, word.at, dx_span_size(word));
			size += dx_span_size(word);
			parser->words[size++] = ' ';
		}
	}
	return false;
}

static struct dx_span
take_word(struct dx_span *rest)
{
	struct dx_span word = { rest->at, rest->at };

	while (word.end != rest->end && *word.end > ' ')
		word.end++;
	rest->at = word.end;
	dx_span_take(rest, ' ');
	return word;
}

static bool
fail_long_name(struct parser *parser)
{
	return dx_fail(parser->reader->error, parser->first_line,
		       "a name with its scopes is longer than %d bytes; dump only the scope with "
		       "the link",
		       DX_MAX_NAME);
}

/* Add a name to the scopes, without the backslash of a Verilog escaped identifier. */
static bool
add_name(struct parser *parser, struct dx_text *path, struct dx_span name)
{
	dx_span_take(&name, '\\');
	return (!parser->too_long && dx_text_add_clean(path, name)) || fail_long_name(parser);
}

static bool
on_scope(struct parser *parser)
{
	if (parser->depth == MAX_DEPTH)
		return dx_fail(
			parser->reader->error, parser->first_line,
			"scopes are nested more than %d deep; dump only the scope with the link",
			MAX_DEPTH);
	parser->scope_lengths[parser->depth++] = parser->scope.length;
	take_word(&parser->rest);
	return dx_span_empty(parser->rest) || (add_name(parser, &parser->scope, parser->rest) &&
					       add_name(parser, &parser->scope, dx_span_of(".")));
}

static bool
on_upscope(struct parser *parser)
{
	if (parser->depth > 0)
		parser->scope.length = parser->scope_lengths[--parser->depth];
	return true;
}

static bool
take_integer(struct dx_span *text, int *value)
{
	struct dx_number number;

	*text = dx_span_trim(*text);
	if (!dx_number_take(text, &number) || number.exponent != 0 || number.digits > MAX_INDEX)
		return false;
	*value = number.negative ? -(int)number.digits : (int)number.digits;
	*text = dx_span_trim(*text);
	return true;
}

/*
 * Take "[3:0]" or "[2]" off the end of a name if it accounts for the width. If it does not, it
 * picks a word of an array, and is part of the name.
 */
static bool
take_range(struct dx_span *name, int width, int *left, int *right)
{
	const uint8_t *bracket = name->end - 1;
	struct dx_span inside;

	while (bracket > name->at && *bracket != '[')
		bracket--;
	inside = (struct dx_span){ bracket + 1, name->end };
	if (bracket == name->at || !take_integer(&inside, left))
		return false;
	*right = *left;
	if (dx_span_take(&inside, ':') && !take_integer(&inside, right))
		return false;
	if (!dx_span_is(inside, "]") || abs(*left - *right) + 1 != width)
		return false;
	*name = dx_span_trim((struct dx_span){ name->at, bracket });
	return true;
}

static bool
add_variable(struct parser *parser, bool is_real, int width, struct dx_span code)
{
	struct dx_span name = parser->rest;
	struct dx_text path = parser->scope;
	struct dx_channel *channel;
	char key[DX_MAX_NAME + 1];
	int left, right;
	bool indexed = !is_real && take_range(&name, width, &left, &right);

	if (dx_span_size(code) > DX_MAX_NAME)
		return fail_long_name(parser);
	memcpy(key, code.at, dx_span_size(code));
	key[dx_span_size(code)] = '\0';
	path.chars[path.length] = '\0';
	if (!add_name(parser, &path, name))
		return false;
	channel = dx_channel_add(parser->reader, parser->first_line, path.chars, key);
	if (!channel)
		return false;
	channel->leaf = parser->scope.length;
	channel->kind = is_real ? DX_ANALOG : DX_LOGIC;
	channel->width = is_real ? 1 : (unsigned)width;
	channel->indexed = indexed;
	channel->left = indexed ? left : 0;
	channel->right = indexed ? right : 0;
	parser->has_trigger |= dx_span_is(name, "_TRIGGER");
	return true;
}

static bool
on_var(struct parser *parser)
{
	struct dx_span all = parser->rest;
	struct dx_span type = take_word(&parser->rest);
	struct dx_span size = take_word(&parser->rest);
	struct dx_span code = take_word(&parser->rest);
	bool is_real = dx_span_after(type, "real") != NULL;
	int width;

	if (parser->too_long)
		return fail_long_name(parser);
	if (dx_span_is(type, "port"))
		return dx_fail(
			parser->reader->error, parser->first_line,
			"this is an extended VCD; dump with $dumpvars instead of $dumpports");
	if (dx_span_empty(parser->rest) || !take_integer(&size, &width) || !dx_span_empty(size) ||
	    width < 0)
		return dx_fail(
			parser->reader->error, parser->first_line,
			"cannot read \"$var %s\"; it takes a type, a width, a code and a name",
			dx_excerpt(all).chars);
	/* None of these is a wire. What is that wide is a memory, flattened. */
	if (dx_span_is(type, "string") || dx_span_is(type, "event") ||
	    (!is_real && (width == 0 || width > MAX_WIDTH)))
		return true;
	return add_variable(parser, is_real, width, code);
}

static bool
on_timescale(struct parser *parser)
{
	struct dx_number *tick = &parser->header->tick;
	struct dx_span text = parser->rest;
	dsirx_time time;
	int unit;

	if (dx_number_take(&text, tick) && dx_time_unit_parse(dx_span_trim(text), &unit) &&
	    tick->digits > 0 && !tick->negative && dx_number_to_time(*tick, unit, &time) &&
	    time <= MAX_TICK) {
		tick->exponent += unit;
		return true;
	}
	return dx_fail(parser->reader->error, parser->first_line,
		       "cannot read the timescale \"%s\"; write it like \"$timescale 1 ns $end\"",
		       dx_excerpt(parser->rest).chars);
}

static bool
on_version(struct parser *parser)
{
	static const char *const simulators[] = {
		"Icarus",     "Verilat", "GHDL",    "nvc",   "ModelSim", "Questa",
		"VCS",	      "Xcelium", "xmsim",   "ncsim", "xsim",	 "Riviera",
		"Active-HDL", "Aldec",	 "SystemC", "dsirx",
	};

	for (size_t i = 0; i < DX_COUNT(simulators); i++)
		parser->from_simulator |= dx_span_after(parser->rest, simulators[i]) != NULL;
	parser->from_vivado |= dx_span_after(parser->rest, "Vivado") != NULL;
	return true;
}

/* sigrok gives the sample rate only here: "Acquisition with 7/8 channels at 8 MHz". */
static bool
on_comment(struct parser *parser)
{
	struct dx_span text = { dx_span_after(parser->rest, " channels at "), parser->rest.end };
	double period;

	if (text.at && dx_rate_parse(text, &period))
		parser->sample_period = (dsirx_time)period + (period > (double)(dsirx_time)period);
	return true;
}

static bool
ignore(struct parser *parser)
{
	(void)parser;
	return true;
}

static const struct declaration {
	const char *keyword;
	bool (*handle)(struct parser *parser);
} declarations[] = {
	{ "$var", on_var },	    { "$scope", on_scope },
	{ "$upscope", on_upscope }, { "$timescale", on_timescale },
	{ "$version", on_version }, { "$comment", on_comment },
	{ "$date", ignore },
};

/* NULL if it is unknown. */
static const struct declaration *
find_declaration(struct dx_span keyword)
{
	for (size_t i = 0; i < DX_COUNT(declarations); i++) {
		if (dx_span_is(keyword, declarations[i].keyword))
			return &declarations[i];
	}
	return NULL;
}

/* Words before the first declaration are passed over: a dump on a pipe follows other output. */
static bool
read_declarations(struct parser *parser)
{
	struct dx_span word;

	while (next_word(parser, &word)) {
		const struct declaration *known = find_declaration(word);
		bool is_last = dx_span_is(word, "$enddefinitions");

		parser->begun |= known || is_last;
		if (!parser->begun || dx_span_is(word, "$end"))
			continue;
		if (*word.at != '$')
			return dx_fail(parser->reader->error, parser->line,
				       "\"%s\" is no declaration; the header must end with "
				       "\"$enddefinitions $end\"",
				       dx_excerpt(word).chars);
		if (!read_declaration(parser, dx_span_is(word, "$var")) ||
		    (known && !known->handle(parser)))
			return false;
		if (is_last)
			return true;
	}
	return false;
}

static void
settle_time_base(const struct parser *parser)
{
	struct dx_reader *reader = parser->reader;
	dsirx_time tick = 0;

	if (parser->header->tick.digits == 0) {
		parser->header->tick = (struct dx_number){ .digits = DSIRX_NS };
		dx_reader_remark(reader,
				 "there is no $timescale, so a tick is taken as 1 ns; if that "
				 "is wrong, put a line like \"$timescale 1 ps $end\" at the top");
		return;
	}
	dx_number_to_time(parser->header->tick, 0, &tick);
	if (parser->sample_period > 0)
		reader->resolution = DX_MAX(parser->sample_period, tick);
	else if (parser->from_simulator)
		reader->resolution = DX_MAX(tick, 1);

	if (parser->from_vivado && parser->has_trigger)
		dx_reader_remark(reader, "a Vivado ILA dump counts samples, not time; set its "
					 "$timescale to the period of the sample clock");
	else if (tick == DSIRX_SECOND)
		dx_reader_remark(reader,
				 "a tick is 1 s, as in designs that set no time unit; for true "
				 "times, give the testbench a `timescale");
}

bool
dx_vcd_read_header(struct dx_reader *reader, struct dx_vcd_header *header)
{
	struct parser parser = { .reader = reader, .header = header, .line = 1 };

	*header = (struct dx_vcd_header){ 0 };
	parser.scope = dx_text_in(parser.path, sizeof(parser.path));
	if (!read_declarations(&parser))
		return false;
	if (reader->channel_count == 0)
		return dx_fail(reader->error, parser.line,
			       "no signals are declared; name the link's scope in $dumpvars");
	header->line = parser.line;
	settle_time_base(&parser);
	return true;
}

/* A declaration begins one of the first lines. */
bool
dx_vcd_recognise(const uint8_t *head, size_t size, bool whole)
{
	struct dx_stream view = dx_stream_view((struct dx_span){ head, head + size });
	struct dx_span line;

	(void)whole;
	for (int i = 0; i < MAX_FOREIGN_LINES && dx_stream_line(&view, size, &line) != DX_LINE_NONE;
	     i++) {
		line = dx_span_trim(line);
		if (find_declaration(take_word(&line)))
			return true;
	}
	return false;
}
