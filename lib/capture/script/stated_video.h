/* The video mode that a driver or a device tree states, as a frame for a panel to judge. */
#ifndef DX_SCRIPT_STATED_VIDEO_H
#define DX_SCRIPT_STATED_VIDEO_H

#include "capture/script/script.h"

/* The video that a file states. Zero stands for what it does not say. */
struct dx_stated_video {
	uint32_t line;
	int64_t width, hfront, hsync, hback;
	int64_t height, vfront, vsync, vback;
	int64_t pixel_hz, frame_hz, lanes;
	uint8_t dt, vc;
	bool has_pulses, is_command_mode;
};

/* Returns false if the figures are missing or make no mode. The link's rate is left at 0. */
bool
dx_stated_mode(const struct dx_stated_video *video, struct dx_video_mode *mode);

/* Zeroed, it sends nothing. */
struct dx_stated_frame {
	const struct dx_stated_video *video;
	bool is_owed, has_wrong_lanes;
	struct dx_script script;
};

/*
 * video must outlive the frame. byte_fs is the link's rate where it has no clock, and lanes has a
 * bit for each lane count that the panel takes, or is 0.
 */
void
dx_stated_frame_plan(struct dx_stated_frame *frame, struct dx_reader *reader,
		     const struct dx_stated_video *video, int64_t byte_fs, uint64_t lanes);

/* Send the next line, from the reader's time on. Returns false at the end, or after a failure. */
bool
dx_stated_frame_send(struct dx_stated_frame *frame, const struct dsirx_sink *sink);

#endif
