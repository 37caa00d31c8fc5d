/* Reads a file for its levels, volts or census. How it arrives must not change what is read from
 * it. */
#ifndef FUZZ_READING_H
#define FUZZ_READING_H

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "capture/census.h"
#include "capture/source.h"

#define GZIP_ID1 0x1F

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void
require(bool condition)
{
	if (!condition)
		abort();
}

static inline void
mix(uint64_t *digest, uint64_t value)
{
	*digest = (*digest ^ value) * UINT64_C(0x100000001B3);
}

static inline void
mix_line(uint64_t *digest, const char *text)
{
	for (; *text != '\0'; text++) {
		require((unsigned char)*text >= ' ');
		mix(digest, (unsigned char)*text);
	}
}

/* Where one block of data ends and the next begins is left out. */
static inline void
mix_event(void *digest, const struct dsirx_event *event)
{
	if (event->type == DSIRX_EVENT_DATA) {
		for (size_t i = 0; i < event->data.size[0]; i++)
			mix(digest, event->data.bytes[0][i]);
		return;
	}
	mix(digest, event->type);
	mix(digest, event->dir);
	mix(digest, event->mode);
	mix(digest, (uint64_t)event->t);
}

static inline bool
watch_channels(uint64_t *digest, struct dx_reader *reader)
{
	struct dx_tap taps[DX_MAX_TAPS];
	size_t count = 0;

	for (size_t i = 0; i < reader->channel_count; i++) {
		const struct dx_channel *channel = &reader->channels[i];

		require(channel->signal <= i && channel->leaf <= strlen(channel->name));
		mix_line(digest, channel->name);
		if (channel->signal != i || channel->kind != DX_LOGIC)
			continue;
		for (unsigned bit = 0; bit < channel->width && count < DX_MAX_TAPS; bit++)
			taps[count++] = (struct dx_tap){ i, bit };
	}
	return dx_reader_watch(reader, taps, count);
}

static inline void
mix_samples(uint64_t *digest, struct dx_reader *reader, size_t room)
{
	struct dx_sample samples[16];
	dsirx_time last = -DSIRX_TIME_LIMIT - 1;
	size_t count;

	while ((count = dx_reader_samples(reader, samples, DX_MIN(room, DX_COUNT(samples)))) > 0) {
		for (size_t i = 0; i < count; i++) {
			require(samples[i].t > last && samples[i].t <= DSIRX_TIME_LIMIT);
			last = samples[i].t;
			mix(digest, (uint64_t)last);
			mix(digest, samples[i].one);
			mix(digest, samples[i].other);
		}
	}
}

static inline void
mix_block(uint64_t *digest, const struct dx_block *block, size_t channels)
{
	require(block->count > 0 && block->count <= DX_BLOCK_SIZE);
	require((block->period_fs > 0) != (block->times != NULL));
	mix(digest, block->after_gap);
	for (size_t i = 0; i < block->count; i++) {
		require(i == 0 || dx_block_time(block, i) > dx_block_time(block, i - 1));
		mix(digest, (uint64_t)dx_block_time(block, i));
		for (size_t n = 0; n < channels; n++) {
			uint32_t bits;

			require(isfinite(block->volts[n][i]));
			memcpy(&bits, &block->volts[n][i], sizeof(bits));
			mix(digest, bits);
		}
	}
}

static inline void
mix_volts(uint64_t *digest, struct dx_reader *reader)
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
		mix_block(digest, &block, count);
		last = dx_block_time(&block, block.count - 1);
	}
}

static inline void
mix_census(uint64_t *digest, struct dx_reader *reader)
{
	if (!dx_census_begin(reader) || !dx_census_finish(reader))
		return;
	for (size_t i = 0; i < reader->channel_count; i++)
		mix(digest, reader->census->tallies[i].edges);
}

enum pass { LEVELS, VOLTS, CENSUS, PASS_COUNT };

static inline void
mix_pass(uint64_t *digest, struct dx_reader *reader, enum pass pass, size_t room)
{
	if (reader->format->read_events) {
		while (dx_reader_events(reader, &(struct dsirx_sink){ mix_event, digest }))
			continue;
	} else if (pass == VOLTS) {
		mix_volts(digest, reader);
	} else if (pass == CENSUS) {
		mix_census(digest, reader);
	} else if (watch_channels(digest, reader)) {
		mix_samples(digest, reader, room);
	}
}

/* 0 for gzip data that fails: when damage is noticed depends on how far ahead the reads were. */
static inline uint64_t
digest_of(const uint8_t *data, size_t size, const char *format, enum pass pass, size_t piece)
{
	struct dx_error error = { 0 };
	struct dx_reader *reader = dx_reader_open_source(
		dx_source_in_memory(data, size, piece, &error), format, &error);
	uint64_t digest = 1;

	require(reader || dx_failed(&error));
	if (reader) {
		mix_pass(&digest, reader, pass, piece);
		mix(&digest, (uint64_t)reader->now);
		mix(&digest, reader->remark_count);
		mix_line(&digest, reader->cut);
	}
	mix_line(&digest, error.message);
	dx_reader_close(reader);
	return dx_failed(&error) && size > 0 && data[0] == GZIP_ID1 ? 0 : digest;
}

static inline void
read_both_ways(const uint8_t *data, size_t size, const char *format, size_t piece)
{
	enum pass pass = (enum pass)(size % PASS_COUNT);

	require(digest_of(data, size, format, pass, SIZE_MAX) ==
		digest_of(data, size, format, pass, piece));
}

#endif
