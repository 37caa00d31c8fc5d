/* What the link did and when: single spans as far as there is room, and a density for all. */
#ifndef TOOLS_REPORT_TIMELINE_H
#define TOOLS_REPORT_TIMELINE_H

#include "capture/reader.h"
#include "report/data.h"
#include "report/keeper.h"

#define TIMELINE_BINS 16384

enum track_kind {
	TRACK_ERRORS,
	TRACK_WARNINGS,
	TRACK_CLOCK,
	TRACK_HS,
	TRACK_LP,
	TRACK_TURNAROUNDS,
	TRACK_PANEL,
	TRACK_ULPS,
	TRACK_KINDS
};

struct track {
	struct keeper spans;
	dsirx_time busy[TIMELINE_BINS];
	unsigned lanes_on; /* For what is switched on and off. */
	dsirx_time on_since;
};

/* Zero it to begin. */
struct timeline {
	const struct dx_reader *reader;
	struct track tracks[TRACK_KINDS];
	dsirx_time start, end;
	dsirx_time bin; /* It doubles whenever the capture outgrows the bins. 0: no time yet. */
};

/* Returns false if out of memory. */
bool
timeline_init(struct timeline *timeline, const struct dx_reader *reader);

void
timeline_release(struct timeline *timeline);

void
timeline_take(struct timeline *timeline, const struct dsirx_event *event);

/* Keep the spans around the present. */
void
timeline_mark_place(struct timeline *timeline);

void
timeline_finish(struct timeline *timeline);

void
timeline_write(struct data *data, const struct timeline *timeline);

#endif
