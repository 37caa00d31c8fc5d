/*
 * One interface to every file format. A reader gives logic levels, which go on to the lane
 * decoder, or volts, or events, which go straight to the packet parser.
 */
#ifndef DX_CAPTURE_READER_H
#define DX_CAPTURE_READER_H

#include <dsirx/event.h>

#include "capture/budget.h"

enum dx_channel_kind { DX_LOGIC, DX_ANALOG };

struct dx_channel {
	/* Valid UTF-8 without control characters. With its scopes, without a vector's range. */
	char *name;
	/* Where the name proper begins, after the scopes and their last dot. */
	size_t leaf;
	enum dx_channel_kind kind;
	unsigned width;
	/* Set if the file gives a range: "[3:0]", "[0:3]", or "[2]" for one bit of a split bus. */
	bool indexed;
	/* The file has the channel, but not in a form that can be read. */
	bool is_opaque;
	int left, right;
	/* The first channel that carries the same signal; its own index unless it is an alias. */
	size_t signal;
};

/* One bit of a logic channel; bit 0 is the rightmost. */
struct dx_tap {
	size_t channel;
	unsigned bit;
};

#define DX_MAX_TAPS 64

/*
 * The levels from time t on; bit n is tap n.
 * As (one, other), 0 is (0, 0), 1 is (1, 0), z is (0, 1) and x is (1, 1).
 */
struct dx_sample {
	dsirx_time t;
	uint64_t one, other;
};

#define DX_MAX_ANALOG 10
#define DX_BLOCK_SIZE ((size_t)4096)

/* A stretch of the watched analog channels. Its arrays last until the next read. */
struct dx_block {
	size_t count; /* From 1 to DX_BLOCK_SIZE. */
	/* volts[n][i] is sample i of the nth watched channel, and is finite. */
	const float *volts[DX_MAX_ANALOG];
	/* The time of the first sample, which is later than all of the block before. */
	dsirx_time t;
	/* 0 if the spacing is uneven; then, and only then, there are times, which rise. */
	int64_t period_fs;
	const dsirx_time *times;
	/* Each value holds until the next sample, as a simulator's does: do not interpolate. */
	bool is_stepped;
	/* Samples are missing between the block before and this one. */
	bool after_gap;
};

static inline dsirx_time
dx_block_time(const struct dx_block *block, size_t index)
{
	int64_t i = (int64_t)index;

	if (block->times)
		return block->times[index];
	return block->t + i * (block->period_fs / 1000) +
	       (i * (block->period_fs % 1000) + 500) / 1000;
}

#define DX_MAX_REMARKS 4

struct dx_census;
struct dx_name_block;
struct dx_parts;
struct dx_reader;
struct dx_source;
struct dx_stream;

struct dx_format {
	const char *name;  /* As --input takes it: "vcd". */
	const char *title; /* For people: "VCD". */
	/* It gets UTF-8 without a byte-order mark; other formats get the bytes. */
	bool is_text;
	/* It reads in any order, so a pipe is saved first. It can be watched repeatedly. */
	bool seeks;
	/* whole: the file has nothing beyond these bytes. */
	bool (*recognise)(const uint8_t *head, size_t size, bool whole);
	/* Read the header and fill in the reader. close() is called even if this fails. */
	bool (*open)(struct dx_reader *reader);
	void (*close)(struct dx_reader *reader);

	/* Formats that hold levels have these two; see dx_reader_watch() and the others below. */
	bool (*watch)(struct dx_reader *reader, const struct dx_tap *taps, size_t count);
	size_t (*read_samples)(struct dx_reader *reader, struct dx_sample *samples, size_t room);
	/* Those that hold volts have these two as well. */
	bool (*watch_analog)(struct dx_reader *reader, const struct dx_tap *taps, size_t count);
	bool (*read_block)(struct dx_reader *reader, struct dx_block *block);
	/* In place of dx_census_finish(); may be NULL. */
	bool (*finish_census)(struct dx_reader *reader);
	/* Formats that hold bytes have this one. */
	bool (*read_events)(struct dx_reader *reader, const struct dsirx_sink *sink);
};

struct dx_reader {
	const struct dx_format *format;
	struct dx_stream *stream;
	struct dx_error *error;
	void *state;		  /* The format's own. */
	const char *title;	  /* The format's, or a more exact one: "Rigol CSV". */
	struct dx_census *census; /* NULL unless one was begun. */

	struct dx_channel *channels;
	size_t channel_count;
	/* The sample period, or a simulator's tick. 0 if the file does not say. */
	dsirx_time resolution;
	/* The period of evenly spaced samples; otherwise 0. */
	int64_t period_fs;
	/* When the capture begins; DSIRX_NO_TIME until known, at the first read at the latest. */
	dsirx_time start;
	/* When it ends, if the header says so; else DSIRX_NO_TIME. */
	dsirx_time end;
	/* More than 1 if a scope took segments. It may grow until all has been read. */
	uint64_t segment_count;
	dsirx_time segment_length;
	/* The latest time read, also where no tap changed: at the end, the end of the capture. */
	dsirx_time now;
	/* The line that the events being emitted come from; 0 if the format has no lines. */
	uint64_t line;
	/* If not empty: how the file ended early. Everything before that has been delivered. */
	char cut[160];
	/* What had to be assumed, for the user to see. Both opening and reading add to them. */
	char remarks[DX_MAX_REMARKS][200];
	size_t remark_count;

	void (*on_other_file)(const char *path); /* See dx_reader_tell_files(). */
	/* Someone waits for the answer to each line, so the format must not look ahead. */
	bool live;
	size_t watched_analog;
	size_t channel_room;
	struct dx_name_block *names;
	struct dx_parts *parts;
};

/*
 * Open a file, or standard input for "-". format is a dx_format.name, or NULL to go by the content.
 * Returns NULL with the error set. Later failures also go to error, which must outlive the reader.
 */
struct dx_reader *
dx_reader_open(const char *path, const char *format, struct dx_error *error);

/* The same with a budget, which may be NULL and must outlive the reader. */
struct dx_reader *
dx_reader_open_within(const char *path, const char *format, struct dx_budget *budget,
		      struct dx_error *error);

/* The same for any source, which the reader takes over, also on failure. source may be NULL. */
struct dx_reader *
dx_reader_open_source(struct dx_source *source, const char *format, struct dx_error *error);

/*
 * Open hex text for a dialogue: dx_reader_events() returns as soon as one line has arrived. Time
 * starts at the first WAIT, and empty input is no error.
 */
struct dx_reader *
dx_reader_open_live(const char *path, struct dx_error *error);

/* reader may be NULL. */
void
dx_reader_close(struct dx_reader *reader);

/*
 * Choose the taps that samples hold, once, before the first read. No signal's bit is given twice.
 */
bool
dx_reader_watch(struct dx_reader *reader, const struct dx_tap *taps, size_t count);

/*
 * The next samples: first the initial levels, then one for each time at which a tap changes, in
 * rising order. Returns 0 at the end, or after a failure; the samples before a failure are
 * delivered.
 */
size_t
dx_reader_samples(struct dx_reader *reader, struct dx_sample *samples, size_t room);

/* Instead of taps, choose 1 to DX_MAX_ANALOG different analog signals, once. */
bool
dx_reader_watch_analog(struct dx_reader *reader, const size_t *channels, size_t count);

/* The next block. Returns false at the end, or after a failure; what came before is delivered. */
bool
dx_reader_block(struct dx_reader *reader, struct dx_block *block);

/* Whether any channel is of that kind. */
bool
dx_reader_has(const struct dx_reader *reader, enum dx_channel_kind kind);

/* Emit the events of the next piece of the file. Returns false at the end, or after a failure. */
bool
dx_reader_events(struct dx_reader *reader, const struct dsirx_sink *sink);

/* May be NULL. */
struct dx_budget *
dx_reader_budget(const struct dx_reader *reader);

/* How much of the file has been read, from 0 to 1; negative if its size is unknown. */
double
dx_reader_progress(const struct dx_reader *reader);

/* What the file is: "VCD, gzipped". */
void
dx_reader_describe(const struct dx_reader *reader, struct dx_text *text);

#endif
