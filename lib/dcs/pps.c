#include "dcs/pps.h"

#include "dcs/commands.h"

#define FIELDS_SIZE 14

bool
dx_pps_parse(struct dx_pps *pps, const uint8_t *bytes, size_t size)
{
	if (size < FIELDS_SIZE || bytes[0] >> 4 != 1)
		return false;
	*pps = (struct dx_pps){
		.minor_version = bytes[0] & 15U,
		.bits_per_component = bytes[3] >> 4 ? bytes[3] >> 4U : 16,
		.is_rgb = bytes[4] & 0x10,
		.sixteenths_per_pixel = dx_be16(bytes + 4) & 0x3FFU,
		.height = dx_be16(bytes + 6),
		.width = dx_be16(bytes + 8),
		.slice_height = dx_be16(bytes + 10),
		.slice_width = dx_be16(bytes + 12),
	};
	return true;
}

void
dx_pps_describe(struct dx_text *text, const struct dx_pps *pps)
{
	dx_text_add(text, "DSC 1.%u, %u x %u in slices of %u x %u, %s of %u bits to %s bpp",
		    pps->minor_version, pps->width, pps->height, pps->slice_width,
		    pps->slice_height, pps->is_rgb ? "RGB" : "YCbCr", pps->bits_per_component,
		    dx_decimal(pps->sixteenths_per_pixel * 625LL, 4).chars);
}
