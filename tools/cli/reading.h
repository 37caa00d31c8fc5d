/* Running an input through a sink, the same way in every command. */
#ifndef TOOLS_READING_H
#define TOOLS_READING_H

#include "cli/options.h"
#include "input/input.h"

/* For dsirx_input.effort: what a command does with each event. JSON is the slowest to write. */
enum effort { EFFORT_OF_COUNTING = 1, EFFORT_OF_KEEPING = 2, EFFORT_OF_WRITING = 10 };

/* Open the command's files and state what was detected. Returns NULL after complaining. */
struct dsirx_input *
reading_open(const struct options *options, struct dsirx_sink sink);

/*
 * Read to the end, with a progress bar, or until standard output fails or *stop is set. stop may
 * be NULL.
 */
void
reading_run(struct dsirx_input *input, const struct options *options, const bool *stop);

/* Close the input. Returns false after complaining if it had failed. */
bool
reading_close(struct dsirx_input *input);

#endif
