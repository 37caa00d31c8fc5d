/* Seeded properties of the transmitter and the decoder together. */
#include <string.h>

#include "base/text.h"
#include "dphy/tx.h"
#include "support/suite.h"
#include "support/wave.h"

static void
put_edge(void *context, const struct dsirx_edge *edge)
{
	struct wave *wave = context;

	if (wave->count < DX_COUNT(wave->edges))
		wave->edges[wave->count++] = *edge;
}

static void
send_random(struct dx_tx *tx, struct random *random, struct dx_text *expected)
{
	bool hs = random_below(random, 3) > 0;
	uint8_t payload[2500], packet[sizeof(payload) + 6];
	size_t length =
		random_below(random, hs && random_below(random, 4) == 0 ? sizeof(payload) : 12);
	size_t size;

	random_fill(random, payload, length);
	size = dsirx_packet_build(packet, sizeof(packet), DSIRX_HOST, 0, DSIRX_DT_NULL, payload,
				  length);
	dx_text_add(expected, "%s", hs && !tx->clock_running ? "clock on; " : "");
	if (hs) {
		dx_tx_hs_begin(tx);
		dx_tx_hs_write(tx, packet, size);
		dx_tx_hs_end(tx);
	} else {
		dx_tx_escape_begin(tx, 1, DX_ENTRY_LPDT);
		dx_tx_escape_write(tx, 1, packet, size);
		dx_tx_escape_end(tx, 1);
	}
	dx_text_add(expected, hs ? "HS " : "LP ");
	dx_text_hex(expected, packet, size, 400);
	dx_text_add(expected, "; %s", hs && !tx->clock_running ? "clock off; " : "");
}

static struct wave *
send_some(struct random *random, struct dx_text *expected)
{
	struct wave *wave = wave_new();
	struct dx_tx_timing timing = dx_tx_default_timing(700 + random_below(random, 11000),
							  50000 + random_below(random, 60000));
	struct dx_tx tx;

	wave->count = 0;
	dx_tx_init(&tx, 1 + random_below(random, 4), &timing,
		   (struct dsirx_edge_sink){ put_edge, wave });
	tx.continuous_clock = random_below(random, 2);
	dx_tx_wait(&tx, timing.init);
	for (int i = 0; i < 3; i++)
		send_random(&tx, random, expected);
	dx_text_add(expected, "%s", tx.clock_running ? "clock off; " : "");
	dx_tx_finish(&tx);
	wave->now = tx.now;
	ck_assert_uint_lt(wave->count, DX_COUNT(wave->edges));
	return wave;
}

START_TEST(what_is_sent_is_received)
{
	static char expected[1 << 13];
	struct random random = { 5 };

	for (int round = 0; round < 150; round++) {
		struct dx_text text = dx_text_in(expected, sizeof(expected));
		const struct wave *wave = send_some(&random, &text);

		ck_assert_msg(strcmp(wave_decode(wave)->text, expected) == 0, "round %d", round);
	}
}
END_TEST

static struct wave *
send_damaged(struct random *random, int flips)
{
	char ignored[1];
	struct dx_text text = dx_text_in(ignored, sizeof(ignored));
	struct wave *wave = send_some(random, &text);

	for (int i = 0; i < flips; i++)
		wave->edges[random_below(random, (uint32_t)wave->count)].levels ^=
			UINT32_C(1) << random_below(random, 30);
	return wave;
}

START_TEST(where_edges_are_cut_changes_nothing_even_on_a_broken_link)
{
	struct random random = { 6 };

	for (int round = 0; round < 100; round++) {
		struct wave *wave = send_damaged(&random, round % 10);
		uint64_t whole = wave_decode(wave)->digest;

		ck_assert_uint_eq(
			wave_decode_in_pieces(wave, 1 + random_below(&random, 40))->digest, whole);
	}
}
END_TEST

START_TEST(where_time_0_lies_changes_nothing)
{
	struct random random = { 7 };

	for (int round = 0; round < 100; round++) {
		struct wave *wave = send_damaged(&random, 3 * round);
		uint64_t near_zero = wave_decode(wave)->digest;

		wave_shift(wave, round % 2 ? -DSIRX_TIME_LIMIT : DSIRX_TIME_LIMIT - wave->now);
		ck_assert_msg(wave_decode(wave)->digest == near_zero, "round %d", round);
	}
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_test(tests, what_is_sent_is_received);
	tcase_add_test(tests, where_edges_are_cut_changes_nothing_even_on_a_broken_link);
	tcase_add_test(tests, where_time_0_lies_changes_nothing);
}
