/*
 * ALIENTEK's .atkdl: for each channel a folder of blocks, with one bit for each sample. A block at
 * a constant level is left out. The folder's channel.ini is no INI text: its lines are the name,
 * the first valid sample, the sample count, and for each node of 64 blocks two masks, of which the
 * second gives the levels of the blocks that are left out.
 */
#include <stdlib.h>

#include "capture/analyzers/session.h"

#define MAX_CHANNELS 64
#define MAX_NODES 1024
#define NODE_BLOCKS 64
#define BLOCK_BYTES ((uint64_t)1024 * 1024)
#define MAX_SAMPLES (8 * BLOCK_BYTES * NODE_BLOCKS * MAX_NODES)

struct channel {
	char name[256];
	uint64_t first, count;
	uint64_t levels[MAX_NODES];
	size_t node_count;
};

/* Step over a number and the comma or line end after it. */
static bool
take_number(struct dx_span *text, uint64_t *value)
{
	const uint8_t *first = text->at;

	for (*value = 0; text->at < text->end && dx_is_digit(*text->at); text->at++)
		*value = *value * 10 + (unsigned)(*text->at - '0');
	if (text->at == first)
		return false;
	dx_span_take(text, ',');
	*text = dx_span_trim(*text);
	return true;
}

static bool
parse_channel(const char *chars, struct channel *channel)
{
	size_t length = strcspn(chars, "\r\n");
	struct dx_span text = dx_span_trim(dx_span_of(chars + length));
	struct dx_text name = dx_text_in(channel->name, sizeof(channel->name));
	uint64_t unused;

	dx_text_add(&name, "%.*s", (int)length, chars);
	if (!take_number(&text, &channel->first) || !take_number(&text, &channel->count))
		return false;
	channel->node_count = 0;
	while (channel->node_count < MAX_NODES && take_number(&text, &unused) &&
	       take_number(&text, &channel->levels[channel->node_count]))
		channel->node_count++;
	return channel->first <= MAX_SAMPLES &&
	       channel->count <= 8 * BLOCK_BYTES * NODE_BLOCKS * channel->node_count;
}

static uint64_t
find_channel(const struct dx_reader *reader, uint64_t number)
{
	return dx_archive_find(reader, "%u/channel.ini", (unsigned)number);
}

static bool
read_channel(struct dx_reader *reader, uint64_t number, struct channel *channel)
{
	char *text = dx_archive_text(reader, find_channel(reader, number));
	bool ok = text && parse_channel(text, channel);

	free(text);
	return ok || dx_fail_damaged(reader, "the description of a channel makes no sense");
}

struct blocks {
	struct dx_feed feed;
	struct dx_reader *reader;
	unsigned number;
	struct channel channel;
	uint64_t position;     /* In bytes from the start of the first block. */
	struct dx_feed *block; /* NULL between stored blocks. */
};

static void
leave_block(struct dx_feed *feed)
{
	struct blocks *blocks = (struct blocks *)feed;

	dx_feed_close(blocks->block);
	blocks->block = NULL;
}

static size_t
read_stored(struct blocks *blocks, uint8_t *out, size_t room)
{
	struct dx_feed *block = blocks->block;
	size_t size;

	if (!dx_feed_need(block, 1))
		return 0;
	size = DX_MIN(DX_MIN(room, dx_feed_size(block)),
		      (size_t)(BLOCK_BYTES - blocks->position % BLOCK_BYTES));
	memcpy(out, dx_feed_take(block, size), size);
	blocks->position += size;
	if (blocks->position % BLOCK_BYTES == 0)
		leave_block(&blocks->feed);
	return size;
}

static size_t
read_blocks(struct dx_feed *feed, uint8_t *out, size_t room)
{
	struct blocks *blocks = (struct blocks *)feed;
	uint64_t within = blocks->position % BLOCK_BYTES, member;
	unsigned index = (unsigned)(blocks->position / BLOCK_BYTES);
	unsigned node = index / NODE_BLOCKS, block = index % NODE_BLOCKS;

	if (blocks->block)
		return read_stored(blocks, out, room);
	if (node >= blocks->channel.node_count)
		return 0;
	member = dx_archive_find(blocks->reader, "%u/%u-%u.bin", blocks->number, node, block);
	if (member == DX_NO_MEMBER) {
		*out = blocks->channel.levels[node] >> block & 1 ? 0xFF : 0;
		feed->repeats = BLOCK_BYTES - within - 1;
		blocks->position += BLOCK_BYTES - within;
		return 1;
	}
	blocks->block = dx_archive_feed(blocks->reader, member);
	return blocks->block && dx_feed_skip(blocks->block, within) ? read_stored(blocks, out, room)
								    : 0;
}

static struct dx_feed *
open_feed(struct dx_reader *reader, const struct dx_part *part)
{
	struct blocks *blocks = dx_feed_new(sizeof(*blocks), read_blocks, reader->error);

	if (!blocks || !read_channel(reader, part->id, &blocks->channel)) {
		free(blocks);
		return NULL;
	}
	blocks->feed.release = leave_block;
	blocks->reader = reader;
	blocks->number = (unsigned)part->id;
	blocks->position = blocks->channel.first / 8;
	return &blocks->feed;
}

/* A channel that was switched off has no samples; the others, a few more than were asked for. */
static bool
add_channel(struct dx_reader *reader, struct dx_part part)
{
	struct channel channel = { .count = 0 };

	if (!read_channel(reader, part.id, &channel))
		return false;
	if (channel.count <= channel.first)
		return true;
	part.skip = channel.first % 8;
	part.first.count = DX_MIN(part.first.count, channel.count - channel.first);
	return dx_array_add(reader, part) &&
	       dx_part_add_channel(reader, DX_LOGIC, dx_span_of(channel.name), 0);
}

bool
dx_alientek_open(struct dx_reader *reader, const struct dx_ini *ini)
{
	uint64_t kilohertz = dx_ini_number(ini, "SamplingFrequency", 0);
	struct dx_part part = {
		.coding = DX_BITS,
		.size = 1,
		.first.count = dx_ini_number(ini, "SamplingDepth", UINT64_MAX),
		.open_feed = open_feed,
	};

	if (kilohertz == 0)
		return dx_fail_damaged(reader, "the sample rate is missing");
	part.first.clock.period = (double)DSIRX_MS / (double)kilohertz;
	for (; part.id < MAX_CHANNELS; part.id++) {
		if (find_channel(reader, part.id) != DX_NO_MEMBER && !add_channel(reader, part))
			return false;
	}
	return true;
}
