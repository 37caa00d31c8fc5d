/* Which signal an identifier code stands for, among all that a dump declares. */
#ifndef DX_CAPTURE_VCD_CODES_H
#define DX_CAPTURE_VCD_CODES_H

#include "base/span.h"
#include "capture/reader.h"

/*
 * Make a hash table of the channels' keys, and give those that share one the same signal. Returns
 * NULL with the error set. Free it with free().
 */
uint32_t *
dx_vcd_index(struct dx_reader *reader);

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
	/* Simulators count their codes up, and those would crowd together without more mixing. */
	hash = (hash ^ hash >> 16) * 0x9E3779B1U;
	return hash ^ hash >> 16;
}

#endif
