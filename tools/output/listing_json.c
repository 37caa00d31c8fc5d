#include "base/report.h"
#include "dsi/types.h"
#include "output/json.h"
#include "output/listing.h"

static void
begin(const char *type, const struct dsirx_event *event)
{
	json_begin(type);
	json_thousandths("t_ns", event->t);
}

static void
add_dir(const struct dsirx_event *event)
{
	json_string("dir", event->dir == DSIRX_HOST ? "host" : "panel");
}

static void
add_line(const struct listing *listing)
{
	if (listing->session->input->reader->line > 0)
		json_number("line", listing->session->input->reader->line);
}

static void
print_packet(struct listing *listing, const struct dsirx_event *event)
{
	static const char *const ecc_names[] = { "ok", "corrected", "bad" };
	const struct dsirx_packet *packet = &event->packet;
	const struct dx_type *type = dx_type_of(event);
	char meaning[DX_MESSAGE_SIZE * 2];
	struct dx_text text = dx_text_in(meaning, sizeof(meaning));

	listing_describe(listing, event, &text);
	begin(dx_is_fragment(packet) ? "fragment" : "packet", event);
	add_dir(event);
	json_string("mode", event->mode == DSIRX_HS ? "HS" : "LP");
	if (!dx_is_fragment(packet)) {
		json_number("vc", packet->vc);
		json_number("dt", packet->dt);
		json_string("name", type			   ? type->name
				    : packet->ecc == DSIRX_ECC_BAD ? "unknown"
								   : "reserved");
		json_string("ecc", ecc_names[packet->ecc]);
		if (packet->is_long)
			json_string("crc", packet->crc == DSIRX_CRC_OK ? "ok" : "bad");
		if (packet->framing == DSIRX_TRUNCATED)
			json_bool("truncated", true);
		json_string("meaning", meaning);
	}
	json_hex("bytes", packet->bytes, packet->size);
	add_line(listing);
	json_end();
}

static void
print_burst(const struct dsirx_event *event)
{
	static const char *const contents[] = { "bytes", "hidden", "calibration", "lost" };

	if (event->end.content == DSIRX_CONTENT_BYTES)
		return;
	json_begin("burst");
	json_thousandths("t_ns", event->end.start);
	json_thousandths("duration_ns", event->t - event->end.start);
	json_string("content", contents[event->end.content]);
	json_end();
}

static void
print_transfer(const struct listing *listing, const struct dsirx_event *event)
{
	const struct dsirx_transfer *transfer = &event->transfer;
	bool is_i2c = event->type == DSIRX_EVENT_I2C;
	char meaning[DX_MESSAGE_SIZE * 2];
	struct dx_text text = dx_text_in(meaning, sizeof(meaning));
	const char *name = dx_side_describe(listing->session->receiver, event, &text);

	begin(is_i2c ? "i2c" : "command", event);
	json_number(is_i2c ? "address" : "code", transfer->code);
	json_string("name", name);
	json_bool("read", transfer->is_read);
	json_hex(is_i2c ? "bytes" : "params", transfer->bytes, transfer->size);
	if (is_i2c)
		json_bool("ack", !transfer->unanswered && !transfer->refused);
	if (transfer->dropped > 0)
		json_number("dropped", transfer->dropped);
	if (transfer->cut)
		json_bool("truncated", true);
	json_string("meaning", meaning);
	json_end();
}

static void
add_touch(const struct dsirx_touch *touch)
{
	json_number("id", touch->id);
	json_number("x", touch->x);
	json_number("y", touch->y);
	json_number("status", touch->status);
	json_number("touch_type", touch->type);
	json_number("area", touch->area);
	json_number("delta", touch->delta);
}

static void
print_event(struct listing *listing, const struct dsirx_event *event)
{
	switch (event->type) {
	case DSIRX_EVENT_PACKET:
		print_packet(listing, event);
		return;
	case DSIRX_EVENT_END:
		print_burst(event);
		return;
	case DSIRX_EVENT_COMMAND:
	case DSIRX_EVENT_I2C:
		print_transfer(listing, event);
		return;
	case DSIRX_EVENT_TOUCH:
		begin("touch", event);
		add_touch(&event->touch);
		break;
	case DSIRX_EVENT_RESET:
		begin("reset", event);
		json_thousandths("duration_ns", event->bus_time.duration);
		break;
	case DSIRX_EVENT_TRIGGER:
		begin("trigger", event);
		add_dir(event);
		json_string("name", dx_trigger_name(event->trigger));
		break;
	case DSIRX_EVENT_TURNAROUND:
		begin("turnaround", event);
		add_dir(event);
		break;
	case DSIRX_EVENT_ULPS:
	case DSIRX_EVENT_CLOCK:
		begin(event->type == DSIRX_EVENT_ULPS ? "ulps" : "clock", event);
		json_lane(event->lane);
		json_bool("on", event->on);
		break;
	case DSIRX_EVENT_FINDING:
		json_begin("finding");
		json_finding(event, 1);
		add_line(listing);
		break;
	default:
		return;
	}
	json_end();
}

static void
print_state(void *context, const char *name, const char *value)
{
	(void)context;
	json_begin("state");
	json_string("name", name);
	json_string("value", value);
	json_end();
}

static void
finish(struct listing *listing)
{
	if (listing->session->has_mode)
		json_mode(&listing->session->mode);
	if (listing_has_state(listing))
		dx_rx_describe_state(listing->session->receiver, print_state, NULL);
	json_begin("summary");
	json_totals(&listing->session->totals);
	json_end();
}

const struct listing_format json_listing = { print_event, finish };
