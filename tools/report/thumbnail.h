/* A frame made small, and its PNG. */
#ifndef TOOLS_REPORT_THUMBNAIL_H
#define TOOLS_REPORT_THUMBNAIL_H

#include <dsirx/event.h>

#define THUMBNAIL_SIDE 224

/* A run of frames that look alike at this size. */
struct thumbnail {
	uint64_t first, count;
	dsirx_time t;
	unsigned frame_width, frame_height, look;
	unsigned width, height;
	uint8_t rgb[3 * THUMBNAIL_SIDE * THUMBNAIL_SIDE];
	uint8_t *png;
	size_t png_size;
};

/* Sets the sizes, the look and the pixels. */
void
thumbnail_shrink(struct thumbnail *small, const struct dsirx_frame *frame);

bool
thumbnails_look_alike(const struct thumbnail *a, const struct thumbnail *b);

/* Sets png, which is to be freed in any case; NULL without libpng. False if out of memory. */
bool
thumbnail_encode(struct thumbnail *small);

#endif
