#include "support/side_bus.h"

#include "receiver.h"
#include "support/digest.h"

#define MOST_EDGES 16384

struct run {
	struct digest digest;
	struct dsirx_receiver *receiver;
};

struct drive {
	struct dx_bus_edge edges[MOST_EDGES];
	size_t count;
	struct dx_bus_edge now;
};

static void
sum_words(void *context, const char *name, const char *value)
{
	struct run *run = context;

	require(name[0] != '\0');
	digest_add_line(&run->digest, value);
}

static void
sum_event(void *context, const struct dsirx_event *event)
{
	struct run *run = context;
	struct dsirx_sink digest = digest_sink(&run->digest);
	char meaning[200];
	struct dx_text text = dx_text_in(meaning, sizeof(meaning));

	dx_emit(&digest, event);
	if (event->type == DSIRX_EVENT_BUS_TIME)
		require(event->bus_time.duration >= 0);
	else if (event->type != DSIRX_EVENT_FINDING)
		dx_side_describe(run->receiver, event, &text);
	sum_words(run, "meaning", meaning);
}

static void
set_pin(struct drive *drive, enum dx_bus_pin pin, unsigned level)
{
	drive->now.levels = (drive->now.levels & ~(1U << pin)) | level << pin;
	drive->now.t += 100 * DSIRX_NS;
	if (drive->count < MOST_EDGES)
		drive->edges[drive->count++] = drive->now;
}

/* A byte under 80 is a set of levels. Another clocks out the next, so that words are in reach. */
static void
make_edges(struct drive *drive, const uint8_t *data, size_t size)
{
	drive->count = 0;
	drive->now = (struct dx_bus_edge){ 0 };
	for (size_t at = 0; at < size; at++) {
		unsigned step = data[at], bits = step & 2 ? 9 : 8, word;

		if (step < 0x80 || ++at == size) {
			drive->now.t += (step >> 5 & 3) * (step >> 5 & 3) * DSIRX_MS;
			drive->now.levels = step;
			set_pin(drive, DX_BUS_CLOCK, step & 1);
			continue;
		}
		word = step & 4 ? data[at] << 1U | (step & 1) : (step & 1) << 8 | data[at];
		while (bits-- > 0) {
			set_pin(drive, DX_BUS_CLOCK, 0);
			set_pin(drive, DX_BUS_DATA, word >> bits & 1);
			set_pin(drive, DX_BUS_CLOCK, 1);
		}
	}
}

static uint64_t
decode(const struct dsirx_panel *panel, unsigned settings, const struct drive *drive, size_t piece)
{
	struct dsirx_receiver_options options = { .mid_run = settings & 1 };
	struct run run = { 0 };
	struct dx_serial bus;

	run.receiver = dsirx_receiver_new(panel, &options, (struct dsirx_sink){ sum_event, &run });
	require(run.receiver != NULL);
	dx_serial_init(&bus, dsirx_panel_bus(panel),
		       settings | DX_BUS_BIT(CLOCK) | DX_BUS_BIT(DATA),
		       dsirx_receiver_sink(run.receiver));
	for (size_t at = 0; at < drive->count; at += piece)
		dx_serial_push(&bus, drive->edges + at, DX_MIN(piece, drive->count - at));
	dx_serial_finish(&bus);
	dsirx_receiver_finish(run.receiver);
	dx_rx_describe_state(run.receiver, sum_words, &run);
	dsirx_receiver_free(run.receiver);
	return run.digest.sum;
}

void
fuzz_side_bus(const char *panel_name, const uint8_t *data, size_t size)
{
	static struct drive drive;
	const struct dsirx_panel *panel = dsirx_panel_find(panel_name);

	if (size < 2)
		return;
	make_edges(&drive, data + 2, size - 2);
	require(decode(panel, data[0], &drive, MOST_EDGES) ==
		decode(panel, data[0], &drive, 1U + data[1]));
}
