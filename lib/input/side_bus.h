/*
 * A module's SPI or I2C bus, beside the DSI link or without it. Its edges are taken out of each
 * block of samples and held, and are decoded as the link's events reach their time.
 */
#ifndef DX_INPUT_SIDE_BUS_H
#define DX_INPUT_SIDE_BUS_H

#include <dsirx/input.h>

#include "wiring/bus_wiring.h"

/* Zero it to begin. Until it is opened for a bus, the calls do nothing. */
struct dx_side_bus {
	struct dx_bus_wiring wiring;
	struct dsirx_sink sink;
	struct dx_reader *reader;
	const struct dx_claims *claims; /* NULL unless the link is looked for in levels. */
	const dsirx_time *resolution;
	char *link_map; /* What is left of --map for the link; NULL if nothing is. */

	bool is_wired, is_active;
	unsigned searches;
	struct dx_serial decoder;
	struct dx_bus_edge *edges;
	size_t next, held, room;
	bool has_levels;
	unsigned levels;
};

/* Read --map and the names. Returns false with the reader's error set. */
bool
dx_side_bus_open(struct dx_side_bus *bus, struct dx_reader *reader,
		 const struct dsirx_input_options *options, struct dsirx_sink sink);

/* Before the reader watches the link's taps. The resolution may be set later. */
void
dx_side_bus_tap(struct dx_side_bus *bus, struct dx_claims *claims, const dsirx_time *resolution);

/* Whether its pins are still being looked for in the traffic, which takes long blocks. */
bool
dx_side_bus_is_sought(const struct dx_side_bus *bus);

/* Hold the edges of new samples, and clear any bus's pins in them: they can pass for an LP pair. */
void
dx_side_bus_take(struct dx_side_bus *bus, struct dx_sample *samples, size_t count);

/* An event of the link comes next: emit what the bus did before it. */
void
dx_side_bus_precede(struct dx_side_bus *bus, const struct dsirx_event *event);

/* Decode all that is held. */
void
dx_side_bus_drain(struct dx_side_bus *bus);

void
dx_side_bus_finish(struct dx_side_bus *bus);

/* "16-bit SPI from the names: ..."; nothing if no bus is looked for. */
void
dx_side_bus_describe(struct dx_text *text, const struct dx_side_bus *bus);

/* Say that a link has been found after all. */
void
dx_side_bus_meet_link(const struct dx_side_bus *bus, const struct dx_wiring *link);

/* Neither it nor a link has traffic. Fails, unless the link's own message would be the better. */
void
dx_side_bus_fail(const struct dx_side_bus *bus);

void
dx_side_bus_close(struct dx_side_bus *bus);

#endif
