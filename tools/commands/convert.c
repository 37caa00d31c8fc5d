#include <string.h>

#include "capture/trace/trace.h"
#include "cli/outfile.h"
#include "cli/platform.h"
#include "cli/session.h"
#include "cli/terminal.h"
#include "cli/values.h"
#include "commands/commands.h"

static bool
check_output(const char *path)
{
	bool is_stdout = path && strcmp(path, "-") == 0;

	if (!path)
		complain("convert needs -o OUT.pcapng.gz");
	else if (is_stdout && platform_is_terminal(stdout))
		complain("a trace is not text; give -o a file name, or pipe it to a program");
	else if (!is_stdout && !has_ending(path, ".pcapng.gz") && !has_ending(path, ".pcapng"))
		complain("%s: a trace's name ends in .pcapng.gz or .pcapng; 'dsirx encode' writes "
			 "waveforms and hex text",
			 path);
	else
		return true;
	return false;
}

/* The whole pipeline runs, so that a script takes its video mode from the panel as ever. */
static bool
write_trace(struct session *session, struct dx_output *output)
{
	struct dsirx_input *input = session->input;
	struct dx_provenance provenance;
	struct dx_trace_writer *writer;

	dx_input_provenance(input, &provenance);
	writer = output ? dx_trace_writer_new(output, input->reader, &provenance) : NULL;
	if (!writer) {
		complain("out of memory");
		return false;
	}
	input->tap = dx_trace_writer_sink(writer);
	session_run(session);
	if (!dx_trace_writer_finish(writer)) {
		complain("%s: out of memory, or a block of its bytes is too large for a trace",
			 input->error.file);
		return false;
	}
	if (input->reader->cut[0] != '\0' && !dsirx_input_error(input))
		complain("%s: %s", input->error.file, input->reader->cut);
	return true;
}

static enum exit_status
run(const struct options *options)
{
	char totals[200];
	struct dx_text text = dx_text_in(totals, sizeof(totals));
	struct session *session;
	struct outfile out;
	bool is_whole = false;

	if (!check_output(options->output) || !outfile_open(&out, options->output))
		return EXIT_CANNOT;
	session = session_open(options, SESSION_WRITES_ALL, (struct dsirx_sink){ 0 });
	if (session) {
		struct dx_output *output = dx_output_open(out.file, has_ending(out.path, ".gz"));

		is_whole = write_trace(session, output);
		dx_output_close(output);
		totals_describe(&text, &session->totals);
		is_whole &= session_close(session);
	}
	if (!outfile_close(&out, is_whole))
		return EXIT_CANNOT;
	if (!options->quiet)
		complain("wrote %s: %s", strcmp(out.path, "-") ? out.path : "a trace", totals);
	return EXIT_DONE;
}

const struct command convert_command = {
	.name = "convert",
	.arguments = "FILE... -o OUT.pcapng.gz",
	.summary = "Save a capture as a compressed trace, for dsirx and for Wireshark",
	.options = "output panel " READING_OPTIONS " lanes quiet",
	.examples = "  dsirx convert link.vcd -o link.pcapng.gz\n"
		    "  dsirx convert d0p.trc d0n.trc -o link.pcapng    # not compressed\n"
		    "  dsirx convert link.vcd -o - | tshark -r -\n",
	.fewest_files = 1,
	.most_files = SIZE_MAX,
	.run = run,
};
