/* A user's panel file, through inih. */
#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"
#include "chips/chip.h"
#include "panels/keys.h"

void
dsirx_panel_free(struct dsirx_panel *panel)
{
	free(panel);
}

struct parsing {
	struct dx_span rest;
	unsigned line;
	struct dsirx_panel panel;
	uint64_t given; /* A bit for each key. */
	struct dx_text error;
};

#ifdef DSIRX_HAVE_INIH
#include <ini.h>

static struct dx_text *
begin_error(struct parsing *parsing)
{
	dx_text_add(&parsing->error, "%u: ", parsing->line);
	return &parsing->error;
}

/* inih would join an indented line to the one before, and split a long one without a word. */
static char *
next_line(char *out, int room, void *context)
{
	struct parsing *parsing = context;
	struct dx_span *rest = &parsing->rest;
	struct dx_span line = { rest->at, rest->at };
	bool comment = false;

	if (dx_span_empty(*rest) || parsing->error.length > 0)
		return NULL;
	for (; rest->at < rest->end && !dx_is_line_end(*rest->at); rest->at++) {
		comment |= (*rest->at == '#' || *rest->at == ';') &&
			   (rest->at == line.at || rest->at[-1] <= ' ');
		line.end = comment ? line.end : rest->at + 1;
	}
	dx_span_take(rest, '\r');
	dx_span_take(rest, '\n');
	parsing->line++;
	line = dx_span_trim(line);
	if (!dx_is_text(line)) {
		dx_text_add(begin_error(parsing), "the line is not text");
		return NULL;
	}
	if (dx_span_size(line) + 3 > (size_t)room) {
		dx_text_add(begin_error(parsing),
			    "the line is too long: at most %d bytes may come before its comment",
			    room - 3);
		return NULL;
	}
	memcpy(out, line.at, dx_span_size(line));
	out[dx_span_size(line)] = '\0';
	return out;
}

static int
take_key(void *context, const char *section, const char *name, const char *value)
{
	struct parsing *parsing = context;
	const struct dx_key *key;
	size_t index = 0;

	while (dx_key_at(index) && !dx_span_is(dx_span_of(name), dx_key_at(index)->name))
		index++;
	key = dx_key_at(index);
	if (!key) {
		dx_text_add(begin_error(parsing),
			    "unknown key '%s'; 'dsirx panels generic' shows them all",
			    dx_excerpt(dx_span_of(name)).chars);
	} else if (!dx_span_is(dx_span_trim(dx_span_of(section)), key->section)) {
		dx_text_add(begin_error(parsing), "'%s' belongs under [%s]", key->name,
			    key->section);
	} else if (parsing->given >> index & 1) {
		dx_text_add(begin_error(parsing), "'%s' is given twice", key->name);
	} else if (!dx_key_set(key, &parsing->panel, value)) {
		dx_text_add(begin_error(parsing), "'%s' takes ", key->name);
		dx_key_describe_values(&parsing->error, key);
		dx_text_add(&parsing->error, ", not '%s'", dx_excerpt(dx_span_of(value)).chars);
	} else {
		parsing->given |= UINT64_C(1) << index;
	}
	return 1;
}

static void
read_keys(struct parsing *parsing)
{
	int bad_line = ini_parse_stream(next_line, parsing, take_key, parsing);

	if (bad_line == 0 && (parsing->given != 0 || parsing->error.length > 0))
		return;
	parsing->error.length = 0;
	parsing->line = (unsigned)DX_MAX(bad_line, 1);
	dx_text_add(begin_error(parsing),
		    "expected [section] or key = value; 'dsirx panels generic' shows the form");
}
#else
static void
read_keys(struct parsing *parsing)
{
	dx_text_add(&parsing->error,
		    "1: this build cannot read panel files; it was made without inih");
}
#endif

static bool
is_given(const struct parsing *parsing, const char *name)
{
	for (size_t i = 0; dx_key_at(i); i++) {
		if (strcmp(dx_key_at(i)->name, name) == 0)
			return parsing->given >> i & 1;
	}
	return false;
}

/* What belongs to the chip, not to the glass, need not be repeated in the file. */
static void
inherit_from_chip(struct parsing *parsing)
{
	struct dsirx_panel *panel = &parsing->panel;
	const struct dsirx_panel *model = dsirx_panel_find(panel->chip->name);

	if (!model)
		return;
	if (!is_given(parsing, "channels"))
		panel->link.channels = model->link.channels;
	if (!is_given(parsing, "types"))
		panel->link.types = model->link.types;
	if (!is_given(parsing, "error_bits"))
		panel->link.error_bits = model->link.error_bits;
	if (!is_given(parsing, "display_id"))
		panel->display_id = model->display_id;
	if (!is_given(parsing, "ddb"))
		panel->ddb = model->ddb;
	if (!is_given(parsing, "module_id"))
		panel->module_id = model->module_id;
}

struct dsirx_panel *
dsirx_panel_parse(const char *text, size_t size, char *error, size_t error_room)
{
	char unused[1];
	struct parsing parsing = {
		.rest = size > 0 ? (struct dx_span){ (const uint8_t *)text,
						     (const uint8_t *)text + size }
				 : dx_span_of(""),
		.panel = { .name = "custom", .chip = &dx_generic_chip, .waits = DX_USUAL_WAITS },
	};
	char message[DX_MESSAGE_SIZE];
	struct dx_text out = error_room > 0 ? dx_text_in(error, error_room) : dx_text_in(unused, 1);
	struct dsirx_panel *panel;

	parsing.error = dx_text_in(message, sizeof(message));
	if (dx_span_begins(parsing.rest, "\xEF\xBB\xBF"))
		parsing.rest.at += 3;
	read_keys(&parsing);
	panel = parsing.error.length == 0 ? malloc(sizeof(*panel)) : NULL;
	if (!panel) {
		dx_text_add(&out, "%s", parsing.error.length > 0 ? message : "out of memory");
		return NULL;
	}
	inherit_from_chip(&parsing);
	*panel = parsing.panel;
	return panel;
}
