#include "receiver.h"

static void
take_reset(struct dsirx_receiver *receiver, const struct dsirx_event *event)
{
	const struct dsirx_bus_time *pulse = &event->bus_time;
	dsirx_time spike = receiver->chip->side->reset_spike;

	dx_side_check_time(receiver, event);
	if (pulse->duration != DSIRX_NO_TIME && pulse->duration + pulse->resolution < spike)
		return;
	receiver->side.awaits_video = false;
	dx_waits_clear(receiver);
	dx_waits_check(receiver, DX_DCS_SOFT_RESET);
	dx_dcs_reset(receiver);
}

void
dx_side_take(struct dsirx_receiver *receiver, const struct dsirx_event *event)
{
	const struct dx_side_port *port = receiver->chip->side;
	bool was_awake = receiver->dcs.awake;

	if (!port)
		return;
	if (event->type == DSIRX_EVENT_BUS_TIME) {
		dx_side_check_time(receiver, event);
		return;
	}
	receiver->t = receiver->t_end = event->t;
	receiver->vc = 0;
	if (event->type == DSIRX_EVENT_RESET) {
		take_reset(receiver, event);
		return;
	}
	if ((event->type == DSIRX_EVENT_I2C) != (port->bus == DSIRX_BUS_I2C))
		return;
	receiver->side.has_traffic = receiver->met[DX_NEEDS_SIDE_BUS] = true;
	if (event->t != DSIRX_NO_TIME)
		receiver->t_end += event->transfer.duration;
	dx_video_check_sleep(receiver, receiver->t);
	port->take(receiver, event);
	if (receiver->dcs.awake != was_awake) {
		receiver->side.awaits_video = receiver->dcs.awake && !receiver->video.has_sync;
		receiver->side.wake_time = event->t;
	}
}

void
dx_side_see_video(struct dsirx_receiver *receiver)
{
	const struct dx_side *side = &receiver->side;

	if (side->awaits_video && receiver->chip->needs_video_to_wake &&
	    receiver->t != DSIRX_NO_TIME && side->wake_time != DSIRX_NO_TIME)
		dx_report(
			&receiver->sink, dx_rx_finding(receiver, DX_BUS_SEQUENCE),
			"video starts %s after exit_sleep_mode, and %s needs two frames before it",
			dx_duration(receiver->t - side->wake_time).chars, receiver->panel->name);
}

void
dx_side_compare(struct dsirx_receiver *receiver, const char *name, uint8_t real, uint8_t expected)
{
	struct dsirx_event finding = dx_rx_finding(receiver, DX_BUS_REPLY);

	finding.dir = DSIRX_PANEL;
	receiver->met[DX_NEEDS_BUS_READS] = true;
	if (real != expected)
		dx_report(&receiver->sink, finding, "%s gives %02X, and should give %02X%s", name,
			  real, expected,
			  real == 0x00 || real == 0xFF ? "; is anything driving the data wire?"
						       : "");
}

void
dx_bridge_write(struct dsirx_receiver *receiver, const struct dx_command *command)
{
	(void)receiver;
	(void)command;
}

const char *
dx_side_describe(const struct dsirx_receiver *receiver, const struct dsirx_event *event,
		 struct dx_text *text)
{
	const struct dsirx_touch *touch = &event->touch;
	const char *name;

	if (event->type == DSIRX_EVENT_TOUCH) {
		dx_text_add(text, "touch %u at %u, %u: status %u, type %u, area %u, delta %u",
			    touch->id, touch->x, touch->y, touch->status, touch->type, touch->area,
			    touch->delta);
		return NULL;
	}
	if (event->type == DSIRX_EVENT_RESET) {
		dx_text_add(text, "reset pin released");
		if (event->bus_time.duration != DSIRX_NO_TIME)
			dx_text_add(text, " after %s", dx_duration(event->bus_time.duration).chars);
		return NULL;
	}
	if (!receiver->chip->side)
		return NULL;
	name = receiver->chip->side->describe(receiver, &event->transfer, text);
	if (event->transfer.dropped > 0)
		dx_text_add(text, " (%s bytes in all)",
			    dx_grouped(event->transfer.size + event->transfer.dropped).chars);
	if (event->transfer.cut)
		dx_text_add(text, " [incomplete]");
	return name;
}
