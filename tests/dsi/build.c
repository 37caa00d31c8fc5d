#include "base/util.h"
#include "support/log.h"
#include "support/suite.h"

START_TEST(builds_the_known_packets)
{
	static const struct {
		enum dsirx_dir dir;
		unsigned vc, dt;
		const char *payload, *packet;
	} cases[] = {
		{ DSIRX_HOST, 0, 0x05, "11", "05 11 00 36" },
		{ DSIRX_HOST, 0, 0x08, "0F 0F", "08 0F 0F 01" },
		{ DSIRX_HOST, 0, 0x01, "", "01 00 00 07" },
		{ DSIRX_HOST, 3, 0x15, "55 02", "D5 55 02 11" },
		{ DSIRX_HOST, 0, 0x39, "F7 49 61 02 00", "39 05 00 36 F7 49 61 02 00 07 1C" },
		{ DSIRX_HOST, 0, 0x09, "", "09 00 00 09 FF FF" },
		{ DSIRX_PANEL, 0, 0x1A, "01 22 33 11", "1A 04 00 35 01 22 33 11 DB 34" },
	};

	for (size_t i = 0; i < DX_COUNT(cases); i++) {
		uint8_t payload[16], expected[16], built[16];
		size_t size = bytes_from(cases[i].payload, payload);
		size_t total = bytes_from(cases[i].packet, expected);

		ck_assert_uint_eq(dsirx_packet_build(built, total, cases[i].dir, cases[i].vc,
						     cases[i].dt, payload, size),
				  total);
		ck_assert_mem_eq(built, expected, total);
	}
}
END_TEST

START_TEST(refuses_what_cannot_be_sent)
{
	static uint8_t payload[DSIRX_MAX_PAYLOAD + 1], out[DSIRX_MAX_PACKET + 1];

	ck_assert_uint_eq(dsirx_packet_build(out, sizeof(out), DSIRX_HOST, 0, 0x33, NULL, 0), 0);
	ck_assert_uint_eq(dsirx_packet_build(out, sizeof(out), DSIRX_PANEL, 0, 0x05, NULL, 0), 0);
	ck_assert_uint_eq(dsirx_packet_build(out, sizeof(out), DSIRX_HOST, 4, 0x05, NULL, 0), 0);
	ck_assert_uint_eq(dsirx_packet_build(out, sizeof(out), DSIRX_HOST, 0, 0x15, payload, 3), 0);
	ck_assert_uint_eq(
		dsirx_packet_build(out, sizeof(out), DSIRX_HOST, 0, 0x39, payload, sizeof(payload)),
		0);
	ck_assert_uint_eq(dsirx_packet_build(out, 8, DSIRX_HOST, 0, 0x39, payload, 3), 0);
	ck_assert_uint_eq(out[0], 0);
}
END_TEST

START_TEST(knows_exactly_the_assigned_types)
{
	uint8_t codes[2][64];
	size_t counts[2] = {
		bytes_from("01 11 21 31 08 02 12 22 32 03 13 23 04 14 24 05 15 06 16 37 07 09 19 "
			   "29 39 0A 0B 0C 1C 2C 0D 1D 3D 0E 1E 2E 3E",
			   codes[DSIRX_HOST]),
		bytes_from("02 08 11 12 21 22 1A 1C", codes[DSIRX_PANEL]),
	};

	for (enum dsirx_dir dir = DSIRX_HOST; dir <= DSIRX_PANEL; dir++) {
		size_t named = 0;

		for (unsigned dt = 0; dt < 256; dt++)
			named += dsirx_type_name(dir, dt) != NULL;
		ck_assert_uint_eq(named, counts[dir]);
		for (size_t i = 0; i < counts[dir]; i++) {
			uint8_t out[8];

			/* Assigned codes are long from low nibble 9 on. */
			ck_assert_uint_eq(dsirx_packet_build(out, sizeof(out), dir, 0,
							     codes[dir][i], NULL, 0),
					  (codes[dir][i] & 15) >= 9 ? 6 : 4);
		}
	}
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_test(tests, builds_the_known_packets);
	tcase_add_test(tests, refuses_what_cannot_be_sent);
	tcase_add_test(tests, knows_exactly_the_assigned_types);
}
