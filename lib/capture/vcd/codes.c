#include "capture/vcd/codes.h"

#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"
#include "capture/format.h"

/* In a table that is half full, only codes that were chosen to collide need so many. */
#define MOST_PROBES 200

/* A slot holds a signal plus 1. Returns the code's, or the free one for it, or else SIZE_MAX. */
static size_t
find_slot(const struct dx_reader *reader, const uint32_t *index, struct dx_span code)
{
	size_t size = 2 * reader->channel_count;
	size_t slot = dx_vcd_hash(code) % size;

	for (int probes = 0; probes < MOST_PROBES; probes++, slot = (slot + 1) % size) {
		const char *held;

		if (index[slot] == 0)
			return slot;
		held = dx_channel_key(&reader->channels[index[slot] - 1]);
		if (strncmp(held, (const char *)code.at, dx_span_size(code)) == 0 &&
		    held[dx_span_size(code)] == '\0')
			return slot;
	}
	return SIZE_MAX;
}

size_t
dx_vcd_find(const struct dx_reader *reader, const uint32_t *index, struct dx_span code)
{
	size_t slot = find_slot(reader, index, code);

	return slot == SIZE_MAX ? SIZE_MAX : (size_t)index[slot] - 1;
}

static bool
enter_channel(struct dx_reader *reader, uint32_t *index, size_t number)
{
	struct dx_channel *channel = &reader->channels[number];
	struct dx_span code = dx_span_of(dx_channel_key(channel));
	size_t slot = find_slot(reader, index, code);

	if (slot == SIZE_MAX)
		return dx_fail(reader->error, 0,
			       "too many identifier codes have the hash of \"%s\"; dump only the "
			       "scope with the link",
			       dx_excerpt(code).chars);
	if (index[slot] == 0)
		index[slot] = (uint32_t)number + 1;
	channel->signal = index[slot] - 1;
	return reader->channels[channel->signal].kind == channel->kind ||
	       dx_fail(reader->error, 0,
		       "the code \"%s\" stands for both a real and a logic variable; the file is "
		       "damaged, so dump it again",
		       dx_excerpt(code).chars);
}

uint32_t *
dx_vcd_index(struct dx_reader *reader)
{
	uint32_t *index = dx_allocate(2 * reader->channel_count * sizeof(*index), reader->error);

	for (size_t i = 0; index && i < reader->channel_count; i++) {
		if (!enter_channel(reader, index, i)) {
			free(index);
			return NULL;
		}
	}
	return index;
}
