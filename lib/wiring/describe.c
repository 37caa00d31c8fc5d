/* A wiring, or the lack of one, in the words that --map takes. */
#include <string.h>

#include "wiring/claims.h"
#include "wiring/map.h"

#define CHANNELS_LISTED 16

const char *
dx_wiring_origin_name(enum dx_wiring_origin origin)
{
	static const char *const names[] = {
		[DX_FROM_NAMES] = "from the names",
		[DX_FROM_MAP] = "from --map",
		[DX_FROM_TRAFFIC] = "from the traffic",
	};

	return names[origin];
}

/* Without its scopes, unless another signal has the same name. */
static const char *
short_name(const struct dx_reader *reader, const struct dx_channel *channel)
{
	const char *leaf = channel->name + channel->leaf;

	for (const struct dx_channel *other = reader->channels;
	     other < reader->channels + reader->channel_count; other++) {
		if (other->signal != channel->signal &&
		    strcmp(other->name + other->leaf, leaf) == 0 &&
		    strcmp(other->name, channel->name) != 0)
			return channel->name;
	}
	return leaf;
}

static void
add_tap(struct dx_text *text, const struct dx_reader *reader, struct dx_tap tap)
{
	const struct dx_channel *channel = &reader->channels[tap.channel];

	dx_text_add(text, "%s", short_name(reader, channel));
	if (channel->width > 1 || channel->indexed)
		dx_text_add(text, "[%lld]", (long long)dx_bit_index(channel, tap.bit));
}

void
dx_wiring_describe_tap(struct dx_text *text, const struct dx_claims *claims, uint64_t pin)
{
	add_tap(text, claims->reader, claims->taps[dx_lowest_one(pin)]);
}

static const char *
pin_role(const uint64_t *pins, unsigned pin)
{
	static const char *const apart[DX_PIN_COUNT] = { ".lp.p", ".lp.n", ".lp.oe",
							 ".hs.p", ".hs.n", ".hs.oe" };
	bool one_pair = pins[DX_PIN_HS_P] == 0 || pins[DX_PIN_HS_P] == pins[DX_PIN_LP_P];

	if (pins[pin] == 0 || (one_pair && (pin == DX_PIN_HS_P || pin == DX_PIN_HS_N)))
		return NULL;
	if (pin <= DX_PIN_LP_N && pins[DX_PIN_LP_P] == pins[DX_PIN_LP_N])
		return pin == DX_PIN_LP_P ? ".lp" : NULL;
	if (pin <= DX_PIN_LP_N && one_pair)
		return pin == DX_PIN_LP_P ? ".p" : ".n";
	return apart[pin];
}

/* Returns the separator for what follows. */
static const char *
add_lane(struct dx_text *text, const char *separator, const struct dx_wiring *wiring, unsigned lane,
	 const struct dx_claims *claims)
{
	static const char *const lanes[DX_ALL_LANES] = { "d0", "d1", "d2", "d3", "clk" };

	for (unsigned wire = 0; wire < 2; wire++) {
		uint64_t tap = wiring->probed[lane][wire];

		if (tap == 0)
			continue;
		dx_text_add(text, "%s%s.%c=", separator, lanes[lane], "pn"[wire]);
		dx_wiring_describe_tap(text, claims, tap);
		separator = ",";
	}
	for (unsigned pin = 0; pin < DX_PIN_COUNT && wiring->gap == 0; pin++) {
		uint64_t tap = wiring->pins[lane][pin];
		const char *role = pin_role(wiring->pins[lane], pin);

		if (!role)
			continue;
		dx_text_add(text, "%s%s%s%s=", separator, lanes[lane], role,
			    tap & wiring->active_low ? ".n" : "");
		dx_wiring_describe_tap(text, claims, tap);
		separator = ",";
	}
	return separator;
}

void
dx_wiring_describe_lane(struct dx_text *text, const struct dx_wiring *wiring, unsigned lane,
			const struct dx_claims *claims)
{
	add_lane(text, "", wiring, lane, claims);
}

void
dx_wiring_describe(struct dx_text *text, const struct dx_wiring *wiring,
		   const struct dx_claims *claims)
{
	const char *separator = "";

	for (unsigned lane = 0; lane < DX_ALL_LANES; lane++)
		separator = add_lane(text, separator, wiring, lane, claims);
}

static void
add_example(struct dx_text *text, const struct dx_reader *reader)
{
	static const char *const roles[] = { "d0.p", "d0.n" };
	size_t given = 0;

	for (size_t i = 0; i < reader->channel_count; i++) {
		for (unsigned bit = 0; bit < reader->channels[i].width && given < DX_COUNT(roles);
		     bit++) {
			dx_text_add(text, "%s%s=", given > 0 ? "," : "", roles[given]);
			add_tap(text, reader, (struct dx_tap){ i, bit });
			given++;
		}
	}
}

void
dx_wiring_fail(const struct dx_claims *claims, const char *reason)
{
	const struct dx_reader *reader = claims->reader;
	char names[480], example[200];
	struct dx_text list = dx_text_in(names, sizeof(names));
	struct dx_text map = dx_text_in(example, sizeof(example));
	size_t listed = 0;

	for (; listed < DX_MIN(reader->channel_count, CHANNELS_LISTED) && list.length < 360;
	     listed++)
		dx_text_add(&list, "%s'%.*s'", listed > 0 ? ", " : "", 60,
			    short_name(reader, &reader->channels[listed]));
	if (listed < reader->channel_count)
		dx_text_add(&list, " and %s more",
			    dx_grouped(reader->channel_count - listed).chars);
	add_example(&map, reader);

	if (reader->channel_count == 0)
		dx_fail(reader->error, 0, "%s: the file has no channels", reason);
	else if (!strchr(example, ','))
		dx_fail(reader->error, 0,
			"%s; the only channel is %s: capture both wires of lane 0", reason, names);
	else
		dx_fail(reader->error, 0,
			"%s; the channels are %s; name the wires of lane 0, as in --map '%s'",
			reason, names, example);
}
