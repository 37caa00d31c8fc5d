#include "report/timeline.h"

#include <string.h>

#include "base/util.h"

struct span {
	dsirx_time start, end;
};

static const struct {
	const char *name, *style;
} track_names[TRACK_KINDS] = {
	[TRACK_ERRORS] = { "Errors", "error" },
	[TRACK_WARNINGS] = { "Warnings", "warning" },
	[TRACK_CLOCK] = { "HS clock", "clock" },
	[TRACK_HS] = { "HS", "hs" },
	[TRACK_LP] = { "LP", "lp" },
	[TRACK_TURNAROUNDS] = { "Turnarounds", "turn" },
	[TRACK_PANEL] = { "Replies", "panel" },
	[TRACK_ULPS] = { "ULPS", "clock" },
};

bool
timeline_init(struct timeline *timeline, const struct dx_reader *reader)
{
	/* The beginning holds two frames of 1920 lines. */
	static const struct keeper_limits limits = { sizeof(struct span), .beginning = 4000,
						     .reach = 50, .surroundings = 2000 };

	timeline->reader = reader;
	for (size_t kind = 0; kind < TRACK_KINDS; kind++) {
		if (!keeper_init(&timeline->tracks[kind].spans, limits))
			return false;
	}
	return true;
}

void
timeline_release(struct timeline *timeline)
{
	for (size_t kind = 0; kind < TRACK_KINDS; kind++)
		keeper_release(&timeline->tracks[kind].spans);
}

static void
extend_to(struct timeline *timeline, dsirx_time t)
{
	timeline->end = DX_MAX(timeline->end, t);
	while ((timeline->end - timeline->start) / timeline->bin >= TIMELINE_BINS) {
		for (size_t kind = 0; kind < TRACK_KINDS; kind++) {
			dsirx_time *busy = timeline->tracks[kind].busy;

			for (size_t i = 0; i < TIMELINE_BINS / 2; i++)
				busy[i] = busy[2 * i] + busy[2 * i + 1];
			memset(busy + TIMELINE_BINS / 2, 0, TIMELINE_BINS / 2 * sizeof(busy[0]));
		}
		timeline->bin *= 2;
	}
}

static void
add_span(struct timeline *timeline, enum track_kind kind, dsirx_time start, dsirx_time end)
{
	struct track *track = &timeline->tracks[kind];
	dsirx_time from, to;

	if (start == DSIRX_NO_TIME || end < start)
		return;
	if (timeline->bin == 0) {
		dsirx_time origin = timeline->reader->start;

		timeline->start =
			origin == DSIRX_NO_TIME ? DX_MIN(start, 0) : DX_MIN(start, origin);
		timeline->end = timeline->start;
		timeline->bin = DSIRX_NS;
	}
	extend_to(timeline, end);
	keeper_add(&track->spans, &(struct span){ start, end }, true);

	/* Something that takes no time still has to show. */
	from = DX_MAX(start - timeline->start, 0);
	to = DX_MAX(end - timeline->start, from + 1);
	for (dsirx_time bin = timeline->bin, i = from / bin; i * bin < to; i++) {
		dsirx_time share = DX_MIN(to, (i + 1) * bin) - DX_MAX(from, i * bin);

		track->busy[i] = DX_MIN(track->busy[i] + share, bin);
	}
}

/* One span lasts for as long as any lane is on. */
static void
switch_lane(struct timeline *timeline, enum track_kind kind, const struct dsirx_event *event)
{
	struct track *track = &timeline->tracks[kind];
	unsigned lane = 1U << DX_MAX(event->lane, 0), before = track->lanes_on;

	track->lanes_on = event->on ? before | lane : before & ~lane;
	if (before == 0)
		track->on_since = event->t;
	else if (track->lanes_on == 0)
		add_span(timeline, kind, track->on_since, event->t);
}

void
timeline_take(struct timeline *timeline, const struct dsirx_event *event)
{
	enum track_kind sender = event->dir == DSIRX_PANEL ? TRACK_PANEL : TRACK_LP;

	if (event->type == DSIRX_EVENT_END)
		add_span(timeline, event->mode == DSIRX_HS ? TRACK_HS : sender, event->end.start,
			 event->t);
	else if (event->type == DSIRX_EVENT_TRIGGER)
		add_span(timeline, sender, event->t, event->t);
	else if (event->type == DSIRX_EVENT_TURNAROUND)
		add_span(timeline, TRACK_TURNAROUNDS, event->t, event->t);
	else if (event->type == DSIRX_EVENT_CLOCK)
		switch_lane(timeline, TRACK_CLOCK, event);
	else if (event->type == DSIRX_EVENT_ULPS)
		switch_lane(timeline, TRACK_ULPS, event);
	else if (event->type == DSIRX_EVENT_FINDING && event->finding.severity != DSIRX_NOTE)
		add_span(timeline,
			 event->finding.severity == DSIRX_ERROR ? TRACK_ERRORS : TRACK_WARNINGS,
			 event->t, event->t);
}

void
timeline_mark_place(struct timeline *timeline)
{
	for (size_t kind = 0; kind < TRACK_KINDS; kind++)
		keeper_mark_place(&timeline->tracks[kind].spans);
}

void
timeline_finish(struct timeline *timeline)
{
	dsirx_time now = timeline->reader->now;

	for (enum track_kind kind = 0; kind < TRACK_KINDS; kind++) {
		struct track *track = &timeline->tracks[kind];

		if (track->lanes_on != 0)
			add_span(timeline, kind, track->on_since, now);
		keeper_finish(&track->spans);
	}
	if (timeline->bin > 0)
		extend_to(timeline, now);
}

static void
write_density(struct data *data, const struct timeline *timeline, const struct track *track)
{
	uint8_t shares[TIMELINE_BINS];
	size_t count = (size_t)((timeline->end - timeline->start) / timeline->bin) + 1;

	for (size_t i = 0; i < count; i++)
		shares[i] = (uint8_t)((track->busy[i] * 255 + timeline->bin - 1) / timeline->bin);
	data_base64(data, "density", shares, count);
}

static void
write_spans(struct data *data, const struct keeper *spans)
{
	int64_t before = 0;

	data_open(data, "spans", '[');
	for (size_t i = 0; i < spans->count; i++) {
		const struct span *span = keeper_item(spans, i);

		data_number(data, NULL, span->start / DSIRX_NS - before);
		data_number(data, NULL, (span->end - span->start + DSIRX_NS / 2) / DSIRX_NS);
		before = span->start / DSIRX_NS;
	}
	data_close(data, ']');
	data_open(data, "gaps", '[');
	for (size_t i = 1; i < spans->count; i++) {
		if (spans->numbers[i] != spans->numbers[i - 1] + 1)
			data_number(data, NULL, (int64_t)i);
	}
	data_close(data, ']');
}

void
timeline_write(struct data *data, const struct timeline *timeline)
{
	if (timeline->end == timeline->start)
		return;
	data_open(data, "timeline", '{');
	data_thousandths(data, "start", timeline->start);
	data_thousandths(data, "end", timeline->end);
	data_thousandths(data, "bin", timeline->bin);
	data_open(data, "tracks", '[');
	for (size_t kind = 0; kind < TRACK_KINDS; kind++) {
		const struct track *track = &timeline->tracks[kind];

		if (track->spans.seen == 0)
			continue;
		data_open(data, NULL, '{');
		data_string(data, "name", track_names[kind].name);
		data_string(data, "style", track_names[kind].style);
		data_number(data, "count", (int64_t)track->spans.seen);
		write_spans(data, &track->spans);
		if (track->spans.count < track->spans.seen)
			write_density(data, timeline, track);
		data_close(data, '}');
	}
	data_close(data, ']');
	data_close(data, '}');
}
