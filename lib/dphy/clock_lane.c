#include "dphy/decoder.h"

#define CLOCK DSIRX_CLOCK_LANE

/* Fewer edges than this give too rough a bit rate, or are not a clock at all. */
#define ENOUGH_EDGES 8
#define LONGEST_UI DSIRX_MS

int64_t
dx_clock_ui_fs(const struct dx_hs_clock *clock)
{
	int64_t edges = (int64_t)(clock->edges - clock->mean_edge);
	dsirx_time span = clock->last_edge - clock->mean_since;

	if (edges < ENOUGH_EDGES || span / edges > LONGEST_UI)
		return clock->ui_fs;
	return span / edges * 1000 + span % edges * 1000 / edges;
}

void
dx_clock_restart_mean(struct dx_hs_clock *clock)
{
	clock->ui_fs = dx_clock_ui_fs(clock);
	clock->mean_edge = clock->edges;
	clock->mean_since = clock->last_edge;
}

static void
start_running(struct dsirx_dphy *dphy, dsirx_time t)
{
	struct dx_lane *lane = &dphy->lanes[CLOCK];
	struct dx_hs_clock *clock = &dphy->clock;

	clock->running = true;
	clock->first_edge = t;
	clock->data_release = DSIRX_NO_TIME;
	clock->pre_pending = lane->state == DX_LANE_HS;
	if (lane->state == DX_LANE_UNKNOWN) {
		lane->early_hs = true;
		return;
	}
	dx_dphy_switch(dphy, DSIRX_EVENT_CLOCK, CLOCK, t, true);
	dx_control_check_entry(dphy, CLOCK);
	dx_dphy_phase(dphy, DSIRX_PHASE_CLK_PREPARE, CLOCK, lane->bridge_time, lane->drive_time);
	dx_dphy_phase(dphy, DSIRX_PHASE_CLK_ZERO, CLOCK, lane->bridge_time, t);
}

static void
edge_while_stopped(struct dsirx_dphy *dphy, dsirx_time t)
{
	struct dx_lane *lane = &dphy->lanes[CLOCK];
	struct dx_hs_clock *clock = &dphy->clock;

	if (lane->filter.raw == DX_LP11)
		return;
	if (clock->early_edge <= lane->filter.raw_since)
		clock->early_edge = t;
	if (lane->state == DX_LANE_HS || lane->state == DX_LANE_UNKNOWN) {
		start_running(dphy, t);
	} else if (lane->state == DX_LANE_ULPS &&
		   clock->edges - clock->first_edge_number > ENOUGH_EDGES &&
		   dphy->burst.synced != 0) {
		dx_dphy_report_polarity(dphy, CLOCK, lane->request_time,
					"runs after LP-10, LP-00, which asks for ULPS; an HS "
					"request is LP-01, LP-00");
		dx_dphy_switch(dphy, DSIRX_EVENT_ULPS, CLOCK, t, false);
		lane->state = DX_LANE_HS;
		clock->running = true;
	}
}

void
dx_clock_edge(struct dsirx_dphy *dphy, dsirx_time t)
{
	struct dx_hs_clock *clock = &dphy->clock;
	dsirx_time interval = t - clock->last_edge;
	bool paused = clock->edges == 0 || interval / 8 > clock->interval;

	if (paused)
		clock->ui_fs = dx_clock_ui_fs(clock);
	clock->edges++;
	clock->last_edge = t;
	clock->interval = interval;
	if (paused) {
		clock->mean_edge = clock->edges;
		clock->mean_since = t;
	}
	if (!clock->running)
		edge_while_stopped(dphy, t);
	if (clock->running && dphy->lanes[CLOCK].filter.raw != DX_LP11)
		clock->final_edge = t;
}

static void
measure_post(struct dsirx_dphy *dphy)
{
	struct dx_hs_clock *clock = &dphy->clock;

	dx_dphy_phase(dphy, DSIRX_PHASE_CLK_POST, CLOCK, clock->data_release, clock->final_edge);
	clock->data_release = DSIRX_NO_TIME;
}

void
dx_clock_burst_ended(struct dsirx_dphy *dphy, dsirx_time start, dsirx_time release)
{
	struct dx_hs_clock *clock = &dphy->clock;

	if (clock->pre_pending)
		dx_dphy_phase(dphy, DSIRX_PHASE_CLK_PRE, 0, clock->first_edge, start);
	clock->pre_pending = false;
	clock->data_release = release;
	if (!clock->running && !dphy->burst.clock_stopped)
		measure_post(dphy);
}

static void
stop_running(struct dsirx_dphy *dphy, dsirx_time t)
{
	struct dx_lane *lane = &dphy->lanes[CLOCK];
	struct dx_hs_clock *clock = &dphy->clock;

	if (dphy->burst.entered == 0)
		measure_post(dphy);
	dx_dphy_phase(dphy, DSIRX_PHASE_CLK_TRAIL, CLOCK, clock->final_edge,
		      DX_MAX(lane->release_time, clock->final_edge));
	dx_dphy_phase(dphy, DSIRX_PHASE_EOT, CLOCK, clock->final_edge, t);
	dx_dphy_switch(dphy, DSIRX_EVENT_CLOCK, CLOCK, clock->final_edge, false);
	clock->running = false;
	lane->after_hs = true;
}

static void
leave_hs(struct dsirx_dphy *dphy, dsirx_time t)
{
	struct dx_lane *lane = &dphy->lanes[CLOCK];

	if (dphy->clock.running) {
		stop_running(dphy, t);
	} else if (!lane->requested) {
		dx_control_lane_down(dphy, CLOCK, t, false);
	} else {
		lane->after_hs = true;
		if (dphy->options.no_hs & DX_CLOCK_LANE_MASK)
			dx_dphy_switch(dphy, DSIRX_EVENT_CLOCK, CLOCK, t, false);
	}
	lane->state = DX_LANE_STOP;
}

static void
step_request(struct dsirx_dphy *dphy, const struct dx_lp_step *step)
{
	struct dx_lane *lane = &dphy->lanes[CLOCK];

	dx_control_request(dphy, CLOCK, step);
	if (lane->state == DX_LANE_YIELD) {
		lane->state = DX_LANE_ULPS;
		dphy->clock.first_edge_number = dphy->clock.edges;
		dx_dphy_switch(dphy, DSIRX_EVENT_ULPS, CLOCK, lane->request_time, true);
	} else if (lane->state == DX_LANE_HS && dphy->options.no_hs & DX_CLOCK_LANE_MASK) {
		if (lane->requested)
			dx_dphy_switch(dphy, DSIRX_EVENT_CLOCK, CLOCK, step->t, true);
	} else if (lane->state == DX_LANE_HS && dphy->clock.early_edge > step->t) {
		/* With no prepare and zero time, the clock ran before LP-00 had settled. */
		start_running(dphy, dphy->clock.early_edge);
		dphy->clock.final_edge = dphy->clock.last_edge;
	}
}

void
dx_clock_lane_step(struct dsirx_dphy *dphy, const struct dx_lp_step *step)
{
	struct dx_lane *lane = &dphy->lanes[CLOCK];

	if (lane->state == DX_LANE_UNKNOWN && !dphy->clock.running)
		dx_control_find_stop(dphy, CLOCK, step);
	else if (lane->state == DX_LANE_STOP || lane->state == DX_LANE_HS_REQUEST ||
		 lane->state == DX_LANE_REQUEST)
		step_request(dphy, step);
	else if (step->to == DX_LP11 && lane->state == DX_LANE_ULPS)
		dx_control_exit(dphy, CLOCK, step);
	else if (step->to == DX_LP11)
		leave_hs(dphy, step->t);

	/* The level at which a new run begins is no edge. */
	if (!dphy->clock.running && !(dphy->levels & DSIRX_HS_ON(CLOCK)))
		dphy->clock.has_level = false;
}
