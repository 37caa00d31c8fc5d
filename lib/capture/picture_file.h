/* Pictures on disk: PNG through libpng, and binary PPM, which a test bench can write itself. */
#ifndef DX_CAPTURE_PICTURE_FILE_H
#define DX_CAPTURE_PICTURE_FILE_H

#include <dsirx/receiver.h>
#include <stdio.h>

#include "capture/error.h"

/* Read the file that error names. Free picture->rgb with dx_picture_free(). */
bool
dx_picture_read(struct dsirx_frame *picture, struct dx_error *error);

void
dx_picture_free(struct dsirx_frame *picture);

/* False if this build has no libpng. */
bool
dx_picture_can_write(void);

/* look is a set of enum dsirx_look. Returns false if out of memory, or if ferror() is set. */
bool
dx_picture_write_png(FILE *file, const struct dsirx_frame *frame, unsigned look);

#endif
