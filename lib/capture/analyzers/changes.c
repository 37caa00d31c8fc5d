#include "capture/analyzers/changes.h"

static size_t
read_samples(struct dx_track *track, struct dx_sample *samples, size_t room)
{
	struct dx_changes *changes = (struct dx_changes *)track;
	struct dx_gatherer *gatherer = &changes->gatherer;
	size_t count = 0;

	while (count < room && !changes->finished) {
		enum dx_level level = DX_UNKNOWN;
		dsirx_time t = 0;

		changes->finished = !changes->next(changes, &t, &level) ||
				    (changes->begun && t < gatherer->open.t &&
				     !dx_fail_damaged(changes->reader, "time runs backwards"));
		if (changes->begun && (changes->finished || t > gatherer->open.t))
			count += dx_gatherer_close(gatherer, &samples[count]);
		gatherer->open = (struct dx_sample){ t, level & 1 ? track->slots : 0,
						     level & 2 ? track->slots : 0 };
		changes->begun = true;
	}
	return count;
}

static void
release(struct dx_track *track)
{
	dx_feed_close(((struct dx_changes *)track)->feed);
}

void *
dx_changes_new(size_t size, struct dx_reader *reader, struct dx_feed *feed,
	       bool (*next)(struct dx_changes *changes, dsirx_time *t, enum dx_level *level))
{
	struct dx_changes *changes = feed ? dx_allocate(size, reader->error) : NULL;

	if (!changes) {
		dx_feed_close(feed);
		return NULL;
	}
	changes->track = (struct dx_track){ .read_samples = read_samples, .release = release };
	changes->reader = reader;
	changes->feed = feed;
	changes->next = next;
	return changes;
}
