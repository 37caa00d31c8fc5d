/* An array of sampled levels, as a track of its changes. */
#include "capture/parts/array_tracks.h"
#include "capture/parts/edges.h"

struct levels {
	struct dx_track track;
	struct dx_walk walk;
	bool finished;
	/* Counted from the first bit of the segment's first byte. */
	uint64_t taken, total;
	unsigned skipped_bits;
	struct dx_stretch stretch;
	struct dx_edge_finder finder;
};

static bool
enter_segment(struct levels *levels)
{
	const struct dx_segment *segment = &levels->walk.segment;

	if (!dx_walk_on(&levels->walk))
		return false;
	levels->taken = 0;
	levels->total = segment->count + levels->skipped_bits;
	levels->track.end = dx_segment_end(segment);
	levels->stretch.clock = segment->clock;
	levels->finder.begun = false;
	return true;
}

/* Take the feed's whole window. */
static bool
take_stretch(struct levels *levels)
{
	const struct dx_part *part = levels->walk.part;
	struct dx_stretch *stretch = &levels->stretch;
	struct dx_feed *feed = levels->walk.feed;
	size_t units = dx_walk_fill(&levels->walk);
	bool is_bits = part->coding == DX_BITS;

	stretch->bytes = feed->at + (is_bits ? 0 : part->skip);
	stretch->base = levels->taken - levels->skipped_bits;
	stretch->next = levels->taken == 0 ? levels->skipped_bits : 0;
	stretch->count = (size_t)DX_MIN(units * (is_bits ? 8 : 1), levels->total - levels->taken);
	levels->taken += stretch->count + 8 * feed->repeats;
	feed->at += units * part->size;
	feed->repeats = 0;
	return units > 0;
}

/* Returns the number of samples made: between segments the levels are unknown. */
static size_t
move_on(struct levels *levels, struct dx_sample *sample)
{
	bool was_known = levels->finder.begun;
	uint64_t slots = levels->track.slots;

	if (levels->taken < levels->total) {
		levels->finished = !take_stretch(levels);
		return 0;
	}
	*sample = (struct dx_sample){ levels->track.end, slots, slots };
	levels->finished = !enter_segment(levels);
	return was_known && !levels->finished;
}

static size_t
read_samples(struct dx_track *track, struct dx_sample *samples, size_t room)
{
	struct levels *levels = (struct levels *)track;
	size_t count = 0;

	while (count < room && !levels->finished) {
		if (levels->stretch.next < levels->stretch.count)
			count += dx_edges_find(&levels->finder, &levels->stretch, samples + count,
					       room - count);
		else
			count += move_on(levels, &samples[count]);
	}
	return count;
}

static void
release(struct dx_track *track)
{
	dx_feed_close(((struct levels *)track)->walk.feed);
}

struct dx_track *
dx_array_open_levels(struct dx_reader *reader, const struct dx_part *part,
		     const struct dx_pick *picks, size_t count)
{
	struct levels *levels = dx_allocate(sizeof(*levels), reader->error);
	bool is_bits = part->coding == DX_BITS;

	if (!levels)
		return NULL;
	levels->track = (struct dx_track){ .read_samples = read_samples, .release = release };
	levels->walk = (struct dx_walk){ .reader = reader, .part = part };
	levels->skipped_bits = is_bits ? part->skip : 0;
	dx_edges_prepare(&levels->finder, is_bits ? 0 : part->size, picks, count);
	return &levels->track;
}
