#include "wiring/claims.h"

#include <stdlib.h>
#include <string.h>

#include "wiring/map.h"

#define MAPPED_RANK 1000

/* When a whole design is dumped, the pins are the most explicit names nearest to the top. */
static int
rank_of(const struct dx_role *role, const struct dx_channel *channel)
{
	return 12 * (role->wire != DX_WIRE_UNSAID) + 8 * (role->kind != DX_KIND_UNSAID) +
	       4 * role->names_link - 2 * role->has_strange_word -
	       (int)DX_MIN(dx_channel_depth(channel), 8);
}

/* The claims stay sorted by rank, and the lowest gives way when they are full. */
static void
insert(struct dx_claims *claims, const struct dx_claim *claim)
{
	size_t at = claims->claim_count;

	while (at > 0 && claims->claims[at - 1].rank < claim->rank)
		at--;
	if (at == DX_MAX_CLAIMS)
		return;
	claims->claim_count += claims->claim_count < DX_MAX_CLAIMS;
	memmove(&claims->claims[at + 1], &claims->claims[at],
		(claims->claim_count - 1 - at) * sizeof(*claim));
	claims->claims[at] = *claim;
}

/* A lane's own module or generate block may be what names it: "lane[1].lp_p". */
static size_t
take_lane_from_scope(struct dx_role *role, const struct dx_channel *channel)
{
	size_t end = channel->leaf;

	for (int level = 0; level < 2 && end > 0 && role->lane == DSIRX_NO_LANE; level++) {
		size_t start = end - 1;
		struct dx_role scope;

		while (start > 0 && channel->name[start - 1] != '.')
			start--;
		scope = dx_role_parse(channel->name + start, end - 1 - start);
		if (!scope.is_absurd && scope.lane != DSIRX_NO_LANE &&
		    (scope.is_data || scope.lane == DSIRX_CLOCK_LANE)) {
			role->lane = scope.lane;
			return start;
		}
		end = start;
	}
	return channel->leaf;
}

static size_t
claim_bit(struct dx_claims *claims, struct dx_claim claim, int64_t lane, enum dx_wire wire)
{
	const struct dx_channel *channel = &claims->reader->channels[claim.source.channel];

	if (lane < 0 || lane > DX_FOURTH_OF_FOUR)
		return 0;
	claim.role.lane = (int)lane;
	claim.role.wire = wire;
	claim.rank = claim.is_mapped ? MAPPED_RANK : rank_of(&claim.role, channel);
	insert(claims, &claim);
	return 1;
}

/* A vector's index is the lane, or, if the name gives no wire, may be the wire of a {P, N} pair. */
static size_t
claim_vector_bit(struct dx_claims *claims, const struct dx_claim *claim)
{
	const struct dx_channel *channel = &claims->reader->channels[claim->source.channel];
	const struct dx_role *role = &claim->role;
	int64_t index = dx_bit_index(channel, claim->source.bit);
	bool is_p = channel->width == 2 ? claim->source.bit == 1 : index == 1;
	bool may_be_pair =
		role->wire == DX_WIRE_UNSAID && !role->is_enable &&
		(channel->width == 2 || (channel->width == 1 && (index == 0 || index == 1)));
	size_t count = 0;

	if (may_be_pair)
		count += claim_bit(claims, *claim, DX_MAX(role->lane, 0),
				   is_p ? DX_WIRE_P : DX_WIRE_N);
	if (role->lane == DSIRX_NO_LANE && index <= DSIRX_MAX_LANES)
		count +=
			claim_bit(claims, *claim,
				  index == DSIRX_MAX_LANES ? DX_FOURTH_OF_FOUR : index, role->wire);
	else if (role->lane != DSIRX_NO_LANE && channel->width == 1 && role->wire != DX_WIRE_UNSAID)
		count += claim_bit(claims, *claim, role->lane, role->wire);
	return count;
}

/* Add the claims that a role makes on a channel, or on one bit of it if bit is not negative. */
static size_t
add_claims(struct dx_claims *claims, size_t index, int bit, struct dx_role role, bool is_mapped)
{
	const struct dx_channel *channel = &claims->reader->channels[index];
	struct dx_claim claim = { .source = { index, bit < 0 ? 0 : (unsigned)bit },
				  .is_mapped = is_mapped };
	bool is_vector = bit < 0 && (channel->width > 1 || (channel->indexed && !is_mapped));
	size_t count = 0;

	claim.scope_length = is_mapped ? channel->leaf : take_lane_from_scope(&role, channel);
	claim.role = role;
	if (!is_vector)
		return claim_bit(claims, claim, DX_MAX(role.lane, 0), role.wire);
	for (; claim.source.bit < channel->width && channel->width <= DSIRX_MAX_LANES;
	     claim.source.bit++)
		count += claim_vector_bit(claims, &claim);
	return count;
}

static bool
is_a_role(const struct dx_role *role)
{
	return !role->is_absurd && !role->has_strange_word && role->lane != DX_FOURTH_OF_FOUR &&
	       (role->kind != DX_KIND_UNSAID || role->wire != DX_WIRE_UNSAID || role->is_enable ||
		role->lane != DSIRX_NO_LANE);
}

static struct dx_role
role_of(const struct dx_map_entry *entry)
{
	return dx_role_parse((const char *)entry->role.at, dx_span_size(entry->role));
}

static bool
add_entry(struct dx_claims *claims, const struct dx_map_entry *entry)
{
	const struct dx_reader *reader = claims->reader;
	const char *role_name = (const char *)entry->role.at;
	size_t role_size = dx_span_size(entry->role);
	struct dx_role role = role_of(entry);
	char reason[200];
	struct dx_text text = dx_text_in(reason, sizeof(reason));
	int bit;
	size_t channel = dx_map_channel(reader, entry->channel, &bit);

	if (!is_a_role(&role))
		return dx_fail(reader->error, 0,
			       "--map: '%.*s' is no role; name a lane (d0 to d3, clk), then lp or "
			       "hs if they are apart, then p, n or oe, as in d0.p or clk.hs.n",
			       (int)role_size, role_name);
	if (channel == DX_NO_CHANNEL) {
		dx_text_add(&text, "--map names '%.*s', which is no channel",
			    (int)DX_MIN(dx_span_size(entry->channel), 80), entry->channel.at);
		dx_wiring_fail(claims, reason);
		return false;
	}
	if (claims->claim_count > 0 && reader->channels[channel].kind != claims->kind)
		return dx_fail(
			reader->error, 0,
			"--map mixes logic and analog channels; name only those of one kind");
	claims->kind = reader->channels[channel].kind;
	if (reader->channels[channel].is_opaque)
		return dx_fail(
			reader->error, 0,
			"--map: '%s' cannot be read from this file; export it as binary or CSV",
			reader->channels[channel].name);
	if (add_claims(claims, channel, bit, role, true) == 0)
		return dx_fail(reader->error, 0,
			       "--map: '%s' cannot be %.*s; give one logic bit, as in NAME[0]",
			       reader->channels[channel].name, (int)role_size, role_name);
	return true;
}

static bool
comes_again(const struct dx_map_entry *entry, const char *rest)
{
	struct dx_role role = role_of(entry);
	struct dx_map_entry later;

	while (dx_map_take(&rest, &later)) {
		struct dx_role other = role_of(&later);

		if (is_a_role(&other) && other.lane == role.lane && other.kind == role.kind &&
		    other.wire == role.wire && other.is_enable == role.is_enable)
			return true;
	}
	return false;
}

static bool
add_map(struct dx_claims *claims, const char *map)
{
	struct dx_map_entry entry;

	while (dx_map_take(&map, &entry)) {
		if (!entry.has_equals)
			return dx_fail(claims->reader->error, 0,
				       "--map: '%.*s' is not ROLE=CHANNEL; write, say, --map "
				       "d0.p=CH1,d0.n=CH2",
				       (int)dx_span_size(entry.whole), entry.whole.at);
		if (!add_entry(claims, &entry))
			return false;
		if (comes_again(&entry, map))
			return dx_fail(claims->reader->error, 0,
				       "--map gives the role %.*s twice; give each one channel",
				       (int)dx_span_size(entry.role), entry.role.at);
	}
	return true;
}

/* Two of lane, kind and wire; "rst_n" and "hs" have one. A bare "clk" or "d0" may be an HS pin. */
static bool
states_a_role(const struct dx_role *role, const struct dx_channel *channel)
{
	bool has_lane = role->is_data || role->lane == DSIRX_CLOCK_LANE;
	bool has_kind = role->kind != DX_KIND_UNSAID || role->is_enable;

	if (role->is_absurd)
		return false;
	if (has_lane)
		return has_kind || role->wire != DX_WIRE_UNSAID || !role->has_strange_word;
	if (has_kind)
		return role->wire != DX_WIRE_UNSAID || role->lane != DSIRX_NO_LANE ||
		       role->is_enable || channel->width > 1;
	return role->wire != DX_WIRE_UNSAID && !role->has_strange_word;
}

static bool
is_mapped(const struct dx_claims *claims, size_t signal, unsigned bit)
{
	for (size_t i = 0; i < claims->claim_count && claims->claims[i].is_mapped; i++) {
		const struct dx_tap *source = &claims->claims[i].source;

		if (claims->reader->channels[source->channel].signal == signal &&
		    source->bit == bit)
			return true;
	}
	return false;
}

uint64_t
dx_claims_tap(struct dx_claims *claims, struct dx_tap source)
{
	const struct dx_channel *channels = claims->reader->channels;
	size_t at = 0;

	while (at < claims->tap_count &&
	       (channels[claims->taps[at].channel].signal != channels[source.channel].signal ||
		claims->taps[at].bit != source.bit))
		at++;
	if (at == (claims->kind == DX_ANALOG ? DX_MAX_ANALOG : DX_MAX_TAPS))
		return 0;
	if (at == claims->tap_count)
		claims->taps[claims->tap_count++] = source;
	return UINT64_C(1) << at;
}

/* Names with no lane 0 count from 1, or are those of a probe on a higher lane. */
static void
renumber_lanes(struct dx_claims *claims)
{
	int lowest = DX_FOURTH_OF_FOUR;

	for (size_t i = 0; i < claims->claim_count; i++) {
		const struct dx_role *role = &claims->claims[i].role;

		if (role->lane != DSIRX_CLOCK_LANE &&
		    (role->wire != DX_WIRE_UNSAID || role->kind != DX_KIND_UNSAID) &&
		    !role->is_enable)
			lowest = DX_MIN(lowest, role->lane);
	}
	for (size_t i = 0; i < claims->claim_count; i++) {
		int *lane = &claims->claims[i].role.lane;
		int number = (*lane == DX_FOURTH_OF_FOUR ? DSIRX_MAX_LANES : *lane) -
			     (lowest == DX_FOURTH_OF_FOUR ? 0 : lowest);

		if (*lane != DSIRX_CLOCK_LANE)
			*lane = number >= 0 && number < DSIRX_MAX_LANES ? number : DSIRX_NO_LANE;
	}
}

static void
tap_claims(struct dx_claims *claims)
{
	size_t kept = 0;

	for (size_t i = 0; i < claims->claim_count; i++) {
		struct dx_claim claim = claims->claims[i];
		size_t signal = claims->reader->channels[claim.source.channel].signal;

		if (claim.role.lane == DSIRX_NO_LANE ||
		    (!claim.is_mapped && is_mapped(claims, signal, claim.source.bit)))
			continue;
		claim.pin = dx_claims_tap(claims, claim.source);
		if (claim.pin != 0)
			claims->claims[kept++] = claim;
	}
	claims->claim_count = kept;
}

bool
dx_claims_name_lane_0(const struct dx_claims *claims, bool with_hs)
{
	for (size_t i = 0; i < claims->claim_count; i++) {
		const struct dx_role *role = &claims->claims[i].role;

		if (role->lane == 0 && role->wire == DX_WIRE_P && !role->is_enable &&
		    (with_hs || role->kind != DX_KIND_HS))
			return true;
	}
	return false;
}

static bool
can_read(const struct dx_claims *claims, const struct dx_channel *channel)
{
	return channel->kind == claims->kind && !channel->is_opaque;
}

static void
tap_the_rest(struct dx_claims *claims)
{
	for (size_t i = 0; i < claims->reader->channel_count && claims->tap_count < DX_MAX_TAPS;
	     i++) {
		const struct dx_channel *channel = &claims->reader->channels[i];

		if (!can_read(claims, channel) || channel->width > 2 * DSIRX_MAX_LANES)
			continue;
		for (unsigned bit = 0; bit < channel->width; bit++)
			dx_claims_tap(claims, (struct dx_tap){ i, bit });
	}
}

struct dx_claims *
dx_claims_gather(const struct dx_reader *reader, const char *map, enum dx_channel_kind kind)
{
	struct dx_claims *claims = calloc(1, sizeof(*claims));

	if (!claims) {
		dx_fail_memory(reader->error);
		return NULL;
	}
	claims->reader = reader;
	claims->kind = kind;
	if (map && !add_map(claims, map)) {
		free(claims);
		return NULL;
	}
	for (size_t i = 0; i < reader->channel_count; i++) {
		const struct dx_channel *channel = &reader->channels[i];
		const char *leaf = channel->name + channel->leaf;
		struct dx_role role = dx_role_parse(leaf, strlen(leaf));

		if (can_read(claims, channel) && states_a_role(&role, channel))
			add_claims(claims, i, -1, role, false);
	}
	renumber_lanes(claims);
	tap_claims(claims);
	if (claims->kind == DX_ANALOG || !dx_claims_name_lane_0(claims, true))
		tap_the_rest(claims);
	return claims;
}

bool
dx_wiring_find(struct dx_wiring *wiring, const struct dx_claims *claims,
	       const struct dx_probe *probe)
{
	bool has_map = claims->claim_count > 0 && claims->claims[0].is_mapped;

	return dx_wiring_by_name(wiring, claims, probe) ||
	       (!has_map && dx_wiring_by_traffic(wiring, claims, probe));
}
