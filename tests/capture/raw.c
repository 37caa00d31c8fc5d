#include <dsirx/packet.h>

#include "transcript.h"

#define BYTES(string) string, sizeof(string) - 1
#define SLEEP_OUT "\x05\x11\x00\x36"
#define EOTP "\x08\x0F\x0F\x01"
/* A null packet without a payload, whose checksum is FFFF. */
#define EMPTY_NULL "\x09\x00\x00\x09"
#define REFUSED "[error: in: the content is not recognised*"

static const struct {
	const char *bytes;
	size_t size;
	const char *expected;
} examples[] = {
	{ BYTES(SLEEP_OUT), "host-HS-endless(05110036...) " },
	{ BYTES(SLEEP_OUT EOTP "\x05"), "host-HS-endless(05110036080F0F0105...) " },
	{ BYTES(EMPTY_NULL "\xFF\xFF"
			   "junk"),
	  "host-HS-endless(09000009FFFF6A756E6B...) " },
	{ BYTES(EMPTY_NULL "\0\0" EOTP), "host-HS-endless(090000090000080F0F01...) " },
	{ BYTES(EMPTY_NULL "\0\0"
			   "junk"),
	  REFUSED },
	{ BYTES(SLEEP_OUT "junk"), REFUSED },
	{ BYTES("\x05\x11\x00\x37" EOTP), REFUSED },
	{ BYTES("\0\0\0\0\0\0\0\0\0\0\0\0"), REFUSED },
};

START_TEST(only_a_chain_of_packets_is_recognised)
{
	assert_bytes_give(examples[_i].bytes, examples[_i].size, NULL, examples[_i].expected);
}
END_TEST

START_TEST(the_largest_packets_are_recognised_without_checksums)
{
	static uint8_t payload[DSIRX_MAX_PAYLOAD], packets[5][DSIRX_MAX_PACKET];

	for (size_t i = 0; i < DX_COUNT(packets); i++) {
		dsirx_packet_build(packets[i], DSIRX_MAX_PACKET, DSIRX_HOST, 0, DSIRX_DT_NULL,
				   payload, sizeof(payload));
		packets[i][DSIRX_MAX_PACKET - 1] ^= 1;
	}
	assert_bytes_give(packets, sizeof(packets), NULL, "host-HS-endless(09FFFF*");
}
END_TEST

START_TEST(noise_is_refused)
{
	struct random random = { 1 };

	for (int round = 0; round < 500; round++) {
		uint8_t noise[3000];

		random_fill(&random, noise, sizeof(noise));
		assert_bytes_give(noise, sizeof(noise), NULL, "[error: in: *");
	}
}
END_TEST

START_TEST(named_raw_bytes_are_not_taken_for_text)
{
	assert_bytes_give(BYTES("\xFF\xFE\x41\0"), "raw", "host-HS-endless(FFFE4100...) ");
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_loop_test(tests, only_a_chain_of_packets_is_recognised, 0, DX_COUNT(examples));
	tcase_add_test(tests, the_largest_packets_are_recognised_without_checksums);
	tcase_add_test(tests, noise_is_refused);
	tcase_add_test(tests, named_raw_bytes_are_not_taken_for_text);
}
