#include "cli/fitting.h"

#include "dsi/pixels.h"

#define USUAL_MBPS 500
#define USUAL_HZ 60
#define USUAL_LPX (60 * DSIRX_NS)

/* The middle of a range; where it is open, the usual value if that is inside it. */
static int64_t
inside(struct dx_range range, int64_t usual)
{
	if (range.min && range.max)
		return (range.min + range.max) / 2;
	return range.max ? DX_MIN(usual, range.max) : DX_MAX(usual, range.min);
}

static int64_t
clamped(struct dx_range range, int64_t value)
{
	return DX_MAX(range.max ? DX_MIN(value, range.max) : value, range.min);
}

struct axis {
	struct dx_range front, back, sync, blank, total;
};

static struct dx_porches
fit_porches(struct axis axis, unsigned active, struct dx_porches usual)
{
	int64_t back = inside(axis.back, (usual.back + usual.sync) * 1000L) / 1000;
	int64_t blank = inside(axis.front, usual.front * 1000L) / 1000 + back;
	int64_t sync, front;

	blank = clamped(axis.total, clamped(axis.blank, blank * 1000) + active * 1000L) / 1000 -
		active;
	front = clamped(axis.front, DX_MAX(blank - back, blank / 4) * 1000) / 1000;
	back = DX_MAX(blank - front, 1);
	sync = DX_MIN(DX_MAX(clamped(axis.sync, usual.sync * 1000L) / 1000, 1),
		      DX_MAX(back - 1, 1));
	return (struct dx_porches){ (unsigned)DX_MIN(DX_MAX(front, 0), 20000),
				    (unsigned)DX_MIN(sync, 20000),
				    (unsigned)DX_MIN(back - sync, 20000) };
}

/* The middle of every porch may make a frame too long for the fastest pixel clock. */
static bool
is_too_slow(const struct dx_video_mode *mode, const struct dx_video_limits *limits)
{
	const struct dx_porches *h = &mode->horizontal, *v = &mode->vertical;
	double pixels = (double)(mode->width + h->front + h->sync + h->back) *
			(mode->height + v->front + v->sync + v->back);

	return limits->pixel_clock.max &&
	       pixels * (double)limits->frame_rate.min > 1e6 * (double)limits->pixel_clock.max;
}

static void
fit_mode(struct dx_video_mode *mode, const struct dx_video_limits *limits)
{
	if (limits->width > 0 && limits->height > 0) {
		mode->width = (unsigned)limits->width;
		mode->height = (unsigned)limits->height;
	}
	mode->horizontal = fit_porches((struct axis){ limits->hfp, limits->hbp, limits->hsync,
						      limits->hblank, limits->htotal },
				       mode->width, mode->horizontal);
	if (limits->htotal_step > 0)
		mode->horizontal.back -= DX_MIN((mode->width + mode->horizontal.front +
						 mode->horizontal.sync + mode->horizontal.back) %
							(unsigned)limits->htotal_step,
						mode->horizontal.back);
	mode->vertical = fit_porches((struct axis){ limits->vfp, limits->vbp, limits->vsync,
						    limits->vblank, limits->vtotal },
				     mode->height, mode->vertical);
	if (is_too_slow(mode, limits))
		mode->vertical = fit_porches((struct axis){ { limits->vfp.min, 0 },
							    { limits->vbp.min, 0 },
							    limits->vsync,
							    limits->vblank,
							    limits->vtotal },
					     mode->height, dx_default_video_mode().vertical);
	mode->has_pulses = (limits->transfers &
			    (DX_SYNC_PULSES | DX_SYNC_EVENTS | DX_BURST_MODE)) == DX_SYNC_PULSES;
	for (uint8_t dt = 0; dt < 64 && !dx_set_allows(limits->formats, mode->dt); dt++) {
		if (dx_pixel_format_find(dt) && dx_set_allows(limits->formats, dt))
			mode->dt = dt;
	}
}

/* In kb/s: the rate at which non-burst video has the panel's frame rate. */
static int64_t
fit_rate(const struct dsirx_panel *panel, const struct fitting *fitting)
{
	const struct dx_video_mode *mode = &fitting->mode;
	const struct dx_pixel_format *format = dx_pixel_format_find(mode->dt);
	int64_t line = (int64_t)mode->width + mode->horizontal.front + mode->horizontal.sync +
		       mode->horizontal.back;
	int64_t lines = (int64_t)mode->height + mode->vertical.front + mode->vertical.sync +
			mode->vertical.back;
	int64_t line_hz = clamped(panel->video.line_rate,
				  inside(panel->video.frame_rate, USUAL_HZ * 1000) * lines / 1000);
	int64_t khz = clamped(panel->video.pixel_clock, line_hz * line / 1000);
	int64_t rate = khz * 8 * format->group_bytes / format->group_pixels / fitting->lanes;

	rate = clamped(panel->link.phy.lane_rate[fitting->lanes - 1],
		       panel->video.width ? rate : USUAL_MBPS * 1000);
	return clamped((struct dx_range){ 80000, 2500000 }, rate);
}

/* Even at D-PHY's slowest, that many lanes may outrun a small panel. */
static bool
takes_lanes(const struct dsirx_panel *panel, unsigned count)
{
	int64_t most_khz = panel->video.pixel_clock.max;

	return dx_set_allows(panel->link.phy.lanes, count) &&
	       (most_khz == 0 || 80000 * count / 24 <= most_khz);
}

struct fitting
panel_fit(const struct dsirx_panel *panel, unsigned lanes, dsirx_time ui)
{
	const struct dx_phy_limits *phy = &panel->link.phy;
	dsirx_time least_lpx = DX_MAX(DX_MAX(phy->lpx, phy->lp_pulse), phy->lp_period / 2);
	struct fitting fitting = { lanes, ui, DX_MAX(USUAL_LPX, least_lpx + least_lpx / 10),
				   dx_default_video_mode() };

	for (unsigned count = DSIRX_MAX_LANES; fitting.lanes == 0; count--)
		fitting.lanes = count == 1 || takes_lanes(panel, count) ? count : 0;
	fit_mode(&fitting.mode, &panel->video);
	if (fitting.ui == 0)
		fitting.ui = 1000000000 / fit_rate(panel, &fitting);
	fitting.mode.byte_fs = fitting.ui * 8000 / fitting.lanes;
	return fitting;
}
