/*
 * Tektronix .isf: the scope's replies to WFMPRE? and CURVE?, once for each channel. Settings look
 * like "XINCR 20.0E-9;", with the key in full or cut to its first three letters or so.
 */
#include "base/number.h"
#include "capture/parts/array.h"

#define LONGEST_PREAMBLE 4096
#define SHORTEST_KEY 3

static bool
recognise(const uint8_t *head, size_t size, bool whole)
{
	(void)whole;
	return dx_has_magic(head, size, 0, ":WFMP") || dx_has_magic(head, size, 0, ":WFMO");
}

/* Up to the next semicolon that is not in quotes, and without a path like ":WFMPRE:". */
static struct dx_span
take_item(struct dx_span *text)
{
	struct dx_span item = { text->at, NULL };
	bool in_key = true, in_quotes = false;

	for (; text->at < text->end && (in_quotes || *text->at != ';'); text->at++) {
		in_quotes ^= *text->at == '"';
		in_key &= *text->at != ' ';
		if (in_key && *text->at == ':')
			item.at = text->at + 1;
	}
	item.end = text->at;
	dx_span_take(text, ';');
	return item;
}

/* Whether the word is the key, in full or cut short. "PT_O" is "PT_OFF", and "PT_OR" is not. */
static bool
is_key(struct dx_span word, const char *key)
{
	size_t same = 0;

	while (same < dx_span_size(word) && key[same] != '\0' &&
	       dx_lower(word.at[same]) == dx_lower((uint8_t)key[same]))
		same++;
	return same >= SHORTEST_KEY && (same == dx_span_size(word) || key[same] == '\0');
}

/* What follows the key; empty if there is no such item before the curve. */
static struct dx_span
find_value(struct dx_span text, const char *key)
{
	while (!dx_span_empty(text)) {
		struct dx_span item = take_item(&text);
		const uint8_t *value = dx_span_after(item, " ");

		if (value && is_key((struct dx_span){ item.at, value - 1 }, key))
			return (struct dx_span){ value, item.end };
		if (dx_span_begins(item, "CURV"))
			break;
	}
	return (struct dx_span){ text.end, text.end };
}

/* 0 if it is missing. */
static double
find_number(struct dx_span text, const char *key)
{
	struct dx_span value = find_value(text, key);
	struct dx_number number;

	return dx_number_take(&value, &number) ? dx_number_value(number, 0) : 0;
}

/* The source is first in a description like "Ch1, DC coupling, 2.000V/div". */
static struct dx_span
find_source(struct dx_span text)
{
	struct dx_span value = find_value(text, "WFID");
	struct dx_span source;

	dx_span_take(&value, '"');
	source = (struct dx_span){ value.at, value.at };
	while (source.end < value.end && *source.end != ',' && *source.end != '"')
		source.end++;
	return source;
}

/* IEEE 488.2, 8.7.9: "#", the number of digits, and the number of bytes in so many digits. */
static bool
take_block_size(struct dx_span *text, uint64_t *size)
{
	unsigned digits;

	if (!dx_span_take(text, '#') || dx_span_empty(*text) || !dx_is_digit(*text->at))
		return false;
	digits = (unsigned)(*text->at++ - '0');
	for (*size = 0; digits > 0 && text->at < text->end && dx_is_digit(*text->at); digits--)
		*size = *size * 10 + (unsigned)(*text->at++ - '0');
	return digits == 0;
}

static bool
check_kind(struct dx_reader *reader, struct dx_span text)
{
	if (dx_span_after(find_value(text, "XUNIT"), "Hz"))
		return dx_fail_spectrum(reader->error);
	if (dx_span_begins(find_value(text, "PT_FMT"), "ENV"))
		return dx_fail(reader->error, 0,
			       "this holds peaks, not samples; acquire in sample mode");
	if (dx_span_begins(find_value(text, "ENCDG"), "ASC"))
		return dx_fail(reader->error, 0,
			       "the curve is text; save it with a binary encoding, or as CSV");
	return true;
}

static struct dx_part
describe_curve(struct dx_span text)
{
	struct dx_span format = find_value(text, "BN_FMT");
	double size = find_number(text, "BYT_NR"), gain = find_number(text, "YMULT");
	double period = find_number(text, "XINCR") * DSIRX_SECOND;
	struct dx_part part = {
		.coding = dx_span_begins(format, "RP") ? DX_UNSIGNED : DX_SIGNED,
		.size = size >= 1 && size <= 8 ? (unsigned)size : 0,
		.big_endian = !dx_span_begins(find_value(text, "BYT_OR"), "LSB"),
		.gain = gain,
		.bias = find_number(text, "YZERO") - find_number(text, "YOFF") * gain,
		.first.clock = { find_number(text, "XZERO") * DSIRX_SECOND -
					 find_number(text, "PT_OFF") * period,
				 period },
	};

	if (dx_span_begins(format, "FP"))
		part.coding = DX_FLOAT;
	return part;
}

/* Advances the offset past the curve. */
static bool
add_curve(struct dx_reader *reader, struct dx_span text, uint64_t *offset)
{
	struct dx_span block = find_value(text, "CURVE");
	struct dx_part part = describe_curve(text);
	uint64_t size;

	if (!check_kind(reader, text))
		return false;
	if (!take_block_size(&block, &size) || part.size == 0 || part.gain == 0)
		return dx_fail_damaged(reader, "BYT_NR, YMULT or the CURVE is missing");
	part.first.offset = *offset + (size_t)(block.at - text.at);
	part.first.count = size / part.size;
	*offset = part.first.offset + size;
	return dx_array_add_named(reader, part, find_source(text));
}

static bool
open_isf(struct dx_reader *reader)
{
	for (uint64_t offset = 0; offset < dx_file_size(reader);) {
		uint8_t preamble[LONGEST_PREAMBLE];
		size_t size = (size_t)DX_MIN(sizeof(preamble), dx_file_size(reader) - offset);
		struct dx_span text = { preamble, preamble + size };

		if (!dx_file_read(reader, offset, preamble, size))
			return false;
		if (!dx_span_after(text, ":WFM"))
			break;
		if (!add_curve(reader, text, &offset))
			return false;
	}
	return true;
}

const struct dx_format dx_tektronix_isf_format = {
	.name = "isf",
	.title = "Tektronix .isf",
	.recognise = recognise,
	.open = open_isf,
	DX_FORMAT_OF_PARTS,
};
