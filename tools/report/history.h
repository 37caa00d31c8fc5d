/*
 * The latest edges of the lanes, from which clips around findings are cut. HS bits would soon push
 * everything else out, so the changes of LP levels and drivers have a longer history of their own.
 */
#ifndef TOOLS_REPORT_HISTORY_H
#define TOOLS_REPORT_HISTORY_H

#include <dsirx/dphy.h>

#include "report/data.h"

struct edge_ring {
	struct dsirx_edge *edges;
	size_t room;
	uint64_t seen;
};

struct history {
	struct edge_ring bits, states;
	/* The first states: some findings about the beginning are made only at the end. */
	struct edge_ring opening;
	uint32_t last_state;
	dsirx_time end; /* Of the capture; DSIRX_NO_TIME until it has ended. */
};

enum clip_kind { CLIP_STATES, CLIP_BITS, CLIP_KINDS };

/* Zero it to begin, and free the edges. There are none if the history did not reach back. */
struct clip {
	bool is_cut, lacks_memory;
	struct dsirx_edge *edges;
	size_t count;
	dsirx_time end;
};

/* Returns false if out of memory; release it in either case. */
bool
history_init(struct history *history);

void
history_release(struct history *history);

void
history_add(struct history *history, const struct dsirx_edge *edges, size_t count);

/* Cut the clip around t, unless that is done, or edges that belong in it are still to come. */
void
history_cut(const struct history *history, enum clip_kind kind, dsirx_time t, struct clip *clip);

/* Its times count from origin. */
void
clip_write(struct data *data, const char *key, const struct clip *clip, dsirx_time origin);

#endif
