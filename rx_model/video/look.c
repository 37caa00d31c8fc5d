#include <dsirx/receiver.h>
#include <string.h>

void
dsirx_frame_row(const struct dsirx_frame *frame, unsigned y, unsigned look, uint8_t *rgb)
{
	const uint8_t *row =
		frame->rgb +
		frame->stride * (look & DSIRX_LOOK_FLIP_VERTICAL ? frame->height - 1 - y : y);

	if (look & DSIRX_LOOK_BLANK) {
		memset(rgb, 0, 3 * (size_t)frame->width);
		return;
	}
	if (look == 0) {
		memcpy(rgb, row, 3 * (size_t)frame->width);
		return;
	}
	for (size_t x = 0; x < frame->width; x++) {
		const uint8_t *pixel =
			row + 3 * (look & DSIRX_LOOK_FLIP_HORIZONTAL ? frame->width - 1 - x : x);

		for (size_t c = 0; c < 3; c++) {
			unsigned value = pixel[look & DSIRX_LOOK_BGR ? 2 - c : c];

			if (look & DSIRX_LOOK_EIGHT_COLORS)
				value = value & 0x80 ? 0xFF : 0;
			*rgb++ = (uint8_t)(look & DSIRX_LOOK_INVERTED ? ~value : value);
		}
	}
}
