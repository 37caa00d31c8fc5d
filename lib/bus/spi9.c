/*
 * A word is D/CX (0 for a command, 1 for a parameter), then D7 to D0. After a read command the
 * panel drives plain bytes until chip select rises. ACX567AKM, "Serial Interface (SPI)".
 */
#include "bus/parts.h"
#include "dcs/commands.h"

/* DBI puts a dummy clock before a reply of several bytes, and none before a single one. */
static bool
has_one_byte(unsigned code)
{
	return dx_dcs_find(code)->fewest == 1;
}

static void
take_reply_bit(struct dx_serial *bus)
{
	bool is_single = has_one_byte(bus->transfer.code);

	if (!bus->is_open) {
		bus->bits = 0;
		dx_spi_reject(bus,
			      "the clock runs on after a read's byte: there is no dummy clock, "
			      "and chip select must rise before the next command");
		return;
	}
	if (bus->bits < (is_single || bus->transfer.size > 0 ? 8U : 9U))
		return;
	dx_serial_add(bus, bus->word);
	bus->word = bus->bits = 0;
	if (is_single) {
		dx_serial_close(bus);
		bus->spi.is_reading = bus->spi.has_select;
	} else if (!bus->spi.has_select &&
		   bus->transfer.size >= dx_dcs_find(bus->transfer.code)->fewest) {
		dx_serial_close(bus);
		bus->spi.is_reading = false;
	}
	dx_spi_emit_times(bus);
}

void
dx_spi9_end_read(struct dx_serial *bus)
{
	bool is_whole = !bus->is_open || (bus->transfer.size > 0 && bus->bits == 0);

	dx_serial_close(bus);
	if (!is_whole)
		dx_report(&bus->sink, dx_finding(DX_BUS_TRANSFER, bus->start, DSIRX_NO_LANE),
			  "chip select rises after %u of the 8 bits of the reply to %02X",
			  bus->bits, bus->transfer.code);
}

/* Its command was complete, and has been emitted. */
static void
report_spare(struct dx_serial *bus, unsigned byte)
{
	struct dsirx_event finding =
		dx_finding(DX_DCS_PARAM_COUNT, bus->spi.word_start, DSIRX_NO_LANE);

	finding.finding.severity = DSIRX_WARNING;
	dx_report(&bus->sink, finding, "a spare parameter, %02X, follows command %02X", byte,
		  bus->transfer.code);
}

static void
take_parameter(struct dx_serial *bus, unsigned byte)
{
	if (bus->is_open)
		dx_serial_add(bus, byte);
	else if (bus->spi.has_had_word && !bus->spi.is_lost && !bus->transfer.is_read)
		report_spare(bus, byte);
	else
		dx_spi_orphan(bus, "a parameter comes with no command before it");
}

void
dx_spi9_take_bit(struct dx_serial *bus)
{
	const struct dx_dcs_command *standard;
	unsigned word = bus->word;

	if (bus->spi.is_reading) {
		take_reply_bit(bus);
		return;
	}
	if (bus->bits < 9)
		return;
	bus->word = bus->bits = 0;
	if (word & 0x100) {
		take_parameter(bus, word & 0xFF);
	} else {
		standard = dx_dcs_find(word);
		dx_serial_open(bus, bus->spi.word_start, word);
		bus->transfer.is_read = bus->spi.is_reading = standard && standard->is_read;
		bus->spi.is_lost = false;
	}
	bus->spi.has_had_word = true;
	dx_spi_emit_times(bus);
}
