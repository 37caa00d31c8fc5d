/* The video mode and the link. A setting is compared only if both sides show it. */
#include <string.h>

#include "diff/comparison.h"

/* Two clocks that are set alike, and two measurements of them, agree better than this. */
#define RATE_PERMILLE 10

/* Horizontal times are measured, and so are a little off a whole number of pixels. */
#define PIXEL_SLACK 1500

#define MOST_SETTINGS 24

struct setting {
	const char *key, *title, *unit;
	bool is_known;
	const char *word;
	int64_t value, slack; /* In thousandths. */
};

struct settings {
	struct setting all[MOST_SETTINGS];
	size_t count;
};

/* NULL is not known. */
static void
add_word(struct settings *list, const char *key, const char *title, const char *word)
{
	list->all[list->count++] = (struct setting){ key, title, "", word != NULL, word, 0, 0 };
}

/* A negative value is not known. */
static void
add_number(struct settings *list, const char *key, const char *title, const char *unit,
	   int64_t value, int64_t slack)
{
	list->all[list->count++] =
		(struct setting){ key, title, unit, value >= 0, NULL, value, slack };
}

/* 0 is not known. */
static void
add_count(struct settings *list, const char *key, const char *title, const char *unit,
	  uint64_t count)
{
	add_number(list, key, title, unit, count ? (int64_t)count * 1000 : -1, 0);
}

static void
add_rate(struct settings *list, const char *key, const char *title, const char *unit, int64_t rate)
{
	add_number(list, key, title, unit, rate > 0 ? rate : -1, rate * RATE_PERMILLE / 1000);
}

static void
add_pixels(struct settings *list, const char *key, const char *title, int64_t value)
{
	add_number(list, key, title, "pixels", value, PIXEL_SLACK + value * RATE_PERMILLE / 1000);
}

static void
list_video(struct settings *list, const struct dx_mode *mode, bool with_times)
{
	add_count(list, "width", "width", "pixels", mode->width);
	add_count(list, "height", "height", "lines", mode->height);
	add_word(list, "format", "pixel format", mode->format);
	add_word(list, "sync", "sync", mode->sync);
	add_count(list, "total_lines", "lines in all", "lines", mode->total_lines);
	add_number(list, "vfp", "vertical front porch", "lines", mode->vfp * 1000, 0);
	add_number(list, "vbp", "vertical back porch with sync", "lines", mode->vbp * 1000, 0);
	add_number(list, "vsync", "vertical sync", "lines", mode->vsync * 1000, 0);
	if (!with_times)
		return;
	add_pixels(list, "htotal", "pixels in all", mode->htotal);
	add_pixels(list, "hfp", "horizontal front porch", mode->hfp);
	add_pixels(list, "hbp", "horizontal back porch with sync", mode->hbp);
	add_pixels(list, "hsync", "horizontal sync", mode->hsync);
	add_rate(list, "frame_hz", "frame rate", "Hz", mode->frame_millihertz);
	add_rate(list, "line_ns", "line time", "ns", mode->line_time);
}

static bool
is_measured(const struct side *side)
{
	return side->provenance.times == DX_TIMES_MEASURED;
}

bool
sides_are_alike(const struct side sides[2])
{
	return (is_measured(&sides[A]) && is_measured(&sides[B])) ||
	       strcmp(sides[A].provenance.format, sides[B].provenance.format) == 0;
}

static const char *
presence(const struct side *side, bool is_present)
{
	if (is_present)
		return "sent";
	if (side->unseen_bursts > 0 || side->has_unreadable)
		return NULL;
	return side_shows_link(side) || side->is_endless ? "none" : NULL;
}

static void
list_settings(struct settings *list, const struct side sides[2], const struct side *side)
{
	bool shows_eotp = side->has_hs_packets && side_shows_link(side);
	bool shows_lanes = is_measured(side) && !side->lacks_lanes;
	bool shows_clock = side->shows_clock && side->totals.bursts > 1;

	list->count = 0;
	if (sides_are_alike(sides)) {
		add_word(list, "video", "video", presence(side, side->has_mode));
		add_word(list, "memory_writes", "memory writes",
			 presence(side, side->memory_writes > 0));
	}
	/* The times of a script's video depend on a link that the script does not state. */
	if (sides[A].has_mode && sides[B].has_mode)
		list_video(list, &side->mode,
			   sides[A].provenance.times == sides[B].provenance.times);
	add_count(list, "lanes", "data lanes", "", shows_lanes ? side->totals.lanes : 0);
	add_rate(list, "lane_mbps", "bit rate of a lane", "Mb/s",
		 is_measured(side) ? totals_lane_rate(&side->totals) : 0);
	add_word(list, "clock", "HS clock",
		 shows_clock ? (side->stops_clock ? "gated" : "continuous") : NULL);
	add_word(list, "eotp", "EoTp", shows_eotp ? (side->has_eotp ? "sent" : "none") : NULL);
}

static bool
differ(const struct setting *a, const struct setting *b)
{
	if (!a->is_known || !b->is_known)
		return false;
	if (a->word && b->word)
		return strcmp(a->word, b->word) != 0;
	return DX_MAX(a->value, b->value) - DX_MIN(a->value, b->value) > DX_MAX(a->slack, b->slack);
}

uint64_t
settings_report(const struct side sides[2], const struct difference_sink *sink)
{
	struct settings lists[2];
	uint64_t count = 0;

	list_settings(&lists[A], sides, &sides[A]);
	list_settings(&lists[B], sides, &sides[B]);
	for (size_t i = 0; i < DX_MIN(lists[A].count, lists[B].count); i++) {
		const struct setting *a = &lists[A].all[i], *b = &lists[B].all[i];

		if (!differ(a, b))
			continue;
		count++;
		sink->setting(sink->context,
			      &(struct setting_difference){ a->key,
							    a->title,
							    a->unit,
							    { a->word, b->word },
							    { a->value, b->value } });
	}
	return count;
}
