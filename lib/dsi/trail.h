/* Only the packet lengths tell where a burst's data ends and its trail begins. */
#ifndef DX_DSI_TRAIL_H
#define DX_DSI_TRAIL_H

#include <dsirx/event.h>

/* From an END event: emit each lane's T_HS-TRAIL and T_EOT, and report a wrong trail level. */
void
dx_measure_trails(const struct dsirx_sink *sink, const struct dsirx_event *event,
		  const uint8_t order[DSIRX_MAX_LANES]);

#endif
