/*
 * What is built parses back. Packets go from the builder through the transmitter, the lane decoder
 * and the parser, and must arrive as they were sent, without an error or a warning from any of
 * them.
 */
#include "support/target.h"

#define LONGEST_INPUT 1000

/* Each packet is its sender, its mode and its bytes. */
struct transcript {
	uint8_t bytes[4 * LONGEST_INPUT];
	size_t size;
};

static void
write_down(struct transcript *transcript, enum dsirx_dir dir, enum dsirx_mode mode,
	   const uint8_t *packet, size_t size)
{
	require(size + 1 <= sizeof(transcript->bytes) - transcript->size);
	transcript->bytes[transcript->size++] = (uint8_t)(dir << 1 | mode);
	memcpy(transcript->bytes + transcript->size, packet, size);
	transcript->size += size;
}

static void
receive(void *transcript, const struct dsirx_event *event)
{
	if (event->type == DSIRX_EVENT_PACKET)
		write_down(transcript, event->dir, event->mode, event->packet.bytes,
			   event->packet.size);
	else if (event->type == DSIRX_EVENT_FINDING)
		require(event->finding.severity == DSIRX_NOTE ||
			strcmp(event->finding.rule->name, "dsi.error-report") == 0);
}

static void
pass_edge(void *dphy, const struct dsirx_edge *edge)
{
	dsirx_dphy_push(dphy, edge, 1);
}

enum choice { FROM_PANEL = 1, HS = 2, THEN_MORE = 4, THEN_WAIT = 8, THEN_TRIGGER = 16 };

/* A packet is given as a set of choices, its first byte, the size of its payload, and that. */
static void
send_all(struct dsirx_transmitter *transmitter, struct transcript *sent, const uint8_t *at,
	 const uint8_t *end)
{
	while (end - at >= 3) {
		enum dsirx_dir dir = at[0] & FROM_PANEL ? DSIRX_PANEL : DSIRX_HOST;
		enum dsirx_mode mode = at[0] & HS && dir == DSIRX_HOST ? DSIRX_HS : DSIRX_LP;
		uint8_t bytes[2 * LONGEST_INPUT];
		unsigned choices = THEN_MORE;
		size_t used = 0;

		while (end - at >= 3 && choices & THEN_MORE) {
			size_t length = DX_MIN(at[2], (size_t)(end - at - 3));
			size_t size = dsirx_packet_build(bytes + used, sizeof(bytes) - used, dir,
							 at[1] >> 6, at[1] & 63U, at + 3, length);

			if (size > 0)
				write_down(sent, dir, mode, bytes + used, size);
			used += size;
			choices = at[0];
			at += 3 + length;
		}
		if (used > 0)
			dsirx_transmitter_send(transmitter, dir, mode, bytes, used);
		if (choices & THEN_WAIT)
			dsirx_transmitter_wait(transmitter, DSIRX_NS << (choices >> 5));
		if (choices & THEN_TRIGGER)
			dsirx_transmitter_trigger(transmitter, dir,
						  dir == DSIRX_HOST ? DSIRX_TRIGGER_RESET
								    : DSIRX_TRIGGER_ACK);
	}
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static unsigned char parser_memory[DSIRX_PARSER_SIZE(UINT8_MAX + 6)],
		dphy_memory[DSIRX_DPHY_SIZE], memory[DSIRX_TRANSMITTER_SIZE];
	static struct transcript sent, received;
	struct dsirx_transmitter *transmitter;
	struct dsirx_parser *parser;
	struct dsirx_dphy *dphy;

	if (size < 3 || size > LONGEST_INPUT)
		return 0;
	sent.size = received.size = 0;
	parser = dsirx_parser_init(parser_memory, sizeof(parser_memory), NULL,
				   (struct dsirx_sink){ receive, &received });
	dphy = dsirx_dphy_init(dphy_memory, sizeof(dphy_memory), NULL, dsirx_parser_sink(parser));
	transmitter = dsirx_transmitter_init(
		memory, sizeof(memory),
		&(struct dsirx_transmitter_options){ .lanes = 1 + data[0] % 4U,
						     .continuous_clock = data[0] & 4,
						     .ui = 400 + 47 * data[1],
						     .lpx = (50 + data[2] / 4) * DSIRX_NS },
		(struct dsirx_edge_sink){ pass_edge, dphy });
	send_all(transmitter, &sent, data + 3, data + size);
	dsirx_dphy_finish(dphy, dsirx_transmitter_finish(transmitter));
	require(sent.size == received.size && memcmp(sent.bytes, received.bytes, sent.size) == 0);
	return 0;
}
