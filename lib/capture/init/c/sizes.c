/* sizeof. Where the layout depends on the target or on a header, only ratios are known. */
#include "capture/init/c/machine.h"

struct layout {
	int64_t size, alignment;
	const struct dx_c_type *unit; /* If not NULL, size counts these and not bytes. */
};

static struct layout
measure(struct dx_c_machine *machine, struct dx_c_type *type, const struct dx_c_cell *cell);

static int64_t
round_up(int64_t size, int64_t alignment)
{
	return (size + alignment - 1) / alignment * alignment;
}

static struct layout
measure_record(struct dx_c_machine *machine, const struct dx_c_type *type)
{
	struct layout whole = { 0, 1, NULL }, uncertain = { 1, 1, type };
	int64_t packed = 0;

	if (machine->unit->may_align)
		return uncertain;
	for (const struct dx_c_node *member = type->members; member; member = member->next) {
		struct layout part = measure(machine, member->type, NULL);

		if (part.unit || part.size < 0 || member->b)
			return uncertain;
		whole.alignment = DX_MAX(whole.alignment, part.alignment);
		whole.size = type->is_union ? DX_MAX(whole.size, part.size)
					    : round_up(whole.size, part.alignment) + part.size;
		packed = type->is_union ? whole.size : packed + part.size;
	}
	whole.size = round_up(whole.size, whole.alignment);
	return machine->unit->may_pack && whole.size != packed ? uncertain : whole;
}

static struct layout
measure(struct dx_c_machine *machine, struct dx_c_type *type, const struct dx_c_cell *cell)
{
	struct layout layout = { 1, 1, type };

	dx_c_spend(machine, 1);
	dx_init_descend(machine->init, 0);
	if (type->class == DX_C_ARRAY) {
		struct dx_c_value all =
			(cell ? cell : dx_c_cell_new(machine, type, NULL, true))->value;

		layout = measure(machine, type->of, dx_c_target(all, 0));
		layout.size = all.kind == DX_IS_POINTER && layout.size >= 0
				      ? layout.size * all.count
				      : -1;
	} else if (type->class == DX_C_RECORD && type->members) {
		layout = measure_record(machine, type);
	} else if (type->class == DX_C_INTEGER) {
		layout = (struct layout){ DX_MAX(type->size, 1), DX_MAX(type->size, 1), NULL };
	}
	machine->init->depth--;
	if (layout.size > INT32_MAX)
		layout.size = -1;
	return layout;
}

struct dx_c_value
dx_c_size(struct dx_c_machine *machine, struct dx_c_type *type, const struct dx_c_cell *cell)
{
	struct layout layout = type ? measure(machine, type, cell) : (struct layout){ .size = -1 };

	if (layout.size < 0)
		return dx_c_unknown(NULL);
	if (layout.unit)
		return (struct dx_c_value){ DX_IS_SIZE, .number = layout.size,
					    .unit = layout.unit };
	return dx_c_wrap(dx_c_number(layout.size, 0), 64, false);
}

struct dx_c_value
dx_c_size_ratio(struct dx_c_value whole, struct dx_c_value part)
{
	const struct dx_c_type *a = whole.unit, *b = part.unit;
	bool is_same = a == b || (a->class == DX_C_POINTER && b->class == DX_C_POINTER) ||
		       (*a->name != '\0' && strcmp(a->name, b->name) == 0);

	if (!is_same || part.number == 0)
		return dx_c_unknown(NULL);
	return dx_c_wrap(dx_c_number(whole.number / part.number, 0), 64, false);
}
