/* Where the sequences of a C file begin: a Linux driver's hooks, tables, and other functions. */
#include "capture/init/c/machine.h"
#include "capture/init/readers.h"

struct finder {
	struct dx_c_machine machine;
	struct dx_c_file file;
	struct dx_stated_video video;
	bool has_driver;
	/* Of code that sends nothing that is understood. */
	const struct dx_step *first_gap;
};

static bool
holds(const struct dx_c_node *declaration, const char *tags)
{
	const struct dx_c_type *type = declaration->type;

	return declaration->a &&
	       dx_name_in((type->class == DX_C_ARRAY ? type->of : type)->name, tags);
}

static const struct dx_c_node *
find_global(struct finder *finder, const char *tags)
{
	const struct dx_c_node *node = finder->file.declarations;

	while (node && (node->type->class == DX_C_FUNCTION || !holds(node, tags))) {
		dx_c_spend(&finder->machine, 1);
		node = node->next;
	}
	return node;
}

static struct dx_c_cell *
global_cell(struct finder *finder, const char *tags)
{
	const struct dx_c_node *node = find_global(finder, tags);

	return node ? dx_c_variable(&finder->machine, node->token->symbol) : NULL;
}

/* The function that a member points to, if the file has it. */
static const struct dx_c_node *
hook(struct finder *finder, struct dx_c_cell *record, const char *name)
{
	struct dx_c_value value = dx_c_field(&finder->machine, record, name);

	return value.kind == DX_IS_FUNCTION && value.name->symbol->meaning
		       ? value.name->symbol->meaning->declaration
		       : NULL;
}

static void
begin(struct finder *finder, const char *owner, const char *name, uint32_t line,
      enum dx_purpose purpose)
{
	finder->machine.sequence =
		dx_sequence_new(finder->machine.init, owner, name, line, purpose);
	finder->machine.sequence->video = finder->video;
	finder->machine.attempts = 0;
}

/* Code that tries to send nothing is no sequence. */
static void
end(struct finder *finder)
{
	struct dx_sequence *sequence = finder->machine.sequence;

	if (finder->machine.attempts > 0 && sequence->packets + sequence->gaps > 0) {
		dx_sequence_list(finder->machine.init, sequence);
	} else if (sequence->purpose >= DX_OTHER_PURPOSE) {
		for (const struct dx_step *at = sequence->first; at && !finder->first_gap;
		     at = at->next)
			finder->first_gap = at->kind == DX_STEP_GAP ? at : NULL;
	}
	finder->machine.sequence = NULL;
}

static void
follow_hooks(struct finder *finder, const char *owner, struct dx_c_cell *functions,
	     enum dx_purpose purpose)
{
	bool is_on = purpose == DX_POWER_ON;
	const struct dx_c_node *hooks[] = { hook(finder, functions, is_on ? "prepare" : "disable"),
					    hook(finder, functions,
						 is_on ? "enable" : "unprepare") };

	if (!hooks[0] && !hooks[1])
		return;
	begin(finder, owner, is_on ? "on" : "off", hooks[!hooks[0]]->token->line, purpose);
	for (size_t i = 0; i < DX_COUNT(hooks); i++) {
		if (hooks[i])
			dx_c_call(&finder->machine, hooks[i], NULL, 0);
	}
	finder->has_driver |= finder->machine.attempts > 0;
	end(finder);
}

static void
probe(struct finder *finder, const char *owner)
{
	struct dx_c_machine *machine = &finder->machine;
	const struct dx_c_node *function =
		hook(finder, global_cell(finder, "mipi_dsi_driver"), "probe");
	struct dx_c_value result;

	machine->has_link = function != NULL;
	if (!function)
		function =
			hook(finder, global_cell(finder, "i2c_driver spi_driver platform_driver"),
			     "probe");
	if (!function)
		return;
	machine->link->members = NULL;
	machine->link->is_zeroed = true;
	begin(finder, owner, "probe", function->token->line, DX_OTHER_PURPOSE);
	result = dx_c_call(machine, function, NULL, 0);
	if (machine->attempts > 0)
		end(finder);
	machine->sequence = NULL;
	/* What it would have set later on is not 0, but unknown. */
	if (result.kind == DX_IS_NUMBER && result.number < 0)
		dx_c_restart(machine);
}

/* One of the panels that a driver serves; entry is its row of of_device_id, or NULL. */
static void
follow_panel(struct finder *finder, const struct dx_c_node *entry)
{
	struct dx_c_machine *machine = &finder->machine;
	const struct dx_c_node *get_modes;
	struct dx_c_cell *functions;
	const char *owner = NULL;

	dx_c_restart(machine);
	for (const struct dx_c_node *item = entry ? entry->a : NULL; item; item = item->next) {
		if (item->kind != DX_C_DESIGNATED)
			continue;
		if (dx_token_is(item->token, "data")) {
			machine->match_data = dx_c_evaluate(machine, item->a);
		} else if (dx_token_is(item->token, "compatible") && item->a->kind == DX_C_STRING) {
			machine->compatible = item->a->token;
			owner = item->a->token->symbol->name + 1;
		}
	}
	probe(finder, owner);
	functions = dx_c_target(machine->panel_functions, 0);
	if (!functions)
		functions = global_cell(finder, "drm_panel_funcs");
	get_modes = hook(finder, functions, "get_modes");
	if (get_modes)
		dx_c_call(machine, get_modes, NULL, 0);
	finder->video = dx_c_driver_video(machine, machine->mode);
	follow_hooks(finder, owner, functions, DX_POWER_ON);
	follow_hooks(finder, owner, functions, DX_POWER_OFF);
}

static void
follow_driver(struct finder *finder)
{
	const struct dx_c_node *matches = find_global(finder, "of_device_id");
	bool has_entries = false;

	if (!find_global(finder, "drm_panel_funcs"))
		return;
	for (const struct dx_c_node *table = matches; table; table = table->next) {
		if (table->type->class != DX_C_ARRAY || !holds(table, "of_device_id"))
			continue;
		for (const struct dx_c_node *row = table->a->a; row; row = row->next) {
			if (row->kind != DX_C_LIST || !row->a || row->a->kind != DX_C_DESIGNATED)
				continue;
			follow_panel(finder, row);
			has_entries = true;
		}
	}
	if (!has_entries)
		follow_panel(finder, NULL);
}

/* Outside a driver, a mode belongs to the sequences only if there is no other. */
static struct dx_stated_video
lone_video(struct finder *finder)
{
	const struct dx_c_node *lone = NULL;

	dx_c_restart(&finder->machine);
	for (const struct dx_c_node *node = finder->file.declarations; node; node = node->next) {
		if (node->type->class != DX_C_RECORD || !holds(node, "drm_display_mode"))
			continue;
		if (lone)
			return (struct dx_stated_video){ 0 };
		lone = node;
	}
	if (!lone)
		return dx_c_listed_video(&finder->machine);
	return dx_c_driver_video(&finder->machine,
				 dx_c_variable(&finder->machine, lone->token->symbol));
}

static void
read_table(struct finder *finder, const struct dx_c_node *declaration, const struct dx_c_node *rows)
{
	const char *name = declaration ? declaration->token->symbol->name : "rows";
	uint32_t line = (declaration ? declaration : rows)->token->line;

	dx_c_restart(&finder->machine);
	begin(finder, NULL, name, line, dx_purpose_of(name));
	if (!dx_c_send_table(&finder->machine, declaration ? declaration->type->of->name : "",
			     rows))
		return;
	dx_report_omissions(finder->machine.unit, finder->machine.sequence, line,
			    declaration ? declaration->last : UINT32_MAX);
	finder->machine.attempts++;
	if (declaration)
		declaration->token->symbol->meaning->table = finder->machine.sequence;
	end(finder);
}

/* A function that is read completely tells more than the tables that it walks. */
static void
outrank_tables(struct finder *finder)
{
	for (const struct dx_c_node *node = finder->file.declarations; node; node = node->next) {
		const struct dx_meaning *meaning = node->token->symbol->meaning;

		dx_c_spend(&finder->machine, 1);
		if (meaning->table && meaning->cell_run == finder->machine.run)
			meaning->table->purpose = DX_MIN(meaning->table->purpose, DX_OTHER_PURPOSE);
	}
}

/* First those that nothing calls; then those whose callers did not certainly reach them. */
static void
read_functions(struct finder *finder, bool are_called)
{
	for (const struct dx_c_node *node = finder->file.declarations; node; node = node->next) {
		const struct dx_symbol *name = node->token->symbol;
		const struct dx_sequence *sequence;

		if (node->type->class != DX_C_FUNCTION || name->meaning->is_called != are_called ||
		    name->meaning->was_followed)
			continue;
		dx_c_restart(&finder->machine);
		begin(finder, NULL, name->name, node->token->line,
		      finder->has_driver ? DX_OTHER_PURPOSE : dx_purpose_of(name->name));
		dx_c_call(&finder->machine, node, NULL, 0);
		sequence = finder->machine.sequence;
		if (sequence->purpose == DX_POWER_ON && sequence->packets > 0 &&
		    sequence->gaps == 0)
			outrank_tables(finder);
		if (!are_called || sequence->packets > 0)
			end(finder);
	}
}

static void
read_statements(struct finder *finder)
{
	const struct dx_c_node *first = finder->file.statements;
	struct dx_c_frame frame = { 0 };

	dx_c_restart(&finder->machine);
	begin(finder, NULL, "statements", first->token->line, DX_POWER_ON);
	finder->machine.frame = &frame;
	for (const struct dx_c_node *node = first; node; node = node->next) {
		finder->machine.flow = DX_GOES_ON;
		dx_c_follow(&finder->machine, node);
		dx_c_report_failure(&finder->machine);
	}
	dx_report_omissions(finder->machine.unit, finder->machine.sequence, first->token->line,
			    UINT32_MAX);
	finder->machine.frame = NULL;
	end(finder);
}

void
dx_read_c(struct dx_init *init, struct dx_span text)
{
	struct finder finder = { .machine = { .init = init, .unit = dx_preprocess(init, text) } };

	finder.machine.unit->may_pack =
		dx_span_after(text, "packed") || dx_span_after(text, "PACKED") ||
		dx_span_after(text, "pragma pack") || dx_span_after(text, "pack(");
	finder.machine.unit->may_align =
		dx_span_after(text, "aligned(") || dx_span_after(text, "aligned (") ||
		dx_span_after(text, "aligned__") || dx_span_after(text, "lignas");
	finder.file = dx_c_parse(init);
	follow_driver(&finder);
	finder.video = finder.has_driver ? (struct dx_stated_video){ 0 } : lone_video(&finder);
	for (const struct dx_c_node *node = finder.file.declarations; node; node = node->next) {
		if (!finder.has_driver && node->type->class == DX_C_ARRAY && node->a &&
		    node->a->kind == DX_C_LIST)
			read_table(&finder, node, node->a->a);
	}
	if (finder.file.rows)
		read_table(&finder, NULL, finder.file.rows);
	read_functions(&finder, false);
	if (finder.file.statements)
		read_statements(&finder);
	if (!finder.has_driver)
		read_functions(&finder, true);
	if (init->count == 0 && finder.first_gap)
		dx_init_fail(init, finder.first_gap->line,
			     "no DSI commands found, and %s; if it sends them, #define it as a "
			     "mipi_dsi_dcs_write_seq() call",
			     finder.first_gap->gap);
	if (init->count == 0)
		dx_init_fail(
			init, 0,
			"no DSI commands found: this C source has no mipi_dsi_*() writes, and no "
			"ESP-IDF, MediaTek, Ameba or Qualcomm table");
}
