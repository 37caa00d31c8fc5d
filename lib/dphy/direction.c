/*
 * The wires do not show who drives them, so the direction is kept by counting turnarounds. The
 * traffic corrects the count when a capture begins mid-run or a panel keeps the bus.
 */
#include "dphy/decoder.h"

#define TYPE(dt) (UINT64_C(1) << (dt))

/* DSI data types, as the first byte of LP data shows them. */
static const uint64_t replies =
	TYPE(0x02) | TYPE(0x11) | TYPE(0x12) | TYPE(0x1A) | TYPE(0x1C) | TYPE(0x21) | TYPE(0x22);
static const uint64_t commands = TYPE(0x03) | TYPE(0x13) | TYPE(0x23) | TYPE(0x04) | TYPE(0x14) |
				 TYPE(0x24) | TYPE(0x05) | TYPE(0x15) | TYPE(0x06) | TYPE(0x29) |
				 TYPE(0x39) | TYPE(0x32) | TYPE(0x37);

/* A panel may keep the bus until its next tearing-effect signal, which is a frame away. */
#define LONGEST_HOLD (100 * DSIRX_MS)

static enum dsirx_dir
other_side(enum dsirx_dir dir)
{
	return dir == DSIRX_HOST ? DSIRX_PANEL : DSIRX_HOST;
}

static void
emit_turnaround(struct dsirx_dphy *dphy, enum dsirx_dir from, dsirx_time t)
{
	dx_emit(&dphy->sink,
		&(struct dsirx_event){ .type = DSIRX_EVENT_TURNAROUND, .dir = from, .t = t });
}

static void
settle_owner(struct dsirx_dphy *dphy, enum dsirx_dir owner)
{
	struct dx_bus *bus = &dphy->bus;

	if (bus->unassigned_turn != DSIRX_NO_TIME)
		emit_turnaround(dphy, other_side(owner), bus->unassigned_turn);
	bus->unassigned_turn = DSIRX_NO_TIME;
	bus->owner = owner;
	bus->certain = true;
}

void
dx_bus_turn(struct dsirx_dphy *dphy, dsirx_time t)
{
	struct dx_bus *bus = &dphy->bus;

	if (bus->unassigned_turn != DSIRX_NO_TIME)
		settle_owner(dphy, bus->owner);
	if (bus->certain)
		emit_turnaround(dphy, bus->owner, t);
	else
		bus->unassigned_turn = t;
	bus->owner = other_side(bus->owner);
	bus->since = t;
}

static void
report_kept(struct dsirx_dphy *dphy, dsirx_time t, const char *outcome)
{
	struct dsirx_event finding = dx_finding_of(DX_RULE(DX_DPHY_TURNAROUND), dphy->bus.since, 0);

	finding.dir = DSIRX_PANEL;
	dx_report(&dphy->sink, finding, "the panel did not give the bus back: %s later, %s",
		  dx_duration(t - dphy->bus.since).chars, outcome);
}

void
dx_bus_sender_is(struct dsirx_dphy *dphy, enum dsirx_dir dir, dsirx_time t)
{
	if (dphy->bus.certain && dphy->bus.owner == DSIRX_PANEL && dir == DSIRX_HOST)
		report_kept(dphy, t, "the host sends again");
	settle_owner(dphy, dir);
}

void
dx_bus_first_byte(struct dsirx_dphy *dphy, uint8_t byte, dsirx_time t)
{
	uint64_t type = TYPE(byte & 0x3F);

	if (type & commands)
		dx_bus_sender_is(dphy, DSIRX_HOST, t);
	else if (!dphy->bus.certain)
		settle_owner(dphy, type & replies ? DSIRX_PANEL : DSIRX_HOST);
}

void
dx_bus_finish(struct dsirx_dphy *dphy, dsirx_time t)
{
	struct dx_bus *bus = &dphy->bus;
	bool idle = dphy->lanes[0].state == DX_LANE_STOP && t - bus->since > LONGEST_HOLD;

	if (!bus->certain)
		settle_owner(dphy, idle ? DSIRX_HOST : bus->owner);
	else if (bus->owner == DSIRX_PANEL && idle)
		report_kept(dphy, t, "the capture ends");
}
