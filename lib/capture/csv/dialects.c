#include "capture/csv/dialects.h"

#include <string.h>

/* The more telling marks come first. */
/* clang-format off */
static const struct dx_csv_dialect dialects[] = {
	{ .title = "DSView CSV", .begins = "CSV", .holds = "libsigrok4DSL",
	  .shape = DX_CSV_TIMES_OPTIONAL, .rate = "Sample rate", .is_sparse = true },
	{ .title = "DSView CSV", .begins = "CSV", .holds = "DSView",
	  .shape = DX_CSV_TIMES_OPTIONAL, .rate = "Sample rate", .is_sparse = true },
	{ .title = "sigrok CSV", .begins = "CSV", .holds = "libsigrok",
	  .shape = DX_CSV_TIMES_OPTIONAL, .rate = "Samplerate", .names = "Channels",
	  .is_sparse = true, .has_whole_times = true },
	{ .title = "Digilent CSV", .begins = "Digilent WaveForms",
	  .rate = "Sample rate", .has_decoders = true },
	{ .title = "LeCroy CSV", .begins = "LECROY", .lists_segments = true },
	{ .title = "Rigol CSV", .begins = "X", .holds = "Increment",
	  .shape = DX_CSV_INDEXES, .start = "Start" },
	{ .title = "Rigol CSV", .begins = "", .holds = "tInc",
	  .shape = DX_CSV_TIMES_OPTIONAL, .start = "t0", .period = "tInc" },
	{ .title = "Keysight CSV", .begins = "x-axis" },
	{ .title = "Keysight CSV", .begins = "XInc",
	  .shape = DX_CSV_TIMES_OPTIONAL, .start = "XOrg", .period = "XInc", .x_unit = "XUnits" },
	{ .title = "Siglent CSV", .begins = "Record Length", .holds = "Analog:",
	  .period = "Sample Interval" },
	{ .title = "Siglent CSV", .begins = "Source", .holds = "CH" },
	{ .title = "Tektronix CSV", .begins = "Waveform Type",
	  .period = "Sample Interval", .x_unit = "Horizontal Units" },
	{ .title = "Tektronix CSV", .begins = "Horizontal Units",
	  .period = "Sample Interval", .x_unit = "Horizontal Units" },
	{ .title = "Rigol CSV", .begins = "Second", .holds = "Volt" },
	{ .title = "Rohde & Schwarz CSV", .begins = "in s" },
	{ .title = "PicoScope CSV", .begins = "(", .holds = "V)" },
	{ .title = "Saleae CSV", .begins = "Trigger [s]", .holds = "Time [s]" },
	{ .title = "CSV", .begins = "", .is_sparse = true },
};

/* Known by the shape of its first row. Some LeCroy scopes write it too. */
static const struct dx_csv_dialect beside = {
	.title = "Tektronix CSV", .shape = DX_CSV_BESIDE,
	.period = "Sample Interval", .x_unit = "Horizontal Units", .names = "Source",
};
/* clang-format on */

const struct dx_csv_dialect *
dx_csv_plain_dialect(void)
{
	return &dialects[DX_COUNT(dialects) - 1];
}

const struct dx_csv_dialect *
dx_csv_beside_dialect(void)
{
	return &beside;
}

static void
skip_any_of(struct dx_span *text, const char *set)
{
	while (!dx_span_empty(*text) && *text->at != '\0' && strchr(set, *text->at))
		text->at++;
}

const struct dx_csv_dialect *
dx_csv_refine_dialect(const struct dx_csv_dialect *so_far, struct dx_span line)
{
	skip_any_of(&line, "\"#; \t");
	for (const struct dx_csv_dialect *dialect = dialects; dialect < so_far; dialect++) {
		if (dx_span_begins(line, dialect->begins) &&
		    (!dialect->holds || dx_span_after(line, dialect->holds)))
			return dialect;
	}
	return so_far;
}

bool
dx_csv_setting(struct dx_span text, const char *key, struct dx_span *value)
{
	const uint8_t *at = key ? dx_span_after(text, key) : NULL;

	if (!at)
		return false;
	*value = (struct dx_span){ at, at };
	while (value->end < text.end && !dx_is_line_end(*value->end))
		value->end++;
	skip_any_of(value, "\":= ");
	skip_any_of(value, ",;|\t ");
	return true;
}
