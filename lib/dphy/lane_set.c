/*
 * Designs have more lane pins than they use, and a spare lane may go through the motions of a
 * burst. So a lane without a sync byte is a fault only if there is reason to expect one from it.
 */
#include "dphy/decoder.h"

bool
dx_burst_is_hidden(const struct dsirx_dphy *dphy)
{
	return (dphy->options.no_hs & DX_CLOCK_LANE_MASK && !dx_dphy_recovers_clock(dphy)) ||
	       (dphy->burst.entered & ~dphy->options.no_hs) == 0;
}

static unsigned
lanes_with(const struct dsirx_dphy *dphy, enum dx_sync_result result)
{
	unsigned lanes = 0;

	for (unsigned lane = 0; lane < DSIRX_MAX_LANES; lane++) {
		if (dphy->burst.entered >> lane & 1 && dphy->samplers[lane].sync.result == result)
			lanes |= 1U << lane;
	}
	return lanes;
}

static unsigned
lanes_below_highest(unsigned lanes)
{
	return lanes >> 1 | lanes >> 2 | lanes >> 3;
}

/* Those whose attempt at a sync byte lies within `bits` of a good lane's. */
static unsigned
lanes_in_step(const struct dsirx_dphy *dphy, unsigned lanes, unsigned good, uint64_t bits)
{
	uint64_t edge = dphy->samplers[dx_lowest_one(good)].sync_edge;

	for (unsigned lane = 0; lane < DSIRX_MAX_LANES; lane++) {
		if (dphy->samplers[lane].sync_edge + bits - edge > 2 * bits)
			lanes &= ~(1U << lane);
	}
	return lanes;
}

static unsigned
failed_lanes(const struct dsirx_dphy *dphy)
{
	const struct dx_burst *burst = &dphy->burst;
	unsigned exact = lanes_with(dphy, DX_SYNC_EXACT);
	unsigned one_off = lanes_with(dphy, DX_SYNC_ONE_OFF);
	unsigned broken = lanes_with(dphy, DX_SYNC_BROKEN);
	unsigned expected = dphy->link_lanes | 1 | lanes_below_highest(exact);
	unsigned unsynced = burst->entered & ~exact & ~one_off;

	if (exact == 0) {
		expected |= one_off | broken;
		expected |= one_off == 0 && (expected & burst->entered) == 0 ? burst->entered : 0;
	} else {
		/* Two wrong bits can pass for one, a place or two off the other lanes. */
		unsynced |= one_off & ~lanes_in_step(dphy, one_off, exact, 0);
		expected |= lanes_in_step(dphy, broken | one_off, exact, 4);
		/* A lane that follows lane 0 may simply be undriven in this burst. */
		unsynced &= ~(dphy->followers & lanes_with(dphy, DX_SYNC_HUNTING));
	}
	return (unsynced & expected) | burst->swapped | lanes_with(dphy, DX_SYNC_INVERTED);
}

static void
report_sync(struct dsirx_dphy *dphy, unsigned lane, bool failed)
{
	const struct dx_sampler *sampler = &dphy->samplers[lane];
	bool silent = sampler->sync.result == DX_SYNC_HUNTING;
	struct dsirx_event finding =
		dx_finding_of(failed ? DX_RULE(DX_DPHY_SOT_SYNC) : DX_RULE(DX_DPHY_SOT),
			      silent ? dphy->burst.start : sampler->sync_time, (int)lane);
	const char *name = dx_lane_name((int)lane);

	finding.mode = DSIRX_HS;
	if (dphy->burst.swapped >> lane & 1) {
		dx_dphy_report_polarity(dphy, lane, dphy->lanes[lane].request_time,
					"begins its burst with LP-10 in place of LP-01");
	} else if (sampler->sync.result == DX_SYNC_INVERTED) {
		dx_dphy_report_polarity(dphy, lane, dphy->burst.start,
					"sends HS-1 and 47 in place of HS-0 and the sync byte B8");
	} else if (silent || sampler->sync.result == DX_SYNC_CALIBRATION) {
		dx_report(&dphy->sink, finding, "%s sends no sync byte, so the burst is lost",
			  name);
	} else if (failed) {
		dx_report(&dphy->sink, finding,
			  "%s begins with a pattern that is not the sync byte B8, so the burst is "
			  "lost",
			  name);
	} else {
		dx_report(&dphy->sink, finding, "%s sends sync byte %02X in place of B8", name,
			  sampler->sync.byte);
	}
}

static void
report_lane_gap(struct dsirx_dphy *dphy, unsigned missing)
{
	struct dsirx_event finding = dx_finding_of(DX_RULE(DX_DPHY_LANE_GAP), dphy->burst.start,
						   (int)dx_lowest_one(missing));

	finding.mode = DSIRX_HS;
	finding.finding.cause = &dx_causes[DX_CAUSE_LANE_ORDER];
	dx_report(&dphy->sink, finding, "%s is left out of a burst that a higher lane sends",
		  dx_lane_name(finding.lane));
}

static enum dsirx_content
choose_lanes(struct dsirx_dphy *dphy)
{
	struct dx_burst *burst = &dphy->burst;
	unsigned failed = failed_lanes(dphy);
	unsigned exact = lanes_with(dphy, DX_SYNC_EXACT);
	unsigned one_off = lanes_with(dphy, DX_SYNC_ONE_OFF) & ~failed;
	unsigned missing;

	if (exact != 0)
		one_off = lanes_in_step(dphy, one_off, exact, 0);
	dphy->link_lanes |= exact;
	for (unsigned lane = 0; lane < DSIRX_MAX_LANES; lane++) {
		if ((failed | one_off) >> lane & 1)
			report_sync(dphy, lane, failed >> lane & 1);
	}
	if (failed != 0 || (exact | one_off) == 0)
		return DSIRX_CONTENT_LOST;

	burst->carrying = exact | one_off;
	missing = lanes_below_highest(burst->carrying) & ~burst->carrying & ~dphy->options.no_hs;
	if (missing != 0)
		report_lane_gap(dphy, missing);
	return DSIRX_CONTENT_BYTES;
}

static bool
any_toggled(const struct dsirx_dphy *dphy)
{
	for (unsigned lane = 0; lane < DSIRX_MAX_LANES; lane++) {
		if (dphy->burst.entered >> lane & 1 && dphy->samplers[lane].toggled)
			return true;
	}
	return false;
}

static void
report_no_clock(struct dsirx_dphy *dphy, const char *message)
{
	struct dsirx_event finding =
		dx_finding_of(DX_RULE(DX_DPHY_NO_CLOCK), dphy->burst.start, DSIRX_CLOCK_LANE);

	finding.mode = DSIRX_HS;
	dx_report(&dphy->sink, finding, "%s", message);
}

static enum dsirx_content
find_content(struct dsirx_dphy *dphy, bool cut)
{
	struct dx_burst *burst = &dphy->burst;
	enum dx_lane_state clock = dphy->lanes[DSIRX_CLOCK_LANE].state;

	burst->clock_stopped &= clock != DX_LANE_HS && clock != DX_LANE_UNKNOWN;
	if (burst->clock_stopped && !(dphy->options.no_lp & DX_CLOCK_LANE_MASK))
		report_no_clock(dphy, "the clock lane is not in HS mode during a burst");
	if (dx_burst_is_hidden(dphy))
		return DSIRX_CONTENT_HIDDEN;
	if (burst->synced == 0 && lanes_with(dphy, DX_SYNC_CALIBRATION) != 0)
		return DSIRX_CONTENT_CALIBRATION;
	if (cut && burst->synced != (burst->entered & (dphy->link_lanes | burst->synced | 1)))
		return DSIRX_CONTENT_HIDDEN;
	if (dphy->clock.edges == burst->first_edge && any_toggled(dphy)) {
		if (!burst->clock_stopped || dphy->options.no_lp & DX_CLOCK_LANE_MASK)
			report_no_clock(dphy, "the data lanes toggle, but the HS clock does not");
		return DSIRX_CONTENT_LOST;
	}
	return choose_lanes(dphy);
}

void
dx_burst_resolve(struct dsirx_dphy *dphy, bool cut)
{
	struct dx_burst *burst = &dphy->burst;

	if (burst->resolved)
		return;
	burst->resolved = true;
	burst->unheard = dphy->lanes[0].state == DX_LANE_LP_DATA && dphy->lanes[0].escape.announced;
	if (burst->unheard) {
		report_lane_gap(dphy, 1);
		return;
	}
	dx_bus_sender_is(dphy, DSIRX_HOST, burst->start);
	dx_emit(&dphy->sink, &(struct dsirx_event){ .type = DSIRX_EVENT_START,
						    .mode = DSIRX_HS,
						    .lane = DSIRX_NO_LANE,
						    .t = burst->start });
	burst->content = find_content(dphy, cut);
	for (unsigned lane = 0; lane < DSIRX_MAX_LANES; lane++) {
		if (burst->carrying >> lane & 1) {
			dphy->lanes[lane].proven = true;
			dx_control_check_entry(dphy, lane);
		}
	}
}
