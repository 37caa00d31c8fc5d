/* The words of a line of a script, and of text that is like one. */
#ifndef DX_SCRIPT_WORDS_H
#define DX_SCRIPT_WORDS_H

#include "base/span.h"

/* Take the next word of a line; false at its end. Quotes keep blanks in a word. */
bool
dx_script_word(struct dx_span *line, struct dx_span *word);

/* Negative for anything else. */
static inline int
dx_hex_digit(uint8_t c)
{
	c = dx_lower(c);
	if (dx_is_digit(c))
		return c - '0';
	return c >= 'a' && c <= 'f' ? c - 'a' + 10 : -1;
}

/* Decimal digits and nothing else. */
bool
dx_script_number(struct dx_span word, unsigned most, unsigned *number);

#endif
