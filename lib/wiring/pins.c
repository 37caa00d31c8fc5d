/* The pin conventions of simulations and analyzers, reduced to the lane decoder's levels. */
#include "wiring/wiring.h"

/* Times 2^64: multiplying by it spreads similar keys. */
#define GOLDEN_RATIO UINT64_C(0x9E3779B97F4A7C15)

static bool
is_enabled(const struct dx_wiring *wiring, uint64_t enable, const struct dx_sample *sample)
{
	return enable == 0 || ((sample->one ^ wiring->active_low) & ~sample->other & enable) != 0;
}

static uint32_t
lp_levels(const struct dx_wiring *wiring, const uint64_t *pin, const struct dx_sample *sample)
{
	uint64_t high = sample->one & ~sample->other;
	uint64_t pair = pin[DX_PIN_LP_P] | pin[DX_PIN_LP_N];

	if (!is_enabled(wiring, pin[DX_PIN_LP_OE], sample) || (sample->other & pair) == pair)
		return DSIRX_LP_OFF(0);
	return (high & pin[DX_PIN_LP_P] ? DSIRX_LP_P(0) : 0) |
	       (high & pin[DX_PIN_LP_N] ? DSIRX_LP_N(0) : 0);
}

static uint32_t
hs_levels(const struct dx_pins *pins, const uint64_t *pin, const struct dx_sample *sample)
{
	uint64_t p = pin[DX_PIN_HS_P], n = pin[DX_PIN_HS_N];
	bool one = (sample->one ^ pins->wiring.active_low) & p;

	if (p == 0 || !is_enabled(&pins->wiring, pin[DX_PIN_HS_OE], sample))
		return 0;
	if (sample->other & p)
		return one ? DSIRX_HS_ON(0) | DSIRX_HS_X(0) : 0;
	/* Equal wires are no HS level, unless N is tied low and so has never been high. */
	if (pins->seen_high & n && !(sample->other & n) && one == ((sample->one & n) != 0))
		return 0;
	return DSIRX_HS_ON(0) | (one ? DSIRX_HS_ONE(0) : 0);
}

static void
work_out(struct dx_pins *pins, struct dx_pin_memo *memo, struct dx_sample sample)
{
	uint64_t high = sample.one & ~sample.other;
	uint32_t levels = sample.one & pins->wiring.gap ? DX_GAP : 0;

	if (high & ~pins->seen_high) {
		pins->seen_high |= high;
		for (size_t i = 0; i < DX_COUNT(pins->memos); i++)
			pins->memos[i].not_one = 0;
	}
	for (unsigned lane = 0; lane < DX_ALL_LANES; lane++) {
		const uint64_t *pin = pins->wiring.pins[lane];

		if (pin[DX_PIN_LP_P] | pin[DX_PIN_LP_N] | pin[DX_PIN_LP_OE] | pin[DX_PIN_HS_P] |
		    pin[DX_PIN_HS_N] | pin[DX_PIN_HS_OE])
			levels |= (lp_levels(&pins->wiring, pin, &sample) |
				   hs_levels(pins, pin, &sample))
				  << lane;
	}
	*memo = (struct dx_pin_memo){ ~sample.one, sample.other, levels };
}

uint64_t
dx_wiring_taps(const struct dx_wiring *wiring)
{
	uint64_t taps = wiring->gap;

	for (unsigned lane = 0; lane < DX_ALL_LANES; lane++) {
		for (unsigned pin = 0; pin < DX_PIN_COUNT; pin++)
			taps |= wiring->pins[lane][pin];
	}
	return taps;
}

size_t
dx_pins_convert(struct dx_pins *pins, const struct dx_sample *samples, size_t count,
		struct dsirx_edge *edges)
{
	uint32_t levels = ~pins->not_levels;
	uint64_t used = dx_wiring_taps(&pins->wiring);
	size_t made = 0;

	for (const struct dx_sample *sample = samples; sample < samples + count; sample++) {
		uint64_t one = sample->one & used, other = sample->other & used;
		struct dx_pin_memo *memo =
			&pins->memos[(one + 3 * other) * GOLDEN_RATIO >> (64 - DX_PIN_MEMO_BITS)];

		if (memo->not_one != ~one || memo->other != other)
			work_out(pins, memo, (struct dx_sample){ 0, one, other });
		edges[made] = (struct dsirx_edge){ sample->t, memo->levels };
		made += memo->levels != levels;
		levels = memo->levels;
	}
	pins->not_levels = ~levels;
	pins->now = count > 0 ? samples[count - 1].t : pins->now;
	return made;
}

void
dx_wiring_options(const struct dx_wiring *wiring, struct dsirx_dphy_options *options)
{
	options->no_lp = options->no_hs = options->one_lp_pin = 0;
	/* An oscilloscope has four channels, and a link up to ten wires. */
	options->may_lack_lanes = wiring->gap != 0;
	for (unsigned lane = 0; lane < DX_ALL_LANES; lane++) {
		const uint64_t *pin = wiring->pins[lane];

		if (pin[DX_PIN_LP_P] == 0)
			options->no_lp |= 1U << lane;
		else if (pin[DX_PIN_LP_P] == pin[DX_PIN_LP_N])
			options->one_lp_pin |= 1U << lane;
		if (pin[DX_PIN_HS_P] == 0)
			options->no_hs |= 1U << lane;
	}
}
