/*
 * The receiver's end of a side bus.
 *
 *   side.c     which part each event goes to; the reset pin; events in words
 *   timing.c   the bus's times against the chip's limits
 *   touch.c    the DJ123KC's event buffer
 *
 * What a command does is the chip's business: see chips/.
 */
#ifndef DX_RX_SIDE_H
#define DX_RX_SIDE_H

#include <dsirx/receiver.h>

#include "bus/bus.h"
#include "dphy/timing.h"

struct dx_command;

typedef void
dx_say(void *context, const char *name, const char *value);

/* A chip's side bus. A limit of 0 is no limit. */
struct dx_side_port {
	enum dsirx_bus bus;
	dsirx_time limits[DX_BUS_TIME_KINDS]; /* The least; for the longest cycle, the most. */
	dsirx_time reset_spike;		      /* A shorter pulse is ignored by design. */

	/* A COMMAND or I2C event. */
	void (*take)(struct dsirx_receiver *receiver, const struct dsirx_event *event);
	/* Append its meaning, before it is taken. Returns a static name, or NULL if it has none. */
	const char *(*describe)(const struct dsirx_receiver *receiver,
				const struct dsirx_transfer *transfer, struct dx_text *text);
	/* What the chip's registers add up to. */
	void (*tell)(const struct dsirx_receiver *receiver, dx_say *say, void *context);
};

/* As far as the CRC. */
#define DX_TOUCH_REPORT_SIZE 0x50

struct dx_touch {
	bool has_offset; /* One has been written since the last read. */
	uint8_t offset;
	uint64_t reads, points;
	/* The latest of each byte. */
	uint8_t report[DX_TOUCH_REPORT_SIZE];
	bool was_read[DX_TOUCH_REPORT_SIZE];
};

struct dx_side {
	struct dx_phase_spread times[DX_BUS_TIME_KINDS];
	dsirx_time resolution;
	bool has_traffic;
	bool awaits_video; /* The panel has been woken, and no video had come. */
	dsirx_time wake_time;
	struct dx_touch touch;
};

static inline bool
dx_is_side_event(const struct dsirx_event *event)
{
	return event->type == DSIRX_EVENT_COMMAND || event->type == DSIRX_EVENT_I2C ||
	       event->type == DSIRX_EVENT_RESET || event->type == DSIRX_EVENT_BUS_TIME;
}

/* side.c */

void
dx_side_take(struct dsirx_receiver *receiver, const struct dsirx_event *event);

/* The first sync packet of the capture arrives. */
void
dx_side_see_video(struct dsirx_receiver *receiver);

/* Append the meaning of a COMMAND, I2C, RESET or TOUCH event. Returns its name, or NULL. */
const char *
dx_side_describe(const struct dsirx_receiver *receiver, const struct dsirx_event *event,
		 struct dx_text *text);

/* Report a read that gave something else than the model holds. */
void
dx_side_compare(struct dsirx_receiver *receiver, const char *name, uint8_t real, uint8_t expected);

/* For chips with no DSI port, at which packets are meant for the bridge. */
void
dx_bridge_write(struct dsirx_receiver *receiver, const struct dx_command *command);

/* timing.c */

void
dx_side_check_time(struct dsirx_receiver *receiver, const struct dsirx_event *event);

/* "SPI write cycle" */
const char *
dx_bus_time_name(enum dsirx_bus_time_kind kind);

enum dx_rule
dx_bus_time_rule(enum dsirx_bus_time_kind kind);

/* touch.c */

extern const struct dx_side_port dx_touch_port;

#endif
