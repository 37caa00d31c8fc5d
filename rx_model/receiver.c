#include "receiver.h"

#include <stdlib.h>
#include <string.h>

static void
discard(void *context, const struct dsirx_event *event)
{
	(void)context;
	(void)event;
}

struct dsirx_event
dx_rx_finding(const struct dsirx_receiver *receiver, enum dx_rule rule)
{
	struct dsirx_event finding = dx_finding(rule, receiver->t, DSIRX_NO_LANE);

	finding.mode = receiver->mode;
	return finding;
}

bool
dx_rx_has_tested(const struct dsirx_receiver *receiver, enum dx_rule rule)
{
	return receiver->tested[rule] || receiver->met[dx_rule_need(rule)] ||
	       dx_timing_has_tested(&receiver->timing, rule);
}

static void
take_trigger(struct dsirx_receiver *receiver, const struct dsirx_event *event)
{
	if (event->dir == DSIRX_PANEL) {
		dx_compare_take(receiver, event);
	} else if (event->trigger == DSIRX_TRIGGER_RESET &&
		   (!receiver->dcs.deep_standby || receiver->options.mid_run)) {
		receiver->vc = 0;
		receiver->latch.heard_host = true;
		dx_waits_check(receiver, DX_DCS_SOFT_RESET);
		dx_dcs_reset(receiver);
	}
}

/* Once a capture is known to miss LP states, damage to LP traffic proves nothing. */
static bool
is_excused(struct dsirx_receiver *receiver, const struct dsirx_event *event)
{
	struct dsirx_event warning = dx_finding(DX_CAPTURE_SAMPLE_RATE, event->t, event->lane);
	const char *rule = event->finding.rule->name;

	receiver->misses_lp_states |= dx_rule_of(&event->finding) == DX_CAPTURE_SAMPLE_RATE &&
				      event->lane == DSIRX_NO_LANE;
	if (!receiver->misses_lp_states || event->mode != DSIRX_LP ||
	    event->finding.severity == DSIRX_NOTE ||
	    (strncmp(rule, "dphy.", 5) != 0 && strncmp(rule, "dsi.", 4) != 0))
		return false;
	warning.finding.severity = DSIRX_WARNING;
	dx_report(&receiver->sink, warning, "perhaps only for want of samples: %s",
		  event->finding.message);
	return true;
}

static void
take_timing_finding(void *context, const struct dsirx_event *event)
{
	struct dsirx_receiver *receiver = context;

	if (!is_excused(receiver, event))
		dx_emit(&receiver->sink, event);
}

static void
take_event(void *context, const struct dsirx_event *event)
{
	struct dsirx_receiver *receiver = context;

	if (event->type == DSIRX_EVENT_FINDING &&
	    dx_rule_of(&event->finding) == DX_DSI_ERROR_REPORT) {
		dx_compare_explain(receiver, event);
		return;
	}
	if (event->type == DSIRX_EVENT_FINDING && is_excused(receiver, event))
		return;
	dx_emit(&receiver->sink, event);
	if (dx_is_side_event(event)) {
		dx_side_take(receiver, event);
		return;
	}
	dx_timing_take(&receiver->timing, event);
	if (event->type == DSIRX_EVENT_PHASE)
		return;
	receiver->t = receiver->t_end = event->t;
	receiver->mode = event->mode;

	if (event->type == DSIRX_EVENT_TRIGGER)
		take_trigger(receiver, event);
	else if (event->type == DSIRX_EVENT_FINDING)
		dx_latch_finding(receiver, event);
	else if (event->dir == DSIRX_PANEL)
		dx_compare_take(receiver, event);
	else if (event->type == DSIRX_EVENT_START)
		dx_rx_begin_transmission(receiver, event);
	else if (event->type == DSIRX_EVENT_PACKET)
		dx_rx_take_packet(receiver, event);
	else if (event->type == DSIRX_EVENT_END)
		dx_rx_end_transmission(receiver, event);
	else if (event->type == DSIRX_EVENT_TURNAROUND)
		dx_rx_reply(receiver);
}

struct dsirx_sink
dsirx_receiver_sink(struct dsirx_receiver *receiver)
{
	return (struct dsirx_sink){ take_event, receiver };
}

static bool
options_are_valid(const struct dsirx_receiver_options *options)
{
	return options->frame_limit <= DSIRX_MAX_FRAME && options->width <= DSIRX_MAX_FRAME &&
	       options->height <= DSIRX_MAX_FRAME && options->picture_channels < 16 &&
	       dx_is_unused(options->reserved);
}

struct dsirx_receiver *
dsirx_receiver_new(const struct dsirx_panel *panel, const struct dsirx_receiver_options *options,
		   struct dsirx_sink sink)
{
	struct dsirx_receiver *receiver;

	if (!panel || (options && !options_are_valid(options)))
		return NULL;
	receiver = calloc(1, sizeof(*receiver));
	if (!receiver)
		return NULL;
	receiver->panel = panel;
	receiver->chip = panel->chip;
	receiver->sink = sink.emit ? sink : (struct dsirx_sink){ discard, NULL };
	if (options)
		receiver->options = *options;
	receiver->parser =
		dsirx_parser_init(receiver->parser_memory, sizeof(receiver->parser_memory), NULL,
				  dsirx_receiver_sink(receiver));
	dx_timing_init(&receiver->timing, &panel->link.phy, panel->name,
		       (struct dsirx_sink){ take_timing_finding, receiver });
	receiver->dcs.max_return = 1;
	dx_waits_clear(receiver);
	if (!receiver->options.mid_run) {
		dx_dcs_reset(receiver);
		receiver->latch.knows_history = true;
	}
	if (!dx_picture_init(&receiver->picture, &receiver->options)) {
		free(receiver);
		return NULL;
	}
	return receiver;
}

void
dsirx_receiver_free(struct dsirx_receiver *receiver)
{
	if (receiver)
		dx_picture_release(&receiver->picture);
	free(receiver);
}

void
dsirx_receiver_send(struct dsirx_receiver *receiver, enum dsirx_mode mode, const uint8_t *bytes,
		    size_t size)
{
	dsirx_parser_begin(receiver->parser, DSIRX_HOST, mode, receiver->clock);
	dsirx_parser_push(receiver->parser, bytes, size);
	dsirx_parser_end(receiver->parser);
}

void
dsirx_receiver_wait(struct dsirx_receiver *receiver, dsirx_time duration)
{
	receiver->clock += DX_MIN(DX_MAX(duration, 0), DSIRX_TIME_LIMIT - receiver->clock);
}

void
dsirx_receiver_reset(struct dsirx_receiver *receiver)
{
	receiver->t = receiver->t_end = receiver->clock;
	receiver->vc = 0;
	dx_waits_clear(receiver);
	dx_waits_check(receiver, DX_DCS_SOFT_RESET);
	dx_dcs_reset(receiver);
	receiver->latch = (struct dx_latch){ .knows_history = true };
}

void
dsirx_receiver_inject(struct dsirx_receiver *receiver, unsigned error_bits)
{
	for (unsigned bit = 0; bit < DX_ERROR_BITS; bit++) {
		if (error_bits >> bit & 1)
			dx_latch_set(receiver, 1U << bit, "an injected error");
	}
}

const struct dsirx_reply *
dsirx_receiver_turnaround(struct dsirx_receiver *receiver)
{
	take_event(receiver, &(struct dsirx_event){ .type = DSIRX_EVENT_TURNAROUND,
						    .lane = DSIRX_NO_LANE,
						    .t = receiver->clock });
	return &receiver->reply;
}

static void
report_dark_panel(struct dsirx_receiver *receiver)
{
	const struct dx_dcs *dcs = &receiver->dcs;
	bool asleep = dcs->sleep_known && !dcs->awake;
	bool off = dcs->display_known && !dcs->display_on;

	receiver->t = receiver->dark_since;
	dx_report(&receiver->sink, dx_rx_finding(receiver, DX_DCS_DISPLAY_OFF),
		  "pixels are sent, but the panel stays dark: it is %s%s%s", asleep ? "asleep" : "",
		  asleep && off ? " and " : "",
		  off	   ? "set to display off"
		  : asleep ? ""
			   : "shut down");
}

void
dsirx_receiver_finish(struct dsirx_receiver *receiver)
{
	dx_video_check_sleep(receiver, receiver->t == DSIRX_NO_TIME
					       ? receiver->t
					       : DX_MAX(receiver->t, receiver->clock));
	dx_video_finish(receiver);
	dx_memory_finish(receiver);
	if (receiver->pixels_in_the_dark && dx_dcs_look(receiver, true) & DSIRX_LOOK_BLANK)
		report_dark_panel(receiver);
}
