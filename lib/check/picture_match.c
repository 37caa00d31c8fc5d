#include "check/picture_match.h"

#include <stdlib.h>

#include "base/report.h"

/* YCbCr shares colour between pixels, so only brightness can be compared, and only roughly. */
#define LUMA_SLACK 24

struct pair {
	const struct dsirx_frame *got, *expected;
};

static const uint8_t *
byte_at(const struct dsirx_frame *frame, size_t y, size_t offset)
{
	return frame->rgb + y * frame->stride + offset;
}

/* Only the bits that the format carries. */
static bool
same_component(const struct dsirx_frame *got, size_t component, uint8_t a, uint8_t b)
{
	return (a ^ b) >> (8 - got->bits[component]) == 0;
}

static int
luma(const uint8_t *rgb)
{
	return (77 * rgb[0] + 150 * rgb[1] + 29 * rgb[2]) / 256;
}

static bool
same_pixel(struct pair pair, size_t x, size_t y, bool red_blue_swapped)
{
	const uint8_t *got = byte_at(pair.got, y, 3 * x);
	const uint8_t *expected = byte_at(pair.expected, y, 3 * x);

	if (pair.got->bits[0] == 0)
		return abs(luma(got) - luma(expected)) <= LUMA_SLACK;
	for (size_t c = 0; c < 3; c++) {
		if (!same_component(pair.got, c, got[c], expected[red_blue_swapped ? 2 - c : c]))
			return false;
	}
	return true;
}

static bool
matches_swapped(struct pair pair)
{
	for (size_t y = 0; y < pair.got->height; y++) {
		for (size_t x = 0; x < pair.got->width; x++) {
			if (!same_pixel(pair, x, y, true))
				return false;
		}
	}
	return pair.got->bits[0] != 0;
}

/* Whether each row is the expected one, late by that many bytes. Those that wrap do not count. */
static bool
matches_shifted(struct pair pair, int late)
{
	size_t margin = (size_t)abs(late), size = 3 * (size_t)pair.got->width;

	for (size_t y = 0; y < pair.got->height; y++) {
		for (size_t i = 0; i + margin < size; i++) {
			size_t at = late > 0 ? i + margin : i;

			if (!same_component(pair.got, at % 3, *byte_at(pair.got, y, at),
					    *byte_at(pair.expected, y, late > 0 ? i : i + margin)))
				return false;
		}
	}
	return pair.got->bits[0] != 0 && size > 2 * margin;
}

static const struct dsirx_cause *
find_cause(struct pair pair, struct dx_text *text)
{
	static const int shifts[] = { 1, -1, 2, -2 };

	if (matches_swapped(pair)) {
		dx_text_add(text, "; it is the picture with red and blue exchanged");
		return &dx_causes[DX_CAUSE_RED_BLUE];
	}
	for (size_t i = 0; i < DX_COUNT(shifts); i++) {
		if (matches_shifted(pair, shifts[i])) {
			dx_text_add(text, "; it is the picture shifted %d byte%s %s",
				    abs(shifts[i]), dx_plural((uint64_t)abs(shifts[i])),
				    shifts[i] > 0 ? "late" : "early");
			return &dx_causes[DX_CAUSE_BYTE_SHIFT];
		}
	}
	return NULL;
}

void
dx_match_picture(const struct dsirx_sink *sink, const struct dsirx_event *event,
		 const struct dsirx_frame *expected, uint64_t number)
{
	const struct dsirx_frame *got = &event->frame;
	struct dsirx_event finding = dx_finding(DX_VIDEO_PICTURE, event->t, DSIRX_NO_LANE);
	struct pair pair = { got, expected };
	char words[DX_MESSAGE_SIZE];
	struct dx_text text = dx_text_in(words, sizeof(words));
	uint64_t wrong = 0;

	if (got->width != expected->width || got->height != expected->height) {
		dx_report(sink, finding, "frame %llu is %u x %u, and the picture %u x %u",
			  (unsigned long long)number, got->width, got->height, expected->width,
			  expected->height);
		return;
	}
	for (size_t y = 0; y < got->height; y++) {
		for (size_t x = 0; x < got->width; x++) {
			if (same_pixel(pair, x, y, false) || wrong++ > 0)
				continue;
			dx_text_add(&text, "first at x %zu, y %zu: ", x, y);
			dx_text_hex(&text, byte_at(got, y, 3 * x), 3, 3);
			dx_text_add(&text, " in place of ");
			dx_text_hex(&text, byte_at(expected, y, 3 * x), 3, 3);
		}
	}
	if (wrong == 0)
		return;
	finding.finding.cause = find_cause(pair, &text);
	dx_report(sink, dx_measured(finding, "pixels", (int64_t)wrong * 1000, DSIRX_NO_VALUE, 0),
		  "frame %llu differs in %s pixel%s, %s", (unsigned long long)number,
		  dx_grouped(wrong).chars, dx_plural(wrong), words);
}
