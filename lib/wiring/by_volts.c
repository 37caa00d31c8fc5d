#include "wiring/by_volts.h"

#include "wiring/claims.h"

#define NONE DX_NO_PARTNER
#define NO_WIRES ((struct dx_lane_wires){ NONE, NONE })

/* Bits that are sampled this finely and come this regularly are as the host sent them. */
#define CLEAR_SAMPLES 2.3
#define CLEAR_JITTER 0.11
#define CLEAR_EDGE 0.68	  /* In bits. */
#define CLEAR_NOISE 0.11F /* Of the swing of a pair. */

/* Two fits of one bit length agree better than this. */
#define RATE_SLACK 0.03

struct search {
	const struct dx_levels *levels;
	const struct dx_gauges *gauges;
	const struct dx_probe *probe;
	struct dx_bit_fit fits[DX_MAX_ANALOG];
};

/* The channel at which the slicer puts the lane's HS bits. */
static size_t
lead_of(struct dx_lane_wires wires)
{
	return DX_MIN(wires.p, wires.n);
}

static bool
is_pair(struct dx_lane_wires wires)
{
	return wires.p != NONE && wires.n != NONE;
}

static struct dx_lane_wires
swapped(struct dx_lane_wires wires)
{
	return (struct dx_lane_wires){ wires.n, wires.p };
}

static uint64_t
tap_of(size_t channel)
{
	return channel < DX_MAX_ANALOG ? DX_TAP_LP(channel) : 0;
}

uint64_t
dx_hookup_channels(const struct dx_hookup *hookup)
{
	uint64_t channels = 0;

	for (unsigned lane = 0; lane < DX_ALL_LANES; lane++)
		channels |= tap_of(hookup->lanes[lane].p) | tap_of(hookup->lanes[lane].n);
	return channels;
}

static void
pair_up(struct dx_levels *levels, struct dx_lane_wires wires)
{
	struct dx_wire_levels *p = &levels->wires[wires.p], *n = &levels->wires[wires.n];

	p->partner = wires.n;
	n->partner = wires.p;
	p->has_hs = n->has_hs = p->has_hs && n->has_hs;
}

uint64_t
dx_hookup_begin(struct dx_hookup *hookup, const struct dx_claims *claims, struct dx_levels *levels)
{
	*hookup = (struct dx_hookup){ .wiring.origin = DX_FROM_TRAFFIC };
	for (unsigned lane = 0; lane < DX_ALL_LANES; lane++)
		hookup->lanes[lane] = NO_WIRES;
	for (size_t i = 0; i < claims->claim_count; i++) {
		const struct dx_claim *claim = &claims->claims[i];
		struct dx_lane_wires *wires = &hookup->lanes[claim->role.lane];
		size_t *wire = claim->role.wire == DX_WIRE_N ? &wires->n : &wires->p;

		if (*wire != NONE || claim->role.is_enable ||
		    claim->pin & dx_hookup_channels(hookup) ||
		    (claim->role.wire == DX_WIRE_UNSAID && !claim->is_mapped))
			continue;
		*wire = dx_lowest_one(claim->pin);
		if (is_pair(*wires))
			pair_up(levels, *wires);
		if (hookup->wiring.origin != DX_FROM_MAP)
			hookup->wiring.origin = claim->is_mapped ? DX_FROM_MAP : DX_FROM_NAMES;
	}
	if (hookup->wiring.origin == DX_FROM_MAP && lead_of(hookup->lanes[0]) != NONE)
		return 0;
	return (DX_TAP_LP(claims->tap_count) - 1) & ~dx_hookup_channels(hookup);
}

static bool
shows_lp(const struct dx_wire_levels *wire)
{
	return wire->source == DX_LP_MEASURED || wire->source == DX_LP_BORROWED;
}

static void
wire_lane(struct dx_wiring *wiring, unsigned lane, struct dx_lane_wires wires,
	  const struct dx_levels *levels, bool with_hs)
{
	uint64_t *pins = wiring->pins[lane];
	size_t lead = lead_of(wires);

	if (lead == NONE)
		return;
	wiring->probed[lane][0] = tap_of(wires.p);
	wiring->probed[lane][1] = tap_of(wires.n);
	if (is_pair(wires) && shows_lp(&levels->wires[wires.p]) &&
	    shows_lp(&levels->wires[wires.n])) {
		pins[DX_PIN_LP_P] = tap_of(wires.p);
		pins[DX_PIN_LP_N] = tap_of(wires.n);
	}
	if (with_hs && levels->wires[lead].has_hs) {
		pins[DX_PIN_HS_P] = DX_TAP_HS(lead);
		pins[DX_PIN_HS_OE] = DX_TAP_DRIVE(lead);
		wiring->active_low |= lead == wires.n ? DX_TAP_HS(lead) : 0;
	}
}

enum clocking { LP_ONLY, PROBED_CLOCK, RECOVERED_CLOCK };

static void
try_hookup(const struct search *search, struct dx_hookup *hookup, enum clocking clocking)
{
	struct dx_wiring *wiring = &hookup->wiring;

	*wiring = (struct dx_wiring){ .origin = wiring->origin, .gap = DX_TAP_GAP };
	for (unsigned lane = 0; lane < DX_ALL_LANES; lane++)
		wire_lane(wiring, lane, hookup->lanes[lane], search->levels,
			  clocking == PROBED_CLOCK ||
				  (clocking == RECOVERED_CLOCK && lane != DSIRX_CLOCK_LANE));
	if (clocking == RECOVERED_CLOCK)
		wiring->probing.recovery = search->fits[lead_of(hookup->lanes[0])].timing;
	hookup->trial = dx_wiring_try(wiring, search->probe);
}

static long
score_of(const struct dx_hookup *hookup)
{
	return dx_trial_score(&hookup->trial) - 4 * (long)DX_MIN(hookup->trial.hs_faults, 64);
}

static void
keep_better(struct dx_hookup *best, const struct dx_hookup *other)
{
	if (score_of(other) > score_of(best))
		*best = *other;
}

static bool
is_lp_pair(const struct search *search, const struct dx_trial *trial, size_t p, size_t n)
{
	const struct dx_wire_levels *wires = search->levels->wires;

	/* Wires that mirror each other at the HS levels need little more proof. */
	if (wires[p].partner == n)
		return !search->fits[DX_MIN(p, n)].is_clock &&
		       (dx_trial_shows_a_lane(trial) ||
			(trial->prompt > 0 && trial->first_burst != DSIRX_NO_TIME));
	/* Blurred bits can mirror by chance, and LP packets overrule them. */
	return dx_trial_shows_a_lane(trial) &&
	       (trial->lp_proofs > 0 || (wires[p].partner == NONE && wires[n].partner == NONE));
}

/* A gated clock lane makes the same requests as a data lane, but stays in HS for longer. */
static bool
is_better_lane(const struct search *search, const struct dx_hookup *one,
	       const struct dx_hookup *other)
{
	const struct dx_wire_levels *wires = search->levels->wires;

	if (score_of(one) != score_of(other))
		return score_of(one) > score_of(other);
	return wires[one->lanes[0].p].low_time / 2 + wires[one->lanes[0].n].low_time / 2 <
	       wires[other->lanes[0].p].low_time / 2 + wires[other->lanes[0].n].low_time / 2;
}

static bool
find_lp_pair(const struct search *search, struct dx_hookup *hookup, uint64_t spare)
{
	const struct dx_wire_levels *wires = search->levels->wires;
	struct dx_hookup base = *hookup;
	bool found = false;

	for (size_t way = 0; way < DX_MAX_ANALOG * DX_MAX_ANALOG; way++) {
		size_t p = way / DX_MAX_ANALOG, n = way % DX_MAX_ANALOG;
		struct dx_hookup other = base;

		if (!(spare >> p & spare >> n & 1) || p == n || wires[p].source != DX_LP_MEASURED ||
		    wires[n].source != DX_LP_MEASURED)
			continue;
		other.lanes[0] = (struct dx_lane_wires){ p, n };
		try_hookup(search, &other, LP_ONLY);
		if (!is_lp_pair(search, &other.trial, p, n))
			continue;
		if (!found || is_better_lane(search, &other, hookup))
			*hookup = other;
		found = true;
	}
	return found;
}

/* The pairs and lone wires with HS on them that are still without a role. */
static size_t
list_spares(const struct search *search, uint64_t spare, bool clocks, struct dx_lane_wires *list)
{
	size_t count = 0;

	for (size_t n = 0; n < DX_MAX_ANALOG; n++) {
		const struct dx_wire_levels *wire = &search->levels->wires[n];

		if (spare >> n & 1 && wire->has_hs && wire->partner > n &&
		    (wire->partner == NONE || spare >> wire->partner & 1) &&
		    search->fits[n].is_clock == clocks)
			list[count++] = (struct dx_lane_wires){ n, wire->partner };
	}
	return count;
}

static bool
is_blurred(const struct search *search, struct dx_lane_wires wires)
{
	size_t lead = lead_of(wires);
	const struct dx_wire_levels *wire = &search->levels->wires[lead];
	const struct dx_bit_fit *fit = &search->fits[lead];
	double edge_fs = 1000 * (double)dx_gauges_time(search->gauges, lead, DX_HS_EDGE);

	return fit->jitter > CLEAR_JITTER || edge_fs > CLEAR_EDGE * (double)fit->timing.ui_fs ||
	       wire->noise * (is_pair(wires) ? 1 : 1.41F) > CLEAR_NOISE * wire->hs_swing;
}

/* With the clock both ways round if it was found by its looks, and without it. */
static void
try_clocks(const struct search *search, struct dx_hookup *hookup, bool is_clock_named)
{
	struct dx_lane_wires clock = hookup->lanes[DSIRX_CLOCK_LANE];
	struct dx_hookup other = *hookup;
	bool has_clock = lead_of(clock) != NONE;

	if (has_clock)
		try_hookup(search, hookup, PROBED_CLOCK);
	if (has_clock && !is_clock_named) {
		other.lanes[DSIRX_CLOCK_LANE] = swapped(clock);
		try_hookup(search, &other, PROBED_CLOCK);
		keep_better(hookup, &other);
		other = *hookup;
	}
	if (has_clock && hookup->trial.hs_faults == 0 && hookup->trial.hs_proofs > 0)
		return;
	try_hookup(search, &other, RECOVERED_CLOCK);
	other.is_clock_astray =
		has_clock && search->fits[lead_of(clock)].is_clock && !is_blurred(search, clock);
	if (!has_clock || other.trial.hs_proofs > hookup->trial.hs_proofs ||
	    other.trial.synced > hookup->trial.synced)
		*hookup = other;
}

/* Turn a lane so that it sends sync bytes. Returns false if it does so neither way. */
static bool
orient(const struct search *search, const struct dx_hookup *base, struct dx_lane_wires *wires)
{
	struct dx_hookup ways[2] = { *base, *base };

	for (unsigned way = 0; way < 2; way++) {
		for (unsigned lane = 1; lane < DSIRX_MAX_LANES; lane++)
			ways[way].lanes[lane] = NO_WIRES;
		ways[way].lanes[0] = way == 0 ? *wires : swapped(*wires);
		try_clocks(search, &ways[way], true);
		/* Inverted data can pass for a damaged sync byte, but hardly for a sound one. */
		if (ways[way].trial.synced > 0)
			ways[way].trial.synced = ways[way].trial.sound_syncs;
	}
	if (ways[1].trial.synced > ways[0].trial.synced)
		*wires = swapped(*wires);
	return ways[0].trial.synced + ways[1].trial.synced > 0;
}

/* Every order of the data lanes from `first` on, in the digits of a number. */
static void
order_lanes(const struct search *search, struct dx_hookup *hookup, unsigned first, unsigned count,
	    bool is_clock_named)
{
	struct dx_hookup base = *hookup;
	unsigned ways = 1;

	for (unsigned left = count - first; left > 1; left--)
		ways *= left;
	for (unsigned way = 0; way < ways; way++) {
		struct dx_hookup other = base;

		for (unsigned lane = first, rest = way; lane < count;
		     rest /= count - lane, lane++) {
			struct dx_lane_wires *chosen = &other.lanes[lane + rest % (count - lane)];
			struct dx_lane_wires wires = *chosen;

			*chosen = other.lanes[lane];
			other.lanes[lane] = wires;
		}
		try_clocks(search, &other, is_clock_named);
		if (way == 0)
			*hookup = other;
		keep_better(hookup, &other);
	}
}

/* If no data shows its rate clearly, blurred bursts or the levels of a link will do. */
static bool
has_rate_of_data(const struct search *search, size_t clock)
{
	bool is_known = false, is_plausible = shows_lp(&search->levels->wires[clock]);

	for (size_t n = 0; n < DX_MAX_ANALOG; n++) {
		const struct dx_bit_fit *data = &search->fits[n];
		double ui = (double)data->timing.ui_fs;
		double error = (double)search->fits[clock].timing.ui_fs - ui;

		is_plausible |= !data->is_clock && search->levels->wires[n].has_hs &&
				search->levels->wires[n].partner > n;
		if (data->is_clock || data->jitter > CLEAR_JITTER || ui <= 0)
			continue;
		if (DX_MAX(error, -error) < RATE_SLACK * ui)
			return true;
		is_known = true;
	}
	return !is_known && is_plausible;
}

/* Any square wave looks like a clock. The link's has the data's rate, or at least a second wire. */
static struct dx_lane_wires
choose_clock(const struct search *search, uint64_t spare)
{
	struct dx_lane_wires clocks[DX_MAX_ANALOG], best = NO_WIRES;
	size_t count = list_spares(search, spare, true, clocks);
	int best_rank = 0;

	for (size_t i = 0; i < count; i++) {
		bool has_rate = has_rate_of_data(search, clocks[i].p);
		int rank = 4 * has_rate + 2 * is_pair(clocks[i]) +
			   (has_rate && shows_lp(&search->levels->wires[clocks[i].p]));

		if (rank > best_rank) {
			best = clocks[i];
			best_rank = rank;
		}
	}
	return best;
}

static void
find_hs_lanes(const struct search *search, struct dx_hookup *hookup, uint64_t spare, bool is_named)
{
	struct dx_lane_wires spares[DX_MAX_ANALOG];
	bool is_clock_named = lead_of(hookup->lanes[DSIRX_CLOCK_LANE]) != NONE;
	unsigned count = 0, fixed;
	size_t spare_count;

	if (!is_clock_named)
		hookup->lanes[DSIRX_CLOCK_LANE] = choose_clock(search, spare);
	while (count < DSIRX_MAX_LANES && lead_of(hookup->lanes[count]) != NONE)
		count++;
	fixed = is_named || hookup->trial.lp_proofs > 0 ? count : 0;
	spare_count = list_spares(search, spare, false, spares);
	for (size_t i = 0; i < spare_count; i++) {
		if (count < DSIRX_MAX_LANES && lead_of(hookup->lanes[count]) == NONE &&
		    orient(search, hookup, &spares[i]))
			hookup->lanes[count++] = spares[i];
	}
	if (count > 0)
		order_lanes(search, hookup, fixed, count, is_clock_named);
}

/* Errors in unclear bits may be the probe's, so such bits count only if they have none. */
static enum dx_hs_view
view_of(const struct search *search, const struct dx_hookup *hookup)
{
	const struct dx_trial *trial = &hookup->trial;
	double ui = (double)hookup->ui_fs / 1000, period = (double)search->probe->resolution;
	bool is_sound =
		trial->hs_faults == 0 && trial->synced > 0 && trial->synced >= trial->bursts;

	if (is_sound && trial->hs_proofs >= trial->synced)
		return DX_HS_READ;
	if (ui > 0 && ui < CLEAR_SAMPLES * period)
		return DX_HS_TOO_FEW;
	for (unsigned lane = 0; lane < DX_ALL_LANES; lane++) {
		if ((lane == 0 || hookup->wiring.pins[lane][DX_PIN_HS_P] != 0) &&
		    is_blurred(search, hookup->lanes[lane]))
			return DX_HS_BLURRED;
	}
	return DX_HS_READ;
}

bool
dx_hookup_find(struct dx_hookup *hookup, uint64_t spare, const struct dx_gauges *gauges,
	       const struct dx_probe *probe)
{
	const struct dx_levels *levels = gauges->levels;
	struct search search = { .levels = levels, .gauges = gauges, .probe = probe };
	bool is_named = lead_of(hookup->lanes[0]) != NONE;
	struct dx_hookup lp;

	for (size_t n = 0; n < DX_MAX_ANALOG; n++) {
		search.fits[n].jitter = 1;
		if (levels->wires[n].has_hs && levels->wires[n].partner > n)
			search.fits[n] = dx_fit_bits(probe->samples, probe->count, n);
	}
	if (is_named)
		try_hookup(&search, hookup, LP_ONLY);
	else
		find_lp_pair(&search, hookup, spare);
	lp = *hookup;
	find_hs_lanes(&search, hookup, spare & ~dx_hookup_channels(hookup), is_named);
	if (lead_of(hookup->lanes[0]) == NONE)
		return false;
	hookup->ui_fs = search.fits[lead_of(hookup->lanes[0])].timing.ui_fs;
	if (hookup->trial.first_burst == DSIRX_NO_TIME)
		return is_pair(hookup->lanes[0]);
	hookup->view = view_of(&search, hookup);
	if (hookup->view == DX_HS_READ)
		return true;
	lp.view = hookup->view;
	*hookup = lp;
	return is_pair(hookup->lanes[0]);
}
