/* The words of hex text, without its comments and punctuation. Never reads past a line's end. */
#ifndef DX_CAPTURE_HEX_WORDS_H
#define DX_CAPTURE_HEX_WORDS_H

#include "capture/stream.h"

/* A longer word comes in pieces, so that bytes run together need not fit in memory. */
#define DX_HEX_MAX_WORD 64

enum dx_hex_token { DX_HEX_WORD, DX_HEX_LINE_END, DX_HEX_FILE_END };

struct dx_hex_lexer {
	struct dx_stream *stream;
	bool in_braces;	 /* The last brace was an opening one; the caller may reset this. */
	bool in_comment; /* One in the style of C, which may span lines. */
	bool after_cr;
};

/* A word is valid until the next call. One that a broken stream may have cut is not given. */
enum dx_hex_token
dx_hex_next(struct dx_hex_lexer *lexer, struct dx_span *word);

/* A shortcut through more bytes after a word, written as " 05 00", as far as they have arrived. */
size_t
dx_hex_plain_bytes(struct dx_hex_lexer *lexer, uint8_t *out, size_t room);

enum dx_hex_spelling { DX_HEX_BYTES, DX_HEX_ODD_DIGITS, DX_HEX_NOT_HEX };

/* Read "3905", "0x39", "0x5", "0x390x05", "39h" or "0B9h". out holds DX_HEX_MAX_WORD / 2 bytes. */
enum dx_hex_spelling
dx_hex_word_bytes(struct dx_span word, uint8_t *out, size_t *size);

#endif
