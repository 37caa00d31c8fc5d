/* The wiring of an oscilloscope's channels, each of which is one wire with both LP and HS on it. */
#ifndef DX_WIRING_BY_VOLTS_H
#define DX_WIRING_BY_VOLTS_H

#include "analog/bit_rate.h"
#include "analog/verdict.h"
#include "wiring/trial.h"

enum dx_hs_view {
	DX_HS_READ,    /* Or there is no burst to read. */
	DX_HS_TOO_FEW, /* Samples. */
	DX_HS_BLURRED, /* By the bandwidth, by noise or by too few samples. */
};

struct dx_hookup {
	struct dx_lane_wires lanes[DX_ALL_LANES];
	struct dx_wiring wiring;
	struct dx_trial trial;
	enum dx_hs_view view;
	int64_t ui_fs;	      /* 0 if unknown. */
	bool is_clock_astray; /* A clock was probed, but only a recovered one reads the data. */
};

/* Begin with the wires that names or --map give, and pair them. Returns the other channels. */
uint64_t
dx_hookup_begin(struct dx_hookup *hookup, const struct dx_claims *claims, struct dx_levels *levels);

/* Complete it from the slicer's samples and gauges. Returns false if they show no link. */
bool
dx_hookup_find(struct dx_hookup *hookup, uint64_t spare, const struct dx_gauges *gauges,
	       const struct dx_probe *probe);

/* The mask of the channels that it uses. */
uint64_t
dx_hookup_channels(const struct dx_hookup *hookup);

#endif
