/* The timing table of D-PHY 1.2, for the forward direction. */
#include "dphy/timing.h"

/* So many ns, plus so many hundredths of a bit. */
struct bound {
	int32_t ns, centibits;
	const char *words;
};

#define NS(ns) \
	{ \
		ns, 0, NULL \
	}
#define NS_UI(ns, ui) \
	{ \
		ns, (ui)*100, #ns " ns + " #ui " UI" \
	}
#define UI(centibits, words) \
	{ \
		0, centibits, words \
	}

static const struct row {
	const char *name;
	enum dx_rule rule;
	/* The last clock bit may be counted to either side of the last edge. */
	bool at_last_clock_edge;
	struct bound min, max;
} rows[DX_PHASE_KINDS] = {
	[DSIRX_PHASE_INIT] = { "T_INIT", DX_DPHY_INIT, .min = NS(100000) },
	[DSIRX_PHASE_LPX] = { "T_LPX", DX_DPHY_LPX, .min = NS(50) },
	[DSIRX_PHASE_EXIT_MARK] = { "T_LPX of an escape's last mark", DX_DPHY_LPX, .min = NS(50) },
	[DSIRX_PHASE_LP_PULSE] = { "T_LP-PULSE-TX", DX_DPHY_LP_PULSE, .min = NS(20) },
	[DSIRX_PHASE_LP_PERIOD] = { "T_LP-PER-TX", DX_DPHY_LP_PERIOD, .min = NS(90) },
	[DSIRX_PHASE_TURNAROUND] = { "T_TA-SURE + T_TA-GET", .rule = DX_DPHY_TURNAROUND_TIME },
	[DSIRX_PHASE_WAKEUP] = { "T_WAKEUP", DX_DPHY_WAKEUP, .min = NS(1000000) },
	[DSIRX_PHASE_HS_PREPARE] = { "T_HS-PREPARE", DX_DPHY_HS_PREPARE, .min = NS_UI(40, 4),
				     .max = NS_UI(85, 6) },
	[DSIRX_PHASE_HS_ZERO] = { "T_HS-PREPARE + T_HS-ZERO", DX_DPHY_HS_ZERO,
				  .min = NS_UI(145, 10) },
	[DSIRX_PHASE_HS_TRAIL] = { "T_HS-TRAIL", DX_DPHY_HS_TRAIL, .min = NS_UI(60, 4) },
	[DSIRX_PHASE_EOT] = { "T_EOT", DX_DPHY_EOT, .max = NS_UI(105, 12),
			      .at_last_clock_edge = true },
	[DSIRX_PHASE_HS_EXIT] = { "T_HS-EXIT", DX_DPHY_HS_EXIT, .min = NS(100) },
	[DSIRX_PHASE_CLK_PREPARE] = { "T_CLK-PREPARE", DX_DPHY_CLK_PREPARE, .min = NS(38),
				      .max = NS(95) },
	[DSIRX_PHASE_CLK_ZERO] = { "T_CLK-PREPARE + T_CLK-ZERO", DX_DPHY_CLK_ZERO, .min = NS(300) },
	[DSIRX_PHASE_CLK_PRE] = { "T_CLK-PRE", DX_DPHY_CLK_PRE, .min = UI(800, "8 UI") },
	[DSIRX_PHASE_CLK_POST] = { "T_CLK-POST", DX_DPHY_CLK_POST, .min = NS_UI(60, 52),
				   .at_last_clock_edge = true },
	[DSIRX_PHASE_CLK_TRAIL] = { "T_CLK-TRAIL", DX_DPHY_CLK_TRAIL, .min = NS(60) },
	[DSIRX_PHASE_SETUP] = { "T_SETUP", DX_DPHY_SETUP, .min = UI(15, "0.15 UI") },
	[DSIRX_PHASE_HOLD] = { "T_HOLD", DX_DPHY_HOLD, .min = UI(15, "0.15 UI") },
	[DSIRX_PHASE_LANE_START] = { "the skew between sync bytes", DX_DPHY_LANE_START,
				     .max = UI(70, "0.7 UI") },
	[DSIRX_PHASE_LP_EDGE] = { "T_RLP or T_FLP", DX_DPHY_LP_EDGE, .max = NS(25) },
	[DSIRX_PHASE_EOT_RISE] = { "T_REOT", DX_DPHY_EOT_RISE, .max = NS(35) },
};

const char *
dx_phase_name(enum dsirx_phase_kind kind)
{
	return rows[kind].name;
}

enum dx_rule
dx_phase_rule(enum dsirx_phase_kind kind)
{
	return rows[kind].rule;
}

static dsirx_time
value_of(struct bound bound, int64_t ui_fs)
{
	if (bound.centibits == 0)
		return bound.ns == 0 ? DSIRX_NO_VALUE : bound.ns * DSIRX_NS;
	if (ui_fs == 0)
		return DSIRX_NO_VALUE;
	return bound.ns * DSIRX_NS + dx_bits_time((uint64_t)bound.centibits, ui_fs) / 100;
}

static dsirx_time
panel_minimum(const struct dsirx_phase *phase, const struct dx_phy_limits *panel)
{
	if (phase->kind == DSIRX_PHASE_LPX || phase->kind == DSIRX_PHASE_EXIT_MARK)
		return panel->lpx;
	if (phase->kind == DSIRX_PHASE_LP_PULSE)
		return panel->lp_pulse;
	if (phase->kind == DSIRX_PHASE_LP_PERIOD)
		return panel->lp_period;
	if (phase->kind == DSIRX_PHASE_SETUP || phase->kind == DSIRX_PHASE_HOLD)
		return dx_bits_time((uint64_t)panel->setup_hold, phase->ui_fs) / 1000;
	return 0;
}

struct dx_phase_limits
dx_phase_limits(const struct dsirx_phase *phase, const struct dx_phy_limits *panel)
{
	const struct row *row = &rows[phase->kind];
	dsirx_time stricter = panel_minimum(phase, panel);
	struct dx_phase_limits limits = {
		.min = value_of(row->min, phase->ui_fs),
		.max = value_of(row->max, phase->ui_fs),
		.min_words = row->min.words,
		.max_words = row->max.words,
		.slack = row->at_last_clock_edge ? dx_bits_time(1, phase->ui_fs) : 0,
	};

	if (stricter > 0 && stricter > limits.min) {
		limits.min = stricter;
		limits.min_words = NULL;
		limits.is_panels = true;
	} else if (phase->kind == DSIRX_PHASE_HS_TRAIL && limits.min != DSIRX_NO_VALUE &&
		   dx_bits_time(8, phase->ui_fs) > limits.min) {
		limits.min = dx_bits_time(8, phase->ui_fs);
		limits.min_words = "8 UI";
	} else if (phase->kind == DSIRX_PHASE_TURNAROUND && phase->lpx > 0 &&
		   phase->lpx < DSIRX_SECOND) {
		/* 6 to 7 T_LPX of a side that may be 2/3 to 3/2 as slow. */
		limits = (struct dx_phase_limits){
			.min = 4 * phase->lpx,
			.max = phase->lpx * 21 / 2,
			.slack = 11 * phase->resolution,
			.min_words = "4 T_LPX",
			.max_words = "10.5 T_LPX",
		};
	}
	return limits;
}
