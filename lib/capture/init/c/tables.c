/* Vendors' tables, which a kit outside the file walks. The shape of a row tells whose it is. */
#include "capture/format.h"
#include "capture/init/c/machine.h"
#include "capture/init/records.h"

#define MOST_FIELDS 7

enum vendor { NOBODY, ESP_IDF, MEDIATEK, AMEBA, QUALCOMM };

struct row {
	const struct dx_token *place;
	const struct dx_c_node *fields[MOST_FIELDS];
	size_t count;
};

static size_t
gather(const struct dx_c_node *item, const struct dx_c_node **fields, size_t count)
{
	static const char *const esp_names[] = { "cmd", "data", "data_bytes", "delay_ms" };

	for (; item; item = item->next, count++) {
		for (size_t i = 0; item->kind == DX_C_DESIGNATED && i < DX_COUNT(esp_names); i++) {
			if (dx_token_is(item->token, esp_names[i]))
				count = i;
		}
		if (count < MOST_FIELDS)
			fields[count] = item->kind == DX_C_DESIGNATED ? item->a : item;
	}
	return count;
}

static struct row
row_of(const struct dx_c_node *node)
{
	struct row row = { .place = node->token };
	const struct dx_c_node *item = node->kind == DX_C_LIST ? node->a : NULL;

	/* Qualcomm's later rows have their header in braces of its own. */
	if (item && item->kind == DX_C_LIST)
		row.count = gather(item->next, row.fields, gather(item->a, row.fields, 0));
	else
		row.count = gather(item, row.fields, 0);
	for (size_t i = 0; i < DX_MIN(row.count, MOST_FIELDS); i++) {
		if (!row.fields[i] && row.count != 4)
			row.count = 0;
	}
	return row;
}

/* Markers go by their names, as their values differ between drivers. */
static const char *
first_word(const struct row *row)
{
	const struct dx_token *token = row->fields[0] ? row->fields[0]->token : row->place;

	for (const struct dx_expansion *origin = token->origin; origin; origin = origin->outer) {
		if (dx_name_in(origin->macro->name, "REGFLAG_* MIPI_DSI_*"))
			return origin->macro->name;
	}
	return token->symbol->name;
}

static enum vendor
vendor_of(const char *type_name, const struct dx_c_node *rows)
{
	enum vendor vendor = NOBODY;

	if (dx_span_after(dx_span_of(type_name), "init_cmd_t"))
		return ESP_IDF;
	if (strcmp(type_name, "dsi_cmd_desc") == 0)
		return QUALCOMM;
	if (dx_span_after(dx_span_of(type_name), "LCM_setting_table"))
		vendor = MEDIATEK;
	for (; rows; rows = rows->next) {
		struct row row = row_of(rows);

		if (row.count == 7 && dx_name_in(first_word(&row), "DTYPE_*"))
			return QUALCOMM;
		if (row.count == 4 && row.fields[1] && row.fields[1]->kind == DX_C_LITERAL)
			return ESP_IDF;
		if (row.count == 3 && dx_name_in(first_word(&row), "MIPI_DSI_*"))
			return AMEBA;
		if (dx_name_in(first_word(&row), "REGFLAG_*") ||
		    (*type_name == '\0' && row.count == 3 && row.fields[2]->kind == DX_C_LIST))
			vendor = MEDIATEK;
	}
	return vendor;
}

/* A field that is left out is 0. A list is an array, filled up with zeros as C does. */
static struct dx_c_value
field(struct dx_c_machine *machine, const struct row *row, size_t index)
{
	const struct dx_c_node *node = row->fields[index];
	struct dx_c_value array;
	int64_t count = 0;

	if (!node || node->kind != DX_C_LIST)
		return node ? dx_c_evaluate(machine, node) : dx_c_number(0, 0);
	for (const struct dx_c_node *item = node->a; item; item = item->next)
		count++;
	array = dx_c_array(machine, NULL, DX_MAX(count, 64), true);
	count = 0;
	for (const struct dx_c_node *item = node->a; item && dx_c_target(array, count);
	     item = item->next)
		dx_c_target(array, count++)->value = dx_c_evaluate(machine, item);
	return array;
}

/* The seven fields are those of the device tree's records. */
static void
send_qualcomm_row(struct dx_c_packet *packet, const struct row *row, int64_t *owed_ms)
{
	struct dx_c_machine *machine = packet->machine;

	for (size_t i = 0; i < 5; i++)
		dx_c_add_byte(packet, field(machine, row, i));
	dx_c_add_buffer(packet, field(machine, row, 6), field(machine, row, 5));
	if (!packet->has_failed)
		dx_send_qualcomm(machine->init, machine->sequence, row->place->line,
				 &(struct dx_qualcomm_record){ packet->bytes,
							       packet->bytes + 5,
							       packet->size - 5,
							       field(machine, row, 4).number,
							       { .mode = DSIRX_LP } },
				 owed_ms);
}

/* Returns false at the end marker. */
static bool
send_row(struct dx_c_machine *machine, enum vendor vendor, const struct row *row, int64_t *owed_ms)
{
	struct dx_c_packet packet = { machine, row->place, row->place->line, .size = 0 };
	struct dx_c_value first = field(machine, row, 0), nowhere = dx_c_unknown(NULL);
	const char *word = first_word(row);

	if (dx_name_in(word, "REGFLAG_END_OF_TABLE REGFLAG_END"))
		return false;
	if (dx_name_in(word, "REGFLAG_DELAY REGFLAG_MDELAY REGFLAG_UDELAY")) {
		dx_c_wait(machine, row->place, field(machine, row, 1),
			  dx_name_in(word, "REGFLAG_UDELAY") ? 1000 : 1000000);
	} else if (row->count != (vendor == ESP_IDF    ? 4U
				  : vendor == QUALCOMM ? 7U
						       : 3U) ||
		   dx_name_in(word, "REGFLAG_*") ||
		   (first.kind == DX_IS_NUMBER && (uint64_t)first.number > UINT8_MAX)) {
		dx_c_gap(machine, row->fields[0] ? row->fields[0]->token : row->place,
			 "begins a row that is not understood");
	} else if (vendor == QUALCOMM) {
		send_qualcomm_row(&packet, row, owed_ms);
	} else if (vendor == ESP_IDF) {
		dx_c_add_byte(&packet, first);
		dx_c_add_buffer(&packet, field(machine, row, 1), field(machine, row, 2));
		dx_c_send(&packet, DX_AS_DCS, nowhere);
		dx_c_wait(machine, row->place, field(machine, row, 3), 1000000);
	} else {
		if (vendor == MEDIATEK || first.kind != DX_IS_NUMBER)
			dx_c_add_byte(&packet, first);
		dx_c_add_buffer(&packet, field(machine, row, 2), field(machine, row, 1));
		dx_c_send(&packet, vendor == MEDIATEK ? DX_AS_MEDIATEK : (uint8_t)first.number,
			  nowhere);
	}
	return true;
}

bool
dx_c_send_table(struct dx_c_machine *machine, const char *type_name, const struct dx_c_node *rows)
{
	enum vendor vendor = vendor_of(type_name, rows);
	int64_t owed_ms = 0;

	for (; rows && vendor != NOBODY; rows = rows->next) {
		struct row row = row_of(rows);

		if (!send_row(machine, vendor, &row, &owed_ms))
			break;
	}
	dx_sequence_wait(machine->init, machine->sequence, machine->sequence->line, owed_ms * 1000);
	return vendor != NOBODY;
}
