#include <string.h>

#include "support/suite.h"
#include "support/wave.h"

START_TEST(reads_lp_data_with_pauses)
{
	struct wave *wave = wave_new();
	struct log *log;

	wave_lp(wave, 1, "10 00 01 00");
	wave_lp_bits(wave, 1, LPDT_BITS);
	wave_lp_bytes(wave, "05 11");
	wave_wait(wave, 3 * DSIRX_MS);
	wave_lp_bytes(wave, "00 36");
	wave_lp(wave, 1, "10 11");
	log = wave_decode(wave);
	ck_assert_str_eq(log->text, "LP 05 11 00 36; ");
	/* 10 us of Stop, then four request states and sixteen of the command. */
	ck_assert_int_eq(log->last_packet.t, 12 * DSIRX_US);
}
END_TEST

START_TEST(follows_the_bus_through_a_read)
{
	struct wave *wave = wave_new();

	wave_escape(wave, LPDT_BITS, "06 0A 00 3F");
	wave_turnaround(wave);
	wave_escape(wave, LPDT_BITS, "21 1C 00 32");
	wave_turnaround(wave);
	wave_escape(wave, RESET_BITS, "A5");
	wave_turnaround(wave);
	wave_escape(wave, ACK_BITS, "");
	wave_escape(wave, TE_BITS, "");
	wave_turnaround(wave);
	ck_assert_str_eq(wave_decode(wave)->text,
			 "LP 06 0A 00 3F; BTA host; RX 21 1C 00 32; BTA panel; trigger 46 host; "
			 "BTA host; trigger 84 panel; trigger BA panel; BTA panel; ");
	ck_assert_int_eq(log_phase(wave_decode(wave), DSIRX_PHASE_TURNAROUND, 0), 650 * DSIRX_NS);
}
END_TEST

START_TEST(finds_the_direction_when_the_capture_begins_in_a_reply)
{
	struct wave *wave = wave_new();

	wave->count = 0;
	wave_lp_bytes(wave, "00 32");
	wave_lp(wave, 1, "10 11:500");
	wave_turnaround(wave);
	wave_escape(wave, LPDT_BITS, "05 29 00 1C");
	ck_assert_str_eq(wave_decode(wave)->text, "capture.cut; BTA panel; LP 05 29 00 1C; ");

	wave = wave_new();
	wave->edges[0].t = wave->now - 200 * DSIRX_NS;
	wave_escape(wave, LPDT_BITS, "21 1C 00 32");
	ck_assert_str_eq(wave_decode(wave)->text, "RX 21 1C 00 32; ");
	/* The panel has had the bus since the capture began, not since time 0. */
	wave_shift(wave, 5 * DSIRX_SECOND);
	ck_assert_str_eq(wave_decode(wave)->text, "RX 21 1C 00 32; ");
}
END_TEST

START_TEST(reports_a_turnaround_that_fails)
{
	struct wave *wave = wave_new();

	wave_lp(wave, 1, "10 00 10 00:5000 11:500");
	wave_escape(wave, LPDT_BITS, "05 29 00 1C");
	wave_turnaround(wave);
	wave_escape(wave, LPDT_BITS, "05 28 00 06");
	wave_lp(wave, 1, "10 00 10 00:50000");
	ck_assert_str_eq(wave_decode(wave)->text,
			 "dphy.turnaround; LP 05 29 00 1C; BTA host; dphy.turnaround; LP 05 28 00 "
			 "06; dphy.turnaround; ");

	wave = wave_new();
	wave_turnaround(wave);
	wave_wait(wave, 20 * DSIRX_MS);
	ck_assert_str_eq(wave_decode(wave)->text, "BTA host; ");
	wave_wait(wave, DSIRX_SECOND);
	ck_assert_str_eq(wave_decode(wave)->text, "BTA host; dphy.turnaround; ");
}
END_TEST

START_TEST(follows_ulps_on_data_and_clock_lanes)
{
	struct wave *wave = wave_new();
	struct log *log;

	wave_lp(wave, 3, "10 00 01 00");
	wave_lp_bits(wave, 3, ULPS_BITS);
	wave_lp(wave, CLOCK_LANE, "10 00:50000");
	wave_lp(wave, CLOCK_LANE | 3, "10:1200000 11");
	log = wave_decode(wave);
	ck_assert_str_eq(log->text,
			 "ULPS 0 on; ULPS 1 on; ULPS 4 on; ULPS 0 off; ULPS 1 off; ULPS 4 off; ");
	ck_assert_int_eq(log_phase(log, DSIRX_PHASE_WAKEUP, 1), 1200 * DSIRX_US);
	ck_assert_int_eq(log_phase(log, DSIRX_PHASE_WAKEUP, DSIRX_CLOCK_LANE), 1200 * DSIRX_US);
}
END_TEST

START_TEST(recovers_at_stop_from_every_broken_entry)
{
	static const char *const cases[][2] = {
		{ "10 11", "dphy.false-control; " },
		{ "01 11", "dphy.false-control; " },
		{ "10 00 11", "dphy.false-control; " },
		{ "10 00 01 11", "dphy.false-control; " },
		{ "10 00 10 11", "dphy.false-control; " },
		{ "10 00 01 00 10 00 10 11", "dphy.escape-command; " },
		{ "10 00 01 00 10 00 10 00 10 00 10 00 10 00 10 00 10 00 10 00 01 00 10 11",
		  "dphy.escape-command; " },
		{ "00:5000 11", "dphy.lane-down; " },
	};

	for (size_t i = 0; i < sizeof(cases) / sizeof(cases[0]); i++) {
		struct wave *wave = wave_new();
		const char *text;

		wave_lp(wave, 1, cases[i][0]);
		wave_escape(wave, LPDT_BITS, "05 11 00 36");
		text = wave_decode(wave)->text;
		ck_assert_msg(strncmp(text, cases[i][1], strlen(cases[i][1])) == 0, "%s gives %s",
			      cases[i][0], text);
		ck_assert_str_eq(text + strlen(cases[i][1]), "LP 05 11 00 36; ");
	}
}
END_TEST

START_TEST(reports_a_bad_end_but_keeps_the_packets)
{
	struct wave *wave = wave_new();

	wave_lp(wave, 1, "10 00 01 00");
	wave_lp_bits(wave, 1, LPDT_BITS);
	wave_lp_bytes(wave, "05 11 00 36");
	wave_lp(wave, 1, "10 00 01 00 11");
	ck_assert_str_eq(wave_decode(wave)->text,
			 "LP 05 11 00 36; dphy.lp-sync; dphy.escape-exit; ");
}
END_TEST

START_TEST(names_the_cause_of_unreadable_lp_traffic)
{
	struct wave *wave = wave_new();

	wave_escape(wave, "10000111", "");
	ck_assert_str_eq(wave_decode(wave)->text, "dphy.escape-command/bit-order; ");

	wave = wave_new();
	wave_lp(wave, 1, "01 00 10 00");
	wave_lp_bits(wave, 1,
		     "00011110"
		     "01011111");
	wave_lp(wave, 1, "01 11");
	ck_assert_str_eq(wave_decode(wave)->text, "dphy.polarity/polarity; ");

	wave = wave_new();
	wave_lp(wave, 4, "10 00 01 00");
	wave_lp_bits(wave, 4, LPDT_BITS);
	wave_lp(wave, 4, "10 11");
	ck_assert_str_eq(wave_decode(wave)->text, "dphy.escape-lane/lane-order; ");
}
END_TEST

START_TEST(a_packet_cut_by_the_capture_is_no_error)
{
	struct wave *wave = wave_new();

	wave_lp(wave, 1, "10 00 01 00");
	wave_lp_bits(wave, 1, LPDT_BITS);
	wave_lp_bytes(wave, "05 11 00 36 39 03");
	wave_lp_bits(wave, 1, "010");
	ck_assert_str_eq(wave_decode(wave)->text, "LP 05 11 00 36; LP 39 03 cut; capture.cut; ");
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_test(tests, reads_lp_data_with_pauses);
	tcase_add_test(tests, follows_the_bus_through_a_read);
	tcase_add_test(tests, finds_the_direction_when_the_capture_begins_in_a_reply);
	tcase_add_test(tests, reports_a_turnaround_that_fails);
	tcase_add_test(tests, follows_ulps_on_data_and_clock_lanes);
	tcase_add_test(tests, recovers_at_stop_from_every_broken_entry);
	tcase_add_test(tests, reports_a_bad_end_but_keeps_the_packets);
	tcase_add_test(tests, names_the_cause_of_unreadable_lp_traffic);
	tcase_add_test(tests, a_packet_cut_by_the_capture_is_no_error);
}
