#include <string.h>

#include "cli/reading.h"
#include "cli/terminal.h"
#include "commands/commands.h"
#include "output/sequences.h"
#include "output/survey.h"

static void
print_sequences(const struct dx_reader *reader, const struct options *options)
{
	if (strcmp(options->format, "json") == 0)
		sequences_print_json(reader);
	else
		sequences_print_text(reader);
}

static enum exit_status
run(const struct options *options)
{
	struct survey survey = { .lists_all = options->all };
	struct dsirx_input *input =
		dx_input_survey(options->files, options->file_count, &options->input,
				(struct dsirx_sink){ survey_count_event, &survey });

	if (!input) {
		complain("out of memory");
		return EXIT_CANNOT;
	}
	/* A sequence that cannot be read is a reason to look at the others. */
	if (dsirx_input_error(input)) {
		if (input->reader)
			print_sequences(input->reader, options);
	} else {
		const struct dx_reader *reader = input->reader;

		survey.input = input;
		if (strcmp(options->format, "json") == 0)
			survey_print_json(&survey);
		else
			survey_print_text(&survey);
		print_sequences(reader, options);
		for (size_t i = 0; i < reader->remark_count; i++)
			complain("%s: %s", input->error.file, reader->remarks[i]);
		if (reader->cut[0] != '\0')
			complain("%s: %s", input->error.file, reader->cut);
	}
	return reading_close(input) ? EXIT_DONE : EXIT_CANNOT;
}

const struct command info_command = {
	.name = "info",
	.arguments = "FILE...",
	.summary = "Say what a file is: format, channels, duration and wiring",
	.options = "format all " READING_OPTIONS,
	.formats = "text json",
	.examples = "  dsirx info capture.sr\n"
		    "  dsirx info d0p.trc d0n.trc\n"
		    "  dsirx info board.dts         # its init sequences\n"
		    "  dsirx info --all dump.vcd    # every signal, not only the busiest\n",
	.fewest_files = 1,
	.most_files = SIZE_MAX,
	.run = run,
};
