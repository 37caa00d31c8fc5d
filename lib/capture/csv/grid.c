#include "capture/csv/grid.h"

#include "base/number.h"

/* A time that has been a float is off by up to this part of itself. */
#define FLOAT_ERROR 0x1p-22

static bool
fits(const struct dx_grid *grid, const dsirx_time *times, size_t count)
{
	double period = grid->clock.period;
	/* Times have also been rounded to picoseconds, the first as well as the others. */
	double tolerance = grid->slack + period / 20 + 1;
	double first = dx_clock_exact(grid->clock, grid->rows);
	bool all_near = dx_is_period(period) && dx_is_time(first + (double)count * period);

	for (int i = 0; i < (int)count; i++)
		all_near &= dx_distance((double)times[i], first + i * period) <= tolerance;
	return all_near;
}

/* The largest power of ten that divides all the times. */
static dsirx_time
last_digit(const dsirx_time *times, size_t count)
{
	dsirx_time digit = DSIRX_SECOND;

	for (size_t i = 0; i < count; i++) {
		while (times[i] % digit != 0)
			digit /= 10;
	}
	return digit;
}

/* Rounding makes steps both shorter and longer, and all along. Gaps only make a few longer. */
static bool
are_exact(const dsirx_time *times, size_t count)
{
	dsirx_time usual = times[count / 2] - times[count / 2 - 1];
	size_t longer = 0;

	for (size_t i = 1; i < count; i++) {
		if (times[i] - times[i - 1] < usual)
			return false;
		longer += times[i] - times[i - 1] > usual;
	}
	return usual > 0 && longer <= 1 + count / 100;
}

/* How far the times may be off. With a fixed count of digits, that is most at one of the ends. */
static double
rounding_of(const dsirx_time *times, size_t count)
{
	dsirx_time longest = 0, digit;
	double farthest = DX_MAX(-(double)times[0], (double)times[count - 1]);

	if (count < DX_GRID_FEW || are_exact(times, count))
		return 0;
	digit = DX_MAX(last_digit(times, DX_GRID_FEW),
		       last_digit(times + count - DX_GRID_FEW, DX_GRID_FEW));
	for (size_t i = 1; i < count; i++) {
		longest = DX_MAX(longest, times[i] - times[i - 1]);
		if (i >= 2 && times[i] == times[i - 2] && times[i] % (10 * digit) == 0)
			digit = DX_MAX(digit, last_digit(&times[i], 1));
	}
	return DX_MIN((double)digit + farthest * FLOAT_ERROR, (double)longest);
}

static double
round_to_digits(double value, int digits)
{
	int shift = 0;

	while (dx_scale_by_ten(value, shift) >= (double)dx_powers_of_ten[digits])
		shift--;
	while (dx_scale_by_ten(value, shift) < (double)dx_powers_of_ten[digits - 1])
		shift++;
	return dx_scale_by_ten((double)dx_nearest(dx_scale_by_ten(value, shift)), -shift);
}

/* Instruments sample at round rates or periods, so the roundest that may be true is the best. */
static double
roundest_period(double period, double doubt)
{
	for (int digits = 1; digits <= 6; digits++) {
		double by_period = round_to_digits(period, digits);
		double by_rate = 1 / round_to_digits(1 / period, digits);

		if (dx_distance(by_period, period) <= doubt)
			return by_period;
		if (dx_distance(by_rate, period) <= doubt)
			return by_rate;
	}
	return period;
}

static bool
correct_period(struct dx_grid *grid, const dsirx_time *times, size_t count)
{
	double steps = (double)DX_MAX(grid->rows + count - 1, 1);
	double period = ((double)times[count - 1] - grid->clock.start) / steps;
	double doubt = (grid->slack + 1) / steps;

	if (!dx_is_period(period) || doubt > period / 8)
		return false;
	grid->clock.period = roundest_period(period, doubt);
	if (fits(grid, times, count))
		return true;
	grid->clock.period = period;
	return fits(grid, times, count);
}

bool
dx_grid_extend(struct dx_grid *grid, const dsirx_time *times, size_t count)
{
	struct dx_grid trial = *grid;

	if (trial.rows == 0) {
		trial.clock.start = (double)times[0];
		trial.slack = 0;
	}
	if (!fits(&trial, times, count)) {
		double rounding = rounding_of(times, count);

		trial.slack = DX_MAX(trial.slack, rounding);
		if (!fits(&trial, times, count) && !correct_period(&trial, times, count))
			return false;
	}
	trial.rows += count;
	*grid = trial;
	return true;
}

double
dx_grid_longest_step(const struct dx_grid *grid, const dsirx_time *times, size_t count)
{
	double period = grid->clock.period;

	for (size_t i = 1; i < count && period == 0; i++)
		period = (double)(times[i] - times[i - 1]);
	return 1.5 * period + rounding_of(times, count);
}
