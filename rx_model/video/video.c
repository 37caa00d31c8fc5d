#include "dsi/pixels.h"
#include "dsi/types.h"
#include "receiver.h"

/* A line this long is a stream that was stopped and started again. */
#define PAUSE (50 * DSIRX_MS)

/* More than the pieces of one line, in a capture that begins inside it. */
#define MANY_UNSYNCED 16

/* Packets from text take no time, so their times say nothing about video. */
static dsirx_time
wire_time(const struct dsirx_event *event)
{
	return event->packet.byte_fs > 0 ? event->t : DSIRX_NO_TIME;
}

static void
report_order(struct dsirx_receiver *receiver, const char *message)
{
	if (!receiver->video.frame.is_damaged)
		dx_report(&receiver->sink, dx_rx_finding(receiver, DX_VIDEO_SYNC_ORDER), "%s",
			  message);
}

static uint64_t
line_width(const struct dsirx_receiver *receiver)
{
	const struct dx_video *video = &receiver->video;
	const struct dx_pixel_format *format = dx_pixel_format_find(video->frame.dt);
	size_t panel_width = (size_t)receiver->panel->video.width;
	struct dx_pps pps;

	if (!format)
		return dx_pps_parse(&pps, receiver->dcs.pps, receiver->dcs.pps_size) ? pps.width
										     : 0;
	if (dx_pixel_bytes(format, panel_width) == video->line.pixel_bytes)
		return panel_width; /* The rest is padding. */
	return dx_pixels_in(format, video->line.pixel_bytes);
}

/* The times of a trace, or of a caller's own events, may be anything. */
static int64_t
in_pixels(const struct dx_frame *frame, dsirx_time duration)
{
	duration = DX_MIN(DX_MAX(duration, 0), PAUSE);
	return (int64_t)((double)duration * 1e6 / (double)frame->pixel_fs + 0.5);
}

static void
measure_active_line(struct dx_video *video, uint64_t width, dsirx_time length)
{
	const struct dx_pixel_format *format = dx_pixel_format_find(video->frame.dt);
	const struct dx_line *line = &video->line;
	struct dx_frame *frame = &video->frame;
	int64_t byte_fs = DX_MIN(line->byte_fs, 1000 * PAUSE), hbp;

	if (!format || line->start == DSIRX_NO_TIME || line->pixels_start == DSIRX_NO_TIME)
		return;
	frame->pixel_fs = DX_MAX(byte_fs * format->group_bytes / format->group_pixels, 1);
	hbp = in_pixels(frame, line->pixels_start - line->start);
	dx_spread_add(&frame->hbp, hbp);
	if (line->has_sync_end && line->sync_end != DSIRX_NO_TIME)
		dx_spread_add(&frame->hsync, in_pixels(frame, line->sync_end - line->start));
	if (length > 0) {
		dx_spread_add(&frame->htotal, in_pixels(frame, length));
		dx_spread_add(&frame->hfp, in_pixels(frame, length) - hbp - (int64_t)width * 1000);
	}
}

static void
end_line(struct dsirx_receiver *receiver, dsirx_time t, bool is_last)
{
	struct dx_video *video = &receiver->video;
	struct dx_frame *frame = &video->frame;
	const struct dx_line *line = &video->line;
	dsirx_time length =
		t == DSIRX_NO_TIME || line->start == DSIRX_NO_TIME ? 0 : t - line->start;

	if (!line->is_open)
		return;
	if (length >= PAUSE)
		frame->start = DSIRX_NO_TIME;
	/* Hosts stretch a frame's last line to make room for their return to LP. */
	if (length >= PAUSE || frame->is_damaged || is_last)
		length = 0;
	if (length > 0) {
		dx_spread_add(&frame->line_time, length);
		dx_spread_add(&video->line_time, length);
	}
	if (line->pixel_bytes > 0) {
		uint64_t width = line_width(receiver);

		/* At the end of the capture, more pieces of the line may have been due. */
		if (!line->is_cut)
			dx_spread_add(&frame->width, (int64_t)DX_MIN(width, INT32_MAX));
		measure_active_line(video, DX_MIN(width, INT32_MAX), length);
		dx_picture_end_line(receiver, frame->lines - 1 - frame->first_active, width);
	}
	video->line.is_open = false;
}

static int
completeness(const struct dx_frame *frame)
{
	return 8 * (dx_frame_height(frame) > 0) + 4 * frame->has_start + 2 * !frame->is_damaged +
	       frame->is_closed;
}

/* Without a later sync, by the frames before it, or by the panel. */
static bool
has_last_line(const struct dsirx_receiver *receiver, bool *is_proven)
{
	const struct dx_video *video = &receiver->video;
	const struct dx_frame *frame = &video->frame;
	uint64_t usual = dx_frame_height(&video->typical);

	/* The line after the last active one proves nothing until it, too, has ended empty. */
	*is_proven = frame->is_closed || frame->lines > frame->after_active + 1;
	if (!video->typical.has_start)
		usual = DX_MAX(usual, (uint64_t)receiver->panel->video.height);
	return *is_proven || (!frame->is_cut && dx_frame_height(frame) >= usual);
}

static void
end_frame(struct dsirx_receiver *receiver)
{
	struct dx_video *video = &receiver->video;
	struct dx_frame *frame = &video->frame;
	bool is_proven;
	bool is_whole = has_last_line(receiver, &is_proven) && frame->has_start;

	if (frame->lines == 0)
		return;
	dx_video_check_frame(receiver, frame->has_start && is_proven);
	if (dx_frame_height(frame) > 0) {
		video->frames += is_whole;
		dx_picture_end_frame(receiver, is_whole);
	}
	if (frame->period > 0)
		dx_spread_add(&video->period, frame->period);
	if (video->typical.lines == 0 || completeness(frame) >= completeness(&video->typical)) {
		video->typical = *frame;
		video->typical.has_start = is_whole;
	}
}

static void
begin_frame(struct dsirx_receiver *receiver, dsirx_time t)
{
	struct dx_video *video = &receiver->video;
	struct dx_frame *frame = &video->frame;

	frame->is_closed = frame->has_start;
	if (frame->has_start && frame->start != DSIRX_NO_TIME && t != DSIRX_NO_TIME)
		frame->period = t - frame->start;
	end_frame(receiver);
	*frame = (struct dx_frame){ .has_start = true, .start = t };
	receiver->picture.start = receiver->t;
	video->frames_since_sleep++;
}

static void
take_sync_end(struct dsirx_receiver *receiver, dsirx_time t)
{
	struct dx_line *line = &receiver->video.line;

	receiver->video.frame.has_pulses = true;
	if (!line->is_open)
		return;
	if (line->has_sync_end)
		report_order(receiver, "a second H sync end comes with no H sync start before it");
	else if (line->pixel_bytes > 0)
		report_order(receiver, "H sync end comes after the line's pixels");
	line->has_sync_end = true;
	line->sync_end = t;
}

static void
take_sync(struct dsirx_receiver *receiver, uint8_t dt, dsirx_time t)
{
	struct dx_video *video = &receiver->video;
	struct dx_frame *frame = &video->frame;

	if (!video->has_sync)
		dx_side_see_video(receiver);
	video->has_sync = true;
	video->last_sync = receiver->t;
	if (dt == DSIRX_DT_H_SYNC_END) {
		take_sync_end(receiver, t);
		return;
	}
	end_line(receiver, t, dt == DSIRX_DT_V_SYNC_START);
	if (dt == DSIRX_DT_V_SYNC_START)
		begin_frame(receiver, t);
	if (dt == DSIRX_DT_V_SYNC_END) {
		if (frame->vsync > 0 || dx_frame_height(frame) > 0)
			report_order(receiver, "V sync end comes with no V sync start before it");
		frame->vsync = DX_MAX(frame->lines, 1);
		frame->has_pulses = true;
	}
	frame->lines++;
	video->line = (struct dx_line){ .is_open = true, .start = t };
}

static void
check_whole_pixels(struct dsirx_receiver *receiver, const struct dsirx_packet *packet)
{
	const struct dx_pixel_format *format = dx_pixel_format_find(packet->dt);
	uint64_t pixels = format ? dx_pixels_in(format, packet->word) : 0;

	/* A packed format's last pixel may end inside a byte. */
	if (format &&
	    (pixels * format->group_bytes + format->group_pixels - 1) / format->group_pixels !=
		    packet->word)
		dx_report(&receiver->sink, dx_rx_finding(receiver, DX_VIDEO_WHOLE_PIXELS),
			  "%u bytes of %s are not whole pixels: %u pixel%s take%s %u bytes",
			  packet->word, dsirx_type_name(DSIRX_HOST, packet->dt),
			  format->group_pixels, dx_plural(format->group_pixels),
			  format->group_pixels == 1 ? "s" : "", format->group_bytes);
}

static void
take_pixels(struct dsirx_receiver *receiver, const struct dsirx_event *event)
{
	const struct dsirx_packet *packet = &event->packet;
	struct dx_frame *frame = &receiver->video.frame;
	struct dx_line *line = &receiver->video.line;

	check_whole_pixels(receiver, packet);
	dx_dcs_see_pixels(receiver);
	receiver->video.unsynced_packets += !line->is_open;
	if (!line->is_open || packet->word == 0)
		return;
	if (dx_frame_height(frame) == 0) {
		frame->first_active = frame->lines - 1;
		frame->dt = packet->dt;
		dx_video_check_format(receiver, packet->dt);
		if (frame->has_start && frame->has_pulses && frame->vsync == 0)
			report_order(receiver,
				     "H sync pulses are sent, but pixels come with no V sync end");
	} else if (packet->dt != frame->dt && !frame->changes_format) {
		frame->changes_format = true;
		report_order(receiver, "the pixel format changes inside a frame");
	}
	frame->after_active = frame->lines;
	frame->is_cut = line->is_cut = packet->framing == DSIRX_CUT;
	if (line->pixel_bytes == 0) {
		line->pixels_start = wire_time(event);
		line->byte_fs = packet->byte_fs;
	}
	dx_picture_take(receiver, packet, line->pixel_bytes);
	line->pixel_bytes += packet->word;
}

void
dx_video_take_packet(struct dsirx_receiver *receiver, const struct dsirx_event *event)
{
	const struct dsirx_packet *packet = &event->packet;
	enum dx_type_class kind = dx_type_of(event)->kind;

	if (kind == DX_FILLER) {
		receiver->video.frame.filling |=
			packet->dt == DSIRX_DT_NULL ? DX_FILL_NULL : DX_FILL_BLANKING;
		return;
	}
	if (!dx_picture_follows(receiver))
		return;
	receiver->met[DX_NEEDS_VIDEO] = true;
	if (kind == DX_SYNC)
		take_sync(receiver, packet->dt, wire_time(event));
	else
		take_pixels(receiver, event);
}

void
dx_video_lose_packet(struct dsirx_receiver *receiver)
{
	receiver->video.frame.is_damaged = true;
}

void
dx_video_end_transmission(struct dsirx_receiver *receiver, const struct dsirx_event *event)
{
	struct dx_frame *frame = &receiver->video.frame;

	if (event->end.cut)
		return;
	frame->saw_lp = true;
	/* The return to LP once in a frame is no way of filling its lines. */
	if (receiver->video.line.is_open && dx_frame_height(frame) > 0 &&
	    frame->lines == frame->after_active && frame->lines > frame->first_active + 1)
		frame->filling |= DX_FILL_LP;
}

void
dx_video_finish(struct dsirx_receiver *receiver)
{
	struct dx_video *video = &receiver->video;
	struct dx_frame *frame = &video->frame;

	/* A last line that is narrower than those before it was still being sent. */
	if (video->line.is_open && video->line.pixel_bytes > 0 && frame->width.count > 0 &&
	    (int64_t)line_width(receiver) < frame->width.min)
		frame->is_cut = video->line.is_cut = true;
	end_line(receiver, DSIRX_NO_TIME, true);
	end_frame(receiver);
	*frame = (struct dx_frame){ 0 };
	if (!video->has_sync && video->unsynced_packets >= MANY_UNSYNCED)
		report_order(receiver, "pixel packets are sent with no sync packets at all");
	video->unsynced_packets = 0;
}
