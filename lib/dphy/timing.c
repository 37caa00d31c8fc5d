#include "dphy/timing.h"

/* Times are rounded to the picosecond, and so is the bit length that their limits are made of. */
#define ROUNDING 3

#define SLOWEST_MBPS 80
#define FASTEST_MBPS 2500
#define RATE_SLACK_DIVISOR 200

/* A clock that stays off for longer has been switched off along with the display. */
#define CLOCK_OFF (50 * DSIRX_MS)

void
dx_timing_init(struct dx_timing *timing, const struct dx_phy_limits *limits, const char *panel_name,
	       struct dsirx_sink sink)
{
	*timing = (struct dx_timing){ .sink = sink,
				      .limits = limits,
				      .panel_name = panel_name,
				      .clock_stop = DSIRX_NO_TIME };
}

bool
dx_timing_has_tested(const struct dx_timing *timing, enum dx_rule rule)
{
	for (size_t kind = 0; kind < DX_PHASE_KINDS; kind++) {
		if (dx_phase_rule((enum dsirx_phase_kind)kind) == rule)
			return timing->tested[rule];
	}
	/* Voltages are measured wherever edge times are. */
	if (dx_rule_need(rule) == DX_NEEDS_LP_VOLTS)
		return timing->phases[DSIRX_PHASE_LP_EDGE].count > 0 && !timing->lacks_scale;
	if (dx_rule_need(rule) == DX_NEEDS_HS_VOLTS)
		return timing->phases[DSIRX_PHASE_EOT_RISE].count > 0 && !timing->lacks_scale;
	return timing->met[dx_rule_need(rule)];
}

static struct dsirx_event
finding_on(const struct dsirx_event *event, enum dx_rule rule, dsirx_time t, int lane)
{
	struct dsirx_event finding = dx_finding(rule, t, lane);

	finding.dir = event->dir;
	finding.mode = event->mode;
	return finding;
}

static void
report_phase(struct dx_timing *timing, const struct dsirx_event *event,
	     const struct dx_phase_limits *limits)
{
	const struct dsirx_phase *phase = &event->phase;
	bool is_short = limits->min != DSIRX_NO_VALUE && phase->duration < limits->min;
	const char *words = is_short ? limits->min_words : limits->max_words;
	struct dsirx_event finding =
		dx_measured(finding_on(event, dx_phase_rule(phase->kind), event->t, event->lane),
			    "ns", phase->duration, limits->min, limits->max);
	dsirx_time limit = is_short ? limits->min : limits->max;
	bool is_exact =
		limit < DSIRX_US && phase->duration < DSIRX_US && phase->duration > -DSIRX_US;

	/* It is the host that is being judged. */
	if (event->dir == DSIRX_PANEL)
		finding.finding.severity = DSIRX_WARNING;
	dx_report(&timing->sink, finding, "%s%s is %s%s, %s %s%s%s%s%s%s",
		  event->dir == DSIRX_PANEL ? "the panel's " : "", dx_phase_name(phase->kind),
		  is_exact ? dx_decimal(phase->duration / 10, 2).chars
			   : dx_duration(phase->duration).chars,
		  is_exact ? " ns" : "", is_short ? "under" : "over", words ? words : "",
		  words ? " = " : "",
		  is_exact ? dx_decimal(limit / 10, 2).chars : dx_duration(limit).chars,
		  is_exact ? " ns" : "", limits->is_panels ? ", the limit of " : "",
		  limits->is_panels ? timing->panel_name : "");
}

void
dx_phase_spread_add(struct dx_phase_spread *spread, const struct dsirx_phase *phase,
		    const struct dx_phase_limits *limits, dsirx_time margin)
{
	bool is_first = spread->count++ == 0;

	spread->least = is_first ? phase->duration : DX_MIN(spread->least, phase->duration);
	spread->most = is_first ? phase->duration : DX_MAX(spread->most, phase->duration);
	if (is_first || margin < spread->margin) {
		spread->margin = margin;
		spread->min = limits->min;
		spread->max = limits->max;
		spread->resolution = phase->resolution;
	}
}

static void
check_lpx_ratio(struct dx_timing *timing, const struct dsirx_event *event)
{
	dsirx_time *lpx = timing->turnaround_lpx;
	dsirx_time blur = event->phase.resolution;

	lpx[event->dir] = DX_MIN(event->phase.lpx, DSIRX_SECOND);
	if (event->dir == DSIRX_PANEL && lpx[DSIRX_HOST] > 0 &&
	    (2 * (lpx[DSIRX_HOST] - blur) > 3 * (lpx[DSIRX_PANEL] + blur) ||
	     2 * (lpx[DSIRX_PANEL] - blur) > 3 * (lpx[DSIRX_HOST] + blur)))
		dx_report(&timing->sink, finding_on(event, DX_DPHY_TURNAROUND_TIME, event->t, 0),
			  "T_LPX is %s for the host and %s for the panel, which is outside 2/3 to "
			  "3/2",
			  dx_duration(lpx[DSIRX_HOST]).chars, dx_duration(lpx[DSIRX_PANEL]).chars);
}

static void
check_phase(struct dx_timing *timing, const struct dsirx_event *event)
{
	static const struct dx_phy_limits none = { 0 };
	const struct dsirx_phase *phase = &event->phase;
	struct dx_phase_limits limits =
		dx_phase_limits(phase, event->dir == DSIRX_HOST ? timing->limits : &none);
	dsirx_time margin = INT64_MAX;
	bool can_tell, is_broken;

	timing->met[DX_NEEDS_LP_LEVELS] |= phase->kind == DSIRX_PHASE_LPX;
	timing->met[DX_NEEDS_TURNAROUND] |= phase->kind == DSIRX_PHASE_TURNAROUND;
	if (limits.min != DSIRX_NO_VALUE)
		margin = phase->duration - limits.min;
	if (limits.max != DSIRX_NO_VALUE)
		margin = DX_MIN(margin, limits.max - phase->duration);
	if (margin == INT64_MAX)
		return;
	dx_phase_spread_add(&timing->phases[phase->kind], phase, &limits, margin);
	/* No time is so short that a coarser capture could prove it. */
	can_tell = limits.max != DSIRX_NO_VALUE || limits.min > phase->resolution;
	is_broken = -margin > phase->resolution + limits.slack + ROUNDING;
	/* An edge that seems slow through a probe that may be as slow has not passed. */
	if (phase->kind == DSIRX_PHASE_LP_EDGE || phase->kind == DSIRX_PHASE_EOT_RISE)
		can_tell = margin >= 0 || phase->resolution < phase->duration;
	timing->tested[dx_phase_rule(phase->kind)] |= can_tell;
	if (is_broken)
		report_phase(timing, event, &limits);
	if (phase->kind == DSIRX_PHASE_TURNAROUND)
		check_lpx_ratio(timing, event);
}

static void
check_bit_rate(struct dx_timing *timing, const struct dsirx_event *event)
{
	const struct dsirx_end *end = &event->end;
	struct dx_range panel = timing->limits->lane_rate[end->lanes - 1];
	struct dx_range range = { DX_MAX(panel.min, SLOWEST_MBPS * 1000),
				  panel.max ? panel.max : FASTEST_MBPS * 1000 };
	int64_t rate = INT64_C(1000000000000) / end->ui_fs;
	bool is_timed = event->t != DSIRX_NO_TIME && end->start != DSIRX_NO_TIME;
	/* The mean is taken over the burst, both of whose ends are blurred. */
	int64_t steps = is_timed ? (event->t - end->start) / DX_MAX(end->resolution, 1) : 0;
	int64_t slack = rate / RATE_SLACK_DIVISOR + rate / DX_MAX(steps / 2, 1);
	bool is_slow = rate + slack < range.min;

	if (is_slow || rate - slack > range.max)
		dx_report(&timing->sink,
			  dx_measured(
				  finding_on(event, DX_DPHY_BIT_RATE, end->start, DSIRX_CLOCK_LANE),
				  "Mb/s", rate, range.min, range.max),
			  "the lanes run at %s Mb/s, and %s takes at %s %s",
			  dx_decimal((rate + 50) / 100, 1).chars,
			  (is_slow ? panel.min == range.min : panel.max != 0) ? timing->panel_name
									      : "D-PHY",
			  is_slow ? "least" : "most",
			  dx_decimal(is_slow ? range.min : range.max, 3).chars);
}

static void
check_lane_count(struct dx_timing *timing, const struct dsirx_event *event)
{
	struct dsirx_event finding = finding_on(event, DX_DSI_LANE_COUNT, event->end.start, 0);
	uint64_t counts = timing->limits->lanes;

	timing->met[DX_NEEDS_LANE_COUNT] |= counts != 0;
	if (counts == 0 || counts >> event->end.lanes & 1)
		return;
	finding.finding.cause = &dx_causes[DX_CAUSE_LANE_COUNT];
	dx_report(&timing->sink, finding, "the burst uses %u lane%s, which %s does not support",
		  event->end.lanes, dx_plural(event->end.lanes), timing->panel_name);
}

static void
check_burst(struct dx_timing *timing, const struct dsirx_event *event)
{
	const struct dsirx_end *end = &event->end;

	timing->met[DX_NEEDS_HS_LEVELS] |= end->content != DSIRX_CONTENT_HIDDEN && end->ui_fs > 0;
	if (end->lanes == 0 || end->lanes > DSIRX_MAX_LANES || end->ui_fs <= 0)
		return;
	check_bit_rate(timing, event);
	if (!timing->lacks_lanes)
		check_lane_count(timing, event);
	if (end->sync_on_falling_edge)
		dx_report(&timing->sink,
			  finding_on(event, DX_DPHY_SYNC_EDGE, end->start, DSIRX_CLOCK_LANE),
			  "the first bit of the sync byte is taken by a falling clock edge, not a "
			  "rising one");
	if (end->idle_lanes != 0)
		dx_report(&timing->sink,
			  finding_on(event, DX_DPHY_UNUSED_LANE, end->start,
				     (int)dx_lowest_one(end->idle_lanes)),
			  "%s enters HS, but sends no sync byte",
			  dx_lane_name((int)dx_lowest_one(end->idle_lanes)));
}

static void
check_clock(struct dx_timing *timing, const struct dsirx_event *event)
{
	dsirx_time stop = timing->clock_stop;

	timing->met[DX_NEEDS_CLOCK_LIMIT] |= timing->limits->continuous_clock;
	timing->clock_stop = event->on ? DSIRX_NO_TIME : event->t;
	if (event->on && timing->limits->continuous_clock && stop != DSIRX_NO_TIME &&
	    event->t - stop < CLOCK_OFF)
		dx_report(&timing->sink,
			  finding_on(event, DX_DPHY_CONTINUOUS_CLOCK, stop, DSIRX_CLOCK_LANE),
			  "the clock stops for %s, and %s needs it to run",
			  dx_duration(event->t - stop).chars, timing->panel_name);
}

void
dx_timing_take(struct dx_timing *timing, const struct dsirx_event *event)
{
	if (event->type == DSIRX_EVENT_PHASE && event->phase.kind < DX_PHASE_KINDS)
		check_phase(timing, event);
	else if (event->type == DSIRX_EVENT_PACKET && event->mode == DSIRX_HS)
		timing->lacks_lanes = event->packet.framing == DSIRX_SOME_LANES;
	else if (event->type == DSIRX_EVENT_END && event->mode == DSIRX_HS)
		check_burst(timing, event);
	else if (event->type == DSIRX_EVENT_CLOCK)
		check_clock(timing, event);
	else if (event->type == DSIRX_EVENT_ULPS)
		timing->clock_stop = DSIRX_NO_TIME;
	else if (event->type == DSIRX_EVENT_FINDING)
		timing->lacks_scale |= dx_rule_of(&event->finding) == DX_CAPTURE_SCALE;
}
