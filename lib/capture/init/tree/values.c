/* A property's value: [bytes], <cells> and "strings", with commas between them. */
#include "capture/init/tree/tree.h"

struct reading {
	struct dx_constant constant;
	const struct dx_token *end;
	struct dx_items *items;
	bool as_cells;
};

/* The first pass only counts. */
static void
add(struct reading *reading, uint32_t value, uint32_t line)
{
	struct dx_items *items = reading->items;

	if (items->count % DX_STEPS_PER_UNIT == 0)
		dx_init_spend(reading->constant.init, 2);
	if (items->values) {
		items->values[items->count] = value;
		items->lines[items->count] = line;
	}
	items->count++;
}

static void
give_up(struct reading *reading)
{
	if (!reading->constant.unresolved)
		reading->constant.unresolved = reading->constant.at;
}

static bool
is_before(struct reading *reading, const char *closing)
{
	struct dx_constant *constant = &reading->constant;

	if (constant->at >= reading->end) {
		give_up(reading);
		return false;
	}
	if (constant->unresolved)
		return false;
	if (!dx_token_is(constant->at, closing))
		return true;
	constant->at++;
	return false;
}

static void
take_bytes(struct reading *reading)
{
	for (; is_before(reading, "]"); reading->constant.at++) {
		const struct dx_token *token = reading->constant.at;

		for (const uint8_t *at = (const uint8_t *)token->symbol->name; *at != '\0';
		     at += 2) {
			if (dx_hex_digit(at[0]) < 0 || dx_hex_digit(at[1]) < 0) {
				give_up(reading);
				return;
			}
			add(reading, (uint32_t)(dx_hex_digit(at[0]) * 16 + dx_hex_digit(at[1])),
			    token->line);
		}
	}
}

static void
take_cells(struct reading *reading, int64_t bits)
{
	while (is_before(reading, ">")) {
		uint32_t line = reading->constant.at->line;
		uint64_t value = (uint64_t)dx_constant_operand(&reading->constant);

		if (reading->as_cells)
			add(reading, (uint32_t)value, line);
		for (int64_t shift = bits - 8; !reading->as_cells && shift >= 0; shift -= 8)
			add(reading, (uint8_t)(value >> shift), line);
	}
}

/* dtc prints bytes that happen to look like text as a string. */
static void
take_string(struct reading *reading, const struct dx_token *string)
{
	for (const char *at = string->symbol->name + 1; *at != '\0';)
		add(reading, dx_unescape(&at), string->line);
	add(reading, 0, string->line);
}

static void
take_value(struct reading *reading)
{
	struct dx_constant *constant = &reading->constant;

	while (constant->at < reading->end && !constant->unresolved) {
		const struct dx_token *token = constant->at++;
		int64_t bits;

		dx_init_spend(constant->init, 1);
		if (dx_token_is(token, "[")) {
			take_bytes(reading);
		} else if (dx_token_is(token, "<")) {
			take_cells(reading, 32);
		} else if (reading->end - token > 5 && dx_token_is(token + 1, "bits") &&
			   dx_token_number(token + 3, &bits) && bits >= 8 && bits <= 64 &&
			   dx_token_is(token + 4, "<")) {
			constant->at = token + 5;
			take_cells(reading, bits);
		} else if (token->kind == DX_STRING) {
			take_string(reading, token);
		} else if (!dx_token_is(token, ",")) {
			constant->unresolved = token;
		}
	}
}

const struct dx_token *
dx_property_items(struct dx_init *init, const struct dx_property *property, bool as_cells,
		  struct dx_items *items)
{
	struct reading reading = {
		{ init, property->value, NULL }, property->end, items, as_cells
	};
	size_t size;

	*items = (struct dx_items){ 0 };
	take_value(&reading);
	size = items->count * sizeof(uint32_t);
	*items = (struct dx_items){ dx_arena_take(init, &init->scratch, size),
				    dx_arena_take(init, &init->scratch, size), 0 };
	reading.constant = (struct dx_constant){ init, property->value, NULL };
	take_value(&reading);
	return reading.constant.unresolved;
}
