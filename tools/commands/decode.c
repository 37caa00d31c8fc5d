#include <string.h>

#include "commands/commands.h"
#include "output/code.h"
#include "output/filter.h"
#include "output/listing.h"

struct decoding {
	struct listing listing;
	const struct listing_format *format;
	struct filter filter;
	struct code code; /* In place of the format, if it has a dialect. */
};

static void
take_event(void *context, const struct dsirx_event *event)
{
	struct decoding *decoding = context;

	if (event->type == DSIRX_EVENT_PHASE || event->type == DSIRX_EVENT_BUS_TIME)
		return;
	if (!filter_passes(&decoding->filter, event)) {
		if (event->type == DSIRX_EVENT_PACKET)
			listing_skip(&decoding->listing, event);
	} else if (decoding->code.dialect) {
		code_event(&decoding->code, event);
	} else {
		decoding->format->event(&decoding->listing, event);
	}
}

static const struct listing_format *
find_format(const char *name)
{
	if (strcmp(name, "json") == 0)
		return &json_listing;
	return strcmp(name, "hex") == 0 ? &hex_listing : &text_listing;
}

static enum exit_status
run(const struct options *options)
{
	struct decoding decoding = {
		.listing = { .options = options },
		.format = find_format(options->format),
		.filter = { .options = options },
		.code = { .dialect = code_dialect_find(options->format),
			  .listing = &decoding.listing },
	};
	bool is_written = true;
	bool folds = decoding.format == &text_listing && !options->all;
	struct session *session = session_open(options, folds ? 0 : SESSION_WRITES_ALL,
					       (struct dsirx_sink){ take_event, &decoding });

	if (!session)
		return EXIT_CANNOT;
	decoding.listing.session = session;
	if (session_run(session)) {
		if (decoding.code.dialect)
			is_written = code_finish(&decoding.code);
		else
			decoding.format->finish(&decoding.listing);
	}
	filter_finish(&decoding.filter);
	return session_close(session) && is_written ? EXIT_DONE : EXIT_CANNOT;
}

const struct command decode_command = {
	.name = "decode",
	.arguments = "FILE...",
	.summary = "List the packets and link events of a capture",
	.options =
		"format all errors from to type vc panel state from-reset ignore " READING_OPTIONS
		" lanes color quiet",
	.formats = "text hex json linux rockchip qcom esp-idf script",
	.examples = "  dsirx decode link.vcd.gz\n"
		    "  dsirx decode --errors capture.csv\n"
		    "  dsirx decode --panel jd9165 --state capture.csv\n"
		    "  dsirx decode --all --from 842ms --to 843ms capture.csv\n"
		    "  dsirx decode --type dcs,generic --format hex link.vcd > init.hex\n"
		    "  dsirx decode --format linux capture.csv > panel-init.c\n"
		    "  dsirx decode --sequence off panel-driver.c\n"
		    "  dsirx decode --map 'd0.p=Channel 1,d0.n=Channel 0' capture.csv\n"
		    "  echo '05 11 00 36' | dsirx decode -\n",
	.fewest_files = 1,
	.most_files = SIZE_MAX,
	.run = run,
};
