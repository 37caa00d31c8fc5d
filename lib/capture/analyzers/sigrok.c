/* sigrok's .sr: a word of logic levels for each sample, and floats for each analog channel. */
#include "base/number.h"
#include "capture/analyzers/session.h"

#define MAX_UNIT_SIZE (DX_MAX_PART_CHANNELS / 8)
#define WORD_BYTES 8

static struct dx_series
series_of(const struct dx_part *part)
{
	struct dx_series series = { .first = 1 };
	struct dx_text text = dx_text_in(series.prefix, sizeof(series.prefix));

	if (part->coding == DX_WORDS)
		dx_text_add(&text, "logic-1-");
	else
		dx_text_add(&text, "analog-1-%u-", (unsigned)part->id);
	return series;
}

/* Older files have the logic samples in one member instead of chunks. */
static uint64_t
find_unchunked(const struct dx_reader *reader, const struct dx_part *part)
{
	return part->coding == DX_WORDS ? dx_archive_find(reader, "logic-1") : DX_NO_MEMBER;
}

static struct dx_feed *
open_feed(struct dx_reader *reader, const struct dx_part *part)
{
	struct dx_series series = series_of(part);
	uint64_t member = find_unchunked(reader, part);

	return member != DX_NO_MEMBER ? dx_archive_feed(reader, member)
				      : dx_archive_series_feed(reader, &series);
}

static bool
count_samples(struct dx_reader *reader, struct dx_part *part)
{
	struct dx_series series = series_of(part);
	uint64_t member = find_unchunked(reader, part);
	uint64_t size = dx_archive_size(reader, member);

	if (member == DX_NO_MEMBER && !dx_archive_measure(reader, &series, &size))
		return false;
	part->first.count = size / part->size;
	return true;
}

/* Probes count from 1, and those that were switched off have no name. */
static bool
add_probes(struct dx_reader *reader, const struct dx_ini *ini, struct dx_part part)
{
	if (!dx_array_add(reader, part))
		return false;
	for (unsigned bit = 0; bit < 8 * DX_MIN(part.size - part.skip, WORD_BYTES); bit++) {
		const char *name = dx_ini_text(ini, "probe%u", 8 * part.skip + bit + 1);

		if (name && !dx_part_add_channel(reader, DX_LOGIC, dx_span_of(name), bit))
			return false;
	}
	return true;
}

static bool
add_logic(struct dx_reader *reader, const struct dx_ini *ini, struct dx_part part)
{
	uint64_t size = dx_ini_number(ini, "unitsize", 0);

	if (!dx_ini_text(ini, "capturefile"))
		return true;
	if (size == 0 || size > MAX_UNIT_SIZE)
		return dx_fail_damaged(reader, "the unitsize is missing or out of range");
	part.coding = DX_WORDS;
	part.size = (unsigned)size;
	if (!count_samples(reader, &part))
		return false;
	for (; part.skip < part.size && part.first.count > 0; part.skip += WORD_BYTES) {
		if (!add_probes(reader, ini, part))
			return false;
	}
	return true;
}

static bool
add_analog(struct dx_reader *reader, const struct dx_ini *ini, struct dx_part part)
{
	part.coding = DX_FLOAT;
	part.size = sizeof(float);
	part.gain = 1;
	for (part.id = 1; part.id <= DX_MAX_PART_CHANNELS; part.id++) {
		const char *name = dx_ini_text(ini, "analog%u", (unsigned)part.id);

		if (!name)
			continue;
		if (!count_samples(reader, &part) ||
		    (part.first.count > 0 && !dx_array_add_named(reader, part, dx_span_of(name))))
			return false;
	}
	return true;
}

static bool
check_version(struct dx_reader *reader)
{
	uint64_t member = dx_archive_find(reader, "version");
	struct dx_feed *feed = member != DX_NO_MEMBER ? dx_archive_feed(reader, member) : NULL;
	const uint8_t *digit = feed ? dx_feed_take(feed, 1) : NULL;
	bool known = digit && (*digit == '1' || *digit == '2');

	dx_feed_close(feed);
	return known ||
	       dx_fail(reader->error, 0,
		       "only versions 1 and 2 of a sigrok session can be read; export as VCD");
}

bool
dx_sigrok_open(struct dx_reader *reader, const struct dx_ini *ini)
{
	const char *rate = dx_ini_text(ini, "samplerate");
	struct dx_part part = { .open_feed = open_feed };

	if (!check_version(reader))
		return false;
	if (!rate || !dx_rate_parse(dx_span_of(rate), &part.first.clock.period)) {
		part.first.clock.period = DSIRX_US;
		dx_reader_remark(reader,
				 "the session gives no sample rate, so 1 MHz is assumed and "
				 "times are not true");
	}
	return add_logic(reader, ini, part) && add_analog(reader, ini, part);
}
