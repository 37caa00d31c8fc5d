/* Byte k of a burst travels on lane k mod N. */
#ifndef DX_DSI_LANES_H
#define DX_DSI_LANES_H

#include <dsirx/packet.h>

#include "base/cpu.h"

/* A byte of trail. No header begins with one: data types 00 and 3F are forbidden. */
static inline bool
dx_is_filler(uint8_t byte)
{
	return byte == 0x00 || byte == 0xFF;
}

/* How many bytes dsirx_lanes_merge() would write. */
size_t
dx_lanes_merged_size(const size_t size[], unsigned lanes);

#if DX_X86 || DX_ARM64
/* With DX_CPU_VECTORS, for 2 to 4 lanes. Returns how many of the rounds, a byte each, it merged. */
size_t
dx_lanes_merge_vectors(uint8_t *out, const uint8_t *const lane[], size_t rounds, unsigned lanes);
#endif

#endif
