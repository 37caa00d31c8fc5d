/* Reads an input to its end and writes down what came, so that a test compares two strings. */
#ifndef TESTS_CAPTURE_TRANSCRIPT_H
#define TESTS_CAPTURE_TRANSCRIPT_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "capture/reader.h"
#include "capture/source.h"
#include "support/suite.h"

#define assert_contains(text, part) \
	ck_assert_msg(strstr(text, part) != NULL, "\"%.900s\" lacks \"%s\"", text, part)

/* Bytes that grow: print to file, and flush it before looking at them. */
struct buffer {
	FILE *file;
	char *chars;
	size_t size;
};

static inline void
buffer_open(struct buffer *buffer)
{
	buffer->file = open_memstream(&buffer->chars, &buffer->size);
	ck_assert_ptr_nonnull(buffer->file);
}

static inline void
buffer_close(struct buffer *buffer)
{
	fclose(buffer->file);
	free(buffer->chars);
}

static inline void
repeat(FILE *file, const char *text, size_t count)
{
	while (count-- > 0)
		fputs(text, file);
	fflush(file);
}

/* Append one gzip member. At level 0 the bytes are stored, from the member's offset 15 on. */
static inline void
add_gzip(FILE *file, const void *bytes, size_t size, int level)
{
	z_stream zlib = { .next_in = (Bytef *)bytes, .avail_in = (uInt)size };
	int status = deflateInit2(&zlib, level, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY);

	while (status == Z_OK) {
		Bytef out[4096];

		zlib.next_out = out;
		zlib.avail_out = sizeof(out);
		status = deflate(&zlib, Z_FINISH);
		fwrite(out, 1, sizeof(out) - zlib.avail_out, file);
	}
	deflateEnd(&zlib);
	fflush(file);
	ck_assert_int_eq(status, Z_STREAM_END);
}

#define GZIP_STORED_OFFSET 15

static inline struct dx_reader *
open_bytes(const void *bytes, size_t size, size_t piece, const char *format, struct dx_error *error)
{
	*error = (struct dx_error){ .file = "in" };
	return dx_reader_open_source(dx_source_in_memory(bytes, size, piece, error), format, error);
}

static inline struct dx_reader *
open_text(const char *text, struct dx_error *error)
{
	struct dx_reader *reader = open_bytes(text, strlen(text), SIZE_MAX, NULL, error);

	ck_assert_msg(reader != NULL, "%s", error->message);
	return reader;
}

/* "0:1x 50:10 ": the time in ps, then every bit of every signal from left to right. */
static inline void
write_samples(FILE *out, struct dx_reader *reader, size_t room)
{
	struct dx_tap taps[DX_MAX_TAPS] = { 0 };
	struct dx_sample samples[64];
	size_t tap_count = 0, count;

	for (size_t i = 0; i < reader->channel_count; i++) {
		const struct dx_channel *channel = &reader->channels[i];

		if (channel->signal != i || channel->kind != DX_LOGIC)
			continue;
		for (unsigned bit = channel->width; bit > 0 && tap_count < DX_MAX_TAPS; bit--)
			taps[tap_count++] = (struct dx_tap){ i, bit - 1 };
	}
	ck_assert(dx_reader_watch(reader, taps, tap_count));
	while ((count = dx_reader_samples(reader, samples, DX_MIN(room, DX_COUNT(samples)))) > 0) {
		for (const struct dx_sample *sample = samples; sample < samples + count; sample++) {
			fprintf(out, "%lld:", (long long)sample->t);
			for (size_t n = 0; n < tap_count; n++)
				fputc("01zx"[(sample->one >> n & 1) + 2 * (sample->other >> n & 1)],
				      out);
			fputc(' ', out);
		}
	}
}

/*
 * "100+2.5:1.2/0 1.1/0 ": the time of the first sample and the period in ps, then each sample's
 * volts. Uneven samples each have their time: "100:1.2/0 ". A gap is "| ".
 */
static inline void
write_block(FILE *out, const struct dx_block *block, size_t channels)
{
	fputs(block->after_gap ? "| " : "", out);
	if (!block->times)
		fprintf(out, "%lld+%.12g:", (long long)block->t, (double)block->period_fs / 1000);
	for (size_t i = 0; i < block->count; i++) {
		if (block->times)
			fprintf(out, "%lld:", (long long)block->times[i]);
		for (size_t n = 0; n < channels; n++)
			fprintf(out, "%.5g%c", block->volts[n][i], n + 1 < channels ? '/' : ' ');
	}
}

/* Returns how many there are. */
static inline size_t
watch_analog_channels(struct dx_reader *reader)
{
	size_t channels[DX_MAX_ANALOG] = { 0 }, count = 0;

	for (size_t i = 0; i < reader->channel_count && count < DX_MAX_ANALOG; i++) {
		if (reader->channels[i].kind == DX_ANALOG)
			channels[count++] = i;
	}
	return dx_reader_watch_analog(reader, channels, count) ? count : 0;
}

static inline void
write_blocks(FILE *out, struct dx_reader *reader)
{
	size_t count = watch_analog_channels(reader);
	struct dx_block block;

	while (count > 0 && dx_reader_block(reader, &block))
		write_block(out, &block, count);
}

/* "host-LP(0511)@0 panel-trigger-84 ": a time is given if there is one. */
static inline void
write_event(void *file, const struct dsirx_event *event)
{
	const char *side = event->dir == DSIRX_HOST ? "host" : "panel";

	if (event->type == DSIRX_EVENT_START) {
		fprintf(file, "%s-%s%s(", side, event->mode == DSIRX_HS ? "HS" : "LP",
			event->start.endless ? "-endless" : "");
		return;
	}
	if (event->type == DSIRX_EVENT_DATA) {
		for (size_t i = 0; i < event->data.size[0]; i++)
			fprintf(file, "%02X", event->data.bytes[0][i]);
		return;
	}
	if (event->type == DSIRX_EVENT_END)
		fputs(event->end.cut ? "...)" : ")", file);
	else if (event->type == DSIRX_EVENT_TRIGGER)
		fprintf(file, "%s-trigger-%02X", side, (unsigned)event->trigger);
	else if (event->type == DSIRX_EVENT_TURNAROUND)
		fprintf(file, "%s-turnaround", side);
	else if (event->type == DSIRX_EVENT_ULPS)
		fprintf(file, "ulps-%s-%d", event->on ? "on" : "off", event->lane);
	else
		fprintf(file, "event-%d", (int)event->type);
	if (event->t != DSIRX_NO_TIME)
		fprintf(file, "@%lld", (long long)event->t);
	fputc(' ', file);
}

/*
 * The samples, or else the volts or the events, then any "[cut: ...]", "[remark: ...]" and
 * "[error: ...]". Closes the reader, which may be NULL.
 */
static inline char *
transcribe_reader(struct dx_reader *reader, const struct dx_error *error, size_t room)
{
	struct buffer out;

	buffer_open(&out);
	if (reader && dx_reader_has(reader, DX_LOGIC))
		write_samples(out.file, reader, room);
	else if (reader && dx_reader_has(reader, DX_ANALOG))
		write_blocks(out.file, reader);
	while (reader && dx_reader_events(reader, &(struct dsirx_sink){ write_event, out.file }))
		continue;
	if (reader && reader->cut[0] != '\0')
		fprintf(out.file, "[cut: %s]", reader->cut);
	for (size_t i = 0; reader && i < reader->remark_count; i++)
		fprintf(out.file, "[remark: %s]", reader->remarks[i]);
	if (dx_failed(error))
		fprintf(out.file, "[error: %s]", error->message);
	dx_reader_close(reader);
	fclose(out.file);
	return out.chars;
}

static inline char *
transcribe(const void *bytes, size_t size, size_t piece, const char *format)
{
	struct dx_error error;

	return transcribe_reader(open_bytes(bytes, size, piece, format, &error), &error, piece);
}

/* In expected, "*" stands for all the rest. Frees got. */
static inline void
assert_transcript(char *got, const char *expected)
{
	size_t length = strcspn(expected, "*");
	bool same = strncmp(got, expected, length + (expected[length] == '\0')) == 0;

	ck_assert_msg(same, "expected \"%.600s\", got \"%.600s\"", expected, got);
	free(got);
}

static inline void
assert_bytes_give(const void *bytes, size_t size, const char *format, const char *expected)
{
	assert_transcript(transcribe(bytes, size, SIZE_MAX, format), expected);
}

/* "CH1|CH2" */
static inline void
assert_names(const struct dx_reader *reader, const char *expected)
{
	char names[512];
	struct dx_text text = dx_text_in(names, sizeof(names));

	ck_assert_ptr_nonnull(reader);
	for (size_t i = 0; i < reader->channel_count; i++)
		dx_text_add(&text, "%s%s", i > 0 ? "|" : "", reader->channels[i].name);
	ck_assert_str_eq(names, expected);
}

struct example {
	const char *input, *expected;
};

/* The input must be recognised, and must give the same when it arrives byte by byte. */
static inline void
assert_example(struct example example, const char *format)
{
	size_t size = strlen(example.input);
	char *whole = transcribe(example.input, size, SIZE_MAX, NULL);
	char *trickled = transcribe(example.input, size, 1, format);

	assert_bytes_give(example.input, size, NULL, example.expected);
	ck_assert_str_eq(whole, trickled);
	free(whole);
	free(trickled);
}

/* An input whose middle is repeated count times. */
struct long_example {
	const char *before, *repeated;
	size_t count;
	const char *after, *expected;
};

static inline void
assert_long_example(struct long_example example, const char *format)
{
	struct buffer in;

	buffer_open(&in);
	fputs(example.before, in.file);
	repeat(in.file, example.repeated, example.count);
	repeat(in.file, example.after, 1);
	assert_bytes_give(in.chars, in.size, format, example.expected);
	buffer_close(&in);
}

#endif
