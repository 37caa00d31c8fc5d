#include "capture/trace/layout.h"

#include "capture/trace/provenance.h"
#include "dphy/timing.h"

const struct dx_codes dx_bus_codes = {
	4, { DSIRX_BUS_NONE, DSIRX_BUS_SPI9, DSIRX_BUS_SPI16, DSIRX_BUS_I2C }
};
const struct dx_codes dx_content_codes = { 4,
					   { DSIRX_CONTENT_BYTES, DSIRX_CONTENT_HIDDEN,
					     DSIRX_CONTENT_CALIBRATION, DSIRX_CONTENT_LOST } };
const struct dx_codes dx_crc_codes = { 3, { DSIRX_CRC_NONE, DSIRX_CRC_OK, DSIRX_CRC_BAD } };
const struct dx_codes dx_ecc_codes = { 3, { DSIRX_ECC_OK, DSIRX_ECC_CORRECTED, DSIRX_ECC_BAD } };
const struct dx_codes dx_framing_codes = {
	5, { DSIRX_WHOLE, DSIRX_TRUNCATED, DSIRX_CUT, DSIRX_UNFRAMED, DSIRX_SOME_LANES }
};
const struct dx_codes dx_severity_codes = { 3, { DSIRX_NOTE, DSIRX_WARNING, DSIRX_ERROR } };
const struct dx_codes dx_timing_codes = {
	3, { DX_TIMES_STATED, DX_TIMES_MEASURED, DX_TIMES_AT_LEAST }
};

unsigned
dx_code_of(const struct dx_codes *codes, int value)
{
	unsigned code = 0;

	while (code < codes->count && codes->values[code] != value)
		code++;
	return code;
}

static const char *const measurement_names[] = {
	[DSIRX_PHASE_INIT] = "init",
	[DSIRX_PHASE_LPX] = "lpx",
	[DSIRX_PHASE_EXIT_MARK] = "exit-mark",
	[DSIRX_PHASE_LP_PULSE] = "lp-pulse",
	[DSIRX_PHASE_LP_PERIOD] = "lp-period",
	[DSIRX_PHASE_TURNAROUND] = "turnaround",
	[DSIRX_PHASE_WAKEUP] = "wakeup",
	[DSIRX_PHASE_HS_PREPARE] = "hs-prepare",
	[DSIRX_PHASE_HS_ZERO] = "hs-zero",
	[DSIRX_PHASE_HS_TRAIL] = "hs-trail",
	[DSIRX_PHASE_EOT] = "eot",
	[DSIRX_PHASE_HS_EXIT] = "hs-exit",
	[DSIRX_PHASE_CLK_PREPARE] = "clk-prepare",
	[DSIRX_PHASE_CLK_ZERO] = "clk-zero",
	[DSIRX_PHASE_CLK_PRE] = "clk-pre",
	[DSIRX_PHASE_CLK_POST] = "clk-post",
	[DSIRX_PHASE_CLK_TRAIL] = "clk-trail",
	[DSIRX_PHASE_SETUP] = "setup",
	[DSIRX_PHASE_HOLD] = "hold",
	[DSIRX_PHASE_LANE_START] = "lane-start",
	[DSIRX_PHASE_LP_EDGE] = "lp-edge",
	[DSIRX_PHASE_EOT_RISE] = "eot-rise",
};

_Static_assert(DX_COUNT(measurement_names) == DX_PHASE_KINDS, "name each new measurement above");

const char *
dx_measurement_name(enum dsirx_phase_kind kind)
{
	return (size_t)kind < DX_COUNT(measurement_names) ? measurement_names[kind] : NULL;
}
