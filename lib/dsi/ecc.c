/* The header's Hamming code: 24 data bits and 6 parity bits. */
#include <dsirx/packet.h>

#include "base/util.h"

#define PARITY_BITS 0x3Fu

/* The parity of each value of four bits, from what each bit adds. */
#define PAIR(x, a, b) (x), (x) ^ (a), (x) ^ (b), (x) ^ (a) ^ (b)
#define NIBBLE(a, b, c, d) \
	{ \
		PAIR(0, a, b), PAIR(c, a, b), PAIR(d, a, b), PAIR((c) ^ (d), a, b) \
	}

/* What a data bit adds is also its syndrome (ACX450AKN, 2.4.6.8). */
static const uint8_t parities[6][16] = {
	NIBBLE(0x07, 0x0B, 0x0D, 0x0E), NIBBLE(0x13, 0x15, 0x16, 0x19),
	NIBBLE(0x1A, 0x1C, 0x23, 0x25), NIBBLE(0x26, 0x29, 0x2A, 0x2C),
	NIBBLE(0x31, 0x32, 0x34, 0x38), NIBBLE(0x1F, 0x2F, 0x37, 0x3B),
};

uint8_t
dsirx_ecc(const uint8_t header[3])
{
	uint8_t ecc = 0;

	for (size_t i = 0; i < 3; i++)
		ecc ^= parities[2 * i][header[i] & 0xF] ^ parities[2 * i + 1][header[i] >> 4];
	return ecc;
}

enum dsirx_ecc_status
dsirx_ecc_correct(uint8_t header[DSIRX_HEADER_SIZE])
{
	uint8_t syndrome = (uint8_t)((dsirx_ecc(header) ^ header[3]) & PARITY_BITS);

	if (syndrome == 0)
		return DSIRX_ECC_OK;
	if (dx_count_ones(syndrome) == 1) {
		header[3] ^= syndrome;
		return DSIRX_ECC_CORRECTED;
	}
	for (unsigned bit = 0; bit < 24; bit++) {
		if (parities[bit / 4][1U << bit % 4] == syndrome) {
			header[bit / 8] ^= (uint8_t)(1U << bit % 8);
			return DSIRX_ECC_CORRECTED;
		}
	}
	return DSIRX_ECC_BAD;
}
