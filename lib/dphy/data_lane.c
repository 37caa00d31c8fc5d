#include "dphy/decoder.h"

/* The LP-00 of a turnaround lasts at most 7 T_LPX of a side that may be 3/2 as slow. */
#define TURNAROUND_PATIENCE 32

static void
measure_lpx(struct dsirx_dphy *dphy, unsigned lane, const struct dx_lp_step *step)
{
	if (step->length > 0)
		dx_dphy_phase(dphy, DSIRX_PHASE_LPX, lane, step->t - step->length, step->t);
}

static void
report_not_taken(struct dsirx_dphy *dphy, dsirx_time t, const char *outcome)
{
	const struct dx_lane *lane = &dphy->lanes[0];
	bool host = dphy->bus.owner == DSIRX_HOST;

	dx_report(&dphy->sink,
		  dx_dphy_finding(dphy, DX_RULE(DX_DPHY_TURNAROUND), 0, lane->request_time),
		  "the %s did not take the turnaround: after %s of LP-00, %s",
		  host ? "panel" : "host", dx_duration(t - lane->bridge_time).chars, outcome);
}

static void
end_turnaround(struct dsirx_dphy *dphy, const struct dx_lp_step *step)
{
	struct dx_lane *lane = &dphy->lanes[0];

	if (step->from == DX_LP10 && step->length >= dphy->options.glitch) {
		dx_dphy_phase(dphy, DSIRX_PHASE_TURNAROUND, 0, lane->bridge_time,
			      step->t - step->length);
		dx_bus_turn(dphy, lane->request_time);
		measure_lpx(dphy, 0, step);
	} else {
		report_not_taken(dphy, step->t, "the lane returns to Stop with no LP-10");
		/* Whoever drove Stop has the bus, and only a host has a timeout for that. */
		dphy->bus.owner = DSIRX_HOST;
	}
	lane->state = DX_LANE_STOP;
}

static void
step_turnaround(struct dsirx_dphy *dphy, unsigned number, const struct dx_lp_step *step)
{
	struct dx_lane *lane = &dphy->lanes[number];

	if (step->to != DX_LP11) {
		lane->state = step->to == DX_LP10 ? DX_LANE_TURN_TAKEN : DX_LANE_TURN_GO;
	} else if (number == 0) {
		end_turnaround(dphy, step);
	} else {
		dx_report(&dphy->sink,
			  dx_dphy_finding(dphy, DX_RULE(DX_DPHY_ESCAPE_LANE), number,
					  lane->request_time),
			  "%s asks for a turnaround, which only lane 0 can make",
			  dx_lane_name((int)number));
		lane->state = DX_LANE_STOP;
	}
}

static void
step_lp_request(struct dsirx_dphy *dphy, unsigned number, const struct dx_lp_step *step)
{
	struct dx_lane *lane = &dphy->lanes[number];

	dphy->listening &= ~(1U << number);
	if (step->to == DX_LP11) {
		dx_control_abort(dphy, number, step);
		return;
	}
	/* A mark too short to be a state is the skew of a return to Stop. */
	if (lane->filter.raw == DX_LP11 && lane->filter.raw_since - step->t < dphy->options.glitch)
		return;
	measure_lpx(dphy, number, step);
	if (lane->state == DX_LANE_YIELD) {
		lane->state = step->to == DX_LP01 ? DX_LANE_ESCAPE_REQUEST : DX_LANE_TURN_REQUEST;
	} else if (lane->state == DX_LANE_ESCAPE_REQUEST) {
		dx_escape_begin(dphy, number);
	} else {
		lane->state = DX_LANE_TURN_GO;
		lane->bridge_time = step->t;
	}
}

static void
step_request(struct dsirx_dphy *dphy, unsigned number, const struct dx_lp_step *step)
{
	struct dx_lane *lane = &dphy->lanes[number];

	dx_control_request(dphy, number, step);
	if (lane->state == DX_LANE_HS) {
		dx_burst_enter(dphy, number);
	} else if (lane->state == DX_LANE_YIELD && !(dphy->burst.entered >> number & 1)) {
		/* On a swapped pair this is an HS entry, which a sync byte will give away. */
		lane->bridge_time = step->t;
		dx_sampler_begin(dphy, number);
	}
}

void
dx_data_lane_step(struct dsirx_dphy *dphy, unsigned number, const struct dx_lp_step *step)
{
	struct dx_lane *lane = &dphy->lanes[number];

	switch (lane->state) {
	case DX_LANE_UNKNOWN:
		dx_control_find_stop(dphy, number, step);
		break;
	case DX_LANE_STOP:
	case DX_LANE_HS_REQUEST:
	case DX_LANE_REQUEST:
		step_request(dphy, number, step);
		break;
	case DX_LANE_HS:
		dx_mirror_step(lane, step);
		if (step->to == DX_LP11) {
			lane->after_hs = true;
			dx_burst_leave(dphy, number, step->t);
			lane->state = DX_LANE_STOP;
		}
		break;
	case DX_LANE_YIELD:
	case DX_LANE_ESCAPE_REQUEST:
	case DX_LANE_TURN_REQUEST:
		step_lp_request(dphy, number, step);
		break;
	case DX_LANE_TURN_GO:
	case DX_LANE_TURN_TAKEN:
		step_turnaround(dphy, number, step);
		break;
	default:
		if (step->to == DX_LP11) {
			dx_escape_end(dphy, number, step->t, false);
			dx_control_exit(dphy, number, step);
		} else {
			dx_escape_step(dphy, number, step);
		}
	}
}

void
dx_data_lane_finish(struct dsirx_dphy *dphy, unsigned number, dsirx_time t)
{
	const struct dx_lane *lane = &dphy->lanes[number];

	if (dx_lane_takes_bits(lane))
		dx_escape_end(dphy, number, t, true);
	else if (number == 0 && lane->state == DX_LANE_TURN_GO &&
		 (t - lane->bridge_time) / TURNAROUND_PATIENCE > lane->lpx)
		report_not_taken(dphy, t, "the capture ends");
}
