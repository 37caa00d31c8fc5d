/*
 * A clock for a capture that has none: it ticks in the middle of each bit, and every edge of lane 0
 * pulls its phase. The bit length is given, and improves with each burst that is longer than those
 * before.
 */
#include "dphy/decoder.h"

/* After a run of this many bits, an edge says more about the phase than all before it. */
#define LONG_RUN 24

/* Longer than any run in the sync byte. */
#define SYNC_RUN 4

/* So that HS-0 and the trail, whose lengths need not be exact, are always clocked. */
#define SPARE_BITS 1024

static dsirx_time
tick_time(const struct dsirx_dphy *dphy)
{
	const struct dx_recovery *recovery = &dphy->recovery;
	int64_t ui_fs = dphy->probing.recovery.ui_fs;

	return recovery->boundary + dx_bits_time(2 * recovery->run + 1, ui_fs) / 2;
}

dsirx_time
dx_recovery_next_tick(const struct dsirx_dphy *dphy)
{
	if (!dphy->recovery.running ||
	    dphy->recovery.run > (uint64_t)dphy->probing.recovery.reach + SPARE_BITS)
		return DX_NEVER;
	return tick_time(dphy);
}

void
dx_recovery_tick(struct dsirx_dphy *dphy)
{
	struct dx_hs_clock *clock = &dphy->clock;

	dphy->recovery.run++;
	clock->mean_edge = ++clock->edges;
	clock->mean_since = clock->last_edge = dphy->now;
	clock->ui_fs = dphy->probing.recovery.ui_fs;
	if (dphy->sampling)
		dx_sampler_clock(dphy, dphy->now);
}

static void
lose_count(struct dsirx_dphy *dphy)
{
	const struct dx_recovery *recovery = &dphy->recovery;

	dx_report(
		&dphy->sink,
		dx_dphy_finding(dphy, DX_RULE(DX_CAPTURE_CLOCK), 0, recovery->boundary),
		"lane 0 keeps one level for %s, too long to count its bits without the clock; the "
		"rest of the burst is not read",
		dx_duration(dphy->now - recovery->boundary).chars);
	dx_burst_end(dphy, dphy->now, true);
	dphy->sampling = 0;
}

static void
improve_bit_length(struct dsirx_dphy *dphy)
{
	const struct dx_recovery *recovery = &dphy->recovery;
	struct dx_bit_timing *timing = &dphy->probing.recovery;
	/* Both ends may be off by three deviations, and a run may be off by a third of a bit. */
	uint64_t reach = recovery->bits * 1000 / (18 * (uint64_t)DX_MAX(timing->jitter, 1));
	dsirx_time span = dphy->now - recovery->first_edge;

	if (reach <= timing->reach || reach > DX_LONGEST_RUN || span > DSIRX_SECOND)
		return;
	timing->reach = (uint32_t)reach;
	timing->ui_fs = DX_MAX(span * 1000 / (int64_t)recovery->bits, 1000);
}

static void
take_data_edge(struct dsirx_dphy *dphy)
{
	struct dx_recovery *recovery = &dphy->recovery;
	const struct dx_bit_timing *timing = &dphy->probing.recovery;
	dsirx_time due = recovery->boundary + dx_bits_time(recovery->run, timing->ui_fs);
	dsirx_time late = dphy->now - due;
	bool is_long = recovery->run >= LONG_RUN;
	bool is_astray = is_long && DX_MAX(late, -late) > timing->ui_fs / 2500;

	if (!(dphy->burst.synced & 1)) {
		recovery->boundary = due + late / 2;
		recovery->first_edge = recovery->boundary;
		recovery->bits = 0;
	} else if (recovery->run > timing->reach || is_astray) {
		lose_count(dphy);
		recovery->boundary = dphy->now;
	} else {
		recovery->boundary = due + (is_long ? late * 2 / 3 : late / 4);
		recovery->bits += recovery->run;
		improve_bit_length(dphy);
	}
	recovery->run = 0;
}

void
dx_recovery_levels(struct dsirx_dphy *dphy, uint32_t levels)
{
	struct dx_recovery *recovery = &dphy->recovery;
	unsigned toggled = DX_LANES_OF(levels & dphy->levels, DSIRX_HS_ON) &
			   DX_LANES_OF(levels ^ dphy->levels, DSIRX_HS_ONE);

	/* The first lane to end its HS-0 sets the phase. */
	if (toggled != 0 && !(dphy->burst.synced & 1) && recovery->run > SYNC_RUN) {
		recovery->boundary = dphy->now;
		recovery->run = 0;
	}
	if (!(levels & DX_PLANE(DSIRX_HS_ON)))
		recovery->running = false;
	else if (!recovery->running)
		*recovery = (struct dx_recovery){ .running = true,
						  .boundary = dphy->now,
						  .first_edge = dphy->now };
	else if (toggled & 1)
		take_data_edge(dphy);
}
