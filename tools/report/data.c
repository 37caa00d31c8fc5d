#include "report/data.h"

#include <string.h>

#include "base/unicode.h"

static void
put(struct data *data, const char *chars, size_t size)
{
	fwrite(chars, 1, size, data->file);
	data->written += size;
}

static void
put_value(struct data *data, const char *key, const char *value)
{
	if (data->needs_comma)
		put(data, ",", 1);
	if (key) {
		put(data, "\"", 1);
		put(data, key, strlen(key));
		put(data, "\":", 2);
	}
	put(data, value, strlen(value));
	data->needs_comma = true;
}

void
data_open(struct data *data, const char *key, char bracket)
{
	put_value(data, key, (char[]){ bracket, '\0' });
	data->needs_comma = false;
}

void
data_close(struct data *data, char bracket)
{
	put(data, &bracket, 1);
	data->needs_comma = true;
}

void
data_string(struct data *data, const char *key, const char *value)
{
	char clean[4096];
	struct dx_text text = dx_text_in(clean, sizeof(clean));

	put_value(data, key, value ? "\"" : "null");
	if (!value)
		return;
	dx_text_add_clean(&text, dx_span_of(value));
	for (const char *c = clean; *c != '\0'; c++) {
		if (*c == '"' || *c == '\\')
			put(data, "\\", 1);
		/* Only "<" can end a script element, or change how its end is looked for. */
		if (*c == '<')
			put(data, "\\u003c", 6);
		else
			put(data, c, 1);
	}
	put(data, "\"", 1);
}

void
data_number(struct data *data, const char *key, int64_t value)
{
	put_value(data, key, dx_decimal(value, 0).chars);
}

void
data_thousandths(struct data *data, const char *key, int64_t value)
{
	put_value(data, key, value == DSIRX_NO_TIME ? "null" : dx_decimal(value, 3).chars);
}

void
data_bool(struct data *data, const char *key, bool value)
{
	put_value(data, key, value ? "true" : "false");
}

void
data_base64(struct data *data, const char *key, const uint8_t *bytes, size_t size)
{
	static const char digits[] =
		"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

	put_value(data, key, "\"");
	for (size_t at = 0; at < size; at += 3) {
		size_t count = DX_MIN(size - at, 3);
		char group[] = "====";
		uint32_t bits = 0;

		for (size_t i = 0; i < count; i++)
			bits |= (uint32_t)bytes[at + i] << (16 - 8 * i);
		for (size_t i = 0; i <= count; i++)
			group[i] = digits[bits >> (18 - 6 * i) & 63];
		put(data, group, 4);
	}
	put(data, "\"", 1);
}
