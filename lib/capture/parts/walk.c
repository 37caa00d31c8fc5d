#include "capture/parts/walk.h"

/* Up to here a double tells every picosecond from the next. */
#define EXACT_TIMES 0x1p52

bool
dx_segment_check(struct dx_reader *reader, const struct dx_part *part,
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
	if (!dx_segment_check(walk->reader, part, &next))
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
