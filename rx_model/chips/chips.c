/* The table of chips, and the register file that they share. */
#include <string.h>

#include "receiver.h"

static const struct dx_chip *const chips[] = {
	&dx_generic_chip,   &dx_r63311_chip,  &dx_jd9165_chip,
	&dx_acx567akm_chip, &dx_nt35582_chip, &dx_dj123kc_chip,
};

const struct dx_chip *
dx_chip_at(size_t index)
{
	return index < DX_COUNT(chips) ? chips[index] : NULL;
}

const char *
dx_register_name(const struct dx_chip *chip, unsigned page, unsigned code)
{
	for (size_t i = 0; i < chip->register_count; i++) {
		const struct dx_register *known = &chip->registers[i];

		if (known->page == page && code >= known->first && code <= known->last)
			return known->name;
	}
	return NULL;
}

static struct dx_value *
value_of(struct dsirx_receiver *receiver, const struct dx_command *command)
{
	struct dx_vendor *vendor = &receiver->vendor;

	return vendor->page < DX_PAGES ? &vendor->values[vendor->page][command->code] : NULL;
}

void
dx_vendor_store(struct dsirx_receiver *receiver, const struct dx_command *command)
{
	struct dx_value *value = value_of(receiver, command);
	size_t size = DX_MIN(command->count, DX_REGISTER_SIZE);

	if (!value || size == 0)
		return;
	memcpy(value->bytes, command->params, size);
	value->size = (uint8_t)DX_MAX(value->size, size);
	receiver->vendor.written_pages |= (uint16_t)(1U << receiver->vendor.page);
}

size_t
dx_vendor_load(struct dsirx_receiver *receiver, const struct dx_command *command, uint8_t *out)
{
	const struct dx_value *value = value_of(receiver, command);

	out[0] = 0;
	if (!value || value->size == 0)
		return 1;
	memcpy(out, value->bytes, value->size);
	return value->size;
}

bool
dx_vendor_is_open(struct dsirx_receiver *receiver, const struct dx_command *command,
		  const char *key)
{
	if (receiver->vendor.unlocked || !receiver->vendor.lock_known)
		return true;
	dx_report(&receiver->sink, dx_rx_finding(receiver, DX_DCS_LOCKED),
		  "register %02X is written while the chip is locked; %s unlocks it", command->code,
		  key);
	return false;
}
