#include "cli/values.h"

#include <dsirx/receiver.h>
#include <string.h>

#include "base/number.h"

bool
parse_unsigned(const char *text, unsigned min, unsigned max, unsigned *value)
{
	int64_t number;

	if (text[strspn(text, "0123456789")] != '\0' || !parse_decimal(text, 0, &number) ||
	    number < min || number > max)
		return false;
	*value = (unsigned)number;
	return true;
}

bool
parse_decimal(const char *text, int decimals, int64_t *value)
{
	struct dx_number number;

	return dx_number_parse(dx_span_of(text), &number) &&
	       dx_number_to_time(number, decimals, value);
}

bool
parse_time(const char *text, dsirx_time *time)
{
	struct dx_span rest = dx_span_of(text);
	struct dx_number number;
	int unit = 0;

	return dx_number_take(&rest, &number) &&
	       (dx_time_unit_parse(dx_span_trim(rest), &unit) ||
		(dx_span_empty(rest) && number.digits == 0)) &&
	       dx_number_to_time(number, unit, time);
}

int
word_index(const char *list, const char *word, size_t length)
{
	for (int index = 0; *list != '\0'; index++) {
		size_t size = strcspn(list, " ");

		if (size == length && memcmp(list, word, length) == 0)
			return index;
		list += size + (list[size] == ' ');
	}
	return -1;
}

bool
has_ending(const char *path, const char *ending)
{
	size_t length = strlen(path), size = strlen(ending);

	return length >= size && dx_span_is(dx_span_of(path + length - size), ending);
}

bool
names_rule(const char *word, size_t length, const char *rule)
{
	if (length > 2 && memcmp(word + length - 2, ".*", 2) == 0)
		length -= 2;
	return strncmp(rule, word, length) == 0 && (rule[length] == '\0' || rule[length] == '.');
}

bool
take_digits(const char **text, uint64_t *value)
{
	size_t count = strspn(*text, "0123456789");

	if (count == 0 || count > 9)
		return false;
	for (*value = 0; count > 0; count--)
		*value = *value * 10 + (uint64_t)(*(*text)++ - '0');
	return true;
}

bool
parse_size(const char *text, unsigned *width, unsigned *height)
{
	uint64_t x, y;

	if (!take_digits(&text, &x) || dx_lower((uint8_t)*text++) != 'x' ||
	    !take_digits(&text, &y) || *text != '\0' || x == 0 || y == 0 || x > DSIRX_MAX_FRAME ||
	    y > DSIRX_MAX_FRAME)
		return false;
	*width = (unsigned)x;
	*height = (unsigned)y;
	return true;
}
