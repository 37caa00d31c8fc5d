/* Scripts as an input: readable lists of what a host sends, with ECC and checksums left out. */
#ifndef DX_SCRIPT_READER_H
#define DX_SCRIPT_READER_H

#include "capture/reader.h"
#include "capture/script/video_mode.h"

/* If the reader is a script's, start it from this mode. Before its first read. */
void
dx_script_set_mode(struct dx_reader *reader, const struct dx_video_mode *mode);

#endif
