#include "output/row.h"

#include "base/report.h"
#include "diff/align.h"
#include "dsi/types.h"
#include "output/filter.h"

static uint64_t
packet_key(const struct dsirx_event *event, bool streaming)
{
	const struct dsirx_packet *packet = &event->packet;
	const struct dx_type *type = dx_type_of(event);
	uint64_t key =
		dx_mix(dx_mix(dx_mix(event->mode, packet->ecc), packet->crc), packet->framing);

	if (!streaming) {
		for (size_t i = 0; i < packet->size; i++)
			key = dx_mix(key, packet->bytes[i] + 1U);
		return key;
	}
	if (packet->ecc != DSIRX_ECC_OK || packet->framing == DSIRX_UNFRAMED || !type)
		return dx_mix(1, packet->ecc);
	key = dx_mix(dx_mix(key, packet->vc), packet->dt);
	/* Padding is as long as the gap that it fills, which may differ on every line. */
	if (type->kind != DX_FILLER)
		key = dx_mix(key, packet->word);
	return type->kind == DX_WRITE ? dx_mix(key, packet->payload[0]) : key;
}

/* Long I2C reads fold whatever they read: the touch points in them have their own rows. */
static uint64_t
transfer_key(const struct dsirx_event *event)
{
	const struct dsirx_transfer *transfer = &event->transfer;
	uint64_t key = dx_mix(
		dx_mix(dx_mix(1, transfer->code * 2U + transfer->is_read), transfer->unanswered),
		transfer->size);
	bool is_poll = event->type == DSIRX_EVENT_I2C && transfer->is_read && transfer->size > 16;

	for (size_t i = 0; i < transfer->size && !is_poll; i++)
		key = dx_mix(key, transfer->bytes[i] + 1U);
	return key;
}

static uint64_t
touch_key(const struct dsirx_touch *touch)
{
	return dx_mix(dx_mix(dx_mix(1, touch->id * 8U + touch->status), touch->x), touch->y);
}

/* Bursts within an eighth of each other count as alike. */
static uint64_t
length_class(struct listing *listing, dsirx_time length)
{
	size_t i = 0;

	for (; i < LISTING_BURST_LENGTHS; i++) {
		dsirx_time *known = &listing->burst_lengths[i];

		if (*known == 0)
			*known = length;
		if (length >= *known - *known / 8 && length <= *known + *known / 8)
			break;
	}
	return i;
}

/* A fault of the lanes or of a bus tends to come with every transmission, and would bury them. */
bool
row_is_worn_out(struct listing *listing, const struct dsirx_event *event)
{
	bool is_worn_out = event->type == DSIRX_EVENT_FINDING &&
			   listing->session->occurrence > ROW_LANE_FINDINGS &&
			   (event->lane != DSIRX_NO_LANE ||
			    dx_rule_need(dx_rule_of(&event->finding)) == DX_NEEDS_SPI_LIMIT);

	listing->left_out_findings |= is_worn_out;
	return is_worn_out;
}

const char *
row_mode(const struct dsirx_event *event)
{
	if (event->type == DSIRX_EVENT_FINDING)
		return "";
	if (side_bus_of(event))
		return side_bus_of(event);
	return event->mode == DSIRX_HS ? "HS" : "LP";
}

bool
row_classify(struct row *row, struct listing *listing, const struct dsirx_event *event)
{
	uint64_t key = 0;

	*row = (struct row){ .t = event->t, .streaming = true };
	switch (event->type) {
	case DSIRX_EVENT_PACKET:
		row->streaming = packet_is_streaming(event);
		key = packet_key(event, row->streaming);
		break;
	case DSIRX_EVENT_END:
		if (event->end.content != DSIRX_CONTENT_HIDDEN &&
		    event->end.content != DSIRX_CONTENT_CALIBRATION)
			return false;
		row->t = event->end.start;
		key = event->end.cut ? 1
				     : dx_mix(length_class(listing, event->t - row->t) + 2,
					      event->end.content);
		break;
	case DSIRX_EVENT_TRIGGER:
	case DSIRX_EVENT_TURNAROUND:
		row->streaming = false;
		key = event->type == DSIRX_EVENT_TRIGGER ? event->trigger : 0;
		break;
	case DSIRX_EVENT_ULPS:
	case DSIRX_EVENT_CLOCK:
		row->streaming = event->type == DSIRX_EVENT_CLOCK;
		key = dx_mix((uint64_t)event->lane + 1, event->on);
		break;
	case DSIRX_EVENT_COMMAND:
	case DSIRX_EVENT_I2C:
		row->streaming = false;
		key = transfer_key(event);
		break;
	case DSIRX_EVENT_TOUCH:
		row->streaming = false;
		key = touch_key(&event->touch);
		break;
	case DSIRX_EVENT_RESET:
		row->streaming = false;
		break;
	case DSIRX_EVENT_FINDING:
		key = dx_mix(
			dx_mix((uintptr_t)event->finding.rule, (uintptr_t)event->finding.cause),
			event->finding.severity);
		/* There are two at most, and they say different things. */
		if (dx_rule_of(&event->finding) == DX_CAPTURE_CUT)
			key = dx_mix(key, (uint64_t)event->t);
		break;
	default:
		return false;
	}
	row->key = dx_mix(dx_mix(key, event->type + 1U), event->dir);
	return true;
}

static enum style
describe_packet(struct listing *listing, const struct dsirx_event *event, struct dx_text *meaning,
		struct dx_text *label)
{
	const struct dsirx_packet *packet = &event->packet;
	const struct dx_type *type = dx_type_of(event);
	bool streaming = packet_is_streaming(event);

	listing_describe(listing, event, meaning);
	if (packet->framing == DSIRX_SOME_LANES)
		dx_text_add(label, "burst on the probed lanes");
	else if (streaming && (packet->ecc != DSIRX_ECC_OK || !type))
		dx_text_add(label, packet->ecc == DSIRX_ECC_BAD ? "bad header"
				   : type			? "corrected header"
								: "reserved type");
	else if (streaming && type->kind == DX_WRITE)
		dx_text_add(label, "%s, %s bytes", dsirx_dcs_name(packet->payload[0]),
			    dx_grouped(packet->word - 1U).chars);
	else if (streaming && type->kind == DX_PIXELS)
		dx_text_add(label, "%s, %s bytes", type->name, dx_grouped(packet->word).chars);
	else if (streaming)
		dx_text_add(label, "%s", type->name);
	if (label->length > 0 && packet->crc == DSIRX_CRC_BAD && packet->ecc == DSIRX_ECC_OK)
		dx_text_add(label, ", wrong checksum");

	if (packet_is_damaged(event))
		return STYLE_WARNING;
	if (event->dir == DSIRX_PANEL)
		return STYLE_PANEL;
	return streaming ? STYLE_PLAIN : STYLE_BOLD;
}

static enum style
describe_finding(const struct dsirx_finding *finding, struct dx_text *meaning,
		 struct dx_text *label)
{
	dx_text_add(label, "%s %s", dsirx_severity_name(finding->severity), finding->rule->name);
	dx_text_add(meaning, "%s: %s", label->chars, finding->message);
	if (finding->cause) {
		dx_text_add(label, " (%s)", finding->cause->name);
		dx_text_add(meaning, ". %s (%s)", finding->cause->summary, finding->cause->name);
	}
	return style_of(finding->severity);
}

static void
describe_burst(struct listing *listing, const struct dsirx_event *event, struct dx_text *meaning,
	       struct dx_text *label)
{
	dsirx_time length = event->t - event->end.start;
	const char *what =
		event->end.content == DSIRX_CONTENT_CALIBRATION ? "skew calibration" : "burst";

	if (event->end.cut) {
		dx_text_add(meaning, "%s, cut by the end of the capture", what);
		return;
	}
	dx_text_add(meaning, "%s of %s%s", what, dx_duration(length).chars,
		    event->end.content == DSIRX_CONTENT_HIDDEN
			    ? " (its bits are not in the capture)"
			    : "");
	if (length_class(listing, length) < LISTING_BURST_LENGTHS)
		dx_text_add(label, "%s of about %s", what, dx_duration(length).chars);
	else
		dx_text_add(label, "%s of another length", what);
}

static const char *
trigger_words(enum dsirx_trigger trigger)
{
	if (trigger == DSIRX_TRIGGER_ACK)
		return "acknowledge: no errors";
	if (trigger == DSIRX_TRIGGER_TE)
		return "tearing-effect trigger";
	return trigger == DSIRX_TRIGGER_RESET ? "reset trigger"
					      : "trigger Unknown-5, which DSI does not use";
}

enum style
row_describe(struct listing *listing, const struct dsirx_event *event, struct dx_text *meaning,
	     struct dx_text *label)
{
	enum style style = STYLE_FAINT;

	if (event->type == DSIRX_EVENT_PACKET) {
		style = describe_packet(listing, event, meaning, label);
	} else if (event->type == DSIRX_EVENT_FINDING) {
		style = describe_finding(&event->finding, meaning, label);
	} else if (side_bus_of(event)) {
		dx_side_describe(listing->session->receiver, event, meaning);
		style = event->type == DSIRX_EVENT_TOUCH ? STYLE_PANEL
			: event->type == DSIRX_EVENT_I2C ? STYLE_PLAIN
							 : STYLE_BOLD;
	} else if (event->type == DSIRX_EVENT_END) {
		describe_burst(listing, event, meaning, label);
	} else if (event->type == DSIRX_EVENT_TRIGGER) {
		dx_text_add(meaning, "%s", trigger_words(event->trigger));
		style = event->dir == DSIRX_PANEL ? STYLE_PANEL : STYLE_BOLD;
	} else if (event->type == DSIRX_EVENT_TURNAROUND) {
		dx_text_add(meaning, "turnaround to the %s",
			    event->dir == DSIRX_HOST ? "panel" : "host");
	} else if (event->type == DSIRX_EVENT_ULPS) {
		dx_text_add(meaning, "%s %s ULPS", dx_lane_name(event->lane),
			    event->on ? "enters" : "leaves");
	} else {
		dx_text_add(meaning, "clock %s", event->on ? "starts" : "stops");
	}
	if (label->length == 0)
		dx_text_add(label, "%s", meaning->chars);
	return style;
}
