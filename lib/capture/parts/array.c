#include "capture/parts/array.h"

#include "base/unicode.h"

/* With this, no 32-bit number gives more than DX_MAX_VOLTS. */
#define MAX_SCALE 1e18

/* Up to here a double tells every picosecond from the next. */
#define EXACT_TIMES 0x1p52

static bool
check_segment(struct dx_reader *reader, const struct dx_part *part,
	      const struct dx_segment *segment)
{
	struct dx_clock clock = segment->clock;
	double end = clock.start + (double)segment->count * clock.period;

	if (!part->open_feed && !dx_file_holds(reader, segment->offset, segment->count, part->size))
		return false;
	if (!dx_is_period(clock.period))
		return dx_fail_damaged(reader, "the sample period is not between 1 ps and 1000 s");
	if (!dx_is_time(clock.start) || !dx_is_time(end) ||
	    DX_MAX(-clock.start, end) / clock.period > EXACT_TIMES / 2)
		return dx_fail_damaged(reader, "the times of the samples are out of range");
	return true;
}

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
	if (!check_coding(reader, &part) || !check_segment(reader, &part, &part.first))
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

static bool
find_next_segment(struct dx_walk *walk)
{
	const struct dx_part *part = walk->part;
	struct dx_segment next = walk->segment;
	double end = dx_clock_exact(next.clock, next.count);

	next.index++;
	if (!part->next_segment || !part->next_segment(walk->reader, part, &next))
		return false;
	/* Segments without time stamps are laid end to end, a sample apart. */
	if (next.clock.start < end + walk->segment.clock.period)
		next.clock.start = end + walk->segment.clock.period;
	if (!check_segment(walk->reader, part, &next))
		return false;
	walk->segment = next;
	return true;
}

bool
dx_walk_on(struct dx_walk *walk)
{
	const struct dx_part *part = walk->part;

	if (!walk->feed)
		walk->segment = part->first;
	else if (!find_next_segment(walk))
		return false;
	dx_feed_close(walk->feed);
	walk->feed = part->open_feed ? part->open_feed(walk->reader, part)
				     : dx_feed_of_range(walk->reader, walk->segment.offset,
							walk->segment.count * part->size);
	return walk->feed != NULL;
}

size_t
dx_walk_fill(struct dx_walk *walk)
{
	if (!dx_feed_need(walk->feed, walk->part->size))
		dx_fail_damaged(walk->reader, "the samples end early");
	return dx_feed_size(walk->feed) / walk->part->size;
}
