/* DSView's .dsl: for each channel a folder of blocks, with one bit for each sample. */
#include "base/number.h"
#include "capture/analyzers/session.h"

#define MAX_PROBES 64

static struct dx_series
series_of(uint64_t folder)
{
	struct dx_series series = { .first = 0 };
	struct dx_text text = dx_text_in(series.prefix, sizeof(series.prefix));

	dx_text_add(&text, "L-%u/", (unsigned)folder);
	return series;
}

static struct dx_feed *
open_feed(struct dx_reader *reader, const struct dx_part *part)
{
	struct dx_series series = series_of(part->id);

	return dx_archive_series_feed(reader, &series);
}

/* A capture that was saved between cursors has fewer samples than its header says. */
static bool
add_probe(struct dx_reader *reader, struct dx_part part, const char *name)
{
	struct dx_series series = series_of(part.id);
	uint64_t size;

	if (!dx_archive_measure(reader, &series, &size))
		return false;
	part.first.count = DX_MIN(part.first.count, 8 * size);
	return dx_array_add(reader, part) &&
	       dx_part_add_channel(reader, DX_LOGIC, dx_span_of(name), 0);
}

static bool
has_folder(const struct dx_reader *reader, unsigned number)
{
	return dx_archive_find(reader, "L-%u/0", number) != DX_NO_MEMBER;
}

/* Folders have the number of the input; names have that too, or are simply counted. */
static bool
add_probes(struct dx_reader *reader, const struct dx_ini *ini, struct dx_part part)
{
	bool names_match = true;

	for (unsigned input = 0; input < MAX_PROBES; input++)
		names_match &= !has_folder(reader, input) || dx_ini_text(ini, "probe%u", input);
	for (unsigned input = 0; input < MAX_PROBES; input++) {
		const char *name =
			dx_ini_text(ini, "probe%zu", names_match ? input : reader->channel_count);
		struct dx_word number = dx_decimal(input, 0);

		part.id = input;
		if (has_folder(reader, input) &&
		    !add_probe(reader, part, name && *name ? name : number.chars))
			return false;
	}
	return true;
}

bool
dx_dsview_open(struct dx_reader *reader, const struct dx_ini *ini)
{
	const char *rate = dx_ini_text(ini, "samplerate");
	struct dx_part part = {
		.coding = DX_BITS,
		.size = 1,
		.first.count = dx_ini_number(ini, "total samples", UINT64_MAX),
		.open_feed = open_feed,
	};

	if (dx_ini_number(ini, "device mode", 0) != 0)
		return dx_fail(
			reader->error, 0,
			"only DSView's logic captures can be read, not those of its scope or "
			"acquisition mode; export as CSV");
	if (dx_archive_find(reader, "data") != DX_NO_MEMBER)
		return dx_fail(reader->error, 0,
			       "this is a version 1 session; open it in a current DSView and save "
			       "it again");
	if (!rate || !dx_rate_parse(dx_span_of(rate), &part.first.clock.period))
		return dx_fail_damaged(reader, "the sample rate is missing or out of range");
	return add_probes(reader, ini, part);
}
