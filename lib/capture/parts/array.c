#include "capture/parts/array.h"

#include "base/unicode.h"
#include "capture/parts/array_tracks.h"

/* With this, no 32-bit number gives more than DX_MAX_VOLTS. */
#define MAX_SCALE 1e18

static bool
holds_volts(const struct dx_part *part)
{
	return part->coding != DX_BITS && part->coding != DX_WORDS;
}

static bool
check_coding(struct dx_reader *reader, const struct dx_part *part)
{
	bool known = part->coding == DX_FLOAT
			     ? part->size == 4 || part->size == 8
			     : part->size == 1 || part->size == 2 || part->size == 4;

	if (!holds_volts(part))
		return true;
	if (!known)
		return dx_fail(reader->error, 0,
			       "samples of %u bytes in this coding cannot be read; save as CSV",
			       part->size);
	return (dx_distance(part->gain, 0) < MAX_SCALE && dx_distance(part->bias, 0) < MAX_SCALE) ||
	       dx_fail_damaged(reader, "the vertical scale is out of range");
}

bool
dx_array_add(struct dx_reader *reader, struct dx_part part)
{
	if (part.first.count == 0)
		return dx_fail(reader->error, 0,
			       "a channel has no samples; stop the acquisition, then save again");
	if (!check_coding(reader, &part) || !dx_segment_check(reader, &part, &part.first))
		return false;
	if (reader->period_fs == 0) {
		dx_reader_set_period(reader, part.first.clock.period);
		reader->start = dx_clock_time(part.first.clock, 0);
	}
	if (!part.next_segment)
		reader->end = DX_MAX(reader->end, dx_segment_end(&part.first));
	part.open = holds_volts(&part) ? dx_array_open_volts : dx_array_open_levels;
	return dx_part_add(reader, &part);
}

bool
dx_array_add_named(struct dx_reader *reader, struct dx_part part, struct dx_span label)
{
	bool ok = dx_array_add(reader, part);

	if (holds_volts(&part))
		return ok && dx_part_add_channel(reader, DX_ANALOG, label, 0);
	for (unsigned bit = 0; ok && bit < 8 * part.size; bit++) {
		char name[80];
		struct dx_text text = dx_text_in(name, sizeof(name));

		dx_text_add(&text, "%s%sbit%u", dx_excerpt(label).chars,
			    dx_span_empty(label) ? "" : " ", bit);
		ok = dx_part_add_channel(reader, DX_LOGIC, dx_span_of(name), bit);
	}
	return ok;
}

void
dx_array_note_segments(struct dx_reader *reader, const struct dx_segment *segment, uint64_t count)
{
	reader->segment_count = count;
	reader->segment_length = dx_segment_end(segment) - dx_clock_time(segment->clock, 0);
}
