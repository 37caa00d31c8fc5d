#include "dsi/pixels.h"

#include <stdlib.h>
#include <string.h>

#include "base/util.h"
#include "support/log.h"
#include "support/suite.h"

static const struct dx_line_pair alone = { 0 };

static const uint8_t rgb_types[] = { DSIRX_DT_RGB888, DSIRX_DT_RGB666_LOOSE, DSIRX_DT_RGB666,
				     DSIRX_DT_RGB565, DSIRX_DT_RGB101010,    DSIRX_DT_RGB121212 };

/* Worked by hand: each component goes least significant bit first. YCbCr is BT.601. */
START_TEST(worked_examples)
{
	static const struct {
		unsigned dt;
		const char *line, *rgb;
	} examples[] = {
		{ 0x0E, "1F 00 E0 07 00 F8 41 18", "FF 00 00 00 FF 00 00 00 FF 08 08 18" },
		{ 0x1E, "3F 00 00 3F 00 00 7F 20 0C", "FF 00 00 00 FF 00 00 00 FF 04 08 0C" },
		{ 0x2E, "FC 03 81", "FF 00 82" },
		{ 0x0D, "FF 03 00 00 00 FF 03 00 00 00 FF 07 20 C0 00",
		  "FF 00 00 00 FF 00 00 00 FF 00 00 00" },
		{ 0x1D, "BC 3A 12 56 14 00 02 30 00", "AB 12 45 00 00 00" },
		{ 0x2C, "80 10 80 EB 5A 51 F0 51", "00 00 00 FF FF FF FE 00 00 FE 00 00" },
		{ 0x1C, "00 08 10 00 08 EB", "00 00 00 FF FF FF" },
		{ 0x0C, "03 38 10 03 38 EB", "00 00 00 FF FF FF" },
	};

	for (size_t i = 0; i < DX_COUNT(examples); i++) {
		const struct dx_pixel_format *format = dx_pixel_format_find(examples[i].dt);
		uint8_t line[16], expected[12], rgb[12];
		size_t pixels = bytes_from(examples[i].rgb, expected) / 3;

		ck_assert_uint_eq(dx_pixels_in(format, bytes_from(examples[i].line, line)), pixels);
		dx_pixels_unpack(format, line, pixels, alone, rgb);
		ck_assert_mem_eq(rgb, expected, 3 * pixels);
	}
}
END_TEST

START_TEST(two_lines_share_their_colour_differences)
{
	const struct dx_pixel_format *format = dx_pixel_format_find(DSIRX_DT_YCBCR420_12);
	const uint8_t with_cb[] = { 90, 81, 81 }, with_cr[] = { 240, 81, 81 };
	uint8_t rgb[6];

	dx_pixels_unpack(format, with_cb, 2, (struct dx_line_pair){ false, with_cr }, rgb);
	ck_assert_mem_eq(rgb, "\xFE\0\0\xFE\0\0", 6);
	dx_pixels_unpack(format, with_cr, 2, (struct dx_line_pair){ true, with_cb }, rgb);
	ck_assert_mem_eq(rgb, "\xFE\0\0\xFE\0\0", 6);
}
END_TEST

/* Component n of a line, a bit at a time from the top, starting over when the bits run out. */
static uint8_t
reference(const struct dx_pixel_format *format, const uint8_t *line, size_t n)
{
	size_t end = 0;
	unsigned value = 0;

	for (size_t i = 0; i <= n; i++)
		end += format->field[i % 3];
	for (size_t i = 0; i < 8; i++) {
		size_t bit = end - 1 - i % format->depth[n % 3];

		value = value << 1 | (line[bit / 8] >> bit % 8 & 1U);
	}
	return (uint8_t)value;
}

START_TEST(every_length_and_alignment_matches_the_reference)
{
	struct random random = { 8 };
	unsigned wrong = 0;

	for (size_t i = 0; i < DX_COUNT(rgb_types) * 16 * 70; i++) {
		const struct dx_pixel_format *format = dx_pixel_format_find(rgb_types[i / 16 / 70]);
		size_t offset = i % 16, pixels = 1 + i / 16 % 70;
		size_t bits = (size_t)format->field[0] + format->field[1] + format->field[2];
		size_t size = offset + (pixels * bits + 7) / 8;
		/* Exact sizes, for the sanitizer to guard. */
		uint8_t *line = malloc(size), *rgb = malloc(3 * pixels);

		random_fill(&random, line, size);
		dx_pixels_unpack(format, line + offset, pixels, alone, rgb);
		for (size_t n = 0; n < 3 * pixels; n++)
			wrong += rgb[n] != reference(format, line + offset, n);
		free(line);
		free(rgb);
	}
	ck_assert_uint_eq(wrong, 0);
}
END_TEST

START_TEST(packing_keeps_the_top_bits_and_pads_with_black)
{
	struct random random = { 9 };
	uint8_t rgb[3 * 8] = { 0 }, line[40];

	random_fill(&random, rgb, (size_t)3 * 7);
	for (size_t i = 0; i < DX_COUNT(rgb_types); i++) {
		const struct dx_pixel_format *format = dx_pixel_format_find(rgb_types[i]);

		dx_pixels_pack(format, rgb, 7, false, line);
		for (size_t n = 0; n < 3 * dx_pixels_in(format, dx_pixel_bytes(format, 7)); n++) {
			unsigned lost = 8U - DX_MIN(format->depth[n % 3], 8U);

			ck_assert_uint_eq(reference(format, line, n) >> lost, rgb[n] >> lost);
		}
	}
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_test(tests, worked_examples);
	tcase_add_test(tests, two_lines_share_their_colour_differences);
	tcase_add_test(tests, every_length_and_alignment_matches_the_reference);
	tcase_add_test(tests, packing_keeps_the_top_bits_and_pads_with_black);
}
