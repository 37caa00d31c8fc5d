#include "cli/terminal.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "cli/platform.h"

#define BAR_WIDTH 30
#define FIRST_DRAW_MS 400
#define REDRAW_MS 100

static bool use_colour;
static bool bar_is_drawn;

void
complain(const char *format, ...)
{
	char line[1200] = "dsirx: ";
	size_t length = strlen(line);
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(line + length, sizeof(line) - length, format, arguments);
	va_end(arguments);
	remark(line);
}

void
remark(const char *line)
{
	progress_hide();
	/* So that the two streams keep their order when they go to one place. */
	fflush(stdout);
	for (; *line != '\0'; line++)
		fputc((unsigned char)*line < ' ' || *line == 0x7F ? '?' : *line, stderr);
	fputc('\n', stderr);
	fflush(stderr);
}

static bool
is_capable_terminal(FILE *stream)
{
	const char *term = getenv("TERM");

	return platform_takes_escapes(stream) && !(term && strcmp(term, "dumb") == 0);
}

void
progress_show(double done)
{
	static int64_t next_draw, start;
	int64_t now;
	int filled = (int)(DX_MIN(done, 1.0) * BAR_WIDTH);

	if (next_draw == INT64_MAX)
		return;
	now = platform_milliseconds();
	if (next_draw == 0) {
		start = now;
		next_draw = is_capable_terminal(stderr) ? now + FIRST_DRAW_MS : INT64_MAX;
	}
	if (now < next_draw)
		return;
	next_draw = now + REDRAW_MS;
	fflush(stdout);
	if (done < 0)
		fprintf(stderr, "\rreading, %d s", (int)((now - start) / 1000));
	else
		fprintf(stderr, "\r[%-*.*s] %3d%%", BAR_WIDTH, filled,
			"##############################", (int)(DX_MIN(done, 1.0) * 100));
	fflush(stderr);
	bar_is_drawn = true;
}

void
progress_hide(void)
{
	if (!bar_is_drawn)
		return;
	fputs("\r\033[K", stderr);
	fflush(stderr);
	bar_is_drawn = false;
}

void
colour_choose(enum colour_choice choice)
{
	const char *no_colour = getenv("NO_COLOR");

	use_colour =
		choice == COLOUR_ALWAYS || (choice == COLOUR_AUTO && is_capable_terminal(stdout) &&
					    !(no_colour && no_colour[0] != '\0'));
}

const char *
styled(enum style style)
{
	static const char *const sequences[] = {
		[STYLE_PLAIN] = "\033[0m",	[STYLE_FAINT] = "\033[0;2m",
		[STYLE_BOLD] = "\033[0;1m",	[STYLE_PANEL] = "\033[0;36m",
		[STYLE_GOOD] = "\033[0;1;32m",	[STYLE_WARNING] = "\033[0;33m",
		[STYLE_ERROR] = "\033[0;1;31m",
	};

	return use_colour ? sequences[style] : "";
}

enum style
style_of(enum dsirx_severity severity)
{
	if (severity == DSIRX_ERROR)
		return STYLE_ERROR;
	return severity == DSIRX_WARNING ? STYLE_WARNING : STYLE_FAINT;
}
