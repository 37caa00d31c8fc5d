/*
 * The packet parser's state, shared by its parts:
 *
 *   parser.c   the public calls, and the beginning and end of transmissions
 *   merging.c  blocks of lanes to one stream of bytes
 *   framing.c  that stream to packets
 */
#ifndef DX_DSI_PARSER_H
#define DX_DSI_PARSER_H

#include "dsi/packet_findings.h"
#include "dsi/types.h"

#define DX_NOWHERE UINT64_MAX

/*
 * HEADER --long type--> BODY --last byte--> HEADER
 * HEADER --bad ECC or reserved type--> UNFRAMED, to the end of the transmission
 * HEADER --00 or FF after an HS packet--> TRAIL, likewise
 */
enum dx_parser_state { DX_IDLE, DX_IN_HEADER, DX_IN_BODY, DX_IN_UNFRAMED, DX_IN_TRAIL };

struct dx_transmission {
	enum dsirx_dir dir;
	enum dsirx_mode mode;
	dsirx_time start;
	bool endless;
	unsigned lanes;	       /* That are merged; 0 before the first block. */
	uint64_t offset;       /* Bytes taken so far. */
	uint64_t packet_bytes; /* Where the last whole packet ended. */
	uint64_t trail_offset; /* Where the wire suggests that the trail begins. */
	uint64_t surplus;      /* Bytes in the trail that are not filler. */
	/* The latest block, from which the times of bytes are worked out. */
	dsirx_time block_time;
	uint64_t block_offset;
	int64_t ui_fs;
	struct dx_diagnosis diagnosis;
	uint8_t order[DSIRX_MAX_LANES]; /* In which the lanes are merged. */
	bool is_mended; /* It is read as the diagnosis says, which is then cleared. */
	bool is_reversed;
	unsigned true_lanes; /* If the link has more than were probed; may be DX_SOME_MORE_LANES. */
};

struct dsirx_parser {
	struct dsirx_sink sink;
	struct dsirx_parser_options options;
	enum dx_parser_state state;
	struct dx_transmission transmission;

	/* The packet being read. */
	struct dx_packet_facts facts;
	const struct dx_type *type;
	enum dsirx_ecc_status ecc;
	dsirx_time packet_time;
	uint8_t window[DSIRX_HEADER_SIZE]; /* The last four bytes, while DX_IN_UNFRAMED. */

	uint8_t last_long[DSIRX_HEADER_SIZE];
	/* Clean headers less failed ones, by mode. A mistake in the design spoils nearly all. */
	int header_balance[2];
	uint8_t last_order[DSIRX_MAX_LANES]; /* That a diagnosis gave. */
	unsigned partial_bursts; /* How many of the latest were a part of a wider one. */

	size_t room;
	uint8_t buffer[];
};

/* An event's time, made to agree with the START: a caller may have left it at zero. */
static inline dsirx_time
dx_time_within(const struct dx_transmission *transmission, dsirx_time t)
{
	if (t == DSIRX_NO_TIME || transmission->start == DSIRX_NO_TIME)
		return DSIRX_NO_TIME;
	return DX_MAX(t, transmission->start);
}

static inline dsirx_time
dx_time_at(const struct dx_transmission *transmission, uint64_t offset)
{
	uint64_t bytes = (offset - transmission->block_offset) / DX_MAX(transmission->lanes, 1);
	dsirx_time t;

	if (transmission->block_time == DSIRX_NO_TIME)
		return DSIRX_NO_TIME;
	t = transmission->block_time + dx_bits_time(bytes * 8, transmission->ui_fs);
	return DX_MIN(t, DSIRX_TIME_LIMIT);
}

/* framing.c */

void
dx_framing_take(struct dsirx_parser *parser, const uint8_t *bytes, size_t size);

/* The transmission is over: emit what is left. */
void
dx_framing_flush(struct dsirx_parser *parser, bool cut);

/* merging.c */
void
dx_merging_take(struct dsirx_parser *parser, const struct dsirx_event *event);

#endif
