#include <string.h>

#include "support/suite.h"
#include "support/wave.h"

#define LANES(...) ((const char *const[DSIRX_MAX_LANES]){ __VA_ARGS__ })

/* Without the "clock on; " that every log here begins with. */
static const char *
decode_burst(const char *const bits[DSIRX_MAX_LANES], unsigned lanes)
{
	struct wave *wave = wave_new();

	wave->options.lanes = lanes;
	wave_clock_on(wave);
	wave_burst(wave, bits);
	return wave_decode(wave)->text + strlen("clock on; ");
}

#define BURST(...) decode_burst(LANES(__VA_ARGS__), 0)

START_TEST(merges_one_to_four_lanes_with_uneven_ends)
{
	const char *expected = "HS 39 03 00 09 51 0F FF BC 6C; HS 08 0F 0F 01; ";

	ck_assert_str_eq(BURST(SYNC_BITS "[39 03 00 09 51 0F FF BC 6C 08 0F 0F 01]~"), expected);
	ck_assert_str_eq(BURST("[B8 39 00 51 FF 6C 0F 01]~", "[B8 03 09 0F BC 08 0F]~"), expected);
	ck_assert_str_eq(BURST("[B8 39 09 FF 08 01]~", "[B8 03 51 BC 0F]~", "[B8 00 0F 6C 0F]~"),
			 expected);
	ck_assert_str_eq(
		BURST("[B8 39 51 6C 01]~", "[B8 03 0F 08]~", "[B8 00 FF 0F]~", "[B8 09 BC 0F]~"),
		expected);
}
END_TEST

START_TEST(lanes_may_start_apart)
{
	ck_assert_str_eq(BURST("[B8 05 00]~", "000000[B8 11 36]~"), "HS 05 11 00 36; ");
}
END_TEST

START_TEST(tolerates_any_one_wrong_sync_bit)
{
	for (unsigned bit = 0; bit < 8; bit++) {
		char bits[] = SYNC_BITS "[05 11 00 36]~", pair[] = SYNC_BITS "[11 36]~";

		bits[bit] ^= 1;
		pair[bit] ^= 1;
		ck_assert_str_eq(BURST(bits), "dphy.sot; HS 05 11 00 36; ");
		ck_assert_str_eq(BURST("[B8 05 00]~", pair), "dphy.sot; HS 05 11 00 36; ");
	}
}
END_TEST

START_TEST(loses_the_burst_at_any_two_wrong_sync_bits)
{
	for (unsigned first = 0; first < 8; first++) {
		for (unsigned second = first + 1; second < 8; second++) {
			char bits[] = SYNC_BITS "[11 36]~";

			bits[first] ^= 1;
			bits[second] ^= 1;
			ck_assert_str_eq(BURST("[B8 05 00]~", bits), "dphy.sot-sync; lost; ");
		}
	}
	ck_assert_str_eq(BURST("[00 00]"), "dphy.sot-sync; lost; ");
}
END_TEST

START_TEST(ignores_a_glitch_in_hs_zero)
{
	ck_assert_str_eq(BURST("1[00 B8 05 11 00 36]~"), "HS 05 11 00 36; ");
	ck_assert_str_eq(BURST("1[00 00 00 00 B8 05 11 00 36]~"), "HS 05 11 00 36; ");
}
END_TEST

START_TEST(leaves_out_lanes_that_never_sync)
{
	ck_assert_str_eq(BURST("[B8 05 00]~", "[B8 11 36]~", "[00 00 00]~", "[00 00 5A]~"),
			 "HS 05 11 00 36; ");
	ck_assert_str_eq(BURST(NULL, "[B8 05 11 00 36]~"),
			 "dphy.lane-gap/lane-order; HS 05 11 00 36; ");
}
END_TEST

START_TEST(skips_skew_calibration)
{
	ck_assert_str_eq(BURST("[FF FF AA AA AA AA B8 AA]~", "[FF FF AA AA AA AA AA AA]~"),
			 "calibration; ");
}
END_TEST

START_TEST(lets_the_packets_say_where_the_trail_begins)
{
	ck_assert_str_eq(BURST("[B8 05 11 00 36]"), "HS 05 11 00 36; ");
	ck_assert_str_eq(BURST("[B8 05 11 00 36 00 00 00 00 00]"),
			 "HS 05 11 00 36; dphy.trail-level; ");
	ck_assert_str_eq(BURST("[B8 05 11 00 36 00 FF FF FF FF]"),
			 "HS 05 11 00 36; dphy.trail-level; ");
}
END_TEST

START_TEST(does_not_take_the_trail_for_missing_bytes)
{
	ck_assert_str_eq(BURST("[B8 39 03 00 09 51 0F]~"),
			 "HS 39 03 00 09 51 0F truncated; dsi.length; ");
	ck_assert_str_eq(BURST("[B8 3E 0C 11]~", "[B8 A8 22]~"),
			 "HS 3E A8 0C 22 11 truncated; dsi.length; ");
}
END_TEST

START_TEST(names_wrong_wiring)
{
	ck_assert_str_eq(BURST("[B8 11 36]~", "[B8 05 00]~"),
			 "HS 11 05 36 00 unframed; dsi.ecc/lane-order; ");
	ck_assert_str_eq(BURST("[B8 05 00]~", "[FF FF FF FF 47 EE C9]~"),
			 "dphy.polarity/polarity; lost; ");
	ck_assert_ptr_nonnull(strstr(
		decode_burst(LANES("[B8 05 08]~", "[B8 11 0F]~", "[B8 00 0F]~", "[B8 36 01]~"), 2),
		"/lane-count; "));
	ck_assert_str_eq(decode_burst(LANES("[B8 05 00]~", "[B8 11 36]~"), 4),
			 "dsi.lane-count/lane-count; HS 05 11 00 36; ");
}
END_TEST

START_TEST(reports_unknown_levels_and_a_missing_clock)
{
	struct wave *wave;

	ck_assert_str_eq(BURST("[B8 05 11]xxxxxxxx[36]~"), "HS 05 11 00 36; dphy.unknown-level; ");
	wave = wave_new();
	wave_burst(wave, LANES("[B8 05 11 00 36]~"));
	ck_assert_str_eq(wave_decode(wave)->text, "dphy.no-clock; lost; ");
}
END_TEST

START_TEST(measures_every_phase)
{
	struct wave *wave = wave_new();
	struct log *log;

	wave_clock_on(wave);
	wave_burst(wave, LANES("[B8 05 00]~", "[B8 11 36]~"));
	wave_burst(wave, LANES("[B8 05 00]~", "[B8 11 36]~"));
	wave_clock_off(wave);
	log = wave_decode(wave);
	ck_assert_str_eq(log->text, "clock on; HS 05 11 00 36; HS 05 11 00 36; clock off; ");
	ck_assert_int_eq(log->last_end.end.ui_fs, 2000000);
	ck_assert_int_eq(log_phase(log, DSIRX_PHASE_LPX, 1), 100000);
	ck_assert_int_eq(log_phase(log, DSIRX_PHASE_HS_PREPARE, 1), 60000);
	ck_assert_int_eq(log_phase(log, DSIRX_PHASE_HS_ZERO, 1), 180000);
	ck_assert_int_eq(log_phase(log, DSIRX_PHASE_HS_TRAIL, 1), 80000);
	ck_assert_int_eq(log_phase(log, DSIRX_PHASE_EOT, 1), 80000);
	ck_assert_int_eq(log_phase(log, DSIRX_PHASE_HS_EXIT, 1), 200000);
	ck_assert_int_eq(log_phase(log, DSIRX_PHASE_SETUP, 0), 1000);
	ck_assert_int_eq(log_phase(log, DSIRX_PHASE_HOLD, 0), 1000);
	ck_assert_int_eq(log_phase(log, DSIRX_PHASE_LANE_START, 0), 0);
	ck_assert_int_eq(log_phase(log, DSIRX_PHASE_CLK_PREPARE, DSIRX_CLOCK_LANE), 60000);
	ck_assert_int_eq(log_phase(log, DSIRX_PHASE_CLK_ZERO, DSIRX_CLOCK_LANE), 361000);
	ck_assert_int_eq(log_phase(log, DSIRX_PHASE_CLK_PRE, 0), 31000);
	ck_assert_int_eq(log_phase(log, DSIRX_PHASE_CLK_POST, DSIRX_CLOCK_LANE), 401000);
	ck_assert_int_eq(log_phase(log, DSIRX_PHASE_CLK_TRAIL, DSIRX_CLOCK_LANE), 71000);
}
END_TEST

START_TEST(reads_a_capture_that_begins_with_the_clock_running)
{
	struct wave *wave = wave_new();

	wave_clock_on(wave);
	wave->count = 0;
	wave_wait(wave, 50 * DSIRX_NS);
	wave_burst(wave, LANES("[B8 05 11 00 36]~"));
	ck_assert_str_eq(wave_decode(wave)->text, "HS 05 11 00 36; ");
}
END_TEST

START_TEST(clamps_time_and_refuses_bad_options)
{
	unsigned char memory[DSIRX_DPHY_SIZE];
	struct wave *wave = wave_new();
	struct dsirx_sink sink = log_sink(log_new());

	wave_escape(wave, LPDT_BITS, "05 11 00 36");
	wave->edges[0].t = INT64_MIN;
	wave->edges[wave->count - 1].t = INT64_MAX;
	ck_assert_str_eq(wave_decode(wave)->text, "LP 05 11 00 36; ");
	ck_assert_ptr_null(dsirx_dphy_init(memory, sizeof(memory) - 1, NULL, sink));
	ck_assert_ptr_null(dsirx_dphy_init(memory, sizeof(memory),
					   &(struct dsirx_dphy_options){ .lanes = 5 }, sink));
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_test(tests, merges_one_to_four_lanes_with_uneven_ends);
	tcase_add_test(tests, lanes_may_start_apart);
	tcase_add_test(tests, tolerates_any_one_wrong_sync_bit);
	tcase_add_test(tests, loses_the_burst_at_any_two_wrong_sync_bits);
	tcase_add_test(tests, ignores_a_glitch_in_hs_zero);
	tcase_add_test(tests, leaves_out_lanes_that_never_sync);
	tcase_add_test(tests, skips_skew_calibration);
	tcase_add_test(tests, lets_the_packets_say_where_the_trail_begins);
	tcase_add_test(tests, does_not_take_the_trail_for_missing_bytes);
	tcase_add_test(tests, names_wrong_wiring);
	tcase_add_test(tests, reports_unknown_levels_and_a_missing_clock);
	tcase_add_test(tests, measures_every_phase);
	tcase_add_test(tests, reads_a_capture_that_begins_with_the_clock_running);
	tcase_add_test(tests, clamps_time_and_refuses_bad_options);
}
