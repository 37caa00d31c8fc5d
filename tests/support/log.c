#include "log.h"

#include <check.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

struct log *
log_new(void)
{
	static struct log log;

	memset(&log, 0, sizeof(log));
	return &log;
}

static void
add_packet(struct dx_text *text, const struct dsirx_event *event)
{
	static const char *const framings[] = { "", " truncated", " cut", " unframed", " some" };

	dx_text_add(text, event->dir == DSIRX_PANEL ? "RX "
			  : event->mode == DSIRX_HS ? "HS "
						    : "LP ");
	dx_text_hex(text, event->packet.bytes, event->packet.size, 400);
	dx_text_add(text, "%s; ", framings[event->packet.framing]);
}

static void
add_event(struct dx_text *text, const struct dsirx_event *event)
{
	static const char *const contents[] = { "", "hidden; ", "calibration; ", "lost; " };
	const char *side = event->dir == DSIRX_HOST ? "host" : "panel";

	if (event->type == DSIRX_EVENT_PACKET)
		add_packet(text, event);
	else if (event->type == DSIRX_EVENT_END)
		dx_text_add(text, "%s", contents[event->end.content]);
	else if (event->type == DSIRX_EVENT_TRIGGER)
		dx_text_add(text, "trigger %02X %s; ", (unsigned)event->trigger, side);
	else if (event->type == DSIRX_EVENT_TURNAROUND)
		dx_text_add(text, "BTA %s; ", side);
	else if (event->type == DSIRX_EVENT_ULPS)
		dx_text_add(text, "ULPS %d %s; ", event->lane, event->on ? "on" : "off");
	else if (event->type == DSIRX_EVENT_CLOCK)
		dx_text_add(text, "clock %s; ", event->on ? "on" : "off");
	else if (event->type == DSIRX_EVENT_FINDING)
		dx_text_add(text, "%s%s%s; ", event->finding.rule->name,
			    event->finding.cause ? "/" : "",
			    event->finding.cause ? event->finding.cause->name : "");
}

static void
take_event(void *context, const struct dsirx_event *event)
{
	struct log *log = context;
	size_t length = strlen(log->text);
	struct dx_text text = dx_text_in(log->text + length, sizeof(log->text) - length);
	uint64_t detail = event->type == DSIRX_EVENT_PHASE ? (uint64_t)event->phase.duration : 0;

	add_event(&text, event);
	if (log->events++ == 0)
		log->first_time = event->t;
	log->digest = (log->digest * 31 + event->type) * 1000003 + (uint64_t)event->t -
		      (uint64_t)log->first_time + detail * 7;
	if (event->type == DSIRX_EVENT_PHASE && log->phase_count < LOG_PHASES)
		log->phases[log->phase_count++] = *event;
	if (event->type == DSIRX_EVENT_PACKET)
		log->last_packet = *event;
	if (event->type == DSIRX_EVENT_END)
		log->last_end = *event;
	if (event->type == DSIRX_EVENT_FINDING) {
		text = dx_text_in(log->message, sizeof(log->message));
		dx_text_add(&text, "%s", event->finding.message);
		log->last_finding = *event;
	}
}

struct dsirx_sink
log_sink(struct log *log)
{
	return (struct dsirx_sink){ take_event, log };
}

struct dsirx_parser *
log_parser(struct log *log, unsigned lanes)
{
	return dsirx_parser_init(log->parser_memory, sizeof(log->parser_memory),
				 &(struct dsirx_parser_options){ .lanes = lanes }, log_sink(log));
}

dsirx_time
log_phase(const struct log *log, enum dsirx_phase_kind kind, int lane)
{
	for (size_t i = 0; i < log->phase_count; i++) {
		if (log->phases[i].phase.kind == kind && log->phases[i].lane == lane)
			return log->phases[i].phase.duration;
	}
	ck_abort_msg("no phase %d on lane %d", kind, lane);
	return 0;
}

size_t
bytes_from(const char *hex, uint8_t *bytes)
{
	size_t size = 0;

	for (char *end;; hex = end) {
		unsigned long byte = strtoul(hex, &end, 16);

		if (end == hex)
			return size;
		bytes[size++] = (uint8_t)byte;
	}
}
