/* Build a packet, parse it back and print its meaning, with no heap. It is valid C and C++. */
#include <dsirx/dsirx.h>
#include <stdio.h>

static void
print_event(void *context, const struct dsirx_event *event)
{
	char meaning[128];

	if (event->type == DSIRX_EVENT_PACKET) {
		dsirx_describe((struct dsirx_describer *)context, event, meaning, sizeof(meaning));
		puts(meaning);
	} else if (event->type == DSIRX_EVENT_FINDING) {
		printf("%s: %s\n", event->finding.rule->name, event->finding.message);
	}
}

int
main(void)
{
	static unsigned char memory[DSIRX_PARSER_SIZE(64)];
	static struct dsirx_describer describer;
	const uint8_t command[] = { 0x3A, 0x77 };
	struct dsirx_sink sink = { print_event, &describer };
	struct dsirx_parser *parser = dsirx_parser_init(memory, sizeof(memory), NULL, sink);
	uint8_t packet[DSIRX_HEADER_SIZE];
	size_t size = dsirx_packet_build(packet, sizeof(packet), DSIRX_HOST, 0,
					 DSIRX_DT_DCS_WRITE_1, command, sizeof(command));

	dsirx_parser_push(parser, packet, size);
	dsirx_parser_end(parser);
	return 0;
}
