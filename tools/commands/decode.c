#include <string.h>

#include "commands/commands.h"
#include "output/filter.h"
#include "output/listing.h"

struct decoding {
	struct listing listing;
	const struct listing_format *format;
	struct filter filter;
};

static void
take_event(void *context, const struct dsirx_event *event)
{
	struct decoding *decoding = context;

	if (event->type == DSIRX_EVENT_PHASE || event->type == DSIRX_EVENT_BUS_TIME)
		return;
	if (filter_passes(&decoding->filter, event))
		decoding->format->event(&decoding->listing, event);
	else if (event->type == DSIRX_EVENT_PACKET)
		listing_skip(&decoding->listing, event);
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
	};
	struct session *session =
		session_open(options, 0, (struct dsirx_sink){ take_event, &decoding });

	if (!session)
		return EXIT_CANNOT;
	decoding.listing.session = session;
	if (session_run(session))
		decoding.format->finish(&decoding.listing);
	filter_finish(&decoding.filter);
	return session_close(session) ? EXIT_DONE : EXIT_CANNOT;
}

const struct command decode_command = {
	.name = "decode",
	.arguments = "FILE...",
	.summary = "List the packets and link events of a capture",
	.options = "format all errors from to type vc panel state from-reset ignore input map "
		   "lanes color quiet",
	.formats = "text hex json",
	.examples = "  dsirx decode link.vcd.gz\n"
		    "  dsirx decode --errors capture.csv\n"
		    "  dsirx decode --panel jd9165 --state capture.csv\n"
		    "  dsirx decode --all --from 842ms --to 843ms capture.csv\n"
		    "  dsirx decode --type dcs,generic --format hex link.vcd > init.hex\n"
		    "  dsirx decode --map 'd0.p=Channel 1,d0.n=Channel 0' capture.csv\n"
		    "  echo '05 11 00 36' | dsirx decode -\n",
	.fewest_files = 1,
	.most_files = SIZE_MAX,
	.run = run,
};
