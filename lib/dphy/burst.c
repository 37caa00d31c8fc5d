#include "dphy/decoder.h"

#include <string.h>

/* A lane that leaves Stop this long after the others begins a burst of its own. */
#define LATEST_JOIN (5 * DSIRX_US)

static void
join(struct dsirx_dphy *dphy, unsigned lane)
{
	struct dx_burst *burst = &dphy->burst;
	enum dx_lane_state clock = dphy->lanes[DSIRX_CLOCK_LANE].state;

	if (burst->entered == 0) {
		*burst = (struct dx_burst){
			.start = dphy->lanes[lane].request_time,
			.first_edge = dphy->clock.edges,
			.clock_stopped = clock != DX_LANE_HS && clock != DX_LANE_UNKNOWN,
			.data_edge = DSIRX_NO_TIME,
			.setup = DX_NEVER,
			.hold = DX_NEVER,
		};
		dx_clock_restart_mean(&dphy->clock);
	}
	burst->entered |= 1U << lane;
	burst->open |= 1U << lane;
}

void
dx_burst_enter(struct dsirx_dphy *dphy, unsigned lane)
{
	unsigned lanes = 1U << lane | (lane == 0 ? dphy->followers : 0);
	dsirx_time request = dphy->lanes[lane].request_time;

	if (dphy->burst.entered & lanes || request - dphy->burst.start > LATEST_JOIN)
		dx_burst_end(dphy, request, false);
	for (unsigned each = lane; each < DSIRX_MAX_LANES; each++) {
		if (lanes >> each & 1) {
			join(dphy, each);
			dx_sampler_begin(dphy, each);
		}
	}
}

void
dx_burst_enter_swapped(struct dsirx_dphy *dphy, unsigned lane)
{
	join(dphy, lane);
	dphy->burst.swapped |= 1U << lane;
	dphy->lanes[lane].state = DX_LANE_HS;
	dphy->lanes[lane].requested = true;
	dphy->lanes[lane].mirror = (struct dx_mirror){ 0 };
}

/*
 * How many merged bytes lie past the place where every lane last changed its level, if those
 * places are what the end of a burst's data would be: byte boundaries, dealt in lane order.
 */
static size_t
apparent_trail(const struct dsirx_dphy *dphy, const struct dsirx_data *data)
{
	uint64_t most = 0, previous = 0, before_trail = 0;
	uint64_t merged = UINT64_MAX;
	unsigned index = 0;

	for (unsigned lane = 0; lane < DSIRX_MAX_LANES; lane++) {
		const struct dsirx_lane_tail *tail = &dphy->samplers[lane].tail;
		uint64_t bytes = tail->last_run / 8;

		if (!(dphy->burst.carrying >> lane & 1))
			continue;
		if (index == 0)
			most = previous = bytes;
		if (tail->last_run % 8 != 0 || bytes > previous || bytes + 1 < most)
			return 0;
		previous = bytes;
		before_trail += bytes;
		merged = DX_MIN(merged, (uint64_t)data->size[index] * data->lanes + index);
		index++;
	}
	before_trail -= DX_MIN(before_trail, dphy->burst.delivered * data->lanes);
	return (size_t)(merged - DX_MIN(merged, before_trail));
}

/* Deliver `count` bytes of every lane, or all that there are if this is the last block. */
static void
deliver(struct dsirx_dphy *dphy, size_t count, bool last, bool cut)
{
	struct dx_burst *burst = &dphy->burst;
	struct dsirx_event event = { .type = DSIRX_EVENT_DATA,
				     .mode = DSIRX_HS,
				     .lane = DSIRX_NO_LANE };
	struct dsirx_data *data = &event.data;

	data->ui_fs = dx_clock_ui_fs(&dphy->clock);
	for (unsigned lane = 0; lane < DSIRX_MAX_LANES; lane++) {
		const struct dx_sampler *sampler = &dphy->samplers[lane];

		if (!(burst->carrying >> lane & 1))
			continue;
		if (data->lanes == 0)
			event.t = sampler->sync_time +
				  dx_bits_time(8 + burst->delivered * 8, data->ui_fs);
		data->bytes[data->lanes] = sampler->bytes;
		data->size[data->lanes++] = DX_MIN(sampler->size, count);
	}
	data->may_lack_lanes = dphy->options.may_lack_lanes && data->lanes < DSIRX_MAX_LANES &&
			       dphy->options.no_hs >> data->lanes & 1;
	if (last && !cut)
		data->trail = apparent_trail(dphy, data);
	dx_emit(&dphy->sink, &event);
	burst->delivered += count;
}

void
dx_burst_flush(struct dsirx_dphy *dphy)
{
	struct dx_burst *burst = &dphy->burst;
	size_t count = DX_LANE_BUFFER - DX_HOLD_BACK;
	bool lagging = false;

	dx_burst_resolve(dphy, false);
	for (unsigned lane = 0; lane < DSIRX_MAX_LANES; lane++)
		lagging |= burst->carrying >> lane & 1 && dphy->samplers[lane].size < count;
	/* Once a lane has run dry, nothing after its last byte can be put in order. */
	if (burst->carrying != 0 && !burst->dry)
		deliver(dphy, count, lagging, false);
	burst->dry |= lagging;

	for (unsigned lane = 0; lane < DSIRX_MAX_LANES; lane++) {
		struct dx_sampler *sampler = &dphy->samplers[lane];
		size_t gone = DX_MIN(sampler->size, count);

		sampler->size -= gone;
		memmove(sampler->bytes, sampler->bytes + gone, sampler->size);
	}
}

static void
close_lane(struct dsirx_dphy *dphy, unsigned lane, dsirx_time t)
{
	struct dsirx_lane_tail *tail = &dphy->samplers[lane].tail;
	dsirx_time release = dphy->lanes[lane].release_time;

	dx_sampler_finish(dphy, lane);
	dphy->burst.open &= ~(1U << lane);
	tail->release = release > dphy->burst.start ? DX_MIN(release, t) : t;
	tail->stop = dphy->options.no_lp >> lane & 1 ? DSIRX_NO_TIME : t;
}

void
dx_burst_leave(struct dsirx_dphy *dphy, unsigned lane, dsirx_time t)
{
	struct dx_burst *burst = &dphy->burst;
	unsigned lanes = burst->open & (1U << lane | (lane == 0 ? dphy->followers : 0));
	bool lead_lane_left;

	if (lanes == 0)
		return;
	for (unsigned each = lane; each < DSIRX_MAX_LANES; each++) {
		if (lanes >> each & 1)
			close_lane(dphy, each, t);
	}
	/* A spare lane that stays down for good must not hold up the others. */
	lead_lane_left = burst->entered & ~burst->open & 1;
	if (burst->open == 0 || (lead_lane_left && (burst->open & burst->synced) == 0 &&
				 (burst->open & burst->swapped) == 0))
		dx_burst_end(dphy, t, false);
}

static void
report_unknown_levels(struct dsirx_dphy *dphy, unsigned lane)
{
	struct dsirx_event finding = dx_finding_of(DX_RULE(DX_DPHY_UNKNOWN_LEVEL),
						   dphy->samplers[lane].x_time, (int)lane);

	finding.mode = DSIRX_HS;
	if (finding.t != DSIRX_NO_TIME)
		dx_report(&dphy->sink, finding, "%s carries x, which is read as 0",
			  dx_lane_name((int)lane));
}

static void
measure_shortest(struct dsirx_dphy *dphy, enum dsirx_phase_kind kind, dsirx_time t,
		 dsirx_time length)
{
	if (length != DX_NEVER)
		dx_dphy_phase(dphy, kind, 0, t, t + length);
}

static void
measure(struct dsirx_dphy *dphy, bool cut)
{
	const struct dx_burst *burst = &dphy->burst;
	dsirx_time first_sync = DX_NEVER, last_sync = DSIRX_NO_TIME, release = DSIRX_NO_TIME;

	for (unsigned number = 0; number < DSIRX_MAX_LANES; number++) {
		const struct dx_lane *lane = &dphy->lanes[number];
		const struct dx_sampler *sampler = &dphy->samplers[number];

		if (!(burst->carrying >> number & 1))
			continue;
		report_unknown_levels(dphy, number);
		dx_dphy_phase(dphy, DSIRX_PHASE_HS_PREPARE, number, lane->bridge_time,
			      lane->drive_time);
		dx_dphy_phase(dphy, DSIRX_PHASE_HS_ZERO, number, lane->bridge_time,
			      sampler->sync_time);
		first_sync = DX_MIN(first_sync, sampler->sync_time);
		last_sync = DX_MAX(last_sync, sampler->sync_time);
		release = DX_MAX(release, sampler->tail.release);
	}
	if (burst->carrying == 0)
		return;
	if (dx_count_ones(burst->carrying) > 1)
		dx_dphy_phase(dphy, DSIRX_PHASE_LANE_START, 0, first_sync, last_sync);
	measure_shortest(dphy, DSIRX_PHASE_SETUP, burst->setup_time, burst->setup);
	measure_shortest(dphy, DSIRX_PHASE_HOLD, burst->hold_time, burst->hold);
	dx_clock_burst_ended(dphy, burst->start, cut ? DSIRX_NO_TIME : release);
}

static void
emit_end(struct dsirx_dphy *dphy, dsirx_time t, bool cut)
{
	const struct dx_burst *burst = &dphy->burst;
	struct dsirx_lane_tail tails[DSIRX_MAX_LANES];
	struct dsirx_event event = {
		.type = DSIRX_EVENT_END,
		.mode = DSIRX_HS,
		.lane = DSIRX_NO_LANE,
		.t = t,
		.end = { .start = burst->start,
			 .content = burst->content,
			 .resolution = dphy->options.resolution + dphy->probing.lp_blur,
			 .cut = cut },
	};

	for (unsigned lane = 0; lane < DSIRX_MAX_LANES; lane++) {
		if (burst->carrying >> lane & 1)
			tails[event.end.lanes++] = dphy->samplers[lane].tail;
	}
	if (burst->content != DSIRX_CONTENT_HIDDEN)
		event.end.ui_fs = dx_clock_ui_fs(&dphy->clock);
	if (event.end.lanes > 0) {
		event.end.tails = tails;
		event.end.idle_lanes =
			burst->entered & ~burst->carrying & ~dphy->followers & ~dphy->options.no_hs;
		event.end.sync_on_falling_edge = burst->sync_on_falling_edge;
	}
	dx_emit(&dphy->sink, &event);
}

/* Lanes that fell to LP-00 for another reason. Reports what it was. */
static bool
was_no_burst(struct dsirx_dphy *dphy, dsirx_time t, bool cut)
{
	const struct dx_burst *burst = &dphy->burst;
	unsigned first = dx_lowest_one(burst->entered);
	const struct dx_lane *lane = &dphy->lanes[first];
	bool request_invisible =
		dx_control_is_coarse(dphy) || dphy->options.one_lp_pin >> first & 1;

	if (burst->resolved || burst->synced != 0)
		return false;
	if (dx_mirror_matches(&lane->mirror)) {
		dx_dphy_report_polarity(dphy, first, burst->start,
					"sends a valid escape with LP-01 and LP-10 exchanged");
		dphy->lanes[first].after_hs = false;
		return true;
	}
	if (lane->requested || dphy->samplers[first].sync.result != DX_SYNC_HUNTING ||
	    (request_invisible && dx_burst_is_hidden(dphy) && t - burst->start < DX_LONGEST_BURST))
		return false;
	dx_control_lane_down(dphy, first, t, cut);
	return true;
}

void
dx_burst_end(struct dsirx_dphy *dphy, dsirx_time t, bool cut)
{
	struct dx_burst *burst = &dphy->burst;

	if (burst->entered == 0)
		return;
	for (unsigned lane = 0; lane < DSIRX_MAX_LANES; lane++) {
		if (burst->open >> lane & 1)
			close_lane(dphy, lane, t);
	}
	if (!was_no_burst(dphy, t, cut)) {
		dx_burst_resolve(dphy, cut);
		if (burst->carrying != 0 && !burst->dry)
			deliver(dphy, DX_LANE_BUFFER, true, cut);
		measure(dphy, cut);
		if (!burst->unheard)
			emit_end(dphy, t, cut);
	}
	burst->entered = 0;
	burst->synced = 0;
}
