#include "base/util.h"
#include "dcs/commands.h"
#include "support/log.h"
#include "support/suite.h"

struct reader {
	struct dsirx_describer describer;
	char meaning[300];
};

static void
describe(void *context, const struct dsirx_event *event)
{
	struct reader *reader = context;

	if (event->type == DSIRX_EVENT_PACKET)
		dsirx_describe(&reader->describer, event, reader->meaning, sizeof(reader->meaning));
}

/* The first byte of `typed` is the data type, and the rest the payload. */
static const char *
meaning_of(struct reader *reader, enum dsirx_dir dir, const char *typed)
{
	unsigned char memory[DSIRX_PARSER_SIZE(64)];
	struct dsirx_parser *parser = dsirx_parser_init(memory, sizeof(memory), NULL,
							(struct dsirx_sink){ describe, reader });
	uint8_t bytes[40], packet[64];
	size_t size = bytes_from(typed, bytes);

	dsirx_parser_begin(parser, dir, DSIRX_LP, DSIRX_NO_TIME);
	dsirx_parser_push(parser, packet,
			  dsirx_packet_build(packet, sizeof(packet), dir, bytes[0] >> 6,
					     bytes[0] & 63, bytes + 1, size - 1));
	return reader->meaning;
}

START_TEST(puts_host_packets_into_words)
{
	static const char *const cases[][2] = {
		{ "05 11", "exit_sleep_mode" },
		{ "15 11 00", "exit_sleep_mode, spare 00" },
		{ "15 3A 77", "set_pixel_format 24 bpp" },
		{ "15 3A 50", "set_pixel_format 16 bpp for video" },
		{ "15 3A 65", "set_pixel_format 18 bpp for video, 16 bpp for commands" },
		{ "15 3A 44", "set_pixel_format 44 (no format)" },
		{ "39 2A 00 00 04 37", "set_column_address 0..1079" },
		{ "39 2A 00 00 01", "set_column_address 00 00 01 (3 of 4 bytes)" },
		{ "15 36 C8", "set_address_mode C8 (rows bottom-up, columns right-to-left, BGR)" },
		{ "39 33 00 10 01 00 00 20",
		  "set_scroll_area 16 lines fixed, 256 scrolling, 32 fixed" },
		{ "39 51 0F FF", "set_display_brightness 4095 (0F FF)" },
		{ "15 51 80", "set_display_brightness 128" },
		{ "15 53 2C",
		  "write_control_display 2C (brightness control on, dimming, backlight on)" },
		{ "15 55 02", "write_power_save 02 (still picture)" },
		{ "15 26 04", "set_gamma_curve 04 (curve 2)" },
		{ "15 35 01", "set_tear_on 01 (at V and H blanking)" },
		{ "39 2C 01 02 03", "write_memory_start 3 bytes: 01 02 03" },
		{ "39 F7 49 61", "write F7: 49 61" },
		{ "15 0A 01", "write 0A: 01" },
		{ "23 11 04", "generic write 11: 04" },
		{ "29 C1 0 1 2 3 4 5 6 7 8 9 A B C D E F 10",
		  "generic write C1: 00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F ... (17 "
		  "bytes)" },
		{ "24 BF 01", "generic read BF 01" },
		{ "37 F0 01", "max-return-size 496" },
		{ "07 11 00", "compression-mode on, DSC, parameter set 1" },
		{ "07 00 00", "compression-mode off" },
		{ "21 01 00", "h-sync-start, data 01 00" },
		{ "19 00 00 00", "blanking, 3 bytes" },
		{ "3E FF 00 00", "rgb888, 3 bytes: FF 00 00" },
	};
	struct reader reader = { 0 };

	for (size_t i = 0; i < DX_COUNT(cases); i++)
		ck_assert_str_eq(meaning_of(&reader, DSIRX_HOST, cases[i][0]), cases[i][1]);
}
END_TEST

START_TEST(matches_replies_to_their_reads)
{
	static const char *const cases[][3] = {
		{ "06 0A", "21 9C",
		  "get_power_mode = 9C (awake, display on, normal mode, booster on)" },
		{ "06 0D", "21 22", "get_display_mode = 22 (inverted), gamma curve 2" },
		{ "06 0E", "21 81",
		  "get_signal_mode = 81 (tearing output on, a DSI error was seen)" },
		{ "06 05", "21 83", "get_error_count_on_dsi = 3 (overflowed)" },
		{ "06 45", "22 01 02", "get_scanline = 258 (01 02)" },
		{ "14 BF", "1A 01 22 33 11", "generic read BF = 01 22 33 11" },
		{ "06 0B", "02 40 02",
		  "error report: false control error, multi-bit ECC error; get_address_mode was "
		  "not answered" },
		{ "46 0A", "21 9C", "reply = 9C" },
	};

	for (size_t i = 0; i < DX_COUNT(cases); i++) {
		struct reader reader = { 0 };

		meaning_of(&reader, DSIRX_HOST, cases[i][0]);
		ck_assert_str_eq(meaning_of(&reader, DSIRX_PANEL, cases[i][1]), cases[i][2]);
	}
}
END_TEST

START_TEST(says_that_the_parser_kept_only_a_part)
{
	unsigned char memory[DSIRX_PARSER_SIZE(6)];
	struct reader reader = { 0 };
	uint8_t bytes[16];

	dsirx_parser_push(dsirx_parser_init(memory, sizeof(memory), NULL,
					    (struct dsirx_sink){ describe, &reader }),
			  bytes, bytes_from("39 05 00 36 F7 49 61 02 00 07 1C", bytes));
	ck_assert_str_eq(reader.meaning, "write F7: 49 [2 of 5 bytes kept]");
}
END_TEST

START_TEST(every_command_can_be_found)
{
	for (size_t i = 0; dx_dcs_at(i); i++)
		ck_assert_ptr_eq(dx_dcs_find(dx_dcs_at(i)->code), dx_dcs_at(i));
	ck_assert_str_eq(dsirx_dcs_name(0x29), "set_display_on");
	ck_assert_ptr_null(dsirx_dcs_name(0xB0));
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_test(tests, puts_host_packets_into_words);
	tcase_add_test(tests, matches_replies_to_their_reads);
	tcase_add_test(tests, says_that_the_parser_kept_only_a_part);
	tcase_add_test(tests, every_command_can_be_found);
}
