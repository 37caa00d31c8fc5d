/* Any file, as check reads it: detection, wiring, lanes, packets and a panel. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "digest.h"
#include "panels/panel.h"

/* A line of a script may ask for hours of video. */
#define MOST_READS 400

static const char *
as_file(const uint8_t *data, size_t size)
{
	static FILE *file;
	static char path[32];

	if (!file)
		file = tmpfile();
	require(file && ftruncate(fileno(file), 0) == 0 &&
		pwrite(fileno(file), data, size, 0) == (ssize_t)size);
	snprintf(path, sizeof(path), "/dev/fd/%d", fileno(file));
	return path;
}

static const struct dsirx_panel *
panel_for(size_t size)
{
	size_t count = 1;

	while (dx_panel_at(count))
		count++;
	return dx_panel_at(size % count);
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const char *path = as_file(data, size), *error;
	struct dsirx_receiver_options options = { .mid_run = true,
						  .frames = true,
						  .frame_limit = 48 };
	struct digest digest = { 0 };
	struct dsirx_receiver *receiver =
		dsirx_receiver_new(panel_for(size), &options, digest_sink(&digest));
	struct dsirx_input *input =
		dsirx_input_open(&path, 1, &(struct dsirx_input_options){ .mend = true },
				 dsirx_receiver_sink(receiver));

	for (int reads = 0; reads < MOST_READS && dsirx_input_read(input); reads++)
		continue;
	error = dsirx_input_error(input);
	require(!error || !strchr(error, '\n'));
	dsirx_receiver_finish(receiver);
	dsirx_input_close(input);
	dsirx_receiver_free(receiver);
	return 0;
}
