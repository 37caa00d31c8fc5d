/* The command line: one table of options, from which each command picks its own. */
#ifndef TOOLS_OPTIONS_H
#define TOOLS_OPTIONS_H

#include <dsirx/dsirx.h>
#include <stdio.h>

#include "base/report.h"
#include "encode/fault.h"
#include "encode/player.h"

#define MOST_FAULTS 32

enum exit_status { EXIT_DONE = 0, EXIT_FOUND = 1, EXIT_CANNOT = 2 };

enum colour_choice { COLOUR_AUTO, COLOUR_ALWAYS, COLOUR_NEVER };

struct options {
	const char *const *files;
	size_t file_count;
	struct dsirx_input_options input;
	const char *format;
	const char *output;
	enum colour_choice colour;
	bool quiet;

	/* The panel, and what is asked of it. */
	const char *panel;
	struct dsirx_receiver_options receiver;
	bool from_reset;
	bool ignored[DX_RULE_COUNT];
	bool strict;
	const char *expected_frame;

	/* What frames writes. */
	uint64_t first_frame, last_frame, frame_step;
	bool as_panel;

	/* What decode lists. */
	dsirx_time from, to;
	uint64_t types[2]; /* By direction, a bit for each data type; none set means all. */
	unsigned channels; /* Likewise. */
	bool errors_only;
	bool all;
	bool state;

	/* How far the waits that diff compares may differ. */
	const char *tolerance;

	/* How encode sends. */
	dsirx_time ui;
	enum dx_clock_use clock;
	struct dx_fault faults[MOST_FAULTS];
	size_t fault_count;
};

/* What every command takes that reads a capture, as struct command lists them. */
#define READING_OPTIONS "input map threshold sequence unlimited"

struct command {
	const char *name;
	const char *arguments; /* For the usage line. */
	const char *summary;
	const char *options; /* Their long names, with blanks between. */
	const char *formats; /* What --format takes, likewise; the first is the default. */
	const char *examples;
	void (*print_more_help)(FILE *out); /* May be NULL. */
	size_t fewest_files, most_files;
	enum exit_status (*run)(const struct options *options);
};

enum parse_result { PARSED, PARSED_HELP, PARSE_FAILED };

/* argv[0] is the command's name. A mistake is reported before PARSE_FAILED is returned. */
enum parse_result
options_parse(struct options *options, const struct command *command, int argc, char **argv);

void
options_print_help(FILE *out, const struct command *command);

#endif
