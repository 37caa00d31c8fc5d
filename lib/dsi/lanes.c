#include "dsi/lanes.h"

#include <string.h>

size_t
dx_lanes_merged_size(const size_t size[], unsigned lanes)
{
	unsigned shortest = 0;

	if (lanes == 0)
		return 0;
	for (unsigned i = 1; i < lanes; i++) {
		if (size[i] < size[shortest])
			shortest = i;
	}
	return size[shortest] * lanes + shortest;
}

size_t
dsirx_lanes_merge(uint8_t *out, const uint8_t *const lane[], const size_t size[], unsigned lanes)
{
	size_t total = dx_lanes_merged_size(size, lanes), done = 0;

	if (total == 0)
		return 0;
	if (lanes == 1) {
		memcpy(out, lane[0], total);
		return total;
	}
#if DX_X86 || DX_ARM64
	if (lanes <= DSIRX_MAX_LANES && dx_cpu_has(DX_CPU_VECTORS))
		done = dx_lanes_merge_vectors(out, lane, total / lanes, lanes);
#endif
	for (unsigned i = 0; i < lanes; i++) {
		const uint8_t *in = lane[i];

		for (size_t at = done * lanes + i, round = done; at < total; at += lanes)
			out[at] = in[round++];
	}
	return total;
}

void
dsirx_lanes_split(uint8_t *const lane[], size_t size[], unsigned lanes, const uint8_t *in,
		  size_t total)
{
	for (unsigned i = 0; i < lanes; i++) {
		size[i] = 0;
		for (size_t at = i; at < total; at += lanes)
			lane[i][size[i]++] = in[at];
	}
}
