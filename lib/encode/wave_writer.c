#include "encode/wave_writer.h"

#include <inttypes.h>

#include "base/util.h"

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
write_name(FILE *file, unsigned pin)
{
	static const char *const lanes[DX_ALL_LANES] = { "d0", "d1", "d2", "d3", "clk" };
	static const char *const pins[PINS_PER_LANE] = { "lp_p", "lp_n", "hs_p", "hs_n" };

	fprintf(file, "%s_%s", lanes[lane_of(pin)], pins[pin % PINS_PER_LANE]);
}

static char
value_of(uint32_t levels, unsigned pin, char undriven)
{
	unsigned lane = lane_of(pin);
	bool is_n = pin % 2 == 1;

	if (pin % PINS_PER_LANE < 2 && !(levels & DSIRX_LP_OFF(lane)))
		return levels & (is_n ? DSIRX_LP_N(lane) : DSIRX_LP_P(lane)) ? '1' : '0';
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
	fprintf(writer->file, "#%" PRId64 "\n%s", edge->t, changes);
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
	fprintf(writer->file, "%" PRId64 ".%012" PRId64 "%s\n", t / DSIRX_SECOND, t % DSIRX_SECOND,
		cells);
}

static void
put_csv(void *context, const struct dsirx_edge *edge)
{
	struct dx_wave_writer *writer = context;

	for (unsigned pin = 0; pin < pin_count(writer); pin++)
		writer->values[pin] = value_of(edge->levels, pin, '0');
	write_csv_row(writer, edge->t);
}

struct dx_edge_sink
dx_wave_writer_start(struct dx_wave_writer *writer, FILE *file, enum dx_wave_format format,
		     unsigned lanes)
{
	*writer = (struct dx_wave_writer){ .file = file, .format = format, .lanes = lanes };
	if (format == DX_WAVE_CSV) {
		fputs("Time [s]", file);
		for (unsigned pin = 0; pin < pin_count(writer); pin++) {
			fputc(',', file);
			write_name(file, pin);
		}
		fputc('\n', file);
		return (struct dx_edge_sink){ put_csv, writer };
	}
	fprintf(file, "$version dsirx %s $end\n$timescale 1ps $end\n$scope module dsi $end\n",
		dsirx_version());
	for (unsigned pin = 0; pin < pin_count(writer); pin++) {
		fprintf(file, "$var wire 1 %c ", vcd_code(pin));
		write_name(file, pin);
		fputs(" $end\n", file);
	}
	fputs("$upscope $end\n$enddefinitions $end\n", file);
	return (struct dx_edge_sink){ put_vcd, writer };
}

void
dx_wave_writer_finish(struct dx_wave_writer *writer, dsirx_time t)
{
	if (writer->format == DX_WAVE_CSV)
		write_csv_row(writer, t);
	else
		fprintf(writer->file, "#%" PRId64 "\n", t);
}
