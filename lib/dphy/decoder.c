#include "dphy/decoder.h"

#include <string.h>

#include "dphy/survey.h"

#define T_MIN_RX (20 * DSIRX_NS)

/* A change in any of these needs more than sampling. */
#define SLOW_BITS \
	(DX_PLANE(DSIRX_LP_P) | DX_PLANE(DSIRX_LP_N) | DX_PLANE(DSIRX_LP_OFF) | \
	 DX_PLANE(DSIRX_HS_ON))

_Static_assert(sizeof(struct dsirx_dphy) + 16 <= DSIRX_DPHY_SIZE, "the published size");

static bool
options_are_valid(const struct dsirx_dphy_options *options)
{
	return options->lanes <= DSIRX_MAX_LANES && options->resolution >= 0 &&
	       options->resolution <= DSIRX_SECOND && options->glitch >= 0 &&
	       options->glitch <= DSIRX_SECOND &&
	       (options->no_lp | options->no_hs | options->one_lp_pin) >> DX_ALL_LANES == 0;
}

static void
set_options(struct dsirx_dphy *dphy, const struct dsirx_dphy_options *options)
{
	unsigned hs_only = options->no_lp & ~options->no_hs;

	dphy->options = *options;
	if (dphy->options.glitch == 0)
		dphy->options.glitch = T_MIN_RX;
	dphy->followers = options->no_lp & 1 ? 0 : hs_only & DX_DATA_LANE_MASK;
	dphy->inferred = hs_only & ~dphy->followers;
}

static void
reset(struct dsirx_dphy *dphy, struct dsirx_dphy_options options, struct dsirx_sink sink)
{
	memset(dphy, 0, sizeof(*dphy));
	dphy->sink = sink;
	set_options(dphy, &options);
	dphy->link_lanes = (1U << options.lanes) - 1;
	dphy->deadline = DX_NEVER;
	dphy->bus.unassigned_turn = DSIRX_NO_TIME;
	dphy->clock.data_release = dphy->clock.early_edge = DSIRX_NO_TIME;
}

struct dsirx_dphy *
dsirx_dphy_init(void *memory, size_t size, const struct dsirx_dphy_options *options,
		struct dsirx_sink sink)
{
	struct dsirx_dphy *dphy;

	if (!memory || size < DSIRX_DPHY_SIZE || !sink.emit ||
	    (options && !(options_are_valid(options) && dx_is_unused(options->reserved))))
		return NULL;
	dphy = dx_align(memory);
	reset(dphy, options ? *options : (struct dsirx_dphy_options){ 0 }, sink);
	return dphy;
}

/* Lanes that the capture lacks read as undriven; inferred ones as Stop unless they drive HS. */
static uint32_t
visible_levels(const struct dsirx_dphy *dphy, uint32_t levels)
{
	uint32_t lp_planes = DSIRX_LP_P(0) | DSIRX_LP_N(0) | DSIRX_LP_OFF(0);
	uint32_t hs_planes = DSIRX_HS_ON(0) | DSIRX_HS_ONE(0) | DSIRX_HS_X(0);

	levels &= ~(dphy->options.no_lp * lp_planes | dphy->options.no_hs * hs_planes);
	return levels | (dphy->inferred & ~DX_LANES_OF(levels, DSIRX_HS_ON)) *
				(DSIRX_LP_P(0) | DSIRX_LP_N(0));
}

/*
 * The prepare time ends when the HS driver comes on or the LP driver goes off, whichever the
 * capture shows first. This works on raw levels, since LP-00 may not have settled by then.
 */
static void
watch_drivers(struct dsirx_dphy *dphy, unsigned number, uint32_t levels, bool lp_changed)
{
	struct dx_lane *lane = &dphy->lanes[number];
	uint32_t rising = levels & ~dphy->levels;
	bool hs_on = levels & DSIRX_HS_ON(number);

	if (lp_changed && lane->state != DX_LANE_HS)
		lane->drive_time = DSIRX_NO_TIME;
	if (lane->drive_time == DSIRX_NO_TIME &&
	    (rising & DSIRX_HS_ON(number) ||
	     (rising & DSIRX_LP_OFF(number) && (hs_on || !lp_changed))))
		lane->drive_time = dphy->now;
}

static unsigned
driven_lanes(const struct dsirx_dphy *dphy, uint32_t levels)
{
	unsigned stopped = DX_LANES_OF(levels, DSIRX_LP_P) & DX_LANES_OF(levels, DSIRX_LP_N);

	if (stopped & 1)
		stopped |= dphy->followers;
	return DX_LANES_OF(levels, DSIRX_HS_ON) & ~stopped;
}

static void
take_slow_changes(struct dsirx_dphy *dphy, uint32_t levels)
{
	uint32_t changes = levels ^ dphy->levels;
	unsigned changed = DX_LANES_OF(changes, DSIRX_LP_P) | DX_LANES_OF(changes, DSIRX_LP_N) |
			   DX_LANES_OF(changes, DSIRX_LP_OFF) | DX_LANES_OF(changes, DSIRX_HS_ON);
	unsigned released = driven_lanes(dphy, dphy->levels) & ~driven_lanes(dphy, levels);

	for (; released != 0; released &= released - 1)
		dphy->lanes[dx_lowest_one(released)].release_time = dphy->now;
	for (; changed != 0; changed &= changed - 1) {
		unsigned lane = dx_lowest_one(changed);
		enum dx_lp raw = dx_lp_of(levels, lane);
		bool lp_changed = raw != dphy->lanes[lane].filter.raw;

		watch_drivers(dphy, lane, levels, lp_changed);
		if (lp_changed)
			dx_filter_take(dphy, lane, raw);
	}
}

static void
take_hs_changes(struct dsirx_dphy *dphy, uint32_t levels)
{
	struct dx_hs_clock *clock = &dphy->clock;
	unsigned on = DX_LANES_OF(levels, DSIRX_HS_ON) & ~DX_LANES_OF(levels, DSIRX_HS_X);
	unsigned ones = DX_LANES_OF(levels, DSIRX_HS_ONE);
	unsigned toggled = (ones ^ dphy->hs_levels) & on & DX_DATA_LANE_MASK;

	/* The clock goes first: like a flip-flop, it takes the data from just before. */
	if (on & DX_CLOCK_LANE_MASK) {
		bool level = ones & DX_CLOCK_LANE_MASK;
		bool is_edge = clock->has_level && level != clock->level;

		clock->level = level;
		clock->has_level = true;
		if (is_edge) {
			dx_clock_edge(dphy, dphy->now);
			if (dphy->sampling)
				dx_sampler_clock(dphy, dphy->now);
		}
	}
	if (toggled) {
		dphy->hs_levels ^= toggled;
		dx_sampler_data(dphy, toggled, dphy->now);
	}
}

static dsirx_time
time_of(const struct dsirx_edge *edge)
{
	return DX_MAX(DX_MIN(edge->t, DSIRX_TIME_LIMIT), -DSIRX_TIME_LIMIT);
}

static void
begin_lanes(struct dsirx_dphy *dphy, unsigned lanes, const struct dsirx_edge *edge)
{
	uint32_t bits = lanes * (DSIRX_LP_P(0) | DSIRX_LP_N(0) | DSIRX_LP_OFF(0) | DSIRX_HS_ON(0) |
				 DSIRX_HS_ONE(0) | DSIRX_HS_X(0));

	dphy->levels = (dphy->levels & ~bits) | (visible_levels(dphy, edge->levels) & bits);
	dphy->hs_levels = DX_LANES_OF(dphy->levels, DSIRX_HS_ONE) & DX_DATA_LANE_MASK;
	dphy->new_lanes = 0;
	dphy->unsettled &= ~lanes;
	for (; lanes != 0; lanes &= lanes - 1) {
		unsigned number = dx_lowest_one(lanes);
		enum dx_lp state = dx_lp_of(dphy->levels, number);

		dphy->lanes[number] = (struct dx_lane){
			.filter = { .settled = state,
				    .raw = state,
				    .settled_since = dphy->now,
				    .raw_since = dphy->now },
			.state = state == DX_LP11 ? DX_LANE_STOP : DX_LANE_UNKNOWN,
			.early_off = dphy->levels & DSIRX_LP_OFF(number),
			.drive_time = DSIRX_NO_TIME,
			.release_time = dphy->now,
		};
	}
}

static void
start(struct dsirx_dphy *dphy, const struct dsirx_edge *edge)
{
	dphy->started = true;
	dphy->now = dphy->origin = time_of(edge);
	/* Time 0 may lie anywhere. */
	dphy->bus.since = dphy->clock.last_edge = dphy->clock.final_edge = dphy->origin;
	begin_lanes(dphy, DX_DATA_LANE_MASK | DX_CLOCK_LANE_MASK, edge);
}

/* Nothing that came before a gap says anything about what follows it. */
static void
begin_gap(struct dsirx_dphy *dphy, dsirx_time t)
{
	struct dx_probing probing = dphy->probing;

	dsirx_dphy_finish(dphy, t);
	reset(dphy, dphy->options, dphy->sink);
	dphy->probing = probing;
}

static inline void
advance_to(struct dsirx_dphy *dphy, dsirx_time t)
{
	dphy->now = DX_MAX(dphy->now, DX_MIN(t, DSIRX_TIME_LIMIT));
	if (dphy->now >= dphy->deadline) {
		dx_filter_settle_until(dphy, dphy->now);
		dphy->sampling = dphy->listening & driven_lanes(dphy, dphy->levels);
	}
}

static void
tick_until(struct dsirx_dphy *dphy, dsirx_time t)
{
	dsirx_time tick;

	while ((tick = dx_recovery_next_tick(dphy)) < DX_MIN(t, DSIRX_TIME_LIMIT)) {
		advance_to(dphy, tick);
		dx_recovery_tick(dphy);
	}
}

static inline void
take_edge(struct dsirx_dphy *dphy, const struct dsirx_edge *edge)
{
	uint32_t levels = visible_levels(dphy, edge->levels);
	bool slow = (levels ^ dphy->levels) & SLOW_BITS;

	if (dx_dphy_recovers_clock(dphy)) {
		tick_until(dphy, edge->t);
		advance_to(dphy, edge->t);
		dx_recovery_levels(dphy, levels);
	}
	advance_to(dphy, edge->t);
	if (slow)
		take_slow_changes(dphy, levels);
	if (levels & DX_PLANE(DSIRX_HS_ON))
		take_hs_changes(dphy, levels);
	dphy->levels = levels;
	if (slow)
		dphy->sampling = dphy->listening & driven_lanes(dphy, levels);
}

void
dsirx_dphy_push(struct dsirx_dphy *dphy, const struct dsirx_edge *edges, size_t count)
{
	if (count > 0 && dphy->started && dphy->new_lanes != 0) {
		advance_to(dphy, edges->t);
		begin_lanes(dphy, dphy->new_lanes, edges);
	}
	for (size_t i = 0; i < count; i++) {
		const struct dsirx_edge *edge = &edges[i];

		if (edge->levels & DX_GAP) {
			begin_gap(dphy, edge->t);
			continue;
		}
		if (!dphy->started)
			start(dphy, edge);
		take_edge(dphy, edge);
		if (dx_lane_takes_bits(&dphy->lanes[0])) {
			i += dx_lp_run(dphy, edge, count - i);
			dphy->sampling = dphy->listening & driven_lanes(dphy, dphy->levels);
		}
	}
}

void
dsirx_dphy_finish(struct dsirx_dphy *dphy, dsirx_time t)
{
	if (!dphy->started)
		return;
	dphy->now = DX_MAX(dphy->now, DX_MIN(t, DSIRX_TIME_LIMIT));
	dx_filter_settle_until(dphy, DX_NEVER - 1);
	dx_burst_end(dphy, dphy->now, true);
	for (unsigned lane = 0; lane < DSIRX_MAX_LANES; lane++)
		dx_data_lane_finish(dphy, lane, dphy->now);
	dx_bus_finish(dphy, dphy->now);
	dphy->started = false;
}

void
dx_dphy_set_glitch(struct dsirx_dphy *dphy, dsirx_time glitch)
{
	dphy->options.glitch = glitch;
	dphy->deadline = dphy->now;
}

void
dx_dphy_set_probing(struct dsirx_dphy *dphy, const struct dsirx_dphy_options *options,
		    const struct dx_probing *probing, unsigned new_lanes)
{
	dsirx_time glitch = dphy->options.glitch;

	if (new_lanes != 0) {
		dx_burst_end(dphy, dphy->now, true);
		dphy->recovery.running = false;
	}
	if (new_lanes & 1)
		dx_data_lane_finish(dphy, 0, dphy->now);
	set_options(dphy, options);
	dphy->options.glitch = glitch;
	dphy->probing = *probing;
	dphy->new_lanes |= new_lanes;
}
