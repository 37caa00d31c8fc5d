#include "report/thumbnail.h"

#include <stdlib.h>
#include <string.h>

#include "base/util.h"

/* A thumbnail's pixel is the mean of this many each way, whatever the frame's size. */
#define SAMPLES 3

void
thumbnail_shrink(struct thumbnail *small, const struct dsirx_frame *frame)
{
	unsigned side = DX_MAX(DX_MAX(frame->width, frame->height), THUMBNAIL_SIDE);
	size_t columns[THUMBNAIL_SIDE * SAMPLES] = { 0 };
	uint8_t *out = small->rgb;

	small->frame_width = frame->width;
	small->frame_height = frame->height;
	small->look = frame->look;
	small->width = DX_MAX(frame->width * THUMBNAIL_SIDE / side, 1);
	small->height = DX_MAX(frame->height * THUMBNAIL_SIDE / side, 1);
	for (size_t x = 0; x < small->width * SAMPLES; x++)
		columns[x] = 3 * (x * frame->width / (small->width * SAMPLES));
	for (size_t y = 0; y < small->height; y++) {
		unsigned sums[3 * THUMBNAIL_SIDE] = { 0 };

		for (size_t line = y * SAMPLES; line < (y + 1) * SAMPLES; line++) {
			size_t source = line * frame->height / (small->height * SAMPLES);
			const uint8_t *row = frame->rgb + source * frame->stride;

			for (size_t x = 0; x < small->width * SAMPLES; x++) {
				for (size_t c = 0; c < 3; c++)
					sums[x / SAMPLES * 3 + c] += row[columns[x] + c];
			}
		}
		for (size_t i = 0; i < 3 * small->width; i++)
			*out++ = (uint8_t)(sums[i] / (SAMPLES * SAMPLES));
	}
}

bool
thumbnails_look_alike(const struct thumbnail *a, const struct thumbnail *b)
{
	return a->frame_width == b->frame_width && a->frame_height == b->frame_height &&
	       a->look == b->look && memcmp(a->rgb, b->rgb, 3 * a->width * a->height) == 0;
}

#ifdef DSIRX_HAVE_LIBPNG
#include <png.h>

bool
thumbnail_encode(struct thumbnail *small)
{
	png_image image = { .version = PNG_IMAGE_VERSION,
			    .width = small->width,
			    .height = small->height,
			    .format = PNG_FORMAT_RGB };
	png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);

	small->png = malloc(size);
	if (!small->png ||
	    !png_image_write_to_memory(&image, small->png, &size, 0, small->rgb, 0, NULL))
		return false;
	small->png_size = size;
	return true;
}
#else
bool
thumbnail_encode(struct thumbnail *small)
{
	small->png = NULL;
	return true;
}
#endif
