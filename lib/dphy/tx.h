/* The D-PHY transmitter: the lane decoder in reverse. It plays both ends of the link. */
#ifndef DX_DPHY_TX_H
#define DX_DPHY_TX_H

#include <dsirx/transmitter.h>

#include "dphy/lp.h"

struct dx_tx_timing {
	dsirx_time ui;
	dsirx_time init, lpx, wakeup;
	dsirx_time lp_pulse;   /* A mark or a space among the bits. */
	dsirx_time turnaround; /* The LP-00 during which the bus changes hands. */
	dsirx_time hs_prepare, hs_zero, hs_trail, hs_exit;
	dsirx_time hs_rise; /* From the end of a trail to LP-11. */
	dsirx_time clk_prepare, clk_zero, clk_pre, clk_post, clk_trail;
	dsirx_time setup;      /* From a data edge to the clock edge that takes the bit. */
	dsirx_time lane_delay; /* Of the last lane's sync byte, rounded to whole clock periods. */
};

/* Deliberate mistakes. Zero is none. */
struct dx_tx_faults {
	unsigned sync_flips;  /* XORed into the sync byte of lane 0. */
	unsigned entry_flips; /* Likewise into the entry command of LP data. */
	unsigned spare_bits;  /* After the last byte of LP data. */
	bool trail_not_inverted, sync_on_falling_edge;
	bool no_request; /* HS entry without LP-01. */
	bool no_clock;
	bool unknown_level, lanes_reversed;
	bool false_request, no_exit_mark, glitch;
	bool turnaround_ignored;
	/* Lane masks: */
	unsigned swapped;      /* P and N exchanged. */
	unsigned idle, silent; /* Left in Stop; left at HS-0. */
	unsigned escape_lanes; /* They copy lane 0's LP data. */
};

/* timing and faults may be changed between transmissions, except for timing.ui. */
struct dx_tx {
	struct dx_tx_timing timing;
	struct dx_tx_faults faults;
	unsigned lanes;
	bool continuous_clock;
	dsirx_time now;
	enum dsirx_dir owner;

	struct dsirx_edge_sink sink;
	struct dsirx_edge pending; /* Not yet put, since more may change at its time. */
	uint32_t levels;
	bool clock_running;
	dsirx_time next_clock_edge;
	dsirx_time release[DSIRX_MAX_LANES], stop[DSIRX_MAX_LANES]; /* Due at the end of a trail. */
	uint8_t round[DSIRX_MAX_LANES]; /* One byte for each lane, being collected. */
	unsigned round_size;
	uint64_t rounds;
	uint64_t delayed; /* Bits that the last lane has yet to send. */
};

/* Times with a margin to both D-PHY limits at that bit length, and an LP state of lpx. */
struct dx_tx_timing
dx_tx_default_timing(dsirx_time ui, dsirx_time lpx);

/* Begin at time 0 with every lane in Stop. */
void
dx_tx_init(struct dx_tx *tx, unsigned lanes, const struct dx_tx_timing *timing,
	   struct dsirx_edge_sink sink);

/* In place of that, begin undriven, and then hold Stop for T_INIT. */
void
dx_tx_power_up(struct dx_tx *tx);

void
dx_tx_wait(struct dx_tx *tx, dsirx_time duration);

/* Drive an LP state on the lanes in a mask, for a time. */
void
dx_tx_drive(struct dx_tx *tx, unsigned lanes, enum dx_lp state, dsirx_time duration);

/* Escape mode on the lanes in a mask: the request, then an entry command or a trigger. */
void
dx_tx_escape_begin(struct dx_tx *tx, unsigned lanes, uint8_t command);

void
dx_tx_escape_write(struct dx_tx *tx, unsigned lanes, const uint8_t *bytes, size_t size);

void
dx_tx_escape_end(struct dx_tx *tx, unsigned lanes);

/* All lanes, the clock lane too, rest in ULPS for a time and wake up. */
void
dx_tx_ulps(struct dx_tx *tx, dsirx_time rest);

void
dx_tx_turnaround(struct dx_tx *tx);

void
dx_tx_clock_start(struct dx_tx *tx);

void
dx_tx_clock_stop(struct dx_tx *tx);

/* A burst. The clock is started if it stands, and stopped again unless it is continuous. */
void
dx_tx_hs_begin(struct dx_tx *tx);

void
dx_tx_hs_write(struct dx_tx *tx, const uint8_t *bytes, size_t size);

void
dx_tx_hs_end(struct dx_tx *tx);

/* A turnaround, unless that side has the bus. */
void
dx_tx_give_bus(struct dx_tx *tx, enum dsirx_dir dir);

/* A transmission in either mode. */
void
dx_tx_begin(struct dx_tx *tx, enum dsirx_mode mode);

void
dx_tx_write(struct dx_tx *tx, enum dsirx_mode mode, const uint8_t *bytes, size_t size);

void
dx_tx_end(struct dx_tx *tx, enum dsirx_mode mode);

void
dx_tx_trigger(struct dx_tx *tx, enum dsirx_trigger trigger);

/* Stop the clock and put the last edge. tx->now is then the end of the waveform. */
void
dx_tx_finish(struct dx_tx *tx);

#endif
