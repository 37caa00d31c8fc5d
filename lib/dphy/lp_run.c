/*
 * The short way through LP data, which is nearly all edges of a logic analyzer's capture: while
 * only lane 0 moves, between marks and spaces that outlast the glitch filter, each edge does no
 * more than settle the state before it. The events are those that filter.c would give.
 */
#include "dphy/escape_bits.h"

/* Whether two edges make a mark and the space after it, and the state before them has settled. */
static inline bool
make_a_bit(const struct dsirx_edge pair[2], uint32_t space, dsirx_time since, dsirx_time glitch)
{
	uint32_t mark = pair[0].levels ^ space;

	/* No branch on which mark it is: that would be a guess at the data. */
	return ((mark == DSIRX_LP_P(0)) + (mark == DSIRX_LP_N(0))) && pair[1].levels == space &&
	       pair[0].t >= since + glitch && pair[0].t <= pair[1].t &&
	       pair[1].t <= DSIRX_TIME_LIMIT && pair[1].t - pair[0].t >= glitch;
}

size_t
dx_lp_run(struct dsirx_dphy *dphy, const struct dsirx_edge *edges, size_t count)
{
	struct dx_lane *lane = &dphy->lanes[0];
	const uint32_t space = edges[0].levels;
	const dsirx_time glitch = dphy->options.glitch;
	enum dx_lp mark = lane->filter.settled;
	dsirx_time mark_since = lane->filter.settled_since, space_since = lane->filter.raw_since;
	size_t at = 1;

	if (dphy->unsettled != 1 || lane->filter.raw != DX_LP00 || !dx_is_mark(mark) ||
	    space_since != dphy->now || dphy->options.no_lp & 1 || dx_dphy_recovers_clock(dphy))
		return 0;
	for (; at + 1 < count && dx_lane_takes_bits(lane) &&
	       make_a_bit(edges + at, space, space_since, glitch);
	     at += 2) {
		struct dx_lp_step to_space = { mark, DX_LP00, space_since,
					       space_since - mark_since };

		dphy->now = mark_since = edges[at].t;
		dx_escape_take_step(dphy, 0, &to_space);
		/* Which mark a step leads to matters only to the step after it. */
		if (dx_lane_takes_bits(lane))
			dx_escape_measure(&lane->escape,
					  &(struct dx_lp_step){ DX_LP00, DX_LP01, mark_since,
								mark_since - space_since });
		mark = dx_lp_of(edges[at].levels, 0);
		space_since = edges[at + 1].t;
	}
	if (at > 1) {
		lane->filter = (struct dx_filter){ .settled = mark,
						   .settled_since = mark_since,
						   .raw_since = space_since };
		dphy->now = space_since;
		dphy->deadline = space_since + glitch;
	}
	return at - 1;
}
