/* A frame against the picture that it should be. */
#ifndef DX_CHECK_PICTURE_MATCH_H
#define DX_CHECK_PICTURE_MATCH_H

#include <dsirx/event.h>

/* Report how a FRAME event differs, if it does. expected has 8 bits to a component. */
void
dx_match_picture(const struct dsirx_sink *sink, const struct dsirx_event *event,
		 const struct dsirx_frame *expected, uint64_t number);

#endif
