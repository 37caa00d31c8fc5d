/* What kind of thing an input is, seen through a trace to the capture that it was made from. */
#include <string.h>

#include "capture/format.h"
#include "capture/init/init.h"
#include "input/input.h"
#include "system/system.h"

enum dx_times
dx_input_times(const struct dsirx_input *input)
{
	const struct dx_reader *reader = input->reader;

	if (dx_trace_provenance(reader))
		return dx_trace_provenance(reader)->times;
	if (input->waveform || reader->channel_count > 0)
		return DX_TIMES_MEASURED;
	if (reader->format == &dx_hex_format || reader->format == &dx_raw_format)
		return DX_TIMES_STATED;
	return DX_TIMES_AT_LEAST;
}

struct description {
	struct dx_text text;
	size_t skipped; /* Of the first line. */
};

/* The first line begins with the file's path, whose folders are nobody else's business. */
static size_t
folder_length(const char *path)
{
	return path ? (size_t)(dx_path_leaf(path) - path) : 0;
}

static void
add_line(void *context, const char *line)
{
	struct description *description = context;

	dx_text_add(&description->text, "%s\n", line + DX_MIN(description->skipped, strlen(line)));
	description->skipped = 0;
}

void
dx_input_provenance(const struct dsirx_input *input, struct dx_provenance *provenance)
{
	const struct dx_reader *reader = input->reader;
	const struct dx_sequence *sequence = dx_init_chosen(reader);
	struct description description = { .skipped = folder_length(input->error.file) };
	struct dx_text text;

	if (dx_trace_provenance(reader)) {
		*provenance = *dx_trace_provenance(reader);
		provenance->lanes = input->lanes;
		return;
	}
	*provenance = (struct dx_provenance){ .times = dx_input_times(input),
					      .lanes = input->lanes,
					      .resolution = reader->resolution };
	/* A whole power-on sequence meets a panel that has just been reset. */
	provenance->follows_reset =
		sequence && sequence->purpose >= DX_POWER_ON_DISABLED && sequence->gaps == 0;
	if (sequence && sequence->purpose != DX_POWER_OFF)
		provenance->video = sequence->video;
	if (input->side_bus.is_wired)
		provenance->bus = input->side_bus.wiring.kind;
	if (input->waveform) {
		provenance->hides_lp = input->waveform->options.no_lp & 1;
		provenance->resolution = input->waveform->options.resolution;
	}
	text = dx_text_in(provenance->format, sizeof(provenance->format));
	dx_text_add(&text, "%s", reader->format->name);
	description.text = dx_text_in(provenance->description, sizeof(provenance->description));
	dx_input_describe(input, add_line, &description);
}

void
dx_input_describe_origin(const struct dsirx_input *input,
			 void (*say)(void *context, const char *line), void *context)
{
	const struct dx_provenance *provenance = dx_trace_provenance(input->reader);
	char line[sizeof(provenance->description) + 64];
	struct dx_text text;

	if (!provenance)
		return;
	for (const char *at = provenance->description; *at != '\0';) {
		size_t length = strcspn(at, "\n");

		text = dx_text_in(line, sizeof(line));
		dx_text_add(&text, "  %s%.*s", at == provenance->description ? "made from " : "",
			    (int)length, at);
		say(context, line);
		at += length + (at[length] == '\n');
	}
	if (provenance->lanes > 0) {
		text = dx_text_in(line, sizeof(line));
		dx_text_add(&text, "  made with --lanes %u, which holds unless another is given",
			    provenance->lanes);
		say(context, line);
	}
}
