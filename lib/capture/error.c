#include "capture/error.h"

#include <stdio.h>
#include <stdlib.h>

bool
dx_fail(struct dx_error *error, uint64_t line, const char *format, ...)
{
	struct dx_text text;
	va_list arguments;

	if (dx_failed(error))
		return false;
	text = dx_text_in(error->message, sizeof(error->message));
	if (error->file && line > 0)
		dx_text_add(&text, "%s:%llu: ", error->file, (unsigned long long)line);
	else if (error->file)
		dx_text_add(&text, "%s: ", error->file);

	va_start(arguments, format);
	vsnprintf(text.chars + text.length, text.room - text.length, format, arguments);
	va_end(arguments);

	for (char *c = error->message; *c != '\0'; c++) {
		if ((unsigned char)*c < ' ' || *c == 0x7F)
			*c = '?';
	}
	return false;
}

void *
dx_allocate(size_t size, struct dx_error *error)
{
	void *memory = calloc(1, size);

	if (!memory)
		dx_fail_memory(error);
	return memory;
}
