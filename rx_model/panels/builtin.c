/* The built-in panels. Each one's page in docs/ gives the source of its figures. */
#include <string.h>

#include "base/span.h"
#include "chips/chip.h"
#include "panels/panel.h"

static const struct dsirx_panel generic = {
	.name = "generic",
	.title = "Any DCS panel: every channel, data type and size",
	.chip = &dx_generic_chip,
	.waits = DX_USUAL_WAITS,
	.display_id = { { 0 }, 3 },
	.ddb = { { 0, 0, 0, 0, 0xFF }, 5 },
	.module_id = { { 0 }, 3 },
};

static const struct dsirx_panel acx450akn = {
	.name = "acx450akn",
	.title = "JDI ACX450AKN-7, 4.97 inches",
	.chip = &dx_r63311_chip,
	.link = {
		.phy.lanes = 1 << 4,
		.phy.lane_rate = { [3] = DX_RANGE(200, 1000) },
		.phy.continuous_clock = true,
		.eotp_required = true,
		.phy.setup_hold = 350,
		.channels = 1,
		.types = DX_TYPE_BIT(V_SYNC_START) | DX_TYPE_BIT(H_SYNC_START) | DX_TYPE_BIT(EOTP) |
			 DX_TYPE_BIT(SHUTDOWN) | DX_TYPE_BIT(TURN_ON) | DX_TYPE_BIT(GENERIC_WRITE_1) |
			 DX_TYPE_BIT(GENERIC_WRITE_2) | DX_TYPE_BIT(GENERIC_LONG_WRITE) |
			 DX_TYPE_BIT(GENERIC_READ_1) | DX_TYPE_BIT(GENERIC_READ_2) |
			 DX_TYPE_BIT(DCS_WRITE_0) | DX_TYPE_BIT(DCS_WRITE_1) | DX_TYPE_BIT(DCS_READ) |
			 DX_TYPE_BIT(MAX_RETURN_SIZE) | DX_TYPE_BIT(NULL) | DX_TYPE_BIT(BLANKING) |
			 DX_TYPE_BIT(DCS_LONG_WRITE) | DX_TYPE_BIT(RGB666_LOOSE) | DX_TYPE_BIT(RGB888),
		.error_bits = DSIRX_ERR_ESCAPE_COMMAND | DSIRX_ERR_LP_SYNC | DSIRX_ERR_ECC_SINGLE |
			      DSIRX_ERR_ECC_MULTI | DSIRX_ERR_CHECKSUM | DSIRX_ERR_DATA_TYPE | DSIRX_ERR_VC,
	},
	.video = {
		.width = 1080,
		.height = 1920,
		.transfers = DX_SYNC_EVENTS | DX_BURST_MODE,
		.formats = DX_TYPE_BIT(RGB666_LOOSE) | DX_TYPE_BIT(RGB888),
		.vfp = DX_RANGE(3, 0),
		.vbp = DX_RANGE(5, 0),
		.vtotal = DX_RANGE(1928, 0),
		.line_rate = { 0, 135800 },
		.frame_rate = DX_RANGE(55, 60),
		.frames_after_sleep = 3,
	},
	.waits = DX_USUAL_WAITS,
	.display_id = { { [15] = 0xFF }, 16 },
	.ddb = { { [15] = 0xFF }, 16 },
	.module_id = { { 0 }, 3 },
};

static const struct dsirx_panel rfh700d5 = {
	.name = "rfh700d5",
	.title = "Raystar RFH700D5, 7 inches",
	.chip = &dx_jd9165_chip,
	.link = {
		.phy.lanes = 1 << 2 | 1 << 4,
		.phy.lane_rate = { [1] = DX_RANGE(400, 750), [3] = DX_RANGE(200, 500) },
		.phy.lpx = 100 * DSIRX_NS,
		.phy.lp_pulse = 100 * DSIRX_NS,
		.phy.lp_period = 200 * DSIRX_NS,
		.channels = 1,
	},
	.video = {
		.width = 1024,
		.height = 600,
		.transfers = DX_SYNC_PULSES | DX_SYNC_EVENTS | DX_BURST_MODE,
		.formats = DX_TYPE_BIT(RGB565) | DX_TYPE_BIT(RGB666) | DX_TYPE_BIT(RGB666_LOOSE) | DX_TYPE_BIT(RGB888),
		.hfp = DX_RANGE(30, 216),
		.hbp = DX_RANGE(60, 160),
		.hsync = DX_RANGE(1, 159),
		.htotal = DX_RANGE(1114, 1400),
		.vfp = DX_RANGE(12, 100),
		.vbp = DX_RANGE(8, 100),
		.vsync = DX_RANGE(1, 99),
		.vtotal = DX_RANGE(620, 800),
		.frame_rate = DX_RANGE(48, 0),
	},
	.waits = { 5 * DSIRX_MS, 5 * DSIRX_MS, 120 * DSIRX_MS, 120 * DSIRX_MS, 120 * DSIRX_MS, 0 },
	.display_id = { { 0x91, 0x65, 0x00 }, 3 },
	.ddb = { { 0, 0, 0, 0, 0xFF }, 5 },
	.module_id = { { 0x91, 0x65, 0x00 }, 3 },
};

/* A bridge that passes the timing on has no line memory to spread a burst with. */
#define THROUGH_A_BRIDGE (DX_SYNC_PULSES | DX_SYNC_EVENTS)

static const struct dsirx_panel acx567akm = {
	.name = "acx567akm",
	.title = "Sony ACX567AKM-7, 3.1 inches, behind a bridge; SPI",
	.chip = &dx_acx567akm_chip,
	.video = {
		.width = 320,
		.height = 480,
		.transfers = THROUGH_A_BRIDGE,
		.hfp = DX_RANGE(2, 52),
		.hbp = DX_RANGE(4, 104),
		.hbp_alone = DX_RANGE(2, 52),
		.hsync = DX_RANGE(2, 52),
		.hblank = DX_RANGE(24, 56),
		.htotal = DX_RANGE(344, 376),
		.htotal_step = 8,
		.vfp = DX_RANGE(2, 4),
		.vbp = DX_RANGE(4, 8),
		.vbp_alone = DX_RANGE(2, 4),
		.vsync = DX_RANGE(2, 4),
		.vblank = DX_RANGE(6, 10),
		.vtotal = DX_RANGE(486, 490),
		.pixel_clock = { 8360, 11980 },
		.frame_rate = DX_RANGE(50, 65),
		.frames_after_sleep = 2,
	},
	.waits = DX_USUAL_WAITS,
	.module_id = { { 0x10, 0x80, 0x00 }, 3 },
};

static const struct dsirx_panel a043vl01 = {
	.name = "a043vl01",
	.title = "AUO A043VL01 V3, 4.3 inches, behind a bridge; SPI",
	.chip = &dx_nt35582_chip,
	.video = {
		.width = 480,
		.height = 800,
		.transfers = THROUGH_A_BRIDGE,
		.hfp = DX_RANGE(2, 64),
		.hbp = DX_RANGE(4, 128),
		.hbp_alone = DX_RANGE(2, 64),
		.hsync = DX_RANGE(2, 0),
		.hblank = DX_RANGE(6, 0),
		.htotal = DX_RANGE(486, 610),
		.htotal_step = 8,
		.vfp = DX_RANGE(2, 64),
		.vbp = DX_RANGE(4, 128),
		.vbp_alone = DX_RANGE(2, 64),
		.vsync = DX_RANGE(2, 0),
		.vblank = DX_RANGE(6, 0),
		.vtotal = DX_RANGE(806, 930),
		.pixel_clock = { 21600, 27400 },
		.frame_rate = DX_RANGE(55, 70),
	},
	.waits.sleep_exit_to_display_on = 120 * DSIRX_MS,
};

/* Its datasheet counts clocks of two pixels, and gives the frame rate only through the others. */
static const struct dsirx_panel dj123kc = {
	.name = "dj123kc",
	.title = "Innolux DJ123KC-01A, 12.3 inches, behind a bridge; I2C touch",
	.chip = &dx_dj123kc_chip,
	.video = {
		.width = 1920,
		.height = 720,
		.transfers = THROUGH_A_BRIDGE,
		.hblank = DX_RANGE(2 * 60, 2 * 106),
		.htotal = DX_RANGE(2 * 1020, 2 * 1066),
		.vblank = DX_RANGE(40, 50),
		.vtotal = DX_RANGE(760, 770),
		.pixel_clock = { 2 * 46500, 2 * 49200 },
		.frame_rate = { 56650, 63470 },
	},
};

static const struct dsirx_panel *const panels[] = { &generic,	&acx450akn, &rfh700d5,
						    &acx567akm, &a043vl01,  &dj123kc };

enum dsirx_bus
dsirx_panel_bus(const struct dsirx_panel *panel)
{
	return panel->chip->side ? panel->chip->side->bus : DSIRX_BUS_NONE;
}

const struct dsirx_panel *
dx_panel_at(size_t index)
{
	return index < DX_COUNT(panels) ? panels[index] : NULL;
}

const struct dsirx_panel *
dsirx_panel_find(const char *name)
{
	for (size_t i = 0; i < DX_COUNT(panels); i++) {
		if (dx_span_is(dx_span_of(name), panels[i]->name) ||
		    dx_span_is(dx_span_of(name), panels[i]->chip->name))
			return panels[i];
	}
	return NULL;
}
