/*
 * SDA falls for a start and rises for a stop while SCL is high. Between them, each nine rising
 * edges of SCL are a byte and its acknowledge. Addresses have 7 bits.
 */
#include "bus/parts.h"

static void
take_condition(struct dx_serial *bus, bool is_start)
{
	/* The clock rises once more for the condition itself. */
	unsigned bits = bus->bits > 0 ? bus->bits - 1 : 0;

	bus->transfer.cut = bits > 0;
	bus->transfer.stopped = !is_start;
	dx_serial_close(bus);
	if (bits > 0)
		dx_report(&bus->sink, dx_finding(DX_BUS_TRANSFER, bus->now, DSIRX_NO_LANE),
			  "a %s condition comes after %u of the 9 clocks of a byte",
			  is_start ? "start" : "stop", bits);
	bus->word = bus->bits = 0;
	bus->i2c.is_started = is_start;
	bus->i2c.has_synced = true;
	bus->start = bus->now;
}

static void
take_bit(struct dx_serial *bus)
{
	unsigned byte = bus->word;
	bool is_high = bus->levels & DX_BUS_BIT(DATA);

	if (bus->bits++ < 8) {
		bus->word = byte << 1 | is_high;
		return;
	}
	bus->word = bus->bits = 0;
	if (!bus->is_open) {
		dx_serial_open(bus, bus->start, byte >> 1);
		bus->transfer.is_read = byte & 1;
		bus->transfer.unanswered = is_high;
		return;
	}
	dx_serial_add(bus, byte);
	/* In a read, that is the host's way to say that it has had enough. */
	bus->transfer.refused |= is_high && !bus->transfer.is_read;
}

void
dx_i2c_step(struct dx_serial *bus, unsigned changed)
{
	if (!(bus->levels & DX_BUS_BIT(CLOCK)))
		return;
	/* An SDA edge in the same sample as an SCL edge is nearly always data. */
	if (!(changed & DX_BUS_BIT(CLOCK))) {
		if (changed & DX_BUS_BIT(DATA))
			take_condition(bus, !(bus->levels & DX_BUS_BIT(DATA)));
	} else if (bus->i2c.is_started) {
		take_bit(bus);
	} else if (!bus->i2c.has_synced && ++bus->word == 2) {
		/* One rising edge alone is the pull-up getting its power. */
		dx_serial_note_cut(bus, "begins");
	}
}
