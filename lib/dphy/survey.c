#include "dphy/survey.h"

#include "base/util.h"
#include "dphy/lp.h"

#define MEDIAN_ROOM 63

/* The request and the entry command: states that no pause can lengthen by much. */
#define ENTRY_STATES 20

struct median {
	dsirx_time sorted[MEDIAN_ROOM];
	size_t count;
};

static void
median_add(struct median *median, dsirx_time value)
{
	size_t at = median->count;

	if (at == MEDIAN_ROOM)
		return;
	for (; at > 0 && median->sorted[at - 1] > value; at--)
		median->sorted[at] = median->sorted[at - 1];
	median->sorted[at] = value;
	median->count++;
}

static dsirx_time
median_of(const struct median *median)
{
	return median->count > 0 ? median->sorted[(median->count - 1) / 2] : 0;
}

struct entry {
	dsirx_time lengths[ENTRY_STATES];
	size_t count;
	bool open;
};

struct survey {
	struct median requests, marks, spaces;
	struct entry entry;
};

/* Noise in an HS burst alternates too, but not at the pace of the request before it. */
static bool
is_escape(const struct entry *entry)
{
	size_t steady = 0;

	for (size_t i = 2; i < ENTRY_STATES; i += 2)
		steady += entry->lengths[i] >= entry->lengths[0] / 3;
	return steady >= ENTRY_STATES / 2 - 2;
}

static void
take_state(struct survey *survey, enum dx_lp state, dsirx_time length)
{
	struct entry *entry = &survey->entry;

	if (state == DX_LP11) {
		*entry = (struct entry){ .open = true };
		return;
	}
	if (!entry->open || dx_is_mark(state) != (entry->count % 2 == 0)) {
		entry->open = false;
		return;
	}
	entry->lengths[entry->count++] = length;
	if (entry->count == 2)
		median_add(&survey->requests, entry->lengths[0]);
	if (entry->count < ENTRY_STATES)
		return;
	entry->open = false;
	for (size_t i = 0; i < ENTRY_STATES && is_escape(entry); i++)
		median_add(i % 2 == 0 ? &survey->marks : &survey->spaces, entry->lengths[i]);
}

dsirx_time
dx_survey_lp_state(const struct dsirx_edge *edges, size_t count)
{
	struct survey survey = { 0 };
	size_t since = 0;

	for (size_t i = 1; i < count && survey.marks.count < MEDIAN_ROOM; i++) {
		enum dx_lp state = dx_lp_of(edges[since].levels, 0);

		if (dx_lp_of(edges[i].levels, 0) != state) {
			take_state(&survey, state, edges[i].t - edges[since].t);
			since = i;
		}
	}
	if (survey.marks.count == 0)
		return median_of(&survey.requests);
	return DX_MIN(median_of(&survey.marks), median_of(&survey.spaces));
}

dsirx_time
dx_glitch_limit(dsirx_time resolution, dsirx_time lp_state)
{
	/* A receiver must see a pulse of 20 ns, and the capture may show one a sample too long. */
	dsirx_time limit = 20 * DSIRX_NS + resolution;

	/* Under half a state, so that sampling and skew cannot shrink a real one that far. */
	if (lp_state > 0)
		limit = DX_MIN(limit, DX_MIN(lp_state, DSIRX_SECOND) * 9 / 20);
	else
		limit = 20 * DSIRX_NS;
	return DX_MAX(limit, 1);
}
