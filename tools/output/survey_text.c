#include <stdio.h>
#include <string.h>

#include "output/survey.h"

#define LABEL "%-12s"
#define MOST_LISTED 32
#define WIDEST_NAME 60

static void
print_rate(double hertz)
{
	static const char *const prefixes[] = { "", "k", "M", "G" };
	size_t prefix = 0;

	while (hertz >= 999.9995 && prefix + 1 < DX_COUNT(prefixes)) {
		hertz /= 1000;
		prefix++;
	}
	printf(" (%.6g %sS/s)", hertz, prefixes[prefix]);
}

static void
print_times(const struct survey *survey)
{
	const struct dx_reader *reader = survey->input->reader;

	if (survey_duration(survey) == DSIRX_NO_TIME) {
		printf(LABEL "no time base\n", "Duration");
		return;
	}
	printf(LABEL "%s", "Duration", dx_duration(survey_duration(survey)).chars);
	if (reader->start != DSIRX_NO_TIME && reader->start != 0)
		printf(", from %s", dx_duration(reader->start).chars);
	if (reader->segment_count > 1)
		printf(", in %s segments of %s", dx_grouped(reader->segment_count).chars,
		       dx_duration(reader->segment_length).chars);
	putchar('\n');
	if (survey_resolution(survey) == 0)
		return;
	printf(LABEL "%s", "Resolution", dx_duration(survey_resolution(survey)).chars);
	if (survey_sample_rate(survey) > 0)
		print_rate(survey_sample_rate(survey));
	puts(reader->resolution == 0 ? ", by its time steps" : "");
}

static void
print_packets(const struct survey *survey)
{
	printf(LABEL "%s\n", "Packets", dx_grouped(survey->totals.packets).chars);
	printf(LABEL "%s\n", "  host, LP", dx_grouped(survey->host_packets[DSIRX_LP]).chars);
	printf(LABEL "%s\n", "  host, HS", dx_grouped(survey->host_packets[DSIRX_HS]).chars);
	printf(LABEL "%s\n", "  panel", dx_grouped(survey->panel_packets).chars);
}

/* The reason is first in the message and the advice last. Between them it lists the channels. */
static void
print_no_wiring(const char *message)
{
	const char *advice = strstr(message, "; name the wires");

	if (!advice)
		advice = strrchr(message, ';');
	printf(LABEL "none: %.*s\n", "Wiring", (int)strcspn(message, ";"), message);
	if (advice)
		printf(LABEL "%s\n", "", advice + strlen("; "));
}

static void
print_wiring(const struct dx_waveform *waveform)
{
	const char *shortfall = dx_waveform_shortfall(waveform);

	printf(LABEL "%s%s%s\n", "Wiring", dx_wiring_origin_name(waveform->pins.wiring.origin),
	       shortfall ? ", " : "", shortfall ? shortfall : "");
	for (unsigned lane = 0; lane < DX_ALL_LANES; lane++) {
		char pins[1024];
		struct dx_text text = dx_text_in(pins, sizeof(pins));

		dx_waveform_describe_lane(&text, waveform, lane);
		if (text.length > 0)
			printf(LABEL "%s\n", "", pins);
	}
}

/* Analog channels are few, and likely to be the link's. An alias says nothing new. */
static uint64_t
interest_of(const struct survey *survey, size_t index)
{
	const struct dx_channel *channel = &survey->input->reader->channels[index];

	if (channel->signal != index)
		return 0;
	return channel->kind == DX_ANALOG ? UINT64_MAX : survey_tally(survey, channel)->edges + 1;
}

/* The most interesting channels, in the order of the file. */
struct shortlist {
	size_t channels[MOST_LISTED];
	size_t count;
};

static void
consider(struct shortlist *list, const struct survey *survey, size_t index)
{
	size_t *channels = list->channels;
	size_t dullest = 0;

	if (list->count < MOST_LISTED) {
		channels[list->count++] = index;
		return;
	}
	for (size_t i = 1; i < MOST_LISTED; i++) {
		if (interest_of(survey, channels[i]) <= interest_of(survey, channels[dullest]))
			dullest = i;
	}
	if (interest_of(survey, index) > interest_of(survey, channels[dullest])) {
		memmove(&channels[dullest], &channels[dullest + 1],
			(MOST_LISTED - 1 - dullest) * sizeof(*channels));
		channels[MOST_LISTED - 1] = index;
	}
}

/* In characters, not bytes. */
static int
width_of(const char *name)
{
	int width = 0;

	for (; *name != '\0'; name++)
		width += (*name & 0xC0) != 0x80;
	return width;
}

static void
print_channel(const struct survey *survey, const struct dx_channel *channel, int name_width)
{
	const struct dx_tally *tally = survey_tally(survey, channel);
	struct channel_name name = survey_channel_name(channel);

	printf("%s%*s  ", name.chars, DX_MAX(name_width - width_of(name.chars), 0), "");
	if (channel->kind == DX_LOGIC)
		printf("logic   %13s %s%s\n", dx_grouped(tally->edges).chars,
		       channel->width > 1 ? "change" : "edge", dx_plural(tally->edges));
	else if (tally->has_value)
		printf("analog  %13.4g to %.4g V\n", tally->volts.min, tally->volts.max);
	else
		printf("analog  %13s\n", channel->is_opaque ? "unreadable" : "no values");
}

static void
print_channels(const struct survey *survey)
{
	const struct dx_reader *reader = survey->input->reader;
	struct shortlist list = { .count = 0 };
	size_t count = survey->lists_all ? reader->channel_count
					 : DX_MIN(reader->channel_count, MOST_LISTED);
	int name_width = 0;

	for (size_t i = 0; i < reader->channel_count; i++)
		consider(&list, survey, i);
	for (size_t i = 0; i < count; i++) {
		size_t index = survey->lists_all ? i : list.channels[i];
		int width = width_of(survey_channel_name(&reader->channels[index]).chars);

		name_width = DX_MAX(name_width, DX_MIN(width, WIDEST_NAME));
	}
	printf(LABEL "%s", "Channels", dx_grouped(reader->channel_count).chars);
	if (count < reader->channel_count)
		printf("; these are the %zu busiest, and --all lists the others too", count);
	putchar('\n');
	for (size_t i = 0; i < count; i++) {
		fputs("  ", stdout);
		print_channel(survey, &reader->channels[survey->lists_all ? i : list.channels[i]],
			      name_width);
	}
}

static void
print_line(void *context, const char *line)
{
	(void)context;
	puts(line);
}

void
survey_print_text(const struct survey *survey)
{
	const struct dsirx_input *input = survey->input;
	char words[128];
	struct dx_text text = dx_text_in(words, sizeof(words));

	dx_reader_describe(input->reader, &text);
	printf(LABEL "%s\n", "Format", words);
	dx_input_describe_origin(input, print_line, NULL);
	print_times(survey);
	if (!input->waveform) {
		print_packets(survey);
		return;
	}
	if (input->waveform->lacks_link)
		print_no_wiring(input->no_link);
	else
		print_wiring(input->waveform);
	print_channels(survey);
}
