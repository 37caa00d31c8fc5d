/*
 * Both sides take a bit on the rising clock edge; the clock may rest at either level.
 * Setup and hold, of the data and of the select alike, are measured against rising edges.
 */
#include "bus/parts.h"

void
dx_spi_begin(struct dx_serial *bus)
{
	struct dx_spi *spi = &bus->spi;

	spi->is_selected = !(bus->levels & DX_BUS_BIT(SELECT));
	/* Where the words of a transfer under way begin cannot be known. */
	spi->is_skipping =
		spi->is_selected && bus->pins & DX_BUS_BIT(SELECT) && !bus->starts_on_a_word;
	spi->has_select = !spi->is_selected;
	spi->rise = spi->fall = spi->data_change = spi->select_change = DSIRX_NO_TIME;
	spi->word_start = bus->now;
	dx_spi_forget_times(spi);
}

void
dx_spi_reset(struct dx_serial *bus)
{
	struct dx_spi *spi = &bus->spi;

	dx_serial_close(bus);
	if (spi->has_select)
		return;
	/* With no chip select, nothing else tells the panel where a word begins. */
	bus->word = bus->bits = 0;
	spi->is_reading = spi->has_high = false;
}

static void
measure(struct dx_serial *bus, enum dsirx_bus_time_kind kind, dsirx_time since)
{
	dsirx_time *worst = &bus->spi.worst[kind];

	if (since == DSIRX_NO_TIME)
		return;
	if (*worst == DSIRX_NO_TIME ||
	    (kind == DSIRX_BUS_LONGEST_CYCLE ? bus->now - since > *worst
					     : bus->now - since < *worst))
		*worst = bus->now - since;
}

static void
take_rise(struct dx_serial *bus)
{
	struct dx_spi *spi = &bus->spi;
	bool from_out = spi->is_reading && bus->pins & DX_BUS_BIT(OUT);

	if (bus->bits == 0) {
		spi->word_start = bus->now;
		if (!(bus->levels & DX_BUS_BIT(RESET)))
			dx_report(&bus->sink, dx_finding(DX_BUS_RESET_PIN, bus->now, DSIRX_NO_LANE),
				  "a word is sent while the reset pin is low");
	} else {
		measure(bus, DSIRX_BUS_LONGEST_CYCLE, spi->rise);
	}
	if (spi->rise == DSIRX_NO_TIME)
		measure(bus, DSIRX_BUS_SELECT_SETUP, spi->select_change);
	/* The cycle in which the data wire changes hands is held to the looser limits. */
	if (spi->is_reading && !spi->host_drove) {
		measure(bus, DSIRX_BUS_READ_CYCLE, spi->rise);
		measure(bus, DSIRX_BUS_READ_LOW, spi->fall);
	} else {
		measure(bus, DSIRX_BUS_WRITE_CYCLE, spi->rise);
		measure(bus, DSIRX_BUS_WRITE_LOW, spi->fall);
	}
	if (!spi->is_reading)
		measure(bus, DSIRX_BUS_DATA_SETUP, spi->data_change);
	spi->rise = bus->now;
	spi->data_change = DSIRX_NO_TIME;
	spi->host_drove = !spi->is_reading;

	bus->word = bus->word << 1 | (bus->levels >> (from_out ? DX_BUS_OUT : DX_BUS_DATA) & 1);
	bus->bits++;
	if (bus->kind == DSIRX_BUS_SPI9)
		dx_spi9_take_bit(bus);
	else
		dx_spi16_take_bit(bus);
}

static void
report_break(struct dx_serial *bus)
{
	unsigned bits = bus->bits;

	bus->bits = 0;
	dx_serial_settle(bus);
	dx_report(&bus->sink, dx_finding(DX_BUS_TRANSFER, bus->spi.word_start, DSIRX_NO_LANE),
		  "chip select rises after %u of a word's %u bits, so the panel drops that word",
		  bits, bus->kind == DSIRX_BUS_SPI9 ? 9U : 16U);
	bus->spi.has_had_word = true;
	bus->spi.is_lost |= !bus->is_open;
}

static void
deselect(struct dx_serial *bus)
{
	struct dx_spi *spi = &bus->spi;

	if (!spi->is_skipping)
		measure(bus, DSIRX_BUS_SELECT_HOLD, spi->rise);
	if (spi->is_reading && bus->kind == DSIRX_BUS_SPI9)
		dx_spi9_end_read(bus);
	else if (bus->bits > 0 && spi->has_select)
		report_break(bus);
	else if (bus->bits > 0)
		dx_serial_note_cut(bus, "begins");
	dx_spi_emit_times(bus);
	bus->word = bus->bits = 0;
	spi->is_selected = spi->is_skipping = spi->is_reading = false;
	spi->rise = spi->fall = DSIRX_NO_TIME;
	spi->select_change = bus->now;
	spi->has_select = true;
}

static void
step_clock(struct dx_serial *bus)
{
	struct dx_spi *spi = &bus->spi;

	if (spi->is_skipping) {
		if (!spi->has_had_word)
			dx_spi_orphan(bus, "a word has no beginning");
	} else if (bus->levels & DX_BUS_BIT(CLOCK)) {
		take_rise(bus);
	} else {
		measure(bus, spi->host_drove ? DSIRX_BUS_WRITE_HIGH : DSIRX_BUS_READ_HIGH,
			spi->rise);
		spi->fall = bus->now;
	}
}

void
dx_spi_step(struct dx_serial *bus, unsigned changed)
{
	struct dx_spi *spi = &bus->spi;
	bool ends = changed & bus->levels & DX_BUS_BIT(SELECT);

	if (changed & DX_BUS_BIT(SELECT) && !ends) {
		measure(bus, DSIRX_BUS_SELECT_HIGH, spi->select_change);
		spi->is_selected = true;
		spi->select_change = spi->word_start = bus->now;
	}
	if (changed & DX_BUS_BIT(DATA)) {
		if (spi->host_drove && !spi->is_skipping)
			measure(bus, DSIRX_BUS_DATA_HOLD, spi->rise);
		spi->data_change = bus->now;
	}
	/* In the sample where the select ends, a clock edge counts only if a word needs it. */
	if (changed & DX_BUS_BIT(CLOCK) && spi->is_selected && (!ends || bus->bits > 0))
		step_clock(bus);
	if (ends)
		deselect(bus);
}
