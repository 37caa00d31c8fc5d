/* The search for the sync byte in one lane's HS bits. */
#ifndef DX_DPHY_SYNC_H
#define DX_DPHY_SYNC_H

#include <dsirx/base.h>

enum dx_sync_result {
	DX_SYNC_HUNTING,
	DX_SYNC_EXACT,
	DX_SYNC_ONE_OFF,
	DX_SYNC_CALIBRATION,
	DX_SYNC_INVERTED,
	DX_SYNC_BROKEN,
};

/* Zero it to begin. */
struct dx_sync {
	enum dx_sync_result result;
	uint32_t history; /* The newest bit is bit 31. */
	bool seen_zero;
	/* The window begins at the first one after HS-0. */
	unsigned window_bits;
	/* Once there is a result: */
	uint8_t byte;	 /* The sync byte as it was received. */
	unsigned lead;	 /* How many of its bits came before the window. */
	unsigned behind; /* How many bits have come after it; they are the newest in history. */
};

/*
 * Take a bit, while the result is DX_SYNC_HUNTING. Until the lane has settled, only an exact sync
 * byte counts. A damaged one is recognised up to 20 bits late, as calibration begins like one.
 */
void
dx_sync_take(struct dx_sync *sync, unsigned bit, bool settled);

/* No more bits will come. The result stays DX_SYNC_HUNTING if the lane never tried to send. */
void
dx_sync_finish(struct dx_sync *sync);

#endif
