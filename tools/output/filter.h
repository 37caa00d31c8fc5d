/* Which events decode lists. */
#ifndef TOOLS_FILTER_H
#define TOOLS_FILTER_H

#include "cli/options.h"

struct filter {
	const struct options *options;
	bool after_chosen_packet;
	bool saw_time;
};

bool
filter_passes(struct filter *filter, const struct dsirx_event *event);

/* Say so if a time range was asked of an input without times. */
void
filter_finish(const struct filter *filter);

bool
packet_is_damaged(const struct dsirx_event *packet);

#endif
