/* For names that say nothing: the pair with LP traffic, then the channels that carry its bursts. */
#include <stdlib.h>

#include "wiring/activity.h"
#include "wiring/claims.h"
#include "wiring/trial.h"

#define MOST_CLOCKS 4
#define MOST_DATA 6

struct search {
	struct dx_probe probe;
	uint64_t active;
	struct dx_wiring best;
	struct dx_trial trial;
};

static uint64_t
lowest(uint64_t taps)
{
	return taps & (0 - taps);
}

static void
keep_if_better(struct search *search, const struct dx_wiring *wiring, const struct dx_trial *trial)
{
	if (search->best.pins[0][DX_PIN_LP_P] == 0 ||
	    dx_trial_score(trial) > dx_trial_score(&search->trial)) {
		search->best = *wiring;
		search->trial = *trial;
	}
}

static void
find_lp_pair(struct search *search)
{
	for (uint64_t ps = search->active; ps != 0; ps &= ps - 1) {
		for (uint64_t ns = search->active & ~lowest(ps); ns != 0; ns &= ns - 1) {
			struct dx_wiring wiring = { .origin = DX_FROM_TRAFFIC };
			struct dx_trial trial;

			wiring.pins[0][DX_PIN_LP_P] = lowest(ps);
			wiring.pins[0][DX_PIN_LP_N] = lowest(ns);
			trial = dx_wiring_try(&wiring, &search->probe);
			/* Among so many pairs, one burst may be chance. */
			if (dx_trial_shows_a_lane(&trial) &&
			    trial.lp_proofs + trial.shapely / 2 > 0)
				keep_if_better(search, &wiring, &trial);
		}
	}
}

static uint64_t
busiest(const struct search *search, uint64_t taps)
{
	const size_t *edges = search->probe.activity->edges;
	unsigned best = dx_lowest_one(taps);

	for (; taps != 0; taps &= taps - 1) {
		if (edges[dx_lowest_one(taps)] > edges[best])
			best = dx_lowest_one(taps);
	}
	return UINT64_C(1) << best;
}

static void
set_data(struct dx_wiring *wiring, unsigned lane, uint64_t tap)
{
	wiring->pins[lane][DX_PIN_HS_P] = tap;
	wiring->pins[lane][DX_PIN_HS_N] =
		tap == wiring->pins[lane][DX_PIN_LP_P] ? wiring->pins[lane][DX_PIN_LP_N] : 0;
}

/* Every way to put the channels that send a sync byte on the lanes, in the digits of a number. */
static void
find_lane_order(struct search *search, const struct dx_wiring *base, const uint64_t data[],
		unsigned count)
{
	unsigned ways = count;

	for (unsigned lanes = 1; lanes <= DX_MIN(count, DSIRX_MAX_LANES); lanes++, ways *= count) {
		for (unsigned way = 0; way < ways; way++) {
			struct dx_wiring wiring = *base;
			uint64_t used = 0;

			for (unsigned lane = 0, rest = way; lane < lanes; lane++, rest /= count) {
				set_data(&wiring, lane, data[rest % count]);
				used |= data[rest % count];
			}
			if (dx_count_ones(used) == lanes) {
				struct dx_trial trial = dx_wiring_try(&wiring, &search->probe);

				if (trial.hs_proofs > 0)
					keep_if_better(search, &wiring, &trial);
			}
		}
	}
}

static void
find_hs_pins(struct search *search)
{
	struct dx_wiring base = search->best;
	uint64_t clocks = search->active & ~base.pins[0][DX_PIN_LP_P] & ~base.pins[0][DX_PIN_LP_N];

	for (unsigned tried = 0; tried < MOST_CLOCKS && clocks != 0; tried++) {
		uint64_t clock = busiest(search, clocks);
		uint64_t data[MOST_DATA];
		unsigned count = 0;

		clocks &= ~clock;
		base.pins[DSIRX_CLOCK_LANE][DX_PIN_HS_P] = clock;
		for (uint64_t taps = search->active & ~clock; taps != 0 && count < MOST_DATA;
		     taps &= taps - 1) {
			struct dx_wiring wiring = base;
			struct dx_trial trial;

			set_data(&wiring, 0, lowest(taps));
			trial = dx_wiring_try(&wiring, &search->probe);
			if (trial.synced > trial.bursts / 2)
				data[count++] = lowest(taps);
		}
		find_lane_order(search, &base, data, count);
	}
}

bool
dx_wiring_by_traffic(struct dx_wiring *wiring, const struct dx_claims *claims,
		     const struct dx_probe *probe)
{
	struct dx_activity *activity =
		dx_activity_new(probe->samples, probe->count, claims->reader->error);
	struct search search = { .probe = *probe };

	if (!activity)
		return false;
	search.probe.activity = activity;
	for (size_t tap = 0; tap < claims->tap_count; tap++)
		search.active |= (uint64_t)(activity->edges[tap] >= 2) << tap;
	find_lp_pair(&search);
	if (search.trial.bursts > 0)
		find_hs_pins(&search);
	free(activity);
	*wiring = search.best;
	return wiring->pins[0][DX_PIN_LP_P] != 0;
}
