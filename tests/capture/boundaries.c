/* Random captures are read as they were made, however they are wrapped and wherever reads end. */
#include "transcript.h"

#define ROUNDS 20

/* A capture and the transcript that it should give, written side by side. */
struct capture {
	struct random random;
	struct buffer text, expected;
};

static const char *
line_end(struct capture *capture)
{
	return random_below(&capture->random, 4) == 0 ? "\r\n" : "\n";
}

static void
make_vcd(struct capture *capture, unsigned steps)
{
	static const char *const codes[] = { "!", "#1", "b$x" };
	char levels[] = "xxxxx", before[] = "-----";
	long long t = 0;

	fputs("$timescale 10 ps $end $var reg 1 ! a $end $var reg 1 #1 b $end\n"
	      "$var reg 3 b$x c $end $enddefinitions $end\n",
	      capture->text.file);
	for (; steps > 0; steps--, t += 1 + random_below(&capture->random, 1000000)) {
		unsigned signal = random_below(&capture->random, 3);
		int width = signal == 2 ? 3 : 1;

		for (int i = 0; i < width; i++)
			levels[signal + i] = "01zx"[random_below(&capture->random, 4)];
		fprintf(capture->text.file, width == 1 ? "#%lld\n%.*s%s%s" : "#%lld b%.*s %s%s", t,
			width, levels + signal, codes[signal], line_end(capture));
		if (strcmp(levels, before) != 0)
			fprintf(capture->expected.file, "%lld:%s ", t * 10, levels);
		memcpy(before, levels, sizeof(levels));
	}
}

static void
make_csv(struct capture *capture, unsigned steps)
{
	char levels[] = "00", before[] = "--";
	long long ns = -2000000000;

	fputs("Time [s],a,b\n", capture->text.file);
	for (; steps > 0; steps--, ns += 1 + random_below(&capture->random, 20000000)) {
		levels[random_below(&capture->random, 2)] =
			"0101010x"[random_below(&capture->random, 8)];
		fprintf(capture->text.file, "%s%lld.%09lld,%c, %c%s", ns < 0 ? "-" : "",
			llabs(ns) / 1000000000, llabs(ns) % 1000000000, levels[0], levels[1],
			line_end(capture));
		if (strcmp(levels, before) != 0)
			fprintf(capture->expected.file, "%lld:%s ", ns * 1000, levels);
		memcpy(before, levels, sizeof(levels));
	}
}

static void
make_hex(struct capture *capture, unsigned steps)
{
	static const char *const prefixes[] = { " ", " ", "", ", 0x", " /* c */ " };

	for (; steps > 0; steps--) {
		fputs("HS ", capture->text.file);
		fputs("host-HS(", capture->expected.file);
		for (unsigned count = random_below(&capture->random, 20); count > 0; count--) {
			unsigned byte = random_below(&capture->random, 256);

			fprintf(capture->text.file, "%s%02x",
				prefixes[random_below(&capture->random, DX_COUNT(prefixes))], byte);
			fprintf(capture->expected.file, "%02X", byte);
		}
		fputs(line_end(capture), capture->text.file);
		fputs(") ", capture->expected.file);
	}
}

static const struct {
	const char *name;
	void (*make)(struct capture *capture, unsigned steps);
} formats[] = { { "vcd", make_vcd }, { "csv", make_csv }, { "hex", make_hex } };

static void
assert_read_in_pieces(struct capture *capture, const struct buffer *in, const char *format)
{
	size_t pieces[] = { 1, 2 + random_below(&capture->random, 100), SIZE_MAX };

	for (size_t i = 0; i < DX_COUNT(pieces); i++) {
		char *got = transcribe(in->chars, in->size, pieces[i],
				       pieces[i] == SIZE_MAX ? NULL : format);

		ck_assert_msg(strcmp(got, capture->expected.chars) == 0,
			      "%s differs in pieces of %zu", format, pieces[i]);
		free(got);
	}
}

START_TEST(wrapping_and_boundaries_change_nothing)
{
	for (unsigned round = 0; round < ROUNDS; round++) {
		struct capture capture = { .random = { round } };
		struct buffer utf16, gzip;

		buffer_open(&capture.text);
		buffer_open(&capture.expected);
		buffer_open(&utf16);
		buffer_open(&gzip);
		/* One capture is larger than all that a reader looks ahead. */
		formats[_i].make(&capture, round == 0 ? 30000 : 300);
		fflush(capture.text.file);
		fflush(capture.expected.file);
		for (size_t i = 0; i < capture.text.size; i++)
			fprintf(utf16.file, "%c%c", capture.text.chars[i], 0);
		fflush(utf16.file);
		add_gzip(gzip.file, capture.text.chars, capture.text.size, 1);

		assert_read_in_pieces(&capture, &capture.text, formats[_i].name);
		assert_read_in_pieces(&capture, &utf16, formats[_i].name);
		assert_read_in_pieces(&capture, &gzip, formats[_i].name);
		buffer_close(&capture.text);
		buffer_close(&capture.expected);
		buffer_close(&utf16);
		buffer_close(&gzip);
	}
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_loop_test(tests, wrapping_and_boundaries_change_nothing, 0, DX_COUNT(formats));
}
