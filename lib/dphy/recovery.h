/* What the lane decoder must know of an oscilloscope's capture, beyond its public options. */
#ifndef DX_DPHY_RECOVERY_H
#define DX_DPHY_RECOVERY_H

#include <dsirx/dphy.h>

/* In dsirx_edge.levels: nothing was captured from this edge until one without the bit. */
#define DX_GAP (UINT32_C(1) << 30)

/* More bits than the largest packet has. */
#define DX_LONGEST_RUN 600000

struct dx_bit_timing {
	int64_t ui_fs;
	uint32_t reach;	 /* The longest run of equal bits that ui_fs is exact enough to count. */
	uint32_t jitter; /* Of an edge, in thousandths of a bit. */
};

struct dx_probing {
	/* If ui_fs is set, the clock is recovered from lane 0. */
	struct dx_bit_timing recovery;
	/* How far the slope of an edge leaves its time open, on top of the resolution. */
	dsirx_time lp_blur, hs_blur;
};

/* Also in a running decoder, where the lanes in the mask begin anew with the next edge. */
void
dx_dphy_set_probing(struct dsirx_dphy *dphy, const struct dsirx_dphy_options *options,
		    const struct dx_probing *probing, unsigned new_lanes);

#endif
