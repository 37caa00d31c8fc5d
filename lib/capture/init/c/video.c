/* The video mode that C source states. */
#include <stddef.h>

#include "capture/init/c/machine.h"

/* Negative if it is unknown. */
static int64_t
figure(struct dx_c_machine *machine, struct dx_c_cell *record, const char *name)
{
	struct dx_c_value value = dx_c_field(machine, record, name);

	return value.kind == DX_IS_NUMBER && value.number >= 0 && value.number <= UINT32_MAX
		       ? value.number
		       : -1;
}

struct dx_stated_video
dx_c_driver_video(struct dx_c_machine *machine, struct dx_c_cell *mode)
{
	static const char *const names[] = { "hdisplay", "hsync_start", "hsync_end", "htotal",
					     "vdisplay", "vsync_start", "vsync_end", "vtotal" };
	int64_t flags = machine->has_link ? figure(machine, machine->link, "mode_flags") : -1;
	int64_t at[DX_COUNT(names)];

	for (size_t i = 0; i < DX_COUNT(names); i++) {
		at[i] = figure(machine, mode, names[i]);
		if (at[i] < 0)
			return (struct dx_stated_video){ 0 };
	}
	return (struct dx_stated_video){
		.line = mode->value.line,
		.width = at[0],
		.hfront = at[1] - at[0],
		.hsync = at[2] - at[1],
		.hback = at[3] - at[2],
		.height = at[4],
		.vfront = at[5] - at[4],
		.vsync = at[6] - at[5],
		.vback = at[7] - at[6],
		.pixel_hz = DX_MAX(figure(machine, mode, "clock"), 0) * 1000,
		.lanes = DX_MAX(figure(machine, machine->link, "lanes"), 0),
		.dt = dx_linux_pixel_type(figure(machine, machine->link, "format")),
		.has_pulses = flags > 0 && flags & DX_FLAG_SYNC_PULSE && !(flags & DX_FLAG_BURST),
		.is_command_mode = flags >= 0 &&
				   !(flags & (DX_FLAG_VIDEO | DX_FLAG_BURST | DX_FLAG_SYNC_PULSE)),
	};
}

#define FIGURE(member) offsetof(struct dx_stated_video, member)

/* As Raystar, ESP-IDF, MediaTek and ArtInChip name them. */
static const struct {
	const char *names;
	size_t offset;
	int64_t unit;
} listed[] = {
	{ "Horizontal h_size horizontal_active_pixel hactive", FIGURE(width), 1 },
	{ "HFP hsync_front_porch horizontal_frontporch hfront_porch", FIGURE(hfront), 1 },
	{ "HPW hsync_pulse_width horizontal_sync_active hsync_len", FIGURE(hsync), 1 },
	{ "HBP hsync_back_porch horizontal_backporch hback_porch", FIGURE(hback), 1 },
	{ "Vertical v_size vertical_active_line vactive", FIGURE(height), 1 },
	{ "VFP vsync_front_porch vertical_frontporch vfront_porch", FIGURE(vfront), 1 },
	{ "VPW vsync_pulse_width vertical_sync_active vsync_len", FIGURE(vsync), 1 },
	{ "VBP vsync_back_porch vertical_backporch vback_porch", FIGURE(vback), 1 },
	{ "PCLK", FIGURE(pixel_hz), 1000 },
	{ "dpi_clock_freq_mhz", FIGURE(pixel_hz), 1000000 },
	{ "pixelclock", FIGURE(pixel_hz), 1 },
	{ "LANE num_data_lanes", FIGURE(lanes), 1 },
};

#define PORCH_FIGURES 8

struct dx_stated_video
dx_c_listed_video(struct dx_c_machine *machine)
{
	struct dx_stated_video video = { 0 };
	unsigned seen = 0, needed = (1U << PORCH_FIGURES) - 1;

	for (const struct dx_token *at = machine->init->tokens; at->kind != DX_END; at++) {
		if (!dx_token_is(at, ".") || at[1].kind != DX_NAME || !dx_token_is(at + 2, "="))
			continue;
		for (size_t i = 0; i < DX_COUNT(listed); i++) {
			struct dx_constant constant = { machine->init, at + 3, NULL };
			int64_t *place = (int64_t *)((char *)&video + listed[i].offset), value;

			if (!dx_name_in(at[1].symbol->name, listed[i].names))
				continue;
			value = dx_constant_expression(&constant);
			if (constant.unresolved || value < 0 || value > UINT32_MAX)
				continue;
			if (seen & 1U << i && *place != value * listed[i].unit)
				return (struct dx_stated_video){ 0 };
			*place = value * listed[i].unit;
			video.line = seen ? video.line : at->line;
			seen |= 1U << i;
		}
	}
	return (seen & needed) == needed ? video : (struct dx_stated_video){ 0 };
}
