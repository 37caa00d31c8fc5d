#include "base/text.h"

#include <string.h>

struct dx_text
dx_text_in(char *buffer, size_t room)
{
	buffer[0] = '\0';
	return (struct dx_text){ .chars = buffer, .room = room };
}

static void
add_char(struct dx_text *text, char c)
{
	if (text->length + 1 < text->room) {
		text->chars[text->length++] = c;
		text->chars[text->length] = '\0';
	}
}

static void
add_string(struct dx_text *text, const char *string, size_t limit)
{
	for (size_t i = 0; i < limit && string[i] != '\0'; i++)
		add_char(text, string[i]);
}

static void
add_number(struct dx_text *text, uint64_t value, unsigned base, unsigned width)
{
	char digits[20];
	unsigned count = 0;

	do {
		digits[count++] = "0123456789ABCDEF"[value % base];
		value /= base;
	} while (value != 0);
	for (; width > count; width--)
		add_char(text, '0');
	while (count > 0)
		add_char(text, digits[--count]);
}

static uint64_t
add_sign(struct dx_text *text, int64_t value)
{
	if (value >= 0)
		return (uint64_t)value;
	add_char(text, '-');
	return 0 - (uint64_t)value;
}

static uint64_t
unsigned_argument(va_list *arguments, char size)
{
	uint64_t value;

	if (size == 'l')
		return va_arg(*arguments, unsigned long long);
	if (size == 'z')
		value = va_arg(*arguments, size_t);
	else
		value = (uint64_t)va_arg(*arguments, unsigned);
	return value;
}

/* format points just past the percent sign. Returns the conversion's last character. */
static const char *
add_conversion(struct dx_text *text, const char *format, va_list *arguments)
{
	unsigned width = 0;
	size_t limit = SIZE_MAX;
	char size = '\0';

	while (*format >= '0' && *format <= '9')
		width = width * 10 + (unsigned)(*format++ - '0');
	if (*format == '.') {
		limit = (size_t)va_arg(*arguments, int);
		format += strlen(".*");
	}
	while (*format == 'l' || *format == 'z')
		size = *format++;

	if (*format == 's') {
		add_string(text, va_arg(*arguments, const char *), limit);
	} else if (*format == 'c') {
		add_char(text, (char)va_arg(*arguments, int));
	} else if (*format == 'd') {
		int64_t value = size ? va_arg(*arguments, long long) : va_arg(*arguments, int);

		add_number(text, add_sign(text, value), 10, width);
	} else if (*format == 'u' || *format == 'X') {
		add_number(text, unsigned_argument(arguments, size), *format == 'u' ? 10 : 16,
			   width);
	} else {
		add_char(text, *format);
	}
	return format;
}

void
dx_text_addv(struct dx_text *text, const char *format, va_list arguments)
{
	va_list rest;

	va_copy(rest, arguments);
	for (; *format != '\0'; format++) {
		if (*format == '%')
			format = add_conversion(text, format + 1, &rest);
		else
			add_char(text, *format);
	}
	va_end(rest);
}

void
dx_text_add(struct dx_text *text, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	dx_text_addv(text, format, arguments);
	va_end(arguments);
}

void
dx_text_hex(struct dx_text *text, const uint8_t *bytes, size_t size, size_t limit)
{
	for (size_t i = 0; i < size && i < limit; i++) {
		if (i > 0)
			add_char(text, ' ');
		add_number(text, bytes[i], 16, 2);
	}
	if (size > limit)
		dx_text_add(text, " ...");
}

struct dx_word
dx_decimal(int64_t value, unsigned decimals)
{
	struct dx_word word;
	struct dx_text text = dx_text_in(word.chars, sizeof(word.chars));
	uint64_t magnitude = add_sign(&text, value);
	uint64_t one = 1;

	for (; decimals > 0 && magnitude % 10 == 0; decimals--)
		magnitude /= 10;
	for (unsigned i = 0; i < decimals; i++)
		one *= 10;
	add_number(&text, magnitude / one, 10, 0);
	if (decimals > 0) {
		add_char(&text, '.');
		add_number(&text, magnitude % one, 10, decimals);
	}
	return word;
}

struct dx_word
dx_duration(dsirx_time duration)
{
	static const char *const units[] = { "ps", "ns", "us", "ms", "s" };
	struct dx_word word;
	struct dx_text text = dx_text_in(word.chars, sizeof(word.chars));
	uint64_t magnitude = add_sign(&text, duration);
	uint64_t step = 1;
	unsigned unit = magnitude == 0;
	unsigned decimals = 0;

	for (; unit + 1 < DX_COUNT(units) && magnitude / step >= 1000; unit++)
		step *= 1000;
	for (; step > 1 && magnitude / step < 1000; decimals++)
		step /= 10;
	dx_text_add(&text, "%s %s",
		    dx_decimal((int64_t)((magnitude + step / 2) / step), decimals).chars,
		    units[unit]);
	return word;
}

struct dx_word
dx_grouped(uint64_t value)
{
	struct dx_word word;
	struct dx_text text = dx_text_in(word.chars, sizeof(word.chars));
	uint64_t group = 1;

	while (value / group >= 1000)
		group *= 1000;
	add_number(&text, value / group, 10, 0);
	while ((group /= 1000) != 0) {
		add_char(&text, ',');
		add_number(&text, value / group % 1000, 10, 3);
	}
	return word;
}

const char *
dx_lane_name(int lane)
{
	static const char *const names[] = { "lane 0", "lane 1", "lane 2", "lane 3",
					     "the clock lane" };

	return lane >= 0 && lane <= DSIRX_CLOCK_LANE ? names[lane] : "the link";
}

const char *
dx_plural(uint64_t count)
{
	return count == 1 ? "" : "s";
}
