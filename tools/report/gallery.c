#include "report/gallery.h"

#include <stdlib.h>
#include <string.h>

#include "capture/picture_file.h"

/* A thumbnail's pixel is the mean of this many each way, whatever the frame's size. */
#define SAMPLES 3

static void
shrink(struct thumbnail *small, const struct dsirx_frame *frame)
{
	unsigned side = DX_MAX(DX_MAX(frame->width, frame->height), THUMBNAIL_SIDE);
	size_t columns[THUMBNAIL_SIDE * SAMPLES] = { 0 };
	uint8_t *out = small->rgb;

	small->width = DX_MAX(frame->width * THUMBNAIL_SIDE / side, 1);
	small->height = DX_MAX(frame->height * THUMBNAIL_SIDE / side, 1);
	for (size_t x = 0; x < small->width * SAMPLES; x++)
		columns[x] = 3 * (x * frame->width / (small->width * SAMPLES));
	for (size_t y = 0; y < small->height; y++) {
		unsigned sums[3 * THUMBNAIL_SIDE] = { 0 };

		for (size_t line = y * SAMPLES; line < (y + 1) * SAMPLES; line++) {
			const uint8_t *row = frame->rgb + line * frame->height /
								  (small->height * SAMPLES) *
								  frame->stride;

			for (size_t x = 0; x < small->width * SAMPLES; x++) {
				for (size_t c = 0; c < 3; c++)
					sums[x / SAMPLES * 3 + c] += row[columns[x] + c];
			}
		}
		for (size_t i = 0; i < 3 * small->width; i++)
			*out++ = (uint8_t)(sums[i] / (SAMPLES * SAMPLES));
	}
}

static bool
look_alike(const struct thumbnail *a, const struct thumbnail *b)
{
	return a->frame_width == b->frame_width && a->frame_height == b->frame_height &&
	       a->look == b->look && memcmp(a->rgb, b->rgb, 3 * a->width * a->height) == 0;
}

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
add_frame(struct gallery *gallery, const struct dsirx_event *event)
{
	struct thumbnail *next = &gallery->next;

	next->first = gallery->frames++;
	next->count = 1;
	next->t = event->t;
	next->frame_width = event->frame.width;
	next->frame_height = event->frame.height;
	next->look = event->frame.look;
	shrink(next, &event->frame);
	if (gallery->runs > 0 && look_alike(next, &gallery->latest)) {
		gallery->latest.count++;
		return;
	}
	if (gallery->runs > 0)
		retire_latest(gallery);
	gallery->latest = *next;
	gallery->runs++;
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
take_from_source(void *context, const struct dsirx_event *event)
{
	if (event->type == DSIRX_EVENT_FRAME)
		add_frame(context, event);
	else if (event->type == DSIRX_EVENT_FINDING &&
		 dx_rule_of(&event->finding) == DX_VIDEO_NOT_SHOWN)
		add_remark(context, event->finding.message);
}

bool
gallery_init(struct gallery *gallery, const struct session *session)
{
	struct dsirx_receiver_options options = session->receiver->options;

	gallery->step = 1;
	gallery->source = session->receiver;
	if (!dx_picture_can_write())
		add_remark(gallery, "this build has no libpng, so it cannot show frames");
	if (options.frames)
		return true;
	options.frames = true;
	gallery->receiver = dsirx_receiver_new(session->panel.panel, &options,
					       (struct dsirx_sink){ take_from_source, gallery });
	gallery->source = gallery->receiver;
	return gallery->receiver != NULL;
}

void
gallery_release(struct gallery *gallery)
{
	dsirx_receiver_free(gallery->receiver);
}

void
gallery_take(struct gallery *gallery, const struct dsirx_event *event)
{
	if (!gallery->receiver) {
		take_from_source(gallery, event);
	} else if (event->type != DSIRX_EVENT_FINDING && event->type != DSIRX_EVENT_PHASE) {
		struct dsirx_sink sink = dsirx_receiver_sink(gallery->receiver);

		dx_emit(&sink, event);
	}
}

void
gallery_finish(struct gallery *gallery)
{
	if (gallery->receiver)
		dsirx_receiver_finish(gallery->receiver);
}

static void
write_png(struct data *data, const struct thumbnail *thumbnail)
{
	struct dsirx_frame frame = { thumbnail->width, thumbnail->height, thumbnail->rgb,
				     .stride = 3 * thumbnail->width };
	char *png = NULL;
	size_t size = 0;
	FILE *memory = open_memstream(&png, &size);
	bool is_written = memory && dx_picture_write_png(memory, &frame, 0);

	if (memory && fclose(memory) == 0 && is_written)
		data_base64(data, "png", (const uint8_t *)png, size);
	free(png);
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
	write_png(data, thumbnail);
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
