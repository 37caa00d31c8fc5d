/* A link and a video mode that lie well inside a panel's limits. */
#ifndef TOOLS_FITTING_H
#define TOOLS_FITTING_H

#include "capture/script/video_mode.h"
#include "panels/panel.h"

struct fitting {
	unsigned lanes;
	dsirx_time ui, lpx;
	struct dx_video_mode mode;
};

/* lanes and ui are kept unless they are 0. */
struct fitting
panel_fit(const struct dsirx_panel *panel, unsigned lanes, dsirx_time ui);

#endif
