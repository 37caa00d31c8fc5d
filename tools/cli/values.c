#include "cli/values.h"

#include <string.h>
#include <strings.h>

#include "capture/number.h"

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

	return length >= size && strcasecmp(path + length - size, ending) == 0;
}
