/* Judging the times that the lane decoder measured, and the other rules about whole bursts. */
#ifndef DX_DPHY_TIMING_H
#define DX_DPHY_TIMING_H

#include "base/report.h"

#define DX_PHASE_KINDS (DSIRX_PHASE_EOT_RISE + 1)

/* In thousandths of the unit. 0 is no limit. */
struct dx_range {
	int64_t min, max;
};

/* What a panel asks beyond D-PHY. 0 is nothing. */
struct dx_phy_limits {
	uint64_t lanes;				    /* A bit for each count that it takes. */
	struct dx_range lane_rate[DSIRX_MAX_LANES]; /* Mb/s, by the count less one. */
	bool continuous_clock;
	dsirx_time lpx, lp_pulse, lp_period;
	int64_t setup_hold; /* In thousandths of a bit. */
};

/* The limits of one phase, as they stand at its bit rate. */
struct dx_phase_limits {
	dsirx_time min, max; /* DSIRX_NO_VALUE where there is none. */
	dsirx_time slack; /* For the room that D-PHY leaves in where the phase begins and ends. */
	const char *min_words, *max_words; /* "60 ns + 52 UI"; NULL for a plain number. */
	bool is_panels;
};

struct dx_phase_spread {
	uint64_t count;
	dsirx_time least, most;
	/* Of the measurement that came nearest to a limit, or furthest past it. */
	dsirx_time margin, min, max;
	dsirx_time resolution;
};

struct dx_timing {
	struct dsirx_sink sink;
	const struct dx_phy_limits *limits;
	const char *panel_name;
	struct dx_phase_spread phases[DX_PHASE_KINDS];
	bool met[DX_NEED_COUNT];
	bool tested[DX_RULE_COUNT];
	dsirx_time turnaround_lpx[2]; /* By direction. */
	dsirx_time clock_stop;
	bool lacks_scale; /* The voltages are off by a probe factor. */
	bool lacks_lanes; /* The latest burst was only a part of one. */
};

/* The limits and the name must outlive it. */
void
dx_timing_init(struct dx_timing *timing, const struct dx_phy_limits *limits, const char *panel_name,
	       struct dsirx_sink sink);

/* Takes every event, and emits only its own findings. */
void
dx_timing_take(struct dx_timing *timing, const struct dsirx_event *event);

bool
dx_timing_has_tested(const struct dx_timing *timing, enum dx_rule rule);

void
dx_phase_spread_add(struct dx_phase_spread *spread, const struct dsirx_phase *phase,
		    const struct dx_phase_limits *limits, dsirx_time margin);

/* timing_limits.c */

/* "T_HS-PREPARE" */
const char *
dx_phase_name(enum dsirx_phase_kind kind);

enum dx_rule
dx_phase_rule(enum dsirx_phase_kind kind);

struct dx_phase_limits
dx_phase_limits(const struct dsirx_phase *phase, const struct dx_phy_limits *panel);

#endif
