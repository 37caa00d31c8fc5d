/* Integers, their operators, and the names that drivers take from the kernel's headers. */
#include "capture/init/tokens.h"
#include "dcs/commands.h"

bool
dx_token_number(const struct dx_token *token, int64_t *number)
{
	const char *at = token->symbol->name, *digits;
	uint64_t value = 0;
	unsigned base = *at == '0' ? 8 : 10;

	if (token->kind == DX_CHARACTER && *++at != '\0') {
		*number = dx_unescape(&at);
		return *at == '\0';
	}
	if (token->kind != DX_NUMBER)
		return false;
	if (*at == '0' && at[1] != '\0' && strchr("xXbB", at[1])) {
		base = dx_lower((uint8_t)at[1]) == 'x' ? 16 : 2;
		at += 2;
	}
	for (digits = at; (unsigned)dx_hex_digit((uint8_t)*at) < base; at++) {
		unsigned digit = (unsigned)dx_hex_digit((uint8_t)*at);

		if (value > (UINT64_MAX - digit) / base)
			return false;
		value = value * base + digit;
	}
	*number = (int64_t)value;
	return at > digits && at[strspn(at, "uUlL")] == '\0';
}

int
dx_precedence(const struct dx_token *token)
{
	static const char *const levels[] = { "||",    "&&",	    "|",     "^",   "&",
					      "== !=", "< > <= >=", "<< >>", "+ -", "* / %" };

	for (size_t i = 0; token->kind == DX_MARK && i < DX_COUNT(levels); i++) {
		if (dx_name_in(token->symbol->name, levels[i]))
			return (int)i + 1;
	}
	return 0;
}

static bool
compare(const char *op, int64_t left, int64_t right)
{
	if (op[0] == '!')
		return left != right;
	if (left == right)
		return op[1] == '=';
	return op[0] == (left < right ? '<' : '>');
}

bool
dx_operate(const char *op, int64_t left, int64_t right, int64_t *result)
{
	uint64_t a = (uint64_t)left, b = (uint64_t)right;
	bool is_doubled = op[1] == op[0];

	switch (op[0]) {
	case '+':
		*result = (int64_t)(a + b);
		return true;
	case '-':
		*result = (int64_t)(a - b);
		return true;
	case '*':
		*result = (int64_t)(a * b);
		return true;
	case '/':
	case '%':
		if (right == 0 || left == INT64_MIN)
			return false;
		*result = op[0] == '/' ? left / right : left % right;
		return true;
	case '&':
		*result = is_doubled ? a && b : (int64_t)(a & b);
		return true;
	case '|':
		*result = is_doubled ? a || b : (int64_t)(a | b);
		return true;
	case '^':
		*result = (int64_t)(a ^ b);
		return true;
	default:
		if (op[0] == '=' || !is_doubled) {
			*result = compare(op, left, right);
			return true;
		}
		*result = (int64_t)(op[0] == '<' ? a << (b & 63) : a >> (b & 63));
		return b < 64;
	}
}

/* From Linux's mipi_display.h and drm_mipi_dsi.h, and Qualcomm's mdss_dsi_cmd.h. */
static const struct {
	const char *names;
	int number;
} header_constants[] = {
	{ "NULL false FALSE ESP_OK MIPI_DSI_FMT_RGB888 MIPI_DSI_DCS_TEAR_MODE_VBLANK", 0 },
	{ "ESP_FAIL", -1 },
	{ "true TRUE MIPI_DSI_FMT_RGB666 MIPI_DSI_DCS_TEAR_MODE_VHBLANK", 1 },
	{ "MIPI_DSI_FMT_RGB666_PACKED", 2 },
	{ "MIPI_DSI_FMT_RGB565", 3 },
	{ "USEC_PER_MSEC MSEC_PER_SEC", 1000 },
	{ "MIPI_DSI_MODE_VIDEO", DX_FLAG_VIDEO },
	{ "MIPI_DSI_MODE_VIDEO_BURST", DX_FLAG_BURST },
	{ "MIPI_DSI_MODE_VIDEO_SYNC_PULSE", DX_FLAG_SYNC_PULSE },
	{ "MIPI_DSI_MODE_VIDEO_AUTO_VERT", 1 << 3 },
	{ "MIPI_DSI_MODE_VIDEO_HSE", 1 << 4 },
	{ "MIPI_DSI_MODE_VIDEO_NO_HFP MIPI_DSI_MODE_VIDEO_HFP", 1 << 5 },
	{ "MIPI_DSI_MODE_VIDEO_NO_HBP MIPI_DSI_MODE_VIDEO_HBP", 1 << 6 },
	{ "MIPI_DSI_MODE_VIDEO_NO_HSA MIPI_DSI_MODE_VIDEO_HSA", 1 << 7 },
	{ "MIPI_DSI_MODE_VSYNC_FLUSH", 1 << 8 },
	{ "MIPI_DSI_MODE_NO_EOT_PACKET MIPI_DSI_MODE_EOT_PACKET", DX_FLAG_NO_EOTP },
	{ "MIPI_DSI_CLOCK_NON_CONTINUOUS", 1 << 10 },
	{ "MIPI_DSI_MODE_LPM", DX_FLAG_LPM },
	{ "MIPI_DSI_HS_PKT_END_ALIGNED", 1 << 12 },
	{ "MIPI_DCS_PIXEL_FMT_3BIT", 1 },
	{ "MIPI_DCS_PIXEL_FMT_8BIT", 2 },
	{ "MIPI_DCS_PIXEL_FMT_12BIT", 3 },
	{ "MIPI_DCS_PIXEL_FMT_16BIT", 5 },
	{ "MIPI_DCS_PIXEL_FMT_18BIT", 6 },
	{ "MIPI_DCS_PIXEL_FMT_24BIT", 7 },
	{ "MIPI_DCS_SET_PARTIAL_AREA", 0x30 },
	{ "MIPI_DSI_GENERIC_SHORT_WRITE_0_PARAM DTYPE_GEN_WRITE", 0x03 },
	{ "MIPI_DSI_GENERIC_SHORT_WRITE_1_PARAM DTYPE_GEN_WRITE1", 0x13 },
	{ "MIPI_DSI_GENERIC_SHORT_WRITE_2_PARAM DTYPE_GEN_WRITE2", 0x23 },
	{ "MIPI_DSI_GENERIC_LONG_WRITE DTYPE_GEN_LWRITE", 0x29 },
	{ "MIPI_DSI_DCS_SHORT_WRITE DTYPE_DCS_WRITE", 0x05 },
	{ "MIPI_DSI_DCS_SHORT_WRITE_PARAM DTYPE_DCS_WRITE1", 0x15 },
	{ "MIPI_DSI_DCS_LONG_WRITE DTYPE_DCS_LWRITE", 0x39 },
	{ "MIPI_DSI_DCS_READ DTYPE_DCS_READ", 0x06 },
	{ "MIPI_DSI_GENERIC_READ_REQUEST_1_PARAM DTYPE_GEN_READ1", 0x14 },
	{ "MIPI_DSI_SET_MAXIMUM_RETURN_PACKET_SIZE DTYPE_MAX_PKTSIZE", 0x37 },
	/* ESP-IDF's esp_lcd_panel_commands.h */
	{ "LCD_CMD_SWRESET", 0x01 },
	{ "LCD_CMD_SLPIN", 0x10 },
	{ "LCD_CMD_SLPOUT", 0x11 },
	{ "LCD_CMD_INVOFF", 0x20 },
	{ "LCD_CMD_INVON", 0x21 },
	{ "LCD_CMD_DISPOFF", 0x28 },
	{ "LCD_CMD_DISPON", 0x29 },
	{ "LCD_CMD_MADCTL", 0x36 },
	{ "LCD_CMD_COLMOD", 0x3A },
};

bool
dx_header_constant(struct dx_init *init, const char *name, int64_t *number)
{
	static const char prefix[] = "MIPI_DCS_";
	bool is_dcs = strncmp(name, prefix, strlen(prefix)) == 0;

	dx_init_spend(init, DX_LOOKUP_WORK);
	for (size_t i = 0; is_dcs && dx_dcs_at(i); i++) {
		*number = dx_dcs_at(i)->code;
		if (dx_span_is(dx_span_of(name + strlen(prefix)), dx_dcs_at(i)->name))
			return true;
	}
	for (size_t i = 0; i < DX_COUNT(header_constants); i++) {
		*number = header_constants[i].number;
		if (dx_name_in(name, header_constants[i].names))
			return true;
	}
	return false;
}

static int64_t
give_up(struct dx_constant *constant, const struct dx_token *token)
{
	if (!constant->unresolved)
		constant->unresolved = token;
	return 0;
}

static void
expect(struct dx_constant *constant, const char *mark)
{
	if (dx_token_is(constant->at, mark))
		constant->at++;
	else
		give_up(constant, constant->at);
}

int64_t
dx_constant_operand(struct dx_constant *constant)
{
	const struct dx_token *token = constant->at;
	int64_t value = 0;

	if (token->kind == DX_END)
		return give_up(constant, token);
	constant->at++;
	dx_init_spend(constant->init, dx_token_cost(token));
	dx_init_descend(constant->init, token->line);
	if (dx_token_is(token, "(")) {
		value = dx_constant_expression(constant);
		expect(constant, ")");
	} else if (dx_name_in(token->symbol->name, "- + ~ !")) {
		value = dx_constant_operand(constant);
		if (dx_name_in(token->symbol->name, "- +"))
			dx_operate(token->symbol->name, 0, value, &value);
		else
			value = dx_token_is(token, "~") ? ~value : !value;
	} else if (!dx_token_number(token, &value) &&
		   !dx_header_constant(constant->init, token->symbol->name, &value)) {
		value = give_up(constant, token);
	}
	constant->init->depth--;
	return value;
}

static int64_t
binary(struct dx_constant *constant, int lowest)
{
	int64_t value = dx_constant_operand(constant);

	while (dx_precedence(constant->at) >= lowest) {
		const struct dx_token *op = constant->at++;

		if (!dx_operate(op->symbol->name, value, binary(constant, dx_precedence(op) + 1),
				&value))
			value = give_up(constant, op);
	}
	return value;
}

int64_t
dx_constant_expression(struct dx_constant *constant)
{
	int64_t condition = binary(constant, 1), yes, no;

	if (!dx_token_is(constant->at, "?"))
		return condition;
	dx_init_descend(constant->init, constant->at++->line);
	yes = dx_constant_expression(constant);
	expect(constant, ":");
	no = dx_constant_expression(constant);
	constant->init->depth--;
	return condition ? yes : no;
}
