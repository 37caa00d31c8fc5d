/* A piece of text inside someone else's buffer. Nothing here depends on the locale. */
#ifndef DX_BASE_SPAN_H
#define DX_BASE_SPAN_H

#include "base/util.h"

struct dx_span {
	const uint8_t *at, *end;
};

static inline size_t
dx_span_size(struct dx_span span)
{
	return (size_t)(span.end - span.at);
}

static inline bool
dx_span_empty(struct dx_span span)
{
	return span.at == span.end;
}

/* Step over the first byte if it is c. */
static inline bool
dx_span_take(struct dx_span *span, uint8_t c)
{
	if (dx_span_empty(*span) || *span->at != c)
		return false;
	span->at++;
	return true;
}

static inline bool
dx_is_digit(uint8_t c)
{
	return c >= '0' && c <= '9';
}

static inline bool
dx_is_line_end(uint8_t c)
{
	return c == '\n' || c == '\r';
}

static inline uint8_t
dx_lower(uint8_t c)
{
	return c >= 'A' && c <= 'Z' ? (uint8_t)(c - 'A' + 'a') : c;
}

struct dx_span
dx_span_of(const char *string);

/* Without the blanks and control characters at either end. */
struct dx_span
dx_span_trim(struct dx_span span);

bool
dx_span_equals(struct dx_span a, struct dx_span b);

/* These four ignore the case of ASCII letters. */
bool
dx_span_is(struct dx_span span, const char *word);

bool
dx_span_is_one_of(struct dx_span span, const char *const words[], size_t count);

bool
dx_span_begins(struct dx_span span, const char *word);

/* Where the first occurrence of word ends; NULL if there is none. */
const uint8_t *
dx_span_after(struct dx_span span, const char *word);

#endif
