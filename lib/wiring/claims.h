/* The roles that names and --map claim for bits of the capture, before any is chosen. */
#ifndef DX_WIRING_CLAIMS_H
#define DX_WIRING_CLAIMS_H

#include "wiring/role.h"
#include "wiring/wiring.h"

/* Aliases share a tap, so there can be more claims than taps. */
#define DX_MAX_CLAIMS 256

struct dx_claim {
	struct dx_role role; /* With a definite lane. */
	struct dx_tap source;
	uint64_t pin;	     /* Its bit in dx_sample. */
	size_t scope_length; /* Of the start of the channel's name that says where the link is. */
	bool is_mapped;
	int rank;
};

struct dx_claims {
	const struct dx_reader *reader;
	enum dx_channel_kind kind;
	struct dx_claim claims[DX_MAX_CLAIMS];
	size_t claim_count;
	struct dx_tap taps[DX_MAX_TAPS];
	size_t tap_count;
};

/* The tap's bit in a sample; 0 if the taps are all taken. */
uint64_t
dx_claims_tap(struct dx_claims *claims, struct dx_tap source);

/* describe.c. The channel of a bit of dx_sample, as --map names it. */
void
dx_wiring_describe_tap(struct dx_text *text, const struct dx_claims *claims, uint64_t pin);

/* by_name.c */
bool
dx_wiring_by_name(struct dx_wiring *wiring, const struct dx_claims *claims,
		  const struct dx_probe *probe);

/* by_traffic.c */
bool
dx_wiring_by_traffic(struct dx_wiring *wiring, const struct dx_claims *claims,
		     const struct dx_probe *probe);

/* How many scopes lie around a channel. */
static inline size_t
dx_channel_depth(const struct dx_channel *channel)
{
	size_t depth = 0;

	for (size_t i = 0; i < channel->leaf; i++)
		depth += channel->name[i] == '.';
	return depth;
}

#endif
