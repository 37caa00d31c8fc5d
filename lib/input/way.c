#include "input/way.h"

#include <stdlib.h>

#include "ppi/ppi.h"

/* Beside logic channels, analog ones that are slower than this show the link less well. */
#define FAST_ANALOG (2 * DSIRX_NS)

/* From the least likely to the likeliest. */
enum promise {
	NOTHING,
	SLOW_VOLTS,
	LEVELS,
	FAST_VOLTS,
	NAMED_HS_LEVELS, /* A two-lane TxRequestHS reads like the name of an HS pair. */
	PPI,
	NAMED_SLOW_VOLTS,
	NAMED_LEVELS,
	NAMED_FAST_VOLTS,
};

static enum promise
promise_of_levels(const struct dx_claims *claims)
{
	if (claims->tap_count == 0)
		return NOTHING;
	if (dx_claims_name_lane_0(claims, false))
		return NAMED_LEVELS;
	return dx_claims_name_lane_0(claims, true) ? NAMED_HS_LEVELS : LEVELS;
}

static enum promise
promise_of_volts(const struct dx_claims *claims)
{
	bool is_fast = claims->reader->period_fs > 0 && claims->reader->resolution < FAST_ANALOG;

	if (claims->tap_count == 0)
		return NOTHING;
	if (dx_claims_name_lane_0(claims, true))
		return is_fast ? NAMED_FAST_VOLTS : NAMED_SLOW_VOLTS;
	return is_fast ? FAST_VOLTS : SLOW_VOLTS;
}

static struct dx_way_choice
choose(struct dx_claims *levels, struct dx_claims *volts, unsigned attempt)
{
	enum promise promises[DX_WAYS] = {
		[DX_BY_LEVELS] = promise_of_levels(levels),
		[DX_BY_VOLTS] = promise_of_volts(volts),
		[DX_BY_PPI] = dx_ppi_is_named(levels->reader) ? PPI : NOTHING,
	};
	enum dx_way best = DX_BY_LEVELS;
	bool has_other = false;

	for (unsigned rank = 0; rank <= attempt; rank++) {
		for (enum dx_way way = 0; way < DX_WAYS; way++)
			best = promises[way] > promises[best] ? way : best;
		promises[best] = NOTHING;
	}
	/* A PPI bus is what its dump is about, and a fault in it must not be passed over. */
	for (enum dx_way way = 0; way < DX_WAYS && best != DX_BY_PPI; way++)
		has_other |= promises[way] != NOTHING;
	free(best == DX_BY_VOLTS ? levels : volts);
	return (struct dx_way_choice){ best, best == DX_BY_VOLTS ? volts : levels, has_other };
}

struct dx_way_choice
dx_way_choose(const struct dx_reader *reader, const char *map, unsigned attempt)
{
	struct dx_claims *first = dx_claims_gather(reader, map, DX_LOGIC);
	struct dx_claims *volts = first && !map ? dx_claims_gather(reader, NULL, DX_ANALOG) : NULL;

	if (volts)
		return choose(first, volts, attempt);
	return (struct dx_way_choice){
		.way = first && first->kind == DX_ANALOG ? DX_BY_VOLTS : DX_BY_LEVELS,
		.claims = first,
	};
}
