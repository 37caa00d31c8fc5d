/* Numbers, times and words as they are typed on the command line. The locale plays no part. */
#ifndef TOOLS_VALUES_H
#define TOOLS_VALUES_H

#include <dsirx/base.h>

bool
parse_unsigned(const char *text, unsigned min, unsigned max, unsigned *value);

/* "1.5" with 3 decimals is 1500. */
bool
parse_decimal(const char *text, int decimals, int64_t *value);

/* "120ms", "-0.5 us" */
bool
parse_time(const char *text, dsirx_time *time);

/* The position of a word in a list with blanks between, or -1. */
int
word_index(const char *list, const char *word, size_t length);

/* Whether a word is a rule's name, or its group: "video", "video.*". */
bool
names_rule(const char *word, size_t length, const char *rule);

/* "1080x1920", each from 1 to DSIRX_MAX_FRAME. */
bool
parse_size(const char *text, unsigned *width, unsigned *height);

/* Take up to nine digits from the front of the text. */
bool
take_digits(const char **text, uint64_t *value);

/* Whether a path ends in, say, ".vcd", in either case. */
bool
has_ending(const char *path, const char *ending);

#endif
