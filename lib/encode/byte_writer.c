#include "encode/byte_writer.h"

#include "dphy/lp.h"

/* The flags above the byte in a $readmemh word. */
#define LAST_ON_LANE 0x100U
#define LOW_POWER 0x200U

static void
write_wait(struct dx_byte_writer *writer, dsirx_time t)
{
	if (t == DSIRX_NO_TIME || writer->format != DX_BYTES_HEX)
		return;
	if (writer->has_time && t > writer->time)
		dx_output_print(writer->outputs[0], "WAIT %sms\n",
				dx_decimal(t - writer->time, 9).chars);
	writer->has_time = true;
	writer->time = t;
}

static void
write_hex_bytes(struct dx_output *output, const uint8_t *bytes, size_t size)
{
	static const char digits[] = "0123456789ABCDEF";

	for (size_t i = 0; i < size; i++)
		dx_output_write(
			output,
			(const char[]){ ' ', digits[bytes[i] >> 4], digits[bytes[i] & 0xF] }, 3);
}

static void
write_hex(struct dx_byte_writer *writer, const struct dsirx_event *event)
{
	struct dx_output *output = writer->outputs[0];

	if (event->type == DSIRX_EVENT_DATA) {
		write_hex_bytes(output, event->data.bytes[0], event->data.size[0]);
		return;
	}
	if (event->type == DSIRX_EVENT_END) {
		dx_output_print(output, "\n");
		return;
	}
	write_wait(writer, event->t);
	if (event->type == DSIRX_EVENT_START)
		dx_output_print(output, event->dir == DSIRX_PANEL ? "RX"
					: event->mode == DSIRX_HS ? "HS"
								  : "LP");
	else if (event->type == DSIRX_EVENT_TRIGGER)
		dx_output_print(output, "%s%s\n",
				event->trigger == DSIRX_TRIGGER_UNKNOWN_5 ? "# " : "",
				dx_trigger_name(event->trigger));
	else if (event->dir == DSIRX_HOST)
		dx_output_print(output, event->type == DSIRX_EVENT_ULPS ? "ULPS\n" : "BTA\n");
}

static void
write_memh(struct dx_byte_writer *writer, const struct dsirx_event *event)
{
	unsigned lanes = event->mode == DSIRX_HS ? writer->lanes : 1;

	if (event->type == DSIRX_EVENT_START)
		writer->count = 0;
	for (size_t i = 0; event->type == DSIRX_EVENT_DATA && i < event->data.size[0];
	     i++, writer->count++) {
		size_t lane = (size_t)(writer->count % lanes);

		if (writer->count >= lanes)
			dx_output_print(writer->outputs[lane], "%03X\n", writer->held[lane]);
		writer->held[lane] =
			event->data.bytes[0][i] | (event->mode == DSIRX_LP ? LOW_POWER : 0);
	}
	for (unsigned lane = 0;
	     event->type == DSIRX_EVENT_END && lane < DX_MIN(lanes, writer->count); lane++)
		dx_output_print(writer->outputs[lane], "%03X\n", writer->held[lane] | LAST_ON_LANE);
}

static void
write_event(void *context, const struct dsirx_event *event)
{
	struct dx_byte_writer *writer = context;

	if (writer->format == DX_BYTES_HEX)
		write_hex(writer, event);
	else if (event->dir == DSIRX_HOST && writer->format == DX_BYTES_MEMH)
		write_memh(writer, event);
	else if (event->dir == DSIRX_HOST && event->type == DSIRX_EVENT_DATA)
		dx_output_write(writer->outputs[0], event->data.bytes[0], event->data.size[0]);
}

struct dsirx_sink
dx_byte_writer_sink(struct dx_byte_writer *writer)
{
	return (struct dsirx_sink){ write_event, writer };
}

void
dx_byte_writer_finish(struct dx_byte_writer *writer, dsirx_time t)
{
	write_wait(writer, t);
}
