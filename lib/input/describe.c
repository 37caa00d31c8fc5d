/* Never guess silently: what was detected about an input, in words. */
#include "input/input.h"

static void
describe_waveform(struct dx_text *text, const struct dx_waveform *waveform)
{
	static const char *const origins[] = {
		[DX_FROM_NAMES] = "from the names (--map overrides it)",
		[DX_FROM_MAP] = "from --map",
		[DX_FROM_TRAFFIC] = "from the traffic (--map overrides it)",
	};
	const struct dsirx_dphy_options *options = &waveform->options;

	if (options->resolution > 0)
		dx_text_add(text, ", resolution %s%s", dx_duration(options->resolution).chars,
			    waveform->resolution_estimated ? " by its time steps" : "");
	if ((options->no_hs & DX_DATA_LANE_MASK) == DX_DATA_LANE_MASK)
		dx_text_add(text, ", LP levels only");
	else if (options->no_hs & DX_CLOCK_LANE_MASK)
		dx_text_add(text, ", no HS clock");
	else if (options->no_lp & 1)
		dx_text_add(text, ", HS levels only");
	dx_text_add(text, "; wiring %s:", origins[waveform->pins.wiring.origin]);
}

void
dx_input_describe(const struct dsirx_input *input, void (*say)(void *context, const char *line),
		  void *context)
{
	const struct dx_waveform *waveform = input->waveform;
	char line[1024];
	struct dx_text text = dx_text_in(line, sizeof(line));

	dx_text_add(&text, "%s: ", input->error.file ? input->error.file : "input");
	dx_reader_describe(input->reader, &text);
	if (waveform)
		describe_waveform(&text, waveform);
	say(context, line);

	for (unsigned lane = 0; waveform && lane < DX_ALL_LANES; lane++) {
		text = dx_text_in(line, sizeof(line));
		dx_text_add(&text, "  ");
		dx_wiring_describe_lane(&text, &waveform->pins.wiring, lane, waveform->claims);
		if (text.length > 2)
			say(context, line);
	}
}
