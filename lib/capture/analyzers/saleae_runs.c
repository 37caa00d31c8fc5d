/* A digital member of a Saleae session: chunks, each with the lengths of its runs of one level. */
#include "capture/analyzers/changes.h"
#include "capture/analyzers/session.h"

enum { VERSION = 8, TYPE = 12, SAMPLE_RATE = 17, FIXED_SIZE = 41 };
enum { CHUNK_FIRST = 0, CHUNK_END = 8, CHUNK_LEVEL = 16, CHUNK_SIZE = 26, V1_CHUNK_SIZE = 48 };
enum { V1_INDEX_LEVEL = 16, V1_INDEX_SIZE = 20 };

#define TYPE_DIGITAL 100
#define LAST_VERSION 4
#define LONGEST_CODE 9

struct header {
	uint32_t version;
	double period;
	uint64_t first, end; /* A trimmed capture stores more than these samples. */
	uint64_t chunk_count;
};

struct runs {
	struct dx_changes changes;
	/* Version 1 gives a chunk's first level only after its runs, so this reads ahead. */
	struct dx_feed *scout;
	struct header header;
	struct dx_clock clock;
	bool in_chunk;
	uint64_t position, chunk_end, bytes_left;
	enum dx_level level;
};

static bool
fail_runs(struct dx_reader *reader)
{
	return dx_fail(reader->error, 0,
		       "a channel's data is damaged, or in a layout that is not known; export the "
		       "channels as binary or CSV");
}

static bool
take_u64(struct dx_feed *feed, uint64_t *value)
{
	const uint8_t *bytes = dx_feed_take(feed, 8);

	if (bytes)
		*value = dx_u64(dx_little_endian(bytes), 0);
	return bytes != NULL;
}

static bool
take_optional(struct dx_feed *feed, uint64_t *value)
{
	const uint8_t *flag = dx_feed_take(feed, 1);

	return flag && (*flag == 0 || (*flag == 1 && take_u64(feed, value)));
}

static bool
read_header(struct dx_reader *reader, struct dx_feed *feed, struct header *header)
{
	struct dx_bytes fixed = dx_little_endian(dx_feed_take(feed, FIXED_SIZE));

	*header = (struct header){ .end = UINT64_MAX };
	if (!fixed.at || !dx_has_magic(fixed.at, FIXED_SIZE, 0, "<SALEAE>") ||
	    dx_u32(fixed, TYPE) != TYPE_DIGITAL || !(dx_f64(fixed, SAMPLE_RATE) > 0))
		return fail_runs(reader);
	header->version = dx_u32(fixed, VERSION);
	header->period = DSIRX_SECOND / dx_f64(fixed, SAMPLE_RATE);
	if (header->version < 1 || header->version > LAST_VERSION)
		return dx_fail(
			reader->error, 0,
			"the channels are stored in version %u, and only 1 to %d can be read; "
			"export them as binary or CSV",
			(unsigned)header->version, LAST_VERSION);
	return (dx_is_period(header->period) && take_optional(feed, &header->first) &&
		take_optional(feed, &header->end) && take_u64(feed, &header->chunk_count)) ||
	       fail_runs(reader);
}

/* Step over the index that follows the runs of version 1. Its first entry has the first level. */
static bool
pass_index(struct dx_feed *feed, enum dx_level *level)
{
	const uint8_t *entry;
	uint64_t count;

	if (!take_u64(feed, &count) || count == 0 || count > UINT32_MAX)
		return false;
	entry = dx_feed_take(feed, V1_INDEX_SIZE);
	if (entry)
		*level = entry[V1_INDEX_LEVEL] ? DX_HIGH : DX_LOW;
	return entry && dx_feed_skip(feed, (count - 1) * V1_INDEX_SIZE);
}

static bool
enter_chunk(struct runs *runs)
{
	struct dx_feed *feed = runs->changes.feed;
	size_t size = runs->scout ? V1_CHUNK_SIZE : CHUNK_SIZE;
	struct dx_bytes chunk;

	if (runs->in_chunk &&
	    (runs->position != runs->chunk_end || (runs->scout && !pass_index(feed, &runs->level))))
		return false;
	chunk = dx_little_endian(dx_feed_take(feed, size));
	if (!chunk.at || (runs->in_chunk && dx_u64(chunk, CHUNK_FIRST) != runs->chunk_end))
		return false;
	runs->in_chunk = true;
	runs->header.chunk_count--;
	runs->position = dx_u64(chunk, CHUNK_FIRST);
	runs->chunk_end = dx_u64(chunk, CHUNK_END);
	runs->bytes_left = dx_u64(chunk, size - 8);
	runs->level = dx_u16(chunk, CHUNK_LEVEL) ? DX_HIGH : DX_LOW;
	if (runs->position > runs->chunk_end || runs->chunk_end > INT64_MAX ||
	    !dx_is_time(dx_clock_exact(runs->clock, runs->chunk_end)))
		return false;
	runs->changes.track.end =
		dx_clock_time(runs->clock, DX_MIN(runs->chunk_end, runs->header.end));
	return !runs->scout ||
	       (dx_feed_skip(runs->scout, size) && dx_feed_skip(runs->scout, runs->bytes_left) &&
		pass_index(runs->scout, &runs->level));
}

/* The length less one: six bits in the first byte, seven in each other, under a bit for "more". */
static bool
take_run(struct runs *runs, uint64_t *length)
{
	unsigned more = 0x40;

	*length = 0;
	for (unsigned i = 0; i < LONGEST_CODE && runs->bytes_left > 0; i++, more = 0x80) {
		const uint8_t *byte = dx_feed_take(runs->changes.feed, 1);

		if (!byte)
			break;
		runs->bytes_left--;
		*length = *length << 7 | (*byte & (more - 1));
		if (!(*byte & more))
			return ++*length <= runs->chunk_end - runs->position;
	}
	return false;
}

static bool
next_change(struct dx_changes *changes, dsirx_time *t, enum dx_level *level)
{
	struct runs *runs = (struct runs *)changes;
	uint64_t start, length;

	do {
		while (runs->bytes_left == 0 && runs->header.chunk_count > 0) {
			if (!enter_chunk(runs))
				return fail_runs(changes->reader);
		}
		if (runs->position >= runs->header.end ||
		    (runs->bytes_left == 0 && runs->position == runs->chunk_end))
			return false;
		if (!take_run(runs, &length))
			return fail_runs(changes->reader);
		start = DX_MAX(runs->position, runs->header.first);
		*level = runs->level;
		runs->level ^= DX_HIGH;
		runs->position += length;
	} while (start >= runs->position);
	*t = dx_clock_time(runs->clock, start);
	return true;
}

static void
release(struct dx_track *track)
{
	struct runs *runs = (struct runs *)track;

	dx_feed_close(runs->changes.feed);
	dx_feed_close(runs->scout);
}

static struct dx_track *
open_runs(struct dx_reader *reader, const struct dx_part *part, const struct dx_pick *picks,
	  size_t count)
{
	struct runs *runs = dx_changes_new(sizeof(*runs), reader, dx_archive_feed(reader, part->id),
					   next_change);

	(void)picks;
	(void)count;
	if (!runs)
		return NULL;
	runs->changes.track.release = release;
	runs->clock = part->first.clock;
	if (read_header(reader, runs->changes.feed, &runs->header) && runs->header.version == 1)
		runs->scout = dx_archive_feed(reader, part->id);
	if (runs->scout)
		read_header(reader, runs->scout, &runs->header);
	return &runs->changes.track;
}

bool
dx_saleae_add_runs(struct dx_reader *reader, uint64_t member, double origin)
{
	struct dx_feed *feed = dx_archive_feed(reader, member);
	struct header header;
	bool ok = feed && read_header(reader, feed, &header);

	dx_feed_close(feed);
	if (!ok || !dx_is_time(origin))
		return fail_runs(reader);
	dx_reader_set_period(reader, header.period);
	return dx_part_add(reader, &(struct dx_part){ .open = open_runs,
						      .id = member,
						      .first.clock = { -origin, header.period } });
}
