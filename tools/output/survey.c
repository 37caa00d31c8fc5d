#include "output/survey.h"

void
survey_count_event(void *context, const struct dsirx_event *event)
{
	struct survey *survey = context;

	totals_add(&survey->totals, event);
	if (event->type != DSIRX_EVENT_PACKET || event->packet.framing == DSIRX_CUT)
		return;
	if (event->dir == DSIRX_HOST)
		survey->host_packets[event->mode]++;
	else
		survey->panel_packets++;
}

dsirx_time
survey_duration(const struct survey *survey)
{
	const struct dx_reader *reader = survey->input->reader;

	if (dx_input_times(survey->input) != DX_TIMES_MEASURED || reader->now == DSIRX_NO_TIME)
		return reader->now;
	return reader->start == DSIRX_NO_TIME ? 0 : reader->now - reader->start;
}

dsirx_time
survey_resolution(const struct survey *survey)
{
	const struct dsirx_input *input = survey->input;

	if (input->reader->resolution > 0 || !input->waveform)
		return input->reader->resolution;
	return input->waveform->options.resolution;
}

double
survey_sample_rate(const struct survey *survey)
{
	int64_t period_fs = survey->input->reader->period_fs;

	return period_fs > 0 ? 1e15 / (double)period_fs : 0;
}

const struct dx_tally *
survey_tally(const struct survey *survey, const struct dx_channel *channel)
{
	return &survey->input->reader->census->tallies[channel->signal];
}

struct channel_name
survey_channel_name(const struct dx_channel *channel)
{
	struct channel_name name;
	struct dx_text text = dx_text_in(name.chars, sizeof(name.chars));

	dx_text_add(&text, "%s", channel->name);
	if (channel->indexed && channel->width == 1)
		dx_text_add(&text, "[%d]", channel->left);
	else if (channel->indexed)
		dx_text_add(&text, "[%d:%d]", channel->left, channel->right);
	return name;
}
