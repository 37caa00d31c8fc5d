/* What a whole capture adds up to. */
#ifndef TOOLS_TOTALS_H
#define TOOLS_TOTALS_H

#include <dsirx/event.h>

#include "base/text.h"

/* Zero it to begin. */
struct totals {
	uint64_t packets;
	uint64_t commands, i2c_transfers, touches; /* On a side bus. */
	uint64_t findings[3];			   /* By severity. */
	uint64_t bursts, hidden_bursts;
	unsigned lanes;
	int64_t ui_fs; /* Of the longest burst, which shows it best. */
	dsirx_time longest_burst;
};

void
totals_add(struct totals *totals, const struct dsirx_event *event);

/* In thousandths of Mb/s; 0 if unknown. */
int64_t
totals_lane_rate(const struct totals *totals);

/* "151 packets; 148 HS bursts on 4 lanes at 500 Mb/s" */
void
totals_describe(struct dx_text *text, const struct totals *totals);

#endif
