#include <string.h>

#include "receiver.h"

static void
clear(struct dsirx_receiver *receiver, bool known)
{
	struct dx_vendor *vendor = &receiver->vendor;

	receiver->dcs = (struct dx_dcs){ .awake = receiver->chip->is_always_on,
					 .display_on = receiver->chip->is_always_on,
					 .max_return = 1,
					 .reset_known = known,
					 .sleep_known = known,
					 .display_known = known,
					 .max_return_known = known };
	for (unsigned pages = vendor->written_pages; pages != 0; pages &= pages - 1)
		memset(vendor->values[dx_lowest_one(pages)], 0, sizeof(vendor->values[0]));
	memset(vendor->wide, 0, sizeof(vendor->wide));
	vendor->written_pages = 0;
	vendor->page = 0;
	vendor->unlocked = false;
	vendor->page_known = vendor->lock_known = known;
	receiver->latch.count = 0;
	receiver->read.is_open = false;
	receiver->memory.is_open = false;
	receiver->picture.has_first_pixel = false;
	receiver->pixels_were_shown = false;
}

void
dx_dcs_reset(struct dsirx_receiver *receiver)
{
	clear(receiver, true);
}

void
dx_dcs_forget(struct dsirx_receiver *receiver)
{
	clear(receiver, false);
}

uint8_t
dx_dcs_setting(const struct dsirx_receiver *receiver, enum dx_dcs_code code)
{
	const struct dx_setting *setting = &receiver->dcs.settings[code];

	if (setting->size == 0 && code == DX_DCS_SET_PIXEL_FORMAT)
		return receiver->chip->pixel_format;
	return setting->size == 0 && code == DX_DCS_SET_GAMMA_CURVE ? 1 : setting->bytes[0];
}

static void
set_awake(struct dsirx_receiver *receiver, bool awake)
{
	struct dx_dcs *dcs = &receiver->dcs;

	/* Register loading and functionality toggle at each sleep exit. */
	if (awake && !dcs->awake)
		dcs->diagnostics ^= 0xC0;
	if (!awake && (dcs->awake || !dcs->sleep_known))
		dx_video_sleep(receiver);
	dcs->awake = awake;
	dcs->sleep_known = true;
}

static void
reset_by_command(struct dsirx_receiver *receiver)
{
	struct dx_setting format = receiver->dcs.settings[DX_DCS_SET_PIXEL_FORMAT];

	dx_dcs_reset(receiver);
	if (receiver->chip->keeps_pixel_format)
		receiver->dcs.settings[DX_DCS_SET_PIXEL_FORMAT] = format;
}

void
dx_dcs_write(struct dsirx_receiver *receiver, const struct dx_command *command)
{
	struct dx_dcs *dcs = &receiver->dcs;
	uint8_t code = command->code;

	if (code == DX_DCS_SET_COLUMN_ADDRESS || code == DX_DCS_SET_PAGE_ADDRESS)
		dx_memory_check_window(receiver, command);
	if (command->count > 0 && command->count <= DX_SETTING_SIZE && code < DX_SETTINGS) {
		memcpy(dcs->settings[code].bytes, command->params, command->count);
		dcs->settings[code].size = (uint8_t)command->count;
	}
	/* A parameterless command shows that a guess about a vendor's page is out of date. */
	if (command->count == 0 && !receiver->chip->has_pages)
		receiver->vendor.page = 0;

	if (code == DX_DCS_SOFT_RESET) {
		reset_by_command(receiver);
	} else if (code == DX_DCS_ENTER_SLEEP_MODE || code == DX_DCS_EXIT_SLEEP_MODE) {
		set_awake(receiver, code == DX_DCS_EXIT_SLEEP_MODE);
	} else if (code == DX_DCS_SET_DISPLAY_OFF || code == DX_DCS_SET_DISPLAY_ON) {
		dcs->display_on = code == DX_DCS_SET_DISPLAY_ON;
		dcs->display_known = true;
	} else if (code == DX_DCS_ENTER_PARTIAL_MODE || code == DX_DCS_ENTER_NORMAL_MODE) {
		dcs->partial = code == DX_DCS_ENTER_PARTIAL_MODE;
		dcs->scrolling = false;
	} else if (code == DX_DCS_EXIT_INVERT_MODE || code == DX_DCS_ENTER_INVERT_MODE) {
		dcs->inverted = code == DX_DCS_ENTER_INVERT_MODE;
	} else if (code == DX_DCS_EXIT_IDLE_MODE || code == DX_DCS_ENTER_IDLE_MODE) {
		dcs->idle = code == DX_DCS_ENTER_IDLE_MODE;
	} else if (code == DX_DCS_SET_TEAR_OFF || code == DX_DCS_SET_TEAR_ON ||
		   code == DX_DCS_SET_TEAR_SCANLINE) {
		dcs->tear_on = code != DX_DCS_SET_TEAR_OFF;
	} else if (code == DX_DCS_SET_SCROLL_START) {
		dcs->scrolling = true;
	}
}

unsigned
dx_dcs_look(const struct dsirx_receiver *receiver, bool is_video)
{
	const struct dx_dcs *dcs = &receiver->dcs;
	/* Bits 7 and 6 have done their work already if the pixels were written to memory. */
	unsigned mode =
		dx_dcs_setting(receiver, DX_DCS_SET_ADDRESS_MODE) & (is_video ? 0xFFU : 0x3FU);
	bool blank = (dcs->sleep_known && !dcs->awake) ||
		     (dcs->display_known && !dcs->display_on) || dcs->shut_down;

	return (blank ? DSIRX_LOOK_BLANK : 0U) | (dcs->inverted ? DSIRX_LOOK_INVERTED : 0U) |
	       (mode & 0x08 ? DSIRX_LOOK_BGR : 0U) |
	       (dx_count_ones(mode & receiver->chip->flip_horizontal) % 2
			? DSIRX_LOOK_FLIP_HORIZONTAL
			: 0U) |
	       (dx_count_ones(mode & receiver->chip->flip_vertical) % 2 ? DSIRX_LOOK_FLIP_VERTICAL
									: 0U) |
	       (dcs->idle || dcs->color_mode ? DSIRX_LOOK_EIGHT_COLORS : 0U);
}

void
dx_dcs_see_pixels(struct dsirx_receiver *receiver)
{
	bool blank = dx_dcs_look(receiver, true) & DSIRX_LOOK_BLANK;

	receiver->met[DX_NEEDS_POWER_STATE] |=
		receiver->dcs.sleep_known || receiver->dcs.display_known;
	if (blank && !receiver->pixels_in_the_dark)
		receiver->dark_since = receiver->t;
	/* A host that switches a running display off means to. */
	receiver->pixels_were_shown |= !blank;
	receiver->pixels_in_the_dark = !receiver->pixels_were_shown;
}
