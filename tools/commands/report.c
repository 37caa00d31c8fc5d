#include "cli/outfile.h"
#include "cli/terminal.h"
#include "commands/commands.h"
#include "output/verdict.h"
#include "report/page.h"

static bool
write_report(const struct options *options, struct outfile *out)
{
	struct report *report = report_open(options);
	char verdict[DX_MESSAGE_SIZE];
	struct dx_text text = dx_text_in(verdict, sizeof(verdict));
	bool is_piped = out->is_stdout;
	bool is_whole = report && report_run(report);

	if (is_whole) {
		page_write(out->file, report);
		verdict_describe(&text, report->checking.session);
	}
	if (report && !report_close(report))
		is_whole = false;
	if (!outfile_close(out, is_whole))
		return false;
	if (!is_piped && !options->quiet)
		printf("%s  %s\n", options->output, verdict);
	return true;
}

static enum exit_status
run(const struct options *options)
{
	struct outfile out;

	if (!options->output) {
		complain("report needs -o OUT.html");
		return EXIT_CANNOT;
	}
	/* Before the reading, which may be long and may use up standard input. */
	if (!outfile_open(&out, options->output))
		return EXIT_CANNOT;
	return write_report(options, &out) ? EXIT_DONE : EXIT_CANNOT;
}

const struct command report_command = {
	.name = "report",
	.arguments = "FILE... -o OUT.html",
	.summary = "Write the verdict, with waveforms and packets, as one HTML page",
	.options = "output " CHECKING_OPTIONS " quiet",
	.examples = "  dsirx report capture.csv -o report.html\n"
		    "  dsirx report link.vcd --panel jd9165 --ignore dphy.init -o report.html\n",
	.fewest_files = 1,
	.most_files = SIZE_MAX,
	.run = run,
};
