#include "capture/reader.h"
#include "capture/stream.h"
#include "cli/panel_choice.h"
#include "cli/terminal.h"
#include "commands/commands.h"
#include "output/hex.h"
#include "receiver.h"

/* Each reply and each remark is flushed. */
#define FLUSH_COST 3000

struct dialogue {
	const struct options *options;
	struct dx_reader *reader;
	struct dsirx_receiver *receiver;
	struct dx_budget budget;
};

static void
remark_on_finding(void *context, const struct dsirx_event *event)
{
	const struct dialogue *dialogue = context;

	if (event->type == DSIRX_EVENT_FINDING && !dialogue->options->quiet)
		complain("line %llu: %s %s: %s", (unsigned long long)dialogue->reader->line,
			 dsirx_severity_name(event->finding.severity), event->finding.rule->name,
			 event->finding.message);
}

static void
print_reply(const struct dsirx_reply *reply)
{
	if (reply->kind == DSIRX_REPLY_PACKETS) {
		fputs("RX ", stdout);
		print_hex(reply->bytes, reply->size);
		putchar('\n');
	} else if (reply->kind == DSIRX_REPLY_NONE) {
		puts("# no reply: the panel is in deep standby");
	} else {
		puts(reply->kind == DSIRX_REPLY_TE ? "TE" : "ACK");
	}
	fflush(stdout);
}

/* The model is the panel here, so another panel's lines in the input are left out. */
static void
take_event(void *context, const struct dsirx_event *event)
{
	struct dialogue *dialogue = context;
	struct dsirx_sink receiver = dsirx_receiver_sink(dialogue->receiver);

	if (event->dir == DSIRX_PANEL)
		return;
	dx_budget_spend(&dialogue->budget, FLUSH_COST);
	dx_emit(&receiver, event);
	dx_budget_spend(&dialogue->budget, dialogue->receiver->filled * DX_COST_FILLED);
	dialogue->receiver->filled = 0;
	if (event->type == DSIRX_EVENT_TURNAROUND) {
		print_reply(&dialogue->receiver->reply);
		dx_budget_spend(&dialogue->budget,
				dialogue->receiver->reply.size * DX_COST_PRINTED_REPLY_BYTE);
	}
}

static enum exit_status
converse(struct dialogue *dialogue)
{
	static unsigned char memory[DSIRX_PARSER_SIZE(DSIRX_MAX_PACKET)];
	struct dsirx_sink parser = dsirx_parser_sink(dsirx_parser_init(
		memory, sizeof(memory), NULL, (struct dsirx_sink){ take_event, dialogue }));
	struct dx_error error = { 0 };

	dialogue->reader = dx_reader_open_live("-", &error);
	if (dialogue->reader)
		dx_source_set_budget(dialogue->reader->stream->source, &dialogue->budget);
	while (dialogue->reader && !ferror(stdout) && dx_budget_allows(&dialogue->budget, &error) &&
	       dx_reader_events(dialogue->reader, &parser))
		continue;
	dx_reader_close(dialogue->reader);
	if (dx_failed(&error))
		complain("%s", error.message);
	return dx_failed(&error) ? EXIT_CANNOT : EXIT_DONE;
}

static enum exit_status
run(const struct options *options)
{
	struct dsirx_receiver_options receiver_options = options->receiver;
	struct dialogue dialogue = { .options = options,
				     .budget.is_unlimited = options->input.unlimited };
	enum exit_status status = EXIT_CANNOT;
	struct chosen_panel chosen;

	if (!panel_choose(&chosen, options->panel))
		return EXIT_CANNOT;
	receiver_options.frames = true;
	dialogue.receiver = dsirx_receiver_new(chosen.panel, &receiver_options,
					       (struct dsirx_sink){ remark_on_finding, &dialogue });
	if (dialogue.receiver)
		status = converse(&dialogue);
	else
		complain("out of memory");
	dsirx_receiver_free(dialogue.receiver);
	dsirx_panel_free(chosen.owned);
	return status;
}

const struct command respond_command = {
	.name = "respond",
	.arguments = "< HEX",
	.summary = "Be the panel: read hex text, and print one reply for each BTA",
	.options = "panel size rgb565 unlimited quiet",
	.examples = "  printf '06 0A 00 3F\\nBTA\\n' | dsirx respond --panel jd9165\n",
	.run = run,
};
