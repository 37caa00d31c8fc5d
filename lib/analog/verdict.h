/* The voltage and edge-time rules. What a probe can explain is never held against the host. */
#ifndef DX_ANALOG_VERDICT_H
#define DX_ANALOG_VERDICT_H

#include "analog/gauges.h"
#include "base/text.h"

/* The channels of a lane's wires; DX_NO_PARTNER for one that was not probed. */
struct dx_lane_wires {
	size_t p, n;
};

/* Emit a lane's edge times as phases, and the findings on its levels. */
void
dx_judge_lane(const struct dx_gauges *gauges, int lane, struct dx_lane_wires wires, dsirx_time t,
	      const struct dsirx_sink *sink);

/* "612 mV", "12.1 V" */
struct dx_word
dx_volts_word(float volts);

#endif
