#include "dsi/crc_fold.h"

#if DX_ARM64
#include <arm_neon.h>

#ifdef __clang__
#define PMULL DX_TARGET("crypto")
#else
#define PMULL DX_TARGET("+crypto")
#endif

/* Blocks in flight, to hide the multiplier's latency. */
#define BLOCKS 8

static const uint64_t by_16[] = DX_FOLD_16, by_128[] = DX_FOLD_128;

PMULL static inline uint8x16_t
fold(uint8x16_t block, const uint64_t by[2], uint8x16_t onto)
{
	poly64x2_t halves = vreinterpretq_p64_u8(block);
	poly64x2_t factors = vreinterpretq_p64_u64(vld1q_u64(by));

	return vreinterpretq_u8_p128(
		       vmull_p64(vgetq_lane_p64(halves, 0), vgetq_lane_p64(factors, 0))) ^
	       vreinterpretq_u8_p128(vmull_high_p64(halves, factors)) ^ onto;
}

PMULL uint16_t
dx_crc_pmull(uint16_t crc, const uint8_t *data, size_t size)
{
	uint8x16_t blocks[BLOCKS], block;
	uint8_t last[16];

	if (size < sizeof(blocks))
		return dsirx_crc_slice8(crc, data, size);
	for (size_t i = 0; i < BLOCKS; i++, data += 16, size -= 16)
		blocks[i] = vld1q_u8(data);
	blocks[0] ^= vreinterpretq_u8_u16(vsetq_lane_u16(crc, vdupq_n_u16(0), 0));
	for (; size >= sizeof(blocks); size -= sizeof(blocks)) {
		for (size_t i = 0; i < BLOCKS; i++, data += 16)
			blocks[i] = fold(blocks[i], by_128, vld1q_u8(data));
	}
	block = blocks[0];
	for (size_t i = 1; i < BLOCKS; i++)
		block = fold(block, by_16, blocks[i]);
	for (; size >= 16; data += 16, size -= 16)
		block = fold(block, by_16, vld1q_u8(data));
	vst1q_u8(last, block);
	return dsirx_crc_slice8(dsirx_crc_slice8(0, last, sizeof(last)), data, size);
}
#endif
