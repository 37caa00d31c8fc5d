#include <stdlib.h>
#include <string.h>

#include "cli/terminal.h"
#include "cli/values.h"
#include "commands/commands.h"
#include "output/differences.h"
#include "system/system.h"

/* A sleep in an operating system overshoots by about this much. */
#define DEFAULT_TOLERANCE "2ms,10%"

static bool
take_part(struct comparison *comparison, const char *part, size_t length)
{
	char word[32];
	bool is_share = length > 0 && part[length - 1] == '%';

	if (length >= sizeof(word))
		return false;
	snprintf(word, sizeof(word), "%.*s", (int)length - is_share, part);
	if (is_share)
		return parse_decimal(word, 1, &comparison->slack_permille) &&
		       comparison->slack_permille >= 0 && comparison->slack_permille <= 1000;
	return parse_time(word, &comparison->slack) && comparison->slack >= 0;
}

static bool
take_tolerance(struct comparison *comparison, const char *text)
{
	const char *comma = strchr(text, ',');

	if (take_part(comparison, text, strcspn(text, ",")) &&
	    (!comma || take_part(comparison, comma + 1, strlen(comma + 1))))
		return true;
	complain("--tolerance takes a time, a share or both, such as 5ms, 20%% or 2ms,10%%, not "
		 "'%s'",
		 text);
	return false;
}

static enum exit_status
compare(struct comparison *comparison, const struct options *options)
{
	struct difference_counts counts;

	if (!side_read(&comparison->sides[A], options, A) ||
	    !side_read(&comparison->sides[B], options, B) ||
	    !sides_can_be_compared(&comparison->sides[A], &comparison->sides[B]))
		return EXIT_CANNOT;
	if (!comparison_align(comparison)) {
		complain("out of memory");
		return EXIT_CANNOT;
	}
	if (strcmp(options->format, "json") == 0)
		counts = print_differences_json(comparison);
	else
		counts = print_differences_text(comparison, options->all);
	return difference_total(&counts) > 0 ? EXIT_FOUND : EXIT_DONE;
}

static enum exit_status
run(const struct options *options)
{
	struct comparison comparison = { 0 };
	enum exit_status status;

	if (dx_path_is_stdin(options->files[A]) && dx_path_is_stdin(options->files[B])) {
		complain("only one of A and B can be standard input");
		return EXIT_CANNOT;
	}
	if (!take_tolerance(&comparison,
			    options->tolerance ? options->tolerance : DEFAULT_TOLERANCE))
		return EXIT_CANNOT;
	status = compare(&comparison, options);
	side_release(&comparison.sides[A]);
	side_release(&comparison.sides[B]);
	free(comparison.partners);
	return status;
}

const struct command diff_command = {
	.name = "diff",
	.arguments = "A B",
	.summary = "Compare what two inputs send: commands, waits, video mode and link",
	.options = "format all tolerance panel " READING_OPTIONS " lanes color quiet",
	.formats = "text json",
	.examples = "  dsirx diff good-board.sr bad-board.sr\n"
		    "  dsirx diff init.txt capture.csv --panel jd9165\n"
		    "  dsirx diff before.vcd after.vcd --tolerance 100us --format json\n",
	.fewest_files = 2,
	.most_files = 2,
	.run = run,
};
