#include <math.h>

#include "forge.h"

#define VOLTS "1.5 -1.5 -0.5 "
#define RECORD "-2000+1000:" VOLTS

START_TEST(lecroy_in_either_byte_order)
{
	struct forge forge = { .big_endian = _i & 1 };

	add_text(&forge, _i & 2 ? "#9000000358" : "");
	forge_trc(&forge, forge.size, 1);
	assert_forged(&forge, "C2", RECORD);
	assert_every_cut_is_refused(&forge);
}
END_TEST

START_TEST(lecroy_segments_lie_at_their_triggers)
{
	struct forge forge = { .size = 0 };

	forge_trc(&forge, 0, 2);
	assert_forged(&forge, "C2", RECORD "| 997900+1000:" VOLTS);
	assert_every_cut_is_refused(&forge);
}
END_TEST

static const struct {
	size_t at, size;
	uint64_t value;
	const char *expected;
} lecroy_changes[] = {
	/* The bytes 90 01 38 as samples of their own: -112, 1 and 56. */
	{ 32, 2, 0, "-2000+1000:-1.06 -0.495 -0.22 " },
	{ 23, 1, '1', "[error: in: the template \"LECROY_1_3\" cannot be read*" },
	{ 244, 2, 'H' | 'z' << 8, "[error: in: this is a spectrum*" },
	{ 116, 4, 0x7FFFFFFF, "[error: in: the lengths in the header contradict*" },
	{ 116, 4, 0, "[error: in: a channel has no samples*" },
	{ 40, 4, 0xFFFFFFFF, "[error: in: the file ends at byte 358*" },
	{ 176, 4, 0, "[error: in: the sample period is not*" },
	{ 180, 8, UINT64_MAX, "[error: in: the times of the samples are out of range*" },
	{ 156, 4, 0x7F800000, "[error: in: the vertical scale is out of range*" },
};

START_TEST(lecroy_field_has_its_effect)
{
	struct forge forge = { .size = 0 };

	forge_trc(&forge, 0, 1);
	put(&forge, lecroy_changes[_i].at, lecroy_changes[_i].size, lecroy_changes[_i].value);
	assert_forged(&forge, NULL, lecroy_changes[_i].expected);
}
END_TEST

/* Returns the offset of the waveform's header. */
static size_t
add_waveform(struct forge *forge, const char *label, unsigned type, double first)
{
	size_t at = forge->size, wide = forge->bytes[3] == '3' ? 4 : 0;
	size_t point = type == 6 ? 1 : 4;

	forge->bytes[8 + wide]++;
	put(forge, at, 4, 140);
	put(forge, at + 8, 4, 1);
	put(forge, at + 12, 4, 3);
	put_real(forge, at + 32, 8, 1e-9);
	put_real(forge, at + 40, 8, forge->bytes[0] == 'R' ? 2e-9 : -2e-9);
	put(forge, at + 48, 4, 2);
	put_text(forge, at + 112, label);
	put(forge, at + 140, 4, 12 + wide);
	add(forge, 2, type);
	add(forge, 2, point);
	add(forge, 4 + wide, 3 * point);
	if (type == 6) {
		add(forge, 3, 0x808101);
		return at;
	}
	add_real(forge, 4, first);
	add_real(forge, 4, -1.5);
	add_real(forge, 4, -0.5);
	return at;
}

static void
begin_bin(struct forge *forge, const char *magic)
{
	add_text(forge, magic);
	put(forge, magic[3] == '3' ? 12 : 8, 4, 0);
}

START_TEST(bin_of_each_maker)
{
	static const char *const magics[] = { "AG10", "RG01", "RG03" };
	struct forge forge = { .size = 0 };

	begin_bin(&forge, magics[_i]);
	add_waveform(&forge, "D0+", 1, 1.5);
	add_waveform(&forge, "", 1, NAN);
	assert_forged(&forge, "D0+|CH2", "-2000+1000:1.5/0 -1.5/-1.5 -0.5/-0.5 ");
	assert_every_cut_is_refused(&forge);
}
END_TEST

START_TEST(bin_with_levels)
{
	struct forge forge = { .size = 0 };

	begin_bin(&forge, "AG10");
	add_waveform(&forge, "EXT", 6, 0);
	add_waveform(&forge, "P", 6, 0);
	assert_forged(&forge, "EXT|P bit0|P bit1|P bit2|P bit3|P bit4|P bit5|P bit6|P bit7",
		      "-2000:110000000 -1000:110000001 0:000000001 ");
}
END_TEST

START_TEST(bin_segments_join_their_channel)
{
	struct forge forge = { .size = 0 };

	begin_bin(&forge, "AG10");
	for (unsigned i = 0; i < 4; i++) {
		size_t at = add_waveform(&forge, i % 2 ? "2" : "1", 1, i);

		put_real(&forge, at + 128, 8, i < 2 ? 0 : 1e-6);
		put(&forge, at + 136, 4, 1 + i / 2);
	}
	assert_forged(&forge, "1|2",
		      "-2000+1000:0/1 -1.5/-1.5 -0.5/-0.5 | 998000+1000:2/3 -1.5/-1.5 -0.5/-0.5 ");
}
END_TEST

/* From segment 5 on, with a buffer that has a spare point, and with bytes after the last. */
START_TEST(bin_segments_may_start_late_and_be_padded)
{
	struct forge forge = { .size = 0 };
	size_t at;

	begin_bin(&forge, "AG10");
	at = add_waveform(&forge, "1", 1, 1.5);
	put(&forge, at + 136, 4, 5);
	assert_forged(&forge, "1", RECORD);
	put(&forge, at + 148, 4, 16);
	add(&forge, 4, 0);
	at = add_waveform(&forge, "1", 1, 1.5);
	put_real(&forge, at + 128, 8, 1e-6);
	put(&forge, at + 136, 4, 6);
	put(&forge, forge.size + 200, 1, 0);
	assert_forged(&forge, "1", RECORD "| 998000+1000:" VOLTS);
}
END_TEST

START_TEST(bin_with_too_many_segmented_channels_is_refused)
{
	struct forge forge = { .size = 0 };

	begin_bin(&forge, "AG10");
	for (int i = 0; i < 33; i++)
		put(&forge, add_waveform(&forge, "1", 1, 0) + 136, 4, 1);
	assert_forged(&forge, NULL, "[error: in: more than 32 channels have segments*");
}
END_TEST

START_TEST(bin_leaves_out_what_is_no_waveform)
{
	struct forge forge = { .size = 0 };

	begin_bin(&forge, "AG10");
	put(&forge, add_waveform(&forge, "FFT", 1, 0) + 48, 4, 6);
	assert_forged(&forge, NULL, "[error: in: the waveform \"FFT\" is a spectrum*");
	add_waveform(&forge, "1", 1, 1.5);
	assert_forged(&forge, "1", RECORD "[remark: the waveform \"FFT\" is a spectrum*");
}
END_TEST

/* Each frame has one sample before and one after the three that count. */
static void
forge_wfm(struct forge *forge, int version, unsigned frames)
{
	static const size_t scales[] = { 166, 168, 168 }, periods[] = { 478, 480, 488 };
	static const size_t ranges[] = { 804, 806, 822 };
	size_t scale = scales[version - 1], period = periods[version - 1],
	       range = ranges[version - 1];
	size_t curve = range + 16 + 54 * (frames - 1);

	add_text(forge, forge->big_endian ? "\xF0\xF0:WFM#00" : "\x0F\x0F:WFM#00");
	add(forge, 1, (uint64_t)'0' + version);
	put(forge, 15, 1, 2);
	put(forge, 16, 4, curve);
	put(forge, 72, 4, frames - 1);
	put(forge, 122, 4, 2);
	put_real(forge, scale, 8, 0.005);
	put_real(forge, scale + 8, 8, -0.5);
	put_real(forge, period, 8, 1e-9);
	put_real(forge, period + 8, 8, -2.25e-9);
	put_real(forge, range - 34, 8, 0.25);
	put_real(forge, range - 26, 8, 0.5);
	put(forge, range - 18, 4, 1000);
	put(forge, range, 4, 2);
	put(forge, range + 4, 4, 8);
	put(forge, range + 8, 4, 10);
	if (frames > 1)
		put(forge, range + 16 + 20, 4, 1001);
	for (size_t at = curve; at < curve + 10 * frames; at += 10) {
		put(forge, at, 2, 999);
		add(forge, 2, 400);
		add(forge, 2, (uint16_t)-200);
		add(forge, 2, 0);
	}
}

START_TEST(wfm_of_each_version)
{
	struct forge forge = { .big_endian = _i & 1 };

	forge_wfm(&forge, 1 + _i / 2, 1);
	assert_forged(&forge, "in", RECORD);
	assert_every_cut_is_refused(&forge);
}
END_TEST

START_TEST(wfm_frames_lie_at_their_stamps)
{
	struct forge forge = { .size = 0 };

	forge_wfm(&forge, 3, 2);
	add(&forge, 2, 999);
	put_text(&forge, 40, "D0+");
	assert_forged(&forge, "D0+", RECORD "| 499999997750+1000:" VOLTS);
}
END_TEST

START_TEST(wfm_of_other_kinds)
{
	struct forge forge = { .size = 0 };

	forge_wfm(&forge, 3, 1);
	put(&forge, 122, 4, 5);
	assert_forged(&forge, NULL, "[error: in: this is no plain waveform*");
	/* The bytes 90 01 38 FF 00 00, bit 0 first. */
	put(&forge, 122, 4, 6);
	put(&forge, 15, 1, 1);
	assert_forged(&forge, "bit0|bit1|bit2|bit3|bit4|bit5|bit6|bit7",
		      "-2000:00001001 -1000:10000000 0:00011100 1000:11111111 2000:00000000 ");
	put_text(&forge, 508, "Hz");
	assert_forged(&forge, NULL, "[error: in: this is a spectrum*");
	put_text(&forge, 9, "4");
	assert_forged(&forge, NULL, "[error: in: only versions 1 to 3*");
}
END_TEST

#define LONG_ISF \
	":WFMPRE:NR_PT 3;:WFMPRE:BYT_NR 2;ENCDG BINARY;BN_FMT RI;BYT_OR MSB;WFID \"Ch1, DC; 2V\";" \
	"XUNIT \"s\";XINCR 1.0E-9;XZERO -1.0E-9;PT_ORDER LINEAR;PT_OFF 1;YMULT 5.0E-3;YOFF " \
	"100;YZERO 0.0E+0;" \
	":CURVE #16"

START_TEST(isf_with_one_curve_or_two)
{
	struct forge forge = { .big_endian = true };

	add_text(&forge, LONG_ISF);
	add(&forge, 6, 0x0190FF380000);
	assert_forged(&forge, "Ch1", RECORD);
	assert_every_cut_is_refused(&forge);
	add_text(&forge, "\n:WFMP:BYT_N 1;BN_F RP;WFI \"Ch2\";XIN 1E-9;XZE 0;PT_OR LINEA;PT_O "
			 "2;YMU 0.01;YOF 0;"
			 "YZE -1;:CURV #13;\xFF\x01");
	assert_forged(&forge, "Ch1|Ch2", "-2000+1000:1.5/-0.41 -1.5/1.55 -0.5/-0.99 ");
}
END_TEST

static const struct example isf_refusals[] = {
	{ ":WFMPRE:XUNIT \"Hz\";:CURVE #10", "[error: in: this is a spectrum*" },
	{ ":WFMPRE:PT_FMT ENV;:CURVE #10", "[error: in: this holds peaks*" },
	{ ":WFMPRE:ENCDG ASCII;:CURVE 1,2", "[error: in: the curve is text*" },
	{ ":WFMP:BYT_N 3;YMU 1;:CURV #13abc", "[error: in: samples of 3 bytes*" },
	{ ":WFMP:BYT_N 1;YMU 1;:CURV #9999999999a", "[error: in: the file ends at byte 38*" },
};

START_TEST(isf_refusal_names_the_cause)
{
	assert_example(isf_refusals[_i], "isf");
}
END_TEST

void
add_tests(TCase *tests)
{
	tcase_add_loop_test(tests, lecroy_in_either_byte_order, 0, 4);
	tcase_add_test(tests, lecroy_segments_lie_at_their_triggers);
	tcase_add_loop_test(tests, lecroy_field_has_its_effect, 0, DX_COUNT(lecroy_changes));
	tcase_add_loop_test(tests, bin_of_each_maker, 0, 3);
	tcase_add_test(tests, bin_with_levels);
	tcase_add_test(tests, bin_segments_join_their_channel);
	tcase_add_test(tests, bin_segments_may_start_late_and_be_padded);
	tcase_add_test(tests, bin_with_too_many_segmented_channels_is_refused);
	tcase_add_test(tests, bin_leaves_out_what_is_no_waveform);
	tcase_add_loop_test(tests, wfm_of_each_version, 0, 6);
	tcase_add_test(tests, wfm_frames_lie_at_their_stamps);
	tcase_add_test(tests, wfm_of_other_kinds);
	tcase_add_test(tests, isf_with_one_curve_or_two);
	tcase_add_loop_test(tests, isf_refusal_names_the_cause, 0, DX_COUNT(isf_refusals));
}
