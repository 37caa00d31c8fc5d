/* The times of evenly spaced samples. A double holds them to the picosecond for over an hour. */
#ifndef DX_BASE_CLOCK_H
#define DX_BASE_CLOCK_H

#include "base/util.h"

/* In picoseconds. */
struct dx_clock {
	double start, period;
};

/* False for NaN too. */
static inline bool
dx_is_time(double ps)
{
	return ps > -(double)DSIRX_TIME_LIMIT && ps < (double)DSIRX_TIME_LIMIT;
}

/* The period of a clock must be at least a picosecond, and fit in 64 bits as femtoseconds. */
static inline bool
dx_is_period(double ps)
{
	return ps >= 1 && ps <= 1000.0 * DSIRX_SECOND;
}

static inline int64_t
dx_nearest(double value)
{
	return (int64_t)(value < 0 ? value - 0.5 : value + 0.5);
}

static inline double
dx_distance(double a, double b)
{
	return a < b ? b - a : a - b;
}

static inline double
dx_clock_exact(struct dx_clock clock, uint64_t index)
{
	return clock.start + (double)(int64_t)index * clock.period;
}

static inline dsirx_time
dx_clock_time(struct dx_clock clock, uint64_t index)
{
	return dx_nearest(dx_clock_exact(clock, index));
}

#endif
