#include "bus/bus.h"

#include "bus/parts.h"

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
		dx_spi_reset(bus);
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
	bool lacks_bytes = bus->is_open && (bus->kind == DSIRX_BUS_I2C ||
					    (int)bus->transfer.size < dx_serial_bytes_due(bus));

	bus->transfer.cut = lacks_bytes;
	dx_serial_close(bus);
	if (lacks_bytes || bus->bits > 0 || bus->spi.has_high)
		dx_serial_note_cut(bus, "ends");
}
