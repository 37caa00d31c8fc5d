/* The pipeline that most commands share: an input, a receiver, and the sums of what comes out. */
#ifndef TOOLS_SESSION_H
#define TOOLS_SESSION_H

#include "check/ledger.h"
#include "cli/panel_choice.h"
#include "cli/reading.h"
#include "cli/totals.h"
#include "receiver.h"

enum session_flag {
	SESSION_FRAMES = 1,
	SESSION_MEND = 2,	  /* See dsirx_parser_options. */
	SESSION_STATED_VIDEO = 4, /* An init sequence is followed by a frame of its mode. */
	SESSION_WRITES_ALL = 8,	  /* Every event is written out, which counts against the budget. */
};

struct session {
	const struct options *options;
	struct chosen_panel panel;
	struct dsirx_input *input;
	struct dsirx_receiver *receiver;
	struct dsirx_sink sink;
	bool stop; /* A sink sets it to end the reading. */

	struct totals totals;
	struct dx_ledger ledger;
	uint64_t occurrence; /* Of the finding being emitted, from 1. */
	uint64_t ignored;
	bool has_mode;
	struct dx_mode mode;
};

/* flags is a set of enum session_flag. sink.emit may be NULL. Returns NULL after complaining. */
struct session *
session_open(const struct options *options, unsigned flags, struct dsirx_sink sink);

/* Where a command's own findings go, to be counted and ignored like the others. */
struct dsirx_sink
session_sink(struct session *session);

/* Before work on each of its pixels. If false, leave it undone: the input is about to fail. */
bool
session_afford_frame(struct session *session, const struct dsirx_frame *frame, enum dx_cost cost);

/* Count what a receiver has made up against the budget. The session does so for its own. */
void
session_charge(struct session *session, struct dsirx_receiver *receiver);

/* Read to the end. Returns whether there is anything to show. */
bool
session_run(struct session *session);

/* Returns false after complaining if the input had failed. */
bool
session_close(struct session *session);

#endif
