#include "transcript.h"

#define HEADER "Time [s],a,b\n"
#define PLAIN "0:11 1500:10 2000000:00 "

static const struct example examples[] = {
	/* One capture, saved in many ways */
	{ HEADER "0.0000000000,1,1\n0.0000000015,1,0\n0.0000020000,0,0\n0.1,0,0\n", PLAIN },
	{ "Time[s], a, b\r\n0.000000000000000, 1, 1\r\n0.000000001499999, 1, 0\r\n"
	  "0.000002000000001, 0, 0\r\n",
	  PLAIN },
	{ "Versuch 3;;\r\r;;\rZeit [s];a;b\r0;1;1\r1,5E-09;1;0\r;;\r0,000002;0;0", PLAIN },
	{ "\xEF\xBB\xBF\"Time (us)\",\"a\",\"b\"\n\"0\",\"1\",\"1\"\n\"0,0015\",\"1\",\"0\"\n"
	  "\"\",\"\",\"\"\n\"2\",\"0\",\"0\"\n",
	  PLAIN },
	{ "t/ns\ta\tb\t\n0\t1\t1\t\n 1.5 \t 1 \t0\n# a note\n2e3\t0\t0\n", PLAIN },
	{ "time_ps a b\n0.0  1  1\n1500 1 0\n2000000 0 0\n", PLAIN },
	{ "Time [\xB5s]|a|b\n0|1.0|1.0\n+.0015|1.0|0.0\n2.|0.0|0.0\n", PLAIN },
	{ "Time,a,b\n(ms),,\n\n0,1,1\n0.0000015,1,0\n0.002,0,0\n", PLAIN },
	{ "Time [fs],a,b\n0,1,1\n1500400,1,0\n2000000000,0,0\n", PLAIN },
	{ HEADER "2023-12-31T23:59:59.999999+00:00,1,1\n2023-12-31 23:59:59.9999990015Z,1,0\n"
		 "2024-01-01T01:00:00.000001+01:00,0,0\n",
	  PLAIN },
	{ "0.0,1,1\n0.0000000015,1,0\n0.000002,0,0\n", PLAIN "[remark: the times have no unit*" },
	{ ",Time [ns],a,b\n0,0,1,1\n1,1.5,1,0\n2,2000,0,0\n", PLAIN },
	/* Levels and times */
	{ HEADER "-0.002,X,1\n-0.001,0,1\n0.001,z,x\n",
	  "-2000000000:x1 -1000000000:01 1000000000:zx " },
	{ HEADER "0,1,1\n1,0,1\n1,0,1\n", "0:11 1000000000000:01 " },
	{ HEADER "0,1,1\n1e-9,0,1\n1e-9,0,0\n",
	  "0:11 1000:00 [remark: rows with the same time, first on line 4*" },
	{ "Time [ns],a\n0,1\n\"2,500\",0\n", "0:1 2500:0 [remark: the comma in \"2,500\"*" },
	{ HEADER "0,1,1\n1e-9,0,1\n2e-9,1,",
	  "0:11 1000:01 [cut: the file ends in the middle of a row, on line 4]" },
	/* Mistakes */
	{ HEADER "0,1,1\n1.00E-09,0,1\n1.00E-09,1,1\n",
	  "0:11 1000:01 [error: in:4: the time \"1.00E-09\" is that of the row before*" },
	{ HEADER "2e-9,1,1\n1e-9,0,1\n", "2000:11 [error: in:3: the time \"1e-9\" is earlier*" },
	{ HEADER "0,1,1\n9999999,0,1\n", "0:11 [error: in:3: the time \"9999999\" is beyond*" },
	{ HEADER "0,1,1\n#VALUE!,0,1\n", "0:11 [error: in:3: the time \"#VALUE!\" is not*" },
	{ HEADER "n/a,1,1\n1,0,1\n", "[error: in:2: the time \"n/a\" is not*" },
	{ "Time [ns];a\n0,5;1\n1.000;0\n", "500:1 [error: in:3: the time \"1.000\" has another*" },
	{ HEADER "0,1,1\n1,0\n", "0:11 [error: in:3: \"b\" has no level*" },
	{ HEADER "0,1,1\n1,0,1,1\n", "0:11 [error: in:3: the row has more*" },
	{ HEADER "0,000,1,1\n",
	  "[error: in:2: the row has 4 cells and the header on line 1 has 3*" },
	{ HEADER "0,1,start\n1,0,\n", "0:1 1000000000000:0 [remark: column 3, \"b\", holds text*" },
	{ HEADER "0,1,\n1,0,\n", "0:1 1000000000000:0 [remark: column 3, \"b\", is empty*" },
	{ "Time [ps],a,b,w,x,y,z\n0,1,1,on,on,on,on\n1,0,1,on,on,on,on\n1,0,0,on,on,on,on\n",
	  "0:11 1:00 [remark: column 4, \"w\", holds text and is left out][remark: more columns "
	  "without levels or volts are left out][remark: rows with the same time*" },
	{ HEADER "0,1,1\n1,1,start\n", "0:11 [error: in:3: \"b\" is \"start\"*" },
	{ HEADER "0,1,255\n", "[error: in:2: \"b\" is \"255\", not 0 or 1*" },
	{ HEADER, "[error: in:1: no row with a time*" },
	{ "Time [s],Packet ID,MOSI\n0.1,0,1\n", "[error: in:1: this is a table of decoded*" },
	{ "name,type,start_time\nSPI,result,0.1\n", "[error: in:1: this is a table of decoded*" },
	{ "Sample,a\n0,1\n", "[error: in:1: the first column, \"Sample\", holds no times*" },
	{ "Time [min],a\n0,1\n", "[error: in:1: the unit of \"Time [min]\" is unknown*" },
};

START_TEST(example_is_read)
{
	assert_example(examples[_i], "csv");
}
END_TEST

START_TEST(names_are_unquoted_and_clean)
{
	static const char *const names[] = { "D0+, \"lp\"", "Channel 1", "\xC2\xB5\xC3\x80?",
					     "\xE9\x80\x9A", "7" };
	struct dx_error error;
	struct dx_reader *reader = open_text(
		"Time [s], \"D0+, \"\"lp\"\"\",, \xB5\xC0\x7F ,\xE9\x80\x9A,7\n0,0,0,0,0,0\n",
		&error);

	ck_assert_uint_eq(reader->channel_count, DX_COUNT(names));
	for (size_t i = 0; i < DX_COUNT(names); i++)
		ck_assert_str_eq(reader->channels[i].name, names[i]);
	dx_reader_close(reader);
}
END_TEST

START_TEST(only_tapped_channels_make_samples)
{
	struct dx_error error;
	struct dx_reader *reader = open_text(HEADER "0,0,0\n1,1,0\n2,1,1\n3,0,1\n", &error);
	struct dx_sample samples[4];

	ck_assert(dx_reader_watch(reader, &(struct dx_tap){ 1, 0 }, 1));
	ck_assert_uint_eq(dx_reader_samples(reader, samples, 4), 2);
	ck_assert_int_eq(samples[1].t, 2 * DSIRX_SECOND);
	ck_assert_uint_eq(samples[1].one, 1);
	ck_assert_int_eq(reader->now, 3 * DSIRX_SECOND);
	ck_assert_int_eq(reader->resolution, 0);
	dx_reader_close(reader);
}
END_TEST

static const struct long_example limits[] = {
	{ "0.0", ",1", 1024, "\n", "0:1111*" },
	{ "0.0", ",1", 1025, "\n", "[error: in:1: more than 1024 channels*" },
	{ HEADER "0,1,1\n", " ", 70000, "\n", "0:11 [error: in:3: the line is longer*" },
	{ "Time [s],", "n", 5000, "\n0,1\n", "[error: in:2: a name is longer*" },
	{ HEADER "0,1,1\n", "\n", 2000001, "", "0:11 [error: in:2: over 2,000,000 lines*" },
	{ "", "title\n", 999, HEADER "0,1,1\n", "0:11 " },
	{ "", "title\n", 1001, HEADER "0,1,1\n", "[error: in: no row with a time*" },
};

START_TEST(limit_holds)
{
	assert_long_example(limits[_i], "csv");
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_loop_test(tests, example_is_read, 0, DX_COUNT(examples));
	tcase_add_test(tests, names_are_unquoted_and_clean);
	tcase_add_test(tests, only_tapped_channels_make_samples);
	tcase_add_loop_test(tests, limit_holds, 0, DX_COUNT(limits));
}
