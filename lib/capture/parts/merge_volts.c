/* The blocks of several tracks, cut so that they line up. A sample counts only if all have it. */
#include "capture/parts/track.h"

struct queue {
	struct dx_track *track;
	struct dx_block block;
	size_t used;
};

struct merger {
	struct dx_track track;
	struct dx_error *error;
	bool begun, has_gap;
	size_t count;
	struct queue queues[DX_MAX_ANALOG];
};

static dsirx_time
time_at(const struct queue *queue, size_t ahead)
{
	return dx_block_time(&queue->block, queue->used + ahead);
}

/* The channels of a scope are skewed by up to half a sample, and are not moved for that. */
static dsirx_time
tolerance(const struct queue *a, const struct queue *b)
{
	return DX_MAX(a->block.period_fs, b->block.period_fs) / 1000 * 3 / 4;
}

static bool
refill(struct merger *merger, struct queue *queue)
{
	if (queue->used < queue->block.count)
		return true;
	queue->block = (struct dx_block){ 0 };
	queue->used = 0;
	if (!queue->track->read_block(queue->track, &queue->block)) {
		merger->track.end = queue->track->end;
		return false;
	}
	merger->has_gap |= queue->block.after_gap;
	return true;
}

static bool
can_pair(const struct queue *a, const struct queue *b)
{
	if (a->block.times && b->block.times)
		return time_at(a, 0) == time_at(b, 0);
	return a->block.times || b->block.times ||
	       dx_periods_match(a->block.period_fs, b->block.period_fs);
}

/* Drop samples of whichever is behind. Returns whether there was one. */
static bool
catch_up(struct queue *behind, const struct queue *ahead)
{
	size_t before = behind->used;

	while (behind->used < behind->block.count &&
	       time_at(ahead, 0) - time_at(behind, 0) > tolerance(behind, ahead))
		behind->used++;
	return behind->used > before;
}

static bool
line_up(struct merger *merger)
{
	struct queue *first = merger->queues;

	for (size_t i = 1; i < merger->count;) {
		struct queue *other = &merger->queues[i++];

		if (!refill(merger, first) || !refill(merger, other))
			return false;
		if (!can_pair(first, other))
			return dx_fail(merger->error, 0,
				       "the channels were not sampled at the same times; save all "
				       "from one acquisition");
		if (catch_up(first, other) || catch_up(other, first)) {
			merger->has_gap = true;
			i = 1;
		}
	}
	return true;
}

/* For how many samples the two stay together. */
static size_t
common_length(const struct queue *first, const struct queue *other, size_t most)
{
	size_t count = 1;

	most = DX_MIN(most, other->block.count - other->used);
	if (!first->block.times && !other->block.times)
		return most;
	while (count < most &&
	       time_at(first, count) - time_at(other, count) <= tolerance(first, other) &&
	       time_at(other, count) - time_at(first, count) <= tolerance(first, other))
		count++;
	return count;
}

static bool
read_block(struct dx_track *track, struct dx_block *block)
{
	struct merger *merger = (struct merger *)track;
	const struct queue *first = merger->queues;

	if (!line_up(merger))
		return false;
	*block = first->block;
	block->t = time_at(first, 0);
	block->times = block->times ? block->times + first->used : NULL;
	block->after_gap = merger->has_gap && merger->begun;
	block->count -= first->used;
	for (size_t i = 1; i < merger->count; i++)
		block->count = common_length(first, &merger->queues[i], block->count);
	for (struct queue *queue = merger->queues; queue < first + merger->count; queue++) {
		for (size_t slot = 0; slot < DX_MAX_ANALOG; slot++) {
			if (queue->block.volts[slot])
				block->volts[slot] = queue->block.volts[slot] + queue->used;
		}
		queue->used += block->count;
	}
	merger->begun = true;
	merger->has_gap = false;
	return true;
}

struct dx_track *
dx_merge_volts(struct dx_track *const tracks[], size_t count, struct dx_error *error)
{
	struct merger *merger = dx_allocate(sizeof(*merger), error);

	if (!merger)
		return NULL;
	merger->track = (struct dx_track){ .read_block = read_block, .end = DSIRX_NO_TIME };
	merger->error = error;
	merger->count = count;
	for (size_t i = 0; i < count; i++)
		merger->queues[i].track = tracks[i];
	return &merger->track;
}
