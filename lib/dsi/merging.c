#include <string.h>

#include "dsi/lanes.h"
#include "dsi/parser.h"

#define MERGE_BYTES_PER_LANE 256
#define LONGEST_UI_FS (1000 * DSIRX_SECOND)

/* Of dsirx_parser.partial_bursts: when the link counts as wider, and where counting stops. */
#define SURELY_WIDER 3
#define MOST_PARTIAL_BURSTS 8

static void
report_lane_count(struct dsirx_parser *parser, const struct dsirx_data *data)
{
	struct dsirx_event finding = dx_finding_of(DX_RULE(DX_DSI_LANE_COUNT),
						   parser->transmission.block_time, DSIRX_NO_LANE);

	finding.mode = DSIRX_HS;
	finding.finding.cause = &dx_causes[DX_CAUSE_LANE_COUNT];
	dx_report(&parser->sink, finding, "the burst uses %u lane%s, but the receiver expects %u",
		  data->lanes, dx_plural(data->lanes), parser->options.lanes);
}

static void
mend_lanes(struct dsirx_parser *parser, const struct dsirx_data *data)
{
	struct dx_transmission *transmission = &parser->transmission;
	uint8_t header[DSIRX_HEADER_SIZE] = { 0 };

	for (unsigned k = 0; k < DSIRX_HEADER_SIZE; k++) {
		if (k / transmission->lanes < data->size[k % transmission->lanes])
			header[k] = data->bytes[k % transmission->lanes][k / transmission->lanes];
	}
	dx_report_mending(&parser->sink, transmission->dir, transmission->mode,
			  transmission->block_time, header, &transmission->diagnosis);
	transmission->lanes = transmission->diagnosis.lanes;
	memcpy(transmission->order, transmission->diagnosis.order, sizeof(transmission->order));
	transmission->is_mended = true;
	transmission->diagnosis = (struct dx_diagnosis){ 0 };
}

static bool
may_be_partial(const struct dsirx_parser *parser, const struct dsirx_data *data)
{
	return data->may_lack_lanes && !parser->transmission.endless &&
	       parser->options.lanes != data->lanes && parser->transmission.lanes == data->lanes;
}

static void
take_as_partial(struct dsirx_parser *parser, unsigned count)
{
	parser->transmission.true_lanes = count > 0 ? count : DX_SOME_MORE_LANES;
	parser->type = NULL;
	parser->packet_time = parser->transmission.block_time;
	parser->state = DX_IN_UNFRAMED;
}

/* A burst that makes no sense may be only a part of one. */
static void
consider_missing_lanes(struct dsirx_parser *parser, const struct dsirx_data *data)
{
	unsigned count =
		parser->header_balance[DSIRX_HS] <= 0 ? dx_diagnose_missing_lanes(data) : 0;

	if (count > 0 && may_be_partial(parser, data)) {
		take_as_partial(parser, count);
	} else if (count > 0 && count != DX_SOME_MORE_LANES) {
		struct dx_text text =
			dx_name_cause(&parser->transmission.diagnosis, DX_CAUSE_LANE_COUNT);

		dx_text_add(&text, "the bytes are %u lane%s of a burst sent on %u", data->lanes,
			    dx_plural(data->lanes), count);
	}
}

/*
 * About one part of a burst in a hundred begins with what passes for a header. So once the link has
 * shown itself to be wider, one header proves nothing, unless burst after burst has one.
 */
static bool
is_still_partial(struct dsirx_parser *parser, const struct dsirx_data *data)
{
	unsigned proofs;

	if (parser->partial_bursts < SURELY_WIDER || !may_be_partial(parser, data))
		return false;
	proofs = dx_count_proofs(data);
	if (proofs > 1)
		return false;
	if (proofs == 1)
		parser->partial_bursts--;
	else if (parser->partial_bursts < MOST_PARTIAL_BURSTS)
		parser->partial_bursts++;
	take_as_partial(parser, dx_diagnose_missing_lanes(data));
	return true;
}

static void
choose_lanes(struct dsirx_parser *parser, const struct dsirx_data *data)
{
	struct dx_transmission *transmission = &parser->transmission;
	struct dx_diagnosis *diagnosis = &transmission->diagnosis;
	unsigned wanted = parser->options.lanes;

	transmission->lanes = wanted ? DX_MIN(wanted, data->lanes) : data->lanes;
	/* Bytes without a bit rate come from a listing, where the lanes are already merged. */
	if (transmission->mode != DSIRX_HS || (data->ui_fs == 0 && data->lanes == 1) ||
	    is_still_partial(parser, data))
		return;
	if (dx_diagnose_lanes(diagnosis, data, transmission->lanes, parser->last_order) &&
	    !diagnosis->cause && transmission->lanes == data->lanes)
		consider_missing_lanes(parser, data);
	parser->partial_bursts = transmission->true_lanes > 0 ? parser->partial_bursts + 1 : 0;
	if (data->lanes < wanted && transmission->true_lanes == 0)
		report_lane_count(parser, data);
	if (diagnosis->lanes > 0)
		memcpy(parser->last_order, diagnosis->order, sizeof(parser->last_order));
	if (diagnosis->lanes > 0 && parser->options.mend)
		mend_lanes(parser, data);
}

static void
take_lanes(struct dsirx_parser *parser, const uint8_t *const bytes[], const size_t size[],
	   unsigned lanes)
{
	size_t total = dx_lanes_merged_size(size, lanes);

	for (size_t done = 0; done * lanes < total; done += MERGE_BYTES_PER_LANE) {
		uint8_t merged[DSIRX_MAX_LANES * MERGE_BYTES_PER_LANE];
		const uint8_t *part[DSIRX_MAX_LANES];
		size_t part_size[DSIRX_MAX_LANES];

		for (unsigned i = 0; i < lanes; i++) {
			part[i] = size[i] > 0 ? bytes[i] + done : NULL;
			part_size[i] = DX_MIN(size[i] - done, MERGE_BYTES_PER_LANE);
		}
		dx_framing_take(parser, merged, dsirx_lanes_merge(merged, part, part_size, lanes));
	}
}

void
dx_merging_take(struct dsirx_parser *parser, const struct dsirx_event *event)
{
	const struct dsirx_data *data = &event->data;
	struct dx_transmission *transmission = &parser->transmission;
	const uint8_t *bytes[DSIRX_MAX_LANES];
	size_t size[DSIRX_MAX_LANES];
	unsigned lanes;

	if (parser->state == DX_IDLE || data->lanes == 0 || data->lanes > DSIRX_MAX_LANES)
		return;
	transmission->block_time = dx_time_within(transmission, event->t);
	transmission->block_offset = transmission->offset;
	transmission->ui_fs = data->ui_fs > 0 && data->ui_fs <= LONGEST_UI_FS ? data->ui_fs : 0;
	if (transmission->lanes == 0)
		choose_lanes(parser, data);
	lanes = DX_MIN(transmission->lanes, data->lanes);
	for (unsigned i = 0; i < lanes; i++) {
		unsigned lane = transmission->order[i];

		bytes[i] = data->bytes[lane];
		size[i] = lane < data->lanes ? data->size[lane] : 0;
	}
	if (data->trail > 0 && lanes == data->lanes) {
		size_t total = dx_lanes_merged_size(size, lanes);

		if (data->trail <= total)
			transmission->trail_offset = transmission->offset + total - data->trail;
	}

	if (lanes == 1)
		dx_framing_take(parser, bytes[0], size[0]);
	else
		take_lanes(parser, bytes, size, lanes);
}
