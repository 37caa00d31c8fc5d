/*
 * The lane decoder: where the edges are cut changes nothing. The input is a list of two-byte steps,
 * some of them whole requests and bytes, so that a few mutations reach deep states.
 */
#include "dphy/tx.h"
#include "support/digest.h"

#define MOST_EDGES 30000

struct wave {
	struct dsirx_edge edges[MOST_EDGES];
	size_t count;
	uint32_t flipped;
};

static void
put_edge(void *context, const struct dsirx_edge *edge)
{
	struct wave *wave = context;

	if (wave->count < MOST_EDGES)
		wave->edges[wave->count++] =
			(struct dsirx_edge){ edge->t, edge->levels ^ wave->flipped };
}

static void
take_step(struct dx_tx *tx, struct wave *wave, unsigned step, uint8_t value)
{
	unsigned lanes = step >> 4 ? step >> 4 : 1;

	switch (step & 15) {
	case 0:
		dx_tx_drive(tx, value >> 2 & 31, (enum dx_lp)(value & 3),
			    (dsirx_time)(step >> 4) * 9000);
		break;
	case 1:
		dx_tx_escape_begin(tx, lanes, value);
		break;
	case 2:
		dx_tx_escape_write(tx, lanes, &value, 1);
		break;
	case 3:
		dx_tx_escape_end(tx, lanes);
		break;
	case 4:
		dx_tx_turnaround(tx);
		break;
	case 5:
		tx->faults.sync_flips = step & 16 ? value : 0;
		tx->faults.swapped = step & 32 ? value & 31U : 0;
		dx_tx_hs_begin(tx);
		break;
	case 6:
		dx_tx_hs_end(tx);
		break;
	case 7:
		wave->flipped ^= UINT32_C(1) << value % 32;
		break;
	case 8:
		dx_tx_clock_stop(tx);
		dx_tx_wait(tx, (dsirx_time)1 << value % 44);
		break;
	case 9:
		for (unsigned i = 0; i < 200; i++)
			dx_tx_hs_write(tx, &value, 1);
		break;
	default:
		dx_tx_hs_write(tx, &value, 1);
	}
}

static uint64_t
decode(const struct wave *wave, const struct dsirx_dphy_options *options, size_t piece)
{
	static unsigned char parser_memory[DSIRX_PARSER_SIZE(600)], memory[DSIRX_DPHY_SIZE];
	struct dsirx_parser_options parser_options = { .lanes = options->lanes,
						       .mend = wave->count % 2 };
	struct digest digest = { 0 };
	struct dsirx_parser *parser = dsirx_parser_init(parser_memory, sizeof(parser_memory),
							&parser_options, digest_sink(&digest));
	struct dsirx_dphy *dphy =
		dsirx_dphy_init(memory, sizeof(memory), options, dsirx_parser_sink(parser));

	for (size_t at = 0; at < wave->count; at += piece)
		dsirx_dphy_push(dphy, wave->edges + at, DX_MIN(piece, wave->count - at));
	dsirx_dphy_finish(dphy, 0);
	require(!digest.in_transmission);
	return digest.sum;
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct wave wave;
	struct dx_tx_timing timing = dx_tx_default_timing(8000, 60000);
	struct dsirx_dphy_options options;
	struct dx_tx tx;

	if (size < 4)
		return 0;
	options =
		(struct dsirx_dphy_options){ .no_lp = data[0] & 31U,
					     .lanes = (data[0] >> 5) % 5U,
					     .no_hs = data[1] & 31U,
					     .one_lp_pin = data[1] >> 5,
					     .resolution = (dsirx_time)(data[2] >> 2) * DSIRX_NS };
	wave.count = 0;
	wave.flipped = 0;
	dx_tx_init(&tx, 1 + (data[2] & 3U), &timing, (struct dsirx_edge_sink){ put_edge, &wave });
	tx.continuous_clock = data[3] & 1;
	dx_tx_wait(&tx, DSIRX_US);
	for (size_t at = 4; at + 1 < size && wave.count < MOST_EDGES; at += 2)
		take_step(&tx, &wave, data[at], data[at + 1]);
	put_edge(&wave, &tx.pending);
	require(decode(&wave, &options, MOST_EDGES) ==
		decode(&wave, &options, 1U + (data[3] >> 1)));
	return 0;
}
