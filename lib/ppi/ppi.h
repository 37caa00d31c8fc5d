/* A host's byte-wide PHY-protocol interface, for simulations that stop above the serialiser. */
#ifndef DX_PPI_PPI_H
#define DX_PPI_PPI_H

#include "base/text.h"
#include "capture/reader.h"

/* In the order in which they are given taps, should those run out. */
enum dx_ppi_signal {
	DX_PPI_BYTE_CLOCK,
	DX_PPI_DATA_HS,
	DX_PPI_REQUEST_HS,
	DX_PPI_READY_HS,
	DX_PPI_ESCAPE_CLOCK,
	DX_PPI_REQUEST_ESC,
	DX_PPI_LPDT,
	DX_PPI_DATA_ESC,
	DX_PPI_VALID_ESC,
	DX_PPI_READY_ESC,
	DX_PPI_ULPS,
	DX_PPI_TRIGGER,
	DX_PPI_DIRECTION,
	DX_PPI_RX_TRIGGER,
	DX_PPI_RX_DATA,
	DX_PPI_RX_VALID,
	DX_PPI_RX_LPDT,
	DX_PPI_SIGNALS
};

/* Some bits of a channel, which lie side by side in a sample. */
struct dx_ppi_port {
	struct dx_tap source; /* The lowest of them. */
	unsigned width;	      /* 0 if the dump lacks the signal. */
	unsigned shift;
};

struct dx_ppi_wiring {
	struct dx_ppi_port ports[DX_PPI_SIGNALS][DSIRX_MAX_LANES];
	unsigned lanes;
	struct dx_tap taps[DX_MAX_TAPS];
	size_t tap_count;
};

/* signals.c */

/* Whether a channel is named like the data of such a bus. */
bool
dx_ppi_is_named(const struct dx_reader *reader);

/* Returns false with the reader's error set if a signal is missing. */
bool
dx_ppi_find(struct dx_ppi_wiring *wiring, struct dx_reader *reader);

/* The names of a lane's signals, or for DSIRX_CLOCK_LANE, of the clocks. */
void
dx_ppi_describe_lane(struct dx_text *text, const struct dx_ppi_wiring *wiring, unsigned lane,
		     const struct dx_reader *reader);

/* bus.c */

#define DX_PPI_BUFFER 256

/* Zero it, and set the wiring and the sink. */
struct dx_ppi {
	struct dx_ppi_wiring wiring;
	struct dsirx_sink sink;
	bool started;
	struct dx_sample last;
	dsirx_time clock_edge, clock_period;
	dsirx_time request_time;
	/* A request that was up before the dump began: the bytes that follow it have no header. */
	bool is_midway;
	bool has_command, in_ulps;

	/* The transmission in hand. */
	bool is_open, is_announced, has_unknown;
	enum dsirx_dir dir;
	enum dsirx_mode mode;
	dsirx_time start, first_byte;
	unsigned lanes;
	size_t size[DSIRX_MAX_LANES];
	uint8_t bytes[DSIRX_MAX_LANES][DX_PPI_BUFFER];
};

/* Emits the events that the lane decoder would, but for the D-PHY times. */
void
dx_ppi_push(struct dx_ppi *ppi, const struct dx_sample *samples, size_t count);

void
dx_ppi_finish(struct dx_ppi *ppi, dsirx_time t);

#endif
