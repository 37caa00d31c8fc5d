/* What a display module's datasheet says. A limit of 0 is no limit. */
#ifndef DX_RX_PANEL_H
#define DX_RX_PANEL_H

#include <dsirx/receiver.h>

#include "dphy/timing.h"

#define DX_RANGE(min, max) \
	{ \
		(int64_t)((min)*1000), (int64_t)((max)*1000) \
	}
#define DX_TYPE_BIT(name) (UINT64_C(1) << DSIRX_DT_##name)

enum dx_transfer { DX_SYNC_PULSES = 1, DX_SYNC_EVENTS = 2, DX_BURST_MODE = 4, DX_COMMAND_MODE = 8 };

struct dx_id {
	uint8_t bytes[32];
	size_t size;
};

struct dx_link_limits {
	struct dx_phy_limits phy;
	bool eotp_required;
	dsirx_time hs_timeout;
	/* Sets, of which 0 means all: */
	uint64_t channels, types, error_bits;
};

/* Back porches include the sync width. Horizontal figures are pixels, and vertical ones lines. */
struct dx_video_limits {
	int64_t width, height;
	uint64_t transfers; /* A set of enum dx_transfer; 0: all. */
	uint64_t formats;   /* A set of data types; 0: all. */
	struct dx_range hfp, hbp, hsync, hblank, htotal;
	struct dx_range vfp, vbp, vsync, vblank, vtotal;
	struct dx_range hbp_alone, vbp_alone; /* Without the sync, where its width is seen. */
	int64_t htotal_step;		      /* The line is a multiple of it. */
	struct dx_range pixel_clock;	      /* MHz */
	struct dx_range line_rate;	      /* kHz */
	struct dx_range frame_rate;	      /* Hz */
	int64_t frames_after_sleep;
};

struct dx_waits {
	dsirx_time after_reset, after_sleep_entry, after_sleep_exit; /* Before any command. */
	dsirx_time between_sleep_changes;
	dsirx_time reset_to_sleep_exit; /* Advised. */
	dsirx_time sleep_exit_to_display_on;
};

/* Those of DCS, which most datasheets repeat. */
#define DX_USUAL_WAITS \
	{ \
		5 * DSIRX_MS, 5 * DSIRX_MS, 5 * DSIRX_MS, 120 * DSIRX_MS, 120 * DSIRX_MS, 0 \
	}

struct dsirx_panel {
	char name[40];
	char title[120];
	const struct dx_chip *chip;
	struct dx_link_limits link;
	struct dx_video_limits video;
	struct dx_waits waits;
	struct dx_id display_id; /* Command 04. */
	struct dx_id ddb;	 /* Commands A1 and A8. */
	struct dx_id module_id;	 /* Commands DA, DB and DC, a byte each. */
};

/* The built-in panel at an index from 0; NULL past the last. */
const struct dsirx_panel *
dx_panel_at(size_t index);

/* As a panel file. 8 KiB is room enough. */
void
dx_panel_print(struct dx_text *text, const struct dsirx_panel *panel);

static inline bool
dx_set_allows(uint64_t set, unsigned member)
{
	return set == 0 || set >> member & 1;
}

#endif
