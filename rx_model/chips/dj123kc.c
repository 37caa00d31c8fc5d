/* The DJ123KC takes no commands: it shows whatever video comes. Its side bus is for touch. */
#include "receiver.h"

static bool
owns(const struct dsirx_receiver *receiver, const struct dx_command *command)
{
	(void)receiver;
	(void)command;
	return true;
}

const struct dx_chip dx_dj123kc_chip = {
	.name = "dj123kc",
	.side = &dx_touch_port,
	.is_always_on = true,
	.owns = owns,
	.write = dx_bridge_write,
	.read = dx_vendor_load,
};
