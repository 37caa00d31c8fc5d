#include <errno.h>
#include <string.h>

#include "capture/picture_file.h"
#include "cli/outfile.h"
#include "cli/platform.h"
#include "cli/session.h"
#include "cli/terminal.h"
#include "commands/commands.h"
#include "system/system.h"

#define PATH_ROOM 4096

struct writing {
	struct session *session;
	uint64_t seen, written;
	bool has_failed;
};

/* With its parents. */
static bool
make_folder(const char *path)
{
	char partial[PATH_ROOM];
	size_t length = strlen(path);

	errno = ENAMETOOLONG;
	for (size_t end = 1; end <= length && length + 32 < sizeof(partial); end++) {
		snprintf(partial, sizeof(partial), "%.*s", (int)end, path);
		if (end < length && *dx_path_leaf(partial) != '\0')
			continue;
		if (dx_path_kind(partial) != DX_FOLDER && !platform_make_folder(partial))
			break;
		if (end == length)
			return true;
	}
	complain("%s: cannot make this folder: %s", path, strerror(errno));
	return false;
}

static void
name_frame(char *path, const struct options *options, uint64_t number)
{
	snprintf(path, PATH_ROOM, "%s/frame-%04llu.png", options->output,
		 (unsigned long long)number);
}

static bool
write_frame(const struct options *options, const struct dsirx_frame *frame, uint64_t number)
{
	char path[PATH_ROOM];
	struct outfile out;
	bool is_written;

	name_frame(path, options, number);
	if (!outfile_open(&out, path))
		return false;
	is_written = dx_picture_write_png(out.file, frame, options->as_panel ? frame->look : 0);
	if (!is_written && !ferror(out.file))
		complain("out of memory");
	if (!outfile_close(&out, is_written))
		return false;
	progress_hide();
	printf("%s  %u x %u%s\n", path, frame->width, frame->height,
	       frame->look & DSIRX_LOOK_BLANK ? "  (the panel is dark)" : "");
	return true;
}

static void
take_event(void *context, const struct dsirx_event *event)
{
	struct writing *writing = context;
	const struct options *options = writing->session->options;
	uint64_t number = writing->seen;

	if (event->type == DSIRX_EVENT_FINDING &&
	    dx_rule_of(&event->finding) == DX_VIDEO_NOT_SHOWN && writing->session->occurrence <= 4)
		complain("%s", event->finding.message);
	if (event->type != DSIRX_EVENT_FRAME || writing->session->stop)
		return;
	writing->seen++;
	if (number >= options->first_frame &&
	    (number - options->first_frame) % options->frame_step == 0) {
		writing->has_failed =
			!session_afford_frame(writing->session, &event->frame, DX_COST_PNG_PIXEL) ||
			!write_frame(options, &event->frame, number);
		writing->written++;
	}
	writing->session->stop = writing->has_failed || number >= options->last_frame;
}

static void
print_remarks(const struct writing *writing)
{
	const struct session *session = writing->session;
	uint64_t partial = session->receiver->picture.partial_frames;
	uint64_t errors = session->totals.findings[DSIRX_ERROR];
	char next[PATH_ROOM];

	if (partial > 0)
		complain("left out %s incomplete frame%s", dx_grouped(partial).chars,
			 dx_plural(partial));
	if (writing->seen == 0 && session->totals.hidden_bursts > 0)
		complain("no frames: the capture shows that there are HS bursts, but not their "
			 "bits");
	else if (writing->written == 0)
		complain("no frames written: the capture has %s whole one%s",
			 dx_grouped(writing->seen).chars, dx_plural(writing->seen));
	if (errors > 0 && !session->options->quiet)
		complain("the link has %s error%s, so a panel may show something else; see 'dsirx "
			 "check'",
			 dx_grouped(errors).chars, dx_plural(errors));
	name_frame(next, session->options, writing->seen);
	if (!session->stop && dx_path_kind(next) != DX_NO_FILE)
		complain("%s and any after it are from an earlier run", next);
}

static enum exit_status
run(const struct options *options)
{
	struct writing writing = { 0 };

	if (!options->output || strcmp(options->output, "-") == 0) {
		complain("frames needs -o DIR");
		return EXIT_CANNOT;
	}
	if (!dx_picture_can_write()) {
		complain("this build has no libpng, so it cannot write frames");
		return EXIT_CANNOT;
	}
	writing.session = session_open(options, SESSION_FRAMES | SESSION_MEND,
				       (struct dsirx_sink){ take_event, &writing });
	if (!writing.session)
		return EXIT_CANNOT;
	writing.has_failed = !make_folder(options->output);
	if (!writing.has_failed && session_run(writing.session) && !writing.has_failed &&
	    !dsirx_input_error(writing.session->input))
		print_remarks(&writing);
	writing.has_failed |= writing.session->receiver->picture.was_too_large;
	return session_close(writing.session) && !writing.has_failed ? EXIT_DONE : EXIT_CANNOT;
}

const struct command frames_command = {
	.name = "frames",
	.arguments = "FILE... -o DIR",
	.summary = "Write the pictures that were sent, as frame-0000.png and so on",
	.options = "output select as-panel size rgb565 vc panel from-reset " READING_OPTIONS
		   " lanes quiet",
	.examples =
		"  dsirx frames link.vcd -o frames\n"
		"  dsirx frames link.vcd -o frames --select 0..100/10 --as-panel --panel jd9165\n"
		"  dsirx frames link.vcd -o frames --size 240x240 --rgb565 le\n",
	.fewest_files = 1,
	.most_files = SIZE_MAX,
	.run = run,
};
