/*
 * Waveforms written state by state, as the datasheets draw them. It shares no code with the
 * library's transmitter.
 */
#ifndef TESTS_WAVE_H
#define TESTS_WAVE_H

#include "log.h"

/* The entry commands as the ACX450AKN datasheet prints them, first bit first. */
#define LPDT_BITS "11100001"
#define ULPS_BITS "00011110"
#define RESET_BITS "01100010"
#define ACK_BITS "00100001"
#define TE_BITS "01011101"
#define SYNC_BITS "00011101"

#define WAVE_UI (2 * DSIRX_NS)
#define CLOCK_LANE 0x10U

struct wave {
	struct dsirx_edge edges[1 << 18];
	size_t count;
	dsirx_time now;
	uint32_t levels;
	dsirx_time state; /* The length of an LP state: 100 ns. */
	bool clock_runs;  /* With edges at odd multiples of half WAVE_UI. */
	struct dsirx_dphy_options options;
};

/* The one wave, emptied, after 10 us of Stop on every lane. */
struct wave *
wave_new(void);

void
wave_wait(struct wave *wave, dsirx_time duration);

/* Move all of it in time. */
void
wave_shift(struct wave *wave, dsirx_time by);

/* LP states on the lanes in a mask: "10 00 01:40" gives the last one 40 ns. */
void
wave_lp(struct wave *wave, unsigned lanes, const char *states);

/* Spaced-one-hot bits. */
void
wave_lp_bits(struct wave *wave, unsigned lanes, const char *bits);

void
wave_lp_bytes(struct wave *wave, const char *hex);

/* A whole escape on lane 0, from the request to Stop. */
void
wave_escape(struct wave *wave, const char *command_bits, const char *hex);

void
wave_turnaround(struct wave *wave);

/* LP-01, 60 ns of LP-00, 301 ns of HS-0, and the clock runs; after 31 ns more it returns. */
void
wave_clock_on(struct wave *wave);

/* After 201 ns more of clock: its last edge, 71 ns of HS-0 and Stop. */
void
wave_clock_off(struct wave *wave);

/*
 * A burst: LP-01, 60 ns of LP-00, 120 ns of HS-0, each lane's bits, and 200 ns of Stop. In the
 * bits, "[39 05]" stands for bytes, "~" for 40 bits that invert the last, and "x" for unknown. A
 * lane whose bits are NULL stays in Stop.
 */
void
wave_burst(struct wave *wave, const char *const patterns[DSIRX_MAX_LANES]);

/* Through the lane decoder and the parser, `piece` edges at a time. */
struct log *
wave_decode_in_pieces(const struct wave *wave, size_t piece);

struct log *
wave_decode(const struct wave *wave);

#endif
