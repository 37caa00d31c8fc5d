/*
 * The checksum by carry-less multiplication. A block of 16 bytes leaves the same remainder as its
 * halves times two constants, added to the block n bytes on; so a payload folds down to its last
 * block, which the tables finish. After Gopal and others, "Fast CRC Computation for Generic
 * Polynomials Using PCLMULQDQ Instruction" (Intel, 2009).
 */
#ifndef DX_DSI_CRC_FOLD_H
#define DX_DSI_CRC_FOLD_H

#include <dsirx/packet.h>

#include "base/cpu.h"

/*
 * For each n: x^(8n + 63) and x^(8n - 1) modulo the polynomial, highest power in bit 0 of 64. Each
 * is one power short, because a product of such operands comes out one place too high.
 */
#define DX_FOLD(first_half, second_half) \
	{ \
		UINT64_C(first_half) << 48, UINT64_C(second_half) << 48 \
	}
#define DX_FOLD_16 DX_FOLD(0xA95D, 0x7EEA)
#define DX_FOLD_32 DX_FOLD(0xAAC8, 0x20F3)
#define DX_FOLD_64 DX_FOLD(0x9822, 0x7F90)
#define DX_FOLD_128 DX_FOLD(0x471C, 0x46D8)

/* They take any size. Each may be called only if dx_cpu_has() says so. */
#if DX_X86
uint16_t
dx_crc_pclmul(uint16_t crc, const uint8_t *data, size_t size);

uint16_t
dx_crc_vpclmul(uint16_t crc, const uint8_t *data, size_t size);
#elif DX_ARM64
uint16_t
dx_crc_pmull(uint16_t crc, const uint8_t *data, size_t size);
#endif

#endif
