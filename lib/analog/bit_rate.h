/* The bit length of an HS lane, from the times of its edges alone. */
#ifndef DX_ANALOG_BIT_RATE_H
#define DX_ANALOG_BIT_RATE_H

#include "analog/comparator.h"
#include "dphy/recovery.h"

struct dx_bit_fit {
	struct dx_bit_timing timing; /* Its ui_fs is 0 if no bit length fits. */
	double jitter;		     /* The mean distance of a run from a whole number of bits. */
	bool is_clock;		     /* It changes with every bit. */
};

/* Fit the edges of a channel, as the slicer gave them. */
struct dx_bit_fit
dx_fit_bits(const struct dx_sample *samples, size_t count, size_t channel);

#endif
