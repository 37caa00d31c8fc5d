/* A temporary file without a name, for input that must be read out of order but cannot seek. */
#ifndef DX_CAPTURE_SPOOL_H
#define DX_CAPTURE_SPOOL_H

#include "capture/error.h"

struct dx_spool {
	int fd; /* The caller closes it. */
	uint64_t size;
	struct dx_error *error;
};

bool
dx_spool_open(struct dx_spool *spool, struct dx_error *error);

bool
dx_spool_write(struct dx_spool *spool, const uint8_t *bytes, size_t size);

#endif
