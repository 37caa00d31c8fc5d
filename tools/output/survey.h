/* What info says of an input that has been read to its end. */
#ifndef TOOLS_SURVEY_H
#define TOOLS_SURVEY_H

#include "capture/census.h"
#include "cli/totals.h"
#include "input/input.h"

struct survey {
	const struct dsirx_input *input;
	bool lists_all;
	/* Of hex text and raw packets. */
	struct totals totals;
	uint64_t host_packets[2]; /* By mode. */
	uint64_t panel_packets;
};

/* A sink whose context is the survey. */
void
survey_count_event(void *context, const struct dsirx_event *event);

/* DSIRX_NO_TIME if the input has no time base. */
dsirx_time
survey_duration(const struct survey *survey);

/* As the file states it, or else as its time steps show it; 0 if neither does. */
dsirx_time
survey_resolution(const struct survey *survey);

/* In hertz; 0 unless the samples are evenly spaced. */
double
survey_sample_rate(const struct survey *survey);

const struct dx_tally *
survey_tally(const struct survey *survey, const struct dx_channel *channel);

/* With the range of a vector: "tb.d[3:0]". */
struct channel_name {
	char chars[4200];
};

struct channel_name
survey_channel_name(const struct dx_channel *channel);

void
survey_print_json(const struct survey *survey);

void
survey_print_text(const struct survey *survey);

#endif
