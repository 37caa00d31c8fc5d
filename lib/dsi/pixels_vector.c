/*
 * Every RGB format in one way, eight pixels at a time: shuffle the two bytes that hold a component
 * into a 16-bit element, move it to the top, mask it, and repeat its top bits below it.
 */
#include "dsi/pixels.h"

#if DX_X86 || DX_ARM64
#define PIXELS 8

/* For eight components, which a window of 16 bytes holds. */
struct plan {
	size_t window;
	uint8_t picks[16];
	uint16_t raise[8], mask[8], lower[8]; /* Shifts are factors: AVX2 has none by element. */
};

/* Returns the bytes that eight pixels take. */
static size_t
make_plans(struct plan plans[3], const struct dx_pixel_format *format)
{
	unsigned bit = 0;

	for (size_t n = 0; n < 3 * PIXELS; n++) {
		struct plan *plan = &plans[n / 8];
		unsigned field = format->field[n % 3], depth = format->depth[n % 3];
		size_t i = n % 8;

		if (i == 0)
			plan->window = bit / 8;
		plan->picks[2 * i] = (uint8_t)(bit / 8 - plan->window);
		plan->picks[2 * i + 1] = (uint8_t)(plan->picks[2 * i] + 1);
		plan->raise[i] = (uint16_t)(1U << (16 - field - bit % 8));
		plan->mask[i] = (uint16_t)(0xFFFFU << (16 - depth));
		plan->lower[i] = (uint16_t)(1U << (16 - depth));
		bit += field;
	}
	return bit / 8;
}

#if DX_X86
#include <immintrin.h>

#define VECTORS DX_TARGET("avx2")

VECTORS static inline void
follow(const struct plan *plan, const uint8_t *line, uint8_t *rgb)
{
	__m128i picked = _mm_shuffle_epi8(_mm_loadu_si128((const void *)(line + plan->window)),
					  _mm_loadu_si128((const void *)plan->picks));
	__m128i top = _mm_mullo_epi16(picked, _mm_loadu_si128((const void *)plan->raise)) &
		      _mm_loadu_si128((const void *)plan->mask);
	__m128i wide = _mm_srli_epi16(
		top | _mm_mulhi_epu16(top, _mm_loadu_si128((const void *)plan->lower)), 8);

	_mm_storel_epi64((void *)rgb, _mm_packus_epi16(wide, wide));
}
#else
#include <arm_neon.h>

#define VECTORS

static inline void
follow(const struct plan *plan, const uint8_t *line, uint8_t *rgb)
{
	uint8x16_t picked = vqtbl1q_u8(vld1q_u8(line + plan->window), vld1q_u8(plan->picks));
	uint16x8_t top =
		(vreinterpretq_u16_u8(picked) * vld1q_u16(plan->raise)) & vld1q_u16(plan->mask);
	uint16x8_t lower = vld1q_u16(plan->lower);
	uint32x4_t first = vmull_u16(vget_low_u16(top), vget_low_u16(lower));
	uint16x8_t below = vshrn_high_n_u32(vshrn_n_u32(first, 16), vmull_high_u16(top, lower), 16);

	vst1_u8(rgb, vshrn_n_u16(top | below, 8));
}
#endif

VECTORS size_t
dx_pixels_unpack_vectors(const struct dx_pixel_format *format, const uint8_t *line, size_t pixels,
			 uint8_t *rgb)
{
	struct plan plans[3];
	size_t step = make_plans(plans, format), size = pixels / PIXELS * step, done = 0;

	for (size_t at = 0; at + plans[2].window + 16 <= size; at += step, done += PIXELS) {
		for (size_t i = 0; i < 3; i++)
			follow(&plans[i], line + at, rgb + 3 * done + 8 * i);
	}
	return done;
}
#endif
