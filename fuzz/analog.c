/*
 * Voltages, from the thresholds to the packets. Random numbers would never look like a link, so the
 * bytes drive two lanes through LP states and HS bits, with some samples of any value among them.
 */
#include <stdio.h>

#include "support/waveform.h"

#define WIRES 4
#define MOST_ROWS 3000

struct table {
	char text[MOST_ROWS * 80];
	size_t size, rows;
	int millivolts[WIRES];
	long long now, period;
	bool is_vcd;
};

static void
add_rows(struct table *table, unsigned count)
{
	const int *volts = table->millivolts;

	for (; count > 0 && table->rows < MOST_ROWS; count--, table->rows++) {
		table->size += (size_t)sprintf(
			table->text + table->size,
			table->is_vcd ? "#%lld r%de-3 a r%de-3 b r%de-3 c r%de-3 d\n"
				      : "%llde-12,%de-3,%de-3,%de-3,%de-3\n",
			table->now, volts[0], volts[1], volts[2], volts[3]);
		table->now += table->period;
	}
}

static void
set_hs(int *pair, bool level)
{
	pair[0] = level ? 300 : 100;
	pair[1] = 400 - pair[0];
}

static void
send_byte(struct table *table, uint8_t byte, bool with_clock)
{
	for (unsigned half = 0; half < 16; half++) {
		set_hs(table->millivolts, byte >> half / 2 & 1);
		if (with_clock)
			set_hs(table->millivolts + 2, (half + 1) / 2 % 2);
		add_rows(table, 2);
	}
}

static void
act(struct table *table, uint8_t what, uint8_t value)
{
	int *pair = table->millivolts + (what >> 3 & 2);

	switch (what % 8) {
	case 0:
	case 1:
		pair[0] = what & 0x20 ? 1200 : 0;
		pair[1] = what & 0x40 ? 1200 : 0;
		add_rows(table, value % 64);
		break;
	case 2:
		table->millivolts[what >> 3 & 3] = (value - 64) * (1 << (what >> 5) * 3);
		add_rows(table, 1);
		break;
	case 3:
		table->now += (long long)value << (what >> 3);
		break;
	case 4:
		send_byte(table, 0, what & 8);
		send_byte(table, 0xB8, what & 8);
		break;
	default:
		send_byte(table, value, what & 8);
	}
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const char *const maps[] = { NULL, "d0.p=A,d0.n=B,clk.p=C,clk.n=E", "d0.n=A,clk=C",
					    "d0.p=A,d0.n=B,d1.p=C,d2.n=E" };
	static struct table table;
	struct dsirx_input_options options = { 0 };

	if (size < 2)
		return 0;
	options.map = maps[data[0] % 4];
	options.lp_threshold = data[0] & 8 ? (float)(data[0] >> 4) / 10 : 0;
	table.is_vcd = data[0] & 4;
	table.size = (size_t)sprintf(table.text, "%s",
				     table.is_vcd ? "$timescale 1ps $end $var real 64 a A $end "
						    "$var real 64 b B $end $var real 64 c C $end "
						    "$var real 64 d E $end $enddefinitions $end\n"
						  : "Time,A,B,C,E\n");
	table.rows = 0;
	table.now = 0;
	table.period = 1 + 40 * data[1];
	for (size_t wire = 0; wire < WIRES; wire++)
		table.millivolts[wire] = 1200;
	for (size_t i = 2; i + 1 < size; i += 2)
		act(&table, data[i], data[i + 1]);
	decode_waveform(table.text, table.size, &options);
	return 0;
}
