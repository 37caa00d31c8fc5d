#include "input/time_step.h"

#include <stdlib.h>

#define STEPS_TRIED 2048

/* The shortest step is at most this many sample periods, or rounding hides the period anyway. */
#define MOST_PERIODS 64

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
	double low = (double)(steps[0] - unit) / periods_in_first;
	double high = (double)(steps[0] + unit) / periods_in_first;
	unsigned witnesses = 0;

	for (size_t i = 1; i < count; i++) {
		double step = (double)steps[i];
		int64_t fewest = (int64_t)((step - (double)unit) / high) + 1;
		int64_t most = (int64_t)((step + (double)unit) / low);

		if (fewest > most)
			return 0;
		if (fewest < most)
			break;
		low = DX_MAX(low, (step - (double)unit) / (double)most);
		high = DX_MIN(high, (step + (double)unit) / (double)most);
		witnesses += steps[i] - steps[i - 1] > unit;
	}
	return witnesses >= 2 && low < high ? (dsirx_time)((low + high) / 2 + 0.5) : 0;
}

dsirx_time
dx_time_step(const struct dx_sample *samples, size_t count)
{
	dsirx_time steps[STEPS_TRIED];
	dsirx_time unit = 0;
	size_t stride = count / STEPS_TRIED + 1, taken = 0;

	/* The first sample is where the export began, which may lie between two real ones. */
	for (size_t i = 2; i < count; i++) {
		dsirx_time step = samples[i].t - samples[i - 1].t;

		if (unit == 0 || step % unit != 0)
			unit = common_divisor(step, unit);
		if (i % stride == 0 && step > 0)
			steps[taken++] = step;
	}
	if (taken < 2)
		return 0;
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
