#include "capture/output.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#define BUFFER_SIZE ((size_t)64 * 1024)
#define LONGEST_PRINT 400

/* Higher levels take several times as long on a waveform, for a few percent. */
#define COMPRESSION_LEVEL 3
#define GZIP_WINDOW_BITS (15 + 16)

struct dx_output {
	FILE *file;
	bool gzipped;
	z_stream zlib;
	size_t size;
	uint8_t plain[BUFFER_SIZE], packed[BUFFER_SIZE];
};

struct dx_output *
dx_output_open(FILE *file, bool gzipped)
{
	struct dx_output *output = calloc(1, sizeof(*output));

	if (!output)
		return NULL;
	output->file = file;
	output->gzipped = gzipped;
	if (gzipped && deflateInit2(&output->zlib, COMPRESSION_LEVEL, Z_DEFLATED, GZIP_WINDOW_BITS,
				    8, Z_DEFAULT_STRATEGY) != Z_OK) {
		free(output);
		return NULL;
	}
	return output;
}

static void
flush(struct dx_output *output, bool is_last)
{
	z_stream *zlib = &output->zlib;

	zlib->next_in = output->plain;
	zlib->avail_in = (uInt)output->size;
	zlib->avail_out = 0;
	while (output->gzipped && zlib->avail_out == 0) {
		zlib->next_out = output->packed;
		zlib->avail_out = (uInt)BUFFER_SIZE;
		deflate(zlib, is_last ? Z_FINISH : Z_NO_FLUSH);
		fwrite(output->packed, 1, BUFFER_SIZE - zlib->avail_out, output->file);
	}
	if (!output->gzipped)
		fwrite(output->plain, 1, output->size, output->file);
	output->size = 0;
}

void
dx_output_write(struct dx_output *output, const void *bytes, size_t size)
{
	for (const uint8_t *rest = bytes; size > 0;) {
		size_t count = DX_MIN(size, BUFFER_SIZE - output->size);

		memcpy(output->plain + output->size, rest, count);
		output->size += count;
		rest += count;
		size -= count;
		if (output->size == BUFFER_SIZE)
			flush(output, false);
	}
}

void
dx_output_print(struct dx_output *output, const char *format, ...)
{
	char chars[LONGEST_PRINT + 1];
	struct dx_text text = dx_text_in(chars, sizeof(chars));
	va_list arguments;

	va_start(arguments, format);
	dx_text_addv(&text, format, arguments);
	va_end(arguments);
	dx_output_write(output, chars, text.length);
}

void
dx_output_close(struct dx_output *output)
{
	if (!output)
		return;
	flush(output, true);
	if (output->gzipped)
		deflateEnd(&output->zlib);
	free(output);
}
