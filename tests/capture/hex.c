#include <unistd.h>

#include "transcript.h"

#define SLEEP_OUT "host-LP(05110036) "

static const struct example examples[] = {
	/* One packet, pasted in many ways */
	{ "05 11 00 36", SLEEP_OUT },
	{ "\xEF\xBB\xBF# wake\r\n\r\nlp 05110036 // up\r\n", SLEEP_OUT },
	{ "LP: 0x05,0X11, 0x0,0x36#\n", SLEEP_OUT },
	{ "{\n\t{ 0x05, /* 29\n */ },\n};\n", "[error: in:2: the \"{\" is not closed*" },
	{ "/* two\n lines */\n{\n\t{ 0x05, 0x11, /* 29 */ 0x00, 0x36 },\n};\n", SLEEP_OUT },
	{ "5h 11H 000h 36h\n", SLEEP_OUT },
	{ "0x050x11\xC2\xA0"
	  "0036\n",
	  SLEEP_OUT },
	{ "05,11,00,36\r05\t11\t00\t36\r", SLEEP_OUT SLEEP_OUT },
	{ "# Time, in ms\n05 11 00 36\n", SLEEP_OUT },
	/* Keywords */
	{ "HS aB Cd\nBTA\nRX 21\nLP\n", "host-HS(ABCD) host-turnaround panel-LP(21) host-LP() " },
	{ "ack\nTE\nReset\nULPS\n",
	  "panel-trigger-84 panel-trigger-BA host-trigger-46 ulps-on-0 " },
	{ "01\nWAIT 1.5ms\n02\nwait 2 US\nWAIT 3\xC2\xB5s\nBTA\n",
	  "host-LP(01)@0 host-LP(02)@1500000000 host-turnaround@1505000000 " },
	{ "01 # WAIT 1s\n", "host-LP(01) " },
	{ "01\n/* 02\n", "host-LP(01) [cut: the file ends in the middle of a /*" },
	/* Mistakes */
	{ "01\r\n05 110 36\r\n", "host-LP(01) [error: in:2: \"110\" has an odd number of digits*" },
	{ "05 11 0 36\n", "[error: in:1: \"0\" has an odd number of digits*" },
	{ "LPP 05 11\n", "[error: in:1: \"LPP\" is neither hex bytes nor*" },
	{ "0000: 05 11\n", "[error: in:1: \"0000:\" is neither*" },
	{ "05 11 0x\n", "[error: in:1: \"0x\" is neither*" },
	{ "06 0A BTA\n", "[error: in:1: \"BTA\" must begin a line*" },
	{ "ACK 84\n", "[error: in:1: \"84\" follows ACK*" },
	{ "WAIT 120\n", "[error: in:1: WAIT needs a number and a unit*" },
	{ "WAIT 2 min\n", "[error: in:1: \"min\" is not a unit*" },
	{ "WAIT -1ms\n", "[error: in:1: WAIT takes a length of time, not \"-1ms\"*" },
	{ "WAIT 2e6s\nWAIT 2e6s\n", "[error: in:2: the waits add up*" },
};

START_TEST(example_is_read)
{
	assert_example(examples[_i], "hex");
}
END_TEST

struct tally {
	const struct dx_reader *reader;
	size_t starts, bytes, wrong, ends;
	struct dsirx_event last;
	uint64_t line;
};

/* Expects the bytes 12 34 56 over and over. */
static void
count_event(void *context, const struct dsirx_event *event)
{
	struct tally *tally = context;

	tally->starts += event->type == DSIRX_EVENT_START;
	tally->ends += event->type == DSIRX_EVENT_END;
	for (size_t i = 0; event->type == DSIRX_EVENT_DATA && i < event->data.size[0]; i++)
		tally->wrong += event->data.bytes[0][i] != 0x12 + 0x22 * (tally->bytes++ % 3);
	tally->last = *event;
	tally->line = tally->reader->line;
}

static struct tally
count_events(struct dx_reader *reader)
{
	struct tally tally = { .reader = reader };

	while (dx_reader_events(reader, &(struct dsirx_sink){ count_event, &tally }))
		continue;
	return tally;
}

static const char *const spellings[] = { " 12 34 56", "123456", "0x120x3456" };

START_TEST(a_line_may_be_a_whole_frame)
{
	struct dx_reader *reader;
	struct dx_error error;
	struct tally tally;
	struct buffer in;

	buffer_open(&in);
	fputs("# frame\n\nHS ", in.file);
	repeat(in.file, spellings[_i], 800000);
	reader = open_text(in.chars, &error);
	tally = count_events(reader);
	ck_assert_str_eq(error.message, "");
	ck_assert(tally.starts == 1 && tally.ends == 1 && !tally.last.end.cut);
	ck_assert_uint_eq(tally.bytes, 2400000);
	ck_assert_uint_eq(tally.wrong, 0);
	ck_assert_uint_eq(tally.line, 3);
	dx_reader_close(reader);
	buffer_close(&in);
}
END_TEST

START_TEST(a_mistake_late_in_a_long_line_cuts_it)
{
	struct dx_reader *reader;
	struct dx_error error;
	struct tally tally;
	struct buffer in;

	buffer_open(&in);
	repeat(in.file, "123456", 400000);
	repeat(in.file, " oops\n", 1);
	reader = open_text(in.chars, &error);
	tally = count_events(reader);
	assert_contains(error.message, "in:1: \"oops\"");
	ck_assert(tally.ends == 1 && tally.last.end.cut);
	dx_reader_close(reader);
	buffer_close(&in);
}
END_TEST

START_TEST(time_starts_at_a_wait_that_comes_late)
{
	static const struct long_example late = {
		"01\n#", "-", 2000000, "\nWAIT 1ns\n02\n",
		"host-LP(01) host-LP(02)@1000 [remark: time starts at the first WAIT, on line 3*"
	};

	assert_long_example(late, NULL);
}
END_TEST

/* The pipe stays open, so a reader that waited for more would hang. */
START_TEST(live_text_is_answered_line_by_line)
{
	static const struct example dialogue[] = {
		{ "TE\n", "panel-trigger-BA " },
		{ "05 11 00 36\r", SLEEP_OUT },
		{ "\nWAIT 1ns\n", "" },
		{ "BTA # now\n", "host-turnaround@1000 " },
	};
	struct dx_error error = { 0 };
	struct dx_reader *reader = NULL;
	int ends[2];

	ck_assert(pipe(ends) == 0 && dup2(ends[0], STDIN_FILENO) == STDIN_FILENO);
	alarm(20);
	for (size_t i = 0; i < DX_COUNT(dialogue); i++) {
		struct buffer out;

		ck_assert_int_gt(write(ends[1], dialogue[i].input, strlen(dialogue[i].input)), 0);
		reader = reader ? reader : dx_reader_open_live("-", &error);
		buffer_open(&out);
		ck_assert(dx_reader_events(reader, &(struct dsirx_sink){ write_event, out.file }));
		fflush(out.file);
		ck_assert_str_eq(out.chars, dialogue[i].expected);
		buffer_close(&out);
	}
	alarm(0);
	close(ends[0]);
	close(ends[1]);
	dx_reader_close(reader);
}
END_TEST

START_TEST(live_text_may_be_empty)
{
	struct dx_error error = { 0 };
	struct dx_reader *reader = dx_reader_open_live("/dev/null", &error);

	ck_assert_ptr_nonnull(reader);
	ck_assert_uint_eq(count_events(reader).starts, 0);
	ck_assert_str_eq(error.message, "");
	dx_reader_close(reader);
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_loop_test(tests, example_is_read, 0, DX_COUNT(examples));
	tcase_add_loop_test(tests, a_line_may_be_a_whole_frame, 0, DX_COUNT(spellings));
	tcase_add_test(tests, a_mistake_late_in_a_long_line_cuts_it);
	tcase_add_test(tests, time_starts_at_a_wait_that_comes_late);
	tcase_add_test(tests, live_text_is_answered_line_by_line);
	tcase_add_test(tests, live_text_may_be_empty);
}
