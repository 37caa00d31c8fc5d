/* Variables: their initial values, and what a type does to a value. */
#include "capture/init/c/machine.h"

#define MOST_ELEMENTS 70000

/* A macro, so that static analysis sees the test for NULL at any depth of recursion. */
#define IS_CLASS(type, wanted) ((type) && (type)->class == (wanted))

static struct dx_c_cell *
take_cells(struct dx_c_machine *machine, size_t count)
{
	dx_c_spend(machine, count);
	return dx_arena_take(machine->init, &machine->init->scratch,
			     count * sizeof(struct dx_c_cell));
}

void
dx_c_restart(struct dx_c_machine *machine)
{
	dx_arena_empty(machine->init, &machine->init->scratch);
	*machine = (struct dx_c_machine){ machine->init, machine->unit, .run = machine->run + 1 };
	machine->link = take_cells(machine, 1);
	/* Without a probe function to say otherwise, commands go in LP. */
	dx_c_member(machine, machine->link, dx_intern(machine->unit, dx_span_of("mode_flags")))
		->value = dx_c_number(DX_FLAG_LPM, 0);
}

static void
shape(struct dx_c_machine *machine, struct dx_c_cell *cell, struct dx_c_type *type, bool is_zeroed)
{
	cell->type = type;
	cell->is_zeroed = is_zeroed;
	if (IS_CLASS(type, DX_C_ARRAY)) {
		struct dx_c_value length =
			type->length ? dx_c_evaluate(machine, type->length) : dx_c_unknown(NULL);

		if (length.kind == DX_IS_NUMBER)
			cell->value = dx_c_array(machine, type->of, length.number, is_zeroed);
	} else if (is_zeroed) {
		cell->value = dx_c_convert(machine, dx_c_number(0, 0), type);
	} else if (IS_CLASS(type, DX_C_POINTER) && !strcmp(type->of->name, "mipi_dsi_device")) {
		cell->value = dx_c_pointer(machine->link, 1);
	}
}

struct dx_c_value
dx_c_array(struct dx_c_machine *machine, struct dx_c_type *of, int64_t count, bool is_zeroed)
{
	struct dx_c_cell *cells;

	if (count < 0 || count > MOST_ELEMENTS)
		return dx_c_unknown(NULL);
	cells = take_cells(machine, (size_t)count);
	dx_init_descend(machine->init, 0);
	for (int64_t i = 0; i < count; i++)
		shape(machine, &cells[i], of, is_zeroed);
	machine->init->depth--;
	return dx_c_pointer(cells, (size_t)count);
}

static const struct dx_c_node *
find_member(struct dx_c_machine *machine, const struct dx_c_type *type,
	    const struct dx_symbol *name)
{
	const struct dx_c_node *member = IS_CLASS(type, DX_C_RECORD) ? type->members : NULL;
	const struct dx_c_node *found = NULL;

	dx_init_descend(machine->init, 0);
	for (; member && !found; member = member->next) {
		dx_c_spend(machine, 1);
		if (member->token->kind != DX_NAME)
			found = find_member(machine, member->type, name);
		else if (member->token->symbol == name)
			found = member;
	}
	machine->init->depth--;
	return found;
}

struct dx_c_cell *
dx_c_member(struct dx_c_machine *machine, struct dx_c_cell *record, const struct dx_symbol *name)
{
	const struct dx_c_node *declared;
	struct dx_c_cell *cell;
	size_t steps = 0;

	for (cell = record->members; cell && cell->name != name; cell = cell->next)
		steps++;
	dx_c_spend(machine, steps / DX_STEPS_PER_UNIT);
	if (cell)
		return cell;
	declared = find_member(machine, record->type, name);
	cell = take_cells(machine, 1);
	/* The members of a union overlap, so one that was not written is not 0. */
	shape(machine, cell, declared ? declared->type : NULL,
	      record->is_zeroed && !(record->type && record->type->is_union && record->members));
	if (declared && declared->b && IS_CLASS(cell->type, DX_C_INTEGER)) {
		struct dx_c_value width = dx_c_evaluate(machine, declared->b);

		if (width.kind == DX_IS_NUMBER && width.number > 0 && width.number < 64) {
			cell->bits = (uint8_t)width.number;
			cell->value = dx_c_wrap(cell->value, cell->bits, cell->type->is_signed);
		}
	}
	cell->name = name;
	cell->next = record->members;
	record->members = cell;
	return cell;
}

struct dx_c_value
dx_c_field(struct dx_c_machine *machine, struct dx_c_cell *record, const char *name)
{
	if (!record)
		return dx_c_unknown(NULL);
	return dx_c_load(dx_c_member(machine, record, dx_intern(machine->unit, dx_span_of(name))));
}

struct dx_c_cell *
dx_c_target(struct dx_c_value pointer, int64_t offset)
{
	uint64_t index = (uint64_t)pointer.number + (uint64_t)offset;

	return pointer.kind == DX_IS_POINTER && index < pointer.count ? &pointer.cells[index]
								      : NULL;
}

static bool
is_record(const struct dx_c_cell *cell)
{
	return IS_CLASS(cell->type, DX_C_RECORD) || cell->members;
}

struct dx_c_value
dx_c_load(struct dx_c_cell *cell)
{
	return is_record(cell) ? dx_c_pointer(cell, 1) : cell->value;
}

static struct dx_c_value
to_pointer(struct dx_c_machine *machine, struct dx_c_value value, struct dx_c_type *of)
{
	const struct dx_c_cell *target = dx_c_target(value, 0);
	bool is_heap = value.kind == DX_IS_HEAP;

	/* Cells have no bytes to be read in another way. */
	if (target && target->type && target->type->class != DX_C_OPAQUE &&
	    of->class == DX_C_INTEGER && target->type->class != DX_C_ARRAY &&
	    (target->type->class != DX_C_INTEGER || target->type->size != of->size))
		return dx_c_unknown(NULL);
	if (is_heap && of->class == DX_C_INTEGER)
		return dx_c_array(machine, of, value.number / DX_MAX(of->size, 1), value.count);
	if ((!is_heap && value.kind != DX_IS_INSTANCE) || of->class != DX_C_RECORD)
		return value;
	if (strcmp(of->name, "mipi_dsi_device") == 0)
		return dx_c_pointer(machine->link, 1);
	if (is_heap || of->instance_run != machine->run)
		of->instance = dx_c_cell_new(machine, of, NULL, is_heap && value.count);
	of->instance_run = machine->run;
	return dx_c_pointer(of->instance, 1);
}

struct dx_c_value
dx_c_convert(struct dx_c_machine *machine, struct dx_c_value value, struct dx_c_type *type)
{
	if (IS_CLASS(type, DX_C_POINTER))
		return to_pointer(machine, value, type->of);
	if (!IS_CLASS(type, DX_C_INTEGER))
		return value;
	if (type->size == 0 && value.kind == DX_IS_NUMBER)
		return dx_c_arithmetic("!=", value, dx_c_number(0, 0));
	if (type->size == 0 && dx_c_truth(value) >= 0)
		return dx_c_number(dx_c_truth(value), value.line);
	if (value.kind == DX_IS_UNKNOWN || (value.kind == DX_IS_SIZE && type->size >= 4))
		return value;
	if (value.kind != DX_IS_NUMBER)
		return dx_c_unknown(NULL);
	return dx_c_wrap(value, 8 * type->size, type->is_signed);
}

void
dx_c_forget(struct dx_c_machine *machine, struct dx_c_cell *cell, const struct dx_token *cause)
{
	dx_c_spend(machine, 1);
	dx_init_descend(machine->init, 0);
	cell->is_zeroed = false;
	for (struct dx_c_cell *member = cell->members; member; member = member->next)
		dx_c_forget(machine, member, cause);
	if (!IS_CLASS(cell->type, DX_C_ARRAY))
		cell->value = dx_c_unknown(cause);
	for (int64_t i = 0; dx_c_target(cell->value, i); i++)
		dx_c_forget(machine, dx_c_target(cell->value, i), cause);
	machine->init->depth--;
}

static void
copy_elements(struct dx_c_machine *machine, struct dx_c_cell *array, struct dx_c_value from)
{
	for (int64_t i = 0; dx_c_target(array->value, i) && dx_c_target(from, i); i++)
		dx_c_store(machine, dx_c_target(array->value, i), dx_c_load(dx_c_target(from, i)));
}

void
dx_c_store(struct dx_c_machine *machine, struct dx_c_cell *cell, struct dx_c_value value)
{
	struct dx_c_cell *source = dx_c_target(value, 0);

	dx_c_spend(machine, 1);
	dx_init_descend(machine->init, 0);
	if (!is_record(cell) && !IS_CLASS(cell->type, DX_C_ARRAY)) {
		cell->value = dx_c_convert(machine, value, cell->type);
		if (cell->bits > 0 && cell->type && cell->value.kind == DX_IS_NUMBER)
			cell->value = dx_c_wrap(cell->value, cell->bits, cell->type->is_signed);
	} else if (!source) {
		/* { 0 } clears a record or an array whose braces are left out. */
		if (dx_c_truth(value) != 0)
			dx_c_forget(machine, cell, value.kind == DX_IS_UNKNOWN ? value.name : NULL);
	} else if (IS_CLASS(cell->type, DX_C_ARRAY)) {
		if (cell->value.kind != DX_IS_POINTER)
			cell->value = dx_c_array(machine, cell->type->of, value.count, true);
		copy_elements(machine, cell, value);
	} else if (source != cell) {
		cell->members = NULL;
		cell->is_zeroed = source->is_zeroed;
		for (struct dx_c_cell *from = source->members; from; from = from->next)
			dx_c_store(machine, dx_c_member(machine, cell, from->name),
				   dx_c_load(from));
	}
	machine->init->depth--;
}

static void
initialize(struct dx_c_machine *machine, struct dx_c_cell *cell, const struct dx_c_node *node);

/* The index that an item of an array's list goes to; negative if that is unknown. */
static int64_t
index_of(struct dx_c_machine *machine, const struct dx_c_node *item, int64_t previous)
{
	struct dx_c_value index;

	dx_c_spend(machine, 1);
	if (item->kind != DX_C_DESIGNATED)
		return previous + 1;
	index = item->b ? dx_c_evaluate(machine, item->b) : dx_c_unknown(NULL);
	return index.kind == DX_IS_NUMBER && index.number < MOST_ELEMENTS ? index.number : -1;
}

static void
initialize_array(struct dx_c_machine *machine, struct dx_c_cell *cell, const struct dx_c_node *list)
{
	int64_t index = -1, count = 0;

	for (const struct dx_c_node *item = list->a; item; item = item->next) {
		index = index_of(machine, item, index);
		if (index < 0) {
			cell->value = dx_c_unknown(item->token);
			return;
		}
		count = DX_MAX(count, index + 1);
	}
	if (cell->value.kind != DX_IS_POINTER)
		cell->value = dx_c_array(machine, cell->type->of, count, true);
	index = -1;
	for (const struct dx_c_node *item = list->a; item; item = item->next) {
		index = index_of(machine, item, index);
		if (dx_c_target(cell->value, index))
			initialize(machine, dx_c_target(cell->value, index),
				   item->kind == DX_C_DESIGNATED ? item->a : item);
	}
}

static void
initialize_record(struct dx_c_machine *machine, struct dx_c_cell *cell,
		  const struct dx_c_node *list)
{
	const struct dx_c_node *member =
		IS_CLASS(cell->type, DX_C_RECORD) ? cell->type->members : NULL;

	for (const struct dx_c_node *item = list->a; item; item = item->next) {
		const struct dx_token *name = item->token;

		dx_c_spend(machine, 1);
		if (item->kind == DX_C_DESIGNATED) {
			member = find_member(machine, cell->type, name->symbol);
			initialize(machine, dx_c_member(machine, cell, name->symbol), item->a);
		} else if (member && member->token->kind == DX_NAME && item->kind != DX_C_BAD &&
			   (item->kind != DX_C_CALL || member->type->class != DX_C_ARRAY)) {
			initialize(machine, dx_c_member(machine, cell, member->token->symbol),
				   item);
			if (member->type->class == DX_C_ARRAY && item->kind == DX_C_NUMBER &&
			    item->next) {
				dx_c_forget(machine, cell, name);
				return;
			}
		} else if (item->next || item != list->a || !dx_token_is(name, "0")) {
			/* There is no telling which member this is for. */
			cell->is_zeroed = false;
			cell->value = dx_c_unknown(name);
			member = NULL;
		}
		member = member ? member->next : NULL;
	}
}

static void
initialize(struct dx_c_machine *machine, struct dx_c_cell *cell, const struct dx_c_node *node)
{
	dx_init_descend(machine->init, node->token->line);
	if (node->kind != DX_C_LIST)
		dx_c_store(machine, cell, dx_c_evaluate(machine, node));
	else if (IS_CLASS(cell->type, DX_C_ARRAY))
		initialize_array(machine, cell, node);
	else if (node->a &&
		 (IS_CLASS(cell->type, DX_C_INTEGER) || IS_CLASS(cell->type, DX_C_POINTER)))
		initialize(machine, cell, node->a);
	else
		initialize_record(machine, cell, node);
	/* A record remembers where it was written. */
	if (is_record(cell))
		cell->value.line = node->token->line;
	machine->init->depth--;
}

struct dx_c_cell *
dx_c_cell_new(struct dx_c_machine *machine, struct dx_c_type *type,
	      const struct dx_c_node *initializer, bool is_zeroed)
{
	struct dx_c_cell *cell = take_cells(machine, 1);

	shape(machine, cell, type, is_zeroed || initializer);
	if (initializer)
		initialize(machine, cell, initializer);
	return cell;
}

struct dx_c_cell *
dx_c_static_cell(struct dx_c_machine *machine, const struct dx_c_node *declaration)
{
	struct dx_c_static *kept = machine->statics;
	struct dx_c_cell *cell;
	size_t steps = 0;

	for (; kept && kept->declaration != declaration; kept = kept->next)
		steps++;
	dx_c_spend(machine, steps / DX_STEPS_PER_UNIT);
	if (kept) {
		/* A copy, as a cell can be among the locals only once. */
		cell = take_cells(machine, 1);
		*cell = *kept->cell;
	} else {
		cell = dx_c_cell_new(machine, declaration->type, declaration->a, true);
		kept = dx_arena_take(machine->init, &machine->init->scratch, sizeof(*kept));
		*kept = (struct dx_c_static){ machine->statics, declaration, NULL };
		machine->statics = kept;
	}
	kept->cell = cell;
	return cell;
}

struct dx_c_cell *
dx_c_variable(struct dx_c_machine *machine, struct dx_symbol *name)
{
	struct dx_meaning *meaning = name->meaning;
	const struct dx_c_node *declaration = meaning ? meaning->declaration : NULL;
	struct dx_c_frame *frame = machine->frame;

	for (struct dx_c_cell *cell = frame ? frame->locals : NULL; cell; cell = cell->next) {
		dx_c_spend(machine, 1);
		if (cell->name == name)
			return cell;
	}
	if (!declaration || declaration->type->class == DX_C_FUNCTION)
		return NULL;
	if (meaning->cell_run != machine->run) {
		/* It exists before it is filled in, as it may point to itself. */
		meaning->cell = take_cells(machine, 1);
		meaning->cell_run = machine->run;
		machine->frame = NULL;
		shape(machine, meaning->cell, declaration->type, true);
		if (declaration->a)
			initialize(machine, meaning->cell, declaration->a);
		machine->frame = frame;
	}
	return meaning->cell;
}
