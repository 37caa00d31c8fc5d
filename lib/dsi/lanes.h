/* Byte k of a burst travels on lane k mod N. */
#ifndef DX_DSI_LANES_H
#define DX_DSI_LANES_H

#include <dsirx/packet.h>

/* How many of a burst's total bytes a lane carries. */
static inline uint64_t
dx_lane_share(uint64_t total, unsigned lanes, unsigned lane)
{
	return total / lanes + (lane < total % lanes);
}

/* How many bytes dsirx_lanes_merge() would write. */
size_t
dx_lanes_merged_size(const size_t size[], unsigned lanes);

#endif
