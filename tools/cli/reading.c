#include "cli/reading.h"

#include "capture/files.h"
#include "cli/outfile.h"
#include "cli/terminal.h"

static void
say(void *context, const char *line)
{
	(void)context;
	remark(line);
}

struct dsirx_input *
reading_open(const struct options *options, struct dsirx_sink sink)
{
	struct dsirx_input *input =
		dsirx_input_open(options->files, options->file_count, &options->input, sink);

	if (!input) {
		complain("out of memory");
		return NULL;
	}
	if (dsirx_input_error(input)) {
		reading_close(input);
		return NULL;
	}
	dx_reader_tell_files(input->reader, outfile_protect);
	if (!options->quiet)
		dx_input_describe(input, say, NULL);
	return input;
}

void
reading_run(struct dsirx_input *input, const struct options *options, const bool *stop)
{
	const struct dx_reader *reader = input->reader;
	size_t remarks = 0;
	bool more = true;

	while (more && !outfile_any_failed() && !(stop && *stop)) {
		more = dsirx_input_read(input);
		for (; remarks < reader->remark_count; remarks++)
			complain("%s: %s", input->error.file, reader->remarks[remarks]);
		if (!options->quiet)
			progress_show(dx_reader_progress(reader));
	}
	progress_hide();
}

bool
reading_close(struct dsirx_input *input)
{
	const char *error = dsirx_input_error(input);
	bool worked = error == NULL;

	if (error)
		complain("%s", error);
	dsirx_input_close(input);
	return worked;
}
