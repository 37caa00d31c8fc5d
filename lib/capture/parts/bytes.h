/* Numbers in a file's byte order, whatever the machine's. Floats are those of IEEE 754. */
#ifndef DX_CAPTURE_PARTS_BYTES_H
#define DX_CAPTURE_PARTS_BYTES_H

#include <string.h>

#include "base/span.h"

/* A header whose fields lie at known offsets. */
struct dx_bytes {
	const uint8_t *at;
	bool big_endian;
};

static inline struct dx_bytes
dx_little_endian(const uint8_t *at)
{
	return (struct dx_bytes){ at, false };
}

static inline uint8_t
dx_u8(struct dx_bytes bytes, size_t offset)
{
	return bytes.at[offset];
}

static inline uint16_t
dx_u16(struct dx_bytes bytes, size_t offset)
{
	return (uint16_t)(bytes.at[offset + !bytes.big_endian] << 8 |
			  bytes.at[offset + bytes.big_endian]);
}

static inline uint32_t
dx_u32(struct dx_bytes bytes, size_t offset)
{
	uint32_t first = dx_u16(bytes, offset), second = dx_u16(bytes, offset + 2);

	return bytes.big_endian ? first << 16 | second : second << 16 | first;
}

static inline uint64_t
dx_u64(struct dx_bytes bytes, size_t offset)
{
	uint64_t first = dx_u32(bytes, offset), second = dx_u32(bytes, offset + 4);

	return bytes.big_endian ? first << 32 | second : second << 32 | first;
}

static inline float
dx_f32(struct dx_bytes bytes, size_t offset)
{
	uint32_t bits = dx_u32(bytes, offset);
	float value;

	memcpy(&value, &bits, sizeof(value));
	return value;
}

static inline double
dx_f64(struct dx_bytes bytes, size_t offset)
{
	uint64_t bits = dx_u64(bytes, offset);
	double value;

	memcpy(&value, &bits, sizeof(value));
	return value;
}

/* Seconds in the file, picoseconds here. */
static inline double
dx_f64_time(struct dx_bytes bytes, size_t offset)
{
	return dx_f64(bytes, offset) * DSIRX_SECOND;
}

/* Text that ends at a zero, or fills its field. */
static inline struct dx_span
dx_field_text(struct dx_bytes bytes, size_t offset, size_t size)
{
	const uint8_t *at = bytes.at + offset;
	const uint8_t *zero = memchr(at, 0, size);

	return dx_span_trim((struct dx_span){ at, zero ? zero : at + size });
}

static inline bool
dx_has_magic(const uint8_t *head, size_t size, size_t offset, const char *magic)
{
	return size >= offset + strlen(magic) && memcmp(head + offset, magic, strlen(magic)) == 0;
}

#endif
