/*
 * A word is R/W, D/CX, H/L, five unused bits and a byte. A write is 20 high, 00 low, 40 data; a
 * read ends with C0, and the panel drives that word's byte. A043VL01, C.4.a.
 */
#include "bus/parts.h"

enum word_kind { LOW_ADDRESS = 0, HIGH_ADDRESS = 1, WRITE_DATA = 2, READ_DATA = 6 };

static void
take_high(struct dx_serial *bus, unsigned byte)
{
	struct dx_spi *spi = &bus->spi;

	dx_serial_close(bus);
	if (spi->has_high && !spi->is_lost)
		dx_report(&bus->sink, dx_finding(DX_BUS_TRANSFER, spi->high_start, DSIRX_NO_LANE),
			  "the address's high byte %02X is followed by another, not by a low byte",
			  spi->high);
	spi->has_high = true;
	spi->is_lost = false;
	spi->high = (uint8_t)byte;
	spi->high_start = spi->word_start;
}

static void
take_low(struct dx_serial *bus, unsigned byte)
{
	struct dx_spi *spi = &bus->spi;

	if (!spi->has_high) {
		dx_spi_orphan(bus, "an address's low byte (00 xx) comes with no high byte (20 xx)");
		return;
	}
	dx_serial_open(bus, spi->high_start, (unsigned)spi->high << 8 | byte);
	spi->has_high = spi->is_lost = false;
}

static void
take_data(struct dx_serial *bus, unsigned byte, bool is_read)
{
	if (bus->spi.has_high) {
		dx_spi_orphan(bus, "data follows an address's high byte, with no low byte (00 xx)");
		bus->spi.has_high = false;
		return;
	}
	if (!bus->spi.has_had_word || bus->spi.is_lost) {
		dx_spi_orphan(bus, "data comes with no address before it");
		return;
	}
	/* The address stays in force, so a write may be read back or repeated without it. */
	if (!bus->is_open)
		dx_serial_open(bus, bus->spi.word_start, bus->transfer.code);
	bus->transfer.is_read = is_read;
	/* The reply comes on SDO, which may not have been probed. */
	if (!is_read || bus->pins & DX_BUS_BIT(OUT))
		dx_serial_add(bus, byte);
	dx_serial_close(bus);
}

static void
reject_word(struct dx_serial *bus, unsigned word)
{
	char message[100];
	struct dx_text text = dx_text_in(message, sizeof(message));

	dx_text_add(&text, "the word %04X begins with none of 20, 00, 40 and C0", word);
	dx_spi_reject(bus, message);
}

void
dx_spi16_take_bit(struct dx_serial *bus)
{
	unsigned word = bus->word, kind = word >> 13;

	if (bus->bits == 8)
		bus->spi.is_reading = word >> 5 == READ_DATA;
	if (bus->bits < 16)
		return;
	bus->word = bus->bits = 0;
	bus->spi.is_reading = false;
	if (kind == HIGH_ADDRESS)
		take_high(bus, word & 0xFF);
	else if (kind == LOW_ADDRESS)
		take_low(bus, word & 0xFF);
	else if (kind == WRITE_DATA || kind == READ_DATA)
		take_data(bus, word & 0xFF, kind == READ_DATA);
	else
		reject_word(bus, word);
	bus->spi.has_had_word = true;
	dx_spi_emit_times(bus);
}
