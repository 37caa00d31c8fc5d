#include "encode/fault.h"

#include <string.h>

#include "base/number.h"

enum value_kind { SWITCH, NUMBER, BITS, LANE, CHECKSUM, TIME };

struct dx_fault_kind {
	const char *name;
	enum value_kind value;
	uint32_t offset, most;
	const char *meaning;
};

#define AT(field) offsetof(struct dx_fault_targets, field)
#define TIMED(name, field, meaning) \
	{ \
		name, TIME, AT(timing.field), 0, meaning \
	}

static const struct dx_fault_kind kinds[] = {
	{ "header", BITS, AT(packet.header_flips), 31, "flip these bits of the header, from 0" },
	{ "crc", CHECKSUM, AT(packet.checksum), 0,
	  "a wrong checksum: flip, zero, msb-first, swapped or over-header" },
	{ "truncate", NUMBER, AT(packet.truncate), 65540,
	  "end the transmission that many bytes before the packet's end" },
	{ "pad", NUMBER, AT(packet.pad), 1000, "send that many zeros after the packet" },
	{ "drop", SWITCH, AT(packet.drop), 0, "leave the packet out" },
	{ "bit-order", SWITCH, AT(packet.reverse_bits), 0,
	  "send each byte most significant bit first" },

	{ "sync", BITS, AT(wire.sync_flips), 7, "flip these bits of lane 0's sync byte" },
	{ "sync-edge", SWITCH, AT(wire.sync_on_falling_edge), 0,
	  "begin the sync byte on a falling clock edge" },
	{ "trail-level", SWITCH, AT(wire.trail_not_inverted), 0, "do not invert the trail" },
	{ "no-request", SWITCH, AT(wire.no_request), 0, "enter HS without LP-01" },
	{ "no-clock", SWITCH, AT(wire.no_clock), 0, "send the burst without the clock" },
	{ "unknown-level", SWITCH, AT(wire.unknown_level), 0,
	  "send the zeros of lane 0's first byte as x" },
	{ "polarity", LANE, AT(wire.swapped), 0, "swap the wires of a lane: 0 to 3, or clk" },
	{ "lane-order", SWITCH, AT(wire.lanes_reversed), 0,
	  "deal the bytes to the lanes backwards" },
	{ "idle-lane", LANE, AT(wire.idle), 0, "keep a lane in Stop, so that its bytes are lost" },
	{ "silent-lane", LANE, AT(wire.silent), 0, "take a lane to HS, but send nothing on it" },
	{ "false-control", SWITCH, AT(wire.false_request), 0, "send LP-10 and Stop first" },
	{ "entry-command", BITS, AT(wire.entry_flips), 7,
	  "flip these bits of the escape entry command" },
	{ "escape-lane", LANE, AT(wire.escape_lanes), 0, "send LP data on this lane too" },
	{ "lp-bits", NUMBER, AT(wire.spare_bits), 7,
	  "send that many bits after the last byte of LP data" },
	{ "no-exit-mark", SWITCH, AT(wire.no_exit_mark), 0, "leave escape mode without LP-10" },
	{ "glitch", SWITCH, AT(wire.glitch), 0, "put a 5 ns pulse into the entry command" },
	{ "turnaround", SWITCH, AT(wire.turnaround_ignored), 0,
	  "the panel does not take the turnaround after the packet" },

	TIMED("init", init, "the first Stop state"),
	TIMED("lpx", lpx, "each state of a request, and an escape's last mark"),
	TIMED("lp-pulse", lp_pulse, "each mark and space of LP data"),
	TIMED("turnaround-time", turnaround, "the LP-00 of a turnaround"),
	TIMED("wakeup", wakeup, "the Mark-1 that ends ULPS"),
	TIMED("hs-prepare", hs_prepare, "T_HS-PREPARE"),
	TIMED("hs-zero", hs_zero, "T_HS-ZERO, without the prepare time"),
	TIMED("hs-trail", hs_trail, "T_HS-TRAIL"),
	TIMED("hs-rise", hs_rise, "from the end of the trail to LP-11"),
	TIMED("hs-exit", hs_exit, "T_HS-EXIT"),
	TIMED("clk-prepare", clk_prepare, "T_CLK-PREPARE"),
	TIMED("clk-zero", clk_zero, "T_CLK-ZERO, without the prepare time"),
	TIMED("clk-pre", clk_pre, "T_CLK-PRE"),
	TIMED("clk-post", clk_post, "T_CLK-POST"),
	TIMED("clk-trail", clk_trail, "T_CLK-TRAIL"),
	TIMED("setup", setup,
	      "from a data edge to its clock edge; the hold time is the rest of the bit"),
	TIMED("lane-delay", lane_delay, "how late the last lane begins"),
};

static bool
take_number(struct dx_span *text, uint64_t most, uint64_t *number)
{
	const uint8_t *start = text->at;

	for (*number = 0; !dx_span_empty(*text) && dx_is_digit(*text->at) && *number <= most;
	     text->at++)
		*number = *number * 10 + (uint64_t)(*text->at - '0');
	return text->at > start && *number <= most;
}

static bool
parse_checksum(struct dx_span text, int64_t *value)
{
	static const char *const names[] = { "",	  "flip",    "zero",
					     "msb-first", "swapped", "over-header" };

	for (size_t i = 0; i < DX_COUNT(names); i++) {
		if (dx_span_is(text, names[i])) {
			*value = i == 0 ? DX_CRC_FLIP : (int64_t)i;
			return true;
		}
	}
	return false;
}

static bool
parse_value(struct dx_fault *fault, struct dx_span text)
{
	struct dx_number time;
	uint64_t number = 0;
	int unit;

	switch (fault->kind->value) {
	case SWITCH:
		return dx_span_empty(text);
	case CHECKSUM:
		return parse_checksum(text, &fault->value);
	case TIME:
		return dx_number_take(&text, &time) && !time.negative &&
		       dx_time_unit_parse(text, &unit) &&
		       dx_number_to_time(time, unit, &fault->value) && fault->value <= DSIRX_SECOND;
	case LANE:
		fault->value = DX_CLOCK_LANE_MASK;
		if (dx_span_is(text, "clk"))
			return fault->kind->offset == AT(wire.swapped);
		fault->value = take_number(&text, DSIRX_MAX_LANES - 1, &number) ? 1 << number : 0;
		return fault->value != 0 && dx_span_empty(text);
	case NUMBER:
		fault->value = take_number(&text, fault->kind->most, &number) ? (int64_t)number : 0;
		return fault->value != 0 && dx_span_empty(text);
	default:
		do {
			if (!take_number(&text, fault->kind->most, &number))
				return false;
			fault->value |= INT64_C(1) << number;
		} while (dx_span_take(&text, '+'));
		return dx_span_empty(text);
	}
}

bool
dx_fault_parse(struct dx_fault *fault, const char *words)
{
	struct dx_span all = dx_span_of(words);
	struct dx_span name = { all.at, all.at + strcspn(words, "=@") };
	struct dx_span value = { name.end, all.at + strcspn(words, "@") };
	struct dx_span place = { value.end, all.end };

	*fault = (struct dx_fault){ 0 };
	dx_span_take(&value, '=');
	for (size_t i = 0; i < DX_COUNT(kinds); i++) {
		if (dx_span_is(name, kinds[i].name))
			fault->kind = &kinds[i];
	}
	if (dx_span_take(&place, '@') && !(take_number(&place, UINT32_MAX, &fault->packet) &&
					   fault->packet > 0 && dx_span_empty(place)))
		return false;
	return fault->kind && parse_value(fault, value);
}

bool
dx_fault_is_on_wire(const struct dx_fault *fault)
{
	return fault->kind->offset >= AT(wire);
}

void
dx_fault_apply(const struct dx_fault *fault, struct dx_fault_targets *targets)
{
	void *field = (char *)targets + fault->kind->offset;

	if (fault->kind->value == SWITCH)
		*(bool *)field = true;
	else if (fault->kind->value == TIME)
		*(dsirx_time *)field = fault->value;
	else if (fault->kind->value == BITS || fault->kind->value == LANE)
		*(unsigned *)field |= (unsigned)fault->value;
	else
		*(unsigned *)field = (unsigned)fault->value;
}

bool
dx_fault_describe(size_t index, struct dx_text *usage, const char **meaning)
{
	static const char *const values[] = { "", "=N", "=BIT+...", "=LANE", "=HOW", "=TIME" };

	if (index >= DX_COUNT(kinds))
		return false;
	dx_text_add(usage, "%s%s", kinds[index].name, values[kinds[index].value]);
	*meaning = kinds[index].meaning;
	return true;
}
