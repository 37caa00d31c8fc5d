#include "capture/analyzers/ini.h"

#include <ini.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "capture/analyzers/archive.h"

/* Keys and values in turn, each with its zero. They take about 15 bytes for a channel. */
struct dx_ini {
	size_t used;
	bool is_full;
	char chars[32 * 1024];
};

static int
keep(void *context, const char *section, const char *key, const char *value)
{
	struct dx_ini *ini = context;
	size_t key_size = strlen(key) + 1, value_size = strlen(value ? value : "") + 1;

	(void)section;
	ini->is_full |= key_size + value_size > sizeof(ini->chars) - ini->used;
	if (!ini->is_full) {
		memcpy(ini->chars + ini->used, key, key_size);
		memcpy(ini->chars + ini->used + key_size, value ? value : "", value_size);
		ini->used += key_size + value_size;
	}
	return !ini->is_full;
}

struct dx_ini *
dx_ini_read(struct dx_reader *reader, uint64_t member)
{
	char *text = dx_archive_text(reader, member);
	struct dx_ini *ini = text ? dx_allocate(sizeof(*ini), reader->error) : NULL;

	/* A line that is no setting does no harm: what is needed and missing is refused later. */
	if (ini)
		ini_parse_string(text, keep, ini);
	free(text);
	if (ini && ini->is_full) {
		dx_fail_damaged(reader, "the session has too many settings");
		free(ini);
		return NULL;
	}
	return ini;
}

const char *
dx_ini_text(const struct dx_ini *ini, const char *format, ...)
{
	char key[64];
	struct dx_text text = dx_text_in(key, sizeof(key));
	va_list arguments;

	va_start(arguments, format);
	dx_text_addv(&text, format, arguments);
	va_end(arguments);
	for (const char *at = ini->chars; at < ini->chars + ini->used;) {
		const char *value = at + strlen(at) + 1;

		if (strcmp(at, key) == 0)
			return value;
		at = value + strlen(value) + 1;
	}
	return NULL;
}

uint64_t
dx_ini_number(const struct dx_ini *ini, const char *key, uint64_t fallback)
{
	const char *value = dx_ini_text(ini, "%s", key);
	struct dx_number number;

	if (!value || !dx_number_parse(dx_span_of(value), &number) || number.exponent != 0 ||
	    number.negative)
		return fallback;
	return number.digits;
}
