#include "dsi/crc_fold.h"

#if DX_X86
#include <immintrin.h>

#define NARROW DX_TARGET("pclmul")
#define WIDE DX_TARGET("pclmul,avx2,vpclmulqdq")

static const uint64_t by_16[] = DX_FOLD_16, by_32[] = DX_FOLD_32, by_64[] = DX_FOLD_64,
		      by_128[] = DX_FOLD_128;

static inline __m128i
load(const void *from)
{
	return _mm_loadu_si128(from);
}

NARROW static inline __m128i
fold(__m128i block, const uint64_t by[2], __m128i onto)
{
	return _mm_clmulepi64_si128(block, load(by), 0x00) ^
	       _mm_clmulepi64_si128(block, load(by), 0x11) ^ onto;
}

NARROW static inline uint16_t
finish(__m128i block, const uint8_t *data, size_t size)
{
	uint8_t last[16];

	for (; size >= 16; data += 16, size -= 16)
		block = fold(block, by_16, load(data));
	_mm_storeu_si128((void *)last, block);
	return dsirx_crc_slice8(dsirx_crc_slice8(0, last, sizeof(last)), data, size);
}

NARROW uint16_t
dx_crc_pclmul(uint16_t crc, const uint8_t *data, size_t size)
{
	__m128i a, b, c, d;

	if (size < 64)
		return dsirx_crc_slice8(crc, data, size);
	/* Four blocks at a time hide the multiplier's latency. */
	a = load(data) ^ _mm_cvtsi32_si128(crc);
	b = load(data + 16);
	c = load(data + 32);
	d = load(data + 48);
	for (data += 64, size -= 64; size >= 64; data += 64, size -= 64) {
		a = fold(a, by_64, load(data));
		b = fold(b, by_64, load(data + 16));
		c = fold(c, by_64, load(data + 32));
		d = fold(d, by_64, load(data + 48));
	}
	return finish(fold(fold(a, by_32, c), by_16, fold(b, by_32, d)), data, size);
}

WIDE static inline __m256i
load_two(const void *from)
{
	return _mm256_loadu_si256(from);
}

WIDE static inline __m256i
fold_two(__m256i blocks, const uint64_t by[2], __m256i onto)
{
	__m256i both = _mm256_broadcastsi128_si256(load(by));

	return _mm256_clmulepi64_epi128(blocks, both, 0x00) ^
	       _mm256_clmulepi64_epi128(blocks, both, 0x11) ^ onto;
}

WIDE uint16_t
dx_crc_vpclmul(uint16_t crc, const uint8_t *data, size_t size)
{
	__m256i a, b, c, d;

	if (size < 128)
		return dx_crc_pclmul(crc, data, size);
	a = load_two(data) ^ _mm256_set_epi64x(0, 0, 0, crc);
	b = load_two(data + 32);
	c = load_two(data + 64);
	d = load_two(data + 96);
	for (data += 128, size -= 128; size >= 128; data += 128, size -= 128) {
		a = fold_two(a, by_128, load_two(data));
		b = fold_two(b, by_128, load_two(data + 32));
		c = fold_two(c, by_128, load_two(data + 64));
		d = fold_two(d, by_128, load_two(data + 96));
	}
	a = fold_two(fold_two(a, by_64, c), by_32, fold_two(b, by_64, d));
	return finish(fold(_mm256_castsi256_si128(a), by_16, _mm256_extracti128_si256(a, 1)), data,
		      size);
}
#endif
