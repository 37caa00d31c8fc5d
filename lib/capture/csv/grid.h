/*
 * The even spacing behind the times of a table. They are printed with few digits, at times so few
 * that neighbouring rows have the same.
 */
#ifndef DX_CAPTURE_CSV_GRID_H
#define DX_CAPTURE_CSV_GRID_H

#include "base/clock.h"

/* Fewer times than this say nothing about how they were rounded. */
#define DX_GRID_FEW 16

struct dx_grid {
	/* Set the period if it is known, else to 0. */
	struct dx_clock clock;
	/* The rows since the clock's start. Set it to 0 to begin anew. */
	uint64_t rows;
	/* How far rounding may have moved a time. */
	double slack;
};

/* If the times continue the grid, perhaps once its period is corrected, add them to it. */
bool
dx_grid_extend(struct dx_grid *grid, const dsirx_time *times, size_t count);

/* The longest step among these times that leaves out no sample. */
double
dx_grid_longest_step(const struct dx_grid *grid, const dsirx_time *times, size_t count);

#endif
