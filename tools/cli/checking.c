#include "cli/checking.h"

#include "capture/picture_file.h"
#include "check/picture_match.h"
#include "cli/terminal.h"

static void
take_event(void *context, const struct dsirx_event *event)
{
	struct checking *checking = context;
	struct dsirx_sink findings = session_sink(checking->session);

	if (checking->sink.emit)
		dx_emit(&checking->sink, event);
	if (event->type == DSIRX_EVENT_FRAME &&
	    session_afford_frame(checking->session, &event->frame, DX_COST_COMPARED_PIXEL))
		dx_match_picture(&findings, event, &checking->expected, checking->frames++);
}

bool
checking_open(struct checking *checking, const struct options *options, struct dsirx_sink sink)
{
	struct dx_error error = { .file = options->expected_frame };
	unsigned flags = SESSION_MEND | SESSION_STATED_VIDEO;

	*checking = (struct checking){ .options = *options, .sink = sink };
	if (options->expected_frame) {
		if (!dx_picture_read(&checking->expected, &error)) {
			complain("%s", error.message);
			return false;
		}
		/* The picture also tells the size of memory writes that set no window. */
		if (options->receiver.width == 0) {
			checking->options.receiver.width = checking->expected.width;
			checking->options.receiver.height = checking->expected.height;
		}
		flags |= SESSION_FRAMES;
		sink = (struct dsirx_sink){ take_event, checking };
	}
	checking->session = session_open(&checking->options, flags, sink);
	if (!checking->session)
		dx_picture_free(&checking->expected);
	return checking->session != NULL;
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

bool
checking_run(struct checking *checking)
{
	struct session *session = checking->session;

	/* A verdict on part of a damaged file could pass what the rest would fail. */
	if (!session_run(session) || dsirx_input_error(session->input))
		return false;
	if (checking->expected.rgb)
		finish_pictures(checking);
	dx_ledger_sort(&session->ledger);
	return true;
}

bool
checking_close(struct checking *checking)
{
	dx_picture_free(&checking->expected);
	return session_close(checking->session);
}
