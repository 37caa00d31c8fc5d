/* Never guess silently: what was detected about an input, in words. */
#include "input/input.h"

const char *
dx_wiring_origin_name(enum dx_wiring_origin origin)
{
	static const char *const names[] = {
		[DX_FROM_NAMES] = "from the names",
		[DX_FROM_MAP] = "from --map",
		[DX_FROM_TRAFFIC] = "from the traffic",
	};

	return names[origin];
}

const char *
dx_waveform_shortfall(const struct dx_waveform *waveform)
{
	const struct dsirx_dphy_options *options = &waveform->options;

	if ((options->no_hs & DX_DATA_LANE_MASK) == DX_DATA_LANE_MASK)
		return "LP levels only";
	if (options->no_hs & DX_CLOCK_LANE_MASK)
		return "no HS clock";
	return options->no_lp & 1 ? "HS levels only" : NULL;
}

static void
describe_waveform(struct dx_text *text, const struct dx_waveform *waveform)
{
	enum dx_wiring_origin origin = waveform->pins.wiring.origin;
	dsirx_time resolution = waveform->options.resolution;

	if (resolution > 0)
		dx_text_add(text, ", resolution %s%s", dx_duration(resolution).chars,
			    waveform->resolution_estimated ? " by its time steps" : "");
	if (!waveform->dphy) {
		dx_text_add(text, "; side bus (--map overrides it):");
		return;
	}
	if (dx_waveform_shortfall(waveform))
		dx_text_add(text, ", %s", dx_waveform_shortfall(waveform));
	dx_text_add(text, "; wiring %s%s:", dx_wiring_origin_name(origin),
		    origin == DX_FROM_MAP ? "" : " (--map overrides it)");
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
	dx_input_describe_origin(input, say, context);

	for (unsigned lane = 0; waveform && lane < DX_ALL_LANES; lane++) {
		text = dx_text_in(line, sizeof(line));
		dx_text_add(&text, "  ");
		dx_wiring_describe_lane(&text, &waveform->pins.wiring, lane, waveform->claims);
		if (text.length > 2)
			say(context, line);
	}
	text = dx_text_in(line, sizeof(line));
	dx_text_add(&text, "  ");
	dx_side_bus_describe(&text, &input->side_bus);
	if (text.length > 2)
		say(context, line);
}
