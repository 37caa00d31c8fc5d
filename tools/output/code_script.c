/* Commands as a dsirx script, which can express them all. */
#include "capture/script/script.h"
#include "output/code.h"

static unsigned
type_sent(const struct code_command *command)
{
	return command->dt;
}

static bool
can_turn_around(const struct dx_type *type)
{
	(void)type;
	return true;
}

static void
nothing(const struct code *code)
{
	(void)code;
}

/* Returns whether the statement turns the bus around by itself. */
static bool
print_packet(const struct code_command *command)
{
	const struct dx_type *type = command->type;
	bool is_read = type->kind == DX_READ && command->turns_around;

	fputs(command->mode == DSIRX_HS ? "hs " : "", stdout);
	if (is_read)
		fputs(type->is_dcs ? "read" : "generic-read", stdout);
	else if (type->kind == DX_WRITE &&
		 command->dt == dx_write_type(type->is_dcs, command->size))
		fputs(type->is_dcs ? "write" : "generic", stdout);
	else
		printf("packet %02X", command->dt);
	fputs(command->size > 0 ? " " : "", stdout);
	print_hex(command->payload, command->size);
	return is_read;
}

static void
print_command(const struct code *code, const struct code_command *command)
{
	bool has_turned = false;

	if (command->vc != code->vc)
		printf("vc %u\n", command->vc);
	if (command->statement)
		fputs(command->statement, stdout);
	else
		has_turned = print_packet(command);
	code_comment(code, "  ", command->meaning);
	if (command->turns_around && !has_turned)
		puts("bta");
	if (command->wait > 0)
		printf("wait %sms\n", dx_decimal(command->wait, 9).chars);
}

const struct code_dialect script_dialect = {
	"script",
	"# ",
	"",
	"",
	.has_modes = true,
	.has_channels = true,
	.has_triggers = true,
	.wait_unit = 1,
	.longest_wait = DSIRX_TIME_LIMIT,
	.type_sent = type_sent,
	.can_turn_around = can_turn_around,
	.begin = nothing,
	.command = print_command,
	.end = nothing,
};
