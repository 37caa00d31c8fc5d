/* Never guess silently: what was detected about an input, in words. */
#include "input/input.h"
#include "input/voltages.h"
#include "ppi/ppi.h"

const char *
dx_waveform_shortfall(const struct dx_waveform *waveform)
{
	const struct dsirx_dphy_options *options = &waveform->options;

	if (waveform->ppi && waveform->ppi->wiring.ports[DX_PPI_DIRECTION][0].width == 0)
		return "a PPI bus, without D-PHY timing or turnarounds";
	if (waveform->ppi)
		return "a PPI bus, without D-PHY timing";
	if (waveform->voltages && waveform->voltages->hookup.view != DX_HS_READ)
		return "LP levels only, as the HS bits cannot be made out";
	if (waveform->voltages && waveform->voltages->hookup.trial.first_burst == DSIRX_NO_TIME)
		return waveform->voltages->is_settled ? "no HS bursts" : "no HS bursts at first";
	if (waveform->pins.wiring.probing.recovery.ui_fs > 0)
		return options->no_lp & 1 ? "HS levels only, clock recovered from the data"
					  : "clock recovered from the data";
	if ((options->no_hs & DX_DATA_LANE_MASK) == DX_DATA_LANE_MASK)
		return "LP levels only";
	if (options->no_hs & DX_CLOCK_LANE_MASK)
		return "no HS clock";
	return options->no_lp & 1 ? "HS levels only" : NULL;
}

void
dx_waveform_map_lane(struct dx_text *text, const struct dx_waveform *waveform, unsigned lane)
{
	dx_wiring_describe_lane(text, &waveform->pins.wiring, lane, waveform->claims);
}

void
dx_waveform_describe_lane(struct dx_text *text, const struct dx_waveform *waveform, unsigned lane)
{
	size_t before = text->length;

	if (waveform->ppi)
		dx_ppi_describe_lane(text, &waveform->ppi->wiring, lane, waveform->reader);
	dx_waveform_map_lane(text, waveform, lane);
	if (waveform->voltages && text->length > before) {
		dx_text_add(text, "  thresholds: ");
		dx_voltages_describe_lane(text, waveform->voltages, lane);
	}
}

static void
describe_waveform(struct dx_text *text, const struct dx_waveform *waveform)
{
	enum dx_wiring_origin origin = waveform->pins.wiring.origin;
	dsirx_time resolution = waveform->options.resolution;

	if (resolution > 0)
		dx_text_add(text, ", resolution %s%s", dx_duration(resolution).chars,
			    waveform->resolution_estimated ? " by its time steps" : "");
	if (!waveform->dphy && !waveform->ppi) {
		dx_text_add(text, "; side bus (--map overrides it):");
		return;
	}
	if (dx_waveform_shortfall(waveform))
		dx_text_add(text, ", %s", dx_waveform_shortfall(waveform));
	dx_text_add(text, "; wiring %s%s:", dx_wiring_origin_name(origin),
		    origin == DX_FROM_MAP || waveform->ppi ? "" : " (--map overrides it)");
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
		dx_waveform_describe_lane(&text, waveform, lane);
		if (text.length > 2)
			say(context, line);
	}
	text = dx_text_in(line, sizeof(line));
	dx_text_add(&text, "  ");
	dx_side_bus_describe(&text, &input->side_bus);
	if (text.length > 2)
		say(context, line);
}
