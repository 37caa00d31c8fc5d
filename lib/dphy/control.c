#include "dphy/decoder.h"

/* A panel answers sooner than this, so a Stop state this long belongs to the host. */
#define HOST_IDLE (5 * DSIRX_US)

bool
dx_control_is_coarse(const struct dsirx_dphy *dphy)
{
	return dphy->options.resolution * 2 > DX_T_LPX_MIN;
}

void
dx_control_find_stop(struct dsirx_dphy *dphy, unsigned number, const struct dx_lp_step *step)
{
	struct dx_lane *lane = &dphy->lanes[number];
	/* A host that powers up passes through one state at most on its way to Stop. */
	bool quiet = !lane->early_hs && lane->early_steps < 2;

	lane->early_steps += lane->early_steps < 2;
	if (step->to != DX_LP11)
		return;
	lane->state = DX_LANE_STOP;
	lane->after_power_up =
		quiet &&
		(lane->early_off || (step->from == DX_LP00 && step->length >= DX_LONGEST_BURST));
	if (lane->after_power_up && dx_is_mark(step->from) && step->length >= dphy->options.glitch)
		dx_report(&dphy->sink,
			  dx_dphy_finding(dphy, DX_RULE(DX_DPHY_POWER_UP), number,
					  step->t - step->length),
			  "%s powers up through %s of %s", dx_lane_name((int)number),
			  dx_duration(step->length).chars, dx_lp_name(step->from));
	if (number != 0)
		return;
	if (lane->after_power_up)
		dx_bus_sender_is(dphy, DSIRX_HOST, step->t);
	else if (!quiet)
		dx_report(&dphy->sink,
			  dx_dphy_finding(dphy, DX_RULE(DX_CAPTURE_CUT), 0, dphy->origin),
			  "the capture begins inside a transmission; decoding starts at the first "
			  "Stop state");
}

static void
begin_hs(struct dx_lane *lane, dsirx_time t, bool requested)
{
	lane->state = DX_LANE_HS;
	lane->bridge_time = t;
	lane->requested = requested;
	lane->mirror = (struct dx_mirror){ 0 };
}

static void
leave_stop(struct dsirx_dphy *dphy, unsigned number, const struct dx_lp_step *step)
{
	struct dx_lane *lane = &dphy->lanes[number];

	if (lane->after_hs)
		dx_dphy_phase(dphy, DSIRX_PHASE_HS_EXIT, number, step->t - step->length, step->t);
	if (lane->after_power_up)
		dx_dphy_phase(dphy, DSIRX_PHASE_INIT, number, step->t - step->length, step->t);
	if (number == 0 && !dphy->bus.certain && dphy->bus.unassigned_turn == DSIRX_NO_TIME &&
	    step->length >= HOST_IDLE)
		dx_bus_sender_is(dphy, DSIRX_HOST, step->t);
	lane->after_hs = false;
	lane->after_power_up = false;
	lane->request_time = step->t;
	lane->lpx = 0;
	if (step->to == DX_LP00)
		begin_hs(lane, step->t, false);
	else
		lane->state = step->to == DX_LP01 ? DX_LANE_HS_REQUEST : DX_LANE_REQUEST;
}

void
dx_control_request(struct dsirx_dphy *dphy, unsigned number, const struct dx_lp_step *step)
{
	struct dx_lane *lane = &dphy->lanes[number];

	if (lane->state == DX_LANE_STOP) {
		leave_stop(dphy, number, step);
	} else if (step->to == DX_LP11) {
		dx_control_abort(dphy, number, step);
	} else if (lane->state == DX_LANE_REQUEST && step->length < dphy->options.glitch &&
		   step->length <= DX_MAX(dphy->options.resolution, 2 * DSIRX_NS)) {
		/* Both wires fell together, and the probe saw Dn first. */
		begin_hs(lane, step->t, false);
	} else {
		lane->lpx = step->length;
		dx_dphy_phase(dphy, DSIRX_PHASE_LPX, number, lane->request_time, step->t);
		if (lane->state == DX_LANE_HS_REQUEST)
			begin_hs(lane, step->t, true);
		else
			lane->state = DX_LANE_YIELD;
	}
}

static const char *
request_so_far(enum dx_lane_state state)
{
	switch (state) {
	case DX_LANE_HS_REQUEST:
		return "an HS request (LP-01)";
	case DX_LANE_REQUEST:
		return "an LP request (LP-10)";
	case DX_LANE_YIELD:
		return "an LP request (LP-10, LP-00)";
	case DX_LANE_TURN_REQUEST:
		return "a turnaround request (LP-10, LP-00, LP-10)";
	default:
		return "an escape request (LP-10, LP-00, LP-01)";
	}
}

void
dx_control_abort(struct dsirx_dphy *dphy, unsigned number, const struct dx_lp_step *step)
{
	struct dx_lane *lane = &dphy->lanes[number];
	struct dsirx_event finding =
		dx_dphy_finding(dphy, DX_RULE(DX_DPHY_FALSE_CONTROL), number, lane->request_time);

	/* An HS burst on a swapped pair looks like this. One alone proves nothing. */
	if (lane->state == DX_LANE_YIELD && !lane->proven && ++lane->empty_requests >= 3)
		finding.finding.cause = &dx_causes[DX_CAUSE_POLARITY];
	dx_report(&dphy->sink, finding, "%s returns to Stop %s after beginning %s",
		  dx_lane_name((int)number), dx_duration(step->t - lane->request_time).chars,
		  request_so_far(lane->state));
	lane->state = DX_LANE_STOP;
}

void
dx_control_exit(struct dsirx_dphy *dphy, unsigned number, const struct dx_lp_step *step)
{
	struct dx_lane *lane = &dphy->lanes[number];
	bool ulps = lane->state == DX_LANE_ULPS;

	if (step->from == DX_LP10)
		dx_dphy_phase(dphy, ulps ? DSIRX_PHASE_WAKEUP : DSIRX_PHASE_EXIT_MARK, number,
			      step->t - step->length, step->t);
	else if (ulps || !dx_control_is_coarse(dphy))
		dx_report(&dphy->sink,
			  dx_dphy_finding(dphy, DX_RULE(DX_DPHY_ESCAPE_EXIT), number, step->t),
			  "%s leaves %s from %s, not from LP-10", dx_lane_name((int)number),
			  ulps ? "ULPS" : "escape mode", dx_lp_name(step->from));
	if (ulps)
		dx_dphy_switch(dphy, DSIRX_EVENT_ULPS, number, step->t, false);
	lane->state = DX_LANE_STOP;
}

void
dx_control_check_entry(struct dsirx_dphy *dphy, unsigned number)
{
	const struct dx_lane *lane = &dphy->lanes[number];
	struct dsirx_event finding =
		dx_dphy_finding(dphy, DX_RULE(DX_DPHY_HS_ENTRY), number, lane->request_time);

	if (lane->requested || dphy->options.no_lp >> number & 1 || dx_control_is_coarse(dphy))
		return;
	finding.mode = DSIRX_HS;
	if (dphy->options.one_lp_pin >> number & 1) {
		finding.finding.severity = DSIRX_NOTE;
		dx_report(&dphy->sink, finding,
			  "%s has one LP pin, which goes from LP-11 straight to LP-00; a receiver "
			  "needs LP-01 between them, unless the board makes it",
			  dx_lane_name((int)number));
	} else {
		dx_report(&dphy->sink, finding, "%s goes from Stop to HS with no LP-01",
			  dx_lane_name((int)number));
	}
}

void
dx_control_lane_down(struct dsirx_dphy *dphy, unsigned number, dsirx_time t, bool cut)
{
	struct dx_lane *lane = &dphy->lanes[number];
	struct dsirx_event note =
		dx_dphy_finding(dphy, DX_RULE(DX_DPHY_LANE_DOWN), number, lane->request_time);

	lane->after_hs = false;
	lane->after_power_up = t - lane->request_time >= DX_LONGEST_BURST;
	if (!(dphy->options.no_lp >> number & 1))
		dx_report(&dphy->sink, note, "%s drops to LP-00 with no request, for %s%s",
			  dx_lane_name((int)number), cut ? "the last " : "",
			  dx_duration(t - lane->request_time).chars);
}
