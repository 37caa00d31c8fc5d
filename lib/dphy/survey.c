#include "dphy/survey.h"

#include "base/util.h"
#include "dphy/lp.h"

#define MEDIAN_ROOM 63

/* The request and the entry command: states that no pause can lengthen by much. */
#define ENTRY_STATES 20

/* Noise does not make a whole entry of states this long. */
#define SURELY_A_STATE (30 * DSIRX_NS)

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
	dsirx_time fastest; /* The shortest state of the entries without a glitch, or 0. */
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

/* A panel may answer in states far shorter than its host's. */
static void
note_pace(struct survey *survey)
{
	dsirx_time shortest = DSIRX_SECOND;

	for (size_t i = 0; i < ENTRY_STATES; i++)
		shortest = DX_MIN(shortest, survey->entry.lengths[i]);
	if (shortest >= SURELY_A_STATE && (survey->fastest == 0 || shortest < survey->fastest))
		survey->fastest = shortest;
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
	note_pace(survey);
	if (!is_escape(entry))
		return;
	for (size_t i = 0; i < ENTRY_STATES; i++)
		median_add(i % 2 == 0 ? &survey->marks : &survey->spaces, entry->lengths[i]);
}

static void
run_survey(struct survey *survey, const struct dsirx_edge *edges, size_t count)
{
	size_t since = 0;

	for (size_t i = 1; i < count; i++) {
		enum dx_lp state = dx_lp_of(edges[since].levels, 0);

		if (dx_lp_of(edges[i].levels, 0) != state) {
			take_state(survey, state, edges[i].t - edges[since].t);
			since = i;
		}
	}
}

dsirx_time
dx_survey_lp_state(const struct dsirx_edge *edges, size_t count)
{
	struct survey survey = { 0 };
	dsirx_time usual;

	run_survey(&survey, edges, count);
	if (survey.marks.count == 0)
		return median_of(&survey.requests);
	usual = DX_MIN(median_of(&survey.marks), median_of(&survey.spaces));
	return survey.fastest > 0 && 2 * survey.fastest <= usual ? survey.fastest : usual;
}

static bool
is_all(const struct median *median, dsirx_time value)
{
	return median->count > 0 && median->sorted[0] == value &&
	       median->sorted[median->count - 1] == value;
}

bool
dx_survey_is_uniform(const struct dsirx_edge *edges, size_t count, dsirx_time length)
{
	struct survey survey = { 0 };

	run_survey(&survey, edges, count);
	return is_all(&survey.marks, length) && is_all(&survey.spaces, length);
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
