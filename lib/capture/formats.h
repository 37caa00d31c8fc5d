#ifndef DX_CAPTURE_FORMATS_H
#define DX_CAPTURE_FORMATS_H

#include "capture/reader.h"

/* Choose the format by its name, or by the stream if that is NULL, and have it read its header. */
bool
dx_format_open(struct dx_reader *reader, const char *name);

#endif
