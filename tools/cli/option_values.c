#include "cli/option_values.h"

#include <dsirx/packet.h>
#include <stdlib.h>
#include <string.h>

#include "analog/thresholds.h"
#include "base/util.h"
#include "cli/values.h"

#define SETTER(function, field, to) \
	static const char *function(struct options *options, const char *value) \
	{ \
		(void)value; \
		options->field = (to); \
		return NULL; \
	}

SETTER(take_input, input.format, value)
SETTER(take_map, input.map, value)
SETTER(take_sequence, input.sequence, value)
SETTER(take_unlimited, input.unlimited, true)
SETTER(take_tolerance, tolerance, value)
SETTER(take_format, format, value)
SETTER(take_quiet, quiet, true)
SETTER(take_errors, errors_only, true)
SETTER(take_all, all, true)
SETTER(take_state, state, true)
SETTER(take_panel, panel, value)
SETTER(take_from_reset, from_reset, true)
SETTER(take_strict, strict, true)
SETTER(take_expected_frame, expected_frame, value)
SETTER(take_as_panel, as_panel, true)

static const char *
take_output(struct options *options, const char *value)
{
	options->output = value;
	return value[0] != '\0' ? NULL : "a name";
}

static const char *
take_lanes(struct options *options, const char *value)
{
	return parse_unsigned(value, 1, DSIRX_MAX_LANES, &options->input.lanes) ? NULL
										: "1, 2, 3 or 4";
}

static const char *
take_threshold(struct options *options, const char *value)
{
	return dx_thresholds_parse(value, &options->input.lp_threshold,
				   &options->input.hs_threshold)
		       ? NULL
		       : "volts as the file has them, such as 0.6 or 600mV,200mV";
}

static const char *
take_colour(struct options *options, const char *value)
{
	int choice = word_index("auto always never", value, strlen(value));

	options->colour = (enum colour_choice)DX_MAX(choice, 0);
	return choice >= 0 ? NULL : "auto, always or never";
}

static const char *const a_time = "a time with its unit, such as 842.2ms (ns, us, ms or s)";

static const char *
take_from(struct options *options, const char *value)
{
	return parse_time(value, &options->from) ? NULL : a_time;
}

static const char *
take_to(struct options *options, const char *value)
{
	return parse_time(value, &options->to) ? NULL : a_time;
}

static bool
add_type(struct options *options, const char *word, size_t length)
{
	char *end;
	unsigned long number = strtoul(word, &end, 16);
	bool is_number = length > 0 && end == word + length && number < 64;
	bool found = false;

	for (unsigned i = 0; i < 2 * 64; i++) {
		const char *name = dsirx_type_name((enum dsirx_dir)(i / 64), i % 64);

		if (is_number ? number == i % 64
			      : name && length > 0 && strncmp(name, word, length) == 0 &&
					(name[length] == '\0' || name[length] == '-')) {
			options->types[i / 64] |= UINT64_C(1) << i % 64;
			found = true;
		}
	}
	return found;
}

static const char *
take_type(struct options *options, const char *value)
{
	do {
		size_t length = strcspn(value, ",");

		if (!add_type(options, value, length))
			return "data types in hex or by name, such as 39,05 or dcs,rgb888";
		value += length;
	} while (*value++ == ',');
	return NULL;
}

static const char *
take_vc(struct options *options, const char *value)
{
	do {
		if (value[0] < '0' || value[0] > '3' || (value[1] != ',' && value[1] != '\0'))
			return "channels from 0 to 3, such as 0,1";
		options->channels |= 1U << (*value++ - '0');
	} while (*value++ == ',');
	return NULL;
}

static const char *
take_rate(struct options *options, const char *value)
{
	int64_t kbps;

	if (!parse_decimal(value, 3, &kbps) || kbps < 1000 || kbps > 10000000)
		return "Mb/s per lane, from 1 to 10000";
	options->ui = (1000000000 + kbps / 2) / kbps;
	return NULL;
}

static const char *
take_ignore(struct options *options, const char *value)
{
	do {
		size_t length = strcspn(value, ",");
		bool found = false;

		for (size_t rule = 0; rule < DX_RULE_COUNT; rule++) {
			options->ignored[rule] |= names_rule(value, length, dx_rules[rule]->name);
			found |= names_rule(value, length, dx_rules[rule]->name);
		}
		if (!found)
			return "rules from 'dsirx rules', or a group such as video";
		value += length;
	} while (*value++ == ',');
	return NULL;
}

static const char *
take_size(struct options *options, const char *value)
{
	return parse_size(value, &options->receiver.width, &options->receiver.height)
		       ? NULL
		       : "WIDTHxHEIGHT, up to 8192x8192";
}

static const char *
take_rgb565(struct options *options, const char *value)
{
	options->receiver.rgb565_le = strcmp(value, "le") == 0;
	return options->receiver.rgb565_le || strcmp(value, "be") == 0 ? NULL : "be or le";
}

static const char *
take_select(struct options *options, const char *value)
{
	bool is_valid = take_digits(&value, &options->first_frame);

	options->last_frame = options->first_frame;
	if (strncmp(value, "..", 2) == 0) {
		value += 2;
		if (!take_digits(&value, &options->last_frame))
			options->last_frame = UINT64_MAX;
	}
	if (*value == '/') {
		value++;
		is_valid &= take_digits(&value, &options->frame_step) && options->frame_step > 0;
	}
	return is_valid && *value == '\0' && options->first_frame <= options->last_frame
		       ? NULL
		       : "frame numbers from 0, such as 3, 0..9, 5.. or 0../10 for every tenth";
}

static const char *
take_clock(struct options *options, const char *value)
{
	int choice = word_index("auto continuous gated", value, strlen(value));

	options->clock = (enum dx_clock_use)DX_MAX(choice, 0);
	return choice >= 0 ? NULL : "auto, continuous or gated";
}

static const char *
take_fault(struct options *options, const char *value)
{
	if (options->fault_count == MOST_FAULTS ||
	    !dx_fault_parse(&options->faults[options->fault_count++], value))
		return "up to 32 faults from 'dsirx encode --help', such as crc=zero@3 or "
		       "hs-trail=30ns";
	return NULL;
}

static const struct option_kind kinds[] = {
	{ "tolerance", 0, "TIME,PERCENT", "how far waits may differ (2ms,10% by default)",
	  take_tolerance },
	{ "clock", 0, "HOW", "auto, continuous, or gated to stop it after every burst",
	  take_clock },
	{ "fault", 0, "FAULT[@PACKET]", "make a mistake at that packet, counted from 1, or at all",
	  take_fault },
	{ "panel", 'p', "NAME|FILE", "one of 'dsirx panels', or a panel file (generic by default)",
	  take_panel },
	{ "from-reset", 0, NULL, "the panel was reset just before the capture begins",
	  take_from_reset },
	{ "state", 0, NULL, "end with the panel's state and registers", take_state },
	{ "ignore", 0, "RULE,...", "leave out a rule, or a group such as video", take_ignore },
	{ "strict", 0, NULL, "fail on warnings too", take_strict },
	{ "expect-frame", 0, "PICTURE", "compare every frame with a PNG or PPM picture",
	  take_expected_frame },
	{ "select", 0, "FIRST..LAST/STEP", "only these frames, counted from 0", take_select },
	{ "as-panel", 0, NULL, "show what the panel would: sleep, display off, flips, invert, BGR",
	  take_as_panel },
	{ "size", 0, "WxH", "the window of memory writes that set none", take_size },
	{ "rgb565", 0, "be|le", "the byte order of 16-bit pixels in memory writes (be by default)",
	  take_rgb565 },
	{ "format", 0, "FORMAT", "how to print the result", take_format },
	{ "output", 'o', "PATH", "where to write", take_output },
	{ "input", 0, "FORMAT",
	  "the file's format, if its content does not tell (raw: bare host packets)", take_input },
	{ "map", 0, "ROLE=CHANNEL,...", "the wiring, such as d0.p=CH1,d0.n=CH2 or clk.hs.p=tb.ck",
	  take_map },
	{ "sequence", 0, "N|NAME", "which init sequence of a source file; info lists them",
	  take_sequence },
	{ "threshold", 0, "LP[,HS]",
	  "for analog channels: the LP threshold and the HS middle, in volts", take_threshold },
	{ "lanes", 0, "N", "the number of data lanes", take_lanes },
	{ "unlimited", 0, NULL, "go on where a small file expands to very much work",
	  take_unlimited },
	{ "from", 0, "TIME", "list only from this time on, such as 842ms", take_from },
	{ "to", 0, "TIME", "list only up to this time", take_to },
	{ "type", 0, "TYPE,...", "list only these data types: hex, or a name or its first words",
	  take_type },
	{ "vc", 0, "N,...",
	  "only these virtual channels; pictures follow the first of them to send", take_vc },
	{ "errors", 0, NULL, "list only errors, warnings and damaged packets", take_errors },
	{ "all", 'a', NULL, "fold no repeats and cut no payloads", take_all },
	{ "rate", 0, "MBPS", "the HS bit rate of each lane (by default the panel's, or 500)",
	  take_rate },
	{ "color", 0, "WHEN", "auto (on a terminal, unless NO_COLOR is set), always or never",
	  take_colour },
	{ "quiet", 'q', NULL, "no progress and no remarks on what was detected", take_quiet },
};

const struct option_kind *
option_find(const char *name, size_t length)
{
	for (size_t i = 0; i < DX_COUNT(kinds); i++) {
		if (strlen(kinds[i].name) == length && memcmp(kinds[i].name, name, length) == 0)
			return &kinds[i];
	}
	return NULL;
}
