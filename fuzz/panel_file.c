/* A panel file gives a panel that a receiver can use, or one line that says why not. */
#include "support/digest.h"

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char error[200] = "";
	struct dsirx_panel *panel =
		dsirx_panel_parse((const char *)data, size, error, sizeof(error));
	struct digest digest = { 0 };
	struct dsirx_receiver *receiver = dsirx_receiver_new(panel, NULL, digest_sink(&digest));

	require((panel != NULL) == (receiver != NULL));
	require(panel || (error[0] != '\0' && !strchr(error, '\n')));
	if (receiver) {
		/* exit_sleep_mode, and a read of the display ID. */
		dsirx_receiver_send(receiver, DSIRX_HS,
				    (const uint8_t *)"\x05\x11\x00\x36\x06\x04\x00\x13", 8);
		dsirx_receiver_turnaround(receiver);
		dsirx_receiver_finish(receiver);
	}
	dsirx_receiver_free(receiver);
	dsirx_panel_free(panel);
	return 0;
}
