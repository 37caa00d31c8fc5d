/* --map ROLE=CHANNEL,...: a role is read like a channel's own name. */
#include <limits.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "wiring/claims.h"

#define NOT_FOUND SIZE_MAX

struct words {
	const char *at;
	size_t length;
};

static struct words
trimmed(const char *from, const char *to)
{
	while (from < to && *from == ' ')
		from++;
	while (to > from && to[-1] == ' ')
		to--;
	return (struct words){ from, (size_t)(to - from) };
}

/* The number at the end of the words, and how many digits it has. */
static size_t
final_number(struct words words, long *number)
{
	size_t digits = 0;

	*number = 0;
	for (long place = 1; digits < words.length && digits < 6; digits++, place *= 10) {
		char c = words.at[words.length - 1 - digits];

		if (c < '0' || c > '9')
			break;
		*number += (c - '0') * place;
	}
	return digits;
}

static size_t
length_before(const char *name, size_t length, const char *marks)
{
	while (length > 0 && strchr(marks, name[length - 1]))
		length--;
	return length;
}

/* "CH1" of "CH1 (V)", "CH1[mV]", "CH1/V" or "CH1 in V". */
static struct words
without_unit(const struct dx_channel *channel)
{
	static const char *const volts[] = { "V", "Volt", "Volts" };
	static const char openers[] = " ([/_";
	const char *name = channel->name;
	size_t end = length_before(name, strlen(name), " )]"), start = end, length;
	struct dx_span word;
	int unit;

	while (start > 0 && !strchr(openers, name[start - 1]))
		start--;
	word = (struct dx_span){ (const uint8_t *)name + start, (const uint8_t *)name + end };
	length = length_before(name, start, openers);
	if (length == 0 || !dx_unit_parse(word, volts, DX_COUNT(volts), &unit))
		return (struct words){ name, strlen(name) };
	if (length > 3 && strncasecmp(name + length - 3, " in", 3) == 0)
		length -= 3;
	return (struct words){ name, length };
}

/* Only if one channel has that name before its unit. */
static size_t
find_without_unit(const struct dx_reader *reader, struct words name)
{
	size_t found = NOT_FOUND;

	for (size_t i = 0; i < reader->channel_count; i++) {
		struct words own = without_unit(&reader->channels[i]);

		if (own.length != name.length || strncasecmp(own.at, name.at, name.length) != 0)
			continue;
		if (found != NOT_FOUND)
			return NOT_FOUND;
		found = i;
	}
	return found;
}

/* The whole name, or its end from any scope on. */
static bool
is_named(const struct dx_channel *channel, struct words name)
{
	size_t length = strlen(channel->name);
	size_t start = length - name.length;

	return name.length <= length &&
	       strncasecmp(channel->name + start, name.at, name.length) == 0 &&
	       (start == 0 || (start <= channel->leaf && channel->name[start - 1] == '.'));
}

static int
bit_with_index(const struct dx_channel *channel, long index)
{
	for (unsigned bit = 0; bit < channel->width && bit < INT_MAX; bit++) {
		if (dx_bit_index(channel, bit) == index)
			return (int)bit;
	}
	return -1;
}

/* Of several with that name, the one nearest to the top. index is negative if none was given. */
static size_t
find_named(const struct dx_reader *reader, struct words name, long index, int *bit)
{
	size_t found = NOT_FOUND;

	for (size_t i = 0; i < reader->channel_count; i++) {
		const struct dx_channel *channel = &reader->channels[i];

		if (is_named(channel, name) && (index < 0 || bit_with_index(channel, index) >= 0) &&
		    (found == NOT_FOUND || channel->leaf < reader->channels[found].leaf))
			found = i;
	}
	*bit = found == NOT_FOUND || index < 0 ? -1
					       : bit_with_index(&reader->channels[found], index);
	return found;
}

/* "3" stands for "Channel 3", "CH3" or "D3", if only one name ends in that number. */
static size_t
find_numbered(const struct dx_reader *reader, long number)
{
	size_t found = NOT_FOUND;

	for (size_t i = 0; i < reader->channel_count; i++) {
		long own;

		if (final_number(without_unit(&reader->channels[i]), &own) == 0 || own != number)
			continue;
		if (found != NOT_FOUND)
			return NOT_FOUND;
		found = i;
	}
	return found;
}

static size_t
find_channel(const struct dx_reader *reader, struct words name, int *bit)
{
	size_t found = find_named(reader, name, -1, bit);
	long number;
	size_t digits;

	if (found == NOT_FOUND)
		found = find_without_unit(reader, name);
	if (found != NOT_FOUND || name.length == 0)
		return found;
	if (final_number(name, &number) == name.length)
		return find_numbered(reader, number);
	digits = final_number((struct words){ name.at, name.length - 1 }, &number);
	if (name.at[name.length - 1] != ']' || digits == 0 || name.length < digits + 3 ||
	    name.at[name.length - digits - 2] != '[')
		return NOT_FOUND;
	return find_named(reader, trimmed(name.at, name.at + name.length - digits - 2), number,
			  bit);
}

size_t
dx_map_channel(const struct dx_reader *reader, struct dx_span name, int *bit)
{
	return find_channel(reader, (struct words){ (const char *)name.at, dx_span_size(name) },
			    bit);
}

static bool
is_a_role(const struct dx_role *role)
{
	return !role->is_absurd && !role->has_strange_word && role->lane != DX_FOURTH_OF_FOUR &&
	       (role->kind != DX_KIND_UNSAID || role->wire != DX_WIRE_UNSAID || role->is_enable ||
		role->lane != DSIRX_NO_LANE);
}

static bool
add_entry(struct dx_claims *claims, struct words role_name, struct words name)
{
	const struct dx_reader *reader = claims->reader;
	struct dx_role role = dx_role_parse(role_name.at, role_name.length);
	char reason[200];
	struct dx_text text = dx_text_in(reason, sizeof(reason));
	int bit;
	size_t channel = find_channel(reader, name, &bit);

	if (!is_a_role(&role))
		return dx_fail(reader->error, 0,
			       "--map: '%.*s' is no role; name a lane (d0 to d3, clk), then lp or "
			       "hs if they are apart, then p, n or oe, as in d0.p or clk.hs.n",
			       (int)role_name.length, role_name.at);
	if (channel == NOT_FOUND) {
		dx_text_add(&text, "--map names '%.*s', which is no channel",
			    (int)DX_MIN(name.length, 80), name.at);
		dx_wiring_fail(claims, reason);
		return false;
	}
	if (claims->claim_count > 0 && reader->channels[channel].kind != claims->kind)
		return dx_fail(
			reader->error, 0,
			"--map mixes logic and analog channels; name only those of one kind");
	claims->kind = reader->channels[channel].kind;
	if (reader->channels[channel].is_opaque)
		return dx_fail(
			reader->error, 0,
			"--map: '%s' cannot be read from this file; export it as binary or CSV",
			reader->channels[channel].name);
	if (dx_claims_add(claims, channel, bit, role, true) == 0)
		return dx_fail(reader->error, 0,
			       "--map: '%s' cannot be %.*s; give one logic bit, as in NAME[0]",
			       reader->channels[channel].name, (int)role_name.length, role_name.at);
	return true;
}

bool
dx_claims_add_map(struct dx_claims *claims, const char *map)
{
	while (*map != '\0') {
		const char *end = map + strcspn(map, ",");
		const char *equals = memchr(map, '=', (size_t)(end - map));

		if (!equals)
			return dx_fail(claims->reader->error, 0,
				       "--map: '%.*s' is not ROLE=CHANNEL; write, say, --map "
				       "d0.p=CH1,d0.n=CH2",
				       (int)(end - map), map);
		if (!add_entry(claims, trimmed(map, equals), trimmed(equals + 1, end)))
			return false;
		map = *end == ',' ? end + 1 : end;
	}
	return true;
}
