#include "base/number.h"

#include <float.h>

#include "base/clock.h"

/* Far beyond any time, and small enough that sums of exponents cannot overflow. */
#define MAX_EXPONENT 9999

const uint64_t dx_powers_of_ten[DX_MAX_DIGITS + 1] = {
	1U,
	10U,
	100U,
	1000U,
	10000U,
	100000U,
	1000000U,
	10000000U,
	100000000U,
	1000000000U,
	10000000000U,
	100000000000U,
	1000000000000U,
	10000000000000U,
	100000000000000U,
	1000000000000000U,
	10000000000000000U,
	100000000000000000U,
	1000000000000000000U,
	10000000000000000000U,
};

const double dx_tenths[DX_MAX_TENTH + 1] = {
	1e-0,  1e-1,  1e-2,  1e-3,  1e-4,  1e-5,  1e-6,	 1e-7,	1e-8,  1e-9,  1e-10, 1e-11, 1e-12,
	1e-13, 1e-14, 1e-15, 1e-16, 1e-17, 1e-18, 1e-19, 1e-20, 1e-21, 1e-22, 1e-23, 1e-24,
};

static bool
at_digit(struct dx_span text)
{
	return !dx_span_empty(text) && dx_is_digit(*text.at);
}

/* Returns whether it was a minus. */
static bool
take_sign(struct dx_span *text)
{
	/* Spreadsheets write U+2212 in some languages. */
	if (dx_span_size(*text) > 3 && *text->at == 0xE2 && dx_span_begins(*text, "\xE2\x88\x92")) {
		text->at += 3;
		return true;
	}
	return !dx_span_take(text, '+') && dx_span_take(text, '-');
}

static void
append_digits(struct dx_span *text, struct dx_number *number, bool after_point)
{
	for (; at_digit(*text); text->at++) {
		if (number->digits < dx_powers_of_ten[DX_MAX_DIGITS - 1]) {
			number->digits = number->digits * 10 + (unsigned)(*text->at - '0');
			number->exponent -= after_point;
		} else {
			number->exponent += !after_point;
		}
	}
}

static void
take_fraction(struct dx_span *text, struct dx_number *number)
{
	if (dx_span_size(*text) >= 2 && (*text->at == '.' || *text->at == ',') &&
	    dx_is_digit(text->at[1])) {
		number->point = *text->at++;
		append_digits(text, number, true);
	}
}

static int
take_exponent(struct dx_span *text)
{
	struct dx_span rest = *text;
	int exponent = 0;
	bool negative;

	if (!dx_span_take(&rest, 'e') && !dx_span_take(&rest, 'E'))
		return 0;
	negative = take_sign(&rest);
	if (!at_digit(rest))
		return 0;
	for (; at_digit(rest); rest.at++)
		exponent = DX_MIN(exponent * 10 + (*rest.at - '0'), MAX_EXPONENT);
	*text = rest;
	return negative ? -exponent : exponent;
}

bool
dx_number_take(struct dx_span *text, struct dx_number *number)
{
	struct dx_span rest = *text;
	const uint8_t *first;

	*number = (struct dx_number){ .negative = take_sign(&rest) };
	first = rest.at;
	append_digits(&rest, number, false);
	take_fraction(&rest, number);
	if (rest.at == first)
		return false;
	if (!number->point && dx_span_take(&rest, '.'))
		number->point = '.';
	number->exponent += take_exponent(&rest);
	*text = rest;
	return true;
}

bool
dx_number_parse(struct dx_span text, struct dx_number *number)
{
	return dx_number_take(&text, number) && dx_span_empty(text);
}

struct dx_number
dx_number_product(struct dx_number a, struct dx_number b)
{
	while (b.digits != 0 && a.digits > UINT64_MAX / b.digits) {
		struct dx_number *longer = a.digits > b.digits ? &a : &b;

		longer->digits /= 10;
		longer->exponent++;
	}
	return (struct dx_number){
		.digits = a.digits * b.digits,
		.exponent = a.exponent + b.exponent,
		.negative = a.negative != b.negative,
	};
}

bool
dx_number_to_time(struct dx_number number, int unit, dsirx_time *time)
{
	int exponent = number.exponent + unit;
	uint64_t size = number.digits;

	if (size == 0 || exponent < -DX_MAX_DIGITS) {
		size = 0;
	} else if (exponent < 0) {
		size = (size / dx_powers_of_ten[-exponent - 1] / 5 + 1) / 2;
	} else {
		if (exponent > DX_MAX_DIGITS ||
		    size > (uint64_t)DSIRX_TIME_LIMIT / dx_powers_of_ten[exponent])
			return false;
		size *= dx_powers_of_ten[exponent];
	}
	*time = number.negative ? -(dsirx_time)size : (dsirx_time)size;
	return true;
}

double
dx_scale_by_ten(double value, int exponent)
{
	for (; exponent > 0 && value <= DBL_MAX && value != 0; exponent--)
		value *= 10;
	for (; exponent < 0 && value != 0; exponent++)
		value /= 10;
	return value;
}

bool
dx_unit_parse(struct dx_span text, const char *const names[], size_t count, int *unit)
{
	/* The escapes are the micro sign in UTF-8 and in Latin-1, and the Greek letter. */
	static const struct {
		const char *name;
		int unit;
	} prefixes[] = {
		{ "", 0 },	 { "m", -3 },	     { "milli", -3 }, { "u", -6 },
		{ "micro", -6 }, { "\xC2\xB5", -6 }, { "\xB5", -6 },  { "\xCE\xBC", -6 },
		{ "n", -9 },	 { "nano", -9 },     { "p", -12 },    { "pico", -12 },
		{ "f", -15 },	 { "femto", -15 },
	};

	for (size_t i = 0; i < DX_COUNT(prefixes); i++) {
		struct dx_span rest = text;

		if (!dx_span_begins(text, prefixes[i].name))
			continue;
		rest.at += dx_span_size(dx_span_of(prefixes[i].name));
		if (dx_span_is_one_of(rest, names, count)) {
			*unit = prefixes[i].unit;
			return true;
		}
	}
	return false;
}

bool
dx_time_unit_parse(struct dx_span text, int *unit)
{
	static const char *const seconds[] = { "s", "sec", "secs", "second", "seconds" };

	if (!dx_unit_parse(text, seconds, DX_COUNT(seconds), unit))
		return false;
	*unit += DX_SECOND_EXPONENT;
	return true;
}

bool
dx_rate_parse(struct dx_span text, double *period)
{
	/* Nothing is sampled in millihertz, and some writers spell mega in lower case. */
	static const char *const prefixes[] = { "k", "m", "g" };
	struct dx_number rate;

	if (!dx_number_take(&text, &rate) || rate.digits == 0 || rate.negative)
		return false;
	for (size_t i = 0; i < DX_COUNT(prefixes); i++) {
		if (dx_span_begins(dx_span_trim(text), prefixes[i]))
			rate.exponent += 3 * ((int)i + 1);
	}
	*period = dx_scale_by_ten(1, DX_SECOND_EXPONENT - rate.exponent) / (double)rate.digits;
	return dx_is_period(*period);
}

/* Exactly count digits, with a value from min to max. */
static bool
take_field(struct dx_span *text, unsigned count, int min, int max, int *value)
{
	for (*value = 0; count > 0; count--, text->at++) {
		if (!at_digit(*text))
			return false;
		*value = *value * 10 + (*text->at - '0');
	}
	return *value >= min && *value <= max;
}

static bool
take_date(struct dx_span *text, int64_t *days)
{
	static const int days_before[] = { 0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334 };
	int year, month, day, leap_year;

	if (!take_field(text, 4, 1, 9999, &year) || !dx_span_take(text, '-') ||
	    !take_field(text, 2, 1, 12, &month) || !dx_span_take(text, '-') ||
	    !take_field(text, 2, 1, 31, &day))
		return false;
	/* The last year whose leap day, if it has one, is past. */
	leap_year = month > 2 ? year : year - 1;
	*days = year * 365 + leap_year / 4 - leap_year / 100 + leap_year / 400 +
		days_before[month - 1] + day;
	return true;
}

static bool
take_time_of_day(struct dx_span *text, int *seconds)
{
	int hour, minute, second;

	if (!take_field(text, 2, 0, 23, &hour) || !dx_span_take(text, ':') ||
	    !take_field(text, 2, 0, 59, &minute) || !dx_span_take(text, ':') ||
	    !take_field(text, 2, 0, 60, &second))
		return false;
	*seconds = (hour * 60 + minute) * 60 + second;
	return true;
}

/* Nothing, "Z", "+02", "+0200" or "+02:00". */
static bool
parse_zone(struct dx_span text, int *seconds)
{
	int hours, minutes = 0;
	bool west;

	*seconds = 0;
	if (dx_span_empty(text) || dx_span_is(text, "Z"))
		return true;
	west = dx_span_take(&text, '-');
	if ((!west && !dx_span_take(&text, '+')) || !take_field(&text, 2, 0, 23, &hours))
		return false;
	dx_span_take(&text, ':');
	if (!dx_span_empty(text) && !take_field(&text, 2, 0, 59, &minutes))
		return false;
	*seconds = (hours * 60 + minutes) * (west ? -60 : 60);
	return dx_span_empty(text);
}

bool
dx_instant_parse(struct dx_span text, struct dx_instant *instant)
{
	struct dx_number fraction = { 0 };
	int64_t days;
	int seconds, zone;

	if (!take_date(&text, &days) || !(dx_span_take(&text, 'T') || dx_span_take(&text, ' ')) ||
	    !take_time_of_day(&text, &seconds))
		return false;
	take_fraction(&text, &fraction);
	if (!parse_zone(text, &zone))
		return false;
	instant->seconds = days * 24 * 60 * 60 + seconds - zone;
	return dx_number_to_time(fraction, DX_SECOND_EXPONENT, &instant->fraction);
}

bool
dx_instant_since(struct dx_instant instant, struct dx_instant origin, dsirx_time *time)
{
	int64_t seconds = instant.seconds - origin.seconds;
	int64_t limit = DSIRX_TIME_LIMIT / DSIRX_SECOND;

	if (seconds >= limit || seconds <= -limit)
		return false;
	*time = seconds * DSIRX_SECOND + instant.fraction - origin.fraction;
	return true;
}
