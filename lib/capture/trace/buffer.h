/* Memory that grows with the largest need so far. Zero it to begin, and free its bytes. */
#ifndef DX_TRACE_BUFFER_H
#define DX_TRACE_BUFFER_H

#include <stdlib.h>

#include "base/util.h"

struct dx_buffer {
	uint8_t *bytes;
	size_t room;
};

/* Returns false when out of memory. Otherwise bytes is not NULL, even for a size of 0. */
static inline bool
dx_buffer_reserve(struct dx_buffer *buffer, size_t size)
{
	size_t room = size + size / 2 + 64;
	uint8_t *bytes;

	if (size < buffer->room)
		return true;
	bytes = realloc(buffer->bytes, room);
	if (bytes)
		*buffer = (struct dx_buffer){ bytes, room };
	return bytes != NULL;
}

#endif
