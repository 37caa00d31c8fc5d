/* Which version of the checksum the library itself uses. */
#include <dsirx/packet.h>

uint16_t
dsirx_crc(uint16_t crc, const uint8_t *data, size_t size)
{
	return dsirx_crc_slice8(crc, data, size);
}
