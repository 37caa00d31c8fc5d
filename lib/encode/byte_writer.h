/* Transmissions as bytes: hex text, a bare stream, or one $readmemh file for each lane. */
#ifndef DX_ENCODE_BYTE_WRITER_H
#define DX_ENCODE_BYTE_WRITER_H

#include <dsirx/event.h>

#include "capture/output.h"

enum dx_byte_format { DX_BYTES_HEX, DX_BYTES_RAW, DX_BYTES_MEMH };

/* Zero it, and set the first three fields. */
struct dx_byte_writer {
	enum dx_byte_format format;
	unsigned lanes;
	/* One for each lane for $readmemh; else the first. */
	struct dx_output *outputs[DSIRX_MAX_LANES];

	bool has_time;
	dsirx_time time;
	uint64_t count; /* Bytes of the open transmission. */
	/* Each lane's latest word, which may turn out to be its last. */
	unsigned held[DSIRX_MAX_LANES];
};

struct dsirx_sink
dx_byte_writer_sink(struct dx_byte_writer *writer);

/* t is the end of the source, or DSIRX_NO_TIME. */
void
dx_byte_writer_finish(struct dx_byte_writer *writer, dsirx_time t);

#endif
