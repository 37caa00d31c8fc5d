/* Thumbnails of the frames: the first, the last, and some at even steps between. */
#ifndef TOOLS_REPORT_GALLERY_H
#define TOOLS_REPORT_GALLERY_H

#include "cli/session.h"
#include "report/data.h"
#include "report/thumbnail.h"

#define THUMBNAILS 6
#define GALLERY_REMARKS 4

/* Zero it to begin. */
struct gallery {
	/*
	 * A frame memory gives a receiver more to say. So unless the session's has one, frames come
	 * from a second receiver, whose findings stay out of the verdict.
	 */
	struct dsirx_receiver *receiver;
	const struct dsirx_receiver *source;

	uint64_t frames, runs;
	uint64_t step; /* Of the runs that are kept. It doubles whenever the room is used up. */
	struct thumbnail kept[THUMBNAILS], latest, next;
	size_t count;

	/* The work on thumbnails that the input's bytes have paid for, in pixels. */
	int64_t credit;
	/* The latest frame, if there was none left for it, and the incomplete frames before it. */
	bool has_passed_over;
	struct dsirx_event passed_over;
	uint64_t partial_frames;

	char remarks[GALLERY_REMARKS][DX_MESSAGE_SIZE];
	size_t remark_count;
};

/* Returns false if out of memory. */
bool
gallery_init(struct gallery *gallery, const struct session *session);

void
gallery_release(struct gallery *gallery);

void
gallery_take(struct gallery *gallery, const struct dsirx_event *event);

/* Returns false if out of memory. */
bool
gallery_finish(struct gallery *gallery);

void
gallery_write(struct data *data, const struct gallery *gallery);

#endif
