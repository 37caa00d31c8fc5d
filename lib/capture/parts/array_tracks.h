/* The open functions of parts that are arrays. */
#ifndef DX_CAPTURE_PARTS_ARRAY_TRACKS_H
#define DX_CAPTURE_PARTS_ARRAY_TRACKS_H

#include "capture/parts/walk.h"

/* array_levels.c and array_volts.c */
struct dx_track *
dx_array_open_levels(struct dx_reader *reader, const struct dx_part *part,
		     const struct dx_pick *picks, size_t count);

struct dx_track *
dx_array_open_volts(struct dx_reader *reader, const struct dx_part *part,
		    const struct dx_pick *picks, size_t count);

#endif
