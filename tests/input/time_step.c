#include "input/time_step.h"
#include "support/suite.h"

#define COUNT 500

/* Times that are random multiples of a period, rounded to 1 ns as Saleae prints them. */
static dsirx_time
step_of(int64_t period_fs)
{
	static struct dx_sample samples[COUNT];
	struct random random = { 7 };
	int64_t ticks = 0;

	for (size_t i = 0; i < COUNT; i++) {
		ticks += 2 + random_below(&random, i % 50 == 0 ? 5000 : 6);
		samples[i].t = (ticks * period_fs + 500000) / 1000000 * DSIRX_NS;
	}
	return dx_time_step(samples, COUNT);
}

START_TEST(finds_a_whole_period)
{
	ck_assert_int_eq(step_of(10000000), 10 * DSIRX_NS);
	ck_assert_int_eq(step_of(2000000), 2 * DSIRX_NS);
}
END_TEST

START_TEST(finds_a_period_behind_rounding)
{
	/* 24 MHz and 16 MHz, with the 1 ns of the rounding added. */
	ck_assert_int_eq((step_of(41666667) + 50) / 100, 427);
	ck_assert_int_eq((step_of(62500000) + 50) / 100, 635);
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_test(tests, finds_a_whole_period);
	tcase_add_test(tests, finds_a_period_behind_rounding);
}
