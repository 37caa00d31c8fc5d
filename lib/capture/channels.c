/* A reader's list of channels. A dump of a whole design has so many that every byte counts. */
#include <stdlib.h>
#include <string.h>

#include "capture/format.h"

#define BLOCK_SIZE ((size_t)256 * 1024)
#define MAX_BLOCKS 96

/* Names lie end to end, each followed by its key, and never move. */
struct dx_name_block {
	struct dx_name_block *previous;
	size_t number, used;
	char chars[BLOCK_SIZE];
};

static bool
fail_too_many(struct dx_reader *reader, uint64_t line)
{
	return dx_fail(
		reader->error, line,
		"more than %s signals or %zu MiB of names; dump only the scope with the link",
		dx_grouped(DX_MAX_CHANNELS).chars, MAX_BLOCKS * BLOCK_SIZE >> 20);
}

static bool
reserve_name(struct dx_reader *reader, uint64_t line, size_t size)
{
	struct dx_name_block *last = reader->names;
	struct dx_name_block *block;

	if (last && BLOCK_SIZE - last->used >= size)
		return true;
	if (last && last->number == MAX_BLOCKS)
		return fail_too_many(reader, line);
	block = malloc(sizeof(*block));
	if (!block)
		return dx_fail_memory(reader->error);
	block->previous = last;
	block->number = last ? last->number + 1 : 1;
	block->used = 0;
	reader->names = block;
	return true;
}

static bool
reserve_channel(struct dx_reader *reader, uint64_t line)
{
	size_t room = DX_MAX(16, 2 * reader->channel_room);
	struct dx_channel *channels;

	if (reader->channel_count == DX_MAX_CHANNELS)
		return fail_too_many(reader, line);
	if (reader->channel_count < reader->channel_room)
		return true;
	channels = realloc(reader->channels, room * sizeof(*channels));
	if (!channels)
		return dx_fail_memory(reader->error);
	reader->channels = channels;
	reader->channel_room = room;
	return true;
}

struct dx_channel *
dx_channel_add(struct dx_reader *reader, uint64_t line, const char *name, const char *key)
{
	size_t name_size = strlen(name) + 1;
	size_t key_size = strlen(key) + 1;
	size_t index = reader->channel_count;
	char *stored;

	if (!reserve_channel(reader, line) || !reserve_name(reader, line, name_size + key_size))
		return NULL;
	stored = reader->names->chars + reader->names->used;
	memcpy(stored, name, name_size);
	memcpy(stored + name_size, key, key_size);
	reader->names->used += name_size + key_size;

	reader->channels[index] = (struct dx_channel){
		.name = stored, .kind = DX_LOGIC, .width = 1, .signal = index
	};
	reader->channel_count++;
	return &reader->channels[index];
}

const char *
dx_channel_key(const struct dx_channel *channel)
{
	return channel->name + strlen(channel->name) + 1;
}

void
dx_channels_free(struct dx_reader *reader)
{
	while (reader->names) {
		struct dx_name_block *block = reader->names;

		reader->names = block->previous;
		free(block);
	}
	free(reader->channels);
}
