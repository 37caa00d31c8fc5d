/* The items of a module's side bus, in both directions. */
#include "bus/bus.h"
#include "capture/trace/items.h"

enum { ON_I2C = 1, IS_READ = 2, CUT = 4, UNANSWERED = 8, REFUSED = 16, STOPPED = 32 };

/* In the order of their codes in a file. */
static const enum dsirx_bus_time_kind time_kinds[] = {
	DSIRX_BUS_WRITE_CYCLE,	 DSIRX_BUS_WRITE_HIGH,	DSIRX_BUS_WRITE_LOW,
	DSIRX_BUS_READ_CYCLE,	 DSIRX_BUS_READ_HIGH,	DSIRX_BUS_READ_LOW,
	DSIRX_BUS_LONGEST_CYCLE, DSIRX_BUS_DATA_SETUP,	DSIRX_BUS_DATA_HOLD,
	DSIRX_BUS_SELECT_SETUP,	 DSIRX_BUS_SELECT_HOLD, DSIRX_BUS_SELECT_HIGH,
	DSIRX_BUS_RESET,
};

_Static_assert(DX_COUNT(time_kinds) == DX_BUS_TIME_KINDS, "add each new time at the end above");

void
dx_item_add_transfer(struct dx_item *item, const struct dsirx_event *event)
{
	const struct dsirx_transfer *transfer = &event->transfer;

	dx_item_add(item, (event->type == DSIRX_EVENT_I2C ? ON_I2C : 0U) |
				  (transfer->is_read ? IS_READ : 0U) | (transfer->cut ? CUT : 0U) |
				  (transfer->unanswered ? UNANSWERED : 0U) |
				  (transfer->refused ? REFUSED : 0U) |
				  (transfer->stopped ? STOPPED : 0U));
	dx_item_add(item, transfer->code);
	dx_item_add_bytes(item, transfer->bytes, transfer->size);
	dx_item_add(item, transfer->dropped);
	dx_item_add(item, (uint64_t)transfer->duration);
}

bool
dx_take_transfer(struct dsirx_event *event, struct dx_values *values)
{
	uint64_t flags = dx_take_number(values, UINT64_MAX);
	uint64_t code = dx_take_number(values, flags & ON_I2C ? 0x7F : UINT16_MAX);
	struct dx_span bytes = dx_take_span(values);
	size_t size = DX_MIN(dx_span_size(bytes), DX_BUS_BYTES);

	event->type = flags & ON_I2C ? DSIRX_EVENT_I2C : DSIRX_EVENT_COMMAND;
	event->transfer = (struct dsirx_transfer){
		.code = (uint16_t)code,
		.is_read = flags & IS_READ,
		.bytes = bytes.at,
		.size = size,
		.dropped = dx_span_size(bytes) - size + dx_take_number(values, INT64_MAX),
		.cut = flags & CUT,
		.unanswered = flags & UNANSWERED,
		.refused = flags & REFUSED,
		.stopped = flags & STOPPED,
	};
	event->transfer.duration = (dsirx_time)dx_take_number(values, DSIRX_TIME_LIMIT);
	return event->t != DSIRX_NO_TIME;
}

void
dx_item_add_bus_time(struct dx_item *item, const struct dsirx_bus_time *time)
{
	size_t code = 0;

	while (time_kinds[code] != time->kind)
		code++;
	dx_item_add(item, code);
	dx_item_add_signed(item, time->duration);
	dx_item_add(item, (uint64_t)time->resolution);
}

bool
dx_take_bus_time(struct dsirx_event *event, struct dx_values *values)
{
	uint64_t code = dx_take_number(values, UINT64_MAX);
	struct dsirx_bus_time *time = &event->bus_time;

	if (code >= DX_COUNT(time_kinds))
		return false;
	time->kind = time_kinds[code];
	time->duration = dx_take_signed(values);
	time->resolution = (dsirx_time)dx_take_number(values, DSIRX_SECOND);
	return event->t != DSIRX_NO_TIME &&
	       (time->duration != DSIRX_NO_TIME || event->type == DSIRX_EVENT_RESET);
}
