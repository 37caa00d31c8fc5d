#include "cli/panel_choice.h"

#include <string.h>

#include "capture/stream.h"
#include "cli/terminal.h"
#include "system/system.h"

#define LARGEST_FILE ((size_t)256 * 1024)

static struct dsirx_panel *
read_panel(const char *path)
{
	struct dx_error error = { .file = path };
	struct dx_source *source = dx_source_open(path, &error);
	struct dx_stream *stream = source ? dx_stream_open(source, &error) : NULL;
	struct dsirx_panel *panel = NULL;
	struct dx_span text = { 0 };
	char mistake[400];

	if (stream && dx_stream_decode_text(stream))
		text = dx_stream_peek(stream, LARGEST_FILE);
	if (dx_span_size(text) >= LARGEST_FILE)
		dx_fail(&error, 0,
			"too large for a panel file; 'dsirx panels generic' shows the form");
	if (dx_failed(&error)) {
		complain("%s", error.message);
	} else {
		panel = dsirx_panel_parse((const char *)text.at, dx_span_size(text), mistake,
					  sizeof(mistake));
		if (!panel)
			complain("%s:%s%s", path, dx_is_digit((uint8_t)mistake[0]) ? "" : " ",
				 mistake);
	}
	dx_stream_close(stream);
	return panel;
}

bool
panel_choose(struct chosen_panel *chosen, const char *name)
{
	char names[300];
	struct dx_text text = dx_text_in(names, sizeof(names));

	*chosen = (struct chosen_panel){ dsirx_panel_find(name ? name : "generic"), NULL };
	if (chosen->panel || !name)
		return true;
	if (dx_path_kind(name) != DX_NO_FILE || strpbrk(name, "./")) {
		chosen->panel = chosen->owned = read_panel(name);
		return chosen->panel != NULL;
	}
	for (size_t i = 0; dx_panel_at(i); i++)
		dx_text_add(&text, " %s", dx_panel_at(i)->name);
	complain("'%s' is neither a file nor a panel; the panels are:%s", name, names);
	return false;
}
