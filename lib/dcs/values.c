/* Parameters and replies in words. */
#include "dcs/commands.h"

/* What a bit says when it is set and when it is clear; either may be NULL. */
struct flag {
	uint8_t bit;
	const char *set, *clear;
};

static const struct flag address_mode[] = {
	{ 7, "rows bottom-up", NULL },
	{ 6, "columns right-to-left", NULL },
	{ 5, "rows and columns swapped", NULL },
	{ 4, "refresh bottom-up", NULL },
	{ 3, "BGR", "RGB" },
	{ 2, "latch right-to-left", NULL },
	{ 1, "flip horizontal", NULL },
	{ 0, "flip vertical", NULL },
};

static const struct flag power_mode[] = {
	{ 4, "awake", "asleep" },    { 2, "display on", "display off" }, { 3, "normal mode", NULL },
	{ 5, "partial mode", NULL }, { 6, "idle mode", NULL },		 { 7, "booster on", NULL },
};

static const struct flag display_mode[] = {
	{ 7, "scrolling", NULL },
	{ 5, "inverted", "not inverted" },
};

static const struct flag signal_mode[] = {
	{ 7, "tearing output on", "tearing output off" },
	{ 6, "at V and H blanking", NULL },
	{ 0, "a DSI error was seen", NULL },
};

static const struct flag diagnostics[] = {
	{ 7, "register loading 1", "register loading 0" },
	{ 6, "functionality 1", "functionality 0" },
	{ 5, "chip attachment 1", NULL },
	{ 4, "glass break 1", NULL },
};

static const struct flag display_control[] = {
	{ 5, "brightness control on", "brightness control off" },
	{ 3, "dimming", NULL },
	{ 2, "backlight on", "backlight off" },
};

static void
add_flags(struct dx_text *text, uint8_t value, const struct flag *flags, size_t count)
{
	const char *separator = "";

	dx_text_add(text, "%02X (", value);
	for (size_t i = 0; i < count; i++) {
		const char *words = value >> flags[i].bit & 1 ? flags[i].set : flags[i].clear;

		if (words) {
			dx_text_add(text, "%s%s", separator, words);
			separator = ", ";
		}
	}
	dx_text_add(text, ")");
}

static void
add_pixel_format(struct dx_text *text, uint8_t value)
{
	unsigned video = dx_dcs_bits_per_pixel(value >> 4U);
	unsigned command = dx_dcs_bits_per_pixel(value);

	if (video != 0 && video == command)
		dx_text_add(text, "%u bpp", video);
	else if (video != 0 && command != 0)
		dx_text_add(text, "%u bpp for video, %u bpp for commands", video, command);
	else if (video != 0 || command != 0)
		dx_text_add(text, "%u bpp for %s", video + command, video ? "video" : "commands");
	else
		dx_text_add(text, "%02X (no format)", value);
}

static void
add_byte(struct dx_text *text, enum dx_dcs_layout layout, uint8_t value)
{
	static const char *const power_save[] = { "off", "user interface", "still picture",
						  "moving picture" };

	switch (layout) {
	case DX_AS_PIXEL_FORMAT:
		add_pixel_format(text, value);
		break;
	case DX_AS_ADDRESS_MODE:
		add_flags(text, value, address_mode, DX_COUNT(address_mode));
		break;
	case DX_AS_POWER_MODE:
		add_flags(text, value, power_mode, DX_COUNT(power_mode));
		break;
	case DX_AS_DISPLAY_MODE:
		add_flags(text, value, display_mode, DX_COUNT(display_mode));
		dx_text_add(text, ", gamma curve %u", value & 7U);
		break;
	case DX_AS_SIGNAL_MODE:
		add_flags(text, value, signal_mode, DX_COUNT(signal_mode));
		break;
	case DX_AS_DIAGNOSTICS:
		add_flags(text, value, diagnostics, DX_COUNT(diagnostics));
		break;
	case DX_AS_DISPLAY_CONTROL:
		add_flags(text, value, display_control, DX_COUNT(display_control));
		break;
	case DX_AS_ERROR_COUNT:
		dx_text_add(text, "%u%s", value & 0x7FU, value & 0x80 ? " (overflowed)" : "");
		break;
	case DX_AS_GAMMA:
		if (dx_count_ones(value) == 1 && value <= 8)
			dx_text_add(text, "%02X (curve %u)", value, dx_lowest_one(value));
		else
			dx_text_add(text, "%02X (no curve)", value);
		break;
	case DX_AS_TEAR_MODE:
		dx_text_add(text, "%02X (at %s blanking)", value, value & 1 ? "V and H" : "V");
		break;
	case DX_AS_POWER_SAVE:
		dx_text_add(text, "%02X (%s)", value, power_save[value & 3]);
		break;
	default:
		dx_text_add(text, "%u", value);
	}
}

static void
add_words(struct dx_text *text, enum dx_dcs_layout layout, const uint8_t *bytes, size_t size)
{
	if (layout == DX_AS_RANGE)
		dx_text_add(text, "%u..%u", dx_be16(bytes), dx_be16(bytes + 2));
	else if (layout == DX_AS_SCROLL_AREA)
		dx_text_add(text, "%u lines fixed, %u scrolling, %u fixed", dx_be16(bytes),
			    dx_be16(bytes + 2), dx_be16(bytes + 4));
	else if (size == 2)
		dx_text_add(text, "%u (%02X %02X)", dx_be16(bytes), bytes[0], bytes[1]);
	else
		add_byte(text, layout, bytes[0]);
}

void
dx_dcs_describe_values(struct dx_text *text, const struct dx_dcs_command *command,
		       const uint8_t *bytes, size_t size, size_t hex_limit)
{
	size_t used = command->most == DX_DCS_ANY_COUNT ? size : DX_MIN(size, command->most);

	if (size < command->fewest) {
		dx_text_add(text, size > 0 ? " " : "");
		dx_text_hex(text, bytes, size, hex_limit);
		dx_text_add(text, " (%zu of %u byte%s)", size, command->fewest,
			    dx_plural(command->fewest));
		return;
	}
	if (used > 0)
		dx_text_add(text, " ");
	if (used > 0 && command->layout == DX_AS_COUNT)
		dx_text_add(text, "%s byte%s: ", dx_grouped(used).chars, dx_plural(used));
	if (command->layout == DX_AS_BYTES || command->layout == DX_AS_COUNT)
		dx_text_hex(text, bytes, used, hex_limit);
	else
		add_words(text, command->layout, bytes, used);
	if (size > used) {
		dx_text_add(text, ", spare ");
		dx_text_hex(text, bytes + used, size - used, hex_limit);
	}
}
