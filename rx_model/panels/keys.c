#include "panels/keys.h"

#include <string.h>

#include "chips/chip.h"

#define AT(field) offsetof(struct dsirx_panel, field)
#define ROOM(field) sizeof(((struct dsirx_panel *)NULL)->field)
#define RANGE(section, name, field, comment) \
	{ \
		section, name, DX_KEY_RANGE, AT(field), 0, 0, comment \
	}
#define TIME(section, name, field, comment) \
	{ \
		section, name, DX_KEY_TIME, AT(field), 0, 0, comment \
	}

static const struct dx_key keys[] = {
	{ "panel", "name", DX_KEY_TEXT, AT(name), 0, ROOM(name), NULL },
	{ "panel", "title", DX_KEY_TEXT, AT(title), 0, ROOM(title), NULL },
	{ "panel", "chip", DX_KEY_CHIP, AT(chip), 0, 0,
	  "the command set; 'dsirx panels' lists the chips" },

	{ "link", "lanes", DX_KEY_NUMBERS, AT(link.phy.lanes), 1, 4, "the lane counts that work" },
	RANGE("link", "rate_1_lane", link.phy.lane_rate[0], "Mb/s on each lane"),
	RANGE("link", "rate_2_lanes", link.phy.lane_rate[1], NULL),
	RANGE("link", "rate_3_lanes", link.phy.lane_rate[2], NULL),
	RANGE("link", "rate_4_lanes", link.phy.lane_rate[3], NULL),
	{ "link", "continuous_clock", DX_KEY_SWITCH, AT(link.phy.continuous_clock), 0, 0,
	  "yes if it is required" },
	{ "link", "eotp", DX_KEY_SWITCH, AT(link.eotp_required), 0, 0, "yes if it is required" },
	TIME("link", "lpx", link.phy.lpx, "the least, if above that of D-PHY"),
	TIME("link", "lp_pulse", link.phy.lp_pulse, NULL),
	TIME("link", "lp_period", link.phy.lp_period, NULL),
	{ "link", "setup_hold", DX_KEY_FRACTION, AT(link.phy.setup_hold), 0, 0, "in UI" },
	TIME("link", "hs_timeout", link.hs_timeout, "the longest HS transmission"),
	{ "link", "channels", DX_KEY_NUMBERS, AT(link.channels), 0, 3, "virtual channels" },
	{ "link", "types", DX_KEY_TYPES, AT(link.types), 0, 63, "data types, in hex or by name" },
	{ "link", "error_bits", DX_KEY_NUMBERS, AT(link.error_bits), 0, 15,
	  "those of the error report that it implements" },

	{ "video", "width", DX_KEY_COUNT, AT(video.width), 1, DSIRX_MAX_FRAME, "pixels" },
	{ "video", "height", DX_KEY_COUNT, AT(video.height), 1, DSIRX_MAX_FRAME, "lines" },
	{ "video", "modes", DX_KEY_TRANSFERS, AT(video.transfers), 0, 3,
	  "of sync-pulses sync-events burst command" },
	{ "video", "formats", DX_KEY_TYPES, AT(video.formats), 0, 63, "pixel data types" },
	RANGE("video", "hfp", video.hfp, "pixels"),
	RANGE("video", "hbp", video.hbp, "with the sync width"),
	RANGE("video", "hbp_alone", video.hbp_alone, "without it"),
	RANGE("video", "hsync", video.hsync, NULL),
	RANGE("video", "hblank", video.hblank, "both porches"),
	RANGE("video", "htotal", video.htotal, NULL),
	{ "video", "htotal_step", DX_KEY_COUNT, AT(video.htotal_step), 0, 256,
	  "htotal is a multiple of it" },
	RANGE("video", "vfp", video.vfp, "lines"),
	RANGE("video", "vbp", video.vbp, "with the sync width"),
	RANGE("video", "vbp_alone", video.vbp_alone, "without it"),
	RANGE("video", "vsync", video.vsync, NULL),
	RANGE("video", "vblank", video.vblank, "both porches"),
	RANGE("video", "vtotal", video.vtotal, NULL),
	RANGE("video", "pixel_clock", video.pixel_clock, "MHz"),
	RANGE("video", "line_rate", video.line_rate, "kHz"),
	RANGE("video", "frame_rate", video.frame_rate, "Hz"),
	{ "video", "frames_after_sleep", DX_KEY_COUNT, AT(video.frames_after_sleep), 0, 1000,
	  "that must follow enter_sleep_mode" },

	TIME("waits", "after_reset", waits.after_reset, "before any command"),
	TIME("waits", "after_sleep_entry", waits.after_sleep_entry, NULL),
	TIME("waits", "after_sleep_exit", waits.after_sleep_exit, NULL),
	TIME("waits", "between_sleep_changes", waits.between_sleep_changes,
	     "from entry to exit, and back"),
	TIME("waits", "reset_to_sleep_exit", waits.reset_to_sleep_exit, "only a warning"),
	TIME("waits", "sleep_exit_to_display_on", waits.sleep_exit_to_display_on, NULL),

	{ "ids", "display_id", DX_KEY_BYTES, AT(display_id), 0, 0, "command 04, in hex" },
	{ "ids", "ddb", DX_KEY_BYTES, AT(ddb), 0, 0, "commands A1 and A8" },
	{ "ids", "module_id", DX_KEY_BYTES, AT(module_id), 0, 0, "commands DA, DB and DC" },
};

_Static_assert(DX_COUNT(keys) <= 64, "the reader has a bit for each key");

const struct dx_key *
dx_key_at(size_t index)
{
	return index < DX_COUNT(keys) ? &keys[index] : NULL;
}

const char *
dx_key_member_name(enum dx_key_kind kind, unsigned member)
{
	static const char *const transfers[] = { "sync-pulses", "sync-events", "burst", "command" };

	if (kind == DX_KEY_TYPES)
		return dsirx_type_name(DSIRX_HOST, member);
	return kind == DX_KEY_TRANSFERS && member < DX_COUNT(transfers) ? transfers[member] : NULL;
}
