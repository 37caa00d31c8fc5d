#include <string.h>

#include "cli/terminal.h"
#include "output/differences.h"

#define MOST_ROWS 100 /* In a section. */
#define MOST_IN_RUN 10
#define MOST_ALIKE 3
#define MOST_MANNERS 32
#define BYTES_IN_LINE 16
#define MOST_BYTE_LINES 4

#define INDENT "           "

struct phrase {
	char chars[200];
};

struct printer {
	const struct comparison *comparison;
	bool lists_all;
	const char *section;
	uint64_t rows; /* In this section, printed or not. */

	/* Missing or extra commands that follow each other. */
	const struct sent_command *run_end;
	int run_side;
	uint64_t run_length;

	/* The ways in which the same bytes were sent differently. */
	struct manner {
		struct phrase phrase;
		uint64_t count;
	} manners[MOST_MANNERS];
	size_t manner_count;
};

static struct phrase
title_of(const struct sent_command *command)
{
	struct phrase title;
	struct dx_text text = dx_text_in(title.chars, sizeof(title.chars));

	if (command->page != 0 && !command->selects_page)
		dx_text_add(&text, "page %X ", command->page);
	dx_text_add(&text, "%s", name_command(command).chars);
	if (command->name && (command->kind == SENT_WRITE || command->kind == SENT_READ))
		dx_text_add(&text, " (%02X)", command->code);
	return title;
}

static struct dx_word
place_of(const struct side *side, const struct sent_command *command)
{
	struct dx_word place;
	struct dx_text text = dx_text_in(place.chars, sizeof(place.chars));

	if (command->line > 0 && side->provenance.times != DX_TIMES_MEASURED)
		dx_text_add(&text, "line %u", command->line);
	else if (command->t != DSIRX_NO_TIME)
		dx_text_add(&text, "%s ms", dx_decimal(command->t / DSIRX_NS, 6).chars);
	else
		dx_text_add(&text, "command %d", (int)(command - side->commands) + 1);
	return place;
}

static void
print_places(const struct side sides[2], const struct sent_command *const commands[2])
{
	printf("  %s[A %s, B %s]%s\n", styled(STYLE_FAINT), place_of(&sides[A], commands[A]).chars,
	       place_of(&sides[B], commands[B]).chars, styled(STYLE_PLAIN));
}

static void
end_run(struct printer *printer)
{
	if (!printer->lists_all && printer->run_length > MOST_IN_RUN && printer->rows <= MOST_ROWS)
		printf(INDENT "and the next %s, up to %c %s\n",
		       dx_grouped(printer->run_length - MOST_IN_RUN).chars, "AB"[printer->run_side],
		       place_of(&printer->comparison->sides[printer->run_side], printer->run_end)
			       .chars);
	printer->run_length = 0;
}

static void
end_section(struct printer *printer)
{
	end_run(printer);
	if (!printer->lists_all && printer->rows > MOST_ROWS)
		puts("  ... and more; --all lists every difference");
	for (size_t i = 0; i < printer->manner_count; i++) {
		const struct manner *manner = &printer->manners[i];

		if (manner->count > MOST_ALIKE)
			printf("  In all, %s commands are %s; --all lists them\n",
			       dx_grouped(manner->count).chars, manner->phrase.chars);
	}
	printer->rows = printer->manner_count = 0;
}

static void
enter_section(struct printer *printer, const char *section)
{
	if (printer->section && strcmp(printer->section, section) == 0)
		return;
	end_section(printer);
	printer->section = section;
	printf("\n%s%s%s\n", styled(STYLE_BOLD), section, styled(STYLE_PLAIN));
}

static bool
has_room(struct printer *printer)
{
	return ++printer->rows <= MOST_ROWS || printer->lists_all;
}

static void
print_lone(struct printer *printer, const struct command_difference *difference)
{
	const struct side *sides = printer->comparison->sides;
	int side = difference->commands[A] ? A : B;
	const struct sent_command *command = difference->commands[side];
	const uint8_t *params = side_bytes(&sides[side], command->params);
	struct phrase bytes;
	struct dx_text text = dx_text_in(bytes.chars, sizeof(bytes.chars));

	if (printer->run_length > 0 &&
	    (side != printer->run_side || command != printer->run_end + 1))
		end_run(printer);
	printer->run_side = side;
	printer->run_end = command;
	if ((++printer->run_length > MOST_IN_RUN && !printer->lists_all) || !has_room(printer))
		return;
	if (params)
		dx_text_hex(&text, params, command->params.size, BYTES_IN_LINE);
	printf("  %s%-7s%s  %s%s%s  %s[%c %s, %c ", styled(side == A ? STYLE_ERROR : STYLE_GOOD),
	       side == A ? "missing" : "extra", styled(STYLE_PLAIN), title_of(command).chars,
	       text.length > 0 ? ": " : "", bytes.chars, styled(STYLE_FAINT), "AB"[side],
	       place_of(&sides[side], command).chars, "BA"[side]);
	if (difference->after)
		printf("after %s", place_of(&sides[!side], difference->after).chars);
	else
		fputs("at the start", stdout);
	printf("]%s\n", styled(STYLE_PLAIN));
}

struct byte_lists {
	const uint8_t *bytes[2];
	size_t sizes[2];
	struct byte_range range;
};

/* Where the lengths differ, the bytes after an insertion have only moved. */
static bool
is_marked(const struct byte_lists *lists, size_t at)
{
	if (at < lists->range.first || at >= DX_MAX(lists->range.ends[A], lists->range.ends[B]))
		return false;
	return DX_MIN(lists->range.ends[A], lists->range.ends[B]) <= at ||
	       lists->bytes[A][at] != lists->bytes[B][at];
}

static void
print_byte_line(const struct byte_lists *lists, size_t from, size_t marks_end)
{
	for (int side = A; side <= B; side++) {
		printf(INDENT "%c %s", "AB"[side], from > 0 ? " ..." : "");
		for (size_t at = from; at < DX_MIN(lists->sizes[side], from + BYTES_IN_LINE); at++)
			printf(" %02X", lists->bytes[side][at]);
		if (lists->sizes[side] == 0)
			fputs(" none", stdout);
		puts(lists->sizes[side] > from + BYTES_IN_LINE ? " ..." : "");
	}
	printf(INDENT "  %s%s", from > 0 ? "    " : "", styled(STYLE_WARNING));
	for (size_t at = from; at < marks_end; at++)
		fputs(is_marked(lists, at) ? " ^^" : "   ", stdout);
	fputs(styled(STYLE_PLAIN), stdout);
}

static void
print_bytes(const struct printer *printer, const char *what, struct sent_bytes a,
	    struct sent_bytes b)
{
	const struct side *sides = printer->comparison->sides;
	struct byte_lists lists = { .bytes = { side_bytes(&sides[A], a), side_bytes(&sides[B], b) },
				    .sizes = { a.size, b.size } };
	size_t lines = 0;

	if (a.size != b.size)
		printf(INDENT "%u %s%s in A, %u in B\n", a.size, what, dx_plural(a.size), b.size);
	if (!lists.bytes[A] || !lists.bytes[B]) {
		puts(INDENT "the bytes differ, but the input has too many to keep them all");
		return;
	}
	lists.range = differing_bytes(lists.bytes, lists.sizes);
	for (size_t from = 0; from < DX_MAX(a.size, b.size); from += BYTES_IN_LINE) {
		size_t first = 0, end = 0;

		for (size_t at = from; at < from + BYTES_IN_LINE; at++) {
			first = end == 0 ? at : first;
			end = is_marked(&lists, at) ? at + 1 : end;
		}
		if (end == 0)
			continue;
		if (lines++ == MOST_BYTE_LINES && !printer->lists_all) {
			puts(INDENT "and more; --all shows every byte that differs");
			return;
		}
		print_byte_line(&lists, from, end);
		printf(" %s%s %zu\n", end > first + 1 ? "from " : "", what, first + 1);
	}
}

static void
add_manner(struct dx_text *text, const struct sent_command *command, unsigned changes)
{
	if (changes & CHANGE_TYPE)
		dx_text_add(text, " as %s (%02X)", dsirx_type_name(DSIRX_HOST, command->dt),
			    command->dt);
	if (changes & CHANGE_PAGE)
		dx_text_add(text, " to page %X", command->page);
	if (changes & CHANGE_VC)
		dx_text_add(text, " on channel %u", command->vc);
	if (changes & CHANGE_MODE)
		dx_text_add(text, " in %s", command->is_hs ? "HS" : "LP");
}

/* Returns how often it has been seen. */
static uint64_t
count_manner(struct printer *printer, const struct phrase *phrase)
{
	for (size_t i = 0; i < printer->manner_count; i++) {
		if (strcmp(printer->manners[i].phrase.chars, phrase->chars) == 0)
			return ++printer->manners[i].count;
	}
	if (printer->manner_count < MOST_MANNERS && !printer->lists_all)
		printer->manners[printer->manner_count++] = (struct manner){ *phrase, 1 };
	return 1;
}

static void
print_changed(struct printer *printer, const struct command_difference *difference)
{
	const struct sent_command *a = difference->commands[A], *b = difference->commands[B];
	unsigned in_bytes = difference->changes & (CHANGE_PARAMS | CHANGE_REPLY);
	bool in_manner = difference->changes != in_bytes;
	struct phrase manner;
	struct dx_text text = dx_text_in(manner.chars, sizeof(manner.chars));

	end_run(printer);
	dx_text_add(&text, "sent");
	add_manner(&text, a, difference->changes);
	dx_text_add(&text, " by A, but");
	add_manner(&text, b, difference->changes);
	dx_text_add(&text, " by B");
	if ((in_manner && count_manner(printer, &manner) > MOST_ALIKE && !in_bytes) ||
	    !has_room(printer))
		return;
	printf("  %schanged%s  %s", styled(STYLE_WARNING), styled(STYLE_PLAIN), title_of(a).chars);
	print_places(printer->comparison->sides, difference->commands);
	if (in_manner)
		printf(INDENT "%s\n", manner.chars);
	if (in_bytes & CHANGE_PARAMS)
		print_bytes(printer, a->kind == SENT_DAMAGED ? "byte" : "parameter", a->params,
			    b->params);
	if (in_bytes & CHANGE_REPLY)
		print_bytes(printer, "reply byte", a->reply, b->reply);
}

static void
print_command(void *context, const struct command_difference *difference)
{
	enter_section(context, "Commands");
	if (difference->changes)
		print_changed(context, difference);
	else
		print_lone(context, difference);
}

static void
print_wait(void *context, const struct wait_difference *difference)
{
	struct printer *printer = context;
	const struct side *sides = printer->comparison->sides;

	enter_section(printer, "Waits");
	if (!has_room(printer))
		return;
	printf("  after %s:", title_of(difference->after[A]).chars);
	for (int side = A; side <= B; side++) {
		dsirx_time wait = difference->waits[side];
		bool is_minimum = sides[side].provenance.times == DX_TIMES_AT_LEAST && wait > 0;

		printf("%s %s%s in %c", side == A ? "" : ",", is_minimum ? "at least " : "",
		       wait > 0 ? dx_duration(wait).chars : "none", "AB"[side]);
	}
	print_places(sides, difference->after);
}

static void
print_setting(void *context, const struct setting_difference *difference)
{
	enter_section(context, "Video and link");
	printf("  %s:", difference->title);
	for (int side = A; side <= B; side++) {
		printf("%s %s%s%s in %c", side == A ? "" : ",",
		       difference->words[side] ? difference->words[side]
					       : dx_decimal(difference->values[side], 3).chars,
		       difference->unit[0] ? " " : "", difference->unit, "AB"[side]);
	}
	putchar('\n');
}

static void
print_note(void *context, const char *message)
{
	enter_section(context, "Notes");
	printf("  %s\n", message);
}

static void
print_summary(const struct comparison *comparison, const struct difference_counts *counts)
{
	uint64_t total = difference_total(counts);

	printf("\n%s%s difference%s.%s Commands: %s the same",
	       styled(total ? STYLE_ERROR : STYLE_GOOD), total ? dx_grouped(total).chars : "No",
	       dx_plural(total), styled(STYLE_PLAIN), dx_grouped(counts->same).chars);
	if (total > 0)
		printf(", %s changed, %s missing from B, %s extra in B",
		       dx_grouped(counts->changed).chars, dx_grouped(counts->missing).chars,
		       dx_grouped(counts->extra).chars);
	puts(".");
	if (!comparison->sides[A].has_time || !comparison->sides[B].has_time)
		return;
	printf("Waits: %s beyond the tolerance of %s",
	       counts->waits ? dx_grouped(counts->waits).chars : "none",
	       dx_duration(comparison->slack).chars);
	if (comparison->slack_permille > 0)
		printf(" or %s%%, whichever is more",
		       dx_decimal(comparison->slack_permille, 1).chars);
	puts(".");
}

struct difference_counts
print_differences_text(const struct comparison *comparison, bool lists_all)
{
	struct printer printer = { .comparison = comparison, .lists_all = lists_all };
	struct difference_sink sink = { print_command, print_wait, print_setting, print_note,
					&printer };
	struct difference_counts counts;

	for (int i = A; i <= B; i++) {
		const struct side *side = &comparison->sides[i];

		printf("%c  %s: %s command%s\n", i == A ? 'A' : 'B', side->file,
		       dx_grouped((uint64_t)side->count).chars, dx_plural((uint64_t)side->count));
	}
	counts = comparison_report(comparison, &sink);
	end_section(&printer);
	print_summary(comparison, &counts);
	return counts;
}
