/* Small helpers that every layer uses. */
#ifndef DX_BASE_UTIL_H
#define DX_BASE_UTIL_H

#include <dsirx/base.h>

#define DX_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define DX_MIN(a, b) ((a) < (b) ? (a) : (b))
#define DX_MAX(a, b) ((a) > (b) ? (a) : (b))

/* A large buffer or bound on work. A fuzzer gets a small one, which its inputs can reach. */
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
#define DX_LARGE(size) ((size_t)(size) / 32)
#else
#define DX_LARGE(size) ((size_t)(size))
#endif

#if defined(__MINGW32__) && !defined(__clang__)
#define DX_PRINTF(format_at, first) __attribute__((format(gnu_printf, format_at, first)))
#elif defined(__GNUC__)
#define DX_PRINTF(format_at, first) __attribute__((format(printf, format_at, first)))
#else
#define DX_PRINTF(format_at, first)
#endif

static inline unsigned
dx_count_ones(uint64_t bits)
{
	unsigned count = 0;

	for (; bits != 0; bits &= bits - 1)
		count++;
	return count;
}

/* The position of the lowest one; bits must not be 0. */
static inline unsigned
dx_lowest_one(uint64_t bits)
{
#ifdef __GNUC__
	return (unsigned)__builtin_ctzll(bits);
#else
	return dx_count_ones((bits & (0 - bits)) - 1);
#endif
}

static inline uint8_t
dx_reversed(uint8_t byte)
{
	unsigned bits = (byte & 0xF0U) >> 4 | (byte & 0x0FU) << 4;

	bits = (bits & 0xCCU) >> 2 | (bits & 0x33U) << 2;
	return (uint8_t)((bits & 0xAAU) >> 1 | (bits & 0x55U) << 1);
}

/* The first address in a caller's memory that suits any of our structs; at most 15 bytes on. */
static inline void *
dx_align(void *memory)
{
	return (char *)memory + (16 - (uintptr_t)memory % 16) % 16;
}

/* Whether an options struct leaves its room for later releases empty. */
static inline bool
dx_is_unused(const uint64_t reserved[4])
{
	return (reserved[0] | reserved[1] | reserved[2] | reserved[3]) == 0;
}

/* The length of count bits, saturating so that adding it to a time cannot overflow. */
static inline dsirx_time
dx_bits_time(uint64_t count, int64_t ui_fs)
{
	uint64_t ui = ui_fs > 0 ? (uint64_t)ui_fs : 0;

	if ((count | ui) >> 31 != 0 && ui != 0 && count > (UINT64_C(1) << 62) / ui)
		return (INT64_C(1) << 62) / 1000;
	return (dsirx_time)((count * ui + 500) / 1000);
}

#endif
