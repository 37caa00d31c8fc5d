/* Source files by their content. What follows a # is ignored: it may be a script's comment. */
#include <string.h>

#include "base/unicode.h"
#include "capture/init/readers.h"
#include "capture/script/words.h"
#include "capture/stream.h"

static bool
next_line(struct dx_stream *stream, struct dx_span *line)
{
	if (dx_stream_line(stream, dx_stream_size(stream) + 1, line) == DX_LINE_NONE)
		return false;
	*line = dx_span_trim(*line);
	return true;
}

static struct dx_span
before(struct dx_span line, char mark)
{
	const uint8_t *found = memchr(line.at, mark, dx_span_size(line));

	return found ? dx_span_trim((struct dx_span){ line.at, found }) : line;
}

static bool
has(struct dx_span line, char mark)
{
	return memchr(line.at, mark, dx_span_size(line)) != NULL;
}

static bool
has_any(struct dx_span line, const char *const words[], size_t count)
{
	for (size_t i = 0; i < count; i++) {
		if (dx_span_after(line, words[i]))
			return true;
	}
	return false;
}

/* "panel-init-sequence =", and not a string or a comment of C that mentions it. */
static bool
sets_sequence(struct dx_span line)
{
	static const char *const names[] = { "-init-sequence", "-exit-sequence", "mdss-dsi-",
					     "dsi_init_o", "display-on-cmds" };
	struct dx_span name = before(line, '=');

	return name.end != line.end && !has(name, '"') && !has(name, '(') && !has(name, '#') &&
	       !dx_span_begins(name, "*") && has_any(name, names, DX_COUNT(names)) &&
	       (!dx_span_after(name, "dsi_init_o") || has(line, '<') || line.end[-1] == '=');
}

/* The same after other properties or nodes on the line, outside strings and comments. */
static bool
sets_sequence_later(struct dx_span line)
{
	const uint8_t *start = NULL;
	bool in_string = false, in_comment = dx_span_begins(line, "*");

	for (struct dx_span rest = line; !dx_span_empty(rest); rest.at++) {
		if (in_comment) {
			in_comment = !dx_span_begins(rest, "*/");
			start = rest.at + 1;
		} else if (in_string) {
			in_string = *rest.at != '"';
			rest.at += *rest.at == '\\' && dx_span_size(rest) > 1;
		} else if (dx_span_begins(rest, "//") || dx_span_begins(rest, "# ")) {
			break;
		} else if (*rest.at == ';' || *rest.at == '{') {
			start = rest.at + 1;
		} else if (*rest.at == '=' && start) {
			struct dx_span value =
				dx_span_trim((struct dx_span){ rest.at + 1, rest.end });

			if ((dx_span_empty(value) || *value.at == '[' || *value.at == '<') &&
			    sets_sequence((struct dx_span){ start, rest.at + 1 }))
				return true;
			start = NULL;
		} else {
			in_string = *rest.at == '"';
			in_comment = dx_span_begins(rest, "/*");
		}
	}
	return false;
}

bool
dx_is_tree(const uint8_t *head, size_t size, bool whole)
{
	struct dx_stream stream = dx_stream_view((struct dx_span){ head, head + size });
	struct dx_span line;

	(void)whole;
	while (next_line(&stream, &line)) {
		if (dx_span_begins(line, "/dts-v1/") || dx_span_begins(line, "/ {") ||
		    dx_span_begins(line, "compatible = \"") ||
		    (has(line, '=') && !dx_span_begins(line, "#") &&
		     (sets_sequence(line) || sets_sequence_later(line))))
			return true;
	}
	return false;
}

/* A plain array of bytes is hex text, so braces alone are no sign. */
bool
dx_is_c(const uint8_t *head, size_t size, bool whole)
{
	static const char *const signs[] = { "_dsi_",	    "init_cmd", "REGFLAG_",
					     "LCM_setting", "DTYPE_",	"(0x",
					     "[])",	    "}},",	"} }," };
	static const char *const ends[] = { ");", "},", "};" };
	struct dx_stream stream = dx_stream_view((struct dx_span){ head, head + size });
	bool has_directive = false, has_sign = false, has_code = false;
	struct dx_span line;

	(void)whole;
	while (!(has_sign && has_code) && next_line(&stream, &line)) {
		has_directive |=
			dx_span_begins(line, "#include") || dx_span_begins(line, "#define");
		line = before(line, '#');
		if (!has(line, '(') && !has(line, '{'))
			continue;
		has_code |= has_any(line, ends, DX_COUNT(ends)) || line.end[-1] == '{' ||
			    line.end[-1] == '}' || dx_span_begins(line, "mipi_dsi_");
		has_sign |= has_any(line, signs, DX_COUNT(signs)) ||
			    (has_directive && dx_span_after(line, ");"));
	}
	return has_sign && has_code &&
	       dx_is_text((struct dx_span){ head, head + DX_MIN(size, 256) });
}

bool
dx_is_dbi_text(const uint8_t *head, size_t size, bool whole)
{
	struct dx_stream stream = dx_stream_view((struct dx_span){ head, head + size });
	struct dx_span line, word;

	(void)whole;
	while (next_line(&stream, &line)) {
		if (dx_script_word(&line, &word))
			return (dx_span_is(word, "command") || dx_span_is(word, "delay")) &&
			       dx_script_word(&line, &word) && !dx_span_empty(word) &&
			       dx_is_digit(*word.at);
	}
	return false;
}

bool
dx_is_dbi_firmware(const uint8_t *head, size_t size, bool whole)
{
	(void)whole;
	return size >= sizeof(DX_DBI_MAGIC) &&
	       !memcmp(head, DX_DBI_MAGIC, sizeof(DX_DBI_MAGIC) - 1);
}
