/* The rules about video: the panel's limits, and stability. */
#include "dsi/pixels.h"
#include "receiver.h"

/* A packet's place is known to a byte on each lane, and hosts differ in counting its overhead. */
#define PIXEL_SLACK 2000

/* Datasheets round their rates, and so do PLLs. */
#define RATE_SLACK_DIVISOR 200

/* HS entry is timed by the slow escape clock, so a healthy line wanders by this much. */
#define LINE_SLACK (250 * DSIRX_NS)

/* Three frames at 50 Hz. */
#define STOPPED (60 * DSIRX_MS)

struct quantity {
	enum dx_rule rule;
	const char *what, *unit;
	int64_t slack;
	/* In burst mode the link is faster than the pixel clock, so it measures too many pixels. */
	bool may_be_burst;
};

static struct dsirx_event
finding_on_frame(const struct dsirx_receiver *receiver, enum dx_rule rule)
{
	struct dsirx_event finding = dx_finding(
		rule, receiver->video.frame.has_start ? receiver->picture.start : receiver->t,
		DSIRX_NO_LANE);

	finding.mode = DSIRX_HS;
	return finding;
}

static void
check_range(struct dsirx_receiver *receiver, struct quantity quantity, int64_t value,
	    struct dx_range range)
{
	struct dsirx_event finding = dx_measured(
		finding_on_frame(receiver, quantity.rule), quantity.unit, value,
		range.min ? range.min : DSIRX_NO_VALUE, range.max ? range.max : DSIRX_NO_VALUE);
	bool too_low = range.min && value + quantity.slack < range.min;
	bool too_high = range.max && value - quantity.slack > range.max;
	bool excused = too_high && quantity.may_be_burst;

	receiver->tested[quantity.rule] |= range.min || range.max;
	if (!too_low && !too_high)
		return;
	if (excused)
		finding.finding.severity = DSIRX_NOTE;
	dx_report(&receiver->sink, finding, "%s is %s %s, and the panel takes %s%s%s",
		  quantity.what,
		  dx_decimal(quantity.slack >= PIXEL_SLACK ? (value + 50) / 100 * 100 : value, 3)
			  .chars,
		  quantity.unit,
		  range.min == range.max ? ""
		  : too_low		 ? "at least "
					 : "at most ",
		  dx_decimal(too_low ? range.min : range.max, 3).chars,
		  excused ? "; that is no fault if this is burst mode" : "");
}

static void
check_lines(struct dsirx_receiver *receiver, enum dx_rule rule, const char *what, uint64_t lines,
	    struct dx_range range)
{
	check_range(receiver, (struct quantity){ rule, what, "lines", 0, false },
		    (int64_t)lines * 1000, range);
}

static void
check_pixels(struct dsirx_receiver *receiver, enum dx_rule rule, const char *what,
	     const struct dx_spread *spread, int64_t less, struct dx_range range)
{
	bool may_be_burst =
		dx_set_allows(receiver->panel->video.transfers, dx_lowest_one(DX_BURST_MODE));

	if (spread->count > 0)
		check_range(receiver,
			    (struct quantity){ rule, what, "pixels", PIXEL_SLACK, may_be_burst },
			    dx_spread_mean(spread) - less, range);
}

static void
check_rate(struct dsirx_receiver *receiver, struct quantity quantity, int64_t value,
	   struct dx_range range)
{
	quantity.slack = value / RATE_SLACK_DIVISOR;
	if (value > 0)
		check_range(receiver, quantity, value, range);
}

static struct dx_range
exactly(int64_t count)
{
	return (struct dx_range){ count * 1000, count * 1000 };
}

/* Only a warning: the A043VL01's own least and most are no multiples of its step. */
static void
check_line_step(struct dsirx_receiver *receiver)
{
	int64_t step = receiver->panel->video.htotal_step * 1000;
	int64_t line = dx_spread_mean(&receiver->video.frame.htotal);
	struct dsirx_event finding = finding_on_frame(receiver, DX_VIDEO_HTOTAL);

	finding.finding.severity = DSIRX_WARNING;
	if (step > 0 && DX_MIN(line % step, step - line % step) > PIXEL_SLACK)
		dx_report(&receiver->sink, finding,
			  "the line is %s pixels, and the panel takes multiples of %s",
			  dx_decimal((line + 50) / 100, 1).chars, dx_decimal(step, 3).chars);
}

static void
check_horizontal(struct dsirx_receiver *receiver)
{
	const struct dx_video_limits *limits = &receiver->panel->video;
	const struct dx_frame *frame = &receiver->video.frame;
	bool may_be_burst = dx_set_allows(limits->transfers, dx_lowest_one(DX_BURST_MODE));

	if (frame->width.max > 0)
		check_range(receiver,
			    (struct quantity){ DX_VIDEO_SIZE, "the width", "pixels", 0, false },
			    frame->width.max * 1000, exactly(limits->width));
	check_pixels(receiver, DX_VIDEO_HFP, "the horizontal front porch", &frame->hfp, 0,
		     limits->hfp);
	check_pixels(receiver, DX_VIDEO_HBP, "the horizontal back porch with the sync", &frame->hbp,
		     0, limits->hbp);
	check_pixels(receiver, DX_VIDEO_HSYNC, "the horizontal sync", &frame->hsync, 0,
		     limits->hsync);
	if (frame->hsync.count > 0)
		check_pixels(receiver, DX_VIDEO_HBP, "the horizontal back porch without the sync",
			     &frame->hbp, dx_spread_mean(&frame->hsync), limits->hbp_alone);
	check_line_step(receiver);
	check_pixels(receiver, DX_VIDEO_HTOTAL, "the line", &frame->htotal, 0, limits->htotal);
	check_pixels(receiver, DX_VIDEO_HTOTAL, "the horizontal blanking", &frame->htotal,
		     frame->width.max * 1000, limits->hblank);
	check_rate(receiver,
		   (struct quantity){ DX_VIDEO_PIXEL_CLOCK, "the pixel clock", "MHz", 0,
				      may_be_burst },
		   frame->pixel_fs ? DSIRX_SECOND / frame->pixel_fs : 0, limits->pixel_clock);
	check_rate(receiver,
		   (struct quantity){ DX_VIDEO_LINE_RATE, "the line rate", "kHz", 0, false },
		   dx_millihertz(dx_spread_mean(&frame->line_time)) / 1000, limits->line_rate);
}

static void
check_vertical(struct dsirx_receiver *receiver, bool height_is_known)
{
	const struct dx_video_limits *limits = &receiver->panel->video;
	const struct dx_frame *frame = &receiver->video.frame;
	uint64_t height = dx_frame_height(frame);

	if (height_is_known || height > (uint64_t)limits->height)
		check_lines(receiver, DX_VIDEO_SIZE, "the height", height, exactly(limits->height));
	check_lines(receiver, DX_VIDEO_VBP, "the vertical back porch with the sync",
		    frame->first_active, limits->vbp);
	if (frame->vsync > 0)
		check_lines(receiver, DX_VIDEO_VSYNC, "the vertical sync", frame->vsync,
			    limits->vsync);
	if (frame->vsync > 0 && frame->vsync <= frame->first_active)
		check_lines(receiver, DX_VIDEO_VBP, "the vertical back porch without the sync",
			    frame->first_active - frame->vsync, limits->vbp_alone);
	if (!frame->is_closed)
		return;
	check_lines(receiver, DX_VIDEO_VFP, "the vertical front porch",
		    frame->lines - frame->after_active, limits->vfp);
	check_lines(receiver, DX_VIDEO_VTOTAL, "the frame", frame->lines, limits->vtotal);
	/* The two limits usually say the same thing. */
	if (frame->lines * 1000 >= (uint64_t)limits->vtotal.min &&
	    (limits->vtotal.max == 0 || frame->lines * 1000 <= (uint64_t)limits->vtotal.max))
		check_lines(receiver, DX_VIDEO_VTOTAL, "the vertical blanking",
			    frame->lines - height, limits->vblank);
	check_rate(receiver,
		   (struct quantity){ DX_VIDEO_FRAME_RATE, "the frame rate", "Hz", 0, false },
		   dx_millihertz(frame->period), limits->frame_rate);
}

static void
check_transfer(struct dsirx_receiver *receiver)
{
	const struct dx_frame *frame = &receiver->video.frame;
	uint64_t transfers = receiver->panel->video.transfers;
	uint64_t fitting = frame->has_pulses ? DX_SYNC_PULSES : DX_SYNC_EVENTS | DX_BURST_MODE;

	if (transfers == 0 || (!frame->has_pulses && frame->lines < 2))
		return;
	receiver->tested[DX_VIDEO_MODE] = true;
	if (!(transfers & fitting))
		dx_report(&receiver->sink, finding_on_frame(receiver, DX_VIDEO_MODE),
			  "the video has sync %s, which %s does not support",
			  frame->has_pulses ? "pulses" : "events", receiver->panel->name);
}

static void
check_stability(struct dsirx_receiver *receiver)
{
	const struct dx_frame *frame = &receiver->video.frame, *before = &receiver->video.typical;
	const struct dx_spread *time = &frame->line_time;

	if (frame->width.min != frame->width.max)
		dx_report(&receiver->sink, finding_on_frame(receiver, DX_VIDEO_LINE_STABILITY),
			  "the lines of one frame are %lld to %lld pixels wide",
			  (long long)frame->width.min, (long long)frame->width.max);
	if (time->max - time->min > DX_MAX(LINE_SLACK, time->max / 32))
		dx_report(&receiver->sink, finding_on_frame(receiver, DX_VIDEO_LINE_STABILITY),
			  "the lines of one frame last from %s to %s", dx_duration(time->min).chars,
			  dx_duration(time->max).chars);
	if (!frame->is_closed || frame->after_active == 0)
		return;
	receiver->met[DX_NEEDS_TWO_FRAMES] = true;
	if (!frame->saw_lp && !receiver->transmission.endless)
		dx_report(&receiver->sink, finding_on_frame(receiver, DX_VIDEO_LP_RETURN),
			  "the link stays in HS from one V sync to the next");
	if (before->is_closed && !before->is_damaged && before->after_active > 0 &&
	    (before->lines != frame->lines || before->first_active != frame->first_active ||
	     before->after_active != frame->after_active))
		dx_report(&receiver->sink, finding_on_frame(receiver, DX_VIDEO_FRAME_STABILITY),
			  "a frame has %llu active lines of %llu, from line %llu; the one before "
			  "had %llu of %llu, from line %llu",
			  (unsigned long long)dx_frame_height(frame),
			  (unsigned long long)frame->lines, (unsigned long long)frame->first_active,
			  (unsigned long long)dx_frame_height(before),
			  (unsigned long long)before->lines,
			  (unsigned long long)before->first_active);
}

void
dx_video_check_frame(struct dsirx_receiver *receiver, bool height_is_known)
{
	const struct dx_frame *frame = &receiver->video.frame;

	check_transfer(receiver);
	/* Lost packets are reported already, and would only be reported again as wrong counts. */
	if (frame->is_damaged)
		return;
	check_horizontal(receiver);
	if (frame->has_start && frame->after_active > 0)
		check_vertical(receiver, height_is_known);
	check_stability(receiver);
}

void
dx_video_check_format(struct dsirx_receiver *receiver, uint8_t dt)
{
	const struct dx_pixel_format *format = dx_pixel_format_find(dt);
	const struct dx_setting *selected = &receiver->dcs.settings[DX_DCS_SET_PIXEL_FORMAT];
	unsigned bits = selected->size ? dx_dcs_bits_per_pixel(selected->bytes[0] >> 4U) : 0;
	const char *name = dsirx_type_name(DSIRX_HOST, dt);

	receiver->tested[DX_VIDEO_FORMAT] |= receiver->panel->video.formats != 0;
	if (!dx_set_allows(receiver->panel->video.formats, dt))
		dx_report(&receiver->sink, dx_rx_finding(receiver, DX_VIDEO_FORMAT),
			  "the pixels are %s (%02X), which %s does not support", name, dt,
			  receiver->panel->name);
	if (bits == 0 || !format || format->model != DX_RGB || format->depth[0] > 8)
		return;
	receiver->met[DX_NEEDS_FORMAT_COMMAND] = true;
	if (bits != (unsigned)format->depth[0] + format->depth[1] + format->depth[2])
		dx_report(&receiver->sink, dx_rx_finding(receiver, DX_VIDEO_PIXEL_FORMAT),
			  "the pixels are %s, but set_pixel_format selected %u bpp", name, bits);
}

void
dx_video_sleep(struct dsirx_receiver *receiver)
{
	struct dx_video *video = &receiver->video;

	video->counting_sleep = video->has_sync && receiver->panel->video.frames_after_sleep > 0 &&
				receiver->t != DSIRX_NO_TIME;
	video->sleep_time = receiver->t;
	video->frames_since_sleep = 0;
}

void
dx_video_check_sleep(struct dsirx_receiver *receiver, dsirx_time now)
{
	struct dx_video *video = &receiver->video;
	int64_t wanted = receiver->panel->video.frames_after_sleep;
	bool enough = video->frames_since_sleep >= wanted;

	if (!video->counting_sleep ||
	    (!enough &&
	     (now == DSIRX_NO_TIME || now - DX_MAX(video->last_sync, video->sleep_time) < STOPPED)))
		return;
	video->counting_sleep = false;
	receiver->met[DX_NEEDS_SLEEP_LIMIT] = true;
	if (!enough)
		dx_report(&receiver->sink,
			  dx_measured(dx_finding(DX_VIDEO_SLEEP_FRAMES, video->sleep_time,
						 DSIRX_NO_LANE),
				      "frames", video->frames_since_sleep * 1000, wanted * 1000,
				      DSIRX_NO_VALUE),
			  "%lld frame%s begin%s after enter_sleep_mode, and the panel needs %lld",
			  (long long)video->frames_since_sleep,
			  dx_plural((uint64_t)video->frames_since_sleep),
			  video->frames_since_sleep == 1 ? "s" : "", (long long)wanted);
}
