/* Text in whatever encoding a file has, turned into UTF-8. */
#ifndef DX_BASE_UNICODE_H
#define DX_BASE_UNICODE_H

#include "base/span.h"
#include "base/text.h"

#define DX_UTF8_MAX 4 /* Bytes in a character. */

/*
 * Convert whole characters from the front of in, as many as fit, and return the bytes written. A
 * surrogate without its partner becomes U+FFFD.
 */
size_t
dx_utf16_decode(struct dx_span *in, bool big_endian, uint8_t *out, size_t room);

/*
 * Add text from a file as valid UTF-8 without control characters; it may double in size. Bytes that
 * are not UTF-8 are read as Latin-1, which at least keeps different names different. Returns false
 * if some did not fit.
 */
bool
dx_text_add_clean(struct dx_text *text, struct dx_span span);

/* The beginning of some text from a file, fit for a message. */
struct dx_excerpt {
	char chars[48];
};

struct dx_excerpt
dx_excerpt(struct dx_span span);

/* Whether there are no control characters but those that text files use. */
bool
dx_is_text(struct dx_span span);

#endif
