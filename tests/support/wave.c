#include "wave.h"

#include <check.h>
#include <stdlib.h>
#include <string.h>

#include "base/util.h"

#define MOST_BITS 16384

static void
set(struct wave *wave, unsigned lanes, uint32_t lane_0_levels)
{
	uint32_t all =
		DSIRX_LP_P(0) | DSIRX_LP_N(0) | DSIRX_HS_ON(0) | DSIRX_HS_ONE(0) | DSIRX_HS_X(0);

	wave->levels = (wave->levels & ~(lanes * all)) | lanes * lane_0_levels;
	if (wave->count > 0 && wave->edges[wave->count - 1].t == wave->now)
		wave->count--;
	if (wave->count == DX_COUNT(wave->edges))
		ck_abort_msg("the wave is full");
	wave->edges[wave->count++] = (struct dsirx_edge){ wave->now, wave->levels };
}

struct wave *
wave_new(void)
{
	static struct wave wave;

	wave.count = 0;
	wave.now = 0;
	wave.levels = 0;
	wave.state = 100 * DSIRX_NS;
	wave.clock_runs = false;
	wave.options = (struct dsirx_dphy_options){ 0 };
	wave_lp(&wave, 0x1F, "11:10000");
	return &wave;
}

void
wave_wait(struct wave *wave, dsirx_time duration)
{
	dsirx_time end = wave->now + duration;
	dsirx_time edge = (wave->now + WAVE_UI / 2) / WAVE_UI * WAVE_UI + WAVE_UI / 2;

	for (; wave->clock_runs && edge <= end; edge += WAVE_UI) {
		wave->now = edge;
		set(wave, CLOCK_LANE,
		    DSIRX_HS_ON(0) |
			    (wave->levels & DSIRX_HS_ONE(DSIRX_CLOCK_LANE) ? 0 : DSIRX_HS_ONE(0)));
	}
	wave->now = end;
}

void
wave_shift(struct wave *wave, dsirx_time by)
{
	for (size_t i = 0; i < wave->count; i++)
		wave->edges[i].t += by;
	wave->now += by;
}

void
wave_lp(struct wave *wave, unsigned lanes, const char *states)
{
	while (*states != '\0') {
		char *end = (char *)states + 2;
		dsirx_time length =
			*end == ':' ? strtol(end + 1, &end, 10) * DSIRX_NS : wave->state;

		set(wave, lanes,
		    (states[0] == '1' ? DSIRX_LP_P(0) : 0) |
			    (states[1] == '1' ? DSIRX_LP_N(0) : 0));
		wave_wait(wave, length);
		states = end + strspn(end, " ");
	}
}

void
wave_lp_bits(struct wave *wave, unsigned lanes, const char *bits)
{
	for (; *bits != '\0'; bits++)
		wave_lp(wave, lanes, *bits == '1' ? "10 00" : "01 00");
}

static size_t
spell_bytes(char *bits, const char *hex)
{
	uint8_t bytes[MOST_BITS / 8];
	size_t count = 8 * bytes_from(hex, bytes);

	for (size_t i = 0; i < count; i++)
		bits[i] = bytes[i / 8] >> i % 8 & 1 ? '1' : '0';
	bits[count] = '\0';
	return count;
}

void
wave_lp_bytes(struct wave *wave, const char *hex)
{
	char bits[MOST_BITS + 1];

	spell_bytes(bits, hex);
	wave_lp_bits(wave, 1, bits);
}

void
wave_escape(struct wave *wave, const char *command_bits, const char *hex)
{
	wave_lp(wave, 1, "10 00 01 00");
	wave_lp_bits(wave, 1, command_bits);
	wave_lp_bytes(wave, hex);
	wave_lp(wave, 1, "10 11:500");
}

void
wave_turnaround(struct wave *wave)
{
	wave_lp(wave, 1, "10 00 10 00:650 10 11:500");
}

void
wave_clock_on(struct wave *wave)
{
	wave_lp(wave, CLOCK_LANE, "01 00:60");
	set(wave, CLOCK_LANE, DSIRX_HS_ON(0));
	wave_wait(wave, 300 * DSIRX_NS);
	wave->clock_runs = true;
	wave_wait(wave, 32 * DSIRX_NS);
}

void
wave_clock_off(struct wave *wave)
{
	wave_wait(wave, 202 * DSIRX_NS);
	wave->clock_runs = false;
	wave_wait(wave, 70 * DSIRX_NS);
	wave_lp(wave, CLOCK_LANE, "11:200");
}

static size_t
spell(char *bits, const char *pattern)
{
	size_t count = 0;

	for (; *pattern != '\0'; pattern++) {
		if (*pattern == '[') {
			count += spell_bytes(bits + count, pattern + 1);
			pattern += strcspn(pattern, "]");
		} else if (*pattern == '~') {
			memset(bits + count, count > 0 && bits[count - 1] == '1' ? '0' : '1', 40);
			count += 40;
		} else if (*pattern != ' ') {
			bits[count++] = *pattern;
		}
	}
	return count;
}

void
wave_burst(struct wave *wave, const char *const patterns[DSIRX_MAX_LANES])
{
	static char bits[DSIRX_MAX_LANES][MOST_BITS + 1];
	size_t count[DSIRX_MAX_LANES] = { 0 }, most = 0;
	unsigned lanes = 0;

	for (unsigned lane = 0; lane < DSIRX_MAX_LANES; lane++) {
		lanes |= patterns[lane] ? 1U << lane : 0;
		count[lane] = patterns[lane] ? spell(bits[lane], patterns[lane]) : 0;
		most = DX_MAX(most, count[lane]);
	}
	wave_lp(wave, lanes, "01 00:60");
	set(wave, lanes, DSIRX_HS_ON(0));
	wave_wait(wave, 120 * DSIRX_NS);
	for (size_t i = 0; i <= most; i++) {
		for (unsigned lane = 0; lane < DSIRX_MAX_LANES; lane++) {
			if (i < count[lane])
				set(wave, 1U << lane,
				    DSIRX_HS_ON(0) | (bits[lane][i] == '1' ? DSIRX_HS_ONE(0) : 0) |
					    (bits[lane][i] == 'x' ? DSIRX_HS_X(0) : 0));
			else if (i == count[lane] && patterns[lane])
				set(wave, 1U << lane, DSIRX_LP_P(0) | DSIRX_LP_N(0));
		}
		wave_wait(wave, i < most ? WAVE_UI : 200 * DSIRX_NS);
	}
}

struct log *
wave_decode_in_pieces(const struct wave *wave, size_t piece)
{
	unsigned char memory[DSIRX_DPHY_SIZE];
	struct log *log = log_new();
	struct dsirx_dphy *dphy =
		dsirx_dphy_init(memory, sizeof(memory), &wave->options,
				dsirx_parser_sink(log_parser(log, wave->options.lanes)));

	for (size_t at = 0; at < wave->count; at += piece)
		dsirx_dphy_push(dphy, wave->edges + at, DX_MIN(piece, wave->count - at));
	dsirx_dphy_finish(dphy, wave->now);
	return log;
}

struct log *
wave_decode(const struct wave *wave)
{
	return wave_decode_in_pieces(wave, wave->count);
}
