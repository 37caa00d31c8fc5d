#include <string.h>

#include "base/util.h"
#include "dphy/survey.h"
#include "support/suite.h"
#include "support/wave.h"

/* 05 11 00 36, with its first two bits (1, 0) and its exit written out by the test. */
static const char *
decode_with(const char *first_two_bits, const char *exit)
{
	struct wave *wave = wave_new();

	wave_lp(wave, 1, "10 00 01 00");
	wave_lp_bits(wave, 1, LPDT_BITS);
	wave_lp(wave, 1, first_two_bits);
	wave_lp_bits(wave, 1, "100000");
	wave_lp_bytes(wave, "11 00 36");
	wave_lp(wave, 1, exit);
	return wave_decode(wave)->text;
}

START_TEST(ignores_and_notes_a_glitch)
{
	static const char *const glitched[] = {
		"10 00:45 10:10 00:45 01 00",
		"10:45 00:10 10:45 00 01 00",
		"10:45 11:10 10:45 00 01 00",
		"10 00:90 10:10 00:10 01 00",
	};

	for (size_t i = 0; i + 1 < DX_COUNT(glitched); i++)
		ck_assert_str_eq(decode_with(glitched[i], "10 11"),
				 "capture.glitch; LP 05 11 00 36; ");
	ck_assert_ptr_nonnull(
		strstr(decode_with(glitched[3], "10 11"), "capture.glitch; LP 05 11 00 36; "));
}
END_TEST

START_TEST(sees_a_pulse_of_20_ns)
{
	ck_assert_str_eq(decode_with("10:20 00:20 01:20 00:20", "10 11"), "LP 05 11 00 36; ");
}
END_TEST

START_TEST(survives_a_space_lost_to_skew)
{
	ck_assert_str_eq(decode_with("10 01 00", "10 11"), "LP 05 11 00 36; ");
	ck_assert_str_eq(decode_with("10 11:5 01 00", "10 11"), "LP 05 11 00 36; ");
}
END_TEST

START_TEST(takes_a_short_last_mark_for_what_it_is)
{
	ck_assert_str_eq(decode_with("10 00 01 00", "10:12 11"), "LP 05 11 00 36; ");
}
END_TEST

START_TEST(skew_and_noise_in_an_unseen_burst_are_no_faults)
{
	struct wave *wave = wave_new();

	wave->options = (struct dsirx_dphy_options){ .no_hs = 0x1F, .no_lp = 0x1E };
	wave_lp(wave, 1, "01 00:500 10:10 11:500 01 00:500 01:10 11:500");
	wave_lp(wave, 1, "01 00:70 10:160 00:30 11:30 01:10 10:50 00:80 11:500");
	ck_assert_str_eq(wave_decode(wave)->text, "hidden; hidden; hidden; ");
}
END_TEST

START_TEST(fits_the_glitch_limit_to_the_probe_and_the_link)
{
	struct wave *wave = wave_new();

	wave_lp(wave, 1, "01:80 00:900 11:500");
	ck_assert_int_eq(dx_survey_lp_state(wave->edges, wave->count), 80 * DSIRX_NS);
	wave->state = 16 * DSIRX_NS;
	wave_escape(wave, LPDT_BITS, "05 11 00 36");
	ck_assert_int_eq(dx_survey_lp_state(wave->edges, wave->count), 16 * DSIRX_NS);

	wave->options = (struct dsirx_dphy_options){ .glitch = dx_glitch_limit(0, wave->state),
						     .no_hs = 0x1F,
						     .no_lp = 0x1E };
	ck_assert_str_eq(wave_decode(wave)->text, "hidden; LP 05 11 00 36; ");

	/* At 25 MS/s one sample is a glitch on a 110 ns link, and may be a state on a 50 ns one. */
	ck_assert_int_gt(dx_glitch_limit(40 * DSIRX_NS, 120 * DSIRX_NS), 40 * DSIRX_NS);
	ck_assert_int_le(dx_glitch_limit(40 * DSIRX_NS, 120 * DSIRX_NS), 80 * DSIRX_NS);
	ck_assert_int_le(dx_glitch_limit(40 * DSIRX_NS, 40 * DSIRX_NS), 40 * DSIRX_NS);
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_test(tests, ignores_and_notes_a_glitch);
	tcase_add_test(tests, sees_a_pulse_of_20_ns);
	tcase_add_test(tests, survives_a_space_lost_to_skew);
	tcase_add_test(tests, takes_a_short_last_mark_for_what_it_is);
	tcase_add_test(tests, skew_and_noise_in_an_unseen_burst_are_no_faults);
	tcase_add_test(tests, fits_the_glitch_limit_to_the_probe_and_the_link);
}
