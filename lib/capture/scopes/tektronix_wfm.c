/* Tektronix .wfm, versions 1 to 3: a header of fixed size, the times of FastFrames, the curve. */
#include "capture/parts/array.h"

/* The same in all versions. */
enum {
	VERSION = 9,
	BYTES_PER_POINT = 15,
	CURVE_OFFSET = 16,
	LABEL = 40,
	MORE_FRAMES = 72,
	DATA_TYPE = 122
};

/* From the start of the block that holds them. */
enum { SCALE = 0, OFFSET = 8, UNITS = 20, FORMAT = 72 };
enum { TRIGGER_FRACTION = 4, STAMP_FRACTION = 12, STAMP_SECONDS = 20, UPDATE_SIZE = 24 };
enum { DATA_START = 14, DATA_END = 18, FRAME_END = 22, CURVE_INFO_SIZE = 30 };

enum { TYPE_ANALOG = 2, TYPE_DIGITAL = 6 };

/* Where the vertical and the time dimension, and the first frame's update block, begin. */
static const struct version {
	size_t vertical, time, update;
} versions[] = { { 166, 478, 766 }, { 168, 480, 768 }, { 168, 488, 784 } };

static const struct {
	enum dx_coding coding;
	unsigned size;
} formats[] = {
	{ DX_SIGNED, 2 }, { DX_SIGNED, 4 }, { DX_UNSIGNED, 4 }, { DX_UNSIGNED, 8 },
	{ DX_FLOAT, 4 },  { DX_FLOAT, 8 },  { DX_UNSIGNED, 1 }, { DX_SIGNED, 1 },
};

static bool
recognise(const uint8_t *head, size_t size, bool whole)
{
	(void)whole;
	return dx_has_magic(head, size, 2, ":WFM#00") && size > VERSION;
}

/* The head of the file stays in the stream. */
static struct dx_bytes
header_of(const struct dx_reader *reader)
{
	return (struct dx_bytes){ reader->stream->at, reader->stream->at[0] == 0xF0 };
}

static const struct version *
version_of(struct dx_bytes header)
{
	size_t index = (size_t)dx_u8(header, VERSION) - '1';

	return index < DX_COUNT(versions) ? &versions[index] : NULL;
}

static struct dx_bytes
block_at(struct dx_bytes header, size_t offset)
{
	return (struct dx_bytes){ header.at + offset, header.big_endian };
}

/* A frame's clock, from the first frame's trigger. */
static struct dx_clock
frame_clock(struct dx_bytes header, struct dx_bytes update)
{
	struct dx_bytes time = block_at(header, version_of(header)->time);
	struct dx_bytes first = block_at(header, version_of(header)->update);
	double period = dx_f64_time(time, SCALE);
	double seconds = (double)dx_u32(update, STAMP_SECONDS) - dx_u32(first, STAMP_SECONDS) +
			 (dx_f64(update, STAMP_FRACTION) - dx_f64(first, STAMP_FRACTION));

	return (struct dx_clock){ seconds * DSIRX_SECOND + dx_f64_time(time, OFFSET) +
					  dx_f64(update, TRIGGER_FRACTION) * period,
				  period };
}

/* The part's id is the size of a frame. The other frames' update blocks follow the header. */
static bool
next_frame(struct dx_reader *reader, const struct dx_part *part, struct dx_segment *segment)
{
	struct dx_bytes header = header_of(reader);
	uint64_t offset =
		version_of(header)->update + CURVE_INFO_SIZE + segment->index * UPDATE_SIZE;
	uint8_t update[UPDATE_SIZE];

	if (segment->index == reader->segment_count ||
	    !dx_file_read(reader, offset, update, sizeof(update)))
		return false;
	segment->offset += part->id;
	segment->clock = frame_clock(header, (struct dx_bytes){ update, header.big_endian });
	return true;
}

static bool
choose_coding(struct dx_reader *reader, struct dx_bytes header, struct dx_part *part)
{
	struct dx_bytes vertical = block_at(header, version_of(header)->vertical);
	uint32_t format = dx_u32(vertical, FORMAT), type = dx_u32(header, DATA_TYPE);

	part->size = dx_u8(header, BYTES_PER_POINT);
	part->gain = dx_f64(vertical, SCALE);
	part->bias = dx_f64(vertical, OFFSET);
	if (type == TYPE_DIGITAL && (part->size == 1 || (part->size == 2 && !header.big_endian)))
		part->coding = DX_WORDS;
	else if (type == TYPE_ANALOG && format < DX_COUNT(formats) &&
		 part->size == formats[format].size)
		part->coding = formats[format].coding;
	else
		return dx_fail(reader->error, 0,
			       "this is no plain waveform; save a channel in sample mode, with "
			       "FastAcq off");
	return true;
}

static bool
add_curve(struct dx_reader *reader, struct dx_bytes header)
{
	struct dx_bytes update = block_at(header, version_of(header)->update);
	struct dx_bytes curve = block_at(update, UPDATE_SIZE);
	uint64_t frames = (uint64_t)dx_u32(header, MORE_FRAMES) + 1;
	uint64_t base = dx_u32(header, CURVE_OFFSET);
	uint32_t start = dx_u32(curve, DATA_START), end = dx_u32(curve, DATA_END);
	struct dx_part part = {
		.id = dx_u32(curve, FRAME_END),
		.big_endian = header.big_endian,
		.next_segment = frames > 1 ? next_frame : NULL,
	};

	if (!choose_coding(reader, header, &part))
		return false;
	if (start >= end || (frames > 1 && end > part.id))
		return dx_fail_damaged(reader, "the offsets of the curve contradict each other");
	part.first = (struct dx_segment){ .offset = base + start,
					  .count = (end - start) / part.size,
					  .clock = frame_clock(header, update) };
	if ((frames > 1 && !dx_file_holds(reader, base, frames, (size_t)part.id)) ||
	    !dx_array_add_named(reader, part, dx_field_text(header, LABEL, 32)))
		return false;
	dx_array_note_segments(reader, &part.first, frames);
	return true;
}

static bool
open_wfm(struct dx_reader *reader)
{
	struct dx_bytes header = header_of(reader);
	const struct version *version = version_of(header);

	if (!version)
		return dx_fail(reader->error, 0,
			       "only versions 1 to 3 of .wfm can be read; save as .isf or CSV");
	if (dx_stream_size(reader->stream) < version->update + UPDATE_SIZE + CURVE_INFO_SIZE)
		return dx_fail_damaged(reader, "the header is cut short");
	if (dx_span_is(dx_field_text(header, version->time + UNITS, 20), "Hz"))
		return dx_fail_spectrum(reader->error);
	return add_curve(reader, header);
}

const struct dx_format dx_tektronix_wfm_format = {
	.name = "wfm",
	.title = "Tektronix .wfm",
	.recognise = recognise,
	.open = open_wfm,
	DX_FORMAT_OF_PARTS,
};
