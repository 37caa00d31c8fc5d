#include <string.h>

#include "receiver.h"

#define BIT(on, position) ((on) ? 1U << (position) : 0U)

static unsigned
gamma_curve(const struct dsirx_receiver *receiver)
{
	uint8_t curve = dx_dcs_setting(receiver, DX_DCS_SET_GAMMA_CURVE);

	return curve ? dx_lowest_one(curve) : 0;
}

static unsigned
power_mode(const struct dsirx_receiver *receiver)
{
	const struct dx_dcs *dcs = &receiver->dcs;

	return BIT(dcs->awake && receiver->chip->shows_booster, 7) | BIT(dcs->idle, 6) |
	       BIT(dcs->partial, 5) | BIT(dcs->awake, 4) | BIT(!dcs->partial, 3) |
	       BIT(dcs->display_on, 2);
}

static unsigned
tear_mode(const struct dsirx_receiver *receiver)
{
	return dx_dcs_setting(receiver, DX_DCS_SET_TEAR_ON) & 1U;
}

/* The layout that Sitronix and Ilitek chips share; the standard gives only the length. */
static size_t
read_status(const struct dsirx_receiver *receiver, uint8_t *out)
{
	const struct dx_dcs *dcs = &receiver->dcs;
	unsigned power = power_mode(receiver), curve = gamma_curve(receiver);

	out[0] = (uint8_t)((power & 0x80) |
			   (dx_dcs_setting(receiver, DX_DCS_SET_ADDRESS_MODE) >> 1 & 0x7E));
	out[1] = (uint8_t)((dx_dcs_setting(receiver, DX_DCS_SET_PIXEL_FORMAT) & 7U) << 4 |
			   (power >> 3 & 0x0F));
	out[2] = (uint8_t)(BIT(dcs->scrolling, 7) | BIT(dcs->inverted, 5) |
			   BIT(dcs->display_on, 2) | BIT(dcs->tear_on, 1));
	out[3] = (uint8_t)(curve << 6 | tear_mode(receiver) << 5);
	return 4;
}

/* What is left of a block that is read in pieces. Past its end comes FF, the exit code. */
static size_t
read_on(const uint8_t *block, size_t size, size_t *offset, uint8_t *out, size_t limit)
{
	size_t left = size - DX_MIN(size, *offset);

	out[0] = 0xFF;
	memcpy(out, block + size - left, left);
	*offset += DX_MIN(left, limit);
	return DX_MAX(left, 1);
}

static size_t
read_block(struct dsirx_receiver *receiver, uint8_t code, uint8_t *out, size_t limit)
{
	struct dx_dcs *dcs = &receiver->dcs;
	const struct dsirx_panel *panel = receiver->panel;
	size_t start = 0;

	if (code == DX_DCS_GET_DISPLAY_ID)
		return read_on(panel->display_id.bytes, panel->display_id.size, &start, out, limit);
	if (code == DX_DCS_READ_DDB_START)
		dcs->ddb_offset = 0;
	if (code == DX_DCS_READ_PPS_START)
		dcs->pps_offset = 0;
	if (code == DX_DCS_READ_DDB_START || code == DX_DCS_READ_DDB_CONTINUE)
		return read_on(panel->ddb.bytes, panel->ddb.size, &dcs->ddb_offset, out, limit);
	return read_on(dcs->pps, dcs->pps_size, &dcs->pps_offset, out, limit);
}

static size_t
read_setting(const struct dsirx_receiver *receiver, uint8_t write_code, uint8_t *out)
{
	const struct dx_setting *setting = &receiver->dcs.settings[write_code];

	memcpy(out, setting->bytes, setting->size);
	out[0] = dx_dcs_setting(receiver, write_code);
	return DX_MAX(setting->size, 1U);
}

static unsigned
read_byte(struct dsirx_receiver *receiver, uint8_t code)
{
	const struct dx_dcs *dcs = &receiver->dcs;
	uint8_t count = receiver->latch.count;

	switch (code) {
	case DX_DCS_GET_COMPRESSION_MODE:
		return dcs->compression & 0xFFU;
	case DX_DCS_GET_ERROR_COUNT:
		receiver->latch.count = 0;
		return count;
	case DX_DCS_GET_RED_CHANNEL:
	case DX_DCS_GET_GREEN_CHANNEL:
	case DX_DCS_GET_BLUE_CHANNEL:
		return receiver->picture.first_pixel[code - DX_DCS_GET_RED_CHANNEL];
	case DX_DCS_GET_POWER_MODE:
		return power_mode(receiver);
	case DX_DCS_GET_DISPLAY_MODE:
		return BIT(dcs->scrolling, 7) | BIT(dcs->inverted, 5) | gamma_curve(receiver);
	case DX_DCS_GET_SIGNAL_MODE:
		return BIT(dcs->tear_on, 7) | tear_mode(receiver) << 6 | BIT(count != 0, 0);
	case DX_DCS_GET_DIAGNOSTIC_RESULT:
		return dcs->diagnostics;
	case DX_DCS_READ_ID1:
	case DX_DCS_READ_ID2:
	case DX_DCS_READ_ID3:
		return receiver->panel->module_id.bytes[code - DX_DCS_READ_ID1];
	default:
		return 0;
	}
}

uint8_t
dx_dcs_written_by(uint8_t read_code)
{
	static const uint8_t pairs[][2] = {
		{ DX_DCS_GET_ADDRESS_MODE, DX_DCS_SET_ADDRESS_MODE },
		{ DX_DCS_GET_PIXEL_FORMAT, DX_DCS_SET_PIXEL_FORMAT },
		{ DX_DCS_GET_3D_CONTROL, DX_DCS_SET_3D_CONTROL },
		{ DX_DCS_GET_BRIGHTNESS, DX_DCS_SET_BRIGHTNESS },
		{ DX_DCS_GET_CONTROL_DISPLAY, DX_DCS_WRITE_CONTROL_DISPLAY },
		{ DX_DCS_GET_POWER_SAVE, DX_DCS_WRITE_POWER_SAVE },
		{ DX_DCS_GET_CABC_MINIMUM, DX_DCS_SET_CABC_MINIMUM },
	};

	for (size_t i = 0; i < DX_COUNT(pairs); i++) {
		if (pairs[i][0] == read_code)
			return pairs[i][1];
	}
	return 0;
}

size_t
dx_dcs_read(struct dsirx_receiver *receiver, uint8_t code, uint8_t *out, size_t limit)
{
	if (dx_dcs_written_by(code))
		return read_setting(receiver, dx_dcs_written_by(code), out);
	switch (code) {
	case DX_DCS_GET_DISPLAY_STATUS:
		return read_status(receiver, out);
	case DX_DCS_GET_SCANLINE:
		out[0] = (uint8_t)(receiver->video.frame.lines >> 8);
		out[1] = (uint8_t)receiver->video.frame.lines;
		return 2;
	case DX_DCS_READ_MEMORY_START:
	case DX_DCS_READ_MEMORY_CONTINUE:
		return dx_memory_read(receiver, code == DX_DCS_READ_MEMORY_START, out, limit);
	case DX_DCS_GET_DISPLAY_ID:
	case DX_DCS_READ_DDB_START:
	case DX_DCS_READ_DDB_CONTINUE:
	case DX_DCS_READ_PPS_START:
	case DX_DCS_READ_PPS_CONTINUE:
		return read_block(receiver, code, out, limit);
	default:
		out[0] = (uint8_t)read_byte(receiver, code);
		return 1;
	}
}
