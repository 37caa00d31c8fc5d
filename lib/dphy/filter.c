/* The glitch filter: an LP level becomes a state once it has lasted long enough. */
#include "dphy/decoder.h"

static void
step_to(struct dsirx_dphy *dphy, unsigned lane, enum dx_lp state, dsirx_time t)
{
	struct dx_filter *filter = &dphy->lanes[lane].filter;
	struct dx_lp_step step = { filter->settled, state, t, t - filter->settled_since };

	filter->settled = state;
	filter->settled_since = t;
	if (lane == DSIRX_CLOCK_LANE)
		dx_clock_lane_step(dphy, &step);
	else
		dx_data_lane_step(dphy, lane, &step);
}

static void
settle(struct dsirx_dphy *dphy, unsigned lane)
{
	struct dx_filter *filter = &dphy->lanes[lane].filter;
	bool both_wires = (filter->settled ^ filter->raw) == DX_LP11;

	/* Marks follow each other only when skew or a slow probe has swallowed the space. */
	if (both_wires && dx_is_mark(filter->raw))
		step_to(dphy, lane, DX_LP00, filter->raw_since);
	else if (both_wires && dx_is_mark(filter->via))
		step_to(dphy, lane, filter->via, filter->via_since);
	filter->via = DX_LP00;
	dphy->unsettled &= ~(1U << lane);
	step_to(dphy, lane, filter->raw, filter->raw_since);
}

static dsirx_time
settle_time(const struct dsirx_dphy *dphy, unsigned lane)
{
	const struct dx_filter *filter = &dphy->lanes[lane].filter;
	/* A logic analyzer makes noise of a burst; a false Stop would make requests of it. */
	bool noisy = dphy->lanes[lane].state == DX_LANE_HS && dphy->options.no_hs >> lane & 1;

	if (filter->raw == filter->settled)
		return DX_NEVER;
	return filter->raw_since + dphy->options.glitch * (noisy && filter->raw == DX_LP11 ? 2 : 1);
}

void
dx_filter_settle_until(struct dsirx_dphy *dphy, dsirx_time t)
{
	for (;;) {
		unsigned next = 0;

		dphy->deadline = DX_NEVER;
		for (unsigned lanes = dphy->unsettled; lanes != 0; lanes &= lanes - 1) {
			unsigned lane = dx_lowest_one(lanes);
			dsirx_time due = settle_time(dphy, lane);

			if (due < dphy->deadline) {
				dphy->deadline = due;
				next = lane;
			}
		}
		if (dphy->deadline > t)
			return;
		settle(dphy, next);
	}
}

static void
drop_short_state(struct dsirx_dphy *dphy, unsigned lane, enum dx_lp next, dsirx_time t)
{
	struct dx_filter *filter = &dphy->lanes[lane].filter;
	enum dx_lane_state state = dphy->lanes[lane].state;
	bool skew = (filter->settled ^ next) == DX_LP11;

	filter->via = skew ? filter->raw : DX_LP00;
	filter->via_since = filter->raw_since;
	if (!skew && state != DX_LANE_HS && state != DX_LANE_UNKNOWN &&
	    !(dphy->inferred >> lane & 1)) {
		struct dsirx_event note =
			dx_dphy_finding(dphy, DX_RULE(DX_CAPTURE_GLITCH), lane, filter->raw_since);

		note.finding.unit = "ns";
		note.finding.measured = t - filter->raw_since;
		dx_report(&dphy->sink, note, "ignored a %s glitch to %s on %s",
			  dx_duration(t - filter->raw_since).chars, dx_lp_name(filter->raw),
			  dx_lane_name((int)lane));
	}
}

void
dx_filter_take(struct dsirx_dphy *dphy, unsigned lane, enum dx_lp raw)
{
	struct dx_filter *filter = &dphy->lanes[lane].filter;

	if (filter->raw != filter->settled)
		drop_short_state(dphy, lane, raw, dphy->now);
	filter->raw = raw;
	filter->raw_since = dphy->now;
	dphy->unsettled = (dphy->unsettled & ~(1U << lane)) | (unsigned)(raw != filter->settled)
								      << lane;
	dphy->deadline = DX_MIN(dphy->deadline, settle_time(dphy, lane));
}
