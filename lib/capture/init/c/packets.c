/* From values to the steps of a sequence. */
#include "capture/init/c/machine.h"
#include "capture/script/script.h"

/* MediaTek's driver takes commands from here on for the manufacturer's. */
#define FIRST_GENERIC_COMMAND 0xB0

/* The macro that the author wrote, if the call came out of one. */
static const char *
written_name(const struct dx_token *place)
{
	const struct dx_expansion *origin = place->origin;

	while (origin && origin->outer)
		origin = origin->outer;
	return origin ? origin->macro->name : place->symbol->name;
}

static void
fail(struct dx_c_packet *packet, struct dx_c_value value, const char *problem)
{
	struct dx_c_machine *machine = packet->machine;
	const char *name = written_name(packet->place);
	uint32_t line = packet->line ? packet->line : packet->place->line;

	if (!packet->has_failed && dx_c_admits_step(machine, true)) {
		if (*name == '{')
			name = "the row";
		if (value.kind == DX_IS_UNKNOWN && value.name)
			dx_sequence_gap(machine->init, machine->sequence, line,
					"%s is left out, as \"%.*s\" has no known value", name,
					DX_LONGEST_WORD, value.name->symbol->name);
		else
			dx_sequence_gap(machine->init, machine->sequence, line,
					"%s is left out, as %s", name, problem);
	}
	packet->has_failed = true;
}

void
dx_c_add_byte(struct dx_c_packet *packet, struct dx_c_value value)
{
	struct dx_init *init = packet->machine->init;

	if (packet->line == 0)
		packet->line = value.line;
	if (value.kind != DX_IS_NUMBER) {
		fail(packet, value, "one of its bytes is not known");
		return;
	}
	if (packet->size == packet->room) {
		uint8_t *old = packet->bytes;

		packet->room = DX_MAX(2 * packet->room, 16);
		packet->bytes = dx_arena_take(init, &init->scratch, packet->room);
		if (old)
			memcpy(packet->bytes, old, packet->size);
	}
	packet->bytes[packet->size++] = (uint8_t)value.number;
}

void
dx_c_add_buffer(struct dx_c_packet *packet, struct dx_c_value buffer, struct dx_c_value size)
{
	struct dx_c_value bytes;

	if (size.kind != DX_IS_NUMBER || size.number < 0 || size.number > DSIRX_MAX_PAYLOAD) {
		fail(packet, size, "its length is not known, or fits no packet");
		return;
	}
	bytes = dx_c_bytes(packet->machine, buffer, size.number);
	for (int64_t i = 0; i < bytes.count; i++)
		dx_c_add_byte(packet, bytes.cells[i].value);
	if (bytes.count < size.number)
		fail(packet, buffer, "its length is more than the bytes that it has");
}

static unsigned
type_for(const struct dx_c_packet *packet, unsigned dt)
{
	if (dt == DX_AS_GENERIC_READ)
		return DSIRX_DT_GENERIC_READ_0 | (unsigned)DX_MIN(packet->size, 2) << 4;
	if (dt == DX_AS_MEDIATEK)
		return dx_write_type(packet->size == 0 || packet->bytes[0] < FIRST_GENERIC_COMMAND,
				     packet->size);
	return dt >= DX_AS_DCS ? dx_write_type(dt == DX_AS_DCS, packet->size) : dt;
}

void
dx_c_send(struct dx_c_packet *packet, unsigned dt, struct dx_c_value link)
{
	struct dx_c_machine *machine = packet->machine;
	struct dx_c_value flags = dx_c_field(machine, machine->link, "mode_flags");
	struct dx_c_value channel = dx_c_field(machine, machine->link, "channel");
	struct dx_c_cell *device = dx_c_target(link, 0);
	struct dx_sending sending = { DSIRX_LP, .vc = 0 };

	machine->attempts++;
	if (device && device->type && strcmp(device->type->name, "mipi_dsi_multi_context") == 0)
		device = dx_c_target(dx_c_field(machine, device, "dsi"), 0);
	if (device && device->name && strcmp(device->name->name, "second link") == 0)
		fail(packet, link, "it goes to a second DSI link");
	if (flags.kind == DX_IS_NUMBER) {
		sending.mode = flags.number & DX_FLAG_LPM ? DSIRX_LP : DSIRX_HS;
		sending.omits_eotp = flags.number & DX_FLAG_NO_EOTP;
	}
	if (channel.kind == DX_IS_NUMBER)
		sending.vc = (uint8_t)(channel.number & 3);
	if (packet->has_failed || !dx_c_admits_step(machine, true))
		return;
	if (flags.kind != DX_IS_NUMBER && machine->sequence->packets == 0)
		dx_c_gap(machine, packet->place,
			 "is taken as LP, as mode_flags has no known value");
	dx_sequence_send(machine->init, machine->sequence,
			 packet->line ? packet->line : packet->place->line, sending,
			 type_for(packet, dt), packet->bytes, packet->size);
}

void
dx_c_wait(struct dx_c_machine *machine, const struct dx_token *place, struct dx_c_value time,
	  int64_t unit_ns)
{
	struct dx_c_packet failure = { machine, place, .size = 0 };

	if (!dx_c_admits_step(machine, false))
		return;
	if (time.kind == DX_IS_NUMBER)
		dx_sequence_wait_ns(
			machine->init, machine->sequence, place->line,
			time.number >= 0 && time.number <= UINT32_MAX ? time.number * unit_ns : -1);
	else
		fail(&failure, time, "its time is not known");
}
