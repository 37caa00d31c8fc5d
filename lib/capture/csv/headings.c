#include "capture/csv/headings.h"

#include "base/number.h"

/* A question mark is what is left of a "micro" sign in some code pages: "?s" is not seconds. */
static bool
is_letter(uint8_t c)
{
	return (dx_lower(c) >= 'a' && dx_lower(c) <= 'z') || c >= 0x80 || c == '?';
}

static bool
take_word(struct dx_span *text, struct dx_span *word)
{
	while (text->at < text->end && !is_letter(*text->at))
		text->at++;
	word->at = text->at;
	while (text->at < text->end && is_letter(*text->at))
		text->at++;
	word->end = text->at;
	return !dx_span_empty(*word);
}

static struct dx_span
first_word(struct dx_span cell)
{
	struct dx_span word;

	take_word(&cell, &word);
	return word;
}

static struct dx_span
last_word(struct dx_span cell)
{
	struct dx_span last = { cell.at, cell.at }, word;

	while (take_word(&cell, &word))
		last = word;
	return last;
}

bool
dx_heading_has_letters(struct dx_span cell)
{
	return !dx_span_empty(first_word(cell));
}

bool
dx_heading_has_brackets(struct dx_span cell)
{
	return dx_span_after(cell, "[") || dx_span_after(cell, "(");
}

bool
dx_heading_names_time(struct dx_span cell)
{
	int unit;

	return (dx_heading_has_brackets(cell) && dx_heading_time_unit(cell, &unit)) ||
	       dx_span_is(first_word(cell), "time") || dx_span_is(first_word(cell), "timestamp");
}

bool
dx_heading_time_unit(struct dx_span cell, int *unit)
{
	struct dx_span word;

	while (take_word(&cell, &word)) {
		if (dx_time_unit_parse(word, unit))
			return true;
	}
	return false;
}

bool
dx_heading_volt_unit(struct dx_span cell, int *unit)
{
	static const char *const volts[] = { "V", "Volt", "Volts" };

	return dx_unit_parse(last_word(cell), volts, DX_COUNT(volts), unit);
}

bool
dx_heading_is_time_unit(struct dx_span cell)
{
	int unit;

	return first_word(cell).at == last_word(cell).at && dx_heading_time_unit(cell, &unit);
}

bool
dx_heading_names_frequency(struct dx_span cell)
{
	static const char *const units[] = { "Hz", "kHz", "MHz", "GHz", "Hertz" };

	return dx_span_begins(first_word(cell), "freq") ||
	       dx_span_is_one_of(last_word(cell), units, DX_COUNT(units));
}

bool
dx_heading_is_ordinal(struct dx_span cell)
{
	static const char *const words[] = { "index",	"id",	      "n", "no",
					     "nr",	"row",	      "#", "sample",
					     "samples", "Unnamed: 0", "",  "Trigger [s]" };

	return dx_span_is_one_of(cell, words, DX_COUNT(words));
}

bool
dx_heading_names_logic(struct dx_span cell)
{
	static const char *const words[] = { "D", "DIO", "digital" };

	return dx_span_is(cell, "logic") ||
	       (dx_span_is_one_of(last_word(cell), words, DX_COUNT(words)) &&
		dx_is_digit(cell.end[-1]));
}
