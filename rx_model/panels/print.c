#include <string.h>

#include "chips/chip.h"
#include "panels/keys.h"

#define COMMENT_COLUMN 36

static void
print_set(struct dx_text *text, const struct dx_key *key, uint64_t set)
{
	/* A long list of types is easier to take in, and to keep on a line, as codes. */
	bool as_codes = key->kind == DX_KEY_TYPES && dx_count_ones(set) > 5;

	for (; set != 0; set &= set - 1) {
		unsigned member = dx_lowest_one(set);

		if (key->kind == DX_KEY_NUMBERS)
			dx_text_add(text, " %u", member);
		else if (as_codes)
			dx_text_add(text, " %02X", member);
		else
			dx_text_add(text, " %s", dx_key_member_name(key->kind, member));
	}
}

static void
print_range(struct dx_text *text, const struct dx_range *range)
{
	if (range->min != 0 && range->min == range->max)
		dx_text_add(text, " %s", dx_decimal(range->min, 3).chars);
	else if (range->min != 0 || range->max != 0)
		dx_text_add(text, " %s..%s", range->min ? dx_decimal(range->min, 3).chars : "",
			    range->max ? dx_decimal(range->max, 3).chars : "");
}

static void
print_number(struct dx_text *text, enum dx_key_kind kind, int64_t value)
{
	bool in_ms = value >= DSIRX_MS;

	if (value != 0 && kind == DX_KEY_TIME)
		dx_text_add(text, " %s %s", dx_decimal(value, in_ms ? 9 : 3).chars,
			    in_ms ? "ms" : "ns");
	else if (value != 0)
		dx_text_add(text, " %s", dx_decimal(value, kind == DX_KEY_FRACTION ? 3 : 0).chars);
}

static void
print_value(struct dx_text *text, const struct dx_key *key, const struct dsirx_panel *panel)
{
	const void *field = (const char *)panel + key->offset;
	const struct dx_id *id = field;

	switch (key->kind) {
	case DX_KEY_TEXT:
		dx_text_add(text, " %s", (const char *)field);
		break;
	case DX_KEY_CHIP:
		dx_text_add(text, " %s", panel->chip->name);
		break;
	case DX_KEY_SWITCH:
		dx_text_add(text, *(const bool *)field ? " yes" : " no");
		break;
	case DX_KEY_COUNT:
	case DX_KEY_FRACTION:
	case DX_KEY_TIME:
		print_number(text, key->kind, *(const int64_t *)field);
		break;
	case DX_KEY_RANGE:
		print_range(text, field);
		break;
	case DX_KEY_BYTES:
		dx_text_add(text, " ");
		dx_text_hex(text, id->bytes, id->size, id->size);
		break;
	default:
		print_set(text, key, *(const uint64_t *)field);
	}
}

void
dx_panel_print(struct dx_text *text, const struct dsirx_panel *panel)
{
	const char *section = "";

	dx_text_add(text, "; A dsirx panel file: edit it, and give it to --panel.\n"
			  "; A range is MIN..MAX, either of which may be left out.\n"
			  "; An empty value sets no limit.\n");
	for (size_t i = 0; dx_key_at(i); i++) {
		const struct dx_key *key = dx_key_at(i);
		size_t start;

		if (strcmp(key->section, section) != 0)
			dx_text_add(text, "\n[%s]\n", key->section);
		section = key->section;
		start = text->length;
		dx_text_add(text, "%s =", key->name);
		print_value(text, key, panel);
		for (size_t column = text->length - start; key->comment && column < COMMENT_COLUMN;
		     column++)
			dx_text_add(text, " ");
		dx_text_add(text, "%s%s\n", key->comment ? " ; " : "",
			    key->comment ? key->comment : "");
	}
}
