/*
 * Keysight's .bin, which Rigol has adopted: a file header, then for each waveform a header and its
 * buffers. Each segment of a channel is a waveform of its own.
 */
#include "base/unicode.h"
#include "capture/parts/array.h"

enum {
	BUFFER_COUNT = 8,
	POINTS = 12,
	X_INCREMENT = 32,
	X_ORIGIN = 40,
	X_UNITS = 48,
	LABEL = 112,
	TIME_TAG = 128,
	SEGMENT_INDEX = 136,
	WAVEFORM_HEADER_SIZE = 140,
};

enum { BUFFER_TYPE = 4, BYTES_PER_POINT = 6, BUFFER_SIZE = 8 };
enum { TYPE_VOLTS = 1, TYPE_MAXIMA = 2, TYPE_MINIMA = 3, TYPE_LEVELS = 6 };

#define UNIT_HERTZ 6
#define LABEL_SIZE 16
#define MOST_BUFFERS 4

/* Each of them searches the whole file for its segments. */
#define MOST_SEGMENTED 32

struct buffer {
	unsigned type, point_size;
	uint64_t offset;
};

struct waveform {
	uint8_t header[WAVEFORM_HEADER_SIZE];
	struct buffer buffers[MOST_BUFFERS];
	size_t buffer_count;
	uint64_t start, end;
	uint64_t followers; /* The waveforms after this one. */
};

/* The first segment of each channel that may have more. */
struct firsts {
	struct waveform waveforms[MOST_SEGMENTED];
	size_t count;
};

static bool
recognise(const uint8_t *head, size_t size, bool whole)
{
	(void)whole;
	return size >= 16 &&
	       (dx_has_magic(head, size, 0, "AG") || dx_has_magic(head, size, 0, "RG")) &&
	       dx_is_digit(head[2]) && dx_is_digit(head[3]) &&
	       !dx_is_text((struct dx_span){ head, head + 16 });
}

/* The head of the file stays in the stream. */
static bool
is_rigol(const struct dx_reader *reader)
{
	return reader->stream->at[0] == 'R';
}

/* Version 03 has sizes of 64 bits. */
static size_t
header_size(const struct dx_reader *reader)
{
	return dx_has_magic(reader->stream->at, 4, 2, "03") ? 16 : 12;
}

static struct dx_bytes
fields(const struct waveform *waveform)
{
	return dx_little_endian(waveform->header);
}

static struct dx_span
label_of(const struct waveform *waveform)
{
	return dx_field_text(fields(waveform), LABEL, LABEL_SIZE);
}

static bool
read_buffer(struct dx_reader *reader, struct waveform *waveform, struct buffer *buffer)
{
	uint8_t bytes[16] = { 0 };
	struct dx_bytes header = dx_little_endian(bytes);
	uint64_t size;

	if (!dx_file_read(reader, waveform->end, bytes, header_size(reader)))
		return false;
	size = dx_u64(header, BUFFER_SIZE);
	*buffer = (struct buffer){ dx_u16(header, BUFFER_TYPE), dx_u16(header, BYTES_PER_POINT),
				   waveform->end + dx_u32(header, 0) };
	if (dx_u32(header, 0) < header_size(reader) ||
	    size < (uint64_t)dx_u32(fields(waveform), POINTS) * buffer->point_size)
		return dx_fail_damaged(reader, "a buffer is smaller than its waveform");
	waveform->end = buffer->offset + size;
	return dx_file_holds(reader, buffer->offset, size, 1);
}

static bool
read_waveform(struct dx_reader *reader, uint64_t offset, struct waveform *waveform)
{
	if (!dx_file_read(reader, offset, waveform->header, WAVEFORM_HEADER_SIZE))
		return false;
	waveform->start = offset;
	waveform->end = offset + dx_u32(fields(waveform), 0);
	waveform->buffer_count = dx_u32(fields(waveform), BUFFER_COUNT);
	if (waveform->end < offset + WAVEFORM_HEADER_SIZE || waveform->buffer_count == 0 ||
	    waveform->buffer_count > MOST_BUFFERS)
		return dx_fail_damaged(reader, "the header of a waveform makes no sense");
	for (size_t i = 0; i < waveform->buffer_count; i++) {
		if (!read_buffer(reader, waveform, &waveform->buffers[i]))
			return false;
	}
	return true;
}

/* Returns false after the last, or with the error set. */
static bool
next_waveform(struct dx_reader *reader, struct waveform *waveform)
{
	if (waveform->followers == 0)
		return false;
	waveform->followers--;
	return read_waveform(reader, waveform->end, waveform);
}

static void
place_segment(const struct dx_reader *reader, const struct waveform *waveform, size_t buffer,
	      struct dx_segment *segment)
{
	struct dx_bytes header = fields(waveform);
	/* Rigol stores how long before the trigger the record begins. */
	double origin = dx_f64_time(header, X_ORIGIN) * (is_rigol(reader) ? -1 : 1);

	segment->offset = waveform->buffers[buffer].offset;
	segment->count = dx_u32(header, POINTS);
	segment->next_record = waveform->end;
	segment->records_left = waveform->followers;
	segment->clock = (struct dx_clock){ origin + dx_f64_time(header, TIME_TAG),
					    dx_f64_time(header, X_INCREMENT) };
}

/* The segments of a Rigol are not told apart by anything that is known. */
static bool
is_segment(const struct dx_reader *reader, const struct waveform *waveform)
{
	return !is_rigol(reader) && waveform->buffer_count == 1 &&
	       dx_u32(fields(waveform), SEGMENT_INDEX) > 0 && !dx_span_empty(label_of(waveform));
}

static bool
continues(const struct waveform *later, const struct waveform *first)
{
	return dx_u32(fields(later), SEGMENT_INDEX) > dx_u32(fields(first), SEGMENT_INDEX) &&
	       dx_span_equals(label_of(later), label_of(first)) && later->buffer_count == 1 &&
	       later->buffers[0].type == first->buffers[0].type &&
	       later->buffers[0].point_size == first->buffers[0].point_size;
}

/* The part's id is the offset of its first waveform. */
static bool
next_segment(struct dx_reader *reader, const struct dx_part *part, struct dx_segment *segment)
{
	struct waveform first;
	struct waveform next = { .end = segment->next_record, .followers = segment->records_left };

	if (!read_waveform(reader, part->id, &first))
		return false;
	while (next_waveform(reader, &next)) {
		if (continues(&next, &first)) {
			place_segment(reader, &next, 0, segment);
			dx_array_note_segments(reader, &part->first, segment->index + 1);
			return true;
		}
	}
	return false;
}

static bool
add_buffer(struct dx_reader *reader, const struct waveform *waveform, size_t index)
{
	const struct buffer *buffer = &waveform->buffers[index];
	struct dx_span label = label_of(waveform);
	char name[80];
	struct dx_text text = dx_text_in(name, sizeof(name));
	struct dx_part part = {
		.id = waveform->start,
		.coding = buffer->type == TYPE_VOLTS ? DX_FLOAT : DX_WORDS,
		.size = buffer->point_size,
		.gain = 1,
		.next_segment = is_segment(reader, waveform) ? next_segment : NULL,
	};

	place_segment(reader, waveform, index, &part.first);
	if (dx_span_empty(label))
		dx_text_add(&text, "CH%zu", reader->channel_count + 1);
	dx_text_add(&text, "%s", dx_excerpt(label).chars);
	if (waveform->buffer_count > 1)
		dx_text_add(&text, "/%zu", index + 1);
	/* The trigger input is one wire, and a pod is eight. */
	if (buffer->type == TYPE_LEVELS && dx_span_is(label, "EXT"))
		return dx_array_add(reader, part) &&
		       dx_part_add_channel(reader, DX_LOGIC, label, 0);
	return dx_array_add_named(reader, part, dx_span_of(name));
}

/* NULL if it can be read. */
static const char *
obstacle(const struct waveform *waveform, const struct buffer *buffer)
{
	if (dx_u32(fields(waveform), X_UNITS) == UNIT_HERTZ)
		return "is a spectrum; save the channels themselves";
	if (buffer->type == TYPE_MAXIMA || buffer->type == TYPE_MINIMA)
		return "holds peaks, not samples; acquire in normal mode";
	if (buffer->type == TYPE_VOLTS || (buffer->type == TYPE_LEVELS && buffer->point_size == 1))
		return NULL;
	return "holds neither volts nor levels; save it as CSV";
}

static bool
add_waveform(struct dx_reader *reader, const struct waveform *waveform, struct firsts *firsts)
{
	for (size_t i = 0; i < firsts->count; i++) {
		if (continues(waveform, &firsts->waveforms[i]))
			return true;
	}
	if (is_segment(reader, waveform) && firsts->count == MOST_SEGMENTED)
		return dx_fail(reader->error, 0,
			       "more than %d channels have segments; save only the link's",
			       MOST_SEGMENTED);
	if (is_segment(reader, waveform))
		firsts->waveforms[firsts->count++] = *waveform;
	for (size_t i = 0; i < waveform->buffer_count; i++) {
		const char *reason = obstacle(waveform, &waveform->buffers[i]);

		if (reason) {
			dx_reader_remark(reader, "the waveform \"%s\" %s",
					 dx_excerpt(label_of(waveform)).chars, reason);
			break;
		}
		if (!add_buffer(reader, waveform, i))
			return false;
	}
	return true;
}

static bool
open_bin(struct dx_reader *reader)
{
	/* The file's size in its header is wrong on some models. */
	uint32_t count = dx_u32(dx_little_endian(reader->stream->at), header_size(reader) - 4);
	struct waveform waveform = { .end = header_size(reader), .followers = count };
	struct firsts firsts = { .count = 0 };

	reader->title = is_rigol(reader) ? "Rigol .bin" : "Keysight .bin";
	while (next_waveform(reader, &waveform) && add_waveform(reader, &waveform, &firsts))
		continue;
	if (dx_failed(reader->error))
		return false;
	return reader->channel_count > 0 ||
	       dx_fail(reader->error, 0, "%s",
		       reader->remark_count > 0 ? reader->remarks[0]
						: "there are no waveforms; switch a channel on");
}

const struct dx_format dx_keysight_format = {
	.name = "bin",
	.title = "Keysight or Rigol .bin",
	.recognise = recognise,
	.open = open_bin,
	DX_FORMAT_OF_PARTS,
};
