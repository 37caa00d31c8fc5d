#include "input/time_step.h"

#include <stdlib.h>

#define STEPS_TRIED 2048

/* The shortest step is at most this many sample periods, or rounding hides the period anyway. */
#define MOST_PERIODS 64

/* A unit of 10 ns is far likelier a sample period than rounding, and a few steps fit anything. */
#define COARSE_WITNESSES 8

static bool
is_power_of_ten(dsirx_time value)
{
	while (value > 0 && value % 10 == 0)
		value /= 10;
	return value == 1;
}

static dsirx_time
common_divisor(dsirx_time a, dsirx_time b)
{
	while (b != 0) {
		dsirx_time rest = a % b;

		a = b;
		b = rest;
	}
	return a;
}

static int
compare_times(const void *a, const void *b)
{
	dsirx_time left = *(const dsirx_time *)a, right = *(const dsirx_time *)b;

	return (left > right) - (left < right);
}

/*
 * Narrow a range for the period until every step is a whole number of periods, give or take the
 * unit of rounding. The steps rise, so the range is tight enough by the time that each is counted.
 */
static dsirx_time
fit_period(const dsirx_time *steps, size_t count, dsirx_time unit, unsigned periods_in_first)
{
	/* A little over the unit: a time such as 62.5 ns may round either way. */
	const double slack = 1.01 * (double)unit;
	double low = ((double)steps[0] - slack) / periods_in_first;
	double high = ((double)steps[0] + slack) / periods_in_first;
	unsigned witnesses = 0;

	for (size_t i = 1; i < count; i++) {
		double step = (double)steps[i];
		int64_t fewest = (int64_t)((step - slack) / high) + 1;
		int64_t most = (int64_t)((step + slack) / low);

		if (fewest > most)
			return 0;
		if (fewest < most)
			break;
		low = DX_MAX(low, (step - slack) / (double)most);
		high = DX_MIN(high, (step + slack) / (double)most);
		witnesses += steps[i] - steps[i - 1] > unit;
		/* One long period that is printed now shorter and now longer counts too. */
		witnesses += most == 1 && steps[i] - steps[i - 1] == unit && steps[0] >= 20 * unit;
	}
	return witnesses >= (unit > DSIRX_NS ? COARSE_WITNESSES : 2) && low < high
		       ? (dsirx_time)((low + high) / 2 + 0.5)
		       : 0;
}

dsirx_time
dx_time_step(const struct dx_sample *samples, size_t count)
{
	dsirx_time steps[STEPS_TRIED];
	dsirx_time unit = 0;
	size_t stride = count / STEPS_TRIED + 1, taken = 0;

	/* The export may begin and end between two real samples. */
	for (size_t i = 2; i + 1 < count; i++) {
		dsirx_time step = samples[i].t - samples[i - 1].t;

		if (unit == 0 || step % unit != 0)
			unit = common_divisor(step, unit);
		if (i % stride == 0 && step > 0)
			steps[taken++] = step;
	}
	if (taken < 2)
		return 0;
	if (!is_power_of_ten(unit))
		return unit;
	qsort(steps, taken, sizeof(steps[0]), compare_times);
	for (unsigned periods = 1; periods <= MOST_PERIODS && steps[0] / periods >= 4 * unit;
	     periods++) {
		dsirx_time period = fit_period(steps, taken, unit, periods);

		/* Rounding adds to what the sampling has blurred. */
		if (period > 0)
			return period + unit;
	}
	return unit;
}
