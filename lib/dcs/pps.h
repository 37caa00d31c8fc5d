/* The picture parameter set of Display Stream Compression. */
#ifndef DX_DCS_PPS_H
#define DX_DCS_PPS_H

#include "base/text.h"

#define DX_PPS_SIZE 128

struct dx_pps {
	unsigned minor_version;
	unsigned bits_per_component;
	unsigned sixteenths_per_pixel; /* Of a bit, after compression. */
	unsigned width, height;
	unsigned slice_width, slice_height;
	bool is_rgb;
};

/* False if the bytes are too few, or are not those of DSC 1.x. */
bool
dx_pps_parse(struct dx_pps *pps, const uint8_t *bytes, size_t size);

/* "DSC 1.1, 1080 x 2400 in slices of 540 x 8, RGB of 8 bits to 8 bpp" */
void
dx_pps_describe(struct dx_text *text, const struct dx_pps *pps);

#endif
