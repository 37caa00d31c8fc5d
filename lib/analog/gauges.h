/* Edge times and HS voltages, measured wherever the slicer finds an edge. */
#ifndef DX_ANALOG_GAUGES_H
#define DX_ANALOG_GAUGES_H

#include "analog/levels.h"

#define DX_BATCH 31

enum dx_quantity {
	DX_LP_FALL,   /* From 85% to 15%, in picoseconds. */
	DX_LP_RISE,   /* From 15% to 85%. */
	DX_EOT_RISE,  /* From 30% to 85%, after a burst. */
	DX_HS_EDGE,   /* From 20% to 80% of the HS swing. */
	DX_HS_SWING,  /* Between the wires during HS-0, in volts. */
	DX_HS_COMMON, /* Their mean then, above LP-0. */
	DX_QUANTITIES
};

struct dx_reading {
	float value;
	dsirx_time t;
};

/* One edge is too noisy to judge, so only the medians of batches count. */
struct dx_gauge {
	float batch[DX_BATCH];
	size_t count;
	dsirx_time since;
	bool has_reading;
	struct dx_reading least, most;
};

/* Zero it to begin. */
struct dx_gauges {
	const struct dx_record *record;
	const struct dx_levels *levels;
	struct dx_gauge gauges[DX_MAX_ANALOG][DX_QUANTITIES];
	/* Masks of channels: */
	uint64_t in_burst;
	uint64_t has_hs_edges; /* One batch of these is enough. */
};

void
dx_gauge_lp_edge(struct dx_gauges *gauges, size_t channel, dsirx_time t, bool rises);

void
dx_gauge_hs_edge(struct dx_gauges *gauges, size_t channel, dsirx_time t, bool rises);

/* The HS driver of a channel, and of its partner, comes on. */
void
dx_gauge_drive(struct dx_gauges *gauges, size_t channel, dsirx_time t);

/* Count the last batches, if they are large enough or all that there is. */
void
dx_gauges_finish(struct dx_gauges *gauges);

/* Keep only the falling LP edges: all else depends on seeing HS as it is. */
void
dx_gauges_forget_hs(struct dx_gauges *gauges);

/* The longest reading of a time; 0 if there is none. */
dsirx_time
dx_gauges_time(const struct dx_gauges *gauges, size_t channel, enum dx_quantity quantity);

#endif
