/* Renesas R63311, with the command table of the ACX450AKN datasheet, 2.6. */
#include <string.h>

#include "dcs/commands.h"
#include "receiver.h"

#define DEEP_STANDBY 0x4F
#define BACKLIGHT_DIAGNOSTICS 0x68
#define ACCESS_PROTECT 0xB0
#define LOW_POWER 0xB1
#define DEVICE_CODE 0xBF

static const struct dx_standard_row rows[] = {
	{ .code = DX_DCS_NOP },
	{ .code = DX_DCS_SOFT_RESET },
	{ .code = DX_DCS_GET_DISPLAY_ID },
	{ .code = DX_DCS_GET_ERROR_COUNT },
	{ .code = DX_DCS_GET_RED_CHANNEL },
	{ .code = DX_DCS_GET_GREEN_CHANNEL },
	{ .code = DX_DCS_GET_BLUE_CHANNEL },
	{ DX_DCS_GET_POWER_MODE, 1, { 0x1C } },
	{ DX_DCS_GET_ADDRESS_MODE, 1, { 0xC8 } },
	{ DX_DCS_GET_PIXEL_FORMAT, 1, { 0x70 } },
	{ DX_DCS_GET_DISPLAY_MODE, 1, { 0x27 } },
	{ DX_DCS_GET_SIGNAL_MODE, 1, { 0xC1 } },
	{ DX_DCS_GET_DIAGNOSTIC_RESULT, 1, { 0x40 } },
	{ .code = DX_DCS_ENTER_SLEEP_MODE },
	{ .code = DX_DCS_EXIT_SLEEP_MODE },
	{ DX_DCS_SET_GAMMA_CURVE, 1, { 0x0F } },
	{ .code = DX_DCS_SET_DISPLAY_OFF },
	{ .code = DX_DCS_SET_DISPLAY_ON },
	{ .code = DX_DCS_SET_TEAR_OFF },
	{ DX_DCS_SET_TEAR_ON, 1, { 0x01 } },
	{ DX_DCS_SET_ADDRESS_MODE, 1, { 0xC8 } },
	{ DX_DCS_SET_PIXEL_FORMAT, 1, { 0x70 } },
	{ DX_DCS_SET_TEAR_SCANLINE, 2, { 0x07, 0xFF } },
	{ DX_DCS_SET_BRIGHTNESS, 2, { 0x0F, 0xFF } },
	{ DX_DCS_GET_BRIGHTNESS, 2, { 0x0F, 0xFF } },
	{ DX_DCS_WRITE_CONTROL_DISPLAY, 1, { 0x2C } },
	{ DX_DCS_GET_CONTROL_DISPLAY, 1, { 0x2C } },
	{ DX_DCS_WRITE_POWER_SAVE, 1, { 0x03 } },
	{ DX_DCS_GET_POWER_SAVE, 1, { 0x03 } },
	{ DX_DCS_SET_CABC_MINIMUM, 2, { 0x0F, 0xFF } },
	{ DX_DCS_GET_CABC_MINIMUM, 2, { 0x0F, 0xFF } },
	{ .code = DX_DCS_READ_DDB_START },
	{ .code = DX_DCS_READ_DDB_CONTINUE },
	{ .code = DX_DCS_READ_ID1 },
	{ .code = DX_DCS_READ_ID2 },
	{ .code = DX_DCS_READ_ID3 },
};

/* From B0 on, as public drivers for the chip use them. */
static const struct dx_register registers[] = {
	{ 0, DEEP_STANDBY, DEEP_STANDBY, "deep standby" },
	{ 0, BACKLIGHT_DIAGNOSTICS, BACKLIGHT_DIAGNOSTICS, "backlight diagnostics" },
	{ 0, ACCESS_PROTECT, ACCESS_PROTECT, "access protect" },
	{ 0, LOW_POWER, LOW_POWER, "low power" },
	{ 0, 0xB3, 0xB3, "interface" },
	{ 0, 0xB4, 0xB4, "interface ID" },
	{ 0, 0xB6, 0xB6, "DSI control" },
	{ 0, 0xB8, 0xBA, "CABC tuning" },
	{ 0, DEVICE_CODE, DEVICE_CODE, "device code" },
	{ 0, 0xC1, 0xC2, "display setting" },
	{ 0, 0xC3, 0xC3, "sync outputs" },
	{ 0, 0xC4, 0xC4, "source timing" },
	{ 0, 0xC6, 0xC6, "LTPS timing" },
	{ 0, 0xC7, 0xC9, "gamma" },
	{ 0, 0xCA, 0xCA, "colour enhancement" },
	{ 0, 0xCB, 0xCB, "panel pins" },
	{ 0, 0xCC, 0xCC, "panel interface" },
	{ 0, 0xCE, 0xCE, "backlight PWM" },
	{ 0, 0xD0, 0xD0, "power" },
	{ 0, 0xD3, 0xD3, "internal power" },
	{ 0, 0xD5, 0xD5, "VCOM" },
	{ 0, 0xD6, 0xD6, "sequencer test" },
	{ 0, 0xD7, 0xD7, "sequencer timing" },
	{ 0, 0xD8, 0xD8, "contrast" },
	{ 0, 0xD9, 0xD9, "sequencer" },
	{ 0, 0xDD, 0xDD, "sharpening" },
	{ 0, 0xDE, 0xDE, "test image" },
	{ 0, 0xEF, 0xEF, "colour data" },
};

static bool
owns(const struct dsirx_receiver *receiver, const struct dx_command *command)
{
	(void)receiver;
	return command->code == DEEP_STANDBY || command->code == BACKLIGHT_DIAGNOSTICS ||
	       (command->code >= DX_DCS_FIRST_VENDOR && !dx_dcs_find(command->code));
}

static void
write_register(struct dsirx_receiver *receiver, const struct dx_command *command)
{
	uint8_t first = command->count > 0 ? command->params[0] : 0xFE;

	if (command->code == ACCESS_PROTECT && command->count > 0) {
		receiver->vendor.unlocked = first == 0x04 || first == 0x00;
		receiver->vendor.lock_known = true;
	} else if (command->code >= DX_DCS_FIRST_VENDOR &&
		   !dx_vendor_is_open(receiver, command, "B0 04")) {
		return;
	}
	if (command->code == DEVICE_CODE || command->code == BACKLIGHT_DIAGNOSTICS ||
	    !dx_register_name(&dx_r63311_chip, 0, command->code)) {
		dx_report(&receiver->sink, dx_rx_finding(receiver, DX_DCS_UNKNOWN_REGISTER),
			  "the R63311 is not known to have a register %02X to write",
			  command->code);
		return;
	}
	if ((command->code == DEEP_STANDBY || command->code == LOW_POWER) && first & 1)
		receiver->dcs.deep_standby = true;
	dx_vendor_store(receiver, command);
}

static size_t
read_register(struct dsirx_receiver *receiver, const struct dx_command *command, uint8_t *out)
{
	static const uint8_t device_code[] = { 0x01, 0x22, 0x33, 0x11 };

	if (command->code != DEVICE_CODE)
		return dx_vendor_load(receiver, command, out);
	memcpy(out, device_code, sizeof(device_code));
	return sizeof(device_code);
}

const struct dx_chip dx_r63311_chip = {
	.name = "r63311",
	.rows = rows,
	.row_count = DX_COUNT(rows),
	.registers = registers,
	.register_count = DX_COUNT(registers),
	.generic_is_dcs = true,
	.has_lock = true,
	.pixel_format = 0x70,
	.flip_horizontal = 0x40,
	.flip_vertical = 0x80,
	.owns = owns,
	.write = write_register,
	.read = read_register,
};
