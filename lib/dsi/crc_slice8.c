#include "dsi/crc_table.h"
#include "dsi/types.h"

/* slices[n][byte] is the register after that byte and n zero bytes. */
static const uint16_t slices[8][256] = {
	{ DX_CRC_BYTE_TABLE },
	{ DX_CRC_TABLE(0x19D8, 0x33B0, 0x6760, 0xCEC0, 0x9591, 0x2333, 0x4666, 0x8CCC) },
	{ DX_CRC_TABLE(0x5ADC, 0xB5B8, 0x6361, 0xC6C2, 0x8595, 0x033B, 0x0676, 0x0CEC) },
	{ DX_CRC_TABLE(0x1CBB, 0x3976, 0x72EC, 0xE5D8, 0xC3A1, 0x8F53, 0x16B7, 0x2D6E) },
	{ DX_CRC_TABLE(0x0B44, 0x1688, 0x2D10, 0x5A20, 0xB440, 0x6091, 0xC122, 0x8A55) },
	{ DX_CRC_TABLE(0x042B, 0x0856, 0x10AC, 0x2158, 0x42B0, 0x8560, 0x02D1, 0x05A2) },
	{ DX_CRC_TABLE(0x9FD5, 0x37BB, 0x6F76, 0xDEEC, 0xB5C9, 0x6383, 0xC706, 0x861D) },
	{ DX_CRC_TABLE(0x81BF, 0x0B6F, 0x16DE, 0x2DBC, 0x5B78, 0xB6F0, 0x65F1, 0xCBE2) },
};

/* Only the first two bytes of a block depend on the register. */
static inline unsigned
last_six(const uint8_t *block)
{
	return slices[5][block[2]] ^ slices[4][block[3]] ^ slices[3][block[4]] ^
	       slices[2][block[5]] ^ slices[1][block[6]] ^ slices[0][block[7]];
}

uint16_t
dsirx_crc_slice8(uint16_t crc, const uint8_t *data, size_t size)
{
	/* The register is in two parts, or compilers queue all eight lookups behind it. */
	unsigned late = crc, early = 0;

	for (; size >= 8; data += 8, size -= 8) {
		unsigned first_two = late ^ early ^ dx_le16(data);

		early = last_six(data);
		late = slices[7][first_two & 0xFF] ^ slices[6][first_two >> 8];
	}
	return dsirx_crc_table((uint16_t)(late ^ early), data, size);
}
