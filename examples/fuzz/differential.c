/*
 * Differential fuzzing: your parser and dsirx must accept the same packets. Put yours in the place
 * of your_parser(), and build with:
 *
 *   clang -g -fsanitize=fuzzer,address differential.c mutator.c $(pkg-config --cflags --libs dsirx)
 *
 * With -DPLANT_A_BUG the stand-in forgets the high byte of the word count, which takes seconds to
 * find.
 */
#include <dsirx/dsirx.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef PLANT_A_BUG
#define WORD_COUNT_MASK 0x00FFU
#else
#define WORD_COUNT_MASK 0xFFFFU
#endif

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Returns how many bytes of flawless packets the stream begins with. */
static size_t
your_parser(const uint8_t *data, size_t size)
{
	size_t at = 0;

	while (size - at >= 4 && dsirx_type_name(DSIRX_HOST, data[at] & 0x3FU) &&
	       dsirx_ecc(data + at) == (data[at + 3] & 0x3F)) {
		const uint8_t *payload = data + at + 4;
		size_t count = (data[at + 1] | (size_t)data[at + 2] << 8) & WORD_COUNT_MASK;
		bool is_long = (data[at] & 0xF) >= 9;

		if (is_long &&
		    (size - at < count + 6 || dsirx_crc_table(DSIRX_CRC_INIT, payload, count) !=
						      (payload[count] | payload[count + 1] << 8)))
			break;
		at += is_long ? count + 6 : 4;
	}
	return at;
}

static void
add_if_flawless(void *context, const struct dsirx_event *event)
{
	const struct dsirx_packet *packet = &event->packet;
	size_t *flawless = context;

	if (event->type == DSIRX_EVENT_PACKET && packet->offset == *flawless &&
	    packet->framing == DSIRX_WHOLE && packet->ecc == DSIRX_ECC_OK &&
	    packet->crc != DSIRX_CRC_BAD)
		*flawless += packet->size;
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static unsigned char memory[DSIRX_PARSER_SIZE(DSIRX_MAX_PACKET)];
	size_t expected = 0, got = your_parser(data, size);
	struct dsirx_parser *parser = dsirx_parser_init(
		memory, sizeof(memory), NULL, (struct dsirx_sink){ add_if_flawless, &expected });

	dsirx_parser_push(parser, data, size);
	dsirx_parser_end(parser);
	if (got != expected) {
		fprintf(stderr, "your parser accepts %zu bytes, and dsirx %zu\n", got, expected);
		abort();
	}
	return 0;
}
