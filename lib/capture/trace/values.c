#include "capture/trace/values.h"

#include <string.h>

#include "base/unicode.h"

#define LONGEST_NUMBER 10

static size_t
put_number(uint8_t *out, uint64_t number)
{
	size_t size = 0;

	for (; number >= 0x80; number >>= 7)
		out[size++] = (uint8_t)(number | 0x80);
	out[size++] = (uint8_t)number;
	return size;
}

void
dx_item_begin(struct dx_item *item, enum dx_item_tag tag)
{
	item->tag = tag;
	item->size = 0;
}

void
dx_item_add(struct dx_item *item, uint64_t number)
{
	if (item->size + LONGEST_NUMBER <= DX_MAX_ITEM)
		item->size += put_number(item->values + item->size, number);
}

/* Zigzag plus one, which makes INT64_MIN, the absent value, 0. */
void
dx_item_add_signed(struct dx_item *item, int64_t value)
{
	uint64_t doubled = (uint64_t)value << 1;

	dx_item_add(item, (value < 0 ? ~doubled : doubled) + 1);
}

void
dx_item_add_bytes(struct dx_item *item, const void *bytes, size_t size)
{
	size = DX_MIN(size, DX_MAX_ITEM - DX_MIN(item->size + LONGEST_NUMBER, DX_MAX_ITEM));
	dx_item_add(item, size);
	if (size > 0)
		memcpy(item->values + item->size, bytes, size);
	item->size += size;
}

void
dx_item_add_text(struct dx_item *item, const char *text)
{
	dx_item_add_bytes(item, text, text ? strlen(text) : 0);
}

size_t
dx_item_pack(const struct dx_item *item, uint8_t *out)
{
	size_t size = put_number(out, item->tag);

	size += put_number(out + size, item->size);
	memcpy(out + size, item->values, item->size);
	return size + item->size;
}

uint64_t
dx_values_reject(struct dx_values *values)
{
	values->is_damaged = true;
	values->rest.at = values->rest.end;
	return 0;
}

uint64_t
dx_take_number(struct dx_values *values, uint64_t most)
{
	uint64_t number = 0;

	if (dx_span_empty(values->rest))
		return 0;
	for (unsigned shift = 0; shift < 64 && !dx_span_empty(values->rest); shift += 7) {
		uint8_t byte = *values->rest.at++;

		number |= (uint64_t)(byte & 0x7F) << shift;
		if (byte < 0x80)
			return number <= most ? number : dx_values_reject(values);
	}
	return dx_values_reject(values);
}

int64_t
dx_take_signed_within(struct dx_values *values, int64_t limit)
{
	uint64_t number = dx_take_number(values, 2 * (uint64_t)limit + 1);

	if (number == 0)
		return DSIRX_NO_VALUE;
	return number % 2 ? (int64_t)(number / 2) : -(int64_t)(number / 2);
}

int64_t
dx_take_signed(struct dx_values *values)
{
	return dx_take_signed_within(values, DSIRX_TIME_LIMIT);
}

struct dx_span
dx_take_span(struct dx_values *values)
{
	uint64_t size = dx_take_number(values, UINT64_MAX);
	struct dx_span span;

	if (size > dx_span_size(values->rest))
		size = dx_values_reject(values);
	span = (struct dx_span){ values->rest.at, values->rest.at + size };
	values->rest.at = span.end;
	return span;
}

void
dx_take_text(struct dx_values *values, char *out, size_t room)
{
	struct dx_text text = dx_text_in(out, room);

	dx_text_add_clean(&text, dx_take_span(values));
}
