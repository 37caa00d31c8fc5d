#include "dphy/decoder.h"

#include <string.h>

/* T_HS-SETTLE is at least this, counted from the start of LP-00. */
#define SETTLE (85 * DSIRX_NS)

void
dx_sampler_begin(struct dsirx_dphy *dphy, unsigned lane)
{
	struct dx_sampler *sampler = &dphy->samplers[lane];

	memset(sampler, 0, offsetof(struct dx_sampler, bytes));
	sampler->tail.lane = (int)lane;
	sampler->x_time = DSIRX_NO_TIME;
	sampler->sync_time = DSIRX_NO_TIME;
	sampler->edge_time = sampler->window_time = dphy->now;
	dphy->listening |= 1U << lane;
}

static void
take_bit(struct dx_sampler *sampler, unsigned bit)
{
	struct dsirx_lane_tail *tail = &sampler->tail;

	if (bit != sampler->last_bit) {
		sampler->last_bit = bit;
		tail->last_run = tail->bits;
		tail->run_time = sampler->edge_time;
	}
	sampler->shift = (uint8_t)(sampler->shift >> 1 | bit << 7);
	if (++tail->bits % 8 == 0 && sampler->size < DX_LANE_BUFFER)
		sampler->bytes[sampler->size++] = sampler->shift;
}

static void
take_result(struct dsirx_dphy *dphy, unsigned lane)
{
	struct dx_sampler *sampler = dphy->samplers + lane;
	const struct dx_sync *sync = &sampler->sync;
	bool synced = sync->result == DX_SYNC_EXACT || sync->result == DX_SYNC_ONE_OFF;

	sampler->sync_edge = dphy->clock.edges - sync->behind;
	sampler->sync_time =
		sampler->window_time - dx_bits_time(sync->lead, dx_clock_ui_fs(&dphy->clock));
	if (!(dphy->burst.entered >> lane & 1)) {
		dphy->listening &= ~(1U << lane);
		if (sync->result == DX_SYNC_EXACT || sync->result == DX_SYNC_INVERTED)
			dx_burst_enter_swapped(dphy, lane);
	} else if (synced) {
		dphy->burst.synced |= 1U << lane;
		/* The sync byte's first and last bits are taken by opposite edges. */
		if (sync->result == DX_SYNC_EXACT && lane == 0)
			dphy->burst.sync_on_falling_edge = dphy->clock.level;
		sampler->last_bit = sync->byte >> 7;
		sampler->tail.run_time = sampler->edge_time;
		for (unsigned behind = sync->behind; behind > 0; behind--)
			take_bit(sampler, sync->history >> (32 - behind) & 1);
	}
}

static void
hunt(struct dsirx_dphy *dphy, unsigned lane, unsigned bit, dsirx_time t)
{
	struct dx_sampler *sampler = &dphy->samplers[lane];
	const struct dx_lane *leader = &dphy->lanes[dphy->followers >> lane & 1 ? 0 : lane];

	if (sampler->sync.result != DX_SYNC_HUNTING)
		return;
	/* The first one of what may be a sync byte; after a lone glitch, the next such. */
	if (bit && sampler->sync.history >> 29 == 0 &&
	    (sampler->sync.window_bits == 0 || dx_count_ones(sampler->sync.history) <= 1))
		sampler->window_time = sampler->edge_time;
	dx_sync_take(&sampler->sync, bit, t - leader->bridge_time >= SETTLE);
	if (sampler->sync.result != DX_SYNC_HUNTING)
		take_result(dphy, lane);
}

void
dx_sampler_clock(struct dsirx_dphy *dphy, dsirx_time t)
{
	struct dx_burst *burst = &dphy->burst;
	unsigned unknown = DX_LANES_OF(dphy->levels, DSIRX_HS_X) & dphy->sampling & burst->synced;
	unsigned bits = dphy->hs_levels & ~unknown;
	bool full = false;

	if (burst->synced && burst->data_edge != DSIRX_NO_TIME &&
	    t - burst->data_edge < burst->setup) {
		burst->setup = t - burst->data_edge;
		burst->setup_time = burst->data_edge;
	}
	for (unsigned lane = 0; lane < DSIRX_MAX_LANES; lane++) {
		struct dx_sampler *sampler = &dphy->samplers[lane];

		if (!(dphy->sampling >> lane & 1))
			continue;
		if (unknown >> lane & 1 && sampler->x_time == DSIRX_NO_TIME)
			sampler->x_time = t;
		if (burst->synced >> lane & 1)
			take_bit(sampler, bits >> lane & 1);
		else
			hunt(dphy, lane, bits >> lane & 1, t);
		full |= sampler->size == DX_LANE_BUFFER;
	}
	if (full)
		dx_burst_flush(dphy);
}

void
dx_sampler_data(struct dsirx_dphy *dphy, unsigned lanes, dsirx_time t)
{
	struct dx_burst *burst = &dphy->burst;

	if (dphy->lanes[0].state == DX_LANE_UNKNOWN && lanes & 1 && dphy->clock.running)
		dphy->lanes[0].early_hs = true;
	if (!(lanes & dphy->listening))
		return;
	for (unsigned lane = 0; lane < DSIRX_MAX_LANES; lane++) {
		if (lanes >> lane & 1)
			dphy->samplers[lane].edge_time = t;
		/* The first level of a drive is no data. */
		if ((lanes & dphy->sampling) >> lane & 1)
			dphy->samplers[lane].toggled = true;
	}
	if (!(lanes & burst->synced & dphy->sampling) || dphy->lanes[0].filter.raw == DX_LP11)
		return;
	burst->data_edge = t;
	if (t - dphy->clock.last_edge < burst->hold) {
		burst->hold = t - dphy->clock.last_edge;
		burst->hold_time = dphy->clock.last_edge;
	}
}

void
dx_sampler_finish(struct dsirx_dphy *dphy, unsigned lane)
{
	struct dx_sampler *sampler = &dphy->samplers[lane];

	dphy->listening &= ~(1U << lane);
	if (sampler->sync.result != DX_SYNC_HUNTING)
		return;
	dx_sync_finish(&sampler->sync);
	if (sampler->sync.result != DX_SYNC_HUNTING)
		take_result(dphy, lane);
}
