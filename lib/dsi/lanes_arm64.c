#include "dsi/lanes.h"

#if DX_ARM64
#include <arm_neon.h>

size_t
dx_lanes_merge_vectors(uint8_t *out, const uint8_t *const lane[], size_t rounds, unsigned lanes)
{
	size_t at = 0;

	for (; rounds - at >= 16; at += 16, out += (size_t)16 * lanes) {
		uint8x16_t a = vld1q_u8(lane[0] + at), b = vld1q_u8(lane[1] + at);

		if (lanes == 2)
			vst2q_u8(out, ((uint8x16x2_t){ { a, b } }));
		else if (lanes == 3)
			vst3q_u8(out, ((uint8x16x3_t){ { a, b, vld1q_u8(lane[2] + at) } }));
		else
			vst4q_u8(out, ((uint8x16x4_t){ { a, b, vld1q_u8(lane[2] + at),
							 vld1q_u8(lane[3] + at) } }));
	}
	return at;
}
#endif
