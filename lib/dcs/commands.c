#include "dcs/commands.h"

#define ANY DX_DCS_ANY_COUNT
#define WRITE(code, name, fewest, most, layout) \
	{ \
		name, DX_DCS_##code, false, fewest, most, DX_AS_##layout \
	}
#define READ(code, name, fewest, most, layout) \
	{ \
		name, DX_DCS_##code, true, fewest, most, DX_AS_##layout \
	}

/* In order of code. The three ID reads are a convention among chips, not part of the standard. */
static const struct dx_dcs_command commands[] = {
	WRITE(NOP, "nop", 0, 0, BYTES),
	WRITE(SOFT_RESET, "soft_reset", 0, 0, BYTES),
	READ(GET_COMPRESSION_MODE, "get_compression_mode", 1, 1, BYTES),
	READ(GET_DISPLAY_ID, "get_display_id", 3, ANY, BYTES),
	READ(GET_ERROR_COUNT, "get_error_count_on_dsi", 1, 1, ERROR_COUNT),
	READ(GET_RED_CHANNEL, "get_red_channel", 1, 1, NUMBER),
	READ(GET_GREEN_CHANNEL, "get_green_channel", 1, 1, NUMBER),
	READ(GET_BLUE_CHANNEL, "get_blue_channel", 1, 1, NUMBER),
	READ(GET_DISPLAY_STATUS, "get_display_status", 4, 4, BYTES),
	READ(GET_POWER_MODE, "get_power_mode", 1, 1, POWER_MODE),
	READ(GET_ADDRESS_MODE, "get_address_mode", 1, 1, ADDRESS_MODE),
	READ(GET_PIXEL_FORMAT, "get_pixel_format", 1, 1, PIXEL_FORMAT),
	READ(GET_DISPLAY_MODE, "get_display_mode", 1, 1, DISPLAY_MODE),
	READ(GET_SIGNAL_MODE, "get_signal_mode", 1, 1, SIGNAL_MODE),
	READ(GET_DIAGNOSTIC_RESULT, "get_diagnostic_result", 1, 1, DIAGNOSTICS),
	WRITE(ENTER_SLEEP_MODE, "enter_sleep_mode", 0, 0, BYTES),
	WRITE(EXIT_SLEEP_MODE, "exit_sleep_mode", 0, 0, BYTES),
	WRITE(ENTER_PARTIAL_MODE, "enter_partial_mode", 0, 0, BYTES),
	WRITE(ENTER_NORMAL_MODE, "enter_normal_mode", 0, 0, BYTES),
	READ(GET_IMAGE_CHECKSUM_RGB, "get_image_checksum_rgb", 1, ANY, BYTES),
	READ(GET_IMAGE_CHECKSUM_CT, "get_image_checksum_ct", 1, ANY, BYTES),
	WRITE(EXIT_INVERT_MODE, "exit_invert_mode", 0, 0, BYTES),
	WRITE(ENTER_INVERT_MODE, "enter_invert_mode", 0, 0, BYTES),
	WRITE(SET_GAMMA_CURVE, "set_gamma_curve", 1, 1, GAMMA),
	WRITE(SET_DISPLAY_OFF, "set_display_off", 0, 0, BYTES),
	WRITE(SET_DISPLAY_ON, "set_display_on", 0, 0, BYTES),
	WRITE(SET_COLUMN_ADDRESS, "set_column_address", 4, 4, RANGE),
	WRITE(SET_PAGE_ADDRESS, "set_page_address", 4, 4, RANGE),
	WRITE(WRITE_MEMORY_START, "write_memory_start", 0, ANY, COUNT),
	WRITE(WRITE_LUT, "write_lut", 0, ANY, COUNT),
	READ(READ_MEMORY_START, "read_memory_start", 1, ANY, BYTES),
	WRITE(SET_PARTIAL_ROWS, "set_partial_rows", 4, 4, RANGE),
	WRITE(SET_PARTIAL_COLUMNS, "set_partial_columns", 4, 4, RANGE),
	WRITE(SET_SCROLL_AREA, "set_scroll_area", 6, 6, SCROLL_AREA),
	WRITE(SET_TEAR_OFF, "set_tear_off", 0, 0, BYTES),
	WRITE(SET_TEAR_ON, "set_tear_on", 1, 1, TEAR_MODE),
	WRITE(SET_ADDRESS_MODE, "set_address_mode", 1, 1, ADDRESS_MODE),
	WRITE(SET_SCROLL_START, "set_scroll_start", 2, 2, NUMBER),
	WRITE(EXIT_IDLE_MODE, "exit_idle_mode", 0, 0, BYTES),
	WRITE(ENTER_IDLE_MODE, "enter_idle_mode", 0, 0, BYTES),
	WRITE(SET_PIXEL_FORMAT, "set_pixel_format", 1, 1, PIXEL_FORMAT),
	WRITE(WRITE_MEMORY_CONTINUE, "write_memory_continue", 0, ANY, COUNT),
	WRITE(SET_3D_CONTROL, "set_3d_control", 1, 2, BYTES),
	READ(READ_MEMORY_CONTINUE, "read_memory_continue", 1, ANY, BYTES),
	READ(GET_3D_CONTROL, "get_3d_control", 1, 2, BYTES),
	WRITE(SET_VSYNC_TIMING, "set_vsync_timing", 1, 1, BYTES),
	WRITE(SET_TEAR_SCANLINE, "set_tear_scanline", 2, 2, NUMBER),
	READ(GET_SCANLINE, "get_scanline", 2, 2, NUMBER),
	WRITE(SET_BRIGHTNESS, "set_display_brightness", 1, 2, NUMBER),
	READ(GET_BRIGHTNESS, "get_display_brightness", 1, 2, NUMBER),
	WRITE(WRITE_CONTROL_DISPLAY, "write_control_display", 1, 1, DISPLAY_CONTROL),
	READ(GET_CONTROL_DISPLAY, "get_control_display", 1, 1, DISPLAY_CONTROL),
	WRITE(WRITE_POWER_SAVE, "write_power_save", 1, 1, POWER_SAVE),
	READ(GET_POWER_SAVE, "get_power_save", 1, 1, POWER_SAVE),
	WRITE(SET_CABC_MINIMUM, "set_cabc_min_brightness", 1, 2, NUMBER),
	READ(GET_CABC_MINIMUM, "get_cabc_min_brightness", 1, 2, NUMBER),
	READ(READ_DDB_START, "read_ddb_start", 1, ANY, BYTES),
	READ(READ_PPS_START, "read_pps_start", 1, ANY, BYTES),
	READ(READ_DDB_CONTINUE, "read_ddb_continue", 1, ANY, BYTES),
	READ(READ_PPS_CONTINUE, "read_pps_continue", 1, ANY, BYTES),
	READ(READ_ID1, "read_id1", 1, 1, BYTES),
	READ(READ_ID2, "read_id2", 1, 1, BYTES),
	READ(READ_ID3, "read_id3", 1, 1, BYTES),
};

const struct dx_dcs_command *
dx_dcs_at(size_t index)
{
	return index < DX_COUNT(commands) ? &commands[index] : NULL;
}

const struct dx_dcs_command *
dx_dcs_find(unsigned code)
{
	for (size_t i = 0; i < DX_COUNT(commands) && commands[i].code <= code; i++) {
		if (commands[i].code == code)
			return &commands[i];
	}
	return NULL;
}

unsigned
dx_dcs_bits_per_pixel(unsigned field)
{
	static const uint8_t bits[8] = { 0, 3, 8, 12, 0, 16, 18, 24 };

	return bits[field & 7];
}
