/* Hex text that reads back as the same packets. */
#include "cli/terminal.h"
#include "output/listing.h"

/* Panels count their waits in ms; a shorter gap in a waveform is just the next command. */
#define SHORTEST_WAIT DSIRX_MS

static void
print_wait(struct listing *listing, dsirx_time t, dsirx_time duration)
{
	dsirx_time shortest =
		dx_input_times(listing->session->input) == DX_TIMES_MEASURED ? SHORTEST_WAIT : 1;

	if (t == DSIRX_NO_TIME)
		return;
	if (listing->has_command_time && t - listing->command_time >= shortest)
		printf("WAIT %sms\n", dx_decimal(t - listing->command_time, 9).chars);
	listing->has_command_time = true;
	listing->command_time = t + duration;
}

static void
print_packet(struct listing *listing, const struct dsirx_event *event)
{
	const char *keyword = event->mode == DSIRX_HS ? "HS " : "LP ";

	if (!packet_is_streaming(event))
		print_wait(listing, event->t, event->packet.duration);
	if (event->packet.framing == DSIRX_CUT)
		fputs("# cut by the end of the capture: ", stdout);
	if (event->packet.framing == DSIRX_SOME_LANES)
		fputs("# only some of the link's lanes: ", stdout);
	fputs(event->dir == DSIRX_PANEL ? "RX " : keyword, stdout);
	print_hex(event->packet.bytes, event->packet.size);
	putchar('\n');
}

/* Hex text is the link's, so a side bus can only be a comment in it. */
static void
print_transfer(const struct dsirx_event *event)
{
	const struct dsirx_transfer *transfer = &event->transfer;

	printf("# %s %s %02X%s", side_bus_of(event), transfer->is_read ? "read" : "write",
	       transfer->code, transfer->size > 0 ? ": " : "");
	print_hex(transfer->bytes, transfer->size);
	puts(transfer->dropped > 0 ? " ..." : "");
}

static void
print_event(struct listing *listing, const struct dsirx_event *event)
{
	progress_hide();
	if (event->type == DSIRX_EVENT_PACKET) {
		print_packet(listing, event);
	} else if (event->type == DSIRX_EVENT_COMMAND || event->type == DSIRX_EVENT_I2C) {
		print_transfer(event);
	} else if (event->type == DSIRX_EVENT_TRIGGER) {
		print_wait(listing, event->t, 0);
		printf("%s%s\n", event->trigger == DSIRX_TRIGGER_UNKNOWN_5 ? "# trigger " : "",
		       dx_trigger_name(event->trigger));
	} else if (event->type == DSIRX_EVENT_TURNAROUND && event->dir == DSIRX_HOST) {
		puts("BTA");
	} else if (event->type == DSIRX_EVENT_ULPS && event->lane == 0 && event->on) {
		print_wait(listing, event->t, 0);
		puts("ULPS");
	} else if (event->type == DSIRX_EVENT_ULPS && event->lane == 0) {
		listing->command_time = event->t;
	}
}

/* Hex text has no place for what went wrong, so that must not pass in silence. */
static void
finish(struct listing *listing)
{
	const struct totals *totals = &listing->session->totals;
	uint64_t errors = totals->findings[DSIRX_ERROR];

	if (listing->session->input->reader->cut[0] != '\0')
		complain("%s: %s", listing->session->input->error.file,
			 listing->session->input->reader->cut);
	if (totals->hidden_bursts > 0 && !listing->options->quiet)
		complain("not listed: %s HS burst%s whose bits the capture does not show",
			 dx_grouped(totals->hidden_bursts).chars, dx_plural(totals->hidden_bursts));
	if (errors > 0 && !listing->options->quiet)
		complain("the link has %s error%s; 'dsirx decode --errors' lists them",
			 dx_grouped(errors).chars, dx_plural(errors));
}

const struct listing_format hex_listing = { print_event, finish };
