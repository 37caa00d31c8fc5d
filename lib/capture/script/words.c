#include "capture/script/words.h"

static bool
is_blank(uint8_t c)
{
	return c <= ' ' || c == ',';
}

bool
dx_script_word(struct dx_span *line, struct dx_span *word)
{
	bool is_quoted;

	while (!dx_span_empty(*line) && is_blank(*line->at))
		line->at++;
	if (dx_span_begins(*line, "#"))
		line->at = line->end;
	is_quoted = dx_span_take(line, '"');
	word->at = line->at;
	while (!dx_span_empty(*line) &&
	       (is_quoted ? *line->at != '"' : !is_blank(*line->at) && *line->at != '#'))
		line->at++;
	word->end = line->at;
	if (is_quoted)
		dx_span_take(line, '"');
	return is_quoted || !dx_span_empty(*word);
}

bool
dx_script_number(struct dx_span word, unsigned most, unsigned *number)
{
	uint64_t value = 0;

	for (const uint8_t *c = word.at; c < word.end; c++) {
		value = value * 10 + (uint8_t)(*c - '0');
		if (!dx_is_digit(*c) || value > most)
			return false;
	}
	*number = (unsigned)value;
	return !dx_span_empty(word);
}
