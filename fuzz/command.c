/*
 * The command itself: its options, and every output format. The input is a line of words, of which
 * the first is the command, and then the file. diff gets the halves around a form feed. JSON output
 * must be JSON. Run it with -close_fd_mask=2, which silences the command's remarks.
 */
#include <cJSON.h>
#include <getopt.h>
#include <unistd.h>

#include "base/span.h"
#include "commands/commands.h"
#include "support/scratch.h"

#define MOST_WORDS 16

static int
split(char *line, char *words[MOST_WORDS + 1])
{
	int count = 0;

	for (char *rest, *word = strtok_r(line, " ", &rest); word && count < MOST_WORDS;
	     word = strtok_r(NULL, " ", &rest))
		words[count++] = word;
	words[count] = NULL;
	return count;
}

/* Those that read a capture and write to standard output. */
static const struct command *
find_command(const char *name)
{
	static const struct command *const commands[] = { &check_command,  &convert_command,
							  &decode_command, &diff_command,
							  &encode_command, &info_command,
							  &report_command };

	for (size_t i = 0; i < DX_COUNT(commands); i++) {
		if (strcmp(commands[i]->name, name) == 0)
			return commands[i];
	}
	return NULL;
}

static void
require_json_lines(FILE *file)
{
	char *line = NULL;
	size_t room = 0;

	rewind(file);
	while (getline(&line, &room, file) > 0) {
		cJSON *record = cJSON_ParseWithOpts(line, NULL, true);

		require(cJSON_IsString(cJSON_GetObjectItemCaseSensitive(record, "type")));
		cJSON_Delete(record);
	}
	free(line);
}

/* No file of the input's own choosing is written, and none but a script's pictures is read. */
static void
run(const struct command *command, struct options options, struct dx_span content)
{
	static struct scratch files[2], output;
	const uint8_t *second = options.file_count == 2 ? dx_span_after(content, "\f") : NULL;
	const uint8_t *first_end = second ? second - 1 : content.end;
	const char *paths[2];

	second = second ? second : content.at;
	paths[0] = scratch_fill(&files[0], content.at, (size_t)(first_end - content.at));
	paths[1] = scratch_fill(&files[1], second, (size_t)(content.end - second));
	options.files = paths;
	options.file_count = DX_MIN(options.file_count, 2);
	options.output = "-";
	options.expected_frame = NULL;
	options.input.unlimited = false;
	if (options.panel && !dsirx_panel_find(options.panel))
		options.panel = NULL;

	scratch_fill(&output, NULL, 0);
	require(dup2(fileno(output.file), STDOUT_FILENO) >= 0);
	require(command->run(&options) <= EXIT_CANNOT && fflush(stdout) == 0);
	if (strcmp(options.format, "json") == 0)
		require_json_lines(output.file);
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const uint8_t *line_end = size > 0 ? memchr(data, '\n', size) : NULL;
	char line[256] = "", *words[MOST_WORDS + 1];
	const struct command *command;
	struct options options;
	int count;

	if (!line_end)
		return 0;
	memcpy(line, data, DX_MIN((size_t)(line_end - data), sizeof(line) - 1));
	count = split(line, words);
	command = count > 0 ? find_command(words[0]) : NULL;
	/* This makes the GNU getopt begin anew. */
	optind = 0;
	if (command && options_parse(&options, command, count, words) == PARSED)
		run(command, options, (struct dx_span){ line_end + 1, data + size });
	return 0;
}
