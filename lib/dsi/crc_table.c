#include "dsi/crc_table.h"

static const uint16_t table[256] = { DX_CRC_BYTE_TABLE };

uint16_t
dsirx_crc_table(uint16_t crc, const uint8_t *data, size_t size)
{
	for (size_t i = 0; i < size; i++)
		crc = (uint16_t)(crc >> 8 ^ table[(crc ^ data[i]) & 0xFF]);
	return crc;
}
