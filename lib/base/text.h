/* Text in a fixed buffer. The core cannot use snprintf: on firmware it links the heap. */
#ifndef DX_BASE_TEXT_H
#define DX_BASE_TEXT_H

#include <stdarg.h>

#include "base/util.h"

/* Always terminated; what does not fit is dropped. */
struct dx_text {
	char *chars;
	size_t room, length;
};

/* room must be at least 1. */
struct dx_text
dx_text_in(char *buffer, size_t room);

/* Knows %s, %.*s, %c, %d, %u, %X and %%, a zero-padded width, and the sizes ll and z. */
void
dx_text_add(struct dx_text *text, const char *format, ...) DX_PRINTF(2, 3);

void
dx_text_addv(struct dx_text *text, const char *format, va_list arguments) DX_PRINTF(2, 0);

/* "39 05 00"; past limit bytes, "..." stands for the rest. */
void
dx_text_hex(struct dx_text *text, const uint8_t *bytes, size_t size, size_t limit);

/* A short string by value, to be used inside the expression that made it. */
struct dx_word {
	char chars[32];
};

/* 12345 with 3 decimals is "12.345"; zeros at the end are dropped. */
struct dx_word
dx_decimal(int64_t value, unsigned decimals);

/* "136.4 ns", "1.25 ms": the largest unit that fits, and about four digits. */
struct dx_word
dx_duration(dsirx_time duration);

/* "585,461" */
struct dx_word
dx_grouped(uint64_t value);

/* "lane 2" or "the clock lane" */
const char *
dx_lane_name(int lane);

/* "s" unless count is 1. */
const char *
dx_plural(uint64_t count);

#endif
