#include "base/util.h"
#include "capture/trace/items.h"

static void
add_time(struct dx_item *item, dsirx_time t, dsirx_time base)
{
	dx_item_add_signed(item, t == DSIRX_NO_TIME || base == DSIRX_NO_TIME ? t : t - base);
}

static uint64_t
lane_code(int lane)
{
	if (lane == DSIRX_CLOCK_LANE)
		return 1;
	return lane == DSIRX_NO_LANE ? 0 : 2 + (uint64_t)lane;
}

static void
begin_event(struct dx_item *item, enum dx_item_tag tag, const struct dsirx_event *event,
	    dsirx_time base)
{
	dx_item_begin(item, tag);
	dx_item_add(item, (event->dir == DSIRX_PANEL ? DX_FROM_PANEL : 0U) |
				  (event->mode == DSIRX_HS ? DX_IN_HS : 0U) |
				  lane_code(event->lane) << DX_LANE_SHIFT);
	add_time(item, event->t, base);
}

static void
add_block(struct dx_item *item, const struct dsirx_data *data)
{
	dx_item_add(item, data->lanes);
	for (unsigned i = 0; i < data->lanes; i++)
		dx_item_add(item, data->size[i]);
	dx_item_add(item, (uint64_t)data->ui_fs);
	dx_item_add(item, data->trail);
	dx_item_add(item, data->may_lack_lanes);
}

static void
add_end(struct dx_item *item, const struct dsirx_end *end, dsirx_time base)
{
	unsigned tails = end->tails ? end->lanes : 0;

	add_time(item, end->start, base);
	dx_item_add(item, dx_code_of(&dx_content_codes, (int)end->content));
	dx_item_add(item, (end->cut ? DX_END_CUT : 0U) |
				  (end->sync_on_falling_edge ? DX_END_FALLING_SYNC : 0U));
	dx_item_add(item, end->lanes);
	dx_item_add(item, end->idle_lanes);
	dx_item_add(item, (uint64_t)end->ui_fs);
	dx_item_add(item, (uint64_t)end->resolution);
	dx_item_add(item, end->tails != NULL);
	for (unsigned i = 0; i < tails; i++) {
		const struct dsirx_lane_tail *tail = &end->tails[i];

		dx_item_add(item, lane_code(tail->lane));
		dx_item_add(item, tail->bits);
		dx_item_add(item, tail->last_run);
		add_time(item, tail->run_time, base);
		add_time(item, tail->release, base);
		add_time(item, tail->stop, base);
	}
}

static void
add_phase(struct dx_item *item, const struct dsirx_phase *phase)
{
	dx_item_add_text(item, dx_measurement_name(phase->kind));
	dx_item_add_text(item, "ns");
	dx_item_add_signed(item, phase->duration);
	dx_item_add(item, (uint64_t)phase->resolution);
	dx_item_add(item, (uint64_t)phase->ui_fs);
	dx_item_add(item, (uint64_t)phase->lpx);
}

static void
add_finding(struct dx_item *item, const struct dsirx_finding *finding)
{
	dx_item_add_text(item, finding->rule->name);
	dx_item_add(item, dx_code_of(&dx_severity_codes, (int)finding->severity));
	dx_item_add_text(item, finding->cause ? finding->cause->name : NULL);
	dx_item_add_text(item, finding->unit);
	dx_item_add_signed(item, finding->measured);
	dx_item_add_signed(item, finding->min);
	dx_item_add_signed(item, finding->max);
	dx_item_add_text(item, finding->message);
}

/* The switch has no default, so that the compiler asks for an item when an event type is added. */
bool
dx_item_of_event(struct dx_item *item, const struct dsirx_event *event, dsirx_time base)
{
	switch (event->type) {
	case DSIRX_EVENT_START:
		begin_event(item, DX_ITEM_START, event, base);
		dx_item_add(item,
			    event->start.endless | (unsigned)event->start.hides_turnarounds << 1);
		return true;
	case DSIRX_EVENT_DATA:
		begin_event(item, DX_ITEM_BLOCK, event, base);
		add_block(item, &event->data);
		return true;
	case DSIRX_EVENT_END:
		begin_event(item, DX_ITEM_END, event, base);
		add_end(item, &event->end, base);
		return true;
	case DSIRX_EVENT_TRIGGER:
		begin_event(item, DX_ITEM_TRIGGER, event, base);
		dx_item_add(item, event->trigger);
		return true;
	case DSIRX_EVENT_TURNAROUND:
		begin_event(item, DX_ITEM_TURNAROUND, event, base);
		return true;
	case DSIRX_EVENT_ULPS:
	case DSIRX_EVENT_CLOCK:
		begin_event(item, event->type == DSIRX_EVENT_ULPS ? DX_ITEM_ULPS : DX_ITEM_CLOCK,
			    event, base);
		dx_item_add(item, event->on);
		return true;
	case DSIRX_EVENT_PHASE:
		begin_event(item, DX_ITEM_MEASUREMENT, event, base);
		add_phase(item, &event->phase);
		return true;
	case DSIRX_EVENT_FINDING:
		begin_event(item, DX_ITEM_FINDING, event, base);
		add_finding(item, &event->finding);
		return true;
	case DSIRX_EVENT_COMMAND:
	case DSIRX_EVENT_I2C:
		begin_event(item, DX_ITEM_TRANSFER, event, base);
		dx_item_add_transfer(item, event);
		return true;
	case DSIRX_EVENT_BUS_TIME:
	case DSIRX_EVENT_RESET:
		begin_event(item,
			    event->type == DSIRX_EVENT_RESET ? DX_ITEM_RESET : DX_ITEM_BUS_TIME,
			    event, base);
		dx_item_add_bus_time(item, &event->bus_time);
		return true;
	case DSIRX_EVENT_TOUCH:
	case DSIRX_EVENT_PACKET:
	case DSIRX_EVENT_FRAME:
		break;
	}
	return false;
}
