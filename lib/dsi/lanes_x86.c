#include "dsi/lanes.h"

#if DX_X86
#include <immintrin.h>

#define AVX2 DX_TARGET("avx2")

AVX2 static inline __m256i
load(const uint8_t *from)
{
	return _mm256_loadu_si256((const void *)from);
}

/* The unpack instructions work within each half: one's low halves go first, its high ones later. */
AVX2 static inline void
store_halves(uint8_t *low_to, uint8_t *high_to, __m256i one, __m256i next)
{
	_mm256_storeu_si256((void *)low_to,
			    _mm256_inserti128_si256(one, _mm256_castsi256_si128(next), 1));
	_mm256_storeu_si256((void *)high_to, _mm256_permute2x128_si256(one, next, 0x31));
}

AVX2 static size_t
merge_two(uint8_t *out, const uint8_t *const lane[], size_t rounds)
{
	const uint8_t *first = lane[0], *second = lane[1];
	size_t at = 0;

	for (; rounds - at >= 32; at += 32, out += 64) {
		__m256i a = load(first + at), b = load(second + at);

		store_halves(out, out + 32, _mm256_unpacklo_epi8(a, b), _mm256_unpackhi_epi8(a, b));
	}
	return at;
}

/* Where output byte k finds its byte of a lane; a negative index gives zero. */
#define PICK(lane, k) ((k) % 3 == (lane) ? (k) / 3 : -1)
#define PICK_4(lane, k) PICK(lane, k), PICK(lane, (k) + 1), PICK(lane, (k) + 2), PICK(lane, (k) + 3)
#define PICK_16(lane, k) \
	{ \
		PICK_4(lane, k), PICK_4(lane, (k) + 4), PICK_4(lane, (k) + 8), \
			PICK_4(lane, (k) + 12) \
	}
#define PICKS(k) \
	{ \
		PICK_16(0, k), PICK_16(1, k), PICK_16(2, k) \
	}

AVX2 static size_t
merge_three(uint8_t *out, const uint8_t *const lane[], size_t rounds)
{
	static const int8_t picks[3][3][16] = { PICKS(0), PICKS(16), PICKS(32) };
	size_t at = 0;

	for (; rounds - at >= 16; at += 16) {
		__m128i a = _mm_loadu_si128((const void *)(lane[0] + at));
		__m128i b = _mm_loadu_si128((const void *)(lane[1] + at));
		__m128i c = _mm_loadu_si128((const void *)(lane[2] + at));

		for (size_t i = 0; i < 3; i++, out += 16) {
			const __m128i *pick = (const void *)picks[i];

			_mm_storeu_si128((void *)out,
					 _mm_shuffle_epi8(a, _mm_loadu_si128(pick)) |
						 _mm_shuffle_epi8(b, _mm_loadu_si128(pick + 1)) |
						 _mm_shuffle_epi8(c, _mm_loadu_si128(pick + 2)));
		}
	}
	return at;
}

AVX2 static size_t
merge_four(uint8_t *out, const uint8_t *const lane[], size_t rounds)
{
	const uint8_t *first = lane[0], *second = lane[1], *third = lane[2], *fourth = lane[3];
	size_t at = 0;

	for (; rounds - at >= 32; at += 32, out += 128) {
		__m256i a = load(first + at), b = load(second + at);
		__m256i c = load(third + at), d = load(fourth + at);
		__m256i ab_low = _mm256_unpacklo_epi8(a, b), ab_high = _mm256_unpackhi_epi8(a, b);
		__m256i cd_low = _mm256_unpacklo_epi8(c, d), cd_high = _mm256_unpackhi_epi8(c, d);

		store_halves(out, out + 64, _mm256_unpacklo_epi16(ab_low, cd_low),
			     _mm256_unpackhi_epi16(ab_low, cd_low));
		store_halves(out + 32, out + 96, _mm256_unpacklo_epi16(ab_high, cd_high),
			     _mm256_unpackhi_epi16(ab_high, cd_high));
	}
	return at;
}

size_t
dx_lanes_merge_vectors(uint8_t *out, const uint8_t *const lane[], size_t rounds, unsigned lanes)
{
	if (lanes == 4)
		return merge_four(out, lane, rounds);
	return lanes == 3 ? merge_three(out, lane, rounds) : merge_two(out, lane, rounds);
}
#endif
