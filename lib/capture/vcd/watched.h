/* The logic signals of a dump that are watched, and what a value does to their taps. */
#ifndef DX_CAPTURE_VCD_WATCHED_H
#define DX_CAPTURE_VCD_WATCHED_H

#include "base/span.h"
#include "capture/reader.h"

/* So sparse that a code that is not watched seldom meets one that is. */
#define DX_VCD_LONG_CODE_SLOTS 4096

/* What a word's first character makes it. A level's bits are (other, one), as in a sample. */
enum dx_vcd_kind {
	DX_VCD_INVALID,
	DX_VCD_VECTOR,
	DX_VCD_OTHER_VALUE,
	DX_VCD_TIME,
	DX_VCD_0,
	DX_VCD_1,
	DX_VCD_Z,
	DX_VCD_X
};

#define DX_VCD_LEVEL_COUNT 4

/* With the nine values of VHDL's std_logic. */
/* clang-format off */
static const uint8_t dx_vcd_kinds[256] = {
	['0'] = DX_VCD_0, ['L'] = DX_VCD_0, ['l'] = DX_VCD_0,
	['1'] = DX_VCD_1, ['H'] = DX_VCD_1, ['h'] = DX_VCD_1,
	['Z'] = DX_VCD_Z, ['z'] = DX_VCD_Z,
	['X'] = DX_VCD_X, ['x'] = DX_VCD_X, ['U'] = DX_VCD_X, ['u'] = DX_VCD_X,
	['W'] = DX_VCD_X, ['w'] = DX_VCD_X, ['-'] = DX_VCD_X,
	['B'] = DX_VCD_VECTOR, ['b'] = DX_VCD_VECTOR,
	['R'] = DX_VCD_OTHER_VALUE, ['r'] = DX_VCD_OTHER_VALUE,
	['S'] = DX_VCD_OTHER_VALUE, ['s'] = DX_VCD_OTHER_VALUE,
	['#'] = DX_VCD_TIME,
};
/* clang-format on */

struct dx_vcd_levels {
	uint64_t one, other;
};

struct dx_vcd_bit {
	unsigned bit, tap;
};

struct dx_vcd_signal {
	uint64_t taps;
	/* What its taps become on a one-digit value. */
	struct dx_vcd_levels as_scalar[DX_VCD_LEVEL_COUNT];
	const struct dx_vcd_bit *bits;
	size_t bit_count;
	struct dx_span code;
};

struct dx_vcd_watched {
	/* signals[0] has no taps, and stands for all that are not watched. */
	struct dx_vcd_signal signals[DX_MAX_TAPS + 1];
	struct dx_vcd_bit bits[DX_MAX_TAPS];
	uint64_t all_taps;
	uint8_t by_short_code[1 << 16];
	uint8_t by_long_code[DX_VCD_LONG_CODE_SLOTS];
};

/* watched must be zeroed. */
void
dx_vcd_watch(struct dx_vcd_watched *watched, const struct dx_channel *channels,
	     const struct dx_tap *taps, size_t count);

static inline size_t
dx_vcd_short_slot(struct dx_span code)
{
	return code.at[0] | (dx_span_size(code) == 2 ? (size_t)code.at[1] << 8 : 0);
}

/* The slot that holds the code, or else the free one where it belongs. */
size_t
dx_vcd_long_slot(const struct dx_vcd_watched *watched, struct dx_span code);

static inline const struct dx_vcd_signal *
dx_vcd_find_signal(const struct dx_vcd_watched *watched, struct dx_span code)
{
	if (dx_span_size(code) <= 2)
		return &watched->signals[watched->by_short_code[dx_vcd_short_slot(code)]];
	return &watched->signals[watched->by_long_code[dx_vcd_long_slot(watched, code)]];
}

static inline void
dx_vcd_set_levels(struct dx_sample *sample, const struct dx_vcd_signal *signal,
		  struct dx_vcd_levels levels)
{
	sample->one = (sample->one & ~signal->taps) | levels.one;
	sample->other = (sample->other & ~signal->taps) | levels.other;
}

/* Returns false if a tapped digit is no level. */
static inline bool
dx_vcd_vector_levels(const struct dx_vcd_signal *signal, struct dx_span digits,
		     struct dx_vcd_levels *levels)
{
	size_t count = dx_span_size(digits);
	/* Missing digits are 0, unless the first is x or z. An empty vector begins with a blank. */
	unsigned missing =
		dx_vcd_kinds[*digits.at] == DX_VCD_1 ? DX_VCD_0 : dx_vcd_kinds[*digits.at];

	*levels = (struct dx_vcd_levels){ 0 };
	for (size_t i = 0; i < signal->bit_count; i++) {
		struct dx_vcd_bit tapped = signal->bits[i];
		uint64_t kind = tapped.bit < count ? dx_vcd_kinds[digits.at[count - 1 - tapped.bit]]
						   : missing;

		if (kind < DX_VCD_0)
			return false;
		levels->one |= (kind & 1) << tapped.tap;
		levels->other |= (kind >> 1 & 1) << tapped.tap;
	}
	return true;
}

#endif
