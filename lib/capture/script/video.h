/* The frames of a script's video and memory statements. */
#ifndef DX_SCRIPT_VIDEO_H
#define DX_SCRIPT_VIDEO_H

#include "capture/script/script.h"

/* Send one line of the frames that are left. Returns false with the reader's error set. */
bool
dx_script_send_line(struct dx_script *script);

#endif
