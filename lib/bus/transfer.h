/* The state of a side bus's decoder, and the transfer that it is gathering. */
#ifndef DX_BUS_TRANSFER_H
#define DX_BUS_TRANSFER_H

#include "base/report.h"

enum dx_bus_pin {
	DX_BUS_CLOCK,
	DX_BUS_DATA,
	DX_BUS_SELECT, /* Active low, as is the reset. */
	DX_BUS_OUT,    /* The panel's own data wire, where it has one. */
	DX_BUS_RESET,
	DX_BUS_PINS
};

#define DX_BUS_BIT(pin) (1U << DX_BUS_##pin)
#define DX_BUS_TIME_KINDS (DSIRX_BUS_RESET + 1)

/* More than any register or event buffer of the modules. */
#define DX_BUS_BYTES 256

/* The levels from time t on, a bit for each pin. */
struct dx_bus_edge {
	dsirx_time t;
	unsigned levels;
};

struct dx_spi {
	bool is_selected;
	bool has_select;   /* It has been seen high, so it is not grounded. */
	bool is_skipping;  /* Until the next chip select. */
	bool is_reading;   /* The panel drives the next bit. */
	bool host_drove;   /* The latest bit. */
	bool has_high;	   /* The 16-bit bus has had the first half of an address. */
	bool is_lost;	   /* A finding has said why parameters have no command. */
	bool has_had_word; /* Since the capture began. */
	uint8_t high;
	dsirx_time word_start, high_start;
	/* The latest edges; DSIRX_NO_TIME once they have no bearing on the next. */
	dsirx_time rise, fall, data_change, select_change;
	/* The worst of each time in the present word; DSIRX_NO_TIME if there was none. */
	dsirx_time worst[DX_BUS_TIME_KINDS];
};

struct dx_serial {
	enum dsirx_bus kind;
	struct dsirx_sink sink;
	unsigned pins; /* Those that the capture has. */
	/* These two may be set before the first edge. */
	dsirx_time resolution;
	bool starts_on_a_word; /* Even if the chip select is low from the start. */

	bool has_levels;
	unsigned levels;
	dsirx_time now, reset_start;
	unsigned word, bits;

	bool is_open;
	dsirx_time start;
	struct dsirx_transfer transfer;
	uint8_t bytes[DX_BUS_BYTES];

	struct dx_spi spi;
	struct {
		bool is_started, has_synced;
	} i2c;
};

/* Emit the transfer in hand, and begin another. */
void
dx_serial_open(struct dx_serial *bus, dsirx_time start, unsigned code);

void
dx_serial_add(struct dx_serial *bus, unsigned byte);

void
dx_serial_close(struct dx_serial *bus);

void
dx_serial_note_cut(struct dx_serial *bus, const char *which_end);

/* Those that the command in hand needs; negative if there is no telling. */
int
dx_serial_bytes_due(const struct dx_serial *bus);

/*
 * A pause does not end an SPI command, so it is held until the next one. Emit it now if it has the
 * parameters that it needs, because something else is about to happen to the panel.
 */
void
dx_serial_settle(struct dx_serial *bus);

#endif
