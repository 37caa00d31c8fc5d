#include "bus/transfer.h"

#include "dcs/commands.h"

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

/* The 16-bit bus has the standard's codes in its high byte. */
int
dx_serial_bytes_due(const struct dx_serial *bus)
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
	if (bus->is_open && bus->kind != DSIRX_BUS_I2C && bus->bits == 0 &&
	    dx_serial_bytes_due(bus) >= 0 && bus->transfer.size >= (size_t)dx_serial_bytes_due(bus))
		dx_serial_close(bus);
}
