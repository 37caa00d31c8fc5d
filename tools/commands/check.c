#include <string.h>

#include "capture/picture_file.h"
#include "check/picture_match.h"
#include "cli/terminal.h"
#include "commands/commands.h"
#include "output/verdict.h"

struct checking {
	struct session *session;
	struct dsirx_frame expected;
	uint64_t frames;
};

static void
take_event(void *context, const struct dsirx_event *event)
{
	struct checking *checking = context;
	struct dsirx_sink findings = session_sink(checking->session);

	if (event->type == DSIRX_EVENT_FRAME)
		dx_match_picture(&findings, event, &checking->expected, checking->frames++);
}

static void
finish_pictures(struct checking *checking)
{
	struct dsirx_sink findings = session_sink(checking->session);

	checking->session->receiver->met[DX_NEEDS_PICTURE] = true;
	if (checking->frames == 0)
		dx_report(&findings, dx_finding(DX_VIDEO_PICTURE, DSIRX_NO_TIME, DSIRX_NO_LANE),
			  "the capture has no whole frame to compare with the picture");
}

static enum exit_status
check(struct checking *checking, const struct options *options)
{
	bool has_picture = checking->expected.rgb;
	struct session *session =
		session_open(options, SESSION_MEND | (has_picture ? SESSION_FRAMES : 0),
			     (struct dsirx_sink){ has_picture ? take_event : NULL, checking });
	bool has_failed;

	if (!session)
		return EXIT_CANNOT;
	checking->session = session;
	/* A verdict on part of a damaged file could pass what the rest would fail. */
	if (session_run(session) && !dsirx_input_error(session->input)) {
		if (has_picture)
			finish_pictures(checking);
		dx_ledger_sort(&session->ledger);
		if (strcmp(options->format, "json") == 0)
			print_verdict_json(session);
		else if (strcmp(options->format, "junit") == 0)
			print_verdict_junit(session);
		else
			print_verdict_text(session);
	}
	has_failed = verdict_is_failure(session);
	if (!session_close(session))
		return EXIT_CANNOT;
	return has_failed ? EXIT_FOUND : EXIT_DONE;
}

static enum exit_status
run(const struct options *given)
{
	struct options options = *given;
	struct checking checking = { 0 };
	struct dx_error error = { .file = options.expected_frame };
	enum exit_status status;

	if (options.expected_frame && !dx_picture_read(&checking.expected, &error)) {
		complain("%s", error.message);
		return EXIT_CANNOT;
	}
	/* The picture also tells the size of memory writes that set no window. */
	if (options.expected_frame && options.receiver.width == 0) {
		options.receiver.width = checking.expected.width;
		options.receiver.height = checking.expected.height;
	}
	status = check(&checking, &options);
	dx_picture_free(&checking.expected);
	return status;
}

const struct command check_command = {
	.name = "check",
	.arguments = "FILE...",
	.summary = "Judge the host against D-PHY, DSI, DCS and the panel",
	.options = "panel format ignore strict expect-frame size rgb565 vc from-reset input map "
		   "lanes color quiet",
	.formats = "text json junit",
	.examples = "  dsirx check link.vcd\n"
		    "  dsirx check link.vcd --panel jd9165 --strict --ignore dphy.init\n"
		    "  dsirx check link.vcd --expect-frame pattern.png --format junit > dsi.xml\n",
	.fewest_files = 1,
	.most_files = SIZE_MAX,
	.run = run,
};
