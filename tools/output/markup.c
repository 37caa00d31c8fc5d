#include "output/markup.h"

#include <string.h>

#include "base/unicode.h"

void
put_markup_text(FILE *file, const char *value)
{
	char clean[8192];
	struct dx_text text = dx_text_in(clean, sizeof(clean));

	dx_text_add_clean(&text, dx_span_of(value));
	for (const char *c = clean; *c != '\0'; c++) {
		/* U+FFFE and U+FFFF are valid UTF-8, but no characters of XML. */
		if (strncmp(c, "\xEF\xBF\xBE", 3) == 0 || strncmp(c, "\xEF\xBF\xBF", 3) == 0) {
			fputc('?', file);
			c += 2;
		} else if (strchr("<>&\"'", *c)) {
			fprintf(file, "&#%d;", *c);
		} else {
			fputc(*c, file);
		}
	}
}
