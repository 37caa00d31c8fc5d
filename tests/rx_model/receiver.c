#include <string.h>

#include "support/log.h"
#include "support/suite.h"

static struct dsirx_receiver *
start(const char *panel)
{
	return dsirx_receiver_new(dsirx_panel_find(panel), NULL, (struct dsirx_sink){ 0 });
}

static const struct dsirx_reply *
ask(struct dsirx_receiver *receiver, const char *hex)
{
	uint8_t bytes[64];

	dsirx_receiver_send(receiver, DSIRX_LP, bytes, bytes_from(hex, bytes));
	return dsirx_receiver_turnaround(receiver);
}

START_TEST(a_reply_is_taken_apart)
{
	struct dsirx_receiver *receiver = start("generic");
	/* get_power_mode, with bit 0 of its ECC wrong. After reset only "normal mode" is set. */
	const struct dsirx_reply *reply = ask(receiver, "06 0A 00 3E");

	ck_assert_int_eq(reply->kind, DSIRX_REPLY_PACKETS);
	ck_assert_uint_eq(reply->size, 8);
	ck_assert_mem_eq(reply->bytes, "\x21\x08\x00\x37\x02\x00\x01\x3A", 8);
	ck_assert_uint_eq(reply->data_size, 1);
	ck_assert_uint_eq(reply->data[0], 0x08);
	ck_assert_uint_eq(reply->errors, DSIRX_ERR_ECC_SINGLE);
	reply = dsirx_receiver_turnaround(receiver);
	ck_assert_int_eq(reply->kind, DSIRX_REPLY_ACK);
	ck_assert_ptr_null(reply->data);
	dsirx_receiver_free(receiver);
}
END_TEST

/* The ACX450AKN's datasheet marks bits 3, 4 and 8 to 12 as implemented. */
START_TEST(a_chip_reports_the_bits_that_it_has)
{
	struct dsirx_receiver *generic = start("generic"), *r63311 = start("r63311");

	for (unsigned bit = 1; bit <= 0x8000; bit <<= 1) {
		dsirx_receiver_inject(generic, bit);
		dsirx_receiver_inject(r63311, bit);
		ck_assert_uint_eq(dsirx_receiver_turnaround(generic)->errors, bit);
		ck_assert_uint_eq(dsirx_receiver_turnaround(r63311)->errors, bit & 0x1F18);
	}
	dsirx_receiver_free(generic);
	dsirx_receiver_free(r63311);
}
END_TEST

static void
write_register(struct dsirx_receiver *receiver, uint8_t address, uint8_t value)
{
	uint8_t packet[DSIRX_HEADER_SIZE];

	dsirx_packet_build(packet, sizeof(packet), DSIRX_HOST, 0, 0x23,
			   (const uint8_t[]){ address, value }, 2);
	dsirx_receiver_send(receiver, DSIRX_LP, packet, sizeof(packet));
}

START_TEST(only_the_reset_pin_ends_deep_standby)
{
	struct dsirx_receiver *receiver = start("r63311");

	write_register(receiver, 0xB0, 0x04);
	write_register(receiver, 0xB1, 0x01);
	ck_assert_int_eq(ask(receiver, "05 01 00 10")->kind, DSIRX_REPLY_NONE);
	dsirx_receiver_reset(receiver);
	ck_assert_int_eq(dsirx_receiver_turnaround(receiver)->kind, DSIRX_REPLY_ACK);
	dsirx_receiver_free(receiver);
}
END_TEST

static void
send_packet(struct dsirx_receiver *receiver, unsigned dt, const char *hex)
{
	uint8_t payload[8], packet[16];

	dsirx_receiver_send(receiver, DSIRX_LP, packet,
			    dsirx_packet_build(packet, sizeof(packet), DSIRX_HOST, 0, dt, payload,
					       bytes_from(hex, payload)));
}

/* A window of 3 x 2 has 18 bytes: 7, 7 and 4. Past its end comes one zero. */
START_TEST(memory_reads_are_as_long_without_a_frame_memory)
{
	static const size_t sizes[] = { 7, 7, 4, 1 };
	struct dsirx_receiver *receiver = dsirx_receiver_new(
		dsirx_panel_find("generic"),
		&(struct dsirx_receiver_options){ .frames = _i, .frame_limit = 8 },
		(struct dsirx_sink){ 0 });

	send_packet(receiver, 0x39, "2A 00 01 00 03");
	send_packet(receiver, 0x39, "2B 00 00 00 01");
	send_packet(receiver, 0x37, "07 00");
	for (size_t i = 0; i < sizeof(sizes) / sizeof(sizes[0]); i++) {
		send_packet(receiver, 0x06, i == 0 ? "2E" : "3E");
		ck_assert_uint_eq(dsirx_receiver_turnaround(receiver)->data_size, sizes[i]);
	}
	dsirx_receiver_free(receiver);
}
END_TEST

START_TEST(mistakes_are_refused)
{
	static const char text[] = "[video]\nhieght = 3\n";
	char error[100];

	ck_assert_ptr_null(start("no such panel"));
	ck_assert_ptr_null(dsirx_receiver_new(
		dsirx_panel_find("generic"),
		&(struct dsirx_receiver_options){ .frame_limit = DSIRX_MAX_FRAME + 1 },
		(struct dsirx_sink){ 0 }));
	ck_assert_ptr_null(dsirx_panel_parse(text, strlen(text), error, sizeof(error)));
	ck_assert_str_ne(error, "");
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_test(tests, a_reply_is_taken_apart);
	tcase_add_test(tests, a_chip_reports_the_bits_that_it_has);
	tcase_add_test(tests, only_the_reset_pin_ends_deep_standby);
	tcase_add_loop_test(tests, memory_reads_are_as_long_without_a_frame_memory, 0, 2);
	tcase_add_test(tests, mistakes_are_refused);
}
