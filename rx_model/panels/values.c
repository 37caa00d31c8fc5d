/* The values of a panel file, from text. */
#include <string.h>

#include "base/number.h"
#include "base/unicode.h"
#include "chips/chip.h"
#include "panels/keys.h"

/* Keeps products of two limits inside 64 bits. */
#define LARGEST_THOUSANDTHS INT64_C(1000000000)

/* "1,114" is a thousand and more in some countries, and hardly more than 1 in others. */
static bool
may_group_thousands(struct dx_span text)
{
	const uint8_t *after = dx_span_after(text, ",");
	size_t digits = 0;

	while (after && after + digits < text.end && dx_is_digit(after[digits]))
		digits++;
	return digits == 3;
}

static bool
parse_scaled(struct dx_span text, int decimals, int64_t *value)
{
	struct dx_number number;

	*value = 0;
	text = dx_span_trim(text);
	return dx_span_empty(text) ||
	       (!may_group_thousands(text) && dx_number_parse(text, &number) && !number.negative &&
		(decimals > 0 || !number.point) && dx_number_to_time(number, decimals, value) &&
		*value <= LARGEST_THOUSANDTHS);
}

static bool
parse_range(struct dx_span text, struct dx_range *range)
{
	const uint8_t *after = dx_span_after(text, "..");
	struct dx_span low = { text.at, after ? after - 2 : text.end };
	struct dx_span high = { after ? after : text.at, text.end };

	/* "...100" must not pass for "..0.100". */
	return !dx_span_after(text, "...") && parse_scaled(low, 3, &range->min) &&
	       parse_scaled(high, 3, &range->max) && (range->max == 0 || range->min <= range->max);
}

static bool
parse_time(struct dx_span text, dsirx_time *time)
{
	struct dx_number number = { 0 };
	int unit = 0;

	*time = 0;
	if (dx_span_empty(text) || dx_span_is(text, "0"))
		return true;
	return !may_group_thousands(text) && dx_number_take(&text, &number) && !number.negative &&
	       dx_time_unit_parse(dx_span_trim(text), &unit) &&
	       dx_number_to_time(number, unit, time) && *time <= 3600 * DSIRX_SECOND;
}

static bool
take_word(struct dx_span *text, struct dx_span *word)
{
	while (!dx_span_empty(*text) && strchr(" \t,", *text->at))
		text->at++;
	word->at = text->at;
	while (!dx_span_empty(*text) && !strchr(" \t,", *text->at))
		text->at++;
	word->end = text->at;
	return !dx_span_empty(*word);
}

/* One or two digits; negative if it is anything else. */
static int
parse_small(struct dx_span word, int base)
{
	int value = 0;

	if (base == 16 && dx_span_begins(word, "0x"))
		word.at += 2;
	if (dx_span_empty(word) || dx_span_size(word) > 2)
		return -1;
	for (; word.at < word.end; word.at++) {
		uint8_t c = dx_lower(*word.at);
		int digit = dx_is_digit(c) ? c - '0' : c >= 'a' ? c - 'a' + 10 : base;

		if (digit >= base)
			return -1;
		value = value * base + digit;
	}
	return value;
}

static bool
parse_bytes(struct dx_span text, struct dx_id *id)
{
	struct dx_span word;

	*id = (struct dx_id){ .size = 0 };
	while (take_word(&text, &word)) {
		int byte = parse_small(word, 16);

		if (byte < 0 || id->size == sizeof(id->bytes))
			return false;
		id->bytes[id->size++] = (uint8_t)byte;
	}
	return true;
}

static int
parse_member(const struct dx_key *key, struct dx_span word)
{
	int number = key->kind == DX_KEY_TRANSFERS
			     ? -1
			     : parse_small(word, key->kind == DX_KEY_TYPES ? 16 : 10);

	for (unsigned member = key->least; member <= key->most; member++) {
		const char *name = dx_key_member_name(key->kind, member);

		if (name ? number == (int)member || dx_span_is(word, name)
			 : number == (int)member && key->kind == DX_KEY_NUMBERS)
			return (int)member;
	}
	return -1;
}

static bool
parse_set(const struct dx_key *key, struct dx_span text, uint64_t *set)
{
	struct dx_span word;

	for (*set = 0; take_word(&text, &word);) {
		int member = parse_member(key, word);

		if (member < 0)
			return false;
		*set |= UINT64_C(1) << (unsigned)member % 64;
	}
	return true;
}

static bool
parse_switch(struct dx_span text, bool *on)
{
	*on = dx_span_is(text, "yes") || dx_span_is(text, "true") || dx_span_is(text, "1");
	return *on || dx_span_empty(text) || dx_span_is(text, "no") || dx_span_is(text, "false") ||
	       dx_span_is(text, "0");
}

static bool
parse_chip(struct dx_span text, const struct dx_chip **chip)
{
	for (size_t i = 0; dx_chip_at(i); i++) {
		if (dx_span_is(text, dx_chip_at(i)->name)) {
			*chip = dx_chip_at(i);
			return true;
		}
	}
	return false;
}

static bool
parse_count(const struct dx_key *key, struct dx_span text, int64_t *count)
{
	return parse_scaled(text, 0, count) && (dx_span_empty(text) || *count >= key->least) &&
	       *count <= key->most;
}

static bool
parse_value(const struct dx_key *key, void *field, struct dx_span text)
{
	struct dx_text copy;

	switch (key->kind) {
	case DX_KEY_TEXT:
		if (dx_span_empty(text))
			return true;
		copy = dx_text_in(field, key->most);
		return dx_text_add_clean(&copy, text);
	case DX_KEY_CHIP:
		return dx_span_empty(text) || parse_chip(text, field);
	case DX_KEY_SWITCH:
		return parse_switch(text, field);
	case DX_KEY_COUNT:
		return parse_count(key, text, field);
	case DX_KEY_FRACTION:
		return parse_scaled(text, 3, field) && *(int64_t *)field <= 500;
	case DX_KEY_TIME:
		return parse_time(text, field);
	case DX_KEY_RANGE:
		return parse_range(text, field);
	case DX_KEY_BYTES:
		return parse_bytes(text, field);
	default:
		return parse_set(key, text, field);
	}
}

bool
dx_key_set(const struct dx_key *key, struct dsirx_panel *panel, const char *value)
{
	struct dx_span text = dx_span_trim(dx_span_of(value));

	if (dx_span_size(text) >= 2 && text.at[0] == '"' && text.end[-1] == '"')
		text = (struct dx_span){ text.at + 1, text.end - 1 };
	return parse_value(key, (char *)panel + key->offset, text);
}

void
dx_key_describe_values(struct dx_text *text, const struct dx_key *key)
{
	static const char *const wanted[] = {
		[DX_KEY_TEXT] = "a text",
		[DX_KEY_CHIP] = "one of",
		[DX_KEY_SWITCH] = "yes or no",
		[DX_KEY_COUNT] = "a whole number",
		[DX_KEY_FRACTION] = "a number up to 0.5",
		[DX_KEY_TIME] = "a time with its unit, such as 120 ms",
		[DX_KEY_RANGE] = "a number or a range, such as 59.94, 1114..1400 or 3..",
		[DX_KEY_BYTES] = "up to 32 bytes in hex, such as 91 65 00",
		[DX_KEY_NUMBERS] = "numbers",
		[DX_KEY_TYPES] = "a host's data types, such as 05 39 rgb888",
		[DX_KEY_TRANSFERS] = "any of sync-pulses sync-events burst command",
	};

	dx_text_add(text, "%s", wanted[key->kind]);
	if (key->kind == DX_KEY_COUNT || key->kind == DX_KEY_NUMBERS)
		dx_text_add(text, " from %u to %u", key->least, key->most);
	if (key->kind == DX_KEY_TEXT)
		dx_text_add(text, " of at most %u bytes", key->most - 1);
	for (size_t i = 0; key->kind == DX_KEY_CHIP && dx_chip_at(i); i++)
		dx_text_add(text, " %s", dx_chip_at(i)->name);
}
