#include <string.h>

#include "dsi/types.h"

size_t
dsirx_packet_build(uint8_t *out, size_t room, enum dsirx_dir dir, unsigned vc, unsigned dt,
		   const uint8_t *payload, size_t size)
{
	const struct dx_type *type = dx_type_find(dir, dt);
	size_t total = DSIRX_HEADER_SIZE;
	size_t word = size;

	if (!type || vc > 3 || size > (type->is_long ? DSIRX_MAX_PAYLOAD : 2))
		return 0;
	if (type->is_long)
		total += size + DSIRX_CHECKSUM_SIZE;
	if (total > room)
		return 0;

	if (type->is_long) {
		uint16_t crc = dsirx_crc(DSIRX_CRC_INIT, payload, size);

		/* The caller may have put the payload in place already. */
		if (size > 0)
			memmove(out + DSIRX_HEADER_SIZE, payload, size);
		out[total - 2] = (uint8_t)crc;
		out[total - 1] = (uint8_t)(crc >> 8);
	} else {
		word = (size > 0 ? payload[0] : 0U) | (size > 1 ? (unsigned)payload[1] << 8 : 0U);
	}
	out[0] = (uint8_t)(vc << DX_VC_SHIFT | dt);
	out[1] = (uint8_t)word;
	out[2] = (uint8_t)(word >> 8);
	out[3] = dsirx_ecc(out);
	return total;
}
