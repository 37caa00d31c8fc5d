/*
 * Novatek NT35582, as the A043VL01's datasheet shows it; the numbers are its sections. Registers
 * have 16-bit addresses and one byte each. Those of DCS have its code as their high byte.
 */
#include "receiver.h"

enum address {
	ENTER_SLEEP = 0x1000,
	EXIT_SLEEP = 0x1100,
	DISPLAY_OFF = 0x2800,
	DISPLAY_ON = 0x2900,
	ADDRESS_MODE = 0x3600,
	PROFILE = 0x5000,
	BRIGHTNESS = 0x5100,
	CONTROL = 0x5300,
	LED_PINS = 0x5301,
	CABC = 0x5500,
	HYSTERESIS = 0x5700,
	LIGHT_SENSOR = 0x5E03,
	SENSOR_REFERENCE = 0x5E04,
	PWM_SET = 0x6A01,
	PWM_DIVIDER = 0x6A02,
};

#define STEPS 6
#define MOST_LIGHT 1023U
#define BCTRL 0x20U
#define AMBIENT 0x10U
#define BL 0x04U

/* The datasheet gives no default, or two. */
#define UNSURE 0x100

/* C.7. A mask of 0 marks a command with no data. */
static const struct wide_register {
	uint16_t first, count;
	uint8_t mask;
	uint16_t initial;
	const char *name;
} registers[] = {
	{ ENTER_SLEEP, 1, 0, 0, "enter_sleep_mode" },
	{ EXIT_SLEEP, 1, 0, 0, "exit_sleep_mode" },
	{ DISPLAY_OFF, 1, 0, 0, "set_display_off" },
	{ DISPLAY_ON, 1, 0, 0, "set_display_on" },
	{ ADDRESS_MODE, 1, 0x03, UNSURE, "set_address_mode" },
	{ PROFILE, STEPS, 0xFF, 0xFF, "WRPFD" },
	{ BRIGHTNESS, 1, 0xFF, 0x00, "WRDISBV" },
	{ CONTROL, 1, 0x3C, UNSURE | 0x08, "WRCTRLD" },
	{ LED_PINS, 1, 0x1F, 0x00, "CTRLEDPWM" },
	{ 0x5302, 1, 0x01, 0x01, "CTRLDIM_L" },
	{ CABC, 1, 0x03, 0x00, "WRCABC" },
	{ HYSTERESIS, 4 * STEPS, 0xFF, 0xFF, "WRHYSTE" },
	{ LIGHT_SENSOR, 1, 0x15, UNSURE, "LABC_CTRL" },
	{ SENSOR_REFERENCE, 1, 0x07, 0x02, "AD_VREF" },
	{ PWM_SET, 1, 0x9F, UNSURE, "PWMSET" },
	{ PWM_DIVIDER, 1, 0xFF, 0x01, "WRPWMF" },
	{ 0xC000, 2, 0xFF, UNSURE, "PWCTR1" },
	{ 0xC002, 2, 0xFF, UNSURE, "PWCTR2" },
	{ 0xC100, 1, 0x7F, UNSURE, "PWCTR3" },
	{ 0xC200, 1, 0x73, UNSURE, "PWCTR4" },
	{ 0xC202, 1, 0x73, UNSURE, "PWCTR5" },
	{ 0xC700, 1, 0xFF, UNSURE, "VCOM" },
};

/* C.8.a */
static const struct {
	uint16_t address;
	uint8_t value;
} power_on[] = { { 0xC000, 0x8A }, { 0xC001, 0x00 }, { 0xC002, 0x8A }, { 0xC003, 0x00 },
		 { 0xC100, 0x40 }, { 0xC200, 0x02 }, { 0xC202, 0x32 } };

/* NULL for an address that the map lacks. *index is its place in dx_vendor.wide. */
static const struct wide_register *
find(unsigned address, size_t *index)
{
	*index = 0;
	for (size_t i = 0; i < DX_COUNT(registers); i++) {
		if (address - registers[i].first < registers[i].count) {
			*index += address - registers[i].first;
			return &registers[i];
		}
		*index += registers[i].count;
	}
	return NULL;
}

static bool
is_written(const struct dsirx_receiver *receiver, unsigned address)
{
	size_t index;

	return find(address, &index) && receiver->vendor.wide[index].is_written;
}

static bool
is_upper_threshold_byte(unsigned address)
{
	return address - HYSTERESIS < 4 * STEPS && address % 2 == 0;
}

static unsigned
value_at(const struct dsirx_receiver *receiver, unsigned address)
{
	size_t index;
	const struct wide_register *known = find(address, &index);

	if (!known)
		return 0;
	if (receiver->vendor.wide[index].is_written)
		return receiver->vendor.wide[index].value;
	return is_upper_threshold_byte(address) ? MOST_LIGHT >> 8 : known->initial & 0xFFU;
}

static void
check_power_registers(struct dsirx_receiver *receiver)
{
	char list[200];
	struct dx_text text = dx_text_in(list, sizeof(list));

	for (size_t i = 0; i < DX_COUNT(power_on); i++) {
		if (is_written(receiver, power_on[i].address)
			    ? value_at(receiver, power_on[i].address) != power_on[i].value
			    : receiver->dcs.reset_known)
			dx_text_add(&text, "%s%04X = %02X", text.length > 0 ? ", " : "",
				    power_on[i].address, power_on[i].value);
	}
	if (text.length > 0)
		dx_report(&receiver->sink, dx_rx_finding(receiver, DX_BUS_SEQUENCE),
			  "exit_sleep_mode comes without the recommended %s", list);
}

/* C.8.a and b */
static void
check_order(struct dsirx_receiver *receiver, unsigned address)
{
	const struct dx_dcs *dcs = &receiver->dcs;

	if (address == EXIT_SLEEP && !dcs->awake)
		check_power_registers(receiver);
	else if (address == DISPLAY_ON && dcs->sleep_known && !dcs->awake)
		dx_report(&receiver->sink, dx_rx_finding(receiver, DX_BUS_SEQUENCE),
			  "set_display_on comes before exit_sleep_mode");
	else if (address == ENTER_SLEEP && dcs->display_on)
		dx_report(&receiver->sink, dx_rx_finding(receiver, DX_BUS_SEQUENCE),
			  "enter_sleep_mode comes before set_display_off");
}

static void
check_value(struct dsirx_receiver *receiver, const struct wide_register *known, unsigned address,
	    unsigned value)
{
	const char *fault = NULL;

	if (value & ~(unsigned)known->mask)
		dx_report(&receiver->sink, dx_rx_finding(receiver, DX_DCS_RESERVED_BITS),
			  "%04X %s is sent %02X, but has only the bits %02X", address, known->name,
			  value, known->mask);
	if (address == PWM_DIVIDER && value == 0)
		fault = "the divider must not be 0";
	else if (address == CABC && (value & 3) == 1)
		fault = "the modes are 0 (off), 2 (still) and 3 (moving)";
	else if (is_upper_threshold_byte(address) && value > MOST_LIGHT >> 8)
		fault = "a threshold is at most 1023, high byte first";
	if (fault)
		dx_report(&receiver->sink, dx_rx_finding(receiver, DX_BUS_VALUE),
			  "%04X %s is sent %02X, but %s", address, known->name, value, fault);
}

static void
take_write(struct dsirx_receiver *receiver, const struct wide_register *known, size_t index,
	   const struct dsirx_transfer *transfer)
{
	uint8_t value = transfer->size > 0 ? transfer->bytes[0] & known->mask : 0;
	struct dx_command command = { (uint8_t)(transfer->code >> 8), &value, 0, true, false };

	/* Drivers that write every register alike send a 00 after a command, which does no harm. */
	if (known->mask == 0) {
		check_order(receiver, transfer->code);
		command.count = transfer->size > 0 && transfer->bytes[0] != 0;
		dx_rx_write(receiver, &command);
		return;
	}
	dx_waits_check(receiver, -1);
	if (transfer->size == 0) {
		dx_report(&receiver->sink, dx_rx_finding(receiver, DX_DCS_PARAM_COUNT),
			  "%04X %s is addressed, and gets no data word (40 xx)", transfer->code,
			  known->name);
		return;
	}
	check_value(receiver, known, transfer->code, transfer->bytes[0]);
	receiver->vendor.wide[index] = (struct dx_wide_value){ value, true };
	command.count = 1;
	if (transfer->code == ADDRESS_MODE)
		dx_dcs_write(receiver, &command);
}

static void
take(struct dsirx_receiver *receiver, const struct dsirx_event *event)
{
	const struct dsirx_transfer *transfer = &event->transfer;
	size_t index;
	const struct wide_register *known = find(transfer->code, &index);

	receiver->met[DX_NEEDS_CHIP] = receiver->met[DX_NEEDS_COMMANDS] = true;
	receiver->met[DX_NEEDS_SPI_COMMANDS] = true;
	if (transfer->cut)
		return;
	if (!known)
		dx_report(&receiver->sink, dx_rx_finding(receiver, DX_DCS_UNKNOWN_REGISTER),
			  "the register map of %s has no %04X", receiver->panel->name,
			  transfer->code);
	else if (!transfer->is_read)
		take_write(receiver, known, index, transfer);
	else if (transfer->size > 0 && known->mask != 0 &&
		 (is_written(receiver, transfer->code) ||
		  (receiver->dcs.reset_known && !(known->initial & UNSURE))))
		dx_side_compare(receiver, known->name, transfer->bytes[0],
				(uint8_t)value_at(receiver, transfer->code));
}

static void
add_control(struct dx_text *text, unsigned value)
{
	static const char *const names[] = { "backlight", "dimming", "ambient light",
					     "brightness control" };
	const char *separator = ": ";

	for (unsigned i = 0; i < DX_COUNT(names); i++) {
		if (value >> (2 + i) & 1) {
			dx_text_add(text, "%s%s", separator, names[i]);
			separator = ", ";
		}
	}
	dx_text_add(text, separator[0] == ':' ? ": all off" : " on");
}

static void
add_meaning(struct dx_text *text, unsigned address, unsigned value)
{
	static const char *const modes[] = { "off", "undefined", "still picture", "moving image" };

	if (address == ADDRESS_MODE)
		dx_text_add(text, ": scan %s, %s", value & 1 ? "bottom to top" : "top to bottom",
			    value & 2 ? "left to right" : "right to left");
	else if (address == CONTROL)
		add_control(text, value);
	else if (address == CABC)
		dx_text_add(text, ": %s", modes[value & 3]);
	else if (address == LIGHT_SENSOR)
		dx_text_add(text, ": converter %s, %u Hz", value & 1 ? "on" : "off",
			    value & 0x10 ? 220U : 110U);
	else if (address == SENSOR_REFERENCE)
		dx_text_add(text, ": %s V", dx_decimal(16 + (value & 7), 1).chars);
	else if (address == PWM_SET)
		dx_text_add(text, ": %s MHz, duty offset %u", value & 0x80 ? "11" : "5.5",
			    value & 0x1F);
	else if (address == PWM_DIVIDER)
		dx_text_add(text, ": divide by %u", value);
	else if (address - PROFILE < STEPS)
		dx_text_add(text, ": brightness of step %u", address - PROFILE + 1);
	else if (address - HYSTERESIS < 4 * STEPS)
		dx_text_add(text, ": %s threshold of step %u, %s byte",
			    address & 2 ? "falling" : "rising", (address - HYSTERESIS) / 4 + 1,
			    address & 1 ? "low" : "high");
}

static const char *
describe(const struct dsirx_receiver *receiver, const struct dsirx_transfer *transfer,
	 struct dx_text *text)
{
	size_t index;
	const struct wide_register *known = find(transfer->code, &index);

	(void)receiver;
	dx_text_add(text, "%04X%s%s", transfer->code, known ? " " : "", known ? known->name : "");
	if (transfer->size > 0) {
		dx_text_add(text, " %s %02X", transfer->is_read ? "gives" : "=",
			    transfer->bytes[0]);
		add_meaning(text, transfer->code, transfer->bytes[0]);
	} else if (transfer->is_read) {
		dx_text_add(text, " is read; --map spi.out=CHANNEL shows the reply");
	}
	return known ? known->name : "unknown";
}

/* C.4.c.a, and the tables of 5100h and 6A02h. */
static void
describe_pwm(struct dx_text *text, const struct dsirx_receiver *receiver)
{
	unsigned control = value_at(receiver, CONTROL), set = value_at(receiver, PWM_SET);
	unsigned divider = value_at(receiver, PWM_DIVIDER), level = value_at(receiver, BRIGHTNESS);
	int64_t centihertz = set & 0x80 ? 1100000000 : 550000000;
	int64_t duty = level == 0 ? 0 : DX_MIN(level + 1 + (set & 0x1F), 256);

	if (divider == 0)
		dx_text_add(text, "no frequency, as the divider is 0; ");
	else
		dx_text_add(text, "%s Hz, ",
			    dx_decimal((centihertz / (128 * divider) + 1) / 2, 2).chars);
	if (!(control & BCTRL) || !(control & BL))
		dx_text_add(text, "duty 0%%: 5300 needs both BCTRL and BL (24)");
	else if (control & AMBIENT)
		dx_text_add(text, "duty set by the ambient light");
	else
		dx_text_add(text, "duty %s%s%% (%u/256)",
			    value_at(receiver, CABC) & 2 ? "at most " : "",
			    dx_decimal((duty * 1000 + 128) / 256, 1).chars, (unsigned)duty);
	if (value_at(receiver, LED_PINS) & 0x04)
		dx_text_add(text, ", active low");
	if (!receiver->dcs.reset_known &&
	    !(is_written(receiver, CONTROL) && is_written(receiver, PWM_SET) &&
	      is_written(receiver, PWM_DIVIDER) && is_written(receiver, BRIGHTNESS)))
		dx_text_add(text, "; assuming defaults where the capture shows no write");
}

static unsigned
threshold(const struct dsirx_receiver *receiver, unsigned address)
{
	return DX_MIN(value_at(receiver, address) << 8 | value_at(receiver, address + 1),
		      MOST_LIGHT);
}

/* C.4.c.c. The table ends with the first step that rises at 1023, and the last always does. */
static void
tell_hysteresis(const struct dsirx_receiver *receiver, dx_say *say, void *context)
{
	bool is_used = value_at(receiver, CONTROL) & AMBIENT;
	unsigned rising = 0;

	for (unsigned i = 0; i < 4 * STEPS; i++)
		is_used |=
			is_written(receiver, HYSTERESIS + i) || is_written(receiver, PROFILE + i);
	for (unsigned step = 0; is_used && rising < MOST_LIGHT; step++) {
		char name[32], value[100];
		struct dx_text text = dx_text_in(name, sizeof(name));

		rising =
			step == STEPS - 1 ? MOST_LIGHT : threshold(receiver, HYSTERESIS + 4 * step);
		dx_text_add(&text, "ambient light step %u", step + 1);
		text = dx_text_in(value, sizeof(value));
		dx_text_add(&text, "brightness %u; up at %u, down at %u",
			    value_at(receiver, PROFILE + step), rising,
			    threshold(receiver, HYSTERESIS + 4 * step + 2));
		say(context, name, value);
	}
}

static void
tell(const struct dsirx_receiver *receiver, dx_say *say, void *context)
{
	char name[32], value[DX_MESSAGE_SIZE];
	struct dx_text text = dx_text_in(value, sizeof(value));

	describe_pwm(&text, receiver);
	say(context, "backlight PWM", value);
	tell_hysteresis(receiver, say, context);
	for (size_t i = 0; i < DX_COUNT(registers); i++) {
		const struct wide_register *known = &registers[i];

		for (unsigned address = known->first; address < known->first + known->count;
		     address++) {
			if (!is_written(receiver, address) || known->count >= STEPS)
				continue;
			text = dx_text_in(name, sizeof(name));
			dx_text_add(&text, "%04X %s", address, known->name);
			text = dx_text_in(value, sizeof(value));
			dx_text_add(&text, "%02X", value_at(receiver, address));
			add_meaning(&text, address, value_at(receiver, address));
			say(context, name, value);
		}
	}
}

/* C.4.a.a */
static const struct dx_side_port port = {
	.bus = DSIRX_BUS_SPI16,
	.limits = {
		[DSIRX_BUS_WRITE_CYCLE] = 100 * DSIRX_NS,
		[DSIRX_BUS_WRITE_HIGH] = 40 * DSIRX_NS,
		[DSIRX_BUS_WRITE_LOW] = 40 * DSIRX_NS,
		[DSIRX_BUS_READ_CYCLE] = 300 * DSIRX_NS,
		[DSIRX_BUS_READ_HIGH] = 140 * DSIRX_NS,
		[DSIRX_BUS_READ_LOW] = 140 * DSIRX_NS,
		[DSIRX_BUS_LONGEST_CYCLE] = 20 * DSIRX_US,
		[DSIRX_BUS_DATA_SETUP] = 20 * DSIRX_NS,
		[DSIRX_BUS_DATA_HOLD] = 20 * DSIRX_NS,
		[DSIRX_BUS_SELECT_SETUP] = 20 * DSIRX_NS,
		[DSIRX_BUS_SELECT_HOLD] = 50 * DSIRX_NS,
		[DSIRX_BUS_SELECT_HIGH] = 45 * DSIRX_NS,
	},
	.take = take,
	.describe = describe,
	.tell = tell,
};

static const struct dx_standard_row rows[] = {
	{ DX_DCS_ENTER_SLEEP_MODE, 0, { 0 } },
	{ DX_DCS_EXIT_SLEEP_MODE, 0, { 0 } },
	{ DX_DCS_SET_DISPLAY_OFF, 0, { 0 } },
	{ DX_DCS_SET_DISPLAY_ON, 0, { 0 } },
};

/* Of DSI packets, only the power commands can stand for its own. */
static bool
owns(const struct dsirx_receiver *receiver, const struct dx_command *command)
{
	return !command->is_dcs || !dx_standard_row(receiver, command);
}

const struct dx_chip dx_nt35582_chip = {
	.name = "nt35582",
	.side = &port,
	.rows = rows,
	.row_count = DX_COUNT(rows),
	.flip_horizontal = 0x02,
	.flip_vertical = 0x01,
	.owns = owns,
	.write = dx_bridge_write,
	.read = dx_vendor_load,
};
