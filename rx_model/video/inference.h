/*
 * The video mode from LP levels alone. An active line has a long burst, one line after another;
 * vertical blanking is a gap in them that only short bursts, the syncs, fill.
 */
#ifndef DX_RX_INFERENCE_H
#define DX_RX_INFERENCE_H

#include "video/video.h"

/* Zero it to begin. */
struct dx_inference {
	dsirx_time longest;
	uint64_t short_bursts; /* Since the last long one. */
	dsirx_time last_long;

	/* The run of long bursts that is going on. */
	dsirx_time run_start;
	struct dx_spread run; /* Their spacing. */
	bool run_follows_gap;

	/* The frames that agree, and how many do not. */
	uint64_t active, total, strays;
	struct dx_spread line_time, period;
};

void
dx_inference_take(struct dx_inference *inference, dsirx_time start, dsirx_time length);

/* False unless the pattern supports a mode. */
bool
dx_inference_mode(const struct dx_inference *inference, struct dx_mode *mode);

#endif
