#include "capture/hex_words.h"

#include <string.h>

/* Enough to see a whole word and what ends it. */
#define LOOK_AHEAD (DX_HEX_MAX_WORD + 4)

#define NOT_A_DIGIT 16U

static unsigned
digit_value(uint8_t c)
{
	/* A table, since a branch on random digits cannot be predicted. 0 stands for no digit. */
	/* clang-format off */
	static const uint8_t values[256] = {
		['0'] = 16, 17, 18, 19, 20, 21, 22, 23, 24, 25,
		['A'] = 26, 27, 28, 29, 30, 31,
		['a'] = 26, 27, 28, 29, 30, 31,
	};
	/* clang-format on */

	return values[c] ^ NOT_A_DIGIT;
}

/* The window, holding LOOK_AHEAD bytes or the rest of the line. */
static struct dx_span
look_ahead(struct dx_stream *stream)
{
	while (dx_stream_size(stream) < LOOK_AHEAD &&
	       !memchr(stream->at, '\n', dx_stream_size(stream)) &&
	       !memchr(stream->at, '\r', dx_stream_size(stream)) && dx_stream_more(stream))
		continue;
	return (struct dx_span){ stream->at, stream->end };
}

/* The size of the separator at the front of the text; 0 if there is none. */
static size_t
separator_size(struct dx_span text)
{
	/* Pasted text brings no-break and zero-width spaces; joined files, byte-order marks. */
	static const char *const invisible[] = { "\xC2\xA0", "\xE2\x80\x8B", "\xE2\x80\xAF",
						 "\xEF\xBB\xBF" };
	static const char plain[] = " \t\v\f\x1A,;{}";

	if (*text.at < 0x80)
		return memchr(plain, *text.at, sizeof(plain) - 1) != NULL;
	for (size_t i = 0; i < DX_COUNT(invisible); i++) {
		if (dx_span_begins(text, invisible[i]))
			return strlen(invisible[i]);
	}
	return 0;
}

static bool
at_line_comment(struct dx_span text)
{
	return *text.at == '#' || dx_span_begins(text, "//");
}

static inline bool
at_word_end(struct dx_span text)
{
	if (dx_span_empty(text))
		return true;
	return digit_value(*text.at) == NOT_A_DIGIT &&
	       (dx_is_line_end(*text.at) || separator_size(text) > 0 || at_line_comment(text) ||
		dx_span_begins(text, "/*"));
}

static void
skip_to_line_end(struct dx_stream *stream)
{
	do {
		while (stream->at < stream->end && !dx_is_line_end(*stream->at))
			stream->at++;
	} while (stream->at == stream->end && dx_stream_more(stream));
}

/* Pass over one thing that is neither a word nor a line end. */
static bool
skip_filler(struct dx_hex_lexer *lexer, struct dx_span text)
{
	size_t size = lexer->in_comment ? 1 : separator_size(text);

	if (dx_span_begins(text, lexer->in_comment ? "*/" : "/*")) {
		lexer->in_comment = !lexer->in_comment;
		size = 2;
	} else if (!lexer->in_comment && at_line_comment(text)) {
		skip_to_line_end(lexer->stream);
		return true;
	} else if (!lexer->in_comment && (*text.at == '{' || *text.at == '}')) {
		lexer->in_braces = *text.at == '{';
	}
	lexer->stream->at += size;
	return size > 0;
}

static struct dx_span
find_word(struct dx_span text)
{
	struct dx_span word = { text.at, text.at };

	while (dx_span_size(word) < DX_HEX_MAX_WORD && !at_word_end(text))
		word.end = ++text.at;
	/* A piece must not end between a prefix and its digits. */
	if (!at_word_end(text) && dx_lower(word.end[-1]) == 'x')
		word.end -= 2;
	return word;
}

enum dx_hex_token
dx_hex_next(struct dx_hex_lexer *lexer, struct dx_span *word)
{
	struct dx_stream *stream = lexer->stream;

	for (;;) {
		struct dx_span text = look_ahead(stream);
		bool after_cr = lexer->after_cr;

		if (dx_span_empty(text))
			return DX_HEX_FILE_END;
		lexer->after_cr = *text.at == '\r';
		if (dx_is_line_end(*text.at)) {
			stream->at++;
			if (!after_cr || lexer->after_cr)
				return DX_HEX_LINE_END;
		} else if (!skip_filler(lexer, text)) {
			*word = find_word(text);
			stream->at = word->end;
			return stream->at == stream->end && stream->broken ? DX_HEX_FILE_END
									   : DX_HEX_WORD;
		}
	}
}

size_t
dx_hex_plain_bytes(struct dx_hex_lexer *lexer, uint8_t *out, size_t room)
{
	const uint8_t *at = lexer->stream->at;
	size_t limit = DX_MIN(room, (DX_MAX(dx_stream_size(lexer->stream), 1) - 1) / 3);
	size_t size = 0;

	for (; size < limit && at[0] == ' ' && (at[3] == ' ' || at[3] == '\n'); at += 3) {
		unsigned high = digit_value(at[1]), low = digit_value(at[2]);

		if (high == NOT_A_DIGIT || low == NOT_A_DIGIT)
			break;
		out[size++] = (uint8_t)(high << 4 | low);
	}
	lexer->stream->at = at;
	return size;
}

static bool
take_prefix(struct dx_span *word)
{
	if (dx_span_size(*word) < 2 || dx_lower(word->at[1]) != 'x' || word->at[0] != '0')
		return false;
	word->at += 2;
	return true;
}

enum dx_hex_spelling
dx_hex_word_bytes(struct dx_span word, uint8_t *out, size_t *size)
{
	bool marked = dx_span_size(word) > 1 && dx_lower(word.end[-1]) == 'h';

	if (marked)
		word.end--;
	/* An assembler wants a digit first. */
	if (marked && dx_span_size(word) == 3 && dx_lower(word.at[1]) != 'x')
		dx_span_take(&word, '0');
	for (*size = 0; !dx_span_empty(word); ++*size) {
		unsigned high, low;

		marked |= take_prefix(&word);
		if (dx_span_empty(word) || (high = digit_value(*word.at++)) == NOT_A_DIGIT)
			return DX_HEX_NOT_HEX;
		/* One digit is a byte only where it is marked as a number of its own. */
		if (dx_span_empty(word) && !(marked && *size == 0))
			return DX_HEX_ODD_DIGITS;
		if (dx_span_empty(word))
			out[*size] = (uint8_t)high;
		else if ((low = digit_value(*word.at++)) != NOT_A_DIGIT)
			out[*size] = (uint8_t)(high << 4 | low);
		else
			return DX_HEX_NOT_HEX;
	}
	return DX_HEX_BYTES;
}
