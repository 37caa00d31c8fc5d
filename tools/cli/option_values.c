#include "cli/option_values.h"

#include <dsirx/packet.h>
#include <stdlib.h>
#include <string.h>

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
SETTER(take_format, format, value)
SETTER(take_output, output, value)
SETTER(take_quiet, quiet, true)
SETTER(take_errors, errors_only, true)
SETTER(take_all, all, true)

static const char *
take_lanes(struct options *options, const char *value)
{
	return parse_unsigned(value, 1, DSIRX_MAX_LANES, &options->input.lanes) ? NULL
										: "1, 2, 3 or 4";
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

static const struct option_kind kinds[] = {
	{ "format", 0, "FORMAT", "how to print the result", take_format },
	{ "output", 'o', "PATH", "where to write", take_output },
	{ "input", 0, "FORMAT",
	  "the file's format, if its content does not tell (raw: bare host packets)", take_input },
	{ "map", 0, "ROLE=CHANNEL,...", "the wiring, such as d0.p=CH1,d0.n=CH2 or clk.hs.p=tb.ck",
	  take_map },
	{ "lanes", 0, "N", "the number of data lanes", take_lanes },
	{ "from", 0, "TIME", "list only from this time on, such as 842ms", take_from },
	{ "to", 0, "TIME", "list only up to this time", take_to },
	{ "type", 0, "TYPE,...", "list only these data types: hex, or a name or its first words",
	  take_type },
	{ "vc", 0, "N,...", "list only these virtual channels", take_vc },
	{ "errors", 0, NULL, "list only errors, warnings and damaged packets", take_errors },
	{ "all", 'a', NULL, "fold no repeats and cut no payloads", take_all },
	{ "rate", 0, "MBPS", "the HS bit rate of each lane (500 by default)", take_rate },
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
