/* What a script sends as pixels: a test pattern of any size, or a picture. */
#ifndef DX_SCRIPT_PATTERN_H
#define DX_SCRIPT_PATTERN_H

#include <dsirx/event.h>

#include "base/span.h"

enum dx_pattern_kind { DX_PATTERN_BARS, DX_PATTERN_GRADIENT, DX_PATTERN_NOISE, DX_PATTERN_PICTURE };

struct dx_pattern {
	enum dx_pattern_kind kind;
	struct dsirx_frame picture; /* Its size is set for every kind. */
};

/* DX_PATTERN_PICTURE if the word names no pattern. */
enum dx_pattern_kind
dx_pattern_find(struct dx_span word);

void
dx_pattern_row(const struct dx_pattern *pattern, unsigned y, uint8_t *rgb);

#endif
