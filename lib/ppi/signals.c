/* Finding the bus by its names: those of D-PHY's Annex A, in any case and with any affixes. */
#include <string.h>

#include "base/span.h"
#include "capture/format.h"
#include "dphy/lp.h"
#include "ppi/ppi.h"

#define NO_LANE (-1)

static const struct row {
	const char *name;
	const char *spellings; /* In lower case, without underscores. */
	unsigned width;
	bool on_every_lane;
} rows[DX_PPI_SIGNALS] = {
	[DX_PPI_BYTE_CLOCK] = { "TxByteClkHS", "txbyteclk txwordclk byteclk wordclk clkbyte",
				.width = 1 },
	[DX_PPI_DATA_HS] = { "TxDataHS", "txdatahs txhsdata hstxdata", 8, true },
	[DX_PPI_REQUEST_HS] = { "TxRequestHS", "txrequesths txreqhs txhsreq hstxreq", 1, true },
	[DX_PPI_READY_HS] = { "TxReadyHS", "txreadyhs txrdyhs txhsready hstxready", 1, true },
	[DX_PPI_ESCAPE_CLOCK] = { "TxClkEsc", "txclkesc txescclk clkesc escclk", .width = 1 },
	[DX_PPI_REQUEST_ESC] = { "TxRequestEsc", "txrequestesc txreqesc", .width = 1 },
	[DX_PPI_LPDT] = { "TxLpdtEsc", "txlpdt", .width = 1 },
	[DX_PPI_DATA_ESC] = { "TxDataEsc", "txdataesc", .width = 8 },
	[DX_PPI_VALID_ESC] = { "TxValidEsc", "txvalidesc", .width = 1 },
	[DX_PPI_READY_ESC] = { "TxReadyEsc", "txreadyesc txrdyesc", .width = 1 },
	[DX_PPI_ULPS] = { "TxUlpsEsc", "txulpsesc", .width = 1 },
	[DX_PPI_TRIGGER] = { "TxTriggerEsc", "txtriggeresc", .width = 4 },
	[DX_PPI_DIRECTION] = { "Direction", "direction", .width = 1 },
	[DX_PPI_RX_TRIGGER] = { "RxTriggerEsc", "rxtriggeresc", .width = 4 },
	[DX_PPI_RX_DATA] = { "RxDataEsc", "rxdataesc", .width = 8 },
	[DX_PPI_RX_VALID] = { "RxValidEsc", "rxvalidesc", .width = 1 },
	[DX_PPI_RX_LPDT] = { "RxLpdtEsc", "rxlpdt", .width = 1 },
};

struct letters {
	char chars[128];
};

static struct letters
letters_of(const char *name, size_t length)
{
	struct letters letters = { { 0 } };
	size_t count = 0;

	for (size_t i = 0; i < length && count + 1 < sizeof(letters.chars); i++) {
		uint8_t c = dx_lower((uint8_t)name[i]);

		if ((c >= 'a' && c <= 'z') || dx_is_digit(c))
			letters.chars[count++] = (char)c;
	}
	return letters;
}

/* Take the signal's spelling out of a name. Returns false if it has none. */
static bool
strip_spelling(struct letters *letters, const struct row *row)
{
	for (const char *spelling = row->spellings; *spelling != '\0';) {
		size_t length = strcspn(spelling, " ");

		for (char *at = letters->chars; *at != '\0'; at++) {
			if (strncmp(at, spelling, length) == 0) {
				bool is_receivers =
					at >= letters->chars + 2 && memcmp(at - 2, "rx", 2) == 0;

				memset(at, '_', length);
				return !is_receivers;
			}
		}
		spelling += length + (spelling[length] == ' ');
	}
	return false;
}

/* The last digit, unless it numbers the whole link, as in "dsi0". */
static int
lane_in(const char *letters)
{
	for (size_t i = strlen(letters); i-- > 0;) {
		bool is_link = i >= 3 && (memcmp(letters + i - 3, "dsi", 3) == 0 ||
					  memcmp(letters + i - 3, "phy", 3) == 0 ||
					  memcmp(letters + i - 3, "ipi", 3) == 0);

		if (letters[i] >= '0' && letters[i] <= '9' && !is_link)
			return letters[i] - '0';
	}
	return NO_LANE;
}

static bool
is_clock_lanes(const char *letters)
{
	return strstr(letters, "clk") || strstr(letters, "clock") || strstr(letters, "cl_") ||
	       strstr(letters, "ck_") || strstr(letters, "_cl") || strstr(letters, "_ck");
}

static struct letters
scope_of(const struct dx_channel *channel)
{
	size_t end = channel->leaf - (channel->leaf > 0), start = end;

	while (start > 0 && channel->name[start - 1] != '.')
		start--;
	return letters_of(channel->name + start, end - start);
}

/* Whether a channel carries a signal of a lane, and from which bit on. */
static bool
carries(const struct dx_channel *channel, const struct row *row, unsigned lane, unsigned *bit)
{
	const char *leaf = channel->name + channel->leaf;
	struct letters name = letters_of(leaf, strlen(leaf)), scope;
	bool is_clock = row == &rows[DX_PPI_BYTE_CLOCK] || row == &rows[DX_PPI_ESCAPE_CLOCK];
	bool in_lane;
	int own;

	*bit = 0;
	if (channel->kind != DX_LOGIC || !strip_spelling(&name, row) ||
	    channel->width % row->width != 0)
		return false;
	if (is_clock)
		return true;
	scope = scope_of(channel);
	in_lane = strstr(scope.chars, "lane") != NULL;
	if (is_clock_lanes(name.chars) || (in_lane && is_clock_lanes(scope.chars)))
		return false;
	own = lane_in(name.chars);
	if (own == NO_LANE && channel->indexed && channel->width == 1)
		own = channel->left;
	if (own == NO_LANE && in_lane)
		own = lane_in(scope.chars);
	if (own != NO_LANE)
		return own == (int)lane;
	*bit = lane * row->width;
	return *bit < channel->width;
}

static size_t
shared_scope(const struct dx_channel *a, const struct dx_channel *b)
{
	size_t length = 0;

	for (size_t i = 0; i < a->leaf && i < b->leaf && a->name[i] == b->name[i]; i++)
		length = a->name[i] == '.' ? i + 1 : length;
	return length;
}

/* Of the copies in a design, the one nearest to the anchor, and then to the top. */
static struct dx_ppi_port
find_port(const struct dx_reader *reader, enum dx_ppi_signal signal, unsigned lane,
	  const struct dx_channel *anchor)
{
	struct dx_ppi_port port = { .width = 0 };
	long most = 0;

	for (size_t i = 0; i < reader->channel_count; i++) {
		const struct dx_channel *channel = &reader->channels[i];
		unsigned bit;
		long merit;

		if (!carries(channel, &rows[signal], lane, &bit))
			continue;
		merit = (anchor ? 4096 * (long)shared_scope(anchor, channel) : 0) -
			(long)strlen(channel->name) - 64 * (long)channel->leaf;
		if (port.width == 0 || merit > most) {
			port = (struct dx_ppi_port){ .source = { i, bit },
						     .width = rows[signal].width };
			most = merit;
		}
	}
	return port;
}

static const struct dx_channel *
find_anchor(const struct dx_reader *reader)
{
	struct dx_ppi_port port = find_port(reader, DX_PPI_DATA_HS, 0, NULL);

	if (port.width == 0)
		port = find_port(reader, DX_PPI_DATA_ESC, 0, NULL);
	return port.width > 0 ? &reader->channels[port.source.channel] : NULL;
}

bool
dx_ppi_is_named(const struct dx_reader *reader)
{
	return find_anchor(reader) != NULL;
}

/* Two names may be one net, and a bit can be tapped only once. */
static bool
tap_port(struct dx_ppi_wiring *wiring, const struct dx_reader *reader, struct dx_ppi_port *port)
{
	size_t signal = reader->channels[port->source.channel].signal;

	for (port->shift = 0; port->shift < wiring->tap_count; port->shift++) {
		struct dx_tap tap = wiring->taps[port->shift];

		if (reader->channels[tap.channel].signal == signal && tap.bit >= port->source.bit &&
		    tap.bit < port->source.bit + port->width)
			return tap.bit == port->source.bit &&
			       port->shift + port->width <= wiring->tap_count;
	}
	if (wiring->tap_count + port->width > DX_MAX_TAPS)
		return false;
	for (unsigned bit = 0; bit < port->width; bit++)
		wiring->taps[wiring->tap_count++] =
			(struct dx_tap){ port->source.channel, port->source.bit + bit };
	return true;
}

static bool
require(struct dx_reader *reader, const struct dx_ppi_wiring *wiring, enum dx_ppi_signal given,
	enum dx_ppi_signal needed)
{
	const struct dx_ppi_port *port = &wiring->ports[given][0];

	if (port->width == 0 || wiring->ports[needed][0].width > 0)
		return true;
	return dx_fail(
		reader->error, 0,
		"'%.*s' looks like a PPI bus, but no signal is named like %s; add it to the dump",
		80, reader->channels[port->source.channel].name, rows[needed].name);
}

static bool
is_complete(struct dx_reader *reader, const struct dx_ppi_wiring *wiring)
{
	const struct dx_ppi_port *data = wiring->ports[DX_PPI_DATA_HS];
	const struct dx_channel *first = &reader->channels[data[0].source.channel];

	if (data[0].width > 0 &&
	    (first->width > 8 * DSIRX_MAX_LANES || first->width > 8 * wiring->lanes ||
	     (first->width > 8 && data[1].source.channel != data[0].source.channel)))
		return dx_fail(
			reader->error, 0,
			"'%.*s' has more than a byte for each lane; dump a PPI bus of 8 bits a "
			"lane, or the serial pins",
			80, first->name);
	return require(reader, wiring, DX_PPI_DATA_HS, DX_PPI_BYTE_CLOCK) &&
	       require(reader, wiring, DX_PPI_DATA_HS, DX_PPI_REQUEST_HS) &&
	       require(reader, wiring, DX_PPI_DATA_HS, DX_PPI_READY_HS) &&
	       require(reader, wiring, DX_PPI_DATA_ESC, DX_PPI_ESCAPE_CLOCK) &&
	       require(reader, wiring, DX_PPI_DATA_ESC, DX_PPI_REQUEST_ESC) &&
	       require(reader, wiring, DX_PPI_DATA_ESC, DX_PPI_VALID_ESC) &&
	       require(reader, wiring, DX_PPI_DATA_ESC, DX_PPI_READY_ESC);
}

bool
dx_ppi_find(struct dx_ppi_wiring *wiring, struct dx_reader *reader)
{
	const struct dx_channel *anchor = find_anchor(reader);

	*wiring = (struct dx_ppi_wiring){ 0 };
	for (enum dx_ppi_signal signal = 0; signal < DX_PPI_SIGNALS; signal++) {
		for (unsigned lane = 0; lane < (rows[signal].on_every_lane ? DSIRX_MAX_LANES : 1);
		     lane++) {
			struct dx_ppi_port *port = &wiring->ports[signal][lane];

			*port = find_port(reader, signal, lane, anchor);
			if (port->width > 0 && !tap_port(wiring, reader, port)) {
				port->width = 0;
				dx_reader_remark(reader,
						 "only %d bits can be read at once, so the panel's "
						 "replies on the PPI bus are left out",
						 DX_MAX_TAPS);
			}
			/* The lanes may share one request and one ready signal. */
			if (port->width == 0 && signal != DX_PPI_DATA_HS)
				*port = wiring->ports[signal][0];
			if (port->width > 0 && signal == DX_PPI_DATA_HS && wiring->lanes == lane)
				wiring->lanes++;
		}
	}
	return is_complete(reader, wiring);
}

static void
describe_port(struct dx_text *text, const char *before, const struct dx_ppi_port *port,
	      const struct dx_reader *reader)
{
	const struct dx_channel *channel = &reader->channels[port->source.channel];

	dx_text_add(text, "%s%s", before, channel->name + channel->leaf);
	if (channel->width > port->width && port->width > 1)
		dx_text_add(text, "[%u:%u]", port->source.bit + port->width - 1, port->source.bit);
	else if (channel->width > port->width)
		dx_text_add(text, "[%u]", port->source.bit);
}

void
dx_ppi_describe_lane(struct dx_text *text, const struct dx_ppi_wiring *wiring, unsigned lane,
		     const struct dx_reader *reader)
{
	static const char *const labels[DX_ALL_LANES] = { "d0: ", "d1: ", "d2: ", "d3: ", "clk: " };
	const char *before = labels[lane];

	for (enum dx_ppi_signal signal = 0; signal < DX_PPI_SIGNALS; signal++) {
		bool is_clock = signal == DX_PPI_BYTE_CLOCK || signal == DX_PPI_ESCAPE_CLOCK;
		const struct dx_ppi_port *port = &wiring->ports[signal][lane % DSIRX_MAX_LANES];

		if (port->width == 0 || is_clock != (lane == DSIRX_CLOCK_LANE) ||
		    (!is_clock && lane >= DX_MAX(wiring->lanes, 1)))
			continue;
		describe_port(text, before, port, reader);
		before = " ";
	}
}
