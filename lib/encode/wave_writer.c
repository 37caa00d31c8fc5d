#include "encode/wave_writer.h"

#define PINS_PER_LANE 4

static unsigned
pin_count(const struct dx_wave_writer *writer)
{
	return (writer->lanes + 1) * PINS_PER_LANE;
}

/* The clock lane comes first. */
static unsigned
lane_of(unsigned pin)
{
	return pin < PINS_PER_LANE ? DSIRX_CLOCK_LANE : pin / PINS_PER_LANE - 1;
}

static void
write_name(struct dx_output *output, unsigned pin)
{
	static const char *const lanes[DX_ALL_LANES] = { "d0", "d1", "d2", "d3", "clk" };
	static const char *const pins[PINS_PER_LANE] = { "lp_p", "lp_n", "hs_p", "hs_n" };

	dx_output_print(output, "%s_%s", lanes[lane_of(pin)], pins[pin % PINS_PER_LANE]);
}

static char
value_of(uint32_t levels, unsigned pin, char undriven)
{
	unsigned lane = lane_of(pin);
	bool is_n = pin % 2 == 1;

	if (pin % PINS_PER_LANE < 2 && !(levels & DSIRX_LP_OFF(lane)))
		return levels & (is_n ? DSIRX_LP_N(lane) : DSIRX_LP_P(lane)) ? '1' : '0';
	if (pin % PINS_PER_LANE >= 2 && levels & DSIRX_HS_X(lane))
		return 'X';
	if (pin % PINS_PER_LANE >= 2 && levels & DSIRX_HS_ON(lane))
		return !(levels & DSIRX_HS_ONE(lane)) == is_n ? '1' : '0';
	return undriven;
}

static char
vcd_code(unsigned pin)
{
	return (char)('A' + pin);
}

static void
put_vcd(void *context, const struct dsirx_edge *edge)
{
	struct dx_wave_writer *writer = context;
	char changes[sizeof(writer->values) * 3 + 1];
	size_t length = 0;

	for (unsigned pin = 0; pin < pin_count(writer); pin++) {
		char value = value_of(edge->levels, pin, 'z');

		if (value == writer->values[pin])
			continue;
		writer->values[pin] = value;
		changes[length++] = value;
		changes[length++] = vcd_code(pin);
		changes[length++] = '\n';
	}
	changes[length] = '\0';
	dx_output_print(writer->output, "#%lld\n%s", (long long)edge->t, changes);
}

static void
write_csv_row(struct dx_wave_writer *writer, dsirx_time t)
{
	char cells[sizeof(writer->values) * 2 + 1];
	size_t length = 0;

	for (unsigned pin = 0; pin < pin_count(writer); pin++) {
		cells[length++] = ',';
		cells[length++] = writer->values[pin];
	}
	cells[length] = '\0';
	dx_output_print(writer->output, "%lld.%012lld%s\n", (long long)(t / DSIRX_SECOND),
			(long long)(t % DSIRX_SECOND), cells);
}

static void
put_csv(void *context, const struct dsirx_edge *edge)
{
	struct dx_wave_writer *writer = context;

	for (unsigned pin = 0; pin < pin_count(writer); pin++)
		writer->values[pin] = value_of(edge->levels, pin, '0');
	write_csv_row(writer, edge->t);
}

struct dsirx_edge_sink
dx_wave_writer_start(struct dx_wave_writer *writer, struct dx_output *output,
		     enum dx_wave_format format, unsigned lanes)
{
	*writer = (struct dx_wave_writer){ .output = output, .format = format, .lanes = lanes };
	if (format == DX_WAVE_CSV) {
		dx_output_print(output, "Time [s]");
		for (unsigned pin = 0; pin < pin_count(writer); pin++) {
			dx_output_print(output, ",");
			write_name(output, pin);
		}
		dx_output_print(output, "\n");
		return (struct dsirx_edge_sink){ put_csv, writer };
	}
	dx_output_print(output,
			"$version dsirx %s $end\n$timescale 1ps $end\n$scope module dsi $end\n",
			dsirx_version());
	for (unsigned pin = 0; pin < pin_count(writer); pin++) {
		dx_output_print(output, "$var wire 1 %c ", vcd_code(pin));
		write_name(output, pin);
		dx_output_print(output, " $end\n");
	}
	dx_output_print(output, "$upscope $end\n$enddefinitions $end\n");
	return (struct dsirx_edge_sink){ put_vcd, writer };
}

void
dx_wave_writer_finish(struct dx_wave_writer *writer, dsirx_time t)
{
	if (writer->format == DX_WAVE_CSV)
		write_csv_row(writer, t);
	else
		dx_output_print(writer->output, "#%lld\n", (long long)t);
}
