#include "base/span.h"

#include <string.h>

struct dx_span
dx_span_of(const char *string)
{
	const uint8_t *at = (const uint8_t *)string;

	return (struct dx_span){ at, at + strlen(string) };
}

struct dx_span
dx_span_trim(struct dx_span span)
{
	while (span.at < span.end && *span.at <= ' ')
		span.at++;
	while (span.at < span.end && span.end[-1] <= ' ')
		span.end--;
	return span;
}

bool
dx_span_equals(struct dx_span a, struct dx_span b)
{
	return dx_span_size(a) == dx_span_size(b) && memcmp(a.at, b.at, dx_span_size(a)) == 0;
}

bool
dx_span_begins(struct dx_span span, const char *word)
{
	for (; *word != '\0'; word++, span.at++) {
		if (dx_span_empty(span) || dx_lower(*span.at) != dx_lower((uint8_t)*word))
			return false;
	}
	return true;
}

bool
dx_span_is(struct dx_span span, const char *word)
{
	return dx_span_begins(span, word) && dx_span_size(span) == strlen(word);
}

bool
dx_span_is_one_of(struct dx_span span, const char *const words[], size_t count)
{
	for (size_t i = 0; i < count; i++) {
		if (dx_span_is(span, words[i]))
			return true;
	}
	return false;
}

const uint8_t *
dx_span_after(struct dx_span span, const char *word)
{
	for (; span.at < span.end; span.at++) {
		if (dx_span_begins(span, word))
			return span.at + strlen(word);
	}
	return NULL;
}
