/* Plays transmissions and link events on the transmitter, at the source's pace. */
#ifndef DX_ENCODE_PLAYER_H
#define DX_ENCODE_PLAYER_H

#include "dphy/tx.h"

enum dx_clock_use {
	DX_CLOCK_AS_NEEDED, /* It runs from one burst to the next if that follows closely. */
	DX_CLOCK_CONTINUOUS,
	DX_CLOCK_GATED, /* It stops after every burst. */
};

struct dx_player {
	struct dx_tx *tx;
	enum dx_clock_use clock;
	bool has_begun;
	/* One moment on the source's clock and on ours, from which the next wait counts. */
	dsirx_time source_time, own_time;
};

/* The sink takes START, DATA on one lane, END, TRIGGER, TURNAROUND and ULPS. */
struct dsirx_sink
dx_player_start(struct dx_player *player, struct dx_tx *tx, enum dx_clock_use clock);

/* t is the end of the source, or DSIRX_NO_TIME. */
void
dx_player_finish(struct dx_player *player, dsirx_time t);

#endif
