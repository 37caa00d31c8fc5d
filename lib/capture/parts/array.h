/* Parts that are arrays of evenly spaced samples, in one segment or several. */
#ifndef DX_CAPTURE_PARTS_ARRAY_H
#define DX_CAPTURE_PARTS_ARRAY_H

#include "capture/parts/parts.h"

/* Check the array against the file and add it, without channels. The first sets the period. */
bool
dx_array_add(struct dx_reader *reader, struct dx_part part);

/* The same with its channels: one for volts, or "LABEL bit0" and so on for words. */
bool
dx_array_add_named(struct dx_reader *reader, struct dx_part part, struct dx_span label);

/* Say that the capture has count segments like this one. */
void
dx_array_note_segments(struct dx_reader *reader, const struct dx_segment *segment, uint64_t count);

#endif
