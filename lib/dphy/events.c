#include "dphy/decoder.h"

void
dx_dphy_place(struct dsirx_event *event, const struct dsirx_dphy *dphy, enum dsirx_event_type type,
	      unsigned lane, dsirx_time t)
{
	bool hs = dphy->lanes[lane].state == DX_LANE_HS;

	event->type = type;
	event->dir = lane == 0 && !hs ? dphy->bus.owner : DSIRX_HOST;
	event->mode = hs ? DSIRX_HS : DSIRX_LP;
	event->lane = (int)lane;
	event->t = t;
}

struct dsirx_event
dx_dphy_event(const struct dsirx_dphy *dphy, enum dsirx_event_type type, unsigned lane,
	      dsirx_time t)
{
	struct dsirx_event event = { 0 };

	dx_dphy_place(&event, dphy, type, lane, t);
	return event;
}

struct dsirx_event
dx_dphy_finding(const struct dsirx_dphy *dphy, const struct dsirx_rule *rule, unsigned lane,
		dsirx_time t)
{
	struct dsirx_event event = dx_dphy_event(dphy, DSIRX_EVENT_FINDING, lane, t);

	event.finding = dx_finding_of(rule, t, (int)lane).finding;
	return event;
}

void
dx_dphy_phase(struct dsirx_dphy *dphy, enum dsirx_phase_kind kind, unsigned lane, dsirx_time from,
	      dsirx_time to)
{
	/* On a single analog wire, the rise to Stop can pass for one more clock edge. */
	bool has_own_end = kind == DSIRX_PHASE_CLK_TRAIL && dphy->probing.lp_blur == 0;
	bool needs_lp = kind != DSIRX_PHASE_SETUP && kind != DSIRX_PHASE_HOLD &&
			kind != DSIRX_PHASE_LANE_START && !has_own_end &&
			kind != DSIRX_PHASE_CLK_POST;
	bool in_hs = kind == DSIRX_PHASE_SETUP || kind == DSIRX_PHASE_HOLD ||
		     kind == DSIRX_PHASE_LANE_START;
	bool needs_clock = kind == DSIRX_PHASE_SETUP || kind == DSIRX_PHASE_HOLD ||
			   kind == DSIRX_PHASE_CLK_POST;
	dsirx_time blur = in_hs ? dphy->probing.hs_blur : dphy->probing.lp_blur;
	struct dsirx_event event;

	if (from == DSIRX_NO_TIME || to == DSIRX_NO_TIME ||
	    (needs_lp && dphy->options.no_lp >> lane & 1) ||
	    (needs_clock && dx_dphy_recovers_clock(dphy)))
		return;
	dx_dphy_place(&event, dphy, DSIRX_EVENT_PHASE, lane, from);
	event.phase = (struct dsirx_phase){ .kind = kind,
					    .duration = to - from,
					    .resolution = dphy->options.resolution + blur,
					    .ui_fs = dx_clock_ui_fs(&dphy->clock) };
	if (kind == DSIRX_PHASE_TURNAROUND)
		event.phase.lpx = dphy->lanes[lane].lpx;
	dx_emit(&dphy->sink, &event);
}

void
dx_dphy_switch(struct dsirx_dphy *dphy, enum dsirx_event_type type, unsigned lane, dsirx_time t,
	       bool on)
{
	struct dsirx_event event = dx_dphy_event(dphy, type, lane, t);

	event.on = on;
	dx_emit(&dphy->sink, &event);
}

void
dx_dphy_report_polarity(struct dsirx_dphy *dphy, unsigned lane, dsirx_time t, const char *sign)
{
	struct dsirx_event finding = dx_dphy_finding(dphy, DX_RULE(DX_DPHY_POLARITY), lane, t);

	finding.finding.cause = &dx_causes[DX_CAUSE_POLARITY];
	dx_report(&dphy->sink, finding, "%s %s", dx_lane_name((int)lane), sign);
}
