/*
 * Formats that store their channels apart. Such a format only reads its header and lists the parts,
 * each with one or more channels. Those that are watched become tracks, which are merged by time.
 */
#ifndef DX_CAPTURE_PARTS_PARTS_H
#define DX_CAPTURE_PARTS_PARTS_H

#include "base/clock.h"
#include "capture/format.h"
#include "capture/parts/bytes.h"
#include "capture/parts/feed.h"
#include "capture/parts/track.h"

#define DX_MAX_PART_CHANNELS 512

enum dx_coding {
	DX_BITS,  /* One logic channel, eight samples to a byte, the earliest in bit 0. */
	DX_WORDS, /* Logic channels in the bits of little-endian words. */
	DX_SIGNED,
	DX_UNSIGNED,
	DX_FLOAT,
};

/* Samples that follow one another without a gap. */
struct dx_segment {
	uint64_t index;
	uint64_t offset; /* In the file, unless the part has a feed of its own. */
	uint64_t count;
	struct dx_clock clock;
	/* For a format that must search for the next segment: from where, and how far. */
	uint64_t next_record, records_left;
};

struct dx_part {
	/* Returns NULL with the error set. */
	struct dx_track *(*open)(struct dx_reader *reader, const struct dx_part *part,
				 const struct dx_pick *picks, size_t count);
	/* What the format knows the part by. */
	uint64_t id;

	/* The rest describes an array of samples; see array.h. */
	enum dx_coding coding;
	unsigned size; /* The bytes of a sample, or of eight for DX_BITS. */
	unsigned skip; /* The bytes of a word, or the bits of the first byte, that are not ours. */
	bool big_endian;
	double gain, bias; /* volts = gain x number + bias */
	struct dx_segment first;
	/* Turns a segment into the next; false after the last or on failure. May be NULL. */
	bool (*next_segment)(struct dx_reader *reader, const struct dx_part *part,
			     struct dx_segment *segment);
	/* NULL if the samples lie in the file as they are. */
	struct dx_feed *(*open_feed)(struct dx_reader *reader, const struct dx_part *part);
};

bool
dx_part_add(struct dx_reader *reader, const struct dx_part *part);

/* Add a channel to the last part. An empty name stands for that of the file. */
bool
dx_part_add_channel(struct dx_reader *reader, enum dx_channel_kind kind, struct dx_span name,
		    unsigned bit);

/* "out/d0p.trc.gz" gives "d0p". */
struct dx_span
dx_file_stem(const char *path);

/* The functions of struct dx_format. */
bool
dx_parts_watch(struct dx_reader *reader, const struct dx_tap *taps, size_t count);

size_t
dx_parts_read_samples(struct dx_reader *reader, struct dx_sample *samples, size_t room);

bool
dx_parts_read_block(struct dx_reader *reader, struct dx_block *block);

void
dx_parts_close(struct dx_reader *reader);

#define DX_READ_BY_PARTS \
	.watch = dx_parts_watch, .read_samples = dx_parts_read_samples, \
	.watch_analog = dx_parts_watch

#define DX_FORMAT_OF_PARTS \
	DX_READ_BY_PARTS, .read_block = dx_parts_read_block, .close = dx_parts_close, .seeks = true

#endif
