/* What names such as "SPI_CS", "lcdSclk" or "TCH_IO_SDA" say, in a capture or in --map. */
#include <string.h>

#include "wiring/bus_wiring.h"
#include "wiring/map.h"

/* With more channels than an analyzer has, it is a design's dump, whose names can be trusted. */
#define MOST_UNNAMED 32

enum hint {
	SAYS_SPI = 1,
	SAYS_I2C = 2,
	SAYS_TOUCH = 4,
	SAYS_PANEL = 8,
	SAYS_ELSE = 16, /* The DSI link, or a pin's enable. */
	IS_VAGUE = 32,	/* "clk" alone could be any clock. */
	IS_STRANGE = 64,
	SAYS_VIDEO = 128,
};

#define NO_PIN DX_BUS_PINS

static const struct {
	const char *words; /* Each between blanks. */
	enum dx_bus_pin pin;
	unsigned hints;
} vocabulary[] = {
	{ " scl sck sclk ", DX_BUS_CLOCK, 0 },
	{ " clk clock ", DX_BUS_CLOCK, IS_VAGUE },
	{ " sda sdi sdio sdin mosi copi ", DX_BUS_DATA, 0 },
	{ " data dat di din dio si ", DX_BUS_DATA, IS_VAGUE },
	{ " cs csx csn csb ncs xcs ss ssn nss ssel ", DX_BUS_SELECT, 0 },
	{ " select sel ce enable ", DX_BUS_SELECT, IS_VAGUE },
	{ " sdo miso cipo ", DX_BUS_OUT, 0 },
	{ " do dout so out ", DX_BUS_OUT, IS_VAGUE },
	{ " resx resetx xres grb ", DX_BUS_RESET, 0 },
	{ " reset resetn nreset rst rstn nrst res ", DX_BUS_RESET, IS_VAGUE },
	{ " spi dbi ", NO_PIN, SAYS_SPI },
	{ " i2c iic twi ", NO_PIN, SAYS_I2C },
	{ " tch touch tp ts ctp ", NO_PIN, SAYS_TOUCH },
	{ " lcd lcm panel disp display tft ", NO_PIN, SAYS_PANEL },
	{ " dsi mipi lp hs oe ", NO_PIN, SAYS_ELSE },
	{ " de den vs vsync hsync pclk dclk ", NO_PIN, SAYS_VIDEO },
	{ " n b i o io pin chip ", NO_PIN, 0 },
};

struct bus_role {
	enum dx_bus_pin pin;
	unsigned hints;
};

static bool
is_letter(uint8_t c)
{
	return dx_lower(c) >= 'a' && dx_lower(c) <= 'z';
}

/* Words end at anything but a letter, and where a capital follows a small letter. */
static bool
take_word(struct dx_span *name, char *word, size_t room)
{
	struct dx_text text = dx_text_in(word, room);

	while (!dx_span_empty(*name) && !is_letter(*name->at))
		name->at++;
	if (dx_span_begins(*name, "i2c")) {
		name->at += 3;
		dx_text_add(&text, " i2c ");
		return true;
	}
	dx_text_add(&text, " ");
	while (!dx_span_empty(*name) && is_letter(*name->at)) {
		uint8_t c = *name->at++;

		dx_text_add(&text, "%c", dx_lower(c));
		if (c >= 'a' && !dx_span_empty(*name) && *name->at < 'a')
			break;
	}
	dx_text_add(&text, " ");
	return text.length > 2;
}

static struct bus_role
role_of(struct dx_span name)
{
	struct bus_role role = { NO_PIN, 0 };
	char word[16];

	while (take_word(&name, word, sizeof(word))) {
		size_t i = 0;

		while (i < DX_COUNT(vocabulary) && !strstr(vocabulary[i].words, word))
			i++;
		if (i == DX_COUNT(vocabulary))
			role.hints |= IS_STRANGE;
		else if (vocabulary[i].pin == NO_PIN)
			role.hints |= vocabulary[i].hints;
		else if (role.pin == NO_PIN) /* "SPI_DI/DO" is the data wire. */
			role = (struct bus_role){ vocabulary[i].pin,
						  role.hints | vocabulary[i].hints };
	}
	return role;
}

const char *
dx_bus_role_name(enum dsirx_bus kind, enum dx_bus_pin pin)
{
	static const char *const spi[] = { "spi.clk", "spi.data", "spi.cs", "spi.out", "reset" };
	static const char *const i2c[] = { "i2c.scl", "i2c.sda", NULL, NULL, "reset" };

	return kind == DSIRX_BUS_I2C ? i2c[pin] : spi[pin];
}

/* 0 if the channel is not that pin of this bus. */
static int
rank_of(enum dsirx_bus kind, struct bus_role role, const struct dx_channel *channel)
{
	unsigned own = kind == DSIRX_BUS_I2C ? SAYS_I2C | SAYS_TOUCH : SAYS_SPI;
	unsigned foreign = (SAYS_SPI | SAYS_I2C | SAYS_TOUCH | SAYS_ELSE | SAYS_VIDEO) & ~own;

	if (role.pin == NO_PIN || !dx_bus_role_name(kind, role.pin) || role.hints & foreign)
		return 0;
	/* In a simulation, a bare "rst" is the design's own. On an analyzer it is the panel's. */
	if (role.pin == DX_BUS_RESET &&
	    (role.hints & SAYS_TOUCH || (role.hints & IS_VAGUE && !(role.hints & SAYS_PANEL) &&
					 (channel->leaf > 0 || role.hints & IS_STRANGE))))
		return 0;
	if (role.pin != DX_BUS_RESET && role.hints & IS_VAGUE && !(role.hints & own))
		return 0;
	return 100 + 16 * !!(role.hints & own & ~(unsigned)SAYS_I2C) +
	       (role.hints & SAYS_PANEL ? (kind == DSIRX_BUS_I2C ? -16 : 16) : 0) -
	       8 * !!(role.hints & IS_STRANGE) - (int)DX_MIN(dx_channel_depth(channel), 7);
}

static bool
has_source(const struct dx_bus_wiring *wiring, const struct dx_reader *reader, size_t channel)
{
	for (unsigned pin = 0; pin < DX_BUS_PINS; pin++) {
		if (wiring->mapped >> pin & 1 &&
		    reader->channels[channel].signal ==
			    reader->channels[wiring->sources[pin].channel].signal)
			return true;
	}
	return false;
}

static void
take_names(struct dx_bus_wiring *wiring, const struct dx_reader *reader)
{
	int best[DX_BUS_PINS] = { 0 };

	for (size_t i = 0; i < reader->channel_count; i++) {
		const struct dx_channel *channel = &reader->channels[i];
		struct bus_role role = role_of(dx_span_of(channel->name + channel->leaf));
		int rank = rank_of(wiring->kind, role, channel);

		if (rank == 0 || channel->kind != DX_LOGIC || channel->width != 1 ||
		    channel->is_opaque || wiring->mapped >> role.pin & 1 ||
		    rank <= best[role.pin] || has_source(wiring, reader, i))
			continue;
		best[role.pin] = rank;
		wiring->sources[role.pin] = (struct dx_tap){ i, 0 };
		wiring->named |= 1U << role.pin;
	}
}

/* The link has "clk" and "data" too, so they are the bus's only beside a "cs" or an "sda". */
static enum dx_bus_pin
mapped_pin(struct dx_span name, bool takes_vague)
{
	struct bus_role role = role_of(name);
	bool is_clear = !(role.hints & IS_VAGUE) || role.hints & (SAYS_SPI | SAYS_I2C) ||
			role.pin == DX_BUS_RESET;

	if (role.hints & (SAYS_ELSE | SAYS_VIDEO | IS_STRANGE))
		return NO_PIN;
	return is_clear || (takes_vague && !memchr(name.at, '.', dx_span_size(name))) ? role.pin
										      : NO_PIN;
}

static bool
map_pin(struct dx_bus_wiring *wiring, const struct dx_reader *reader, enum dx_bus_pin pin,
	const struct dx_map_entry *entry)
{
	int role_size = (int)dx_span_size(entry->role), bit;
	size_t index = dx_map_channel(reader, entry->channel, &bit);

	if (wiring->kind == DSIRX_BUS_NONE)
		return dx_fail(reader->error, 0,
			       "--map: '%.*s' is a pin of a side bus, " DX_BUS_NEEDS_PANEL,
			       role_size, entry->role.at);
	if (!dx_bus_role_name(wiring->kind, pin))
		return dx_fail(reader->error, 0,
			       "--map: I2C has no '%.*s'; its roles are i2c.scl, i2c.sda and reset",
			       role_size, entry->role.at);
	if (index == DX_NO_CHANNEL)
		return dx_fail(reader->error, 0,
			       "--map names '%.*s', which is no channel; 'dsirx info' lists them",
			       (int)DX_MIN(dx_span_size(entry->channel), 80), entry->channel.at);
	if (reader->channels[index].kind != DX_LOGIC || reader->channels[index].is_opaque ||
	    (bit < 0 && reader->channels[index].width != 1))
		return dx_fail(reader->error, 0,
			       "--map: '%s' cannot be %.*s; give one logic bit, as in NAME[0]",
			       reader->channels[index].name, role_size, entry->role.at);
	wiring->sources[pin] = (struct dx_tap){ index, (unsigned)DX_MAX(bit, 0) };
	wiring->named = wiring->mapped |= 1U << pin;
	return true;
}

bool
dx_bus_wiring_name(struct dx_bus_wiring *wiring, const struct dx_reader *reader, const char *map,
		   char *rest)
{
	struct dx_text others = dx_text_in(rest, map ? strlen(map) + 1 : 1);
	bool has_bus_role = false;
	struct dx_map_entry entry;

	for (const char *at = map; at && dx_map_take(&at, &entry);)
		has_bus_role |= mapped_pin(entry.role, false) != NO_PIN;
	for (const char *at = map; at && dx_map_take(&at, &entry);) {
		enum dx_bus_pin pin = mapped_pin(entry.role, has_bus_role);

		if (pin == NO_PIN)
			dx_text_add(&others, "%s%.*s", others.length > 0 ? "," : "",
				    (int)dx_span_size(entry.whole), entry.whole.at);
		else if (!map_pin(wiring, reader, pin, &entry))
			return false;
	}
	wiring->origin = wiring->mapped ? DX_FROM_MAP : DX_FROM_NAMES;
	take_names(wiring, reader);
	return true;
}

/* If all are taken, the last are the least likely to be the link's. */
static uint64_t
tap(struct dx_claims *claims, struct dx_tap source, uint64_t kept)
{
	uint64_t bit = dx_claims_tap(claims, source);
	size_t at = DX_MAX_TAPS - 1;

	if (bit != 0)
		return bit;
	while (kept >> at & 1)
		at--;
	claims->taps[at] = source;
	return UINT64_C(1) << at;
}

static uint64_t
link_taps(const struct dx_claims *claims)
{
	uint64_t taps = 0;

	for (const struct dx_claim *claim = claims->claims;
	     claim < claims->claims + claims->claim_count; claim++)
		taps |= claim->is_mapped || claim->role.wire != DX_WIRE_UNSAID ? claim->pin : 0;
	return taps;
}

/* It takes a clock and a data pin: "sclk" alone may be a serialiser's. */
static uint64_t
any_bus_taps(const struct dx_claims *claims)
{
	uint64_t taps[DX_BUS_PINS + 1] = { 0 };

	for (size_t i = 0; i < claims->tap_count; i++) {
		const struct dx_channel *channel =
			&claims->reader->channels[claims->taps[i].channel];
		struct bus_role role = role_of(dx_span_of(channel->name + channel->leaf));

		if (rank_of(DSIRX_BUS_SPI9, role, channel) || rank_of(DSIRX_BUS_I2C, role, channel))
			taps[role.pin] |= UINT64_C(1) << i & ~link_taps(claims);
	}
	if (taps[DX_BUS_CLOCK] == 0 || taps[DX_BUS_DATA] == 0)
		return 0;
	return taps[DX_BUS_CLOCK] | taps[DX_BUS_DATA] | taps[DX_BUS_SELECT] | taps[DX_BUS_OUT];
}

/* The bridge's parallel output may be probed too, and its DE and HS pass for a lane's bursts. */
static uint64_t
video_taps(const struct dx_claims *claims)
{
	uint64_t taps = 0;

	for (size_t i = 0; i < claims->tap_count; i++) {
		const struct dx_channel *channel =
			&claims->reader->channels[claims->taps[i].channel];
		struct dx_span name = dx_span_of(channel->name + channel->leaf);

		if (role_of(name).hints & SAYS_VIDEO || dx_span_is(name, "hs"))
			taps |= UINT64_C(1) << i;
	}
	return taps & ~link_taps(claims);
}

void
dx_bus_wiring_tap(struct dx_bus_wiring *wiring, struct dx_claims *claims)
{
	const struct dx_reader *reader = claims->reader;
	unsigned needed = DX_BUS_BIT(CLOCK) | DX_BUS_BIT(DATA) |
			  (wiring->kind == DSIRX_BUS_I2C ? 0 : DX_BUS_BIT(SELECT));
	uint64_t kept = 0;

	wiring->not_link = any_bus_taps(claims);
	if (wiring->kind == DSIRX_BUS_NONE)
		return;
	wiring->not_link |= video_taps(claims);
	for (unsigned pin = 0; pin < DX_BUS_PINS; pin++) {
		if (wiring->named >> pin & 1)
			kept |= wiring->pins[pin] = tap(claims, wiring->sources[pin], kept);
	}
	if ((wiring->named & needed) == needed || reader->channel_count > MOST_UNNAMED)
		return;
	for (size_t i = 0; i < reader->channel_count; i++) {
		const struct dx_channel *channel = &reader->channels[i];

		if (channel->kind == DX_LOGIC && channel->width == 1 && !channel->is_opaque)
			wiring->candidates |= dx_claims_tap(claims, (struct dx_tap){ i, 0 });
	}
	wiring->candidates &= ~link_taps(claims);
	/* A host's SDO is the panel's input. */
	wiring->candidates &=
		~kept | (wiring->mapped & DX_BUS_BIT(OUT) ? 0 : wiring->pins[DX_BUS_OUT]);
}

void
dx_bus_wiring_describe(struct dx_text *text, const struct dx_bus_wiring *wiring,
		       const struct dx_claims *claims)
{
	const char *separator = "";

	for (enum dx_bus_pin pin = 0; pin < DX_BUS_PINS; pin++) {
		if (wiring->pins[pin] == 0)
			continue;
		dx_text_add(text, "%s%s=", separator, dx_bus_role_name(wiring->kind, pin));
		dx_wiring_describe_tap(text, claims, wiring->pins[pin]);
		separator = ",";
	}
}
