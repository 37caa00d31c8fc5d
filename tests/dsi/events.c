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

void
add_tests(TCase *tests)
{
	tcase_add_test(tests, a_lane_of_short_writes_is_no_damaged_header);
	tcase_add_test(tests, a_chance_header_does_not_make_a_wider_link_narrow);
}
