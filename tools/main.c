#include <errno.h>
#include <string.h>

#include "cli/outfile.h"
#include "cli/platform.h"
#include "cli/terminal.h"
#include "commands/commands.h"

static const struct command *const commands[] = {
	/* clang-format off */
	&decode_command,
	&check_command,
	&report_command,
	&diff_command,
	&frames_command,
	&info_command,
	&respond_command,
	&encode_command,
	&convert_command,
	&rules_command,
	&panels_command,
	/* clang-format on */
};

static void
print_help(FILE *out)
{
	fputs("Usage: dsirx COMMAND [OPTION]... [FILE]...\n"
	      "Read what a MIPI DSI host put on the wire, and say what is wrong and why.\n\n"
	      "Commands:\n",
	      out);
	for (size_t i = 0; i < DX_COUNT(commands); i++)
		fprintf(out, "  %-9s%s\n", commands[i]->name, commands[i]->summary);
	fputs("\nA FILE's format and wiring are detected; - is standard input.\n"
	      "Exit status: 0 done, 1 check found an error or diff a difference, 2 the job could "
	      "not be done.\n\n"
	      "Examples:\n"
	      "  dsirx decode capture.csv\n"
	      "  dsirx check link.vcd --panel jd9165\n"
	      "  echo '05 11 00 36' | dsirx decode -\n"
	      "  dsirx decode --help\n"
	      "  dsirx --version\n",
	      out);
}

static const struct command *
find_command(const char *name)
{
	for (size_t i = 0; i < DX_COUNT(commands); i++) {
		if (strcmp(commands[i]->name, name) == 0)
			return commands[i];
	}
	return NULL;
}

static void
protect_inputs(const struct options *options)
{
	for (size_t i = 0; i < options->file_count; i++)
		outfile_protect(options->files[i]);
	if (options->panel && !dsirx_panel_find(options->panel))
		outfile_protect(options->panel);
	if (options->expected_frame)
		outfile_protect(options->expected_frame);
}

static enum exit_status
run_command(const struct command *command, int argc, char **argv)
{
	struct options options;
	enum parse_result result = options_parse(&options, command, argc, argv);

	if (result == PARSED_HELP)
		options_print_help(stdout, command);
	if (result != PARSED)
		return result == PARSED_HELP ? EXIT_DONE : EXIT_CANNOT;
	protect_inputs(&options);
	colour_choose(options.colour);
	return command->run(&options);
}

static enum exit_status
run(int argc, char **argv)
{
	const char *word = argc > 1 ? argv[1] : NULL;

	if (!word) {
		print_help(stderr);
		return EXIT_CANNOT;
	}
	if (find_command(word))
		return run_command(find_command(word), argc - 1, argv + 1);
	if (strcmp(word, "--version") == 0) {
		printf("dsirx %s\n", dsirx_version());
	} else if (strcmp(word, "help") == 0 && argc > 2 && find_command(argv[2])) {
		options_print_help(stdout, find_command(argv[2]));
	} else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 ||
		   strcmp(word, "help") == 0) {
		print_help(stdout);
	} else {
		if (strpbrk(word, "./"))
			complain("'%s' is no command; try 'dsirx decode %s'", word, word);
		else
			complain("'%s' is no command; try 'dsirx --help'", word);
		return EXIT_CANNOT;
	}
	return EXIT_DONE;
}

int
main(int argc, char **argv)
{
	enum exit_status status;

	platform_start();
	setvbuf(stderr, NULL, _IOFBF, BUFSIZ);
	status = run(argc, argv);
	if (fflush(stdout) != 0 || ferror(stdout)) {
		complain("cannot write to standard output: %s", strerror(errno));
		status = EXIT_CANNOT;
	}
	return (int)status;
}
