#include <string.h>

#include "dsi/types.h"
#include "receiver.h"

/* The bits that the standard defines, for chips with no table of their own. */
static const struct dx_standard_row standard_masks[] = {
	{ DX_DCS_SET_GAMMA_CURVE, 0, { 0x0F } },  { DX_DCS_SET_TEAR_ON, 0, { 0x01 } },
	{ DX_DCS_SET_PIXEL_FORMAT, 0, { 0x77 } }, { DX_DCS_WRITE_CONTROL_DISPLAY, 0, { 0x2C } },
	{ DX_DCS_WRITE_POWER_SAVE, 0, { 0x03 } },
};

bool
dx_command_of(struct dx_command *command, const struct dsirx_event *event)
{
	const struct dx_type *type = dx_type_of(event);
	const struct dsirx_packet *packet = &event->packet;

	if (!type || (type->kind != DX_WRITE && type->kind != DX_READ) || packet->payload_size == 0)
		return false;
	*command = (struct dx_command){ .code = packet->payload[0],
					.params = packet->payload + 1,
					.count = packet->payload_size - 1,
					.is_dcs = type->is_dcs,
					.is_read = type->kind == DX_READ };
	return true;
}

const struct dx_standard_row *
dx_standard_row(const struct dsirx_receiver *receiver, const struct dx_command *command)
{
	static const struct dx_standard_row unrestricted = { 0 };
	const struct dx_chip *chip = receiver->chip;
	const struct dx_dcs_command *standard = dx_dcs_find(command->code);
	const struct dx_standard_row *rows = chip->rows ? chip->rows : standard_masks;
	size_t count = chip->rows ? chip->row_count : DX_COUNT(standard_masks);

	if (!standard || standard->is_read != command->is_read)
		return NULL;
	for (size_t i = 0; i < count; i++) {
		if (rows[i].code == command->code)
			return &rows[i];
	}
	return chip->rows ? NULL : &unrestricted;
}

static void
report_missing(struct dsirx_receiver *receiver, const struct dx_command *command)
{
	const struct dx_dcs_command *standard = dx_dcs_find(command->code);
	bool named = standard && standard->is_read == command->is_read;

	dx_report(&receiver->sink, dx_rx_finding(receiver, DX_DCS_UNKNOWN_REGISTER),
		  "%s has no %s %02X%s%s", receiver->panel->name,
		  command->is_read ? "read" : "command", command->code, named ? ", " : "",
		  named ? standard->name : "");
}

/* Returns false if there are too few parameters to act on. */
static bool
check_count(struct dsirx_receiver *receiver, struct dx_command *command,
	    const struct dx_standard_row *row)
{
	const struct dx_dcs_command *standard = dx_dcs_find(command->code);
	size_t fewest = row->size ? row->size : standard->fewest;
	size_t most = row->size ? row->size : standard->most;
	struct dsirx_event finding = dx_measured(dx_rx_finding(receiver, DX_DCS_PARAM_COUNT),
						 "bytes", (int64_t)command->count * 1000,
						 (int64_t)fewest * 1000, (int64_t)most * 1000);
	bool too_few = command->count < fewest;

	if (most == DX_DCS_ANY_COUNT || (!too_few && command->count <= most))
		return true;
	finding.finding.severity = too_few ? DSIRX_ERROR : DSIRX_WARNING;
	dx_report(&receiver->sink, finding, "%s has %zu parameter%s, and takes %zu", standard->name,
		  command->count, dx_plural(command->count), too_few ? fewest : most);
	command->count = DX_MIN(command->count, most);
	return !too_few;
}

static void
mask_bits(struct dsirx_receiver *receiver, const struct dx_command *command,
	  const struct dx_standard_row *row, uint8_t *masked)
{
	struct dsirx_event finding = dx_rx_finding(receiver, DX_DCS_RESERVED_BITS);
	const char *name = dx_dcs_find(command->code)->name;
	const uint8_t *params = command->params;

	for (size_t i = 0; i < DX_MIN(command->count, sizeof(row->mask)); i++)
		masked[i] = params[i] & row->mask[i];
	if (memcmp(masked, params, command->count) == 0)
		return;
	if (command->count == 1) {
		dx_report(&receiver->sink, finding, "%s is sent %02X, but has only the bits %02X",
			  name, params[0], row->mask[0]);
		return;
	}
	if ((params[1] & ~row->mask[0]) == 0)
		finding.finding.cause = &dx_causes[DX_CAUSE_BYTE_ORDER];
	dx_report(&receiver->sink,
		  dx_measured(finding, "steps", dx_be16(params) * 1000L, DSIRX_NO_VALUE,
			      dx_be16(row->mask) * 1000L),
		  "%s is sent %02X %02X, which is %u with the high byte first; its %u bits keep %u",
		  name, params[0], params[1], dx_be16(params), dx_count_ones(dx_be16(row->mask)),
		  dx_be16(masked));
}

void
dx_rx_write(struct dsirx_receiver *receiver, const struct dx_command *command)
{
	const struct dx_standard_row *row;
	struct dx_command checked = *command;
	uint8_t masked[sizeof(row->mask)];

	if (receiver->chip->owns(receiver, command)) {
		/* Without a DSI port, the chip never sees what is meant for its bridge. */
		if (!receiver->chip->side)
			dx_waits_check(receiver, -1);
		receiver->met[DX_NEEDS_CHIP] |= receiver->chip->registers != NULL;
		receiver->chip->write(receiver, command);
		return;
	}
	row = dx_standard_row(receiver, command);
	receiver->met[DX_NEEDS_COMMANDS] = true;
	dx_waits_check(receiver, row ? command->code : -1);
	if (!receiver->chip->side && (command->code == DX_DCS_WRITE_MEMORY_START ||
				      command->code == DX_DCS_WRITE_MEMORY_CONTINUE)) {
		dx_memory_write(receiver, command);
	} else if (!row) {
		report_missing(receiver, command);
	} else if (check_count(receiver, &checked, row)) {
		if (row->mask[0] != 0) {
			mask_bits(receiver, &checked, row, masked);
			checked.params = masked;
		}
		dx_dcs_write(receiver, &checked);
	}
}

size_t
dx_rx_read(struct dsirx_receiver *receiver, const struct dx_command *command, uint8_t *out,
	   size_t limit)
{
	const struct dx_standard_row *row = dx_standard_row(receiver, command);
	size_t size;

	if (receiver->chip->owns(receiver, command))
		return receiver->chip->read(receiver, command, out);
	memset(out, 0, DX_REGISTER_SIZE);
	if (!row) {
		report_missing(receiver, command);
		return 1;
	}
	receiver->expected.read_is_standard = true;
	size = dx_dcs_read(receiver, command->code, out, limit);
	for (size_t i = 0; i < row->size; i++)
		out[i] &= row->mask[i];
	return row->size ? row->size : size;
}

const struct dx_command_naming *
dx_rx_naming(const struct dsirx_receiver *receiver, const struct dsirx_event *event,
	     struct dx_command_naming *naming)
{
	const struct dx_chip *chip = receiver->chip;
	struct dx_command command = receiver->expected.read.command;
	struct dx_text prefix = dx_text_in(naming->prefix, sizeof(naming->prefix));
	unsigned page = receiver->vendor.page;
	const struct dx_dcs_command *standard;

	if (event->dir == DSIRX_PANEL ? !receiver->expected.read.is_open
				      : !dx_command_of(&command, event))
		return NULL;
	standard = dx_dcs_find(command.code);
	if (chip->side)
		return NULL;
	if (!chip->owns(receiver, &command)) {
		if (!chip->generic_is_dcs || !standard || standard->is_read != command.is_read)
			return NULL;
		naming->name = standard->name;
		naming->layout = standard;
		return naming;
	}
	naming->layout = NULL;
	naming->name = dx_register_name(chip, page, command.code);
	/* The page select is the same on every page. */
	if (!naming->name && chip->has_pages && command.code == chip->registers[0].first)
		naming->name = chip->registers[0].name;
	else if (page != 0 && chip->has_pages)
		dx_text_add(&prefix, "page %X ", page);
	return naming;
}
