/*
 * No chip in particular. Vendor registers read back what was written.
 *
 * Many chips keep pages of registers behind the standard's command numbers. So as not to judge
 * those as DCS in a capture of an unknown chip, the usual page selects are recognised.
 */
#include "dcs/commands.h"
#include "receiver.h"

/* The page that a write selects, with 0 for the standard commands; negative if it selects none. */
static int
selected_page(const struct dx_command *command)
{
	const uint8_t *params = command->params;

	if (command->code == 0xFF && command->count >= 3 &&
	    (params[0] == 0x98 || (params[0] == 0xFF && params[1] == 0x98)))
		return params[command->count - 1]; /* Ilitek: FF 98 81 page, FF FF 98 06 04 page */
	if (command->count != 1)
		return -1;
	if (command->code == 0xFF)
		return params[0] == 0x10 ? 0 : params[0]; /* Novatek: 10 is standard too. */
	if (command->code == 0xFE)
		return params[0]; /* Raydium */
	if ((command->code == 0xE0 || command->code == 0x30) && params[0] < DX_PAGES)
		return params[0]; /* Jadard */
	return -1;
}

static bool
owns(const struct dsirx_receiver *receiver, const struct dx_command *command)
{
	const struct dx_dcs_command *standard = dx_dcs_find(command->code);
	bool fits = standard && !standard->is_read && command->count >= standard->fewest &&
		    (standard->most == DX_DCS_ANY_COUNT || command->count <= standard->most);

	if (!standard || command->is_read)
		return !standard || !standard->is_read;
	if (receiver->options.mid_run && selected_page(command) >= 0)
		return true;
	/* Paged registers are mostly single bytes, so other shapes that fit are still believed. */
	if (receiver->vendor.page != 0)
		return !fits || command->count == 1;
	return standard->is_read || (!command->is_dcs && !fits);
}

static void
write_register(struct dsirx_receiver *receiver, const struct dx_command *command)
{
	struct dx_vendor *vendor = &receiver->vendor;
	int page = receiver->options.mid_run ? selected_page(command) : -1;

	if (page < 0) {
		dx_vendor_store(receiver, command);
		return;
	}
	if (page > 0 && !receiver->noted_pages)
		dx_report(&receiver->sink, dx_rx_finding(receiver, DX_DCS_VENDOR_PAGE),
			  "%02X seems to select the vendor's page %02X; writes there are not "
			  "judged as DCS",
			  command->code, (unsigned)page);
	receiver->noted_pages |= page > 0;
	vendor->page = (uint8_t)page;
}

const struct dx_chip dx_generic_chip = {
	.name = "generic",
	.pixel_format = 0x77,
	.flip_horizontal = 0x42,
	.flip_vertical = 0x81,
	.owns = owns,
	.write = write_register,
	.read = dx_vendor_load,
};
