/* The watched real variables of a dump: one sample for each time at which any of them changes. */
#ifndef DX_CAPTURE_VCD_REALS_H
#define DX_CAPTURE_VCD_REALS_H

#include "base/span.h"
#include "capture/format.h"

struct dx_vcd_reals {
	size_t signals[DX_MAX_ANALOG];
	size_t signal_count;
	float latest[DX_MAX_ANALOG]; /* 0 until a value is given, as in Verilog. */
	bool has_value, has_changed;

	size_t count;
	dsirx_time times[DX_BLOCK_SIZE];
	float volts[DX_MAX_ANALOG][DX_BLOCK_SIZE];
};

/* "r1.2e-3". False for NaN and infinity too, with which models say that nothing drives a wire. */
bool
dx_vcd_parse_real(struct dx_span word, float *volts);

/* Returns NULL with the error set. Free it with free(). */
struct dx_vcd_reals *
dx_vcd_reals_new(struct dx_reader *reader, const struct dx_tap *taps, size_t count);

void
dx_vcd_reals_set(struct dx_vcd_reals *reals, size_t signal, float volts);

/* Time t is over. There must be room for a sample. */
void
dx_vcd_reals_close(struct dx_vcd_reals *reals, dsirx_time t);

/* Hand over the samples so far, if there are any. */
bool
dx_vcd_reals_take(struct dx_vcd_reals *reals, struct dx_block *block);

#endif
