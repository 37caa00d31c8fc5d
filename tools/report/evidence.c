#include "report/evidence.h"

#include <stdlib.h>
#include <string.h>

#include "dsi/types.h"
#include "output/verdict.h"

/* With less room than this in the page, drawings lose their HS bits. */
#define ROOM_FOR_BITS 400000

static bool
has_drawing(const struct evidence *evidence, const struct exhibit *exhibit)
{
	return evidence->session->input->waveform && exhibit->first.t != DSIRX_NO_TIME;
}

static void
cut_clips(struct evidence *evidence)
{
	for (size_t i = 0; i < evidence->count; i++) {
		struct exhibit *exhibit = &evidence->exhibits[i];

		for (enum clip_kind kind = 0; kind < CLIP_KINDS; kind++) {
			if (has_drawing(evidence, exhibit))
				history_cut(&evidence->history, kind, exhibit->first.t,
					    &exhibit->clips[kind]);
		}
	}
}

static void
take_edges(void *context, const struct dsirx_edge *edges, size_t count)
{
	struct evidence *evidence = context;

	history_add(&evidence->history, edges, count);
	cut_clips(evidence);
}

bool
evidence_init(struct evidence *evidence, const struct session *session)
{
	struct dx_waveform *waveform = session->input->waveform;

	evidence->session = session;
	evidence->latest_type = DSIRX_EVENT_END;
	if (!waveform)
		return true;
	waveform->watch = take_edges;
	waveform->watch_context = evidence;
	return history_init(&evidence->history);
}

void
evidence_release(struct evidence *evidence)
{
	for (size_t i = 0; i < evidence->count; i++) {
		for (enum clip_kind kind = 0; kind < CLIP_KINDS; kind++)
			free(evidence->exhibits[i].clips[kind].edges);
	}
	history_release(&evidence->history);
}

static void
copy_packet(struct packet_copy *copy, const struct dsirx_event *event)
{
	const struct dsirx_packet *packet = &event->packet;

	copy->event = *event;
	memcpy(copy->bytes, packet->bytes, DX_MIN(packet->size, sizeof(copy->bytes)));
	if (packet->size > sizeof(copy->bytes))
		memcpy(copy->bytes + EXHIBIT_HEAD, packet->bytes + packet->size - EXHIBIT_TAIL,
		       EXHIBIT_TAIL);
}

void
evidence_take(struct evidence *evidence, const struct dsirx_event *event)
{
	bool is_packet = event->type == DSIRX_EVENT_PACKET;

	if (!is_packet && event->type != DSIRX_EVENT_START && event->type != DSIRX_EVENT_END)
		return;
	evidence->latest_type = event->type;
	if (is_packet)
		copy_packet(&evidence->latest, event);
	for (size_t i = 0; evidence->awaits_packet && i < evidence->count; i++) {
		struct exhibit *exhibit = &evidence->exhibits[i];

		if (exhibit->tie == PACKET_AWAITED) {
			exhibit->tie = is_packet ? PACKET_OWN : PACKET_NONE;
			exhibit->packet = evidence->latest;
		}
	}
	evidence->awaits_packet = false;
}

/* A packet's findings follow it at once, but the one that explains a garbled burst leads it. */
static enum packet_tie
tie_of(const struct evidence *evidence, const struct dsirx_event *finding)
{
	const struct dsirx_event *packet = &evidence->latest.event;

	if (finding->lane != DSIRX_NO_LANE)
		return PACKET_NONE;
	if (evidence->latest_type == DSIRX_EVENT_START)
		return PACKET_AWAITED;
	if (evidence->latest_type == DSIRX_EVENT_PACKET && finding->t == packet->t)
		return PACKET_OWN;
	/* With times, a finding about something earlier can be told apart. */
	if (packet->type != DSIRX_EVENT_PACKET || evidence->session->input->ended ||
	    (evidence->session->input->waveform && finding->t < packet->t))
		return PACKET_NONE;
	return PACKET_BEFORE;
}

void
evidence_add(struct evidence *evidence, const struct dsirx_event *finding, uint64_t row)
{
	struct exhibit *exhibit = &evidence->exhibits[evidence->count++];
	struct dx_text text = dx_text_in(exhibit->message, sizeof(exhibit->message));

	dx_text_add(&text, "%s", finding->finding.message);
	exhibit->first = *finding;
	exhibit->row = row;
	exhibit->tie = tie_of(evidence, finding);
	exhibit->packet = evidence->latest;
	evidence->awaits_packet |= exhibit->tie == PACKET_AWAITED;
	cut_clips(evidence);
}

bool
evidence_finish(struct evidence *evidence)
{
	evidence->history.end = evidence->session->input->reader->now;
	cut_clips(evidence);
	for (size_t i = 0; i < evidence->count; i++) {
		const struct clip *clips = evidence->exhibits[i].clips;

		if (clips[CLIP_STATES].lacks_memory || clips[CLIP_BITS].lacks_memory)
			return false;
	}
	return true;
}

static void
write_packet(struct data *data, const struct exhibit *exhibit)
{
	const struct dsirx_event *event = &exhibit->packet.event;
	const struct dsirx_packet *packet = &event->packet;
	const struct dx_type *type = dx_type_find(event->dir, packet->dt);
	bool has_header = packet->framing != DSIRX_SOME_LANES;

	data_open(data, "packet", '{');
	data_bool(data, "isOwn", exhibit->tie == PACKET_OWN);
	data_string(data, "type",
		    type && has_header && packet->ecc != DSIRX_ECC_BAD ? type->name : NULL);
	data_string(data, "mode", event->mode == DSIRX_HS ? "HS" : "LP");
	data_thousandths(data, "duration", packet->duration);
	data_number(data, "size", (int64_t)packet->size);
	data_number(data, "head", EXHIBIT_HEAD);
	data_base64(data, "bytes", exhibit->packet.bytes,
		    DX_MIN(packet->size, sizeof(exhibit->packet.bytes)));
	data_bool(data, "hasHeader", has_header);
	data_bool(data, "isLong", packet->is_long && packet->framing != DSIRX_UNFRAMED);
	data_bool(data, "hasChecksum", packet->crc != DSIRX_CRC_NONE);
	data_bool(data, "badHeader", packet->ecc != DSIRX_ECC_OK);
	data_bool(data, "badChecksum", packet->crc == DSIRX_CRC_BAD);
	data_close(data, '}');
}

/* A measured time begins at its finding, but a wait is reported at the command that ends it. */
static void
write_interval(struct data *data, const struct dsirx_finding *finding)
{
	bool is_wait = dx_rule_of(finding) == DX_DCS_WAIT;

	if (!finding->unit || finding->measured == DSIRX_NO_VALUE ||
	    strcmp(finding->unit, is_wait ? "ms" : "ns") != 0)
		return;
	data_open(data, "interval", '{');
	data_number(data, "unitNs", is_wait ? DSIRX_MS / DSIRX_NS : 1);
	data_bool(data, "endsHere", is_wait);
	data_close(data, '}');
}

static void
write_exhibit(struct data *data, const struct evidence *evidence, const struct exhibit *exhibit,
	      size_t limit)
{
	const struct dsirx_event *first = &exhibit->first;
	const struct dx_waveform *waveform = evidence->session->input->waveform;

	data_open(data, "first", '{');
	data_thousandths(data, "t", first->t);
	data_number(data, "lane", first->lane);
	data_number(data, "row", (int64_t)exhibit->row);
	data_string(data, "message", exhibit->message);
	data_string(data, "unit", first->finding.unit);
	data_thousandths(data, "measured", first->finding.measured);
	data_thousandths(data, "min", first->finding.min);
	data_thousandths(data, "max", first->finding.max);
	write_interval(data, &first->finding);
	if (exhibit->tie == PACKET_OWN || exhibit->tie == PACKET_BEFORE)
		write_packet(data, exhibit);
	if (data->written < limit)
		clip_write(data, "states", &exhibit->clips[CLIP_STATES], first->t);
	else
		data_bool(data, "lacksRoom", true);
	if (data->written + ROOM_FOR_BITS < limit && waveform &&
	    waveform->options.no_hs != (1U << DX_ALL_LANES) - 1)
		clip_write(data, "bits", &exhibit->clips[CLIP_BITS], first->t);
	data_close(data, '}');
}

static void
write_entry(struct data *data, const struct dx_ledger_entry *entry)
{
	const struct dsirx_finding *finding = &entry->worst.finding;
	const struct dsirx_cause *cause = finding->cause;
	char place[DX_MESSAGE_SIZE];
	struct dx_text text = dx_text_in(place, sizeof(place));

	entry_describe_place(&text, entry);
	data_string(data, "rule", finding->rule->name);
	data_string(data, "severity", dsirx_severity_name(finding->severity));
	data_number(data, "count", (int64_t)entry->count);
	data_string(data, "place", place);
	data_string(data, "summary", finding->rule->summary);
	data_string(data, "message", finding->message);
	data_string(data, "cause", cause ? cause->name : NULL);
	data_string(data, "causeSummary", cause ? cause->summary : NULL);
	data_string(data, "advice", cause ? cause->advice : finding->rule->advice);
	data_string(data, "source", finding->rule->source);
}

void
evidence_write(struct data *data, const struct evidence *evidence, size_t limit)
{
	const struct dx_ledger *ledger = &evidence->session->ledger;
	const struct dx_waveform *waveform = evidence->session->input->waveform;

	/* A side bus or a PPI bus alone has no lanes to draw. */
	if (waveform && evidence->history.states.seen > 0) {
		data_open(data, "probes", '{');
		data_number(data, "noLp", waveform->options.no_lp);
		data_number(data, "noHs", waveform->options.no_hs);
		data_number(data, "oneLpPin", waveform->options.one_lp_pin);
		data_close(data, '}');
	}
	data_open(data, "findings", '[');
	for (size_t i = 0; i < ledger->count; i++) {
		data_open(data, NULL, '{');
		write_entry(data, &ledger->entries[i]);
		write_exhibit(data, evidence, &evidence->exhibits[ledger->entries[i].number],
			      limit);
		data_close(data, '}');
	}
	data_close(data, ']');
}
