/* The ten uncompressed pixel formats of video mode, to and from 8-bit RGB. */
#ifndef DX_DSI_PIXELS_H
#define DX_DSI_PIXELS_H

#include <dsirx/packet.h>

#include "base/cpu.h"

enum dx_colour_model { DX_RGB, DX_YCBCR_422, DX_YCBCR_420 };

/* Components follow each other in a stream of bits, each least significant bit first. */
struct dx_pixel_format {
	uint8_t dt;
	enum dx_colour_model model;
	uint8_t group_pixels, group_bytes; /* The smallest whole numbers of both. */
	uint8_t field[3];		   /* The bits that each component takes up. */
	uint8_t depth[3];		   /* Those at the top of them that count. */
};

/* NULL for any other data type. */
const struct dx_pixel_format *
dx_pixel_format_find(unsigned dt);

/* How many whole pixels that many bytes hold. */
static inline uint64_t
dx_pixels_in(const struct dx_pixel_format *format, uint64_t bytes)
{
	uint64_t pixels = bytes * format->group_pixels / format->group_bytes;

	return format->model == DX_RGB ? pixels : pixels & ~UINT64_C(1);
}

/* The bytes of a line, padded to a whole group. */
static inline size_t
dx_pixel_bytes(const struct dx_pixel_format *format, size_t pixels)
{
	return (pixels + format->group_pixels - 1) / format->group_pixels * format->group_bytes;
}

/* Widen a component to 8 bits by repeating its top bits, or cut it to them. */
static inline uint8_t
dx_widen(unsigned value, unsigned bits)
{
	unsigned wide = bits >= 8 ? value >> (bits - 8) : value << (8 - bits);

	for (; bits < 8; bits *= 2)
		wide |= wide >> bits;
	return (uint8_t)wide;
}

/*
 * In 4:2:0 a line has one colour difference only. The first line of a pair has Cb and the second
 * Cr; partner is the other line of the pair, or NULL if it is missing. Other formats ignore both.
 */
struct dx_line_pair {
	bool is_second;
	const uint8_t *partner;
};

void
dx_pixels_unpack(const struct dx_pixel_format *format, const uint8_t *line, size_t pixels,
		 struct dx_line_pair pair, uint8_t *rgb);

#if DX_X86 || DX_ARM64
/* With DX_CPU_VECTORS, for RGB. Returns how many of the pixels it unpacked: whole groups. */
size_t
dx_pixels_unpack_vectors(const struct dx_pixel_format *format, const uint8_t *line, size_t pixels,
			 uint8_t *rgb);
#endif

/* Writes dx_pixel_bytes(); the padding is black. */
void
dx_pixels_pack(const struct dx_pixel_format *format, const uint8_t *rgb, size_t pixels,
	       bool is_second, uint8_t *line);

#endif
