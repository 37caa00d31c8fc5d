/* Lane levels as a file that a waveform viewer, a test bench or dsirx can read. */
#ifndef DX_ENCODE_WAVE_WRITER_H
#define DX_ENCODE_WAVE_WRITER_H

#include "capture/output.h"
#include "dphy/tx.h"

enum dx_wave_format { DX_WAVE_VCD, DX_WAVE_CSV };

struct dx_wave_writer {
	struct dx_output *output;
	enum dx_wave_format format;
	unsigned lanes;
	char values[DX_ALL_LANES * 4]; /* The last of each pin: '0', '1', 'X' or 'z'. */
};

/* Write the header. */
struct dsirx_edge_sink
dx_wave_writer_start(struct dx_wave_writer *writer, struct dx_output *output,
		     enum dx_wave_format format, unsigned lanes);

/* Mark the end of the waveform. */
void
dx_wave_writer_finish(struct dx_wave_writer *writer, dsirx_time t);

#endif
