/* Arithmetic by C's rules, for an int of 32 bits and a long of 64. Overflow wraps, as in Linux. */
#include "capture/init/c/machine.h"

struct dx_c_value
dx_c_wrap(struct dx_c_value value, unsigned bits, bool is_signed)
{
	if (bits < 64) {
		uint64_t sign = is_signed ? UINT64_C(1) << bits >> 1 : 0;
		uint64_t kept = (uint64_t)value.number & ((UINT64_C(1) << bits) - 1);

		value.number = (int64_t)((kept ^ sign) - sign);
	}
	value.is_long = bits > 32;
	value.is_unsigned = !is_signed && bits >= 32;
	return value;
}

struct dx_c_value
dx_c_constant(const struct dx_token *token)
{
	const char *spelling = token->symbol->name;
	bool is_decimal = *spelling != '0', is_unsigned = strpbrk(spelling, "uU") != NULL;
	uint64_t most = is_decimal && !is_unsigned ? INT32_MAX : UINT32_MAX;
	struct dx_c_value value = dx_c_number(0, token->line);

	if (!dx_token_number(token, &value.number))
		return dx_c_unknown(token);
	if (token->kind == DX_CHARACTER)
		return value;
	value.is_long = strpbrk(spelling, "lL") || (uint64_t)value.number > most;
	value.is_unsigned =
		is_unsigned || (value.is_long ? value.number < 0 : value.number > INT32_MAX);
	return value;
}

struct dx_c_value
dx_c_balance(struct dx_c_value value, struct dx_c_value other)
{
	bool is_long = value.is_long || other.is_long;

	return dx_c_wrap(value, is_long ? 64 : 32,
			 !(value.is_unsigned && value.is_long == is_long) &&
				 !(other.is_unsigned && other.is_long == is_long));
}

static bool
is_test(const char *op)
{
	return dx_name_in(op, "== != < > <= >= && ||");
}

static struct dx_c_value
shift(bool goes_left, struct dx_c_value value, int64_t count)
{
	unsigned bits = value.is_long ? 64 : 32;
	uint64_t sign = !value.is_unsigned && value.number < 0 ? UINT64_MAX : 0;

	if (count < 0 || count >= bits)
		return dx_c_unknown(NULL);
	value.number = (int64_t)(goes_left ? (uint64_t)value.number << count
					   : (((uint64_t)value.number ^ sign) >> count) ^ sign);
	return dx_c_wrap(value, bits, !value.is_unsigned);
}

static struct dx_c_value
compute(const char *op, struct dx_c_value left, struct dx_c_value right)
{
	struct dx_c_value result = dx_c_balance(left, right);
	int64_t a = result.number, b = dx_c_balance(right, left).number;

	if (dx_name_in(op, "<<* >>*"))
		return shift(op[0] == '<', left, right.number);
	/* Flipping the top bit gives unsigned numbers the order of signed ones. */
	if (result.is_unsigned && (op[0] == '<' || op[0] == '>')) {
		a ^= INT64_MIN;
		b ^= INT64_MIN;
	}
	if (result.is_unsigned && b != 0 && (op[0] == '/' || op[0] == '%'))
		result.number = (int64_t)(op[0] == '/' ? (uint64_t)a / (uint64_t)b
						       : (uint64_t)a % (uint64_t)b);
	else if (!dx_operate(op, a, b, &result.number))
		return dx_c_unknown(NULL);
	return is_test(op) ? dx_c_number(result.number, 0)
			   : dx_c_wrap(result, result.is_long ? 64 : 32, !result.is_unsigned);
}

static struct dx_c_value
on_other_hosts(struct dx_c_value value)
{
	if (value.sense == DX_COUNT_OR_ZERO)
		value.number = 0;
	else if (value.sense == DX_HOST_DECIDES)
		value.number = !value.number;
	return value;
}

static enum dx_c_sense
tick_sense(const char *op, struct dx_c_value left, struct dx_c_value right)
{
	bool has_left = left.sense == DX_TICKS, has_right = right.sense == DX_TICKS;

	if (op[0] == '/' && right.sense == DX_TICK_PERIOD)
		return has_left ? DX_PLAIN : DX_TICKS;
	if (op[0] == '*')
		return has_left != has_right && left.sense != DX_TICK_PERIOD &&
				       right.sense != DX_TICK_PERIOD
			       ? DX_TICKS
			       : DX_PLAIN;
	if (op[0] == '/')
		return has_left && !has_right ? DX_TICKS : DX_PLAIN;
	return (op[0] == '+' || op[0] == '-') && has_left && has_right ? DX_TICKS : DX_PLAIN;
}

struct dx_c_value
dx_c_arithmetic(const char *op, struct dx_c_value left, struct dx_c_value right)
{
	struct dx_c_value result = compute(op, left, right), other = result;
	bool has_count = left.sense == DX_COUNT_OR_ZERO || right.sense == DX_COUNT_OR_ZERO;

	if (result.kind != DX_IS_NUMBER)
		return result;
	result.line = left.line ? left.line : right.line;
	result.sense = (uint8_t)tick_sense(op, left, right);
	if (has_count || left.sense == DX_HOST_DECIDES || right.sense == DX_HOST_DECIDES)
		other = compute(op, on_other_hosts(left), on_other_hosts(right));
	if (other.kind != DX_IS_NUMBER || other.number == result.number)
		return result;
	if (is_test(op)) {
		result.sense = DX_HOST_DECIDES;
		/* Code that asks whether the result is 0 mostly takes that for success. */
		if (has_count && dx_name_in(op, "== !=") && (!left.number || !right.number))
			result.number = other.number;
	} else if (has_count && other.number == 0) {
		result.sense = DX_COUNT_OR_ZERO;
	}
	return result;
}
