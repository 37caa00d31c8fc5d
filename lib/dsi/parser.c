#include "dsi/parser.h"

#include "dsi/trail.h"

_Static_assert(sizeof(struct dsirx_parser) + 16 <= DSIRX_PARSER_SIZE(0), "the published size");

struct dsirx_parser *
dsirx_parser_init(void *memory, size_t size, const struct dsirx_parser_options *options,
		  struct dsirx_sink sink)
{
	struct dsirx_parser *parser;

	if (!memory || size < DSIRX_PARSER_SIZE(DSIRX_HEADER_SIZE) || !sink.emit ||
	    (options && (options->lanes > DSIRX_MAX_LANES || !dx_is_unused(options->reserved))))
		return NULL;
	parser = dx_align(memory);
	*parser = (struct dsirx_parser){ .sink = sink, .room = size - DSIRX_PARSER_SIZE(0) };
	if (options)
		parser->options = *options;
	return parser;
}

static void
end_transmission(struct dsirx_parser *parser, const struct dsirx_event *end)
{
	const struct dx_transmission *transmission = &parser->transmission;
	struct dsirx_event event = *end;

	if (parser->state != DX_IDLE) {
		dx_framing_flush(parser, end->end.cut);
		/* Each lane may have one odd byte, where its trail gives way to LP. */
		if (transmission->surplus > DX_MAX(transmission->lanes, 1)) {
			struct dsirx_event finding = dx_finding_of(
				DX_RULE(DX_DSI_SURPLUS_BYTES), parser->packet_time, DSIRX_NO_LANE);

			finding.mode = DSIRX_HS;
			dx_report(&parser->sink, finding,
				  "after padding or trail, %s more bytes follow that no receiver "
				  "will read",
				  dx_grouped(transmission->surplus).chars);
		}
		event.dir = transmission->dir;
		event.mode = transmission->mode;
		event.t = dx_time_within(transmission, end->t);
		event.end.start = transmission->start;
		event.end.packet_bytes = transmission->packet_bytes;
		event.end.lanes = DX_MIN(end->end.lanes, transmission->lanes);
		/* With the bytes in disorder, the headers give the wrong lengths. */
		if (!transmission->diagnosis.cause)
			dx_measure_trails(&parser->sink, &event, transmission->order);
	}
	parser->state = DX_IDLE;
	dx_emit(&parser->sink, &event);
}

static void
begin_transmission(struct dsirx_parser *parser, const struct dsirx_event *start)
{
	dsirx_parser_end(parser);
	parser->transmission = (struct dx_transmission){
		.dir = start->dir,
		.mode = start->mode,
		.start = start->t,
		.endless = start->start.endless,
		.trail_offset = DX_NOWHERE,
		.block_time = start->t,
		.order = { 0, 1, 2, 3 },
	};
	parser->facts.length = 0;
	parser->state = DX_IN_HEADER;
	dx_emit(&parser->sink, start);
}

void
dsirx_parser_begin(struct dsirx_parser *parser, enum dsirx_dir dir, enum dsirx_mode mode,
		   dsirx_time t)
{
	begin_transmission(parser, &(struct dsirx_event){ .type = DSIRX_EVENT_START,
							  .dir = dir,
							  .mode = mode,
							  .lane = DSIRX_NO_LANE,
							  .t = t });
}

void
dsirx_parser_push(struct dsirx_parser *parser, const uint8_t *bytes, size_t size)
{
	if (parser->state == DX_IDLE)
		dsirx_parser_begin(parser, DSIRX_HOST, DSIRX_LP, DSIRX_NO_TIME);
	dx_framing_take(parser, bytes, size);
}

void
dsirx_parser_end(struct dsirx_parser *parser)
{
	const struct dx_transmission *transmission = &parser->transmission;

	if (parser->state == DX_IDLE)
		return;
	end_transmission(parser, &(struct dsirx_event){
					 .type = DSIRX_EVENT_END,
					 .lane = DSIRX_NO_LANE,
					 .t = dx_time_at(transmission, transmission->offset) });
}

static void
take_event(void *context, const struct dsirx_event *event)
{
	struct dsirx_parser *parser = context;

	if (event->type == DSIRX_EVENT_START)
		begin_transmission(parser, event);
	else if (event->type == DSIRX_EVENT_DATA)
		dx_merging_take(parser, event);
	else if (event->type == DSIRX_EVENT_END)
		end_transmission(parser, event);
	else
		dx_emit(&parser->sink, event);
}

struct dsirx_sink
dsirx_parser_sink(struct dsirx_parser *parser)
{
	return (struct dsirx_sink){ take_event, parser };
}
