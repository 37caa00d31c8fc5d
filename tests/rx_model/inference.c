#include "video/inference.h"

#include "support/suite.h"

#define LINE (10 * DSIRX_US)

/* Frames of 100 active lines in 120, begun at line `first`. Every line has a short sync burst. */
static bool
infer(struct dx_mode *mode, unsigned first, unsigned lines, bool has_blanking)
{
	struct dx_inference inference = { 0 };

	for (unsigned line = first; line < first + lines; line++) {
		dx_inference_take(&inference, line * LINE, 300 * DSIRX_NS);
		if (line % 120 < 100 || !has_blanking)
			dx_inference_take(&inference, line * LINE + DSIRX_US, 7 * DSIRX_US);
	}
	return dx_inference_mode(&inference, mode);
}

START_TEST(the_mode_is_found_wherever_the_capture_begins)
{
	for (unsigned first = 0; first < 120; first += 7) {
		struct dx_mode mode;

		ck_assert(infer(&mode, first, 5 * 120, true));
		ck_assert_uint_eq(mode.height, 100);
		ck_assert_uint_eq(mode.total_lines, 120);
	}
}
END_TEST

START_TEST(no_mode_is_claimed_without_a_whole_frame)
{
	struct dx_mode mode;

	ck_assert(!infer(&mode, 50, 110, true));
	ck_assert(!infer(&mode, 0, 1000, false));
}
END_TEST

START_TEST(bursts_whose_times_run_backwards_are_no_lines)
{
	struct dx_inference inference = { 0 };
	struct dx_mode mode;

	for (dsirx_time line = 0; line < 100; line++)
		dx_inference_take(&inference, -line * LINE, 7 * DSIRX_US);
	ck_assert_uint_eq(inference.run.count, 0);
	ck_assert(!dx_inference_mode(&inference, &mode));
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_test(tests, the_mode_is_found_wherever_the_capture_begins);
	tcase_add_test(tests, no_mode_is_claimed_without_a_whole_frame);
	tcase_add_test(tests, bursts_whose_times_run_backwards_are_no_lines);
}
