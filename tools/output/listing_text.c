/* The listing for people: aligned columns, with repeats folded. */
#include <string.h>

#include "capture/init/init.h"
#include "output/row.h"
#include "output/wrap.h"

#define PLACE_WIDTH 12
#define MEANING_COLUMN (PLACE_WIDTH + 23)

/* Room for the longest payload in full. */
#define MEANING_SIZE (3 * DSIRX_MAX_PACKET + 512)

static struct dx_word
milliseconds(dsirx_time t)
{
	struct dx_word word;
	long long ns = (t < 0 ? -t : t) / DSIRX_NS;

	snprintf(word.chars, sizeof(word.chars), "%s%lld.%06lld", t < 0 ? "-" : "", ns / 1000000,
		 ns % 1000000);
	return word;
}

/* Without a time base, the place in the file. */
static struct dx_word
place_of(const struct listing *listing, const struct dsirx_event *event, dsirx_time t)
{
	uint64_t line = listing->session->input->reader->line;
	struct dx_word word = { "" };

	if (t != DSIRX_NO_TIME)
		return milliseconds(t);
	if (line > 0)
		snprintf(word.chars, sizeof(word.chars), "line %llu", (unsigned long long)line);
	else if (event->type == DSIRX_EVENT_PACKET)
		snprintf(word.chars, sizeof(word.chars), "byte %llu",
			 (unsigned long long)event->packet.offset);
	return word;
}

static void
format_columns(char *out, size_t room, const struct listing *listing,
	       const struct dsirx_event *event, dsirx_time t)
{
	bool is_finding = event->type == DSIRX_EVENT_FINDING;
	char header[8] = "";

	if (event->type == DSIRX_EVENT_PACKET && event->packet.ecc != DSIRX_ECC_BAD)
		snprintf(header, sizeof(header), "%2u  %02X", event->packet.vc & 3U,
			 event->packet.dt);
	snprintf(out, room, "%s%*s%s  %-5s  %-4s  %-6s  ", styled(STYLE_FAINT), PLACE_WIDTH,
		 place_of(listing, event, t).chars,
		 styled(event->dir == DSIRX_PANEL ? STYLE_PANEL : STYLE_PLAIN),
		 is_finding		    ? ""
		 : event->dir == DSIRX_HOST ? "host"
					    : "panel",
		 row_mode(event), header);
}

static void
print_folded(struct fold *fold)
{
	if (fold->hidden <= FOLD_SPARED) {
		for (size_t i = 0; i < fold->hidden; i++)
			printf("%s%s\n", fold->spared[i], styled(STYLE_PLAIN));
	} else {
		printf("%s%*s%*s%s more like these", styled(STYLE_FAINT), PLACE_WIDTH, "...",
		       MEANING_COLUMN - PLACE_WIDTH, "", dx_grouped(fold->hidden).chars);
		if (fold->last_hidden != DSIRX_NO_TIME)
			printf(", up to %s ms", milliseconds(fold->last_hidden).chars);
		puts(":");
		for (size_t i = 0; i < fold->kind_count; i++) {
			if (fold->kinds[i].hidden > 0)
				printf("%*s x %s\n",
				       MEANING_COLUMN + 2 +
					       (int)strlen(dx_grouped(fold->hidden).chars),
				       dx_grouped(fold->kinds[i].hidden).chars,
				       fold->kinds[i].label);
		}
		fputs(styled(STYLE_PLAIN), stdout);
	}
	fold_clear_counts(fold);
}

static void
print_heading(struct listing *listing, dsirx_time t)
{
	listing->has_heading = true;
	printf("%s%*s  from   mode  vc  dt  meaning%s\n", styled(STYLE_FAINT), PLACE_WIDTH,
	       t == DSIRX_NO_TIME ? "at" : "time (ms)", styled(STYLE_PLAIN));
}

static void
print_event(struct listing *listing, const struct dsirx_event *event)
{
	static char meaning_chars[MEANING_SIZE];
	const struct dx_reader *reader = listing->session->input->reader;
	struct fold *fold = &listing->fold;
	char label_chars[sizeof(fold->kinds[0].label)], columns[96];
	struct dx_text meaning, label;
	struct row row;
	enum style style;
	bool hidden;

	if ((!listing->options->all && !listing->options->errors_only &&
	     row_is_worn_out(listing, event)) ||
	    !row_classify(&row, listing, event))
		return;
	hidden = !listing->options->all && fold_hides(fold, row.key, row.streaming, row.t);
	if (hidden && fold->hidden > FOLD_SPARED) {
		if (event->type == DSIRX_EVENT_PACKET)
			listing_skip(listing, event);
		return;
	}
	meaning = dx_text_in(meaning_chars, sizeof(meaning_chars));
	label = dx_text_in(label_chars, sizeof(label_chars));
	listing->describer.hex_limit = listing->options->all ? SIZE_MAX : row.streaming ? 9 : 16;
	style = row_describe(listing, event, &meaning, &label);
	if (event->type == DSIRX_EVENT_PACKET && dx_init_chosen(reader) && reader->line > 0)
		dx_text_add(&meaning, "  (line %llu)", (unsigned long long)reader->line);
	format_columns(columns, sizeof(columns), listing, event, row.t);
	if (hidden) {
		struct dx_text spared =
			dx_text_in(fold->spared[fold->hidden - 1], sizeof(fold->spared[0]));

		dx_text_add(&spared, "%s%s%s", columns, styled(style), meaning_chars);
		return;
	}
	progress_hide();
	if (!listing->has_heading)
		print_heading(listing, row.t);
	print_folded(fold);
	printf("%s%s%s%s\n", columns, styled(style), meaning_chars, styled(STYLE_PLAIN));
	fold_shown(fold, row.key, row.streaming, label_chars);
}

static void
print_ledger(struct listing *listing)
{
	struct dx_ledger *ledger = &listing->session->ledger;

	dx_ledger_sort(ledger);
	for (size_t i = 0; i < ledger->count; i++) {
		const struct dsirx_finding *finding = &ledger->entries[i].worst.finding;

		printf("%9s x %s%s %s%s: %s\n", dx_grouped(ledger->entries[i].count).chars,
		       styled(style_of(finding->severity)), dsirx_severity_name(finding->severity),
		       finding->rule->name, styled(STYLE_PLAIN),
		       finding->cause ? finding->cause->summary : finding->rule->summary);
	}
	if (listing->left_out_findings)
		printf("Of each finding on a lane or a bus's timing, the first %d are listed; "
		       "--all lists every one.\n",
		       ROW_LANE_FINDINGS);
}

static void
print_state(void *context, const char *name, const char *value)
{
	(void)context;
	printf("  %-32s", name);
	print_wrapped(34, value);
}

static void
finish(struct listing *listing)
{
	uint64_t errors = listing->session->totals.findings[DSIRX_ERROR];
	uint64_t warnings = listing->session->totals.findings[DSIRX_WARNING];
	char line[256];
	struct dx_text text = dx_text_in(line, sizeof(line));

	print_folded(&listing->fold);
	totals_describe(&text, &listing->session->totals);
	printf("%s%s. %s%s error%s, %s warning%s.%s\n",
	       listing->has_heading ? "\n" : "Nothing matches, of ", line,
	       styled(errors	 ? STYLE_ERROR
		      : warnings ? STYLE_WARNING
				 : STYLE_GOOD),
	       dx_grouped(errors).chars, dx_plural(errors), dx_grouped(warnings).chars,
	       dx_plural(warnings), styled(STYLE_PLAIN));
	print_ledger(listing);
	if (listing->session->has_mode) {
		putchar('\n');
		dx_mode_describe(&listing->session->mode, print_field, NULL);
	}
	if (listing_has_state(listing)) {
		printf("\nThe final state of %s:\n", listing->session->panel.panel->name);
		dx_rx_describe_state(listing->session->receiver, print_state, NULL);
	}
}

const struct listing_format text_listing = { print_event, finish };
