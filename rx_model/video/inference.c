#include "video/inference.h"

#define FEWEST_ACTIVE_LINES 8

/* More short bursts than any vertical blanking has: the long one was no line. */
#define FORGET_AFTER 4096

static bool
is_near(dsirx_time value, dsirx_time wanted, dsirx_time slack)
{
	return value >= wanted - slack && value <= wanted + slack;
}

static void
take_frame(struct dx_inference *inference, dsirx_time period)
{
	const struct dx_spread *run = &inference->run;
	dsirx_time line = dx_spread_mean(run);
	uint64_t active = run->count + 1;
	uint64_t total = (uint64_t)((double)period * (double)run->count / run->sum + 0.5);
	/* Every blank line has its sync, and takes as long as the others. */
	bool is_video = active >= FEWEST_ACTIVE_LINES && total > active &&
			inference->short_bursts >= total - active &&
			is_near(period - (dsirx_time)run->sum,
				(dsirx_time)(total - run->count) * line, line / 4);

	if (is_video && inference->period.count <= 1 &&
	    (active != inference->active || total != inference->total)) {
		inference->strays += inference->period.count;
		inference->active = active;
		inference->total = total;
		inference->period = inference->line_time = (struct dx_spread){ 0 };
	}
	if (!is_video || active != inference->active || total != inference->total) {
		inference->strays++;
		return;
	}
	dx_spread_add(&inference->period, period);
	dx_spread_add(&inference->line_time, run->min);
	dx_spread_add(&inference->line_time, run->max);
}

static void
begin_run(struct dx_inference *inference, dsirx_time start, bool follows_gap)
{
	inference->run_start = start;
	inference->run = (struct dx_spread){ 0 };
	inference->run_follows_gap = follows_gap;
}

void
dx_inference_take(struct dx_inference *inference, dsirx_time start, dsirx_time length)
{
	dsirx_time spacing = start - inference->last_long;
	dsirx_time line = dx_spread_mean(&inference->run);

	if (length < inference->longest - inference->longest / 4 &&
	    ++inference->short_bursts < FORGET_AFTER)
		return;
	if (length > inference->longest + inference->longest / 3 ||
	    inference->short_bursts >= FORGET_AFTER) {
		/* What seemed long so far was the syncs of blank lines, if there were several. */
		bool follows_gap =
			inference->run.count >= 4 && inference->short_bursts < FORGET_AFTER;

		if (inference->period.count < 2)
			*inference = (struct dx_inference){ 0 };
		inference->longest = length;
		begin_run(inference, start, follows_gap);
	} else if (spacing <= 0) {
		/* Time has stood still or run backwards, so the run measures nothing. */
		begin_run(inference, start, false);
	} else if (line == 0 || is_near(spacing, line, line / 8)) {
		dx_spread_add(&inference->run, spacing);
	} else if (spacing > line) {
		if (inference->run_follows_gap)
			take_frame(inference, start - inference->run_start);
		begin_run(inference, start, true);
	} else {
		/* The first spacing was the gap itself. */
		begin_run(inference, inference->last_long, inference->run.count == 1);
		dx_spread_add(&inference->run, spacing);
	}
	inference->last_long = start;
	inference->short_bursts = 0;
}

bool
dx_inference_mode(const struct dx_inference *inference, struct dx_mode *mode)
{
	dsirx_time period = dx_spread_mean(&inference->period);

	if (inference->period.count == 0 || inference->strays > inference->period.count / 2)
		return false;
	mode->inferred = true;
	mode->frames = inference->period.count;
	mode->height = inference->active;
	mode->total_lines = inference->total;
	mode->frame_millihertz = dx_millihertz(period);
	mode->line_time = period / (dsirx_time)inference->total;
	mode->line_jitter = inference->line_time.max - inference->line_time.min;
	return true;
}
