/* What a lane decoder tells the parser about trails: only packet lengths show where they begin. */
#ifndef DX_BASE_LANE_TAIL_H
#define DX_BASE_LANE_TAIL_H

#include <dsirx/base.h>

/* The end of an HS burst on one lane. Bits are counted from the end of the sync byte. */
struct dsirx_lane_tail {
	int lane;
	uint64_t bits;	     /* Sampled in all, trail included. */
	uint64_t last_run;   /* The first bit of the last run of equal bits. */
	dsirx_time run_time; /* When that run began. */
	dsirx_time release;  /* When the HS drive ended. */
	dsirx_time stop;     /* When LP-11 began. */
};

#endif
