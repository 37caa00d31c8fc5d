/* What is reported of a word on either kind of SPI. */
#include "bus/parts.h"

void
dx_spi_forget_times(struct dx_spi *spi)
{
	for (size_t kind = 0; kind < DX_BUS_TIME_KINDS; kind++)
		spi->worst[kind] = DSIRX_NO_TIME;
}

void
dx_spi_emit_times(struct dx_serial *bus)
{
	struct dsirx_event event = { .type = DSIRX_EVENT_BUS_TIME,
				     .lane = DSIRX_NO_LANE,
				     .t = bus->spi.word_start };

	for (enum dsirx_bus_time_kind kind = 0; kind < DX_BUS_TIME_KINDS; kind++) {
		event.bus_time =
			(struct dsirx_bus_time){ kind, bus->spi.worst[kind], bus->resolution };
		if (event.bus_time.duration != DSIRX_NO_TIME)
			dx_emit(&bus->sink, &event);
	}
	dx_spi_forget_times(&bus->spi);
}

void
dx_spi_reject(struct dx_serial *bus, const char *what)
{
	dx_serial_close(bus);
	dx_report(&bus->sink, dx_finding(DX_BUS_TRANSFER, bus->spi.word_start, DSIRX_NO_LANE), "%s",
		  what);
	bus->spi.is_lost = true;
	bus->spi.has_high = false;
	bus->spi.is_skipping = bus->spi.has_select;
}

void
dx_spi_orphan(struct dx_serial *bus, const char *what)
{
	if (bus->spi.is_lost)
		return;
	if (bus->spi.has_had_word)
		dx_spi_reject(bus, what);
	else
		dx_serial_note_cut(bus, "begins");
	bus->spi.is_lost = true;
}
