#include "capture/script/stated_video.h"

#include "base/report.h"
#include "capture/format.h"
#include "capture/script/video.h"
#include "dsi/pixels.h"

/* In pixels: a line needs room for its sync packets and the pixels' header. */
#define LEAST_BLANKING 8

/* In a frame, with its porches: over twice what 8K video has. */
#define MOST_PIXELS 100000000

static bool
is_axis(int64_t active, int64_t front, int64_t sync, int64_t back)
{
	return active > 0 && active <= DSIRX_MAX_FRAME && sync > 0 && front >= 0 && back >= 0 &&
	       DX_MAX(DX_MAX(front, back), sync) <= DX_LONGEST_PORCH;
}

bool
dx_stated_mode(const struct dx_stated_video *video, struct dx_video_mode *mode)
{
	int64_t hz = video->pixel_hz, pixels;

	if (video->is_command_mode || (video->dt != 0 && !dx_pixel_format_find(video->dt)) ||
	    !is_axis(video->width, video->hfront, video->hsync, video->hback) ||
	    !is_axis(video->height, video->vfront, video->vsync, video->vback))
		return false;
	pixels = (video->width + video->hfront + video->hsync + video->hback) *
		 (video->height + video->vfront + video->vsync + video->vback);
	if (hz == 0 && video->frame_hz > 0 && video->frame_hz < 1000)
		hz = video->frame_hz * pixels;
	*mode = (struct dx_video_mode){
		.width = (unsigned)video->width,
		.height = (unsigned)video->height,
		.horizontal = { (unsigned)video->hfront, (unsigned)video->hsync,
				(unsigned)video->hback },
		.vertical = { (unsigned)video->vfront, (unsigned)video->vsync,
			      (unsigned)video->vback },
		.dt = video->dt ? video->dt : DSIRX_DT_RGB888,
		.has_pulses = video->has_pulses,
		.pixel_fs = hz >= 100000 && hz <= 5000000000 ? DSIRX_SECOND * 1000 / hz : 0,
	};
	return pixels <= MOST_PIXELS;
}

void
dx_stated_frame_plan(struct dx_stated_frame *frame, struct dx_reader *reader,
		     const struct dx_stated_video *video, int64_t byte_fs, uint64_t lanes)
{
	struct dx_script *script = &frame->script;
	struct dx_video_mode *mode = &script->video;
	const struct dx_pixel_format *format;

	script->reader = reader;
	frame->video = video;
	frame->has_wrong_lanes =
		lanes != 0 && video->lanes > 0 && !(lanes >> DX_MIN(video->lanes, 63) & 1);
	frame->is_owed = dx_stated_mode(video, mode) &&
			 video->hfront + video->hsync + video->hback >= LEAST_BLANKING;
	if (!frame->is_owed) {
		if (video->line > 0 && !video->is_command_mode)
			dx_reader_remark(reader,
					 "line %u: the video mode is incomplete or out of range, "
					 "so it is not checked",
					 video->line);
		return;
	}
	/* At the pixels' own rate, the receiver measures the porches as they are stated. */
	format = dx_pixel_format_find(mode->dt);
	mode->byte_fs = mode->pixel_fs ? mode->pixel_fs * format->group_pixels / format->group_bytes
				       : byte_fs;
	script->pattern = (struct dx_pattern){ DX_PATTERN_BARS,
					       { .width = mode->width, .height = mode->height } };
	script->vc = video->vc;
	script->frames_left = 1;
}

/* It has EoTp: the file's setting for that is judged by its commands, where it has any in HS. */
bool
dx_stated_frame_send(struct dx_stated_frame *frame, const struct dsirx_sink *sink)
{
	struct dx_script *script = &frame->script;

	if (!frame->is_owed && !frame->has_wrong_lanes)
		return false;
	script->sink = sink;
	script->reader->line = frame->video->line;
	if (frame->has_wrong_lanes) {
		dx_report(sink, dx_finding(DX_DSI_LANE_COUNT, script->reader->now, DSIRX_NO_LANE),
			  "the lane count is set to %lld, which the panel does not take",
			  (long long)frame->video->lanes);
		frame->has_wrong_lanes = false;
		return true;
	}
	if (script->frames_left > 0)
		return dx_script_send_line(script);
	/* The next V sync shows where the frame ends. */
	dx_script_begin(script, DSIRX_HS, script->video.byte_fs);
	dx_script_send(script, DSIRX_DT_V_SYNC_START, NULL, 0);
	dx_script_end(script);
	frame->is_owed = false;
	return true;
}
