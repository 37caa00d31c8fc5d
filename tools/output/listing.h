/* The list of events that decode prints, in each of its formats. */
#ifndef TOOLS_LISTING_H
#define TOOLS_LISTING_H

#include "cli/session.h"
#include "output/fold.h"
#include "output/hex.h"

#define LISTING_BURST_LENGTHS 8

/* Zero it, and set the options and the session. */
struct listing {
	const struct options *options;
	struct session *session;
	struct dsirx_describer describer;

	/* Text */
	bool has_heading;
	struct fold fold;
	bool left_out_findings;
	dsirx_time burst_lengths[LISTING_BURST_LENGTHS];

	/* Hex */
	bool has_command_time;
	dsirx_time command_time;
};

struct listing_format {
	void (*event)(struct listing *listing, const struct dsirx_event *event);
	void (*finish)(struct listing *listing);
};

extern const struct listing_format text_listing, hex_listing, json_listing;

/* Append a packet's meaning. Every packet must come here or to listing_skip(), in turn. */
void
listing_describe(struct listing *listing, const struct dsirx_event *packet, struct dx_text *text);

void
listing_skip(struct listing *listing, const struct dsirx_event *packet);

/* Whether the listing ends with the panel's state, which is all that a side bus is there for. */
bool
listing_has_state(const struct listing *listing);

/* "SPI", "I2C" or "pin"; NULL for an event of the link. */
const char *
side_bus_of(const struct dsirx_event *event);

/* Pixels, syncs and padding, as opposed to commands and replies. */
bool
packet_is_streaming(const struct dsirx_event *packet);

#endif
