#include "input/side_bus.h"

#include <stdlib.h>
#include <string.h>

#include "capture/format.h"

/* Unnamed channels that have been busy for this many blocks, and made no sense, are no bus. */
#define MOST_SEARCHES 8

bool
dx_side_bus_open(struct dx_side_bus *bus, struct dx_reader *reader,
		 const struct dsirx_input_options *options, struct dsirx_sink sink)
{
	const char *map = options->map;

	bus->wiring.kind = options->bus;
	bus->sink = sink;
	bus->reader = reader;
	bus->link_map = dx_allocate(map ? strlen(map) + 1 : 1, reader->error);
	if (!bus->link_map || !dx_bus_wiring_name(&bus->wiring, reader, map, bus->link_map))
		return false;
	if (bus->link_map[0] == '\0') {
		free(bus->link_map);
		bus->link_map = NULL;
	}
	return true;
}

void
dx_side_bus_tap(struct dx_side_bus *bus, struct dx_claims *claims, const dsirx_time *resolution)
{
	bus->resolution = resolution;
	bus->claims = claims;
	dx_bus_wiring_tap(&bus->wiring, claims);
}

bool
dx_side_bus_is_sought(const struct dx_side_bus *bus)
{
	return !bus->is_wired && bus->wiring.candidates != 0 && bus->searches < MOST_SEARCHES;
}

static bool
is_busy(const struct dx_sample *samples, size_t count, uint64_t taps)
{
	uint64_t changing = 0;

	for (size_t i = 1; i < count; i++)
		changing |= (samples[i].one ^ samples[0].one) & taps;
	return dx_count_ones(changing) >= 2;
}

static void
seek(struct dx_side_bus *bus, const struct dx_sample *samples, size_t count, bool is_first)
{
	char line[sizeof(bus->reader->remarks[0])];
	struct dx_text text = dx_text_in(line, sizeof(line));

	if (!is_first && !dx_side_bus_is_sought(bus))
		return;
	bus->searches += is_first || is_busy(samples, count, bus->wiring.candidates);
	bus->is_wired = dx_bus_wiring_find(&bus->wiring, samples, count, bus->reader->error);
	if (!bus->is_wired)
		return;
	dx_serial_init(&bus->decoder, bus->wiring.kind, dx_bus_wiring_pins(&bus->wiring),
		       bus->sink);
	bus->decoder.starts_on_a_word =
		dx_bus_wiring_starts_on_a_word(&bus->wiring, samples, count);
	dx_side_bus_describe(&text, bus);
	if (!is_first)
		dx_reader_remark(bus->reader, "%s", line);
}

static bool
reserve(struct dx_side_bus *bus, size_t count)
{
	struct dx_bus_edge *edges;

	if (bus->held + count <= bus->room)
		return true;
	edges = realloc(bus->edges, (bus->held + count) * sizeof(*edges));
	if (!edges)
		return dx_fail_memory(bus->reader->error);
	bus->edges = edges;
	bus->room = bus->held + count;
	return true;
}

static void
hold_edges(struct dx_side_bus *bus, const struct dx_sample *samples, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		unsigned levels = dx_bus_wiring_levels(&bus->wiring, &samples[i], bus->levels);

		if (!bus->has_levels || levels != bus->levels)
			bus->edges[bus->held++] = (struct dx_bus_edge){ samples[i].t, levels };
		bus->is_active |= bus->has_levels && levels != bus->levels;
		bus->has_levels = true;
		bus->levels = levels;
	}
}

void
dx_side_bus_take(struct dx_side_bus *bus, struct dx_sample *samples, size_t count)
{
	uint64_t taps = bus->wiring.not_link;

	if (bus->wiring.kind != DSIRX_BUS_NONE && !bus->is_wired && count > 0)
		seek(bus, samples, count, bus->searches == 0);
	if (bus->is_wired && reserve(bus, count))
		hold_edges(bus, samples, count);
	for (unsigned pin = 0; pin < DX_BUS_PINS && bus->is_wired; pin++)
		taps |= bus->wiring.pins[pin];
	for (size_t i = 0; i < count && taps != 0; i++) {
		samples[i].one &= ~taps;
		samples[i].other &= ~taps;
	}
}

static void
decode_until(struct dx_side_bus *bus, dsirx_time t)
{
	size_t first = bus->next;

	if (bus->decoder.resolution == 0)
		bus->decoder.resolution = *bus->resolution;
	while (bus->next < bus->held && bus->edges[bus->next].t <= t)
		bus->next++;
	if (bus->next > first)
		dx_serial_push(&bus->decoder, bus->edges + first, bus->next - first);
}

void
dx_side_bus_precede(struct dx_side_bus *bus, const struct dsirx_event *event)
{
	if (!bus->is_wired || event->t == DSIRX_NO_TIME)
		return;
	decode_until(bus, event->t);
	/* While it is selected, more of the command may follow at once. */
	if (!bus->decoder.spi.is_selected || !bus->decoder.spi.has_select)
		dx_serial_settle(&bus->decoder);
}

void
dx_side_bus_drain(struct dx_side_bus *bus)
{
	if (bus->is_wired)
		decode_until(bus, INT64_MAX);
	bus->next = bus->held = 0;
}

void
dx_side_bus_finish(struct dx_side_bus *bus)
{
	dx_side_bus_drain(bus);
	if (bus->is_wired)
		dx_serial_finish(&bus->decoder);
}

void
dx_side_bus_describe(struct dx_text *text, const struct dx_side_bus *bus)
{
	const struct dx_bus_wiring *wiring = &bus->wiring;

	if (!bus->claims && wiring->kind != DSIRX_BUS_NONE)
		dx_text_add(text, "%s is not read beside voltages or a PPI bus",
			    dx_serial_name(wiring->kind));
	else if (!bus->is_wired && wiring->kind != DSIRX_BUS_NONE)
		dx_text_add(text, "no %s beside it; if that was probed, --map names its pins",
			    dx_serial_name(wiring->kind));
	if (!bus->is_wired)
		return;
	dx_text_add(text, "%s %s: ", dx_serial_name(wiring->kind),
		    dx_wiring_origin_name(wiring->origin));
	dx_bus_wiring_describe(text, wiring, bus->claims);
	if (wiring->kind != DSIRX_BUS_I2C && wiring->pins[DX_BUS_SELECT] == 0)
		dx_text_add(text, " (no chip select, so words count from the first clock)");
}

void
dx_side_bus_meet_link(const struct dx_side_bus *bus, const struct dx_wiring *link)
{
	char pins[150];
	struct dx_text text = dx_text_in(pins, sizeof(pins));

	dx_wiring_describe_lane(&text, link, 0, bus->claims);
	dx_reader_remark(bus->reader, "a DSI link begins later, on %s", pins);
}

void
dx_side_bus_fail(const struct dx_side_bus *bus)
{
	const struct dx_bus_wiring *wiring = &bus->wiring;
	bool is_i2c = wiring->kind == DSIRX_BUS_I2C;
	char pins[300];
	struct dx_text text = dx_text_in(pins, sizeof(pins));

	if (wiring->kind == DSIRX_BUS_NONE || !bus->claims) {
		if (wiring->not_link != 0)
			dx_fail(bus->reader->error, 0,
				"no DSI traffic found, but the names are those of an SPI or I2C "
				"bus, " DX_BUS_NEEDS_PANEL);
	} else if (bus->is_wired) {
		dx_bus_wiring_describe(&text, wiring, bus->claims);
		dx_fail(bus->reader->error, 0,
			"no DSI traffic found, and no %s transfer on %s; if those are not its "
			"pins, name them with --map",
			dx_serial_name(wiring->kind), pins);
	} else {
		dx_fail(bus->reader->error, 0,
			"no DSI traffic and no %s found; name the pins, as in --map '%s', with the "
			"channels that 'dsirx info' lists",
			dx_serial_name(wiring->kind),
			is_i2c ? "i2c.scl=CH1,i2c.sda=CH2" : "spi.cs=CH1,spi.clk=CH2,spi.data=CH3");
	}
}

void
dx_side_bus_close(struct dx_side_bus *bus)
{
	free(bus->link_map);
	free(bus->edges);
}
