/* Why a file could not be read or written: one line with the file, the place and what to do. */
#ifndef DX_CAPTURE_ERROR_H
#define DX_CAPTURE_ERROR_H

#include "base/text.h"

struct dx_error {
	const char *file; /* As the user named it; may be NULL. */
	char message[1024];
};

static inline bool
dx_failed(const struct dx_error *error)
{
	return error->message[0] != '\0';
}

/*
 * Set "FILE:LINE: message", without the line if it is 0. The first error sticks, and control
 * characters become question marks. Returns false, so that a caller can return it.
 */
bool
dx_fail(struct dx_error *error, uint64_t line, const char *format, ...) DX_PRINTF(3, 4);

static inline bool
dx_fail_memory(struct dx_error *error)
{
	dx_fail(error, 0, "out of memory");
	return false;
}

/* Zeroed memory, or NULL with the error set. */
void *
dx_allocate(size_t size, struct dx_error *error);

#endif
