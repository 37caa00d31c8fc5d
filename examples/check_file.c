/* check_file FILE...: the heart of `dsirx check`. It fails if the link has errors. */
#include <dsirx/dsirx.h>
#include <locale.h>
#include <stdio.h>

static void
print_finding(void *context, const struct dsirx_event *event)
{
	const struct dsirx_finding *finding = &event->finding;
	bool *has_errors = context;

	if (event->type != DSIRX_EVENT_FINDING)
		return;
	*has_errors |= finding->severity == DSIRX_ERROR;
	printf("%s %s: %s\n", dsirx_severity_name(finding->severity), finding->rule->name,
	       finding->message);
	if (finding->cause)
		printf("  %s\n", finding->cause->advice);
}

static bool
read_all(const char *const paths[], size_t count, struct dsirx_receiver *receiver)
{
	struct dsirx_input_options options = { .mend = true };
	struct dsirx_input *input =
		dsirx_input_open(paths, count, &options, dsirx_receiver_sink(receiver));
	const char *error;

	while (input && dsirx_input_read(input))
		continue;
	error = input ? dsirx_input_error(input) : "out of memory";
	if (error)
		fprintf(stderr, "%s\n", error);
	else
		dsirx_receiver_finish(receiver);
	dsirx_input_close(input);
	return error == NULL;
}

int
main(int argc, char **argv)
{
	/* A capture may begin at any time, so the panel's state is unknown. */
	struct dsirx_receiver_options options = { .mid_run = true };
	bool has_errors = false, is_read;
	struct dsirx_receiver *receiver =
		dsirx_receiver_new(dsirx_panel_find("generic"), &options,
				   (struct dsirx_sink){ print_finding, &has_errors });

	/* As most programs do. It changes nothing in what the library reads or says. */
	setlocale(LC_ALL, "");
	is_read = receiver && read_all((const char *const *)argv + 1, (size_t)argc - 1, receiver);
	dsirx_receiver_free(receiver);
	return is_read ? has_errors : 2;
}
