/* Judging a capture, the same way for check and for report. */
#ifndef TOOLS_CHECKING_H
#define TOOLS_CHECKING_H

#include "cli/session.h"

/* The options that bear on the verdict, as struct command lists them. */
#define CHECKING_OPTIONS \
	"panel ignore strict expect-frame size rgb565 vc from-reset " READING_OPTIONS " lanes"

/* It must not be moved while it is open. */
struct checking {
	struct session *session;
	struct options options;
	struct dsirx_sink sink;
	struct dsirx_frame expected; /* rgb is NULL without --expect-frame. */
	uint64_t frames;
};

/* sink.emit may be NULL. Returns false after complaining. */
bool
checking_open(struct checking *checking, const struct options *options, struct dsirx_sink sink);

/* Read to the end, and sort the ledger. Returns whether there is a verdict. */
bool
checking_run(struct checking *checking);

/* Returns false after complaining if the input had failed. */
bool
checking_close(struct checking *checking);

#endif
