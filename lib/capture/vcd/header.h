/* The declarations at the top of a value change dump (IEEE 1364-2005, 18.2). */
#ifndef DX_CAPTURE_VCD_HEADER_H
#define DX_CAPTURE_VCD_HEADER_H

#include "base/number.h"
#include "capture/format.h"

struct dx_vcd_header {
	struct dx_number tick; /* In picoseconds. */
	uint64_t line;	       /* On which it ends. */
	uint32_t *index;       /* A hash table of signals plus 1, by code. The caller frees it. */
};

bool
dx_vcd_recognise(const uint8_t *head, size_t size, bool whole);

/* Read up to the changes. Fills in the reader's resolution, and its channels with codes as keys. */
bool
dx_vcd_read_header(struct dx_reader *reader, struct dx_vcd_header *header);

/* The signal with that code; SIZE_MAX if none was declared. */
size_t
dx_vcd_find(const struct dx_reader *reader, const uint32_t *index, struct dx_span code);

/* The hash of an identifier code. */
static inline uint32_t
dx_vcd_hash(struct dx_span code)
{
	uint32_t hash = 2166136261U; /* FNV-1a */

	for (; code.at < code.end; code.at++)
		hash = (hash ^ *code.at) * 16777619U;
	return hash ^ hash >> 16;
}

#endif
