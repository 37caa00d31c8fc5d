/*
 * The binary export of Saleae Logic 2: one channel in each file. Version 0 has one stretch of edge
 * times or volts; version 1 has several, with data missing between them.
 */
#include "capture/analyzers/changes.h"
#include "capture/parts/array.h"

enum { VERSION = 8, TYPE = 12, STRETCH_COUNT = 16 };
enum { TYPE_DIGITAL, TYPE_ANALOG, TYPE_SESSION_MEMBER = 100 };

/* By version. The count of edges or samples is the last field of a stretch's header. */
static const struct layout {
	size_t first;
	size_t digital_size, digital_begin;
	size_t analog_size;
} layouts[] = { { 16, 28, 4, 32 }, { 24, 36, 12, 40 } };

#define LARGEST_HEADER 40

static bool
recognise(const uint8_t *head, size_t size, bool whole)
{
	(void)whole;
	return dx_has_magic(head, size, 0, "<SALEAE>");
}

/* The head of the file stays in the stream. */
static struct dx_bytes
header_of(const struct dx_reader *reader)
{
	return dx_little_endian(reader->stream->at);
}

static const struct layout *
layout_of(const struct dx_reader *reader)
{
	return &layouts[dx_u32(header_of(reader), VERSION)];
}

static uint64_t
stretch_count(const struct dx_reader *reader)
{
	return layout_of(reader) == layouts ? 1 : dx_u64(header_of(reader), STRETCH_COUNT);
}

static bool
time_at(struct dx_reader *reader, const uint8_t *at, dsirx_time *t)
{
	double ps = dx_f64_time(dx_little_endian(at), 0);

	if (!dx_is_time(ps))
		return dx_fail_damaged(reader, "a time is out of range");
	*t = dx_nearest(ps);
	return true;
}

struct digital {
	struct dx_changes changes;
	uint64_t stretches_left, edges_left;
	bool in_stretch;
	enum dx_level level;
};

static bool
enter_stretch(struct digital *digital, dsirx_time *t)
{
	struct dx_changes *changes = &digital->changes;
	const struct layout *layout = layout_of(changes->reader);
	const uint8_t *header = dx_feed_take(changes->feed, layout->digital_size);

	if (!header)
		return false;
	digital->level = dx_u32(dx_little_endian(header), 0) ? DX_HIGH : DX_LOW;
	digital->edges_left = dx_u64(dx_little_endian(header), layout->digital_size - 8);
	digital->stretches_left--;
	digital->in_stretch = true;
	return time_at(changes->reader, header + layout->digital_begin, t) &&
	       time_at(changes->reader, header + layout->digital_begin + 8, &changes->track.end);
}

/* The lengths were checked when the file was opened. */
static bool
next_change(struct dx_changes *changes, dsirx_time *t, enum dx_level *level)
{
	struct digital *digital = (struct digital *)changes;
	bool more = digital->stretches_left > 0;

	if (digital->edges_left > 0) {
		const uint8_t *edge = dx_feed_take(changes->feed, sizeof(double));

		digital->edges_left--;
		digital->level ^= DX_HIGH;
		more = edge && time_at(changes->reader, edge, t);
	} else if (digital->in_stretch) {
		digital->in_stretch = false;
		digital->level = DX_UNKNOWN;
		*t = changes->track.end;
	} else {
		more = more && enter_stretch(digital, t);
	}
	*level = digital->level;
	return more;
}

static struct dx_track *
open_digital(struct dx_reader *reader, const struct dx_part *part, const struct dx_pick *picks,
	     size_t count)
{
	struct digital *digital = dx_changes_new(
		sizeof(*digital), reader,
		dx_feed_of_range(reader, part->id, dx_file_size(reader) - part->id), next_change);

	(void)picks;
	(void)count;
	if (!digital)
		return NULL;
	digital->stretches_left = stretch_count(reader);
	return &digital->changes.track;
}

static bool
add_digital(struct dx_reader *reader)
{
	const struct layout *layout = layout_of(reader);
	uint64_t offset = layout->first;

	for (uint64_t i = 0; i < stretch_count(reader); i++) {
		uint8_t header[LARGEST_HEADER];
		uint64_t edges;

		if (!dx_file_read(reader, offset, header, layout->digital_size))
			return false;
		edges = dx_u64(dx_little_endian(header), layout->digital_size - 8);
		offset += layout->digital_size;
		if (!dx_file_holds(reader, offset, edges, sizeof(double)) ||
		    (i == 0 && !time_at(reader, header + layout->digital_begin, &reader->start)) ||
		    !time_at(reader, header + layout->digital_begin + 8, &reader->end))
			return false;
		offset += edges * sizeof(double);
	}
	return dx_part_add(reader,
			   &(struct dx_part){ .open = open_digital, .id = layout->first }) &&
	       dx_part_add_channel(reader, DX_LOGIC, dx_span_of(""), 0);
}

static bool
next_waveform(struct dx_reader *reader, const struct dx_part *part, struct dx_segment *segment)
{
	size_t size = layout_of(reader)->analog_size;
	uint64_t offset = segment->offset + segment->count * part->size;
	uint8_t bytes[LARGEST_HEADER];
	struct dx_bytes header = dx_little_endian(bytes);
	double rate;

	if (segment->index == stretch_count(reader) || !dx_file_read(reader, offset, bytes, size))
		return false;
	rate = layout_of(reader) == layouts ? (double)dx_u64(header, 8) : dx_f64(header, 16);
	segment->offset = offset + size;
	segment->count = dx_u64(header, size - 8);
	segment->clock.start = dx_f64_time(header, 0);
	segment->clock.period =
		rate > 0 ? (double)dx_u64(header, size - 16) * DSIRX_SECOND / rate : 0;
	return true;
}

static bool
add_analog(struct dx_reader *reader)
{
	struct dx_part part = {
		.coding = DX_FLOAT,
		.size = sizeof(float),
		.gain = 1,
		.first.offset = layout_of(reader)->first,
		.next_segment = stretch_count(reader) > 1 ? next_waveform : NULL,
	};

	return next_waveform(reader, &part, &part.first) &&
	       dx_array_add_named(reader, part, dx_span_of(""));
}

static bool
open_export(struct dx_reader *reader)
{
	uint32_t type;

	if (dx_stream_size(reader->stream) < STRETCH_COUNT + 8)
		return dx_fail_damaged(reader, "the header is cut short");
	type = dx_u32(header_of(reader), TYPE);
	if (type >= TYPE_SESSION_MEMBER)
		return dx_fail(reader->error, 0,
			       "this was taken out of a Saleae session; give the .sal file itself");
	if (type > TYPE_ANALOG || dx_u32(header_of(reader), VERSION) >= DX_COUNT(layouts))
		return dx_fail(reader->error, 0,
			       "only versions 0 and 1 of the binary export can be read; export as "
			       "CSV instead");
	if (stretch_count(reader) == 0)
		return dx_fail(reader->error, 0, "the export holds no data; export a wider range");
	return type == TYPE_DIGITAL ? add_digital(reader) : add_analog(reader);
}

const struct dx_format dx_saleae_export_format = {
	.name = "saleae",
	.title = "Saleae binary export",
	.recognise = recognise,
	.open = open_export,
	DX_FORMAT_OF_PARTS,
};
