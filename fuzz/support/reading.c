#include "support/reading.h"

#include <math.h>

#include "capture/census.h"
#include "capture/format.h"
#include "support/digest.h"

#define GZIP_ID1 0x1F

/* In place of a digest, which for these depends on how far ahead the reads were. */
enum { DAMAGED_GZIP, OVER_BUDGET };

/* Where one block of data ends and the next begins is left out. */
static void
add_event(void *digest, const struct dsirx_event *event)
{
	if (event->type == DSIRX_EVENT_DATA) {
		for (size_t i = 0; i < event->data.size[0]; i++)
			digest_add(digest, event->data.bytes[0][i]);
		return;
	}
	digest_add(digest, event->type);
	digest_add(digest, event->dir);
	digest_add(digest, event->mode);
	digest_add(digest, (uint64_t)event->t);
}

static bool
watch_channels(struct digest *digest, struct dx_reader *reader)
{
	struct dx_tap taps[DX_MAX_TAPS];
	size_t count = 0;

	for (size_t i = 0; i < reader->channel_count; i++) {
		const struct dx_channel *channel = &reader->channels[i];

		require(channel->signal <= i && channel->leaf <= strlen(channel->name));
		digest_add_line(digest, channel->name);
		if (channel->signal != i || channel->kind != DX_LOGIC)
			continue;
		for (unsigned bit = 0; bit < channel->width && count < DX_MAX_TAPS; bit++)
			taps[count++] = (struct dx_tap){ i, bit };
	}
	return dx_reader_watch(reader, taps, count);
}

static void
add_samples(struct digest *digest, struct dx_reader *reader, size_t room)
{
	struct dx_sample samples[16];
	dsirx_time last = -DSIRX_TIME_LIMIT - 1;
	size_t count;

	while ((count = dx_reader_samples(reader, samples, DX_MIN(room, DX_COUNT(samples)))) > 0) {
		for (size_t i = 0; i < count; i++) {
			require(samples[i].t > last && samples[i].t <= DSIRX_TIME_LIMIT);
			last = samples[i].t;
			digest_add(digest, (uint64_t)last);
			digest_add(digest, samples[i].one);
			digest_add(digest, samples[i].other);
		}
	}
}

static void
add_block(struct digest *digest, const struct dx_block *block, size_t channels)
{
	require(block->count > 0 && block->count <= DX_BLOCK_SIZE);
	require((block->period_fs > 0) != (block->times != NULL));
	digest_add(digest, block->after_gap);
	for (size_t i = 0; i < block->count; i++) {
		require(i == 0 || dx_block_time(block, i) > dx_block_time(block, i - 1));
		digest_add(digest, (uint64_t)dx_block_time(block, i));
		for (size_t n = 0; n < channels; n++) {
			uint32_t bits;

			require(isfinite(block->volts[n][i]));
			memcpy(&bits, &block->volts[n][i], sizeof(bits));
			digest_add(digest, bits);
		}
	}
}

static void
add_volts(struct digest *digest, struct dx_reader *reader)
{
	size_t channels[DX_MAX_ANALOG], count = 0;
	dsirx_time last = INT64_MIN;
	struct dx_block block;

	for (size_t i = 0; i < reader->channel_count && count < DX_MAX_ANALOG; i++) {
		if (reader->channels[i].kind == DX_ANALOG && reader->channels[i].signal == i)
			channels[count++] = i;
	}
	if (!dx_reader_watch_analog(reader, channels, count))
		return;
	while (dx_reader_block(reader, &block)) {
		require(block.t > last);
		add_block(digest, &block, count);
		last = dx_block_time(&block, block.count - 1);
	}
}

static void
add_census(struct digest *digest, struct dx_reader *reader)
{
	if (!dx_census_begin(reader) || !dx_census_finish(reader))
		return;
	for (size_t i = 0; i < reader->channel_count; i++)
		digest_add(digest, reader->census->tallies[i].edges);
}

enum pass { LEVELS, VOLTS, CENSUS, PASS_COUNT };

static void
add_pass(struct digest *digest, struct dx_reader *reader, enum pass pass, size_t room)
{
	if (reader->format->read_events) {
		while (dx_reader_events(reader, &(struct dsirx_sink){ add_event, digest }))
			continue;
	} else if (pass == VOLTS) {
		add_volts(digest, reader);
	} else if (pass == CENSUS) {
		add_census(digest, reader);
	} else if (watch_channels(digest, reader)) {
		add_samples(digest, reader, room);
	}
}

static uint64_t
digest_of(const uint8_t *data, size_t size, const char *format, enum pass pass, size_t piece)
{
	struct dx_error error = { 0 };
	struct dx_reader *reader = dx_reader_open_source(
		dx_source_in_memory(data, size, piece, &error), format, &error);
	struct dx_budget budget = { 0 };
	struct digest digest = { .sum = OVER_BUDGET + 1 };

	require(reader || dx_failed(&error));
	if (reader) {
		/* A line of a script may ask for hours of video. */
		if (reader->format == &dx_script_format)
			dx_source_set_budget(reader->stream->source, &budget);
		add_pass(&digest, reader, pass, piece);
		digest_add(&digest, (uint64_t)reader->now);
		digest_add(&digest, reader->remark_count);
		digest_add_line(&digest, reader->cut);
	}
	digest_add_line(&digest, error.message);
	dx_reader_close(reader);
	if (strstr(error.message, "--unlimited"))
		return OVER_BUDGET;
	return dx_failed(&error) && size > 0 && data[0] == GZIP_ID1 ? DAMAGED_GZIP : digest.sum;
}

void
read_both_ways(const uint8_t *data, size_t size, const char *format, size_t piece)
{
	enum pass pass = (enum pass)(size % PASS_COUNT);
	uint64_t whole = digest_of(data, size, format, pass, SIZE_MAX);
	uint64_t in_pieces = digest_of(data, size, format, pass, piece);

	require(whole == in_pieces || whole == OVER_BUDGET || in_pieces == OVER_BUDGET);
}
