/* Every value is held to the range that the layers above rely on. */
#include <string.h>

#include "base/report.h"
#include "base/unicode.h"
#include "capture/trace/items.h"
#include "dphy/lp.h"

/* An LP bit of a second, which is the slowest that the lane decoder reports. */
#define LONGEST_UI_FS ((uint64_t)DSIRX_SECOND * 1000)

#define MOST_BITS (UINT64_C(1) << 56)

static dsirx_time
take_time(struct dx_values *values, dsirx_time base)
{
	dsirx_time t = dx_take_signed_within(values, 2 * DSIRX_TIME_LIMIT);

	if (t == DSIRX_NO_TIME)
		return t;
	t += base == DSIRX_NO_TIME ? 0 : base;
	return t < -DSIRX_TIME_LIMIT || t > DSIRX_TIME_LIMIT ? (dsirx_time)dx_values_reject(values)
							     : t;
}

static dsirx_time
take_known_time(struct dx_values *values, dsirx_time base)
{
	dsirx_time t = take_time(values, base);

	return t == DSIRX_NO_TIME ? (dsirx_time)dx_values_reject(values) : t;
}

static int
take_code(struct dx_values *values, const struct dx_codes *codes)
{
	return codes->values[dx_take_number(values, codes->count - 1)];
}

static int
lane_of(uint64_t code)
{
	if (code == 1)
		return DSIRX_CLOCK_LANE;
	return code == 0 || code >= 2 + DSIRX_MAX_LANES ? DSIRX_NO_LANE : (int)code - 2;
}

static bool
is_named(struct dx_span span, const char *name)
{
	return dx_span_size(span) == strlen(name) && memcmp(span.at, name, strlen(name)) == 0;
}

static bool
take_block(struct dsirx_data *data, struct dx_values *values)
{
	*data = (struct dsirx_data){ .lanes = (unsigned)dx_take_number(values, DSIRX_MAX_LANES) };
	for (unsigned i = 0; i < data->lanes; i++)
		data->size[i] = (size_t)dx_take_number(values, DX_MAX_UNCLAIMED);
	data->ui_fs = (int64_t)dx_take_number(values, LONGEST_UI_FS);
	data->trail = (size_t)dx_take_number(values, DX_MAX_UNCLAIMED);
	data->may_lack_lanes = dx_take_number(values, UINT64_MAX) & 1;
	return data->lanes > 0;
}

static void
take_end(struct dsirx_event *event, struct dx_values *values, dsirx_time base,
	 struct dsirx_lane_tail *tails)
{
	struct dsirx_end *end = &event->end;
	uint64_t flags;

	*end = (struct dsirx_end){ .start = take_time(values, base) };
	end->content = (enum dsirx_content)take_code(values, &dx_content_codes);
	flags = dx_take_number(values, UINT64_MAX);
	end->cut = flags & DX_END_CUT;
	end->sync_on_falling_edge = flags & DX_END_FALLING_SYNC;
	end->lanes = (unsigned)dx_take_number(values, DSIRX_MAX_LANES);
	end->idle_lanes = (unsigned)dx_take_number(values, (1U << DSIRX_MAX_LANES) - 1);
	end->ui_fs = (int64_t)dx_take_number(values, LONGEST_UI_FS);
	end->resolution = (dsirx_time)dx_take_number(values, DSIRX_SECOND);
	if (!dx_take_number(values, 1))
		return;
	end->tails = memset(tails, 0, DSIRX_MAX_LANES * sizeof(*tails));
	for (unsigned i = 0; i < end->lanes; i++) {
		tails[i].lane = lane_of(dx_take_number(values, UINT64_MAX));
		tails[i].bits = dx_take_number(values, MOST_BITS);
		tails[i].last_run = dx_take_number(values, MOST_BITS);
		tails[i].run_time = take_known_time(values, base);
		tails[i].release = take_known_time(values, base);
		tails[i].stop = take_time(values, base);
	}
}

/* Triggers are stored as their entry commands, which D-PHY fixes. */
static bool
take_trigger(struct dsirx_event *event, struct dx_values *values)
{
	uint64_t command = dx_take_number(values, UINT8_MAX);

	event->trigger = (enum dsirx_trigger)command;
	return dx_is_trigger(command);
}

static bool
take_measurement(struct dsirx_event *event, struct dx_values *values)
{
	struct dx_span name = dx_take_span(values), unit = dx_take_span(values);
	struct dsirx_phase *phase = &event->phase;
	const char *known;

	*phase = (struct dsirx_phase){ 0 };
	while ((known = dx_measurement_name(phase->kind)) && !is_named(name, known))
		phase->kind++;
	if (!known || !is_named(unit, "ns"))
		return false;
	phase->duration = take_known_time(values, 0);
	phase->resolution = (dsirx_time)dx_take_number(values, DSIRX_SECOND);
	phase->ui_fs = (int64_t)dx_take_number(values, LONGEST_UI_FS);
	phase->lpx = (dsirx_time)dx_take_number(values, DSIRX_TIME_LIMIT);
	return event->t != DSIRX_NO_TIME && event->lane != DSIRX_NO_LANE;
}

static const char *
take_unit(struct dx_values *values, struct dx_event_store *store)
{
	char unit[sizeof(store->units[0])] = "";

	dx_take_text(values, unit, sizeof(unit));
	if (unit[0] == '\0')
		return NULL;
	for (size_t i = 0; i < DX_MAX_UNITS; i++) {
		if (store->units[i][0] == '\0')
			memcpy(store->units[i], unit, sizeof(unit));
		if (strcmp(store->units[i], unit) == 0)
			return store->units[i];
	}
	dx_values_reject(values);
	return NULL;
}

static void
take_finding(struct dsirx_finding *finding, struct dx_values *values, struct dx_event_store *store)
{
	struct dx_text message = dx_text_in(store->message, sizeof(store->message));
	struct dx_span rule = dx_take_span(values), cause;

	*finding = (struct dsirx_finding){ .message = store->message };
	for (size_t i = 0; i < DX_RULE_COUNT && !finding->rule; i++)
		finding->rule = is_named(rule, dx_rules[i]->name) ? dx_rules[i] : NULL;
	/* What a later release found stays found, and as severe. */
	if (!finding->rule) {
		finding->rule = dx_rules[DX_CAPTURE_NEWER_RULE];
		dx_text_add(&message, "%s: ", dx_excerpt(rule).chars);
	}
	finding->severity = (enum dsirx_severity)take_code(values, &dx_severity_codes);
	cause = dx_take_span(values);
	for (size_t i = 0; i < DX_CAUSE_COUNT && !finding->cause; i++)
		finding->cause = is_named(cause, dx_causes[i].name) ? &dx_causes[i] : NULL;
	finding->unit = take_unit(values, store);
	finding->measured = dx_take_signed(values);
	finding->min = dx_take_signed(values);
	finding->max = dx_take_signed(values);
	if (!finding->unit)
		finding->measured = finding->min = finding->max = DSIRX_NO_VALUE;
	dx_text_add_clean(&message, dx_take_span(values));
	if (message.length == 0)
		finding->message = finding->rule->summary;
}

static void
take_start(struct dsirx_start *start, struct dx_values *values)
{
	uint64_t flags = dx_take_number(values, UINT64_MAX);

	*start = (struct dsirx_start){ .endless = flags & 1, .hides_turnarounds = flags & 2 };
}

static bool
take_details(struct dsirx_event *event, uint64_t tag, struct dx_values *values, dsirx_time base,
	     struct dx_event_store *store)
{
	switch (tag) {
	case DX_ITEM_START:
		event->type = DSIRX_EVENT_START;
		take_start(&event->start, values);
		return true;
	case DX_ITEM_BLOCK:
		event->type = DSIRX_EVENT_DATA;
		return take_block(&event->data, values);
	case DX_ITEM_END:
		event->type = DSIRX_EVENT_END;
		take_end(event, values, base, store->tails);
		return true;
	case DX_ITEM_TRIGGER:
		event->type = DSIRX_EVENT_TRIGGER;
		return take_trigger(event, values);
	case DX_ITEM_TURNAROUND:
		event->type = DSIRX_EVENT_TURNAROUND;
		return true;
	case DX_ITEM_ULPS:
	case DX_ITEM_CLOCK:
		event->type = tag == DX_ITEM_ULPS ? DSIRX_EVENT_ULPS : DSIRX_EVENT_CLOCK;
		event->on = dx_take_number(values, 1);
		return tag == DX_ITEM_CLOCK || event->lane != DSIRX_NO_LANE;
	case DX_ITEM_MEASUREMENT:
		event->type = DSIRX_EVENT_PHASE;
		return take_measurement(event, values);
	case DX_ITEM_TRANSFER:
		return dx_take_transfer(event, values);
	case DX_ITEM_BUS_TIME:
	case DX_ITEM_RESET:
		event->type = tag == DX_ITEM_RESET ? DSIRX_EVENT_RESET : DSIRX_EVENT_BUS_TIME;
		return dx_take_bus_time(event, values);
	default:
		event->type = DSIRX_EVENT_FINDING;
		take_finding(&event->finding, values, store);
		return true;
	}
}

bool
dx_event_of_item(struct dsirx_event *event, uint64_t tag, struct dx_values *values, dsirx_time base,
		 struct dx_event_store *store)
{
	uint64_t place;

	if (tag < DX_ITEM_START || tag > DX_ITEM_RESET)
		return false;
	place = dx_take_number(values, UINT64_MAX);
	*event = (struct dsirx_event){ .dir = place & DX_FROM_PANEL ? DSIRX_PANEL : DSIRX_HOST,
				       .mode = place & DX_IN_HS ? DSIRX_HS : DSIRX_LP,
				       .lane = lane_of(place >> DX_LANE_SHIFT),
				       .t = take_time(values, base) };
	return take_details(event, tag, values, base, store) && !values->is_damaged;
}
