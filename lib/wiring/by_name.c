/*
 * Names that state a role are believed. But a dump may have several names for one role: the pin,
 * its copy inside the design, a byte clock called hs_clk. So each name for lane 0 gathers the names
 * that are most like it, and the traffic decides between the results.
 */
#include <limits.h>
#include <string.h>

#include "wiring/claims.h"
#include "wiring/trial.h"

#define UNFIT INT_MIN
#define MOST_ANCHORS 12
#define MOST_RIVALS 5

/* A logic analyzer that is slower than this cannot follow HS bits. */
#define HS_RESOLUTION (2 * DSIRX_NS)

struct assembly {
	const struct dx_claims *claims;
	const struct dx_claim *anchor;
	/* HS pins to use in place of the most alike, for lane 0 and the clock; may be NULL. */
	const struct dx_claim *data, *clock;
	struct dx_wiring wiring;
	uint64_t taken;
};

static bool
in_same_scope(const struct dx_claims *claims, const struct dx_claim *a, const struct dx_claim *b)
{
	const struct dx_channel *channels = claims->reader->channels;

	return a->scope_length == b->scope_length &&
	       memcmp(channels[a->source.channel].name, channels[b->source.channel].name,
		      a->scope_length) == 0;
}

static bool
is_bare(const struct dx_claim *claim)
{
	return claim->role.kind == DX_KIND_UNSAID && claim->role.wire == DX_WIRE_UNSAID &&
	       !claim->role.is_enable;
}

static int
likeness(const struct dx_claims *claims, const struct dx_claim *model, const struct dx_claim *claim)
{
	int apart = (int)dx_count_ones(model->role.other_words ^ claim->role.other_words);
	bool near = in_same_scope(claims, model, claim);
	int likeness = 10 * (claim->role.wire != DX_WIRE_UNSAID) +
		       4 * (claim->role.kind != DX_KIND_UNSAID);

	if (claim->is_mapped)
		return 1000 + likeness;
	if (model->is_mapped)
		return is_bare(claim) ? UNFIT : likeness + 40 * near + claim->rank;
	if (apart > (near ? 4 : 1) || is_bare(claim))
		return UNFIT;
	return likeness + 40 * near - 5 * apart;
}

static bool
can_lead(const struct assembly *assembly, const struct dx_claim *claim, int lane, enum dx_kind kind)
{
	const struct dx_role *role = &claim->role;
	const struct dx_role *anchor = &assembly->anchor->role;

	if (role->lane != lane || role->is_enable || role->wire == DX_WIRE_N)
		return false;
	if (kind == DX_KIND_HS)
		return role->kind != DX_KIND_LP;
	/* One LP pin for a lane is a convention of the whole link, and lp_clk is often no pin. */
	if (!claim->is_mapped && role->wire != anchor->wire)
		return false;
	return role->kind == DX_KIND_LP ||
	       (role->kind == DX_KIND_UNSAID && anchor->kind == DX_KIND_UNSAID && !is_bare(claim));
}

static const struct dx_claim *
find_lead(const struct assembly *assembly, int lane, enum dx_kind kind)
{
	const struct dx_claims *claims = assembly->claims;
	const struct dx_claim *best = NULL;
	int most = UNFIT;

	for (const struct dx_claim *claim = claims->claims;
	     claim < claims->claims + claims->claim_count; claim++) {
		int like = likeness(claims, assembly->anchor, claim);
		bool is_lp_pin = claim->pin == assembly->wiring.pins[lane][DX_PIN_LP_P];

		/* Pins that carry LP carry HS too, but only if there are no others for it. */
		if (is_lp_pin && like != UNFIT)
			like = UNFIT + 1;
		if (can_lead(assembly, claim, lane, kind) && like > most &&
		    (is_lp_pin || !(claim->pin & assembly->taken))) {
			best = claim;
			most = like;
		}
	}
	return best;
}

/* The N wire or the enable that belongs to a lead pin. */
static const struct dx_claim *
find_partner(const struct assembly *assembly, const struct dx_claim *lead, enum dx_kind kind,
	     bool enable)
{
	const struct dx_claims *claims = assembly->claims;
	const struct dx_claim *best = NULL;
	int most = UNFIT;

	for (const struct dx_claim *claim = claims->claims;
	     claim < claims->claims + claims->claim_count; claim++) {
		const struct dx_role *role = &claim->role;
		int like = likeness(claims, lead, claim);
		bool same_kind = role->kind == lead->role.kind ||
				 ((claim->is_mapped || lead->is_mapped) && role->kind == kind);
		bool fits = enable ? role->kind == kind ||
					     (role->kind == DX_KIND_UNSAID && kind == DX_KIND_LP)
				   : role->wire == DX_WIRE_N && lead->role.wire == DX_WIRE_P &&
					     same_kind;

		if (enable && role->wire == DX_WIRE_N && like != UNFIT)
			like -= 20; /* Of a pair of enables, P's; alone, it is active low. */
		if (fits && role->lane == lead->role.lane && role->is_enable == enable &&
		    claim->pin != lead->pin && like > most) {
			best = claim;
			most = like;
		}
	}
	return best;
}

static void
wire_pair(struct assembly *assembly, const struct dx_claim *lead, enum dx_kind kind)
{
	const struct dx_claim *n = find_partner(assembly, lead, kind, false);
	const struct dx_claim *enable = find_partner(assembly, lead, kind, true);
	uint64_t *pins = assembly->wiring.pins[lead->role.lane] +
			 (kind == DX_KIND_HS ? DX_PIN_HS_P : DX_PIN_LP_P);

	/* Dp alone cannot be told from a lane with one LP pin, and would read as nonsense. */
	if (kind == DX_KIND_LP && !n && lead->role.wire == DX_WIRE_P)
		return;
	pins[DX_PIN_LP_P] = lead->pin;
	pins[DX_PIN_LP_N] = n ? n->pin : kind == DX_KIND_LP ? lead->pin : 0;
	pins[DX_PIN_LP_OE] = enable ? enable->pin : 0;
	if (enable && enable->role.wire == DX_WIRE_N)
		assembly->wiring.active_low |= enable->pin;
	if (lead->is_mapped || (n && n->is_mapped) || (enable && enable->is_mapped))
		assembly->wiring.origin = DX_FROM_MAP;
	assembly->taken |= pins[DX_PIN_LP_P] | pins[DX_PIN_LP_N];
}

static bool
shares_pins(const struct dx_wiring *wiring, unsigned lane)
{
	return wiring->pins[lane][DX_PIN_LP_P] != 0 &&
	       wiring->pins[lane][DX_PIN_LP_P] == wiring->pins[lane][DX_PIN_HS_P];
}

static void
wire_lane(struct assembly *assembly, int lane)
{
	const struct dx_claim *anchor = assembly->anchor;
	const struct dx_claim *chosen = lane == 0		   ? assembly->data
					: lane == DSIRX_CLOCK_LANE ? assembly->clock
								   : NULL;
	const struct dx_claim *lp = lane == 0 ? anchor : find_lead(assembly, lane, DX_KIND_LP);
	uint64_t *pins = assembly->wiring.pins[lane];

	if (lp && lp->role.kind != DX_KIND_HS)
		wire_pair(assembly, lp, DX_KIND_LP);
	if (!chosen)
		chosen = lane == 0 && anchor->role.kind == DX_KIND_HS
				 ? anchor
				 : find_lead(assembly, lane, DX_KIND_HS);
	if (chosen)
		wire_pair(assembly, chosen, DX_KIND_HS);
	/* Where lane 0 has pins of both kinds, a lane with only one pair has the HS pair. */
	if (shares_pins(&assembly->wiring, (unsigned)lane) && !shares_pins(&assembly->wiring, 0))
		pins[DX_PIN_LP_P] = pins[DX_PIN_LP_N] = pins[DX_PIN_LP_OE] = 0;
}

static struct dx_wiring
assemble(struct assembly assembly)
{
	for (int lane = 0; lane < DX_ALL_LANES; lane++)
		wire_lane(&assembly, lane);
	return assembly.wiring;
}

struct choice {
	struct dx_wiring wiring;
	struct dx_trial trial;
	bool made;
};

static void
consider(struct choice *best, const struct assembly *assembly, const struct dx_probe *probe)
{
	struct dx_wiring wiring = assemble(*assembly);
	struct dx_trial trial;

	if (wiring.pins[0][DX_PIN_LP_P] == 0 && (assembly->anchor->role.kind != DX_KIND_HS ||
						 wiring.pins[DSIRX_CLOCK_LANE][DX_PIN_HS_P] == 0))
		return;
	trial = dx_wiring_try(&wiring, probe);
	if (!best->made || dx_trial_score(&trial) > dx_trial_score(&best->trial))
		*best = (struct choice){ wiring, trial, true };
}

static size_t
list_rivals(const struct assembly *assembly, int lane, const struct dx_claim *rivals[MOST_RIVALS])
{
	const struct dx_claims *claims = assembly->claims;
	size_t count = 0;

	for (size_t i = 0; i < claims->claim_count && count < MOST_RIVALS; i++) {
		const struct dx_claim *claim = &claims->claims[i];

		if (can_lead(assembly, claim, lane, DX_KIND_HS) &&
		    (count == 0 || claim->is_mapped || !rivals[0]->is_mapped))
			rivals[count++] = claim;
	}
	return count;
}

static void
consider_rivals(struct choice *best, struct assembly assembly, const struct dx_probe *probe)
{
	const struct dx_claim *data[MOST_RIVALS], *clocks[MOST_RIVALS];
	size_t data_count = list_rivals(&assembly, 0, data);
	size_t clock_count = list_rivals(&assembly, DSIRX_CLOCK_LANE, clocks);

	for (size_t i = 0; i < data_count * clock_count; i++) {
		assembly.data = data[i % data_count];
		assembly.clock = clocks[i / data_count];
		consider(best, &assembly, probe);
	}
}

static bool
can_anchor(const struct dx_claim *claim, bool hs_only)
{
	return claim->role.lane == 0 && !claim->role.is_enable && claim->role.wire != DX_WIRE_N &&
	       !is_bare(claim) && (claim->role.kind == DX_KIND_HS) == hs_only;
}

static void
consider_anchors(struct choice *best, const struct dx_claims *claims, const struct dx_probe *probe,
		 bool hs_only)
{
	struct assembly winner = { .claims = claims };
	size_t count = 0;

	for (size_t i = 0; i < claims->claim_count && count < MOST_ANCHORS; i++) {
		struct assembly assembly = { .claims = claims, .anchor = &claims->claims[i] };
		long before = best->made ? dx_trial_score(&best->trial) : LONG_MIN;

		if (!can_anchor(assembly.anchor, hs_only) ||
		    (winner.anchor && winner.anchor->is_mapped && !assembly.anchor->is_mapped))
			continue;
		count++;
		consider(best, &assembly, probe);
		if (best->made && dx_trial_score(&best->trial) > before)
			winner = assembly;
	}
	if (winner.anchor && best->trial.bursts > 0 &&
	    (best->trial.synced < best->trial.bursts || best->trial.hs_proofs < best->trial.synced))
		consider_rivals(best, winner, probe);
}

bool
dx_wiring_by_name(struct dx_wiring *wiring, const struct dx_claims *claims,
		  const struct dx_probe *probe)
{
	struct choice best = { 0 };
	bool has_clock;

	consider_anchors(&best, claims, probe, false);
	if (!best.made)
		consider_anchors(&best, claims, probe, true);
	if (!best.made)
		return false;
	*wiring = best.wiring;

	/* A name like "lp_data" is weak evidence: a lane's only LP pin needs an HS pin too. */
	if (wiring->origin != DX_FROM_MAP &&
	    wiring->pins[0][DX_PIN_LP_P] == wiring->pins[0][DX_PIN_LP_N] &&
	    wiring->pins[0][DX_PIN_HS_P] == 0)
		return false;
	has_clock = wiring->pins[DSIRX_CLOCK_LANE][DX_PIN_HS_P] != 0;
	if (shares_pins(wiring, 0) && best.trial.hs_proofs == 0 &&
	    (!has_clock || probe->resolution >= HS_RESOLUTION))
		dx_wiring_drop_hs(wiring);
	return true;
}
