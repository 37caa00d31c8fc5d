/* The header's Hamming code: 24 data bits and 6 parity bits. */
#include <dsirx/packet.h>

#include "base/util.h"

#define PARITY_BITS 0x3Fu

/* What each data bit adds to the parity, which is also its syndrome (ACX450AKN, 2.4.6.8). */
static const uint8_t syndromes[24] = {
	0x07, 0x0B, 0x0D, 0x0E, 0x13, 0x15, 0x16, 0x19, 0x1A, 0x1C, 0x23, 0x25,
	0x26, 0x29, 0x2A, 0x2C, 0x31, 0x32, 0x34, 0x38, 0x1F, 0x2F, 0x37, 0x3B,
};

uint8_t
dsirx_ecc(const uint8_t header[3])
{
	uint32_t data = header[0] | (uint32_t)header[1] << 8 | (uint32_t)header[2] << 16;
	uint8_t ecc = 0;

	for (unsigned bit = 0; data != 0; bit++, data >>= 1)
		ecc ^= (uint8_t)((data & 1) * syndromes[bit]);
	return ecc;
}

enum dsirx_ecc
dsirx_ecc_correct(uint8_t header[DSIRX_HEADER_SIZE])
{
	uint8_t syndrome = (uint8_t)((dsirx_ecc(header) ^ header[3]) & PARITY_BITS);

	if (syndrome == 0)
		return DSIRX_ECC_OK;
	if (dx_count_ones(syndrome) == 1) {
		header[3] ^= syndrome;
		return DSIRX_ECC_CORRECTED;
	}
	for (unsigned bit = 0; bit < DX_COUNT(syndromes); bit++) {
		if (syndromes[bit] == syndrome) {
			header[bit / 8] ^= (uint8_t)(1U << bit % 8);
			return DSIRX_ECC_CORRECTED;
		}
	}
	return DSIRX_ECC_BAD;
}
