/* Variables as the bytes that they are in memory. */
#include "capture/init/c/machine.h"

struct reading {
	struct dx_c_machine *machine;
	struct dx_c_value bytes;
	uint32_t count;
};

static void
add(struct reading *reading, struct dx_c_value value)
{
	if (reading->count < reading->bytes.count)
		reading->bytes.cells[reading->count++].value =
			value.kind == DX_IS_NUMBER || value.kind == DX_IS_UNKNOWN
				? value
				: dx_c_unknown(NULL);
}

/* Only a record of bytes has no padding, and so a layout that is certain. */
static bool
is_of_bytes(struct dx_c_machine *machine, const struct dx_c_type *type)
{
	if (type->is_union || !type->members)
		return false;
	for (const struct dx_c_node *member = type->members; member; member = member->next) {
		const struct dx_c_type *of =
			member->type->class == DX_C_ARRAY ? member->type->of : member->type;

		dx_c_spend(machine, 1);
		if (of->class != DX_C_INTEGER || of->size != 1 || member->b)
			return false;
	}
	return true;
}

static void
add_cells(struct reading *reading, struct dx_c_value pointer);

static void
add_cell(struct reading *reading, struct dx_c_cell *cell)
{
	const struct dx_c_type *type = cell->type;
	struct dx_c_value value = dx_c_load(cell);

	if (type && type->class == DX_C_ARRAY && value.kind == DX_IS_POINTER) {
		add_cells(reading, value);
	} else if (type && type->class == DX_C_RECORD && is_of_bytes(reading->machine, type)) {
		for (const struct dx_c_node *member = type->members; member; member = member->next)
			add_cell(reading,
				 dx_c_member(reading->machine, cell, member->token->symbol));
	} else if (type && type->class != DX_C_INTEGER) {
		add(reading, dx_c_unknown(NULL));
	} else {
		/* Low byte first, as on ARM. */
		for (unsigned left = type ? DX_MAX(type->size, 1) : 1; left > 0; left--) {
			add(reading, value);
			value.number = (int64_t)((uint64_t)value.number >> 8);
		}
	}
}

static void
add_cells(struct reading *reading, struct dx_c_value pointer)
{
	dx_init_descend(reading->machine->init, 0);
	for (int64_t i = 0; reading->count < reading->bytes.count && dx_c_target(pointer, i); i++) {
		dx_c_spend(reading->machine, 1);
		add_cell(reading, dx_c_target(pointer, i));
	}
	reading->machine->init->depth--;
}

struct dx_c_value
dx_c_bytes(struct dx_c_machine *machine, struct dx_c_value pointer, int64_t size)
{
	struct reading reading = { machine, dx_c_array(machine, NULL, size, false), 0 };

	add_cells(&reading, pointer);
	reading.bytes.count = reading.count;
	return reading.bytes;
}
