/* The standard Display Command Set: names, parameter layouts and their meaning in words. */
#ifndef DX_DCS_COMMANDS_H
#define DX_DCS_COMMANDS_H

#include "base/text.h"

enum dx_dcs_code {
	DX_DCS_NOP = 0x00,
	DX_DCS_SOFT_RESET = 0x01,
	DX_DCS_GET_COMPRESSION_MODE = 0x03,
	DX_DCS_GET_DISPLAY_ID = 0x04,
	DX_DCS_GET_ERROR_COUNT = 0x05,
	DX_DCS_GET_RED_CHANNEL = 0x06,
	DX_DCS_GET_GREEN_CHANNEL = 0x07,
	DX_DCS_GET_BLUE_CHANNEL = 0x08,
	DX_DCS_GET_DISPLAY_STATUS = 0x09,
	DX_DCS_GET_POWER_MODE = 0x0A,
	DX_DCS_GET_ADDRESS_MODE = 0x0B,
	DX_DCS_GET_PIXEL_FORMAT = 0x0C,
	DX_DCS_GET_DISPLAY_MODE = 0x0D,
	DX_DCS_GET_SIGNAL_MODE = 0x0E,
	DX_DCS_GET_DIAGNOSTIC_RESULT = 0x0F,
	DX_DCS_ENTER_SLEEP_MODE = 0x10,
	DX_DCS_EXIT_SLEEP_MODE = 0x11,
	DX_DCS_ENTER_PARTIAL_MODE = 0x12,
	DX_DCS_ENTER_NORMAL_MODE = 0x13,
	DX_DCS_GET_IMAGE_CHECKSUM_RGB = 0x14,
	DX_DCS_GET_IMAGE_CHECKSUM_CT = 0x15,
	DX_DCS_EXIT_INVERT_MODE = 0x20,
	DX_DCS_ENTER_INVERT_MODE = 0x21,
	DX_DCS_SET_GAMMA_CURVE = 0x26,
	DX_DCS_SET_DISPLAY_OFF = 0x28,
	DX_DCS_SET_DISPLAY_ON = 0x29,
	DX_DCS_SET_COLUMN_ADDRESS = 0x2A,
	DX_DCS_SET_PAGE_ADDRESS = 0x2B,
	DX_DCS_WRITE_MEMORY_START = 0x2C,
	DX_DCS_WRITE_LUT = 0x2D,
	DX_DCS_READ_MEMORY_START = 0x2E,
	DX_DCS_SET_PARTIAL_ROWS = 0x30,
	DX_DCS_SET_PARTIAL_COLUMNS = 0x31,
	DX_DCS_SET_SCROLL_AREA = 0x33,
	DX_DCS_SET_TEAR_OFF = 0x34,
	DX_DCS_SET_TEAR_ON = 0x35,
	DX_DCS_SET_ADDRESS_MODE = 0x36,
	DX_DCS_SET_SCROLL_START = 0x37,
	DX_DCS_EXIT_IDLE_MODE = 0x38,
	DX_DCS_ENTER_IDLE_MODE = 0x39,
	DX_DCS_SET_PIXEL_FORMAT = 0x3A,
	DX_DCS_WRITE_MEMORY_CONTINUE = 0x3C,
	DX_DCS_SET_3D_CONTROL = 0x3D,
	DX_DCS_READ_MEMORY_CONTINUE = 0x3E,
	DX_DCS_GET_3D_CONTROL = 0x3F,
	DX_DCS_SET_VSYNC_TIMING = 0x40,
	DX_DCS_SET_TEAR_SCANLINE = 0x44,
	DX_DCS_GET_SCANLINE = 0x45,
	DX_DCS_SET_BRIGHTNESS = 0x51,
	DX_DCS_GET_BRIGHTNESS = 0x52,
	DX_DCS_WRITE_CONTROL_DISPLAY = 0x53,
	DX_DCS_GET_CONTROL_DISPLAY = 0x54,
	DX_DCS_WRITE_POWER_SAVE = 0x55,
	DX_DCS_GET_POWER_SAVE = 0x56,
	DX_DCS_SET_CABC_MINIMUM = 0x5E,
	DX_DCS_GET_CABC_MINIMUM = 0x5F,
	DX_DCS_READ_DDB_START = 0xA1,
	DX_DCS_READ_PPS_START = 0xA2,
	DX_DCS_READ_DDB_CONTINUE = 0xA8,
	DX_DCS_READ_PPS_CONTINUE = 0xA9,
	DX_DCS_FIRST_VENDOR = 0xB0,
	DX_DCS_READ_ID1 = 0xDA,
	DX_DCS_READ_ID2 = 0xDB,
	DX_DCS_READ_ID3 = 0xDC,
};

/* How the parameters of a write, or the reply to a read, are put into words. */
enum dx_dcs_layout {
	DX_AS_BYTES,
	DX_AS_COUNT, /* Only how many bytes there are. */
	DX_AS_NUMBER,
	DX_AS_RANGE,
	DX_AS_SCROLL_AREA,
	DX_AS_PIXEL_FORMAT,
	DX_AS_ADDRESS_MODE,
	DX_AS_POWER_MODE,
	DX_AS_DISPLAY_MODE,
	DX_AS_SIGNAL_MODE,
	DX_AS_DIAGNOSTICS,
	DX_AS_ERROR_COUNT,
	DX_AS_GAMMA,
	DX_AS_TEAR_MODE,
	DX_AS_DISPLAY_CONTROL,
	DX_AS_POWER_SAVE,
};

#define DX_DCS_ANY_COUNT UINT8_MAX

struct dx_dcs_command {
	const char *name;
	uint8_t code;
	bool is_read;
	/* Parameters of a write, or bytes of a reply. The most may be DX_DCS_ANY_COUNT. */
	uint8_t fewest, most;
	enum dx_dcs_layout layout;
};

/* NULL for a code that the standard does not assign. */
const struct dx_dcs_command *
dx_dcs_find(unsigned code);

/* The command at an index from 0, in order of code; NULL past the last. */
const struct dx_dcs_command *
dx_dcs_at(size_t index);

/* Append a command's parameters or reply in words. Bytes that do not fit the layout stay hex. */
void
dx_dcs_describe_values(struct dx_text *text, const struct dx_dcs_command *command,
		       const uint8_t *bytes, size_t size, size_t hex_limit);

/* The bits per pixel of a three-bit field of set_pixel_format; 0 if it is reserved. */
unsigned
dx_dcs_bits_per_pixel(unsigned field);

static inline uint16_t
dx_be16(const uint8_t *bytes)
{
	return (uint16_t)(bytes[0] << 8 | bytes[1]);
}

#endif
