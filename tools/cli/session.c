#include "cli/session.h"

#include <stdlib.h>

#include "capture/init/init.h"
#include "capture/script/reader.h"
#include "cli/fitting.h"
#include "cli/terminal.h"

bool
session_afford_frame(struct session *session, const struct dsirx_frame *frame, enum dx_cost cost)
{
	return dx_input_afford(session->input, (uint64_t)frame->width * frame->height * cost);
}

void
session_charge(struct session *session, struct dsirx_receiver *receiver)
{
	if (receiver->filled > 0)
		dx_input_afford(session->input, receiver->filled * DX_COST_FILLED);
	receiver->filled = 0;
}

static void
take_event(void *context, const struct dsirx_event *event)
{
	struct session *session = context;

	session_charge(session, session->receiver);
	if (event->type == DSIRX_EVENT_FINDING) {
		if (session->options->ignored[dx_rule_of(&event->finding)]) {
			session->ignored++;
			return;
		}
		session->occurrence =
			dx_ledger_add(&session->ledger, event, session->input->reader->line)->count;
	}
	totals_add(&session->totals, event);
	if (session->sink.emit)
		dx_emit(&session->sink, event);
}

struct dsirx_sink
session_sink(struct session *session)
{
	return (struct dsirx_sink){ take_event, session };
}

static void
release(struct session *session)
{
	dsirx_receiver_free(session->receiver);
	dsirx_panel_free(session->panel.owned);
	free(session);
}

static bool
open_parts(struct session *session, unsigned flags)
{
	const struct options *options = session->options;
	struct dsirx_receiver_options receiver_options = options->receiver;
	struct options reading = *options;
	struct dx_provenance provenance;
	struct fitting fitting;

	if (!panel_choose(&session->panel, options->panel))
		return false;
	receiver_options.mid_run = !options->from_reset;
	receiver_options.frames = flags & SESSION_FRAMES;
	receiver_options.picture_channels = options->channels;
	session->receiver =
		dsirx_receiver_new(session->panel.panel, &receiver_options, session_sink(session));
	if (!session->receiver) {
		complain("out of memory");
		return false;
	}
	session->receiver->is_unheard = true;
	reading.input.mend = flags & SESSION_MEND;
	reading.input.bus = dsirx_panel_bus(session->panel.panel);
	session->input = reading_open(&reading, dsirx_receiver_sink(session->receiver));
	if (!session->input)
		return false;
	session->input->effort = flags & SESSION_WRITES_ALL ? EFFORT_OF_WRITING
				 : session->sink.emit	    ? EFFORT_OF_KEEPING
							    : EFFORT_OF_COUNTING;
	fitting = panel_fit(session->panel.panel, options->input.lanes, 0);
	dx_script_set_mode(session->input->reader, &fitting.mode);
	dx_input_provenance(session->input, &provenance);
	if (provenance.follows_reset)
		dx_dcs_reset(session->receiver);
	if (flags & SESSION_STATED_VIDEO) {
		uint64_t lanes = session->panel.panel->link.phy.lanes;

		dx_init_add_video(session->input->reader, fitting.mode.byte_fs, lanes);
		dx_trace_add_video(session->input->reader, fitting.mode.byte_fs, lanes);
	}
	return true;
}

struct session *
session_open(const struct options *options, unsigned flags, struct dsirx_sink sink)
{
	struct session *session = calloc(1, sizeof(*session));

	if (!session) {
		complain("out of memory");
		return NULL;
	}
	session->options = options;
	session->sink = sink;
	if (!open_parts(session, flags)) {
		release(session);
		return NULL;
	}
	return session;
}

bool
session_run(struct session *session)
{
	struct dx_reader *reader = session->input->reader;

	reading_run(session->input, session->options, &session->stop);
	/* How long the link stayed silent at the end can matter, and no event tells it. */
	if (reader->now != DSIRX_NO_TIME)
		session->receiver->clock = reader->now;
	if (!session->stop)
		dsirx_receiver_finish(session->receiver);
	session->has_mode = dx_video_mode(session->receiver, &session->mode);
	return session->input->has_traffic;
}

bool
session_close(struct session *session)
{
	bool worked = reading_close(session->input);

	release(session);
	return worked;
}
