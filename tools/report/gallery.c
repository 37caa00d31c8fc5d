#include "report/gallery.h"

#include <stdlib.h>
#include <string.h>

#include "capture/picture_file.h"

/*
 * On a panel of known size, a write of one pixel makes a whole frame. So that a small input cannot
 * ask for endless work, each thumbnail costs its pixels and each byte of a packet earns some.
 */
#define FIRST_CREDIT (200 * THUMBNAIL_SIDE * THUMBNAIL_SIDE)
#define CREDIT_PER_BYTE 8

static void
retire_latest(struct gallery *gallery)
{
	uint64_t run = gallery->runs - 1;

	if (run % gallery->step == 0 && gallery->count == THUMBNAILS) {
		gallery->count = THUMBNAILS / 2;
		gallery->step *= 2;
		for (size_t i = 1; i < gallery->count; i++)
			gallery->kept[i] = gallery->kept[2 * i];
	}
	if (run % gallery->step == 0)
		gallery->kept[gallery->count++] = gallery->latest;
}

static void
add_remark(struct gallery *gallery, const char *message)
{
	for (size_t i = 0; i < gallery->remark_count; i++) {
		if (strcmp(gallery->remarks[i], message) == 0)
			return;
	}
	if (gallery->remark_count < GALLERY_REMARKS)
		snprintf(gallery->remarks[gallery->remark_count++], DX_MESSAGE_SIZE, "%s", message);
}

static void
add_frame(struct gallery *gallery, const struct dsirx_event *event, uint64_t number)
{
	struct thumbnail *next = &gallery->next, *latest = &gallery->latest;

	next->first = number;
	next->count = 1;
	next->t = event->t;
	thumbnail_shrink(next, &event->frame);
	gallery->credit -= (int64_t)next->width * next->height;
	if (gallery->runs > 0 && number == latest->first + latest->count &&
	    thumbnails_look_alike(next, latest)) {
		latest->count++;
		return;
	}
	if (gallery->runs > 0)
		retire_latest(gallery);
	*latest = *next;
	gallery->runs++;
}

static void
take_frame(struct gallery *gallery, const struct dsirx_event *event)
{
	gallery->has_passed_over = gallery->credit <= 0;
	if (gallery->has_passed_over) {
		gallery->passed_over = *event;
		gallery->partial_frames = gallery->source->picture.partial_frames;
	} else {
		add_frame(gallery, event, gallery->frames);
	}
	gallery->frames++;
}

static void
take_from_source(void *context, const struct dsirx_event *event)
{
	if (event->type == DSIRX_EVENT_FRAME)
		take_frame(context, event);
	else if (event->type == DSIRX_EVENT_FINDING &&
		 dx_rule_of(&event->finding) == DX_VIDEO_NOT_SHOWN)
		add_remark(context, event->finding.message);
}

bool
gallery_init(struct gallery *gallery, const struct session *session)
{
	struct dsirx_receiver_options options = session->receiver->options;

	gallery->step = 1;
	gallery->credit = FIRST_CREDIT;
	gallery->source = session->receiver;
	if (!dx_picture_can_write())
		add_remark(gallery, "this build has no libpng, so it cannot show frames");
	if (options.frames)
		return true;
	options.frames = true;
	gallery->receiver = dsirx_receiver_new(session->panel.panel, &options,
					       (struct dsirx_sink){ take_from_source, gallery });
	if (!gallery->receiver)
		return false;
	gallery->source = gallery->receiver;
	gallery->receiver->is_unheard = true;
	/* The input may have said that it follows a reset. */
	if (session->receiver->dcs.reset_known)
		dx_dcs_reset(gallery->receiver);
	return true;
}

void
gallery_release(struct gallery *gallery)
{
	for (size_t i = 0; i < gallery->count; i++)
		free(gallery->kept[i].png);
	free(gallery->latest.png);
	dsirx_receiver_free(gallery->receiver);
}

void
gallery_take(struct gallery *gallery, const struct dsirx_event *event)
{
	if (event->type == DSIRX_EVENT_PACKET)
		gallery->credit += CREDIT_PER_BYTE * (int64_t)event->packet.size;
	if (!gallery->receiver) {
		take_from_source(gallery, event);
	} else if (event->type != DSIRX_EVENT_FINDING && event->type != DSIRX_EVENT_PHASE) {
		struct dsirx_sink sink = dsirx_receiver_sink(gallery->receiver);

		dx_emit(&sink, event);
	}
}

bool
gallery_finish(struct gallery *gallery)
{
	if (gallery->receiver)
		dsirx_receiver_finish(gallery->receiver);
	/* The last frame is still in the frame memory, unless another was begun. */
	if (gallery->has_passed_over &&
	    gallery->partial_frames == gallery->source->picture.partial_frames)
		add_frame(gallery, &gallery->passed_over, gallery->frames - 1);
	for (size_t i = 0; i < gallery->count; i++) {
		if (!thumbnail_encode(&gallery->kept[i]))
			return false;
	}
	return gallery->runs == 0 || thumbnail_encode(&gallery->latest);
}

static void
write_thumbnail(struct data *data, const struct thumbnail *thumbnail)
{
	static const struct {
		enum dsirx_look look;
		const char *words;
	} looks[] = {
		{ DSIRX_LOOK_BLANK, "dark" },
		{ DSIRX_LOOK_INVERTED, "inverted" },
		{ DSIRX_LOOK_BGR, "red and blue exchanged" },
		{ DSIRX_LOOK_FLIP_HORIZONTAL, "mirrored" },
		{ DSIRX_LOOK_FLIP_VERTICAL, "upside down" },
		{ DSIRX_LOOK_EIGHT_COLORS, "eight colours" },
	};

	data_open(data, NULL, '{');
	data_number(data, "first", (int64_t)thumbnail->first);
	data_number(data, "count", (int64_t)thumbnail->count);
	data_thousandths(data, "t", thumbnail->t);
	data_number(data, "width", thumbnail->frame_width);
	data_number(data, "height", thumbnail->frame_height);
	data_open(data, "look", '[');
	for (size_t i = 0; i < DX_COUNT(looks); i++) {
		if (thumbnail->look & looks[i].look)
			data_string(data, NULL, looks[i].words);
	}
	data_close(data, ']');
	if (thumbnail->png)
		data_base64(data, "png", thumbnail->png, thumbnail->png_size);
	data_close(data, '}');
}

void
gallery_write(struct data *data, const struct gallery *gallery)
{
	data_open(data, "frames", '{');
	data_number(data, "count", (int64_t)gallery->frames);
	data_number(data, "incomplete", (int64_t)gallery->source->picture.partial_frames);
	data_open(data, "remarks", '[');
	for (size_t i = 0; i < gallery->remark_count; i++)
		data_string(data, NULL, gallery->remarks[i]);
	data_close(data, ']');
	data_open(data, "thumbnails", '[');
	for (size_t i = 0; i < gallery->count; i++)
		write_thumbnail(data, &gallery->kept[i]);
	if (gallery->runs > 0)
		write_thumbnail(data, &gallery->latest);
	data_close(data, ']');
	data_close(data, '}');
}
