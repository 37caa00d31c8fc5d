#include "capture/scan.h"
#include "support/suite.h"

#define REFUSED DSIRX_NO_TIME

static const struct {
	const char *text;
	dsirx_time time;
} seconds[] = {
	{ "1", 1000000000000 },
	{ "-0,25", -250000000000 },
	{ "+31.500101E-03", 31500101000 },
	{ "0.0000000000004999", 0 },
	{ "0.0000000000005", 1 },
	{ "-0.0000000000015", -2 },
	{ "86400.000000000001", 86400000000000001 },
	{ "0.100000000000000005551115123125783", 100000000000 },
	{ "000000000000000000000002", 2000000000000 },
	{ "1e-99999999999", 0 },
	{ "0e99", 0 },
	{ "2305843.009213693952", DSIRX_TIME_LIMIT },
	{ "2305843.009213693953", REFUSED },
	{ "1e99999999999", REFUSED },
	{ "", REFUSED },
	{ "-.", REFUSED },
	{ "1e", REFUSED },
	{ "1,234.5", REFUSED },
	{ "nan", REFUSED },
};

START_TEST(seconds_become_exact_picoseconds)
{
	struct dx_number number;
	dsirx_time time;

	if (!dx_number_parse(dx_span_of(seconds[_i].text), &number) ||
	    !dx_number_to_time(number, DX_SECOND_EXPONENT, &time))
		time = REFUSED;
	ck_assert_int_eq(time, seconds[_i].time);
}
END_TEST

static const struct {
	const char *from, *to;
	dsirx_time time;
} intervals[] = {
	{ "2024-02-28T00:00:00", "2024-03-01T00:00:00", 2 * 86400 * DSIRX_SECOND },
	{ "2100-02-28T00:00:00", "2100-03-01T00:00:00", 86400 * DSIRX_SECOND },
	{ "2024-12-31 23:59:59,75", "2025-01-01T00:00:00Z", 250 * DSIRX_MS },
	{ "2024-06-01T12:00:00+02", "2024-06-01T06:30:00.000000001-0330", DSIRX_NS },
	{ "2024-01-01T00:00:00", "2024-02-01T00:00:00", REFUSED },
	{ "2024-01-01T00:00:00", "2024-13-01T00:00:00", REFUSED },
	{ "2024-01-01T00:00:00", "2024-01-01T00:00:00 CET", REFUSED },
};

START_TEST(dates_are_subtracted)
{
	struct dx_instant from, to;
	dsirx_time time;

	ck_assert(dx_instant_parse(dx_span_of(intervals[_i].from), &from));
	if (!dx_instant_parse(dx_span_of(intervals[_i].to), &to) ||
	    !dx_instant_since(to, from, &time))
		time = REFUSED;
	ck_assert_int_eq(time, intervals[_i].time);
}
END_TEST

START_TEST(scanners_agree_with_a_plain_loop)
{
	struct random random = { 1 };

	for (size_t count = 0; count <= DX_MAX_DIGITS; count++) {
		for (unsigned next = 0; next < 256; next++) {
			uint8_t text[48] = { 0 };
			uint64_t expected = 0, value;

			if (dx_is_digit((uint8_t)next))
				continue;
			for (size_t i = 0; i < count; i++) {
				text[i] = (uint8_t)('0' + random_below(&random, 10));
				expected = expected * 10 + text[i] - '0';
			}
			text[count] = (uint8_t)next;
			ck_assert(dx_scan_digits(text, &value) == text + count &&
				  value == expected);
			ck_assert(dx_scan_word(text) == text + count + (next > ' '));
		}
	}
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_loop_test(tests, seconds_become_exact_picoseconds, 0, DX_COUNT(seconds));
	tcase_add_loop_test(tests, dates_are_subtracted, 0, DX_COUNT(intervals));
	tcase_add_test(tests, scanners_agree_with_a_plain_loop);
}
