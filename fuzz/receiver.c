/*
 * Every panel model, on a bare stream of host packets: each reply is made of valid packets within
 * the return size, and each frame lies within the frame memory. A read, a damaged packet or a
 * blanking packet is followed by a turnaround, and a null packet stands for a reset, an injected
 * error or a wait.
 */
#include "receiver.h"
#include "dsi/types.h"
#include "support/digest.h"

#define FRAME_LIMIT 48

static void
check_reply_packet(void *context, const struct dsirx_event *event)
{
	size_t *size = context;

	require(event->type != DSIRX_EVENT_FINDING ||
		dx_rule_of(&event->finding) == DX_DSI_ERROR_REPORT);
	if (event->type == DSIRX_EVENT_PACKET)
		*size += event->packet.size;
}

static void
turn_around(struct dsirx_receiver *receiver)
{
	static unsigned char memory[DSIRX_PARSER_SIZE(DSIRX_MAX_PACKET)];
	const struct dsirx_reply *reply = dsirx_receiver_turnaround(receiver);
	size_t parsed = 0;
	struct dsirx_parser *parser = dsirx_parser_init(
		memory, sizeof(memory), NULL, (struct dsirx_sink){ check_reply_packet, &parsed });

	require((reply->kind == DSIRX_REPLY_PACKETS) == (reply->size > 0));
	require(reply->data_size <= receiver->dcs.max_return);
	dsirx_parser_begin(parser, DSIRX_PANEL, DSIRX_LP, DSIRX_NO_TIME);
	dsirx_parser_push(parser, reply->bytes, reply->size);
	dsirx_parser_end(parser);
	require(parsed == reply->size);
}

static void
drive(void *context, const struct dsirx_event *event)
{
	struct dsirx_receiver *receiver = context;
	const struct dsirx_packet *packet = &event->packet;
	const struct dx_type *type;

	if (event->type != DSIRX_EVENT_PACKET)
		return;
	type = dx_type_find(DSIRX_HOST, packet->dt);
	dsirx_receiver_send(receiver, packet->word % 4 == 0 ? DSIRX_HS : DSIRX_LP, packet->bytes,
			    packet->size);
	if (packet->dt == DSIRX_DT_NULL && packet->word == 0)
		dsirx_receiver_reset(receiver);
	else if (packet->dt == DSIRX_DT_NULL && packet->word == 1)
		dsirx_receiver_inject(receiver, dx_le16(packet->bytes + packet->size - 2));
	else if (packet->dt == DSIRX_DT_NULL)
		dsirx_receiver_wait(receiver, (dsirx_time)1 << (30 + packet->word % 32));
	else if (packet->dt == DSIRX_DT_BLANKING || packet->ecc != DSIRX_ECC_OK || !type ||
		 type->kind == DX_READ)
		turn_around(receiver);
}

static void
take_event(void *context, const struct dsirx_event *event)
{
	struct dsirx_sink digest = digest_sink(context);
	uint8_t row[3 * FRAME_LIMIT];

	digest.emit(digest.context, event);
	if (event->type != DSIRX_EVENT_FRAME)
		return;
	require(event->frame.width <= FRAME_LIMIT && event->frame.height <= FRAME_LIMIT);
	for (unsigned y = 0; y < event->frame.height; y++)
		dsirx_frame_row(&event->frame, y, event->frame.look, row);
}

static void
run(const struct dsirx_panel *panel, bool mid_run, const uint8_t *data, size_t size)
{
	static unsigned char memory[DSIRX_PARSER_SIZE(DSIRX_MAX_PACKET)];
	struct dsirx_receiver_options options = {
		.mid_run = mid_run, .frames = true, .frame_limit = FRAME_LIMIT, .rgb565_le = mid_run
	};
	struct digest digest = { 0 };
	struct dsirx_receiver *receiver =
		dsirx_receiver_new(panel, &options, (struct dsirx_sink){ take_event, &digest });
	struct dsirx_parser *parser = dsirx_parser_init(memory, sizeof(memory), NULL,
							(struct dsirx_sink){ drive, receiver });

	require(receiver != NULL);
	dsirx_parser_push(parser, data, size);
	dsirx_parser_end(parser);
	turn_around(receiver);
	dsirx_receiver_finish(receiver);
	dsirx_receiver_free(receiver);
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	for (size_t i = 0; dx_panel_at(i); i++)
		run(dx_panel_at(i), (size / 2 + i) % 2, data, size);
	return 0;
}
