#include "capture/reader.h"

#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "capture/format.h"
#include "capture/formats.h"
#include "capture/tally.h"
#include "system/system.h"

struct dx_reader *
dx_reader_new(struct dx_error *error)
{
	struct dx_reader *reader = dx_allocate(sizeof(*reader), error);

	if (reader) {
		reader->error = error;
		reader->start = reader->end = DSIRX_NO_TIME;
	}
	return reader;
}

static struct dx_reader *
open_reader(struct dx_source *source, const char *format, bool live, struct dx_error *error)
{
	struct dx_stream *stream = source ? dx_stream_open(source, error) : NULL;
	struct dx_reader *reader;

	if (!stream)
		return NULL;
	reader = dx_reader_new(error);
	if (!reader) {
		dx_stream_close(stream);
		return NULL;
	}
	reader->stream = stream;
	reader->live = live;
	if (!dx_format_open(reader, format)) {
		dx_reader_close(reader);
		return NULL;
	}
	return reader;
}

static struct dx_source *
open_path(const char *path, struct dx_error *error)
{
	if (!error->file)
		error->file = dx_path_is_stdin(path) ? "standard input" : path;
	return dx_source_open(path, error);
}

struct dx_reader *
dx_reader_open(const char *path, const char *format, struct dx_error *error)
{
	return dx_reader_open_within(path, format, NULL, error);
}

struct dx_reader *
dx_reader_open_within(const char *path, const char *format, struct dx_budget *budget,
		      struct dx_error *error)
{
	struct dx_source *source = open_path(path, error);

	if (source)
		dx_source_set_budget(source, budget);
	return open_reader(source, format, false, error);
}

struct dx_reader *
dx_reader_open_source(struct dx_source *source, const char *format, struct dx_error *error)
{
	return open_reader(source, format, false, error);
}

struct dx_reader *
dx_reader_open_live(const char *path, struct dx_error *error)
{
	return open_reader(open_path(path, error), dx_hex_format.name, true, error);
}

void
dx_reader_close(struct dx_reader *reader)
{
	if (!reader)
		return;
	if (reader->format)
		reader->format->close(reader);
	free(reader->census);
	dx_channels_free(reader);
	dx_stream_close(reader->stream);
	free(reader);
}

static bool
can_tap(const struct dx_reader *reader, struct dx_tap tap)
{
	return tap.channel < reader->channel_count &&
	       reader->channels[tap.channel].kind == DX_LOGIC &&
	       tap.bit < reader->channels[tap.channel].width;
}

bool
dx_reader_watch(struct dx_reader *reader, const struct dx_tap *taps, size_t count)
{
	if (!reader->format->watch)
		return dx_fail(reader->error, 0, "%s has no channels", reader->format->title);
	if (count > DX_MAX_TAPS)
		return dx_fail(reader->error, 0, "at most %d wires can be read at once",
			       DX_MAX_TAPS);
	for (size_t i = 0; i < count; i++) {
		if (!can_tap(reader, taps[i]))
			return dx_fail(reader->error, 0, "channel %zu has no logic bit %u",
				       taps[i].channel, taps[i].bit);
	}
	if (reader->census)
		dx_census_watch(reader, taps, count);
	return reader->format->watch(reader, taps, count);
}

bool
dx_reader_watch_analog(struct dx_reader *reader, const size_t *channels, size_t count)
{
	struct dx_tap taps[DX_MAX_ANALOG];

	if (count == 0 || count > DX_MAX_ANALOG)
		return dx_fail(reader->error, 0, "1 to %d analog channels can be read at once",
			       DX_MAX_ANALOG);
	for (size_t i = 0; i < count; i++) {
		if (channels[i] >= reader->channel_count ||
		    reader->channels[channels[i]].kind != DX_ANALOG)
			return dx_fail(reader->error, 0, "channel %zu is not analog", channels[i]);
		taps[i] = (struct dx_tap){ channels[i], 0 };
	}
	if (reader->census)
		dx_census_watch(reader, taps, count);
	reader->watched_analog = count;
	return reader->format->watch_analog(reader, taps, count);
}

bool
dx_reader_has(const struct dx_reader *reader, enum dx_channel_kind kind)
{
	for (size_t i = 0; i < reader->channel_count; i++) {
		if (reader->channels[i].kind == kind)
			return true;
	}
	return false;
}

struct dx_budget *
dx_reader_budget(const struct dx_reader *reader)
{
	return dx_source_budget(reader->stream->source);
}

static void
end_read(struct dx_reader *reader, uint64_t cost)
{
	dx_budget_spend(dx_reader_budget(reader), cost);
	/* A cut in the gzip data is the cause of whatever cut the format has seen. */
	if (dx_source_cut(reader->stream->source)) {
		struct dx_text text = dx_text_in(reader->cut, sizeof(reader->cut));

		dx_text_add(&text, "the gzip data ends early");
	}
}

size_t
dx_reader_samples(struct dx_reader *reader, struct dx_sample *samples, size_t room)
{
	size_t count;

	if (!reader->format->read_samples || room == 0)
		return 0;
	count = reader->format->read_samples(reader, samples, room);
	end_read(reader, count * DX_COST_SAMPLE);
	if (count > 0 && reader->start == DSIRX_NO_TIME)
		reader->start = samples[0].t;
	if (reader->census)
		dx_census_samples(reader->census, samples, count);
	return count;
}

bool
dx_reader_block(struct dx_reader *reader, struct dx_block *block)
{
	bool more;

	*block = (struct dx_block){ 0 };
	more = reader->format->read_block && reader->format->read_block(reader, block);
	end_read(reader, block->count * reader->watched_analog * DX_COST_SAMPLE);
	if (more && reader->start == DSIRX_NO_TIME)
		reader->start = block->t;
	if (more && reader->census)
		dx_census_block(reader->census, block);
	return more;
}

bool
dx_reader_events(struct dx_reader *reader, const struct dsirx_sink *sink)
{
	bool more = reader->format->read_events && reader->format->read_events(reader, sink);

	end_read(reader, DX_COST_LINE);
	return more;
}

double
dx_reader_progress(const struct dx_reader *reader)
{
	double length = (double)reader->end - (double)reader->start;

	/* Where channels are stored apart, only some of the file is read. */
	if (reader->end != DSIRX_NO_TIME && length > 0)
		return DX_MAX(0, DX_MIN(((double)reader->now - (double)reader->start) / length, 1));
	return dx_source_progress(reader->stream->source);
}

void
dx_reader_describe(const struct dx_reader *reader, struct dx_text *text)
{
	dx_text_add(text, "%s", reader->title);
	if (reader->stream->encoding != DX_BYTES)
		dx_text_add(text, ", UTF-16");
	if (dx_source_gzipped(reader->stream->source))
		dx_text_add(text, ", gzipped");
}

void
dx_reader_set_period(struct dx_reader *reader, double period)
{
	/* Rounded up, but not for the last bits of a period that was stored as a float. */
	reader->resolution = (dsirx_time)period + 1;
	if (dx_distance(period, (double)dx_nearest(period)) < period * 1e-7)
		reader->resolution = dx_nearest(period);
	reader->period_fs = dx_nearest(period * 1000);
}

void
dx_reader_remark(struct dx_reader *reader, const char *format, ...)
{
	char remark[sizeof(reader->remarks[0])];
	struct dx_text text = dx_text_in(remark, sizeof(remark));
	va_list arguments;

	va_start(arguments, format);
	dx_text_addv(&text, format, arguments);
	va_end(arguments);
	for (size_t i = 0; i < reader->remark_count; i++) {
		if (strcmp(reader->remarks[i], remark) == 0)
			return;
	}
	if (reader->remark_count < DX_MAX_REMARKS)
		memcpy(reader->remarks[reader->remark_count++], remark, text.length + 1);
}

void
dx_reader_cut(struct dx_reader *reader, uint64_t line, const char *inside)
{
	struct dx_text text = dx_text_in(reader->cut, sizeof(reader->cut));

	dx_text_add(&text, "the file ends in the middle of %s, on line %llu", inside,
		    (unsigned long long)line);
}
