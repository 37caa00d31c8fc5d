/* Spaced-one-hot bits, inline for escape.c and lp_run.c. */
#ifndef DX_DPHY_ESCAPE_BITS_H
#define DX_DPHY_ESCAPE_BITS_H

#include "dphy/decoder.h"

/* escape.c: eight bits are in, and the space after the last begins at t. */
void
dx_escape_take_octet(struct dsirx_dphy *dphy, unsigned number, dsirx_time t);

static inline void
dx_escape_measure(struct dx_escape *escape, const struct dx_lp_step *step)
{
	dsirx_time began = step->t - step->length;

	/* The space before the first mark belongs to the request. */
	if (escape->mark_time != DSIRX_NO_TIME && step->length > 0 &&
	    step->length < escape->pulse) {
		escape->pulse = step->length;
		escape->pulse_time = began;
	}
	if (!dx_is_mark(step->to))
		return;
	if (escape->mark_time != DSIRX_NO_TIME && step->t - escape->mark_time < escape->period) {
		escape->period = step->t - escape->mark_time;
		escape->period_time = escape->mark_time;
	}
	escape->mark_time = step->t;
}

static inline void
dx_escape_take_step(struct dsirx_dphy *dphy, unsigned number, const struct dx_lp_step *step)
{
	struct dx_escape *escape = &dphy->lanes[number].escape;

	dx_escape_measure(escape, step);
	/* A mark is a bit only once its space follows: the last mark leads to Stop instead. */
	if (step->to != DX_LP00)
		return;
	if (escape->bits % 8 == 0)
		escape->byte_time = step->t - step->length;
	escape->shift = (uint8_t)(escape->shift >> 1 | (step->from == DX_LP10) << 7);
	if (++escape->bits % 8 == 0)
		dx_escape_take_octet(dphy, number, step->t);
}

#endif
