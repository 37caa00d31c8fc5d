#include "capture/script/reader.h"

#include <stdlib.h>

#include "capture/format.h"
#include "capture/picture_file.h"
#include "capture/script/statements.h"
#include "capture/script/video.h"

#define LONGEST_LINE ((size_t)512 * 1024)

static bool
read_events(struct dx_reader *reader, const struct dsirx_sink *sink)
{
	struct dx_script *script = reader->state;
	struct dx_span line;
	enum dx_line_status status;

	script->sink = sink;
	if (script->frames_left > 0)
		return dx_script_send_line(script);
	status = dx_stream_line(reader->stream, LONGEST_LINE, &line);
	if (status == DX_LINE_NONE)
		return false;
	reader->line++;
	if (status == DX_LINE_TOO_LONG)
		return dx_fail(reader->error, reader->line, "the line is longer than any packet");
	if (status == DX_LINE_UNENDED && reader->stream->broken) {
		dx_reader_cut(reader, reader->line, "a line");
		return false;
	}
	return dx_script_run_line(script, line);
}

/* By the first line that hex text could not have. */
static bool
recognise(const uint8_t *head, size_t size, bool whole)
{
	struct dx_stream stream = dx_stream_view((struct dx_span){ head, head + size });
	enum dx_line_kind kind = DX_ALSO_HEX_TEXT;
	struct dx_span line;

	(void)whole;
	while (kind == DX_ALSO_HEX_TEXT && dx_stream_line(&stream, size, &line) != DX_LINE_NONE)
		kind = dx_script_line_kind(line);
	return kind == DX_ONLY_SCRIPT;
}

static bool
open_script(struct dx_reader *reader)
{
	struct dx_script *script = dx_allocate(sizeof(*script), reader->error);

	if (!script)
		return false;
	script->reader = reader;
	script->video = dx_default_video_mode();
	reader->state = script;
	reader->now = 0;
	return true;
}

static void
close_script(struct dx_reader *reader)
{
	struct dx_script *script = reader->state;

	if (script)
		dx_picture_free(&script->pattern.picture);
	free(script);
}

void
dx_script_set_mode(struct dx_reader *reader, const struct dx_video_mode *mode)
{
	if (reader->format == &dx_script_format)
		((struct dx_script *)reader->state)->video = *mode;
}

const struct dx_format dx_script_format = {
	.name = "script",
	.title = "script",
	.is_text = true,
	.recognise = recognise,
	.open = open_script,
	.close = close_script,
	.read_events = read_events,
};
