#include "capture/vcd/codes.h"
#include "transcript.h"

#define WIRES "$var wire 1 ! p $end $var wire 1 \" n $end $enddefinitions $end\n"
#define PAIR "$timescale 1ps $end " WIRES
#define BUS "$timescale 1ps $end $var wire 4 # d [3:0] $end $enddefinitions $end\n"

static const struct example examples[] = {
	/* Levels */
	{ PAIR "#0\n1!\n#5\n0\"\n#7\n0\"\n#9\nz!\n", "0:1x 5:10 9:z0 " },
	{ PAIR "#0 H! L\" #1 U! Z\" #2 l! W\" #3 -! h\"\n", "0:10 1:xz 2:0x 3:x1 " },
	{ PAIR "#0 0! 0\" #4 1! 0! #4 #5 1\"\n", "0:00 5:01 " },
	{ PAIR "#0\r\n1!\r\n\r\n  b0\t\"\r\n#1\r\n1 \"\r\n", "0:10 1:11 " },
	{ PAIR, "0:xx " },
	{ BUS "#0 b1 # #1 b10 # #2 bx1 # #3 bz # #4 bHL-Z # #5 1# #6 x#\n",
	  "0:0001 1:0010 2:xxx1 3:zzzz 4:10xz 5:0001 6:xxxx " },
	{ PAIR "#0 1! r1.5 % sidle & 1unknown 0\"\n", "0:10 " },
	{ "$timescale 1ps $end $var wire 1 $end a $end $var wire 1 #1 b $end\n"
	  "$var wire 1 b c $end $var wire 1 $en d $end $enddefinitions $end\n"
	  "#0 1$end 0#1 b1 b z$en\n",
	  "0:101z " },
	/* Keywords */
	{ PAIR "#0 $dumpvars 1! 1\" $end #3 $dumpoff $end #8 $dumpon 0! 1\" $end",
	  "0:11 3:xx 8:01 " },
	{ PAIR "#0 1! $comment 0! #99 b $end 1\"\n", "0:11 " },
	{ "VCD info: dumpfile opened\n$attrbegin misc $end\n$date today $end " PAIR "#0 1!\n",
	  "0:1x " },
	/* Time */
	{ PAIR "#700 1! #800 0!\n", "700:1x 800:0x " },
	{ PAIR "$dumpvars 1! $end #800 0!\n", "0:1x 800:0x " },
	{ "$timescale\n 100 us\n$end " WIRES "#0 0! #3 1!\n", "0:0x 300000000:1x " },
	{ "$timescale 1 fs $end " WIRES "#0 0! 0\" #1500 1! #2499 1\" #2500 0!\n",
	  "0:00 2:11 3:01 " },
	{ "$timescale 1 fs $end " WIRES "#0 0! #100000000000000000000 1!\n",
	  "0:0x 100000000000000000:1x " },
	{ "$timescale 1ns $end " WIRES "#0 0! #3.2 1! #6.0 0!\n", "0:0x 3200:1x 6000:0x " },
	{ PAIR "#0 0! #2305843009213693952 1!\n", "0:0x 2305843009213693952:1x " },
	{ WIRES "#0 0! #2 1!\n", "0:0x 2000:1x [remark: there is no $timescale*" },
	{ "$timescale 1s $end " WIRES, "0:xx [remark: a tick is 1 s*" },
	{ "$version Vivado $end $var reg 1 ? _TRIGGER $end " PAIR, "0:xxx [remark: a Vivado ILA*" },
	/* Cuts */
	{ PAIR "#0 1!\n#100 0!\n#1",
	  "0:1x 100:0x [cut: the file ends in the middle of a line, on line 4]" },
	{ BUS "#0 b1 #\n#1 b11", "0:0001 [cut: *" },
	{ PAIR "#0 1! #1 0!", "0:1x 1:0x [cut: *" },
	{ "$var wire 1 !! q $end " PAIR "#0 1! #1 0!", "0:x1x [cut: *" },
	{ PAIR "#0 1! $comment and\n", "0:1x [cut: the file ends in the middle of a comment*" },
	/* Mistakes */
	{ PAIR "#9 1!\n#10 0!\n#8 1!\n", "9:1x 10:0x [error: in:4: \"#8\" is earlier*" },
	{ PAIR "#0 1!\n#2305843009213693953\n",
	  "0:1x [error: in:3: \"#2305843009213693953\" is later*" },
	{ PAIR "#0 1!\n#18446744073709551617\n",
	  "0:1x [error: in:3: \"#18446744073709551617\" is later*" },
	{ PAIR "#0 1!\n#1a\n", "0:1x [error: in:3: \"#1a\" is not a time*" },
	{ PAIR "#0 1!\nFatal\n", "0:1x [error: in:3: \"Fatal\" is neither*" },
	{ BUS "#0 b12 #\n", "0:xxxx [error: in:2: \"b12 #\" is not a binary value*" },
	{ "$timescale 1 ps $end\n$var wire 1 ! p",
	  "[error: in:2: the file ends before $enddefinitions*" },
	{ "$timescale 1 parsec $end " WIRES,
	  "[error: in:1: cannot read the timescale \"1 parsec\"*" },
	{ "$timescale 0 ns $end " WIRES, "[error: in:1: cannot read the timescale*" },
	{ "$var wire one ! p $end " WIRES, "[error: in:1: cannot read \"$var wire one ! p\"*" },
	{ "$var real 64 ! v $end " WIRES, "[error: in: the code \"!\" stands for both*" },
	{ "$var port 1 <0 p $end " WIRES, "[error: in:1: this is an extended VCD*" },
	{ "$var wire 1 ! p $end\n#0\n", "[error: in:2: \"#0\" is no declaration*" },
	{ "$date $end $enddefinitions $end\n", "[error: in:1: no signals are declared*" },
};

START_TEST(example_is_read)
{
	assert_example(examples[_i], "vcd");
}
END_TEST

static const struct example variables[] = {
	{ "wire 4 ! d [3:0]", "d 4 [3:0]" },
	{ "reg 4 ! d[0:3]", "d 4 [0:3]" },
	{ "wire 3 ! d [ 1 : -1 ]", "d 3 [1:-1]" },
	{ "wire 1 ! count [2]", "count 1 [2:2]" },
	{ "wire 1 ! lp_p(0)", "lp_p(0) 1" },
	{ "wire 2 ! lp_p[0] [1:0]", "lp_p[0] 2 [1:0]" },
	{ "wire 2 ! \\lp_p[0]", "lp_p[0] 2" },
	{ "integer 32 ! n", "n 32" },
	{ "wire 1 ! Channel 0", "Channel 0 1" },
	{ "wire 1 ! a.b/c", "a.b/c 1" },
	{ "wire 1 ! Gr\xF6\xDF\x7F", "Gr\xC3\xB6\xC3\x9F? 1" },
	{ "real 64 ! volts", "volts 1 analog" },
};

START_TEST(variable_is_listed)
{
	char input[200], listed[100];
	struct dx_text text = dx_text_in(listed, sizeof(listed));
	const struct dx_channel *channel;
	struct dx_reader *reader;
	struct dx_error error;

	snprintf(input, sizeof(input),
		 "$scope module tb $end $scope begin a $end $upscope $end $scope module dut $end\n"
		 "$var string 1 ? state $end $var %s $end $enddefinitions $end\n",
		 variables[_i].input);
	reader = open_text(input, &error);
	ck_assert_uint_eq(reader->channel_count, 1);
	channel = &reader->channels[0];
	ck_assert_uint_eq(channel->leaf, strlen("tb.dut."));
	ck_assert_mem_eq(channel->name, "tb.dut.", channel->leaf);
	dx_text_add(&text, "%s %u", channel->name + channel->leaf, channel->width);
	if (channel->indexed)
		dx_text_add(&text, " [%d:%d]", channel->left, channel->right);
	if (channel->kind == DX_ANALOG)
		dx_text_add(&text, " analog");
	ck_assert_str_eq(listed, variables[_i].expected);
	dx_reader_close(reader);
}
END_TEST

START_TEST(aliases_are_one_signal)
{
	struct dx_error error;
	struct dx_reader *reader = open_text("$var wire 1 ! clk $end $var wire 2 % a $end\n"
					     "$var wire 2 % b $end $enddefinitions $end\n"
					     "#0 b01 % #1 1! #2 b10 % #3 0! #9\n",
					     &error);
	struct dx_sample samples[4];

	ck_assert_uint_eq(reader->channels[2].signal, 1);
	ck_assert(dx_reader_watch(reader, (struct dx_tap[]){ { 2, 1 }, { 1, 0 } }, 2));
	ck_assert_uint_eq(dx_reader_samples(reader, samples, 4), 2);
	ck_assert_uint_eq(samples[0].one, 2);
	ck_assert_uint_eq(samples[1].one, 1);
	ck_assert_int_eq(reader->now, 9 * DSIRX_NS);
	dx_reader_close(reader);
}
END_TEST

START_TEST(resolution_is_known_only_if_stated)
{
	static const struct {
		const char *input;
		dsirx_time resolution;
	} cases[] = {
		{ "$version Icarus Verilog $end $timescale 10ps $end " WIRES, 10 },
		{ "$version GHDL v0 $end $timescale 1 fs $end " WIRES, 1 },
		{ "$version Generated by VerilatedVcd $end $timescale 1ns $end " WIRES, 1000 },
		{ "$comment Acquisition with 2/8 channels at 12.5 MHz $end " PAIR, 80000 },
		{ "$version some analyzer $end " PAIR, 0 },
		{ "$version Icarus Verilog $end " WIRES, 0 },
	};

	for (size_t i = 0; i < DX_COUNT(cases); i++) {
		struct dx_error error;
		struct dx_reader *reader = open_text(cases[i].input, &error);

		ck_assert_int_eq(reader->resolution, cases[i].resolution);
		dx_reader_close(reader);
	}
}
END_TEST

START_TEST(real_variables_give_a_sample_for_each_change)
{
	static const char dump[] =
		"$timescale 1ns $end $var real 64 ! p $end $var real 64 # n $end "
		"$enddefinitions $end\n#5 r1.2 ! #6 r1.2 ! #7 r0.3 ! r1e-1 # #1000000 r0 #\n";

	assert_example((struct example){ dump, "5000:1.2/0 7000:0.3/0.1 1000000000:0.3/0 " },
		       "vcd");
}
END_TEST

START_TEST(real_values_before_the_first_time_are_at_zero)
{
	assert_example(
		(struct example){ "$timescale 1ps $end $var real 64 ! p $end $enddefinitions $end\n"
				  "$dumpvars r1.2 ! $end #800 r0 !\n",
				  "0:1.2 800:0 " },
		"vcd");
}
END_TEST

START_TEST(codes_that_were_chosen_to_collide_are_refused)
{
	enum { COUNT = 300 };
	struct buffer in;

	buffer_open(&in);
	for (unsigned i = 0, found = 0; found < COUNT; i++) {
		struct dx_word code = dx_decimal(i, 0);

		if (dx_vcd_hash(dx_span_of(code.chars)) % (2 * COUNT) < 10)
			fprintf(in.file, "$var wire 1 %s s%u $end\n", code.chars, found++);
	}
	repeat(in.file, "$enddefinitions $end\n", 1);
	assert_bytes_give(in.chars, in.size, NULL, "[error: in: too many identifier codes*");
	buffer_close(&in);
}
END_TEST

START_TEST(a_long_value_may_arrive_byte_by_byte)
{
	struct buffer in;

	buffer_open(&in);
	fputs(PAIR "b1", in.file);
	repeat(in.file, " ", 900000);
	repeat(in.file, "!\n", 1);
	assert_transcript(transcribe(in.chars, in.size, 1, "vcd"), "0:1x ");
	buffer_close(&in);
}
END_TEST

START_TEST(a_wire_is_found_in_a_whole_design)
{
	enum { COUNT = 100000 };
	struct dx_sample samples[4];
	struct dx_reader *reader;
	struct dx_error error;
	struct buffer in;

	buffer_open(&in);
	for (int i = 0; i < COUNT; i++)
		fprintf(in.file, "$var wire 1 %x s%d $end\n", i, i);
	fputs("$enddefinitions $end\n", in.file);
	for (int i = 0; i < COUNT; i++)
		fprintf(in.file, "#%d 1%x\n", i, i);
	fflush(in.file);
	reader = open_text(in.chars, &error);
	ck_assert_uint_eq(reader->channel_count, COUNT);
	ck_assert_str_eq(reader->channels[77777].name, "s77777");
	ck_assert(dx_reader_watch(reader, &(struct dx_tap){ 77777, 0 }, 1));
	ck_assert_uint_eq(dx_reader_samples(reader, samples, 4), 2);
	ck_assert_int_eq(samples[1].t, 77777 * DSIRX_NS);
	dx_reader_close(reader);
	buffer_close(&in);
}
END_TEST

static const struct long_example limits[] = {
	{ "", "$scope module m $end\n", 256, PAIR, "0:xx " },
	{ "", "$scope module m $end\n", 257, PAIR, "[error: in:257: scopes are nested*" },
	{ "$var wire 1 % ", "n", 4096, " $end " PAIR, "0:xxx " },
	{ "$var wire 1 % ", "n", 4097, " $end " PAIR, "[error: in:1: a name with its scopes*" },
	{ "$comment ", "word ", 300000, "$end " PAIR, "0:xx " },
	{ "$comment ", "w", 2000000, " $end " PAIR, "[error: in:1: a word is longer*" },
	{ PAIR "b", "1", 1000000, " !\n", "0:1x " },
	{ PAIR "b", "1", 2000000, " !\n", "0:xx [error: in:2: a value is longer*" },
};

START_TEST(limit_holds)
{
	assert_long_example(limits[_i], "vcd");
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_loop_test(tests, example_is_read, 0, DX_COUNT(examples));
	tcase_add_loop_test(tests, variable_is_listed, 0, DX_COUNT(variables));
	tcase_add_test(tests, aliases_are_one_signal);
	tcase_add_test(tests, resolution_is_known_only_if_stated);
	tcase_add_test(tests, real_variables_give_a_sample_for_each_change);
	tcase_add_test(tests, real_values_before_the_first_time_are_at_zero);
	tcase_add_test(tests, codes_that_were_chosen_to_collide_are_refused);
	tcase_add_test(tests, a_long_value_may_arrive_byte_by_byte);
	tcase_add_test(tests, a_wire_is_found_in_a_whole_design);
	tcase_add_loop_test(tests, limit_holds, 0, DX_COUNT(limits));
}
