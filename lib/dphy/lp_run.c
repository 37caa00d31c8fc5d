/*
 * The short way through LP data, which is nearly all edges of a logic analyzer's capture: while
 * only lane 0 moves, between marks and spaces that outlast the glitch filter, each edge does no
 * more than settle the state before it. The events are those that decoder.c would give.
 */
#include "dphy/escape_bits.h"

#define LANE_0_WIRES (DSIRX_LP_P(0) | DSIRX_LP_N(0))

/* One is a mark and the other the space. */
static inline bool
alternate(enum dx_lp from, enum dx_lp to)
{
	return dx_is_mark(from | to) & (DX_MIN(from, to) == DX_LP00);
}

size_t
dx_lp_run(struct dsirx_dphy *dphy, const struct dsirx_edge *edges, size_t count)
{
	struct dx_lane *lane = &dphy->lanes[0];
	struct dx_filter *filter = &lane->filter;
	const uint32_t others = edges[0].levels & ~LANE_0_WIRES;
	const dsirx_time glitch = dphy->options.glitch;
	size_t at = 1;

	if (dphy->unsettled != 1 || dphy->options.no_lp & 1 || dx_dphy_recovers_clock(dphy) ||
	    !alternate(filter->settled, filter->raw))
		return 0;
	for (; at < count && dx_lane_takes_bits(lane); at++) {
		struct dx_step step = { filter->settled, filter->raw, filter->raw_since,
					filter->raw_since - filter->settled_since };
		enum dx_lp next = dx_lp_of(edges[at].levels, 0);
		dsirx_time t = edges[at].t;

		if ((edges[at].levels & ~LANE_0_WIRES) != others || !alternate(step.to, next) ||
		    t < DX_MAX(step.t + glitch, dphy->now) || t > DSIRX_TIME_LIMIT)
			break;
		dphy->now = t;
		filter->settled = step.to;
		filter->settled_since = step.t;
		dx_escape_take_step(dphy, 0, &step);
		filter->raw = next;
		filter->raw_since = t;
	}
	if (at > 1) {
		filter->via = DX_LP00;
		lane->drive_time = DSIRX_NO_TIME;
		dphy->deadline = filter->raw_since + glitch;
		dphy->levels =
			(dphy->levels & ~LANE_0_WIRES) | (edges[at - 1].levels & LANE_0_WIRES);
	}
	return at - 1;
}
