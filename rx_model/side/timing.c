#include "receiver.h"

/* Times are rounded to the picosecond. */
#define ROUNDING 1

static const struct {
	const char *name;
	enum dx_rule rule;
} kinds[DX_BUS_TIME_KINDS] = {
	[DSIRX_BUS_WRITE_CYCLE] = { "SPI write cycle", DX_BUS_CLOCK_TIME },
	[DSIRX_BUS_WRITE_HIGH] = { "SPI write clock high", DX_BUS_CLOCK_TIME },
	[DSIRX_BUS_WRITE_LOW] = { "SPI write clock low", DX_BUS_CLOCK_TIME },
	[DSIRX_BUS_READ_CYCLE] = { "SPI read cycle", DX_BUS_CLOCK_TIME },
	[DSIRX_BUS_READ_HIGH] = { "SPI read clock high", DX_BUS_CLOCK_TIME },
	[DSIRX_BUS_READ_LOW] = { "SPI read clock low", DX_BUS_CLOCK_TIME },
	[DSIRX_BUS_LONGEST_CYCLE] = { "SPI longest cycle", DX_BUS_CLOCK_TIME },
	[DSIRX_BUS_DATA_SETUP] = { "SPI data setup", DX_BUS_DATA_TIME },
	[DSIRX_BUS_DATA_HOLD] = { "SPI data hold", DX_BUS_DATA_TIME },
	[DSIRX_BUS_SELECT_SETUP] = { "SPI chip select setup", DX_BUS_SELECT_TIME },
	[DSIRX_BUS_SELECT_HOLD] = { "SPI chip select hold", DX_BUS_SELECT_TIME },
	[DSIRX_BUS_SELECT_HIGH] = { "SPI chip select high", DX_BUS_SELECT_TIME },
	[DSIRX_BUS_RESET] = { "reset pulse", DX_BUS_RESET_PIN },
};

const char *
dx_bus_time_name(enum dsirx_bus_time_kind kind)
{
	return kinds[kind].name;
}

enum dx_rule
dx_bus_time_rule(enum dsirx_bus_time_kind kind)
{
	return kinds[kind].rule;
}

void
dx_side_check_time(struct dsirx_receiver *receiver, const struct dsirx_event *event)
{
	const struct dsirx_bus_time *time = &event->bus_time;
	dsirx_time limit = receiver->chip->side->limits[time->kind];
	bool is_most = time->kind == DSIRX_BUS_LONGEST_CYCLE;
	struct dx_phase_limits limits = { .min = is_most ? DSIRX_NO_VALUE : limit,
					  .max = is_most ? limit : DSIRX_NO_VALUE };
	struct dsirx_phase phase = { .duration = time->duration, .resolution = time->resolution };
	enum dx_rule rule = kinds[time->kind].rule;
	dsirx_time margin;

	receiver->side.resolution = time->resolution;
	if (limit == 0 || time->duration == DSIRX_NO_TIME)
		return;
	margin = is_most ? limit - time->duration : time->duration - limit;
	dx_phase_spread_add(&receiver->side.times[time->kind], &phase, &limits, margin);
	/* Meeting the longest cycle says nothing of the shortest, which is the usual fault. */
	receiver->tested[rule] |= !is_most && limit > time->resolution;
	if (-margin > time->resolution + ROUNDING)
		dx_report(&receiver->sink,
			  dx_measured(dx_finding(rule, event->t, DSIRX_NO_LANE), "ns",
				      time->duration, limits.min, limits.max),
			  "the %s is %s, and %s takes at %s %s", kinds[time->kind].name,
			  dx_duration(time->duration).chars, receiver->panel->name,
			  is_most ? "most" : "least", dx_duration(limit).chars);
}
