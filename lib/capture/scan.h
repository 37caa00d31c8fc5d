/*
 * The inner loops of the VCD and CSV scanners, eight bytes at a time. They check no bounds: they
 * are for a stream's window, whose padding stops them.
 */
#ifndef DX_CAPTURE_SCAN_H
#define DX_CAPTURE_SCAN_H

#include "base/number.h"

#define DX_EACH_BYTE(value) (UINT64_C(0x0101010101010101) * (value))

/* The first byte goes to bits 7:0. Compilers make one load of this. */
static inline uint64_t
dx_load8(const uint8_t *at)
{
	return (uint64_t)at[0] | (uint64_t)at[1] << 8 | (uint64_t)at[2] << 16 |
	       (uint64_t)at[3] << 24 | (uint64_t)at[4] << 32 | (uint64_t)at[5] << 40 |
	       (uint64_t)at[6] << 48 | (uint64_t)at[7] << 56;
}

/* The index of the first byte that is not zero; there must be one. */
static inline unsigned
dx_first_marked(uint64_t marks)
{
	return dx_lowest_one(marks) / 8;
}

/* A mask of count ones, or of all 64 if count is more. */
static inline uint64_t
dx_low_bits(size_t count)
{
	return count >= 64 ? UINT64_MAX : (UINT64_C(1) << count) - 1;
}

/* The first blank or control character. */
static inline const uint8_t *
dx_scan_word(const uint8_t *at)
{
	for (;; at += 8) {
		uint64_t bytes = dx_load8(at);
		/* A borrow can mark a byte wrongly, but only after one that is marked rightly. */
		uint64_t blanks = (bytes - DX_EACH_BYTE(' ' + 1)) & ~bytes & DX_EACH_BYTE(0x80);

		if (blanks != 0)
			return at + dx_first_marked(blanks);
	}
}

/* The next line, or NULL if this is no line end. */
static inline const uint8_t *
dx_scan_line_end(const uint8_t *at)
{
	if (*at == '\n')
		return at + 1;
	/* A zero after the CR may be the padding, with the LF yet to come. */
	return *at == '\r' && at[1] != 0 ? at + 1 + (at[1] == '\n') : NULL;
}

/* The number that eight bytes of 0 to 9 spell, joined into pairs, fours and the whole. */
static inline uint64_t
dx_join_digits(uint64_t digits)
{
	digits = (digits * 10 + (digits >> 8)) & UINT64_C(0x00FF00FF00FF00FF);
	digits = (digits * 100 + (digits >> 16)) & UINT64_C(0x0000FFFF0000FFFF);
	return (digits * 10000 + (digits >> 32)) & UINT64_C(0xFFFFFFFF);
}

/* Read decimal digits and return their end. The value is right for up to DX_MAX_DIGITS of them. */
static inline const uint8_t *
dx_scan_digits(const uint8_t *at, uint64_t *value)
{
	for (*value = 0;; at += 8) {
		uint64_t digits = dx_load8(at) ^ DX_EACH_BYTE('0');
		uint64_t others = (digits | (digits + DX_EACH_BYTE(6))) & DX_EACH_BYTE(0xF0);

		if (others != 0) {
			unsigned count = dx_first_marked(others);

			/* In two steps, because count may be 0 and a shift by 64 is undefined. */
			digits = digits << (56 - 8 * count) << 8;
			*value = *value * dx_powers_of_ten[count] + dx_join_digits(digits);
			return at + count;
		}
		*value = *value * dx_powers_of_ten[8] + dx_join_digits(digits);
	}
}

#endif
