/*
 * A host driver under test, with the JD9165 model in place of the hardware. Only the three bus_
 * functions know that; on a board they would talk to the DSI controller.
 */
#include <dsirx/dsirx.h>
#include <stdio.h>
#include <stdlib.h>

static struct dsirx_receiver *panel;
static unsigned problems;

static void
bus_send(unsigned dt, const uint8_t *payload, size_t size)
{
	uint8_t packet[64];

	size = dsirx_packet_build(packet, sizeof(packet), DSIRX_HOST, 0, dt, payload, size);
	dsirx_receiver_send(panel, DSIRX_LP, packet, size);
}

/* The first byte of a register, or -1. */
static int
bus_read(uint8_t code)
{
	const struct dsirx_reply *reply;

	bus_send(DSIRX_DT_DCS_READ, &code, 1);
	reply = dsirx_receiver_turnaround(panel);
	return reply->data && reply->errors == 0 ? reply->data[0] : -1;
}

static void
bus_sleep(unsigned ms)
{
	dsirx_receiver_wait(panel, ms * DSIRX_MS);
}

static void
write_register(uint8_t code, uint8_t value)
{
	bus_send(DSIRX_DT_DCS_WRITE_1, (const uint8_t[]){ code, value }, 2);
}

static void
write_command(uint8_t code)
{
	bus_send(DSIRX_DT_DCS_WRITE_0, &code, 1);
}

static void
bring_up(void)
{
	static const uint8_t unlock[] = { 0xF7, 0x49, 0x61, 0x02, 0x00 };

	bus_sleep(120);
	write_register(0x30, 0x00);
	bus_send(DSIRX_DT_DCS_LONG_WRITE, unlock, sizeof(unlock));
	write_register(0x30, 0x01);
	write_register(0x0B, 0x11); /* Two lanes. */
	write_register(0x30, 0x00);
	write_command(0x11);
	bus_sleep(120);
	write_command(0x29);
}

/* Try leaving out the unlock, a page select or a sleep above. */
static void
print_finding(void *context, const struct dsirx_event *event)
{
	(void)context;
	if (event->type == DSIRX_EVENT_FINDING) {
		printf("%s: %s\n", event->finding.rule->name, event->finding.message);
		problems++;
	}
}

int
main(void)
{
	int power, lanes;

	panel = dsirx_receiver_new(dsirx_panel_find("jd9165"), NULL,
				   (struct dsirx_sink){ print_finding, NULL });
	if (!panel)
		return EXIT_FAILURE;
	dsirx_receiver_reset(panel);
	bring_up();

	power = bus_read(0x0A);
	write_register(0x30, 0x01);
	lanes = bus_read(0x0B);
	printf("power mode %02X, lane register %02X\n", (unsigned)power, (unsigned)lanes);
	dsirx_receiver_free(panel);
	return power == 0x9C && lanes == 0x11 && problems == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
