#include <string.h>

#include "base/text.h"
#include "support/log.h"
#include "support/suite.h"

static struct log *
parse(enum dsirx_dir dir, enum dsirx_mode mode, const char *hex)
{
	struct log *log = log_new();
	struct dsirx_parser *parser = log_parser(log, 0);
	uint8_t bytes[128];

	dsirx_parser_begin(parser, dir, mode, DSIRX_NO_TIME);
	dsirx_parser_push(parser, bytes, bytes_from(hex, bytes));
	dsirx_parser_end(parser);
	return log;
}

#define LP(hex) parse(DSIRX_HOST, DSIRX_LP, hex)->text
#define HS(hex) parse(DSIRX_HOST, DSIRX_HS, hex)->text
#define RX(hex) parse(DSIRX_PANEL, DSIRX_LP, hex)->text

START_TEST(frames_short_and_long_packets)
{
	ck_assert_str_eq(HS("39 03 00 09 51 0F FF BC 6C 09 00 00 09 FF FF 08 0F 0F 01"),
			 "HS 39 03 00 09 51 0F FF BC 6C; HS 09 00 00 09 FF FF; HS 08 0F 0F 01; ");
	ck_assert_str_eq(RX("21 1C 00 32 1A 04 00 35 01 22 33 11 DB 34"),
			 "RX 21 1C 00 32; RX 1A 04 00 35 01 22 33 11 DB 34; ");
}
END_TEST

START_TEST(frames_by_the_corrected_header)
{
	struct log *log = parse(DSIRX_HOST, DSIRX_LP, "39 83 00 09 51 0F FF BC 6C");

	ck_assert_str_eq(log->text, "LP 39 83 00 09 51 0F FF BC 6C; dsi.ecc-corrected; ");
	ck_assert_uint_eq(log->last_packet.packet.word, 3);
	ck_assert_int_eq(log->last_packet.packet.crc, DSIRX_CRC_OK);
}
END_TEST

START_TEST(loses_the_rest_after_an_unknown_length)
{
	ck_assert_str_eq(LP("09 00 00 0A 15 55 02 1E"),
			 "LP 09 00 00 0A 15 55 02 1E unframed; dsi.ecc; ");
	ck_assert_str_eq(LP("33 00 00 0A 05 11 00 36"),
			 "LP 33 00 00 0A 05 11 00 36 unframed; dsi.data-type; ");
	ck_assert_str_eq(RX("05 11 00 36"), "RX 05 11 00 36 unframed; dsi.data-type; ");
}
END_TEST

START_TEST(carries_on_after_a_wrong_checksum)
{
	ck_assert_str_eq(LP("39 03 00 09 51 0F FF BC 6D 05 11 00 36"),
			 "LP 39 03 00 09 51 0F FF BC 6D; dsi.crc; LP 05 11 00 36; ");
}
END_TEST

START_TEST(says_by_how_much_a_packet_is_truncated)
{
	struct log *log = parse(DSIRX_HOST, DSIRX_LP, "39 05 00 36 F7 49 61");

	ck_assert_str_eq(log->text, "LP 39 05 00 36 F7 49 61 truncated; dsi.length; ");
	ck_assert_int_eq(log->last_finding.finding.measured, 7000);
	ck_assert_int_eq(log->last_finding.finding.min, 11000);
	ck_assert_str_eq(LP("05 11"), "LP 05 11 truncated; dsi.length; ");
}
END_TEST

START_TEST(takes_filler_after_an_hs_packet_for_trail)
{
	ck_assert_str_eq(HS("05 11 00 36 00 00 00 00 FF FF"), "HS 05 11 00 36; ");
	ck_assert_str_eq(HS("05 11 00 36 FF 00"), "HS 05 11 00 36; ");
	ck_assert_str_eq(HS("05 11 00 36 00 00 00 00 05 29 00 1C"),
			 "HS 05 11 00 36; dsi.surplus-bytes; ");
	ck_assert_str_eq(HS("05 11 00 36 00 0F 0F 01"),
			 "HS 05 11 00 36; HS 00 0F 0F 01; dsi.ecc-corrected; ");
	ck_assert_str_eq(LP("05 11 00 36 00 00 00 00"),
			 "LP 05 11 00 36; LP 00 00 00 00 unframed; dsi.data-type; ");
}
END_TEST

START_TEST(reports_the_panels_errors_but_allows_its_zero_checksum)
{
	struct log *log = parse(DSIRX_PANEL, DSIRX_LP, "1A 04 00 35 01 22 33 11 00 00");

	ck_assert_int_eq(log->last_finding.finding.severity, DSIRX_NOTE);
	log = parse(DSIRX_PANEL, DSIRX_LP, "02 00 05 0E");
	ck_assert_str_eq(log->message,
			 "the panel reports 0500: single-bit ECC error, checksum error");
}
END_TEST

START_TEST(names_the_mistake_behind_a_checksum)
{
	/* The CRC catalogue's check values for MCRF4XX, CCITT-FALSE, KERMIT and X-25. */
	static const char *const cases[][2] = {
		{ "91 6F", "" },
		{ "00 00", "dsi.crc/crc-zero; " },
		{ "6F 91", "dsi.crc/crc-swapped; " },
		{ "B1 29", "dsi.crc/crc-msb-first; " },
		{ "89 21", "dsi.crc/crc-seed; " },
		{ "6E 90", "dsi.crc/crc-inverted; " },
		{ "76 27", "dsi.crc/crc-over-header; " },
	};

	for (size_t i = 0; i < DX_COUNT(cases); i++) {
		char hex[80];
		struct dx_text text = dx_text_in(hex, sizeof(hex));

		dx_text_add(&text, "39 09 00 30 31 32 33 34 35 36 37 38 39 %s", cases[i][0]);
		ck_assert_str_eq(strchr(LP(hex), ';') + 2, cases[i][1]);
	}
}
END_TEST

START_TEST(names_the_mistake_behind_a_header)
{
	ck_assert_str_eq(HS("80 00 00 E0"), "HS 80 00 00 E0 unframed; dsi.ecc/bit-order; ");
	ck_assert_str_eq(HS("84 00 00 48"), "HS 84 00 00 48; dsi.ecc-corrected/bit-order; ");
	ck_assert_str_eq(LP("05 11 00 00"), "LP 05 11 00 00 unframed; dsi.ecc/ecc-zero; ");
	/* On a link that works, the same header is more likely noise. */
	ck_assert_str_eq(HS("05 11 00 36 84 00 00 48"),
			 "HS 05 11 00 36; HS 84 00 00 48; dsi.ecc-corrected; ");
}
END_TEST

START_TEST(finds_its_way_back_into_an_endless_stream)
{
	struct log *log = log_new();
	struct dsirx_parser *parser = log_parser(log, 0);
	struct dsirx_sink sink = dsirx_parser_sink(parser);
	uint8_t bytes[32];

	sink.emit(sink.context, &(struct dsirx_event){ .type = DSIRX_EVENT_START,
						       .mode = DSIRX_HS,
						       .start = { .endless = true } });
	dsirx_parser_push(parser, bytes,
			  bytes_from("3A 03 00 09 51 0F FF BC 6C 21 00 00 12", bytes));
	ck_assert_str_eq(log->text,
			 "HS 3A 03 00 09 51 0F FF BC 6C unframed; dsi.ecc; HS 21 00 00 12; ");
	ck_assert_uint_eq(log->last_packet.packet.offset, 9);
}
END_TEST

START_TEST(checks_a_packet_that_a_small_buffer_cannot_hold)
{
	unsigned char memory[DSIRX_PARSER_SIZE(6) + 1];
	struct log *log = log_new();
	struct dsirx_parser *parser =
		dsirx_parser_init(memory + 1, sizeof(memory) - 1, NULL, log_sink(log));
	uint8_t bytes[16];
	size_t size = bytes_from("39 05 00 36 F7 49 61 02 00 07 1C", bytes);

	for (size_t i = 0; i < size; i++)
		dsirx_parser_push(parser, bytes + i, 1);
	ck_assert_str_eq(log->text, "LP 39 05 00 36 F7 49; ");
	ck_assert_int_eq(log->last_packet.packet.crc, DSIRX_CRC_OK);
	ck_assert_ptr_null(dsirx_parser_init(memory, DSIRX_PARSER_SIZE(3), NULL, log_sink(log)));
	ck_assert_ptr_null(log_parser(log, 5));
}
END_TEST

static size_t
build_random(struct random *random, enum dsirx_dir dir, uint8_t *out, struct dx_text *expected)
{
	size_t size = 0;

	while (size == 0) {
		uint8_t payload[200];
		unsigned dt = random_below(random, 64);
		size_t length = (dt & 15) >= 9 ? random_below(random, sizeof(payload)) : 2;

		random_fill(random, payload, length);
		if (dir == DSIRX_HOST || dt != DSIRX_RX_ERROR_REPORT)
			size = dsirx_packet_build(out, 256, dir, random_below(random, 4), dt,
						  payload, length);
	}
	dx_text_add(expected, dir == DSIRX_HOST ? "LP " : "RX ");
	dx_text_hex(expected, out, size, size);
	dx_text_add(expected, "; ");
	return size;
}

static struct log *
parse_in_pieces(enum dsirx_dir dir, const uint8_t *bytes, size_t size, struct random *cuts)
{
	struct log *log = log_new();
	struct dsirx_parser *parser = log_parser(log, 0);

	dsirx_parser_begin(parser, dir, DSIRX_LP, 0);
	for (size_t at = 0, piece; at < size; at += piece) {
		piece = cuts ? random_below(cuts, 12) : size;
		piece = DX_MIN(piece, size - at);
		dsirx_parser_push(parser, bytes + at, piece);
	}
	dsirx_parser_end(parser);
	return log;
}

START_TEST(what_is_built_parses_back_and_cuts_change_nothing)
{
	static char expected[1 << 14];
	struct random random = { 4 };

	for (int round = 0; round < 200; round++) {
		enum dsirx_dir dir = round % 4 == 0 ? DSIRX_PANEL : DSIRX_HOST;
		struct dx_text text = dx_text_in(expected, sizeof(expected));
		uint8_t bytes[10 * 256];
		size_t size = 0;

		for (int packet = 0; packet < 10; packet++)
			size += build_random(&random, dir, bytes + size, &text);
		ck_assert(strcmp(parse_in_pieces(dir, bytes, size, &random)->text, expected) == 0);

		bytes[random_below(&random, (uint32_t)size)] ^= (uint8_t)random_below(&random, 256);
		size -= random_below(&random, 8);
		text = dx_text_in(expected, sizeof(expected));
		dx_text_add(&text, "%s", parse_in_pieces(dir, bytes, size, NULL)->text);
		ck_assert(strcmp(parse_in_pieces(dir, bytes, size, &random)->text, expected) == 0);
	}
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_test(tests, frames_short_and_long_packets);
	tcase_add_test(tests, frames_by_the_corrected_header);
	tcase_add_test(tests, loses_the_rest_after_an_unknown_length);
	tcase_add_test(tests, carries_on_after_a_wrong_checksum);
	tcase_add_test(tests, says_by_how_much_a_packet_is_truncated);
	tcase_add_test(tests, takes_filler_after_an_hs_packet_for_trail);
	tcase_add_test(tests, reports_the_panels_errors_but_allows_its_zero_checksum);
	tcase_add_test(tests, names_the_mistake_behind_a_checksum);
	tcase_add_test(tests, names_the_mistake_behind_a_header);
	tcase_add_test(tests, finds_its_way_back_into_an_endless_stream);
	tcase_add_test(tests, checks_a_packet_that_a_small_buffer_cannot_hold);
	tcase_add_test(tests, what_is_built_parses_back_and_cuts_change_nothing);
}
