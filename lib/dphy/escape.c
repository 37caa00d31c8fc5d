#include "dphy/escape_bits.h"

static bool
is_entry_command(uint8_t command)
{
	return command == DX_ENTRY_LPDT || command == DX_ENTRY_ULPS || dx_is_trigger(command);
}

void
dx_escape_begin(struct dsirx_dphy *dphy, unsigned lane)
{
	dphy->lanes[lane].state = DX_LANE_COMMAND;
	dphy->lanes[lane].proven = true;
	dphy->lanes[lane].escape = (struct dx_escape){
		.mark_time = DSIRX_NO_TIME,
		.pulse = DX_NEVER,
		.period = DX_NEVER,
	};
}

static void
report_unknown_command(struct dsirx_dphy *dphy, unsigned lane, uint8_t command)
{
	struct dsirx_event finding = dx_dphy_finding(dphy, DX_RULE(DX_DPHY_ESCAPE_COMMAND), lane,
						     dphy->lanes[lane].request_time);
	char bits[9] = "";

	for (unsigned i = 0; i < 8; i++)
		bits[i] = command >> i & 1 ? '1' : '0';
	if (dx_reversed(command) == DX_ENTRY_LPDT)
		finding.finding.cause = &dx_causes[DX_CAUSE_BIT_ORDER];
	dx_report(&dphy->sink, finding,
		  "%s is no entry command, so a receiver ignores %s until Stop", bits,
		  dx_lane_name((int)lane));
}

static void
report_wrong_lane(struct dsirx_dphy *dphy, unsigned lane, const char *what)
{
	struct dsirx_event finding = dx_dphy_finding(dphy, DX_RULE(DX_DPHY_ESCAPE_LANE), lane,
						     dphy->lanes[lane].request_time);

	if (dphy->lanes[0].state == DX_LANE_STOP && !dphy->lanes[0].escape.announced &&
	    dphy->lanes[lane].state == DX_LANE_IGNORING) {
		finding.finding.severity = DSIRX_ERROR;
		finding.finding.cause = &dx_causes[DX_CAUSE_LANE_ORDER];
	}
	dx_report(&dphy->sink, finding, "%s %s; only lane 0 carries LP traffic",
		  dx_lane_name((int)lane), what);
}

static void
take_trigger(struct dsirx_dphy *dphy, enum dsirx_trigger trigger)
{
	dsirx_time t = dphy->lanes[0].request_time;
	struct dsirx_event event;

	if (trigger == DSIRX_TRIGGER_RESET)
		dx_bus_sender_is(dphy, DSIRX_HOST, t);
	else if (!dphy->bus.certain)
		dx_bus_sender_is(dphy, DSIRX_PANEL, t);
	event = dx_dphy_event(dphy, DSIRX_EVENT_TRIGGER, 0, t);
	event.trigger = trigger;
	dx_emit(&dphy->sink, &event);
}

static void
take_command(struct dsirx_dphy *dphy, unsigned number, uint8_t command)
{
	struct dx_lane *lane = &dphy->lanes[number];

	lane->state = DX_LANE_IGNORING;
	lane->escape.bits = 0;
	if (!is_entry_command(command)) {
		report_unknown_command(dphy, number, command);
	} else if (command == DX_ENTRY_ULPS) {
		lane->state = DX_LANE_ULPS;
		dx_dphy_switch(dphy, DSIRX_EVENT_ULPS, number, lane->request_time, true);
	} else if (number != 0) {
		report_wrong_lane(dphy, number,
				  command == DX_ENTRY_LPDT ? "sends LP data" : "sends a trigger");
	} else if (command == DX_ENTRY_LPDT) {
		lane->state = DX_LANE_LP_DATA;
	} else {
		take_trigger(dphy, (enum dsirx_trigger)command);
	}
}

/* Held back until the first byte, which may be the first sign of the direction. */
static void
announce(struct dsirx_dphy *dphy)
{
	struct dsirx_event start =
		dx_dphy_event(dphy, DSIRX_EVENT_START, 0, dphy->lanes[0].request_time);

	/* Transmissions never overlap, even if other lanes are in a burst. */
	if (dphy->burst.resolved)
		dx_burst_end(dphy, start.t, true);
	dphy->lanes[0].escape.announced = true;
	dx_emit(&dphy->sink, &start);
}

static void
take_byte(struct dsirx_dphy *dphy, dsirx_time t)
{
	struct dx_escape *escape = &dphy->lanes[0].escape;
	/* Up to the end of the last mark: seven and a half bits. */
	dsirx_time span = DX_MIN(t - escape->byte_time, DSIRX_SECOND);
	struct dsirx_event event;

	if (!escape->announced) {
		dx_bus_first_byte(dphy, escape->shift, dphy->lanes[0].request_time);
		announce(dphy);
	}
	dx_dphy_place(&event, dphy, DSIRX_EVENT_DATA, 0, escape->byte_time);
	event.data = (struct dsirx_data){
		.lanes = 1, .bytes = { &escape->shift }, .size = { 1 }, .ui_fs = span * 2000 / 15
	};
	dx_emit(&dphy->sink, &event);
}

void
dx_escape_take_octet(struct dsirx_dphy *dphy, unsigned number, dsirx_time t)
{
	if (dphy->lanes[number].state == DX_LANE_COMMAND)
		take_command(dphy, number, dphy->lanes[number].escape.shift);
	else
		take_byte(dphy, t);
}

void
dx_escape_step(struct dsirx_dphy *dphy, unsigned number, const struct dx_lp_step *step)
{
	if (dx_lane_takes_bits(&dphy->lanes[number]))
		dx_escape_take_step(dphy, number, step);
}

static void
end_data(struct dsirx_dphy *dphy, dsirx_time t, bool cut)
{
	const struct dx_lane *lane = &dphy->lanes[0];
	unsigned spare = (unsigned)(lane->escape.bits % 8);
	struct dsirx_event end = dx_dphy_event(dphy, DSIRX_EVENT_END, 0, t);

	if (!lane->escape.announced)
		announce(dphy);
	if (spare != 0 && !cut)
		dx_report(
			&dphy->sink,
			dx_dphy_finding(dphy, DX_RULE(DX_DPHY_LP_SYNC), 0, lane->escape.byte_time),
			"LP data ends %u bit%s into a byte", spare, dx_plural(spare));
	end.end = (struct dsirx_end){ .start = lane->request_time, .cut = cut, .lanes = 1 };
	dx_emit(&dphy->sink, &end);
}

void
dx_escape_end(struct dsirx_dphy *dphy, unsigned number, dsirx_time t, bool cut)
{
	const struct dx_lane *lane = &dphy->lanes[number];
	const struct dx_escape *escape = &lane->escape;

	if (escape->pulse != DX_NEVER)
		dx_dphy_phase(dphy, DSIRX_PHASE_LP_PULSE, number, escape->pulse_time,
			      escape->pulse_time + escape->pulse);
	if (escape->period != DX_NEVER)
		dx_dphy_phase(dphy, DSIRX_PHASE_LP_PERIOD, number, escape->period_time,
			      escape->period_time + escape->period);

	if (lane->state == DX_LANE_LP_DATA)
		end_data(dphy, t, cut);
	else if (lane->state != DX_LANE_COMMAND || cut)
		return;
	else if (number != 0)
		report_wrong_lane(dphy, number,
				  "enters escape mode and leaves with no entry command");
	else
		dx_report(&dphy->sink,
			  dx_dphy_finding(dphy, DX_RULE(DX_DPHY_ESCAPE_COMMAND), number,
					  lane->request_time),
			  "escape mode ends after %u of an entry command's 8 bits",
			  (unsigned)escape->bits);
}

/* The marks of a swapped escape: 10, the inverted command, whole bytes, and 01 before Stop. */
#define MIRROR_FRAME_MARKS 10

void
dx_mirror_step(struct dx_lane *lane, const struct dx_lp_step *step)
{
	struct dx_mirror *mirror = &lane->mirror;

	if (step->length < lane->lpx / 3 || (step->to == DX_LP11 && step->from != DX_LP01))
		mirror->ruled_out = true;
	if (!dx_is_mark(step->to))
		return;
	if (mirror->marks < MIRROR_FRAME_MARKS - 1 && step->to == DX_LP01)
		mirror->first_marks |= (uint16_t)(1U << mirror->marks);
	mirror->marks++;
}

bool
dx_mirror_matches(const struct dx_mirror *mirror)
{
	return !mirror->ruled_out && mirror->marks >= MIRROR_FRAME_MARKS &&
	       (mirror->marks - MIRROR_FRAME_MARKS) % 8 == 0 && (mirror->first_marks & 1) == 0 &&
	       is_entry_command((uint8_t)(mirror->first_marks >> 1));
}
