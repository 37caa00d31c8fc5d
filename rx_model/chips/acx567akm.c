/*
 * The driver of Sony's ACX567AKM: a part of DCS, over 3-wire SPI. The quoted names are headings of
 * its datasheet.
 */
#include "receiver.h"

#define BRIGHTNESS_ON 0x20U /* BCTRL */
#define DIMMING 0x08U	    /* LD */
#define BACKLIGHT_ON 0x04U  /* BL */
#define FIRST_FORMAT 5	    /* 16 bits a pixel; the codes under it are not defined. */

/* "Command Set". The bits that its tables mark as don't care are masked only when read back. */
static const struct dx_standard_row rows[] = {
	{ DX_DCS_NOP, 0, { 0 } },
	{ DX_DCS_SOFT_RESET, 0, { 0 } },
	{ DX_DCS_GET_ERROR_COUNT, 1, { 0xFF } },
	{ DX_DCS_GET_RED_CHANNEL, 1, { 0xFF } },
	{ DX_DCS_GET_GREEN_CHANNEL, 1, { 0xFF } },
	{ DX_DCS_GET_BLUE_CHANNEL, 1, { 0xFF } },
	{ DX_DCS_ENTER_SLEEP_MODE, 0, { 0 } },
	{ DX_DCS_EXIT_SLEEP_MODE, 0, { 0 } },
	{ DX_DCS_SET_DISPLAY_OFF, 0, { 0 } },
	{ DX_DCS_SET_DISPLAY_ON, 0, { 0 } },
	{ DX_DCS_SET_ADDRESS_MODE, 1, { 0xF8 } },
	{ DX_DCS_SET_PIXEL_FORMAT, 1, { 0 } },
	{ DX_DCS_SET_BRIGHTNESS, 1, { 0 } },
	{ DX_DCS_GET_BRIGHTNESS, 1, { 0xFF } },
	{ DX_DCS_WRITE_CONTROL_DISPLAY, 1, { 0 } },
	{ DX_DCS_GET_CONTROL_DISPLAY, 1, { 0x2C } },
	{ DX_DCS_WRITE_POWER_SAVE, 1, { 0 } },
	{ DX_DCS_GET_POWER_SAVE, 1, { 0x03 } },
	{ DX_DCS_SET_CABC_MINIMUM, 1, { 0 } },
	{ DX_DCS_GET_CABC_MINIMUM, 1, { 0xFF } },
	{ DX_DCS_READ_ID1, 1, { 0xFF } },
	{ DX_DCS_READ_ID2, 1, { 0xFF } },
	{ DX_DCS_READ_ID3, 1, { 0xFF } },
};

static bool
reads_a_colour(uint8_t code)
{
	return code >= DX_DCS_GET_RED_CHANNEL && code <= DX_DCS_GET_BLUE_CHANNEL;
}

static bool
is_known(const struct dsirx_receiver *receiver, enum dx_dcs_code code)
{
	return receiver->dcs.reset_known || receiver->dcs.settings[code].size > 0;
}

static bool
owns(const struct dsirx_receiver *receiver, const struct dx_command *command)
{
	(void)receiver;
	if (!command->is_dcs)
		return true;
	if (command->is_read)
		return reads_a_colour(command->code) || command->code == DX_DCS_GET_BRIGHTNESS;
	return command->code == DX_DCS_SET_PIXEL_FORMAT && command->count > 0 &&
	       (command->params[0] >> 4 & 7) < FIRST_FORMAT;
}

static void
write_register(struct dsirx_receiver *receiver, const struct dx_command *command)
{
	if (command->is_dcs)
		dx_report(&receiver->sink, dx_rx_finding(receiver, DX_BUS_VALUE),
			  "set_pixel_format is sent %02X, which %s ignores: bits 6:4 must be 5, 6 "
			  "or 7",
			  command->params[0], receiver->panel->name);
}

/* "Read Red Color": under 24 bits, a component's top bit is bit 5. */
static uint8_t
colour(const struct dsirx_receiver *receiver, uint8_t code)
{
	unsigned value = receiver->picture.first_pixel[code - DX_DCS_GET_RED_CHANNEL];
	unsigned bits =
		dx_dcs_bits_per_pixel(dx_dcs_setting(receiver, DX_DCS_SET_PIXEL_FORMAT) >> 4U);

	if (bits == 16 && code != DX_DCS_GET_GREEN_CHANNEL)
		return (uint8_t)(value >> 3 << 1);
	return (uint8_t)(bits == 24 ? value : value >> 2);
}

static size_t
read_register(struct dsirx_receiver *receiver, const struct dx_command *command, uint8_t *out)
{
	out[0] = 0;
	if (command->is_dcs && reads_a_colour(command->code))
		out[0] = colour(receiver, command->code);
	else if (command->is_dcs &&
		 dx_dcs_setting(receiver, DX_DCS_WRITE_CONTROL_DISPLAY) & BRIGHTNESS_ON)
		out[0] = dx_dcs_setting(receiver, DX_DCS_SET_BRIGHTNESS);
	return 1;
}

/* Whether the capture has shown all that decides the reply. */
static bool
is_predictable(const struct dsirx_receiver *receiver, uint8_t code)
{
	/* The default format is an assumption, so only one that was written counts. */
	if (reads_a_colour(code))
		return receiver->picture.has_first_pixel &&
		       receiver->dcs.settings[DX_DCS_SET_PIXEL_FORMAT].size > 0;
	/* Dimming and CABC move the brightness, and the text on sleep is not legible. */
	if (code == DX_DCS_GET_BRIGHTNESS)
		return is_known(receiver, DX_DCS_SET_BRIGHTNESS) &&
		       is_known(receiver, DX_DCS_WRITE_CONTROL_DISPLAY) &&
		       !(dx_dcs_setting(receiver, DX_DCS_WRITE_CONTROL_DISPLAY) & DIMMING) &&
		       !(dx_dcs_setting(receiver, DX_DCS_WRITE_POWER_SAVE) & 3) &&
		       receiver->dcs.awake;
	return code == DX_DCS_READ_ID1 ||
	       (dx_dcs_written_by(code) && is_known(receiver, dx_dcs_written_by(code)));
}

static void
take_read(struct dsirx_receiver *receiver, const struct dx_command *command,
	  const struct dsirx_transfer *transfer)
{
	uint8_t expected[DX_REGISTER_SIZE], real;

	dx_waits_check(receiver, -1);
	dx_rx_read(receiver, command, expected, sizeof(expected));
	if (transfer->size == 0 || !dx_standard_row(receiver, command))
		return;
	real = transfer->bytes[0];
	if (command->code == DX_DCS_READ_ID2 && !(real & 0x80))
		dx_report(&receiver->sink, dx_rx_finding(receiver, DX_BUS_REPLY),
			  "read_id2 gives %02X, and should give 80 to FF", real);
	else if (command->code == DX_DCS_GET_ERROR_COUNT && real != 0)
		dx_report(&receiver->sink, dx_rx_finding(receiver, DX_BUS_REPLY),
			  "the panel has counted %s%u parity error%s on its FlatLink3G input",
			  real & 0x80 ? "more than " : "", real & 0x80 ? 127U : real,
			  dx_plural(real));
	else if (is_predictable(receiver, command->code))
		dx_side_compare(receiver, dsirx_dcs_name(command->code), real, expected[0]);
}

static void
take(struct dsirx_receiver *receiver, const struct dsirx_event *event)
{
	const struct dsirx_transfer *transfer = &event->transfer;
	struct dx_command command = { .code = (uint8_t)transfer->code,
				      .params = transfer->bytes,
				      .count = transfer->is_read ? 0 : transfer->size,
				      .is_dcs = true,
				      .is_read = transfer->is_read };

	receiver->met[DX_NEEDS_CHIP] = receiver->met[DX_NEEDS_SPI_COMMANDS] = true;
	if (transfer->cut)
		return;
	if (transfer->is_read)
		take_read(receiver, &command, transfer);
	else
		dx_rx_write(receiver, &command);
}

static const char *
describe(const struct dsirx_receiver *receiver, const struct dsirx_transfer *transfer,
	 struct dx_text *text)
{
	const struct dx_dcs_command *standard = dx_dcs_find(transfer->code);
	const char *name = standard ? standard->name : "unknown";

	(void)receiver;
	if (transfer->code == DX_DCS_GET_ERROR_COUNT)
		name = "get_parity_errors";
	if (!standard) {
		dx_text_add(text, "command %02X%s", transfer->code, transfer->size ? ": " : "");
		dx_text_hex(text, transfer->bytes, transfer->size, 16);
		return name;
	}
	dx_text_add(text, "%s%s", name, transfer->is_read && transfer->size ? " gives" : "");
	dx_dcs_describe_values(text, standard, transfer->bytes, transfer->size, 16);
	return name;
}

/* "PWM Outputs", and "Write CTRL LCD". */
static void
tell(const struct dsirx_receiver *receiver, dx_say *say, void *context)
{
	unsigned control = dx_dcs_setting(receiver, DX_DCS_WRITE_CONTROL_DISPLAY);
	int64_t level = dx_dcs_setting(receiver, DX_DCS_SET_BRIGHTNESS);
	bool is_on = control & BRIGHTNESS_ON && control & BACKLIGHT_ON;
	char value[DX_MESSAGE_SIZE];
	struct dx_text text = dx_text_in(value, sizeof(value));

	if (!is_known(receiver, DX_DCS_WRITE_CONTROL_DISPLAY) ||
	    (is_on && !is_known(receiver, DX_DCS_SET_BRIGHTNESS)))
		return;
	if (is_on)
		dx_text_add(&text, "about 500 Hz, duty %s%s%%",
			    dx_dcs_setting(receiver, DX_DCS_WRITE_POWER_SAVE) & 3 ? "at most " : "",
			    dx_decimal((level * 1000 + 127) / 255, 1).chars);
	else
		dx_text_add(&text, "off: write_control_display needs both BCTRL and BL (24)");
	say(context, "backlight PWM", value);
}

/* "Timing of Serial Interface", and "Reset Timings". */
static const struct dx_side_port port = {
	.bus = DSIRX_BUS_SPI9,
	.limits = {
		[DSIRX_BUS_WRITE_CYCLE] = 100 * DSIRX_NS,
		[DSIRX_BUS_WRITE_HIGH] = 35 * DSIRX_NS,
		[DSIRX_BUS_WRITE_LOW] = 30 * DSIRX_NS,
		[DSIRX_BUS_READ_CYCLE] = 150 * DSIRX_NS,
		[DSIRX_BUS_READ_HIGH] = 60 * DSIRX_NS,
		[DSIRX_BUS_READ_LOW] = 60 * DSIRX_NS,
		[DSIRX_BUS_DATA_SETUP] = 20 * DSIRX_NS,
		[DSIRX_BUS_DATA_HOLD] = 20 * DSIRX_NS,
		[DSIRX_BUS_SELECT_SETUP] = 30 * DSIRX_NS,
		[DSIRX_BUS_SELECT_HOLD] = 35 * DSIRX_NS,
		[DSIRX_BUS_SELECT_HIGH] = 40 * DSIRX_NS,
		[DSIRX_BUS_RESET] = 10 * DSIRX_US,
	},
	.reset_spike = 5 * DSIRX_US,
	.take = take,
	.describe = describe,
	.tell = tell,
};

const struct dx_chip dx_acx567akm_chip = {
	.name = "acx567akm",
	.side = &port,
	.rows = rows,
	.row_count = DX_COUNT(rows),
	.needs_video_to_wake = true,
	.keeps_pixel_format = true,
	.pixel_format = 0x70,
	.flip_horizontal = 0x40,
	.flip_vertical = 0x80,
	.owns = owns,
	.write = write_register,
	.read = read_register,
};
