/*
 * The logic columns of a table, as samples. scan() runs through rows as logic analyzers write them,
 * and leaves any other line to step().
 */
#include "capture/csv/csv.h"
#include "capture/scan.h"

/* A time without an exponent, small enough to need no care. Returns its end, or NULL. */
static inline const uint8_t *
scan_time(const struct dx_csv *csv, const uint8_t *at, dsirx_time *t)
{
	int unit = csv->layout.unit;
	bool negative = *at == '-';
	const uint8_t *first = at + negative;
	uint64_t whole = 0, fraction = 0;
	ptrdiff_t decimals = 0;

	for (at = first; dx_is_digit(*at); at++)
		whole = whole * 10 + (unsigned)(*at - '0');
	if (at == first || at - first + unit >= DX_MAX_DIGITS)
		return NULL;
	if (*at == csv->rows.time_point && *at != 0 && *at != csv->layout.separator &&
	    dx_is_digit(at[1])) {
		first = at + 1;
		at = dx_scan_digits(first, &fraction);
		decimals = at - first;
	}
	if (decimals <= unit)
		fraction *= dx_powers_of_ten[unit - decimals];
	else if (decimals < DX_MAX_DIGITS)
		fraction = (fraction + dx_powers_of_ten[decimals - unit] / 2) /
			   dx_powers_of_ten[decimals - unit];
	else
		return NULL;
	*t = (dsirx_time)(whole * dx_powers_of_ten[unit] + fraction);
	*t = negative ? -*t : *t;
	return at;
}

/* 0 or 1 for every channel, and the line end. Returns the next line, or NULL. */
static inline const uint8_t *
scan_levels(const struct dx_csv *csv, size_t channels, const uint8_t *at, uint64_t *one)
{
	*one = 0;
	for (size_t i = 0; i < channels; i++, at++) {
		uint64_t level;

		if (*at++ != csv->layout.separator)
			return NULL;
		if (*at == ' ')
			at++;
		level = *at ^ (unsigned)'0';
		if (level > 1)
			return NULL;
		*one |= csv->levels.taps[i] & (0 - level);
	}
	return dx_scan_line_end(at);
}

/* Works on copies, which the compiler can keep in registers while samples are stored. */
static size_t
scan(struct dx_reader *reader, struct dx_sample *samples, size_t room)
{
	struct dx_csv *csv = reader->state;
	size_t channels = reader->channel_count;
	const uint8_t *at = reader->stream->at;
	struct dx_gatherer gatherer = csv->levels.gatherer;
	uint64_t line = csv->rows.line;
	size_t count = 0;

	for (; count < room; line++) {
		struct dx_sample row = { 0 };
		const uint8_t *next = scan_time(csv, at, &row.t);

		if (next)
			next = scan_levels(csv, channels, next, &row.one);
		if (!next || row.t <= gatherer.open.t)
			break;
		count += dx_gatherer_close(&gatherer, &samples[count]);
		gatherer.open = row;
		at = next;
	}
	reader->stream->at = at;
	csv->levels.gatherer = gatherer;
	csv->rows.line = line;
	csv->rows.t = gatherer.open.t;
	return count;
}

/*
 * Two rows have one time. Scripts write that for wires that change together, but a wire that
 * changes twice shows that the times have lost digits, and with them a pulse.
 */
static bool
merge_row(struct dx_reader *reader, struct dx_sample row)
{
	struct dx_csv *csv = reader->state;
	struct dx_gatherer *gatherer = &csv->levels.gatherer;
	uint64_t changing = (row.one ^ gatherer->open.one) | (row.other ^ gatherer->open.other);
	uint64_t changed = (gatherer->open.one ^ gatherer->given_one) |
			   (gatherer->open.other ^ gatherer->given_other);

	if (gatherer->begun && (changing & changed) != 0)
		return dx_csv_fail_time(
			reader, &csv->rows,
			"is that of the row before, so a pulse is lost; a spreadsheet may "
			"have rounded the times: use the analyzer's own export");
	if (changing != 0 && !csv->levels.has_merged) {
		csv->levels.has_merged = true;
		dx_reader_remark(
			reader,
			"rows with the same time, first on line %llu, are read as one change; "
			"if a spreadsheet has rounded the times, use the analyzer's own export",
			(unsigned long long)csv->rows.line);
	}
	gatherer->open = row;
	return true;
}

/* Read a row of any kind, which may complete a sample. Returns false at the end or on failure. */
static bool
step(struct dx_reader *reader, struct dx_sample *samples, size_t *count)
{
	struct dx_csv *csv = reader->state;
	struct dx_csv_levels *levels = &csv->levels;
	struct dx_sample row = { 0 };

	if (!dx_csv_next_row(reader, &csv->layout, &csv->rows))
		return false;
	row.t = csv->rows.t;
	for (size_t i = 0; i < reader->channel_count; i++) {
		row.one |= csv->rows.levels[i] & 1 ? levels->taps[i] : 0;
		row.other |= csv->rows.levels[i] & 2 ? levels->taps[i] : 0;
	}
	if (levels->has_row && row.t == levels->gatherer.open.t)
		return merge_row(reader, row);
	if (levels->has_row)
		*count += dx_gatherer_close(&levels->gatherer, &samples[*count]);
	levels->gatherer.open = row;
	levels->has_row = true;
	return true;
}

size_t
dx_csv_read_samples(struct dx_reader *reader, struct dx_sample *samples, size_t room)
{
	struct dx_csv *csv = reader->state;
	struct dx_csv_levels *levels = &csv->levels;
	size_t count = 0;

	while (!csv->finished && count < room) {
		if (levels->can_scan && levels->has_row)
			count += scan(reader, samples + count, room - count);
		if (count < room && !step(reader, samples, &count)) {
			if (levels->has_row)
				count += dx_gatherer_close(&levels->gatherer, &samples[count]);
			csv->finished = true;
		}
	}
	reader->now = dx_csv_now(&csv->layout, &csv->rows);
	return count;
}

bool
dx_csv_watch(struct dx_reader *reader, const struct dx_tap *taps, size_t count)
{
	struct dx_csv *csv = reader->state;
	const struct dx_csv_layout *layout = &csv->layout;

	for (size_t i = 0; i < count; i++)
		csv->levels.taps[taps[i].channel] |= UINT64_C(1) << i;
	csv->levels.can_scan = layout->timing == DX_BY_TIME && layout->unit >= 0 &&
			       layout->time_column == 0 && layout->segment_count == 0 &&
			       layout->column_count == reader->channel_count + 1 &&
			       !dx_reader_has(reader, DX_ANALOG) && !reader->census;
	return true;
}
