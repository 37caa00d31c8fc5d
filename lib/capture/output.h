/* Buffered writing to a file, gzipped if wanted. Failures show in ferror(). */
#ifndef DX_CAPTURE_OUTPUT_H
#define DX_CAPTURE_OUTPUT_H

#include <stdio.h>

#include "base/text.h"

struct dx_output;

/* Returns NULL when out of memory. The file stays the caller's. */
struct dx_output *
dx_output_open(FILE *file, bool gzipped);

void
dx_output_write(struct dx_output *output, const void *bytes, size_t size);

/* At most 400 characters at a time, in the formats of dx_text_add(). */
void
dx_output_print(struct dx_output *output, const char *format, ...) DX_PRINTF(2, 3);

/* Write what is left, and free it. output may be NULL. */
void
dx_output_close(struct dx_output *output);

#endif
