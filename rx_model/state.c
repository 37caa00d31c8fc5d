#include "receiver.h"

struct teller {
	dx_say *say;
	void *context;
};

static void
tell_power(const struct dsirx_receiver *receiver, struct teller teller)
{
	const struct dx_dcs *dcs = &receiver->dcs;
	char value[DX_MESSAGE_SIZE];
	struct dx_text text = dx_text_in(value, sizeof(value));

	dx_text_add(&text, "%s, %s",
		    !dcs->sleep_known ? "sleep state not seen"
		    : dcs->awake      ? "awake"
				      : "asleep",
		    !dcs->display_known ? "display state not seen"
		    : dcs->display_on	? "display on"
					: "display off");
	dx_text_add(&text, "%s%s%s%s%s%s%s%s", dcs->deep_standby ? ", deep standby" : "",
		    dcs->shut_down ? ", shut down" : "", dcs->idle ? ", idle mode" : "",
		    dcs->color_mode ? ", eight colours" : "", dcs->partial ? ", partial mode" : "",
		    dcs->inverted ? ", inverted" : "", dcs->scrolling ? ", scrolling" : "",
		    dcs->tear_on ? ", tearing output on" : "");
	teller.say(teller.context, "power", value);
}

static void
tell_settings(const struct dsirx_receiver *receiver, struct teller teller)
{
	for (unsigned code = 0; code < DX_SETTINGS; code++) {
		const struct dx_setting *setting = &receiver->dcs.settings[code];
		const struct dx_dcs_command *command = dx_dcs_find(code);
		char value[DX_MESSAGE_SIZE];
		struct dx_text text = dx_text_in(value, sizeof(value));

		if (setting->size == 0 || !command)
			continue;
		dx_dcs_describe_values(&text, command, setting->bytes, setting->size,
				       DX_SETTING_SIZE);
		teller.say(teller.context, command->name, value + 1);
	}
}

static void
tell_page(const struct dsirx_receiver *receiver, struct teller teller)
{
	char value[4];
	struct dx_text text = dx_text_in(value, sizeof(value));

	dx_text_add(&text, "%X", receiver->vendor.page);
	teller.say(teller.context, "page", value);
}

static void
tell_register(const struct dsirx_receiver *receiver, struct teller teller, unsigned page,
	      unsigned code)
{
	const struct dx_value *held = &receiver->vendor.values[page][code];
	const char *known = dx_register_name(receiver->chip, page, code);
	char name[80], value[3 * DX_REGISTER_SIZE + 1];
	struct dx_text text = dx_text_in(name, sizeof(name));

	if (page != 0)
		dx_text_add(&text, "page %X ", page);
	dx_text_add(&text, "%02X%s%s", code, known ? " " : "", known ? known : "");
	text = dx_text_in(value, sizeof(value));
	dx_text_hex(&text, held->bytes, held->size, held->size);
	teller.say(teller.context, name, value);
}

void
dx_rx_describe_state(const struct dsirx_receiver *receiver, dx_say *say, void *context)
{
	const struct dx_vendor *vendor = &receiver->vendor;
	const struct dx_side_port *side = receiver->chip->side;
	struct teller teller = { say, context };

	if (!receiver->chip->is_always_on)
		tell_power(receiver, teller);
	if (side)
		side->tell(receiver, say, context);
	if (receiver->dcs.max_return_known && !side)
		say(context, "max return size", dx_decimal(receiver->dcs.max_return, 0).chars);
	if (receiver->chip->has_pages && vendor->page_known)
		tell_page(receiver, teller);
	if (receiver->chip->has_lock && vendor->lock_known)
		say(context, "vendor registers", vendor->unlocked ? "unlocked" : "locked");
	if (!side || side->bus == DSIRX_BUS_SPI9)
		tell_settings(receiver, teller);
	for (unsigned i = 0; i < DX_PAGES * 256; i++) {
		if (vendor->values[i / 256][i % 256].size > 0)
			tell_register(receiver, teller, i / 256, i % 256);
	}
}
