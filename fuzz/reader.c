/*
 * Every file reader. The first byte picks the format and the size of a read, and the rest is the
 * file. How the file arrives must not change what is read from it.
 */
#include <stdlib.h>
#include <string.h>

#include "capture/reader.h"
#include "capture/source.h"

#define GZIP_ID1 0x1F

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void
require(bool condition)
{
	if (!condition)
		abort();
}

static void
mix(uint64_t *digest, uint64_t value)
{
	*digest = (*digest ^ value) * UINT64_C(0x100000001B3);
}

static void
mix_line(uint64_t *digest, const char *text)
{
	for (; *text != '\0'; text++) {
		require((unsigned char)*text >= ' ');
		mix(digest, (unsigned char)*text);
	}
}

/* Where one block of data ends and the next begins is left out. */
static void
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

static void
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
	require(dx_reader_watch(reader, taps, count));
}

static void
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

/* 0 for gzip data that fails: when damage is noticed depends on how far ahead the reads were. */
static uint64_t
digest_of(const uint8_t *data, size_t size, const char *format, size_t piece)
{
	struct dx_error error = { 0 };
	struct dx_reader *reader = dx_reader_open_source(
		dx_source_in_memory(data, size, piece, &error), format, &error);
	uint64_t digest = 1;

	require(reader || dx_failed(&error));
	if (reader && reader->format->watch) {
		watch_channels(&digest, reader);
		mix_samples(&digest, reader, piece);
	}
	while (reader && dx_reader_events(reader, &(struct dsirx_sink){ mix_event, &digest }))
		continue;
	if (reader) {
		mix(&digest, (uint64_t)reader->now);
		mix(&digest, reader->remark_count);
		mix_line(&digest, reader->cut);
	}
	mix_line(&digest, error.message);
	dx_reader_close(reader);
	return dx_failed(&error) && size > 0 && data[0] == GZIP_ID1 ? 0 : digest;
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const char *const formats[] = { NULL, "vcd", "csv", "hex", "raw" };
	const char *format;
	size_t piece;

	if (size == 0)
		return 0;
	format = formats[data[0] % DX_COUNT(formats)];
	piece = 1 + data[0] / DX_COUNT(formats);
	require(digest_of(data + 1, size - 1, format, SIZE_MAX) ==
		digest_of(data + 1, size - 1, format, piece));
	return 0;
}
