/* The samples of several tracks, in the order of their times. */
#include "capture/parts/track.h"

#define BATCH 256
#define NEVER INT64_MAX

struct queue {
	struct dx_track *track;
	const struct dx_sample *next, *end;
	struct dx_sample samples[BATCH];
};

struct merger {
	struct dx_track track;
	struct dx_error *error;
	bool begun, broken;
	struct dx_sample levels;
	size_t count;
	dsirx_time heads[DX_MAX_TAPS]; /* The time of each queue's next sample. */
	struct queue queues[];
};

static dsirx_time
refill(struct merger *merger, struct queue *queue)
{
	size_t count = queue->track->read_samples(queue->track, queue->samples, BATCH);

	queue->next = queue->samples;
	queue->end = queue->samples + count;
	if (count > 0)
		return queue->next->t;
	/* Without this track, the others would make up states that never were. */
	merger->broken = dx_failed(merger->error);
	merger->track.end = DX_MAX(merger->track.end, queue->track->end);
	return NEVER;
}

/* Take the samples at time t, and return the next time. */
static dsirx_time
advance(struct merger *merger, dsirx_time t)
{
	struct dx_sample *levels = &merger->levels;
	dsirx_time next = NEVER;

	levels->t = t;
	for (size_t i = 0; i < merger->count; i++) {
		struct queue *queue = &merger->queues[i];

		if (merger->heads[i] == t) {
			levels->one = (levels->one & ~queue->track->slots) | queue->next->one;
			levels->other = (levels->other & ~queue->track->slots) | queue->next->other;
			merger->heads[i] =
				++queue->next < queue->end ? queue->next->t : refill(merger, queue);
		}
		next = DX_MIN(next, merger->heads[i]);
	}
	return next;
}

static size_t
read_samples(struct dx_track *track, struct dx_sample *samples, size_t room)
{
	struct merger *merger = (struct merger *)track;
	dsirx_time t = NEVER;
	size_t count = 0;

	for (size_t i = 0; i < merger->count; i++) {
		if (!merger->begun)
			merger->heads[i] = refill(merger, &merger->queues[i]);
		t = DX_MIN(t, merger->heads[i]);
	}
	merger->begun = true;
	while (count < room && t != NEVER && !merger->broken) {
		t = advance(merger, t);
		samples[count++] = merger->levels;
	}
	return count;
}

struct dx_track *
dx_merge_levels(struct dx_track *const tracks[], size_t count, struct dx_error *error)
{
	struct merger *merger = dx_allocate(sizeof(*merger) + count * sizeof(struct queue), error);

	if (!merger)
		return NULL;
	merger->track = (struct dx_track){ .read_samples = read_samples, .end = DSIRX_NO_TIME };
	merger->error = error;
	merger->count = count;
	for (size_t i = 0; i < count; i++) {
		merger->queues[i].track = tracks[i];
		merger->track.slots |= tracks[i]->slots;
	}
	/* A track is unknown until it begins. */
	merger->levels.one = merger->levels.other = merger->track.slots;
	return &merger->track;
}
