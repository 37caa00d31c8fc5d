#include "output/json.h"
#include "output/survey.h"

static void
print_file(const struct survey *survey)
{
	const struct dx_reader *reader = survey->input->reader;
	char words[128];
	struct dx_text text = dx_text_in(words, sizeof(words));

	dx_reader_describe(reader, &text);
	json_begin("file");
	json_string("name", survey->input->error.file);
	json_string("format", words);
	json_number("channels", reader->channel_count);
	json_thousandths("start_ns", reader->start);
	json_thousandths("duration_ns", survey_duration(survey));
	if (survey_resolution(survey) > 0)
		json_thousandths("resolution_ns", survey_resolution(survey));
	if (survey_sample_rate(survey) > 0)
		json_real("sample_hz", survey_sample_rate(survey));
	if (reader->segment_count > 1) {
		json_number("segments", reader->segment_count);
		json_thousandths("segment_ns", reader->segment_length);
	}
	json_string("cut", reader->cut[0] != '\0' ? reader->cut : NULL);
	json_end();
}

static void
print_channel(const struct survey *survey, const struct dx_channel *channel)
{
	const struct dx_tally *tally = survey_tally(survey, channel);

	json_begin("channel");
	json_string("name", survey_channel_name(channel).chars);
	json_string("kind", channel->kind == DX_LOGIC ? "logic" : "analog");
	if (channel->width > 1)
		json_number("width", channel->width);
	if (channel->kind == DX_LOGIC) {
		json_number("edges", tally->edges);
	} else if (tally->has_value) {
		json_real("min_v", tally->volts.min);
		json_real("max_v", tally->volts.max);
	}
	json_end();
}

static void
print_map(const struct dx_waveform *waveform)
{
	char map[4096];
	struct dx_text text = dx_text_in(map, sizeof(map));

	dx_wiring_describe(&text, &waveform->pins.wiring, waveform->claims);
	json_string("origin", dx_wiring_origin_name(waveform->pins.wiring.origin));
	json_string("map", map);
	json_string("message", dx_waveform_shortfall(waveform));
}

static void
print_wiring(const struct dsirx_input *input)
{
	json_begin("wiring");
	json_bool("found", !input->waveform->lacks_link);
	if (input->waveform->lacks_link)
		json_string("message", input->no_link);
	else
		print_map(input->waveform);
	json_end();
}

static void
print_packets(const struct survey *survey)
{
	json_begin("summary");
	json_totals(&survey->totals);
	json_number("host_lp_packets", survey->host_packets[DSIRX_LP]);
	json_number("host_hs_packets", survey->host_packets[DSIRX_HS]);
	json_number("panel_packets", survey->panel_packets);
	json_end();
}

void
survey_print_json(const struct survey *survey)
{
	const struct dx_reader *reader = survey->input->reader;

	print_file(survey);
	for (size_t i = 0; i < reader->channel_count; i++)
		print_channel(survey, &reader->channels[i]);
	if (survey->input->waveform)
		print_wiring(survey->input);
	else
		print_packets(survey);
}
