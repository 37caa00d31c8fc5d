#include "base/text.h"
#include "support/suite.h"

START_TEST(formats_like_printf)
{
	char buffer[100];
	struct dx_text text = dx_text_in(buffer, sizeof(buffer));

	dx_text_add(&text, "%s %.*s %c %d %u %02X %04X %lld %zu %%", "a", 2, "bcd", 'e', -7, 8U,
		    10U, 0xBEEU, (long long)INT64_MIN, (size_t)9);
	ck_assert_str_eq(buffer, "a bc e -7 8 0A 0BEE -9223372036854775808 9 %");
}
END_TEST

START_TEST(drops_what_does_not_fit)
{
	char buffer[6];
	struct dx_text text = dx_text_in(buffer, sizeof(buffer));

	dx_text_add(&text, "abc%u", 12345U);
	dx_text_add(&text, "more");
	ck_assert_str_eq(buffer, "abc12");
}
END_TEST

START_TEST(durations_take_the_largest_unit)
{
	static const struct {
		dsirx_time duration;
		const char *text;
	} cases[] = {
		{ 0, "0 ns" },
		{ 750, "750 ps" },
		{ 136440, "136.4 ns" },
		{ 12305, "12.31 ns" },
		{ 50000, "50 ns" },
		{ -1500, "-1.5 ns" },
		{ 1250000000, "1.25 ms" },
		{ 5 * DSIRX_SECOND, "5 s" },
	};

	for (size_t i = 0; i < DX_COUNT(cases); i++) {
		struct dx_word word = dx_duration(cases[i].duration);

		ck_assert_str_eq(word.chars, cases[i].text);
	}
}
END_TEST

START_TEST(numbers_are_grouped_and_trimmed)
{
	struct dx_word grouped = dx_grouped(1005461);
	struct dx_word decimal = dx_decimal(-12050, 3);

	ck_assert_str_eq(grouped.chars, "1,005,461");
	ck_assert_str_eq(decimal.chars, "-12.05");
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_test(tests, formats_like_printf);
	tcase_add_test(tests, drops_what_does_not_fit);
	tcase_add_test(tests, durations_take_the_largest_unit);
	tcase_add_test(tests, numbers_are_grouped_and_trimmed);
}
