#ifndef DX_INPUT_TIME_STEP_H
#define DX_INPUT_TIME_STEP_H

#include "capture/reader.h"

/*
 * The sample period that the times of a change list show, even if they were rounded for printing,
 * as 41.667 ns is to 1 ns. 0 if there are too few of them.
 */
dsirx_time
dx_time_step(const struct dx_sample *samples, size_t count);

#endif
