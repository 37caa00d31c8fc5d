#include "report/table.h"

#include <string.h>

#include "output/row.h"

#define COMMAND_BYTES 134 /* A picture parameter set. */
#define STREAM_BYTES 16

/* What unfolding shows: at first every repeat, then the first of each run, then none. */
#define ALL_REPEATS_UNTIL 2500
#define FIRST_REPEATS_UNTIL 4000
#define FIRST_REPEATS 30

/* No less than a row's JSON takes besides its meaning and its bytes. */
#define ROW_OVERHEAD 100

struct kept_row {
	dsirx_time t;
	uint64_t line;
	const char *from, *mode, *style;
	int identifier; /* The virtual channel and data type; negative if there are none. */
	size_t size, held;
	uint8_t bytes[COMMAND_BYTES];
	char meaning[240];
};

struct kept_fold {
	uint64_t first, count;
	dsirx_time start, end;
	char kinds[320];
};

bool
table_init(struct table *table, struct session *session)
{
	table->listing = (struct listing){ .options = session->options, .session = session };
	return keeper_init(&table->rows,
			   (struct keeper_limits){ sizeof(struct kept_row), .beginning = 10000,
						   .reach = 15, .surroundings = 2000 }) &&
	       keeper_init(&table->folds,
			   (struct keeper_limits){ sizeof(struct kept_fold), .beginning = 800,
						   .reach = 2, .surroundings = 200 });
}

void
table_release(struct table *table)
{
	keeper_release(&table->rows);
	keeper_release(&table->folds);
}

/* Text that filled its buffer ends in dots, which begin on a character's first byte. */
static void
show_if_cut(const struct dx_text *text)
{
	size_t at = text->room - sizeof("...");

	if (text->length + 1 < text->room)
		return;
	while (at > 0 && (text->chars[at] & 0xC0) == 0x80)
		at--;
	memcpy(text->chars + at, "...", sizeof("..."));
}

static void
close_fold(struct table *table)
{
	struct fold *fold = &table->listing.fold;

	if (fold->hidden > FOLD_SPARED) {
		struct kept_fold kept = { table->rows.seen - fold->hidden, fold->hidden,
					  table->fold_start, fold->last_hidden, "" };
		struct dx_text text = dx_text_in(kept.kinds, sizeof(kept.kinds));

		for (size_t i = 0; i < fold->kind_count; i++) {
			if (fold->kinds[i].hidden > 0)
				dx_text_add(&text, "%s%s \u00D7 %s", text.length > 0 ? "; " : "",
					    dx_grouped(fold->kinds[i].hidden).chars,
					    fold->kinds[i].label);
		}
		show_if_cut(&text);
		keeper_add(&table->folds, &kept, true);
	}
	fold_clear_counts(fold);
}

static const char *
style_name(const struct dsirx_event *event, enum style style)
{
	if (event->type == DSIRX_EVENT_FINDING)
		return dsirx_severity_name(event->finding.severity);
	if (style == STYLE_WARNING)
		return "damaged";
	if (style == STYLE_PANEL)
		return "panel";
	return style == STYLE_BOLD ? "command" : "stream";
}

static void
fill_columns(struct kept_row *kept, const struct dsirx_event *event, bool streaming)
{
	static const char *const lanes[] = { "D0", "D1", "D2", "D3", "CLK" };
	const struct dsirx_packet *packet = &event->packet;

	if (event->type == DSIRX_EVENT_FINDING) {
		kept->from = event->lane == DSIRX_NO_LANE ? "" : lanes[event->lane];
		return;
	}
	kept->from = event->dir == DSIRX_HOST ? "host" : "panel";
	kept->mode = row_mode(event);
	if (event->type != DSIRX_EVENT_PACKET)
		return;
	if (packet->ecc != DSIRX_ECC_BAD)
		kept->identifier = (packet->vc & 3) << 6 | packet->dt;
	kept->size = packet->size;
	kept->held = DX_MIN(packet->size, streaming ? STREAM_BYTES : COMMAND_BYTES);
	memcpy(kept->bytes, packet->bytes, kept->held);
}

static bool
wants_repeat(const struct table *table)
{
	uint64_t place = table->listing.fold.hidden;

	return place <= FOLD_SPARED ||
	       table->repeats_kept <
		       (place <= FIRST_REPEATS ? FIRST_REPEATS_UNTIL : ALL_REPEATS_UNTIL);
}

static void
add_row(struct table *table, const struct dsirx_event *event, const struct row *row)
{
	struct listing *listing = &table->listing;
	struct fold *fold = &listing->fold;
	struct kept_row kept = { row->t, listing->session->input->reader->line, "", "",
				 .identifier = -1 };
	char label_chars[sizeof(fold->kinds[0].label)];
	struct dx_text meaning = dx_text_in(kept.meaning, sizeof(kept.meaning));
	struct dx_text label = dx_text_in(label_chars, sizeof(label_chars));
	bool is_wanted = true;

	listing->describer.hex_limit = row->streaming ? 9 : 16;
	kept.style = style_name(event, row_describe(listing, event, &meaning, &label));
	show_if_cut(&meaning);
	fill_columns(&kept, event, row->streaming);
	if (fold_hides(fold, row->key, row->streaming, row->t)) {
		if (fold->hidden == 1)
			table->fold_start = row->t;
		is_wanted = wants_repeat(table);
		table->repeats_kept += is_wanted;
	} else {
		close_fold(table);
		fold_shown(fold, row->key, row->streaming, label_chars);
	}
	keeper_add(&table->rows, &kept, is_wanted);
}

void
table_take(struct table *table, const struct dsirx_event *event)
{
	struct row row;

	if (!row_is_worn_out(&table->listing, event) && row_classify(&row, &table->listing, event))
		add_row(table, event, &row);
}

void
table_mark_place(struct table *table)
{
	keeper_mark_place(&table->rows);
	keeper_mark_place(&table->folds);
}

void
table_finish(struct table *table)
{
	close_fold(table);
	keeper_finish(&table->rows);
	keeper_finish(&table->folds);
}

static void
write_row(struct data *data, const struct kept_row *row, uint64_t number)
{
	data_open(data, NULL, '[');
	data_number(data, NULL, (int64_t)number);
	data_thousandths(data, NULL, row->t);
	data_number(data, NULL, (int64_t)row->line);
	data_string(data, NULL, row->from);
	data_string(data, NULL, row->mode);
	data_number(data, NULL, row->identifier);
	data_string(data, NULL, row->style);
	data_string(data, NULL, row->meaning);
	data_number(data, NULL, (int64_t)row->size);
	data_base64(data, NULL, row->bytes, row->held);
	data_close(data, ']');
}

static void
write_folds(struct data *data, const struct keeper *folds)
{
	data_open(data, "folds", '[');
	for (size_t i = 0; i < folds->count; i++) {
		const struct kept_fold *fold = keeper_item(folds, i);

		data_open(data, NULL, '{');
		data_number(data, "first", (int64_t)fold->first);
		data_number(data, "count", (int64_t)fold->count);
		data_thousandths(data, "start", fold->start);
		data_thousandths(data, "end", fold->end);
		data_string(data, "kinds", fold->kinds);
		data_close(data, '}');
	}
	data_close(data, ']');
}

static size_t
cost_of(const struct keeper *rows, size_t index)
{
	const struct kept_row *row = keeper_item(rows, index);

	return ROW_OVERHEAD + strlen(row->meaning) + row->held * 4 / 3;
}

void
table_write(struct data *data, const struct table *table, size_t limit)
{
	const struct keeper *rows = &table->rows;
	size_t reserved = 0;

	data_open(data, "table", '{');
	data_number(data, "count", (int64_t)rows->seen);
	data_number(data, "laneFindings", table->listing.left_out_findings ? ROW_LANE_FINDINGS : 0);
	write_folds(data, &table->folds);
	for (size_t i = 0; i < rows->count; i++)
		reserved += rows->is_near_place[i] ? cost_of(rows, i) : 0;
	/* When room is short, the beginning gives way to the surroundings of findings. */
	data_open(data, "rows", '[');
	for (size_t i = 0; i < rows->count && data->written < limit; i++) {
		if (rows->is_near_place[i])
			reserved -= cost_of(rows, i);
		else if (data->written + reserved >= limit)
			continue;
		write_row(data, keeper_item(rows, i), rows->numbers[i]);
	}
	data_close(data, ']');
	data_close(data, '}');
}
