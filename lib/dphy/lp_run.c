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
	struct dx_step step = { .to = filter->settled, .t = filter->settled_since };
	enum dx_lp raw = filter->raw;
	dsirx_time raw_since = filter->raw_since;
	size_t at = 1;

	if (dphy->unsettled != 1 || dphy->options.no_lp & 1 || dx_dphy_recovers_clock(dphy) ||
	    !alternate(filter->settled, filter->raw))
		return 0;
	for (; at < count && dx_lane_takes_bits(lane); at++) {
		enum dx_lp next = dx_lp_of(edges[at].levels, 0);
		dsirx_time t = edges[at].t;

		if ((edges[at].levels & ~LANE_0_WIRES) != others || !alternate(raw, next) ||
		    t < DX_MAX(raw_since + glitch, dphy->now) || t > DSIRX_TIME_LIMIT)
			break;
		step = (struct dx_step){ step.to, raw, raw_since, raw_since - step.t };
		dphy->now = t;
		dx_escape_take_step(dphy, 0, &step);
		raw = next;
		raw_since = t;
	}
	if (at > 1) {
		*filter = (struct dx_filter){ .settled = step.to,
					      .raw = raw,
					      .settled_since = step.t,
					      .raw_since = raw_since };
		lane->drive_time = DSIRX_NO_TIME;
		dphy->deadline = filter->raw_since + glitch;
		dphy->levels =
			(dphy->levels & ~LANE_0_WIRES) | (edges[at - 1].levels & LANE_0_WIRES);
	}
	return at - 1;
}
