/* Commands as the calls of a Linux panel driver, and as an ESP-IDF table. */
#include "capture/script/script.h"
#include "output/code.h"

#define HOUR (3600 * DSIRX_SECOND)

static unsigned
linux_type(const struct code_command *command)
{
	if (command->type->kind == DX_WRITE)
		return command->size > 0 || !command->type->is_dcs
			       ? dx_write_type(command->type->is_dcs, command->size)
			       : 0;
	return command->type->kind == DX_READ || command->dt == DSIRX_DT_TURN_ON ||
			       command->dt == DSIRX_DT_SHUTDOWN ||
			       command->dt == DSIRX_DT_MAX_RETURN_SIZE
		       ? command->dt
		       : 0;
}

static void
linux_begin(const struct code *code)
{
	(void)code;
	puts("static int panel_on(struct mipi_dsi_device *dsi)\n"
	     "{\n"
	     "\tstruct mipi_dsi_multi_context ctx = { .dsi = dsi };\n"
	     "\n"
	     "\tdsi->mode_flags |= MIPI_DSI_MODE_LPM;");
}

static void
c_bytes(const uint8_t *bytes, size_t size)
{
	code_bytes(bytes, size, "0x", ", ", ",\n\t\t");
}

static void
linux_call(const struct code_command *command)
{
	const char *family = command->type->is_dcs ? "dcs" : "generic";

	if (command->type->kind == DX_WRITE && command->size == 0) {
		printf("mipi_dsi_generic_write_multi(&ctx, NULL, 0");
	} else if (command->type->kind == DX_WRITE) {
		printf("mipi_dsi_%s_write_seq_multi(&ctx, ", family);
		c_bytes(command->payload, command->size);
	} else if (command->dt == DSIRX_DT_DCS_READ) {
		printf("mipi_dsi_dcs_read(dsi, 0x%02X, (u8[1]){ 0 }, 1", command->payload[0]);
	} else if (command->type->kind == DX_READ) {
		printf("mipi_dsi_generic_read(dsi, (u8[]){ %s", command->size > 0 ? "" : "0");
		c_bytes(command->payload, command->size);
		printf(" }, %zu, (u8[1]){ 0 }, 1", command->size);
	} else if (command->dt == DSIRX_DT_MAX_RETURN_SIZE) {
		printf("mipi_dsi_set_maximum_return_packet_size(dsi, %u",
		       dx_le16(command->payload));
	} else {
		printf("mipi_dsi_%s_peripheral(dsi",
		       command->dt == DSIRX_DT_TURN_ON ? "turn_on" : "shutdown");
	}
}

static void
linux_command(const struct code *code, const struct code_command *command)
{
	long long us = command->wait / DSIRX_US;

	if (command->mode != code->mode)
		printf("\tdsi->mode_flags %sMIPI_DSI_MODE_LPM;\n",
		       command->mode == DSIRX_LP ? "|= " : "&= ~");
	if (command->vc != code->vc)
		printf("\tdsi->channel = %u;\n", command->vc);
	putchar('\t');
	linux_call(command);
	fputs(");", stdout);
	code_comment(code, " ", command->meaning);
	/* The kernel's timers-howto: msleep() overshoots short times. */
	if (us >= 20000 && us % 1000 == 0)
		printf("\tmipi_dsi_msleep(&ctx, %lld);\n", us / 1000);
	else if (us > 0)
		printf("\tmipi_dsi_usleep_range(&ctx, %lld, %lld);\n", us, us + 1000);
}

static void
linux_end(const struct code *code)
{
	(void)code;
	puts("\n\treturn ctx.accum_err;\n}");
}

const struct code_dialect linux_dialect = {
	"linux",
	"/* ",
	" */",
	"\t",
	.has_modes = true,
	.has_channels = true,
	.wait_unit = DSIRX_US,
	.longest_wait = HOUR,
	.type_sent = linux_type,
	.begin = linux_begin,
	.command = linux_command,
	.end = linux_end,
};

static unsigned
esp_idf_type(const struct code_command *command)
{
	return command->type->kind == DX_WRITE && command->size > 0
		       ? dx_write_type(true, command->size)
		       : 0;
}

static void
esp_idf_begin(const struct code *code)
{
	code_comment(code, "", "Put the name of your panel's component before _lcd_init_cmd_t");
	puts("static const panel_lcd_init_cmd_t lcd_init_cmds[] = {");
}

static void
esp_idf_command(const struct code *code, const struct code_command *command)
{
	printf("\t{0x%02X, %s", command->payload[0], command->size > 1 ? "(uint8_t[]){" : "NULL");
	c_bytes(command->payload + 1, command->size - 1);
	printf("%s, %zu, %lld},", command->size > 1 ? "}" : "", command->size - 1,
	       (long long)(command->wait / DSIRX_MS));
	code_comment(code, " ", command->meaning);
}

static void
esp_idf_end(const struct code *code)
{
	(void)code;
	puts("};");
}

const struct code_dialect esp_idf_dialect = {
	"esp-idf",
	"/* ",
	" */",
	"\t",
	.wait_unit = DSIRX_MS,
	.longest_wait = HOUR,
	.type_sent = esp_idf_type,
	.begin = esp_idf_begin,
	.command = esp_idf_command,
	.end = esp_idf_end,
};
