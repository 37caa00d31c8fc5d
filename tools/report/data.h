/* Nested JSON that is safe inside a script element. page/data.js describes what goes into it. */
#ifndef TOOLS_REPORT_DATA_H
#define TOOLS_REPORT_DATA_H

#include <dsirx/base.h>
#include <stdio.h>

/* Zero it, and set the file. In every call, key is NULL for an element of an array. */
struct data {
	FILE *file;
	size_t written;
	bool needs_comma;
};

/* bracket is '{' or '['. */
void
data_open(struct data *data, const char *key, char bracket);

void
data_close(struct data *data, char bracket);

/* Control characters and bytes that are not UTF-8 are replaced. NULL becomes null. */
void
data_string(struct data *data, const char *key, const char *value);

void
data_number(struct data *data, const char *key, int64_t value);

/* So also picoseconds as ns. DSIRX_NO_VALUE and DSIRX_NO_TIME become null. */
void
data_thousandths(struct data *data, const char *key, int64_t value);

void
data_bool(struct data *data, const char *key, bool value);

void
data_base64(struct data *data, const char *key, const uint8_t *bytes, size_t size);

#endif
