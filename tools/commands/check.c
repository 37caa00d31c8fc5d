#include <string.h>

#include "cli/checking.h"
#include "commands/commands.h"
#include "output/verdict.h"

static enum exit_status
run(const struct options *options)
{
	struct checking checking;
	bool has_failed;

	if (!checking_open(&checking, options, (struct dsirx_sink){ 0 }))
		return EXIT_CANNOT;
	if (checking_run(&checking)) {
		if (strcmp(options->format, "json") == 0)
			print_verdict_json(checking.session);
		else if (strcmp(options->format, "junit") == 0)
			print_verdict_junit(checking.session);
		else
			print_verdict_text(checking.session);
	}
	has_failed = verdict_is_failure(checking.session);
	if (!checking_close(&checking))
		return EXIT_CANNOT;
	return has_failed ? EXIT_FOUND : EXIT_DONE;
}

const struct command check_command = {
	.name = "check",
	.arguments = "FILE...",
	.summary = "Judge the host against D-PHY, DSI, DCS and the panel",
	.options = "format " CHECKING_OPTIONS " color quiet",
	.formats = "text json junit",
	.examples = "  dsirx check link.vcd\n"
		    "  dsirx check link.vcd --panel jd9165 --strict --ignore dphy.init\n"
		    "  dsirx check link.vcd --expect-frame pattern.png --format junit > dsi.xml\n",
	.fewest_files = 1,
	.most_files = SIZE_MAX,
	.run = run,
};
