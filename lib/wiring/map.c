#include "wiring/map.h"

#include <string.h>

#include "base/number.h"

#define MOST_DIGITS 6

bool
dx_map_take(const char **map, struct dx_map_entry *entry)
{
	const uint8_t *at = (const uint8_t *)*map, *end = at + strcspn(*map, ",");
	const uint8_t *equals = memchr(at, '=', (size_t)(end - at));

	*entry = (struct dx_map_entry){
		.whole = { at, end },
		.role = dx_span_trim((struct dx_span){ at, equals ? equals : at }),
		.channel = dx_span_trim((struct dx_span){ equals ? equals + 1 : end, end }),
		.has_equals = equals != NULL,
	};
	*map = (const char *)end + (*end == ',');
	return *at != '\0';
}

static bool
is_same_name(struct dx_span a, struct dx_span b)
{
	if (dx_span_size(a) != dx_span_size(b))
		return false;
	while (!dx_span_empty(a) && dx_lower(*a.at) == dx_lower(*b.at)) {
		a.at++;
		b.at++;
	}
	return dx_span_empty(a);
}

static bool
take_last(struct dx_span *name, const char *marks)
{
	if (dx_span_empty(*name) || !strchr(marks, name->end[-1]))
		return false;
	name->end--;
	return true;
}

/* Take the number off the end of a name; -1 if it has none. */
static int
take_final_number(struct dx_span *name)
{
	int number = 0, digits = 0;

	for (int place = 1; digits < MOST_DIGITS && take_last(name, "0123456789"); place *= 10) {
		number += (*name->end - '0') * place;
		digits++;
	}
	return digits > 0 ? number : -1;
}

/* "CH1" of "CH1 (V)", "CH1[mV]", "CH1/V" or "CH1 in V". */
static struct dx_span
without_unit(const struct dx_channel *channel)
{
	static const char *const volts[] = { "V", "Volt", "Volts" };
	static const char openers[] = " ([/_";
	struct dx_span name = dx_span_of(channel->name), word;
	int unit;

	while (take_last(&name, " )]"))
		continue;
	word.end = name.end;
	while (!dx_span_empty(name) && !strchr(openers, name.end[-1]))
		name.end--;
	word.at = name.end;
	while (take_last(&name, openers))
		continue;
	if (dx_span_empty(name) || !dx_unit_parse(word, volts, DX_COUNT(volts), &unit))
		return dx_span_of(channel->name);
	if (dx_span_size(name) > 3 && dx_span_is((struct dx_span){ name.end - 3, name.end }, " in"))
		name.end -= 3;
	return name;
}

/*
 * The only channel that has this name before its unit, or with a number that is not negative, the
 * only one whose name ends in it: "3" stands for "Channel 3", "CH3" or "D3".
 */
static size_t
find_only(const struct dx_reader *reader, struct dx_span name, int number)
{
	size_t found = DX_NO_CHANNEL;

	for (size_t i = 0; i < reader->channel_count; i++) {
		struct dx_span own = without_unit(&reader->channels[i]);

		if (number < 0 ? !is_same_name(own, name) : take_final_number(&own) != number)
			continue;
		if (found != DX_NO_CHANNEL)
			return DX_NO_CHANNEL;
		found = i;
	}
	return found;
}

/* The whole name, or its end from any scope on. */
static bool
is_named(const struct dx_channel *channel, struct dx_span name)
{
	struct dx_span own = dx_span_of(channel->name);
	size_t start = dx_span_size(own) - DX_MIN(dx_span_size(own), dx_span_size(name));

	own.at += start;
	return is_same_name(own, name) &&
	       (start == 0 || (start <= channel->leaf && channel->name[start - 1] == '.'));
}

static int
bit_with_index(const struct dx_channel *channel, int index)
{
	int64_t first = dx_bit_index(channel, 0);
	int64_t bit = dx_bit_index(channel, 1) > first ? index - first : first - index;

	return bit >= 0 && bit < channel->width ? (int)bit : -1;
}

/* Of several with that name, the one nearest to the top. index is negative if none was given. */
static size_t
find_named(const struct dx_reader *reader, struct dx_span name, int index, int *bit)
{
	size_t found = DX_NO_CHANNEL;

	for (size_t i = 0; i < reader->channel_count; i++) {
		const struct dx_channel *channel = &reader->channels[i];

		if (is_named(channel, name) && (index < 0 || bit_with_index(channel, index) >= 0) &&
		    (found == DX_NO_CHANNEL || channel->leaf < reader->channels[found].leaf))
			found = i;
	}
	*bit = -1;
	if (found != DX_NO_CHANNEL && index >= 0)
		*bit = bit_with_index(&reader->channels[found], index);
	return found;
}

size_t
dx_map_channel(const struct dx_reader *reader, struct dx_span name, int *bit)
{
	size_t found = find_named(reader, name, -1, bit);
	bool has_bracket;
	int number;

	if (found == DX_NO_CHANNEL)
		found = find_only(reader, name, -1);
	if (found != DX_NO_CHANNEL)
		return found;
	has_bracket = take_last(&name, "]");
	number = take_final_number(&name);
	if (number >= 0 && !has_bracket && dx_span_empty(name))
		return find_only(reader, name, number);
	if (number >= 0 && has_bracket && take_last(&name, "["))
		return find_named(reader, dx_span_trim(name), number, bit);
	return DX_NO_CHANNEL;
}
