#include "bus/bus.h"

#include "dcs/commands.h"

void
dx_serial_init(struct dx_serial *bus, enum dsirx_bus kind, unsigned pins, struct dsirx_sink sink)
{
	*bus = (struct dx_serial){
		.kind = kind, .sink = sink, .pins = pins, .reset_start = DSIRX_NO_TIME
	};
}

const char *
dx_serial_name(enum dsirx_bus kind)
{
	if (kind == DSIRX_BUS_I2C)
		return "I2C";
	return kind == DSIRX_BUS_SPI9 ? "3-wire 9-bit SPI" : "16-bit SPI";
}

void
dx_serial_close(struct dx_serial *bus)
{
	struct dsirx_event event = { .type = bus->kind == DSIRX_BUS_I2C ? DSIRX_EVENT_I2C
									: DSIRX_EVENT_COMMAND,
				     .lane = DSIRX_NO_LANE,
				     .t = bus->start,
				     .transfer = bus->transfer };

	if (!bus->is_open)
		return;
	bus->is_open = false;
	event.transfer.bytes = bus->bytes;
	dx_emit(&bus->sink, &event);
}

void
dx_serial_open(struct dx_serial *bus, dsirx_time start, unsigned code)
{
	dx_serial_close(bus);
	bus->is_open = true;
	bus->start = start;
	bus->transfer =
		(struct dsirx_transfer){ .code = (uint16_t)code, .duration = bus->now - start };
}

void
dx_serial_add(struct dx_serial *bus, unsigned byte)
{
	if (bus->transfer.size < DX_BUS_BYTES)
		bus->bytes[bus->transfer.size++] = (uint8_t)byte;
	else
		bus->transfer.dropped++;
	bus->transfer.duration = bus->now - bus->start;
}

void
dx_serial_note_cut(struct dx_serial *bus, const char *which_end)
{
	dx_report(&bus->sink, dx_finding(DX_CAPTURE_CUT, bus->now, DSIRX_NO_LANE),
		  "the capture %s inside an %s transfer", which_end,
		  bus->kind == DSIRX_BUS_I2C ? "I2C" : "SPI");
}

/* Negative if there is no telling. The 16-bit bus has the standard's codes in its high byte. */
static int
bytes_due(const struct dx_serial *bus)
{
	unsigned code = bus->transfer.code;
	const struct dx_dcs_command *standard =
		dx_dcs_find(bus->kind == DSIRX_BUS_SPI16 ? code >> 8 : code);

	if (bus->kind == DSIRX_BUS_SPI16)
		return standard && standard->most == 0 && (code & 0xFF) == 0 ? 0 : 1;
	return standard && standard->most != DX_DCS_ANY_COUNT ? standard->fewest : -1;
}

void
dx_serial_settle(struct dx_serial *bus)
{
	if (bus->is_open && bus->kind != DSIRX_BUS_I2C && bus->bits == 0 && bytes_due(bus) >= 0 &&
	    bus->transfer.size >= (size_t)bytes_due(bus))
		dx_serial_close(bus);
}

static void
step_reset(struct dx_serial *bus)
{
	struct dsirx_event event = { .type = DSIRX_EVENT_RESET,
				     .lane = DSIRX_NO_LANE,
				     .t = bus->now,
				     .bus_time = { DSIRX_BUS_RESET, DSIRX_NO_TIME,
						   bus->resolution } };

	dx_serial_settle(bus);
	if (!(bus->levels & DX_BUS_BIT(RESET))) {
		bus->reset_start = bus->now;
		return;
	}
	if (bus->kind != DSIRX_BUS_I2C)
		dx_serial_close(bus);
	if (bus->reset_start != DSIRX_NO_TIME)
		event.bus_time.duration = bus->now - bus->reset_start;
	dx_emit(&bus->sink, &event);
}

void
dx_serial_push(struct dx_serial *bus, const struct dx_bus_edge *edges, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		/* A chip select that was not probed is low, and such a reset is high. */
		unsigned levels = (edges[i].levels & bus->pins) | (DX_BUS_BIT(RESET) & ~bus->pins);
		unsigned changed = levels ^ bus->levels;

		bus->levels = levels;
		bus->now = edges[i].t;
		if (!bus->has_levels) {
			bus->has_levels = true;
			dx_spi_begin(bus);
			continue;
		}
		if (changed & DX_BUS_BIT(RESET))
			step_reset(bus);
		if (bus->kind == DSIRX_BUS_I2C)
			dx_i2c_step(bus, changed);
		else
			dx_spi_step(bus, changed);
	}
}

void
dx_serial_finish(struct dx_serial *bus)
{
	bool lacks_bytes = bus->is_open &&
			   (bus->kind == DSIRX_BUS_I2C || (int)bus->transfer.size < bytes_due(bus));

	bus->transfer.cut = lacks_bytes;
	dx_serial_close(bus);
	if (lacks_bytes || bus->bits > 0 || bus->spi.has_high)
		dx_serial_note_cut(bus, "ends");
}
