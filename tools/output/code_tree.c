/* Commands as a property of Rockchip's or Qualcomm's panel node. */
#include "capture/init/records.h"
#include "output/code.h"

#define LONGEST_WAIT (UINT8_MAX * DSIRX_MS)

static void
finish_record(const struct code *code, const struct code_command *command)
{
	fputs(command->size > 0 ? " " : "", stdout);
	code_bytes(command->payload, command->size, "", " ", "\n\t\t");
	code_comment(code, " ", command->meaning);
}

/* The driver rejects a last record with no payload, and can only switch compression on or off. */
static unsigned
rockchip_type(const struct code_command *command)
{
	if (command->size == 0 || command->size > UINT8_MAX ||
	    (command->dt == DSIRX_DT_COMPRESSION_MODE && dx_le16(command->payload) > 1))
		return 0;
	return dx_rockchip_type(command->dt, command->size);
}

static void
rockchip_begin(const struct code *code)
{
	code_comment(code, "", "For the panel's node. Type, wait in ms, length, payload");
	puts("panel-init-sequence = [");
}

static void
rockchip_command(const struct code *code, const struct code_command *command)
{
	printf("\t%02X %02X %02zX", rockchip_type(command), (unsigned)(command->wait / DSIRX_MS),
	       command->size);
	finish_record(code, command);
}

static void
end_property(const struct code *code)
{
	(void)code;
	puts("];");
}

const struct code_dialect rockchip_dialect = {
	"rockchip",
	"/* ",
	" */",
	"\t",
	.wait_unit = DSIRX_MS,
	.longest_wait = LONGEST_WAIT,
	.type_sent = rockchip_type,
	.begin = rockchip_begin,
	.command = rockchip_command,
	.end = end_property,
};

static unsigned
qcom_type(const struct code_command *command)
{
	return command->type->is_dcs && command->size == 0
		       ? 0
		       : dx_qualcomm_type(command->dt, command->size);
}

static void
qcom_begin(const struct code *code)
{
	code_comment(
		code, "",
		"For the panel's node. Type, last, channel, ack, wait in ms, length (2), payload");
	printf("qcom,mdss-dsi-on-command-state = \"dsi_%s_mode\";\n"
	       "qcom,mdss-dsi-on-command = [\n",
	       code->mode == DSIRX_HS ? "hs" : "lp");
}

static void
qcom_command(const struct code *code, const struct code_command *command)
{
	printf("\t%02X 01 %02X %02X %02X %02zX %02zX", qcom_type(command), command->vc,
	       command->turns_around || command->type->kind == DX_READ,
	       (unsigned)(command->wait / DSIRX_MS), command->size >> 8, command->size & 0xFF);
	finish_record(code, command);
}

const struct code_dialect qcom_dialect = {
	"qcom",
	"/* ",
	" */",
	"\t",
	.has_channels = true,
	.has_one_mode = true,
	.wait_unit = DSIRX_MS,
	.longest_wait = LONGEST_WAIT,
	.type_sent = qcom_type,
	.can_turn_around = dx_qualcomm_takes_ack,
	.begin = qcom_begin,
	.command = qcom_command,
	.end = end_property,
};
