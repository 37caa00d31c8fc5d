#include "base/unicode.h"

#include <string.h>

#define HIGH_SURROGATE 0xD800U
#define LOW_SURROGATE 0xDC00U
#define REPLACEMENT 0xFFFDU
#define LAST_CHARACTER 0x10FFFFU

#define ESCAPE 0x1B
#define DOS_END_OF_FILE 0x1A

/* The first character that needs n bytes of UTF-8 (RFC 3629, 3). */
static const uint32_t first_of_size[DX_UTF8_MAX + 1] = { 0, 0, 0x80, 0x800, 0x10000 };

static bool
is_surrogate(uint32_t code)
{
	return code >> 11 == HIGH_SURROGATE >> 11;
}

static size_t
put_utf8(uint8_t *out, uint32_t code)
{
	static const uint8_t lead[DX_UTF8_MAX + 1] = { 0, 0, 0xC0, 0xE0, 0xF0 };
	size_t size = 1;

	while (size < DX_UTF8_MAX && code >= first_of_size[size + 1])
		size++;
	for (size_t i = size - 1; i > 0; i--, code >>= 6)
		out[i] = (uint8_t)(0x80 | (code & 0x3F));
	out[0] = (uint8_t)(lead[size] | code);
	return size;
}

/* Take one character, or else one byte as it is. */
static uint32_t
take_utf8(struct dx_span *span)
{
	uint8_t lead = *span->at++;
	size_t size = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
	uint32_t code = lead & 0x7FU >> size;

	if (lead < 0xC0 || lead >= 0xF8 || dx_span_size(*span) < size - 1)
		return lead;
	for (size_t i = 0; i < size - 1; i++) {
		if ((span->at[i] & 0xC0) != 0x80)
			return lead;
		code = code << 6 | (span->at[i] & 0x3FU);
	}
	if (code < first_of_size[size] || code > LAST_CHARACTER || is_surrogate(code))
		return lead;
	span->at += size - 1;
	return code;
}

static uint32_t
utf16_unit(const uint8_t *at, bool big_endian)
{
	return (uint32_t)at[!big_endian] << 8 | at[big_endian];
}

size_t
dx_utf16_decode(struct dx_span *in, bool big_endian, uint8_t *out, size_t room)
{
	size_t size = 0;

	for (; dx_span_size(*in) >= 2 && room - size >= DX_UTF8_MAX; in->at += 2) {
		uint32_t code = utf16_unit(in->at, big_endian);

		if (code >> 10 == HIGH_SURROGATE >> 10) {
			uint32_t low;

			if (dx_span_size(*in) < 4)
				break;
			low = utf16_unit(in->at + 2, big_endian);
			if (low >> 10 == LOW_SURROGATE >> 10) {
				code = 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
				in->at += 2;
			}
		}
		size += put_utf8(out + size, is_surrogate(code) ? REPLACEMENT : code);
	}
	return size;
}

bool
dx_text_add_clean(struct dx_text *text, struct dx_span span)
{
	while (!dx_span_empty(span)) {
		uint32_t code = take_utf8(&span);
		bool is_control = code < ' ' || (code >= 0x7F && code < 0xA0);
		uint8_t bytes[DX_UTF8_MAX];
		size_t size = put_utf8(bytes, code == '\t' ? ' ' : is_control ? '?' : code);

		if (text->length + size >= text->room)
			return false;
		memcpy(text->chars + text->length, bytes, size);
		text->length += size;
		text->chars[text->length] = '\0';
	}
	return true;
}

struct dx_excerpt
dx_excerpt(struct dx_span span)
{
	struct dx_excerpt excerpt;
	struct dx_text text = dx_text_in(excerpt.chars, sizeof(excerpt.chars) - strlen("..."));

	if (!dx_text_add_clean(&text, span)) {
		text.room = sizeof(excerpt.chars);
		dx_text_add(&text, "...");
	}
	return excerpt;
}

bool
dx_is_text(struct dx_span span)
{
	for (; span.at < span.end; span.at++) {
		uint8_t c = *span.at;

		if (c < '\t' || (c > '\r' && c < ' ' && c != ESCAPE && c != DOS_END_OF_FILE))
			return false;
	}
	return true;
}
