/* LeCroy .trc: the WAVEDESC block of template LECROY_2_3, then the arrays that it announces. */
#include "base/unicode.h"
#include "capture/parts/array.h"

enum {
	TEMPLATE_NAME = 16,
	COMM_TYPE = 32,
	COMM_ORDER = 34,
	WAVE_DESCRIPTOR = 36, /* The first of six lengths that precede the samples. */
	TRIGTIME_ARRAY = 48,
	WAVE_ARRAY_1 = 60,
	WAVE_ARRAY_COUNT = 116,
	SUBARRAY_COUNT = 144,
	VERTICAL_GAIN = 156,
	VERTICAL_OFFSET = 160,
	HORIZ_INTERVAL = 176,
	HORIZ_OFFSET = 180,
	HORUNIT = 244,
	WAVE_SOURCE = 344,
	DESCRIPTOR_SIZE = 346,
};

/* Of each segment: its trigger after the first trigger, and its first sample after its own. */
#define TRIGGER_SIZE 16

/* A reply from the scope has up to this much in front: "C1:WF ALL,#9000000346". */
#define LONGEST_PREFIX 32

static size_t
find_descriptor(const uint8_t *head, size_t size)
{
	size_t at = 0;

	while (at <= LONGEST_PREFIX && !dx_has_magic(head, size, at, "WAVEDESC"))
		at++;
	return at;
}

static bool
recognise(const uint8_t *head, size_t size, bool whole)
{
	(void)whole;
	return find_descriptor(head, size) <= LONGEST_PREFIX;
}

/* The part's id is the offset of the trigger times. */
static bool
next_segment(struct dx_reader *reader, const struct dx_part *part, struct dx_segment *segment)
{
	uint8_t entry[TRIGGER_SIZE];
	struct dx_bytes trigger = { entry, part->big_endian };

	if (segment->index == reader->segment_count ||
	    !dx_file_read(reader, part->id + segment->index * TRIGGER_SIZE, entry, sizeof(entry)))
		return false;
	segment->offset += segment->count * part->size;
	segment->clock.start = dx_f64_time(trigger, 0) + dx_f64_time(trigger, 8);
	return true;
}

static uint64_t
sum_lengths(struct dx_bytes header, size_t up_to)
{
	uint64_t sum = 0;

	for (size_t at = WAVE_DESCRIPTOR; at < up_to; at += 4)
		sum += dx_u32(header, at);
	return sum;
}

static bool
add_trace(struct dx_reader *reader, struct dx_bytes header, uint64_t base)
{
	uint32_t count = dx_u32(header, WAVE_ARRAY_COUNT);
	uint32_t segments = DX_MAX(dx_u32(header, SUBARRAY_COUNT), 1);
	unsigned source = dx_u16(header, WAVE_SOURCE);
	char name[8] = "";
	struct dx_text text = dx_text_in(name, sizeof(name));
	struct dx_part part = {
		.id = base + sum_lengths(header, TRIGTIME_ARRAY),
		.coding = DX_SIGNED,
		.size = dx_u16(header, COMM_TYPE) + 1U,
		.big_endian = header.big_endian,
		.gain = dx_f32(header, VERTICAL_GAIN),
		.bias = -dx_f32(header, VERTICAL_OFFSET),
		.first = { .offset = base + sum_lengths(header, WAVE_ARRAY_1),
			   .count = count / segments,
			   .clock = { dx_f64_time(header, HORIZ_OFFSET),
				      (double)dx_f32(header, HORIZ_INTERVAL) * DSIRX_SECOND } },
		.next_segment = segments > 1 ? next_segment : NULL,
	};

	if (part.size > 2 || dx_u32(header, WAVE_DESCRIPTOR) < DESCRIPTOR_SIZE ||
	    dx_u32(header, WAVE_ARRAY_1) / part.size < count ||
	    (segments > 1 && dx_u32(header, TRIGTIME_ARRAY) / TRIGGER_SIZE < segments))
		return dx_fail_damaged(reader, "the lengths in the header contradict each other");
	/* Sources from 8 on are memories, functions or unknown. */
	if (source < 8)
		dx_text_add(&text, "C%u", source + 1);
	if (!dx_file_holds(reader, part.first.offset, count, part.size) ||
	    !dx_array_add_named(reader, part, dx_span_of(name)))
		return false;
	dx_array_note_segments(reader, &part.first, segments);
	return true;
}

static bool
open_trc(struct dx_reader *reader)
{
	size_t base = find_descriptor(reader->stream->at, dx_stream_size(reader->stream));
	uint8_t descriptor[DESCRIPTOR_SIZE];
	struct dx_bytes header = { descriptor, false };
	struct dx_span template;

	if (!dx_file_read(reader, base, descriptor, sizeof(descriptor)))
		return false;
	header.big_endian = dx_u16(header, COMM_ORDER) == 0;
	template = dx_field_text(header, TEMPLATE_NAME, 16);
	if (!dx_span_begins(template, "LECROY_2_"))
		return dx_fail(reader->error, 0,
			       "the template \"%s\" cannot be read, only LECROY_2_3; save as CSV",
			       dx_excerpt(template).chars);
	if (dx_span_is(dx_field_text(header, HORUNIT, 48), "Hz"))
		return dx_fail_spectrum(reader->error);
	return add_trace(reader, header, base);
}

const struct dx_format dx_lecroy_format = {
	.name = "trc",
	.title = "LeCroy .trc",
	.recognise = recognise,
	.open = open_trc,
	DX_FORMAT_OF_PARTS,
};
