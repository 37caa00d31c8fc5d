/* Pictures on disk: PNG through libpng, and binary PPM, which a test bench can write itself. */
#ifndef TOOLS_PICTURE_FILE_H
#define TOOLS_PICTURE_FILE_H

#include <dsirx/receiver.h>
#include <stdio.h>

/* Returns false after complaining. Free picture->rgb with picture_free(). */
bool
picture_read(struct dsirx_frame *picture, const char *path);

void
picture_free(struct dsirx_frame *picture);

/* False, after complaining, if this build has no libpng. */
bool
picture_can_write(void);

/* look is a set of enum dsirx_look. Returns false if out of memory, or if ferror() is set. */
bool
picture_write_png(FILE *file, const struct dsirx_frame *frame, unsigned look);

#endif
