/* The declarations at the top of a value change dump (IEEE 1364-2005, 18.2). */
#ifndef DX_CAPTURE_VCD_HEADER_H
#define DX_CAPTURE_VCD_HEADER_H

#include "base/number.h"
#include "capture/format.h"

struct dx_vcd_header {
	struct dx_number tick; /* In picoseconds. */
	uint64_t line;	       /* On which it ends. */
};

bool
dx_vcd_recognise(const uint8_t *head, size_t size, bool whole);

/* Read up to the changes. Fills in the reader's resolution, and its channels with codes as keys. */
bool
dx_vcd_read_header(struct dx_reader *reader, struct dx_vcd_header *header);

#endif
