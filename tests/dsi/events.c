/* START, DATA and END events made by the caller. */
#include <string.h>

#include "base/util.h"
#include "support/log.h"
#include "support/suite.h"

#define UI_FS 2000000
#define TRAIL 4

static void
give(struct dsirx_parser *parser, struct dsirx_event event)
{
	struct dsirx_sink sink = dsirx_parser_sink(parser);

	sink.emit(sink.context, &event);
}

/* One probed lane of what may be more, as the lane decoder gives it. Returns what it logs. */
static const char *
probed_burst(struct dsirx_parser *parser, struct log *log, const char *hex)
{
	uint8_t bytes[32] = { 0 };
	size_t size = bytes_from(hex, bytes);

	memset(bytes + size, bytes[size - 1] & 0x80 ? 0x00 : 0xFF, TRAIL);
	log->text[0] = '\0';
	dsirx_parser_begin(parser, DSIRX_HOST, DSIRX_HS, 0);
	give(parser, (struct dsirx_event){ .type = DSIRX_EVENT_DATA,
					   .data = { .lanes = 1,
						     .bytes = { bytes },
						     .size = { size + TRAIL },
						     .trail = TRAIL,
						     .ui_fs = UI_FS,
						     .may_lack_lanes = true } });
	dsirx_parser_end(parser);
	return log->text;
}

static const char *
first_burst(const char *hex)
{
	struct log *log = log_new();

	return probed_burst(log_parser(log, 0), log, hex);
}

START_TEST(a_lane_of_short_writes_is_no_damaged_header)
{
	/* Lane 0 of four, and of two, for three writes and an EoTp. */
	ck_assert_str_eq(first_burst("15 15 15 08"), "HS 15 15 15 08 some; capture.lanes; ");
	ck_assert_str_eq(first_burst("15 56 15 FA 15 77 08 0F"),
			 "HS 15 56 15 FA 15 77 08 0F some; capture.lanes; ");
	/* Links of one lane. */
	ck_assert_str_eq(first_burst("05 11 00 00"), "HS 05 11 00 00 unframed; dsi.ecc/ecc-zero; ");
	ck_assert_ptr_nonnull(strstr(first_burst("05 11 00 35 08 0F 0F 02"), "dsi.ecc; "));
}
END_TEST

START_TEST(a_chance_header_does_not_make_a_wider_link_narrow)
{
	struct log *log = log_new();
	struct dsirx_parser *parser = log_parser(log, 0);

	for (int i = 0; i < 4; i++)
		probed_burst(parser, log, "21 08");
	ck_assert_str_eq(probed_burst(parser, log, "15 55 02 1F 31"),
			 "HS 15 55 02 1F 31 some; capture.lanes; ");
	ck_assert_str_eq(probed_burst(parser, log, "05 11 00 36 29"),
			 "HS 05 11 00 36 29 some; capture.lanes; ");
	ck_assert_str_eq(probed_burst(parser, log, "21 08"), "HS 21 08 some; capture.lanes; ");
	/* The host changes to one lane: two headers show that at once, single ones in time. */
	ck_assert_str_eq(probed_burst(parser, log, "05 11 00 36 08 0F 0F 01"),
			 "HS 05 11 00 36; HS 08 0F 0F 01; ");
	parser = log_parser(log, 0);
	for (int i = 0; i < 28; i++)
		probed_burst(parser, log, i < 20 ? "21 08" : "05 11 00 36");
	ck_assert_str_eq(log->text, "HS 05 11 00 36; ");
}
END_TEST

/* A short write on four lanes, from events that are otherwise zero. */
static struct log *
plain_burst(dsirx_time start, dsirx_time t, int64_t ui_fs)
{
	static const uint8_t bytes[] = { 0x05, 0x11, 0x00, 0x36 };
	struct log *log = log_new();
	struct dsirx_parser *parser = log_parser(log, 0);

	give(parser,
	     (struct dsirx_event){ .type = DSIRX_EVENT_START, .mode = DSIRX_HS, .t = start });
	give(parser,
	     (struct dsirx_event){ .type = DSIRX_EVENT_DATA,
				   .t = t,
				   .data = { .lanes = 4,
					     .bytes = { bytes, bytes + 1, bytes + 2, bytes + 3 },
					     .size = { 1, 1, 1, 1 },
					     .ui_fs = ui_fs } });
	give(parser, (struct dsirx_event){ .type = DSIRX_EVENT_END, .t = t });
	ck_assert_str_eq(log->text, "HS 05 11 00 36; ");
	return log;
}

START_TEST(the_start_gives_the_rest_its_mode_and_its_time_base)
{
	struct log *log = plain_burst(DSIRX_MS, 0, 0);

	ck_assert_int_eq(log->last_end.mode, DSIRX_HS);
	ck_assert_int_eq(log->last_end.end.start, DSIRX_MS);
	ck_assert_int_eq(log->last_end.t, DSIRX_MS);
	ck_assert_int_eq(log->last_packet.t, DSIRX_MS);
	log = plain_burst(DSIRX_NO_TIME, 0, UI_FS);
	ck_assert_int_eq(log->last_packet.t, DSIRX_NO_TIME);
	ck_assert_int_eq(log->last_end.t, DSIRX_NO_TIME);
}
END_TEST

START_TEST(extreme_times_stay_in_range)
{
	ck_assert_int_eq(plain_burst(0, 0, UI_FS)->last_packet.packet.duration, 16 * DSIRX_NS);
	ck_assert_int_eq(plain_burst(0, 0, INT64_MAX)->last_packet.packet.byte_fs, 0);
	ck_assert_int_eq(plain_burst(0, 0, -1)->last_packet.packet.byte_fs, 0);
	ck_assert_int_eq(plain_burst(-DSIRX_TIME_LIMIT, DSIRX_TIME_LIMIT, UI_FS)
				 ->last_packet.packet.duration,
			 0);
}
END_TEST

START_TEST(a_packet_found_after_damage_has_its_own_time)
{
	struct log *log = log_new();
	struct dsirx_parser *parser = log_parser(log, 0);
	uint8_t bytes[16];
	size_t size = bytes_from("3A 03 00 09 51 0F FF BC 6C 21 00 00 12", bytes);

	give(parser,
	     (struct dsirx_event){ .type = DSIRX_EVENT_START, .start = { .endless = true } });
	give(parser, (struct dsirx_event){ .type = DSIRX_EVENT_DATA,
					   .data = { .lanes = 1,
						     .bytes = { bytes },
						     .size = { size },
						     .ui_fs = UI_FS } });
	ck_assert_int_eq(log->last_packet.packet.dt, DSIRX_DT_H_SYNC_START);
	ck_assert_int_eq(log->last_packet.t, 144 * DSIRX_NS);
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_test(tests, a_lane_of_short_writes_is_no_damaged_header);
	tcase_add_test(tests, a_chance_header_does_not_make_a_wider_link_narrow);
	tcase_add_test(tests, the_start_gives_the_rest_its_mode_and_its_time_base);
	tcase_add_test(tests, extreme_times_stay_in_range);
	tcase_add_test(tests, a_packet_found_after_damage_has_its_own_time);
}
