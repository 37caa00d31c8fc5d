/*
 * The checksum is x^16 + x^12 + x^5 + 1, least significant bit first (8408 shifted right).
 *
 * A CRC is linear, so a table entry is the XOR of the entries of its index's bits. DX_CRC_TABLE
 * takes those eight, from bit 0, and the compiler works out the rest.
 */
#ifndef DX_DSI_CRC_TABLE_H
#define DX_DSI_CRC_TABLE_H

#include <dsirx/packet.h>

#define DX_CRC_2(x, a) (x), (x) ^ (a)
#define DX_CRC_4(x, a, b) DX_CRC_2(x, a), DX_CRC_2((x) ^ (b), a)
#define DX_CRC_8(x, a, b, c) DX_CRC_4(x, a, b), DX_CRC_4((x) ^ (c), a, b)
#define DX_CRC_16(x, a, b, c, d) DX_CRC_8(x, a, b, c), DX_CRC_8((x) ^ (d), a, b, c)
#define DX_CRC_32(x, a, b, c, d, e) DX_CRC_16(x, a, b, c, d), DX_CRC_16((x) ^ (e), a, b, c, d)
#define DX_CRC_64(x, a, b, c, d, e, f) \
	DX_CRC_32(x, a, b, c, d, e), DX_CRC_32((x) ^ (f), a, b, c, d, e)
#define DX_CRC_128(x, a, b, c, d, e, f, g) \
	DX_CRC_64(x, a, b, c, d, e, f), DX_CRC_64((x) ^ (g), a, b, c, d, e, f)
#define DX_CRC_TABLE(a, b, c, d, e, f, g, h) \
	DX_CRC_128(0, a, b, c, d, e, f, g), DX_CRC_128(h, a, b, c, d, e, f, g)

/* The register after one byte, from zero. */
#define DX_CRC_BYTE_TABLE \
	DX_CRC_TABLE(0x1189, 0x2312, 0x4624, 0x8C48, 0x1081, 0x2102, 0x4204, 0x8408)

#endif
