#include "output/sequences.h"

#include <stdio.h>
#include <string.h>

#include "capture/init/init.h"
#include "output/json.h"

#define WIDEST_NAME 60

/* As a script's mode statement takes it. Empty if the file states none. */
static void
describe_video(struct dx_text *text, const struct dx_stated_video *video)
{
	struct dx_video_mode mode;

	if (!dx_stated_mode(video, &mode))
		return;
	dx_text_add(text, "%ux%u h %u %u %u v %u %u %u %s %s", mode.width, mode.height,
		    mode.horizontal.front, mode.horizontal.sync, mode.horizontal.back,
		    mode.vertical.front, mode.vertical.sync, mode.vertical.back,
		    dsirx_type_name(DSIRX_HOST, mode.dt), mode.has_pulses ? "pulses" : "events");
	if (mode.pixel_fs > 0)
		dx_text_add(
			text, " clock %s",
			dx_decimal((DSIRX_SECOND + mode.pixel_fs / 2) / mode.pixel_fs, 3).chars);
}

static void
print_chosen(const struct dx_sequence *chosen)
{
	char mode[128];
	struct dx_text text = dx_text_in(mode, sizeof(mode));
	const char *label = "Unresolved";

	describe_video(&text, &chosen->video);
	if (text.length > 0 && chosen->video.lanes > 0)
		dx_text_add(&text, ", %lld lane%s", (long long)chosen->video.lanes,
			    dx_plural((uint64_t)chosen->video.lanes));
	if (text.length > 0)
		printf("%-12s%s (line %u)\n", "Video", mode, chosen->video.line);
	for (const struct dx_step *step = chosen->first; step; step = step->next) {
		if (step->kind != DX_STEP_GAP)
			continue;
		printf("%-12sline %u: %s\n", label, step->line, step->gap);
		label = "";
	}
}

void
sequences_print_text(const struct dx_reader *reader)
{
	const struct dx_sequence *first = dx_init_sequences(reader),
				 *chosen = dx_init_chosen(reader);
	size_t number = 0, width = 0;

	if (!first)
		return;
	print_chosen(chosen);
	for (const struct dx_sequence *at = first; at; at = at->next)
		width = DX_MAX(width, DX_MIN(strlen(at->name), WIDEST_NAME));
	printf("%-12s%s\n", "Sequences",
	       first->next ? "* is read; --sequence takes another's number or name" : "1");
	for (const struct dx_sequence *at = first; at; at = at->next) {
		printf("%c %3zu  %-*s  line %-5u ", at == chosen ? '*' : ' ', ++number, (int)width,
		       at->name, at->line);
		if (at->error)
			printf("cannot be read");
		else
			printf("%zu command%s", at->packets, dx_plural(at->packets));
		if (at->gaps > 0)
			printf(", %zu unresolved", at->gaps);
		puts(at->purpose == DX_POWER_ON_DISABLED ? ", disabled" : "");
	}
}

static void
print_gaps(const struct dx_sequence *sequence, size_t number)
{
	for (const struct dx_step *step = sequence->first; step; step = step->next) {
		if (step->kind != DX_STEP_GAP)
			continue;
		json_begin("unresolved");
		json_number("sequence", number);
		json_number("line", step->line);
		json_string("message", step->gap);
		json_end();
	}
}

void
sequences_print_json(const struct dx_reader *reader)
{
	static const char *const purposes[] = { "off", "other", "on", "on" };
	size_t number = 0;

	for (const struct dx_sequence *at = dx_init_sequences(reader); at; at = at->next) {
		char mode[128];
		struct dx_text text = dx_text_in(mode, sizeof(mode));

		describe_video(&text, &at->video);
		json_begin("sequence");
		json_number("number", ++number);
		json_string("name", at->name);
		json_number("line", at->line);
		json_string("purpose", purposes[at->purpose]);
		json_bool("chosen", at == dx_init_chosen(reader));
		json_number("packets", at->packets);
		json_number("unresolved", at->gaps);
		json_string("mode", text.length > 0 ? mode : NULL);
		if (at->video.lanes > 0)
			json_number("lanes", (uint64_t)at->video.lanes);
		json_string("error", at->error);
		json_end();
		print_gaps(at, number);
	}
}
