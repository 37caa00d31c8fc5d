#include "cli/options.h"

#include <getopt.h>
#include <string.h>

#include "cli/option_values.h"
#include "cli/terminal.h"
#include "cli/values.h"

#define MOST_OPTIONS 32
#define FIRST_LONG 256

struct option_set {
	const struct option_kind *kinds[MOST_OPTIONS];
	size_t count;
};

static struct option_set
options_of(const struct command *command)
{
	struct option_set set = { .count = 0 };

	for (const char *name = command->options; *name != '\0' && set.count < MOST_OPTIONS;) {
		size_t length = strcspn(name, " ");

		set.kinds[set.count++] = option_find(name, length);
		name += length + (name[length] == ' ');
	}
	return set;
}

static void
describe_to_getopt(const struct option_set *set, struct option *longs, char *letters)
{
	/* The colon asks getopt to tell a missing value from an unknown option. */
	*letters++ = ':';
	*letters++ = 'h';
	for (size_t i = 0; i < set->count; i++) {
		const struct option_kind *kind = set->kinds[i];

		longs[i] =
			(struct option){ kind->name, kind->value ? required_argument : no_argument,
					 NULL, FIRST_LONG + (int)i };
		if (kind->letter)
			*letters++ = kind->letter;
		if (kind->letter && kind->value)
			*letters++ = ':';
	}
	longs[set->count] = (struct option){ "help", no_argument, NULL, 'h' };
}

static const struct option_kind *
kind_for(const struct option_set *set, int code)
{
	for (size_t i = 0; i < set->count; i++) {
		if (code == FIRST_LONG + (int)i || code == set->kinds[i]->letter)
			return set->kinds[i];
	}
	return NULL;
}

static bool
check_rest(struct options *options, const struct command *command)
{
	if (options->file_count < command->fewest_files ||
	    options->file_count > command->most_files) {
		complain("%s takes %s; try 'dsirx %s --help'", command->name,
			 command->most_files > 0 ? command->arguments : "no files", command->name);
		return false;
	}
	if (options->format &&
	    word_index(command->formats, options->format, strlen(options->format)) < 0) {
		complain("--format '%s' is not one of: %s", options->format, command->formats);
		return false;
	}
	if (options->from > options->to) {
		complain("--from is later than --to");
		return false;
	}
	if (!options->format)
		options->format = "text";
	return true;
}

/* Within a group of letters, the word that getopt last finished is not the one at fault. */
static void
complain_of_option(const struct command *command, const struct option_set *set, int code,
		   const char *word)
{
	const char letter[] = { '-', (char)optopt, '\0' };
	const char *problem = code == ':' ? "a value must follow" : "unknown option";
	size_t matches = 0;

	if (optopt != 0 && optopt < FIRST_LONG && code != ':' && optopt != 'h')
		word = letter;
	for (size_t i = 0; code != ':' && strncmp(word, "--", 2) == 0 && i < set->count; i++)
		matches += strncmp(set->kinds[i]->name, word + 2, strcspn(word + 2, "=")) == 0;
	if (matches > 0)
		problem = optopt == 0 ? "several options begin with" : "no value may be given in";
	complain("%s '%s'; try 'dsirx %s --help'", problem, word, command->name);
}

enum parse_result
options_parse(struct options *options, const struct command *command, int argc, char **argv)
{
	struct option_set set = options_of(command);
	struct option longs[MOST_OPTIONS + 2] = { 0 };
	char letters[2 * MOST_OPTIONS + 3] = "";
	int code;

	*options = (struct options){
		.from = INT64_MIN, .to = INT64_MAX, .last_frame = UINT64_MAX, .frame_step = 1
	};
	describe_to_getopt(&set, longs, letters);
	while ((code = getopt_long(argc, argv, letters, longs, NULL)) != -1) {
		const struct option_kind *kind = kind_for(&set, code);
		const char *wanted;

		if (code == 'h')
			return PARSED_HELP;
		if (!kind) {
			complain_of_option(command, &set, code, argv[optind - 1]);
			return PARSE_FAILED;
		}
		wanted = kind->take(options, optarg);
		if (wanted) {
			complain("--%s takes %s, not '%s'", kind->name, wanted, optarg);
			return PARSE_FAILED;
		}
	}
	options->files = (const char *const *)argv + optind;
	options->file_count = (size_t)(argc - optind);
	return check_rest(options, command) ? PARSED : PARSE_FAILED;
}

void
options_print_help(FILE *out, const struct command *command)
{
	struct option_set set = options_of(command);

	fprintf(out, "Usage: dsirx %s [OPTION]... %s\n%s.\n\nOptions:\n", command->name,
		command->arguments, command->summary);
	for (size_t i = 0; i < set.count; i++) {
		const struct option_kind *kind = set.kinds[i];
		int width = kind->letter ? fprintf(out, "  -%c, ", kind->letter)
					 : fprintf(out, "      ");

		width += fprintf(out, "--%s %s", kind->name, kind->value ? kind->value : "");
		fprintf(out, "%*s%s", width < 30 ? 30 - width : 1, "", kind->help);
		if (strcmp(kind->name, "format") == 0)
			fprintf(out, ": %s", command->formats);
		fputc('\n', out);
	}
	if (command->print_more_help)
		command->print_more_help(out);
	fprintf(out, "\nExamples:\n%s", command->examples);
}
