#include "capture/script/pattern.h"

#include <string.h>

enum dx_pattern_kind
dx_pattern_find(struct dx_span word)
{
	static const char *const names[] = { "bars", "gradient", "noise" };
	enum dx_pattern_kind kind = DX_PATTERN_BARS;

	while (kind < DX_PATTERN_PICTURE && !dx_span_is(word, names[kind]))
		kind++;
	return kind;
}

/* White, yellow, cyan, green, magenta, red, blue and black, over a grey ramp. */
static void
draw_bars(unsigned width, bool is_ramp, uint8_t *rgb)
{
	for (unsigned x = 0; x < width; x++, rgb += 3) {
		unsigned bar = x * 8 / width;

		rgb[0] = bar & 2 ? 0 : 255;
		rgb[1] = bar & 4 ? 0 : 255;
		rgb[2] = bar & 1 ? 0 : 255;
		if (is_ramp)
			memset(rgb, (int)(x * 256 / width), 3);
	}
}

/* The same in every frame, so that frames can be compared. */
static void
draw_noise(unsigned width, unsigned y, uint8_t *rgb)
{
	uint64_t state = (y + 1) * UINT64_C(0x9E3779B97F4A7C15);

	for (size_t i = 0; i < 3 * (size_t)width; i++) {
		state = state * 6364136223846793005U + 1442695040888963407U;
		rgb[i] = (uint8_t)(state >> 56);
	}
}

void
dx_pattern_row(const struct dx_pattern *pattern, unsigned y, uint8_t *rgb)
{
	const struct dsirx_frame *picture = &pattern->picture;

	if (pattern->kind == DX_PATTERN_PICTURE)
		memcpy(rgb, picture->rgb + y * picture->stride, 3 * (size_t)picture->width);
	else if (pattern->kind == DX_PATTERN_NOISE)
		draw_noise(picture->width, y, rgb);
	else
		draw_bars(picture->width, 4 * y >= 3 * picture->height, rgb);
	for (unsigned x = 0; x < picture->width && pattern->kind == DX_PATTERN_GRADIENT;
	     x++, rgb += 3) {
		rgb[0] = (uint8_t)(x * 256 / picture->width);
		rgb[1] = (uint8_t)(y * 256 / picture->height);
		rgb[2] = (uint8_t)(255 - (rgb[0] + rgb[1]) / 2);
	}
}
