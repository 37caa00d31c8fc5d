/*
 * Jadard JD9165. Register 30 selects a page. Only page 0 has the standard commands: elsewhere 10,
 * 11, 28 and 29 are registers, and nothing in the packet tells them apart.
 */
#include <string.h>

#include "dcs/commands.h"
#include "receiver.h"

#define PAGE_SELECT 0x30
#define UNLOCK 0xF7

/* The pages that published init sequences use. */
#define KNOWN_PAGES \
	(1U << 0 | 1U << 1 | 1U << 2 | 1U << 6 | 1U << 7 | 1U << 8 | 1U << 0xA | 1U << 0xD)

static const struct dx_register registers[] = {
	{ 0, PAGE_SELECT, PAGE_SELECT, "page select" },
	{ 0, UNLOCK, UNLOCK, "unlock" },
	{ 1, 0x04, 0x04, "scan direction source" },
	{ 1, 0x05, 0x05, "BIST source" },
	{ 1, 0x06, 0x06, "BIST and SHLR" },
	{ 1, 0x0B, 0x0B, "lane count" },
	{ 1, 0x1F, 0x1F, "HS settle time" },
	{ 1, 0x20, 0x20, "lane count source" },
	{ 1, 0x23, 0x23, "GAS function" },
	{ 1, 0x29, 0x2C, "VCOM" },
	{ 2, 0x0B, 0x12, "gate signal mapping" },
	{ 2, 0x13, 0x15, "gate clock" },
	{ 6, 0x12, 0x13, "gamma" },
	{ 7, 0x01, 0x01, "HS termination delay" },
	{ 0xA, 0x10, 0x10, "zigzag direction" },
};

static bool
owns(const struct dsirx_receiver *receiver, const struct dx_command *command)
{
	const struct dx_dcs_command *standard = dx_dcs_find(command->code);

	if (command->code == PAGE_SELECT || receiver->vendor.page != 0 || !standard)
		return true;
	if (receiver->vendor.page_known || command->is_read)
		return false;
	/* On an unknown page, believe only what has a command's shape, with at most a spare 00. */
	return standard->is_read || command->count < standard->fewest ||
	       (command->count > standard->most && standard->most != DX_DCS_ANY_COUNT &&
		(command->count > 1 || command->params[0] != 0));
}

static void
report_unknown(struct dsirx_receiver *receiver, const struct dx_command *command)
{
	struct dsirx_event finding = dx_rx_finding(receiver, DX_DCS_UNKNOWN_REGISTER);
	const struct dx_dcs_command *standard = dx_dcs_find(command->code);

	if (receiver->vendor.page != 0 && standard)
		dx_report(&receiver->sink, finding,
			  "%s is sent while page %X is selected; select page 0 with 30 00 first",
			  standard->name, receiver->vendor.page);
	else
		dx_report(&receiver->sink, finding,
			  "the JD9165 is not known to have a command %02X on page %X",
			  command->code, receiver->vendor.page);
}

static void
select_page(struct dsirx_receiver *receiver, uint8_t page)
{
	receiver->vendor.page = page;
	receiver->vendor.page_known = true;
	if (page >= DX_PAGES || !(KNOWN_PAGES >> page & 1))
		dx_report(&receiver->sink, dx_rx_finding(receiver, DX_DCS_UNKNOWN_REGISTER),
			  "the JD9165 is not known to have a page %X", page);
}

static void
write_register(struct dsirx_receiver *receiver, const struct dx_command *command)
{
	static const uint8_t key[] = { 0x49, 0x61, 0x02, 0x00 };
	struct dx_vendor *vendor = &receiver->vendor;

	if (command->code == PAGE_SELECT && command->count > 0) {
		select_page(receiver, command->params[0]);
	} else if (command->code == UNLOCK && vendor->page == 0) {
		vendor->unlocked = command->count >= sizeof(key) &&
				   memcmp(command->params, key, sizeof(key)) == 0;
		vendor->lock_known = true;
	} else if (vendor->page_known && (command->count == 0 || vendor->page == 0)) {
		report_unknown(receiver, command);
	} else if (vendor->page_known &&
		   dx_vendor_is_open(receiver, command, "F7 49 61 02 00 on page 0")) {
		dx_vendor_store(receiver, command);
	}
}

static size_t
read_register(struct dsirx_receiver *receiver, const struct dx_command *command, uint8_t *out)
{
	if (command->code != PAGE_SELECT)
		return dx_vendor_load(receiver, command, out);
	out[0] = receiver->vendor.page;
	return 1;
}

const struct dx_chip dx_jd9165_chip = {
	.name = "jd9165",
	.registers = registers,
	.register_count = DX_COUNT(registers),
	.generic_is_dcs = true,
	.has_pages = true,
	.has_lock = true,
	.shows_booster = true,
	.pixel_format = 0x77,
	.flip_horizontal = 0x02,
	.flip_vertical = 0x01,
	.owns = owns,
	.write = write_register,
	.read = read_register,
};
