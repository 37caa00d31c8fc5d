/* One input of a comparison, boiled down to its commands and its settings. */
#ifndef TOOLS_DIFF_SIDE_H
#define TOOLS_DIFF_SIDE_H

#include "cli/session.h"

/* With these, two sides and their alignment stay under 64 MiB. */
#define MOST_COMMANDS 200000
#define MOST_KEPT_BYTES ((size_t)6 * 1024 * 1024)

#define NOT_KEPT UINT32_MAX

enum sent_kind {
	SENT_WRITE,
	SENT_READ,
	SENT_CONTROL, /* Another packet, such as turn-on-peripheral. */
	SENT_SIGNAL,  /* The reset trigger, or ULPS. */
	SENT_DAMAGED,
};

struct sent_bytes {
	uint32_t at; /* In the side's store, or NOT_KEPT. */
	uint32_t size;
};

struct sent_command {
	uint64_t hash; /* Of the parameters. */
	dsirx_time t;
	dsirx_time idle;  /* The sum of the waits before it. */
	const char *name; /* NULL for a vendor's register without one. */
	struct sent_bytes params, reply;
	uint32_t line;
	uint32_t streams; /* How many of the waits before it were filled with pixels. */
	uint16_t code;
	uint8_t kind, vc;
	uint8_t dt;   /* 0 if it came in no packet. */
	uint8_t page; /* For a page select, the one that it selects. */
	bool is_hs : 1, selects_page : 1, has_reply : 1;
	bool is_drawing : 1; /* It sets the window for a memory write. */
};

struct side {
	const char *file;
	struct dx_provenance provenance;
	struct sent_command *commands;
	int32_t count;
	uint8_t *store;
	size_t stored;

	bool has_time;
	dsirx_time last_wait; /* After the last command. */
	bool is_endless;      /* A bare stream of packets. */
	bool has_hs_packets, has_eotp, has_return_size, has_unreadable;
	bool shows_clock, stops_clock;
	bool lacks_lanes;   /* The link has more than were probed. */
	bool lacks_replies; /* Some found no room in the store. */
	uint64_t unseen_bursts, memory_writes;
	uint64_t unread_places; /* Warnings about the file itself, such as a call not followed. */
	struct totals totals;
	bool has_mode;
	struct dx_mode mode;
};

/* Returns false after complaining. The side must be released in any case. */
bool
side_read(struct side *side, const struct options *options, size_t file_index);

/* False, after complaining, if neither has a command or video. */
bool
sides_can_be_compared(const struct side *a, const struct side *b);

void
side_release(struct side *side);

/* NULL if they were not kept. */
const uint8_t *
side_bytes(const struct side *side, struct sent_bytes bytes);

/* "set_pixel_format", or "write B0" */
struct command_name {
	char chars[96];
};

struct command_name
name_command(const struct sent_command *command);

/* Whether it says how things went over the link, as a driver's table of commands does not. */
bool
side_shows_link(const struct side *side);

#endif
