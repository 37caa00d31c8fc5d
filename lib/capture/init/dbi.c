/* The text and the firmware file of Linux's panel-mipi-dbi. They have no DSI types: all is DCS. */
#include "base/unicode.h"
#include "capture/init/readers.h"
#include "capture/script/script.h"
#include "capture/script/words.h"
#include "capture/stream.h"

#define MOST_BYTES 256

static struct dx_sequence *
begin(struct dx_init *init, uint32_t line)
{
	struct dx_sequence *sequence = dx_sequence_new(init, NULL, "commands", line, DX_POWER_ON);

	dx_sequence_list(init, sequence);
	return sequence;
}

static void
send(struct dx_init *init, uint32_t line, const uint8_t *bytes, size_t size)
{
	dx_sequence_send(init, init->first, line, (struct dx_sending){ .mode = DSIRX_LP },
			 dx_write_type(true, size), bytes, size);
}

static uint8_t
byte_of(struct dx_init *init, uint32_t line, struct dx_span word)
{
	int base = dx_span_begins(word, "0x")	? 16
		   : dx_span_begins(word, "0o") ? 8
		   : dx_span_begins(word, "0b") ? 2
						: 10;
	const uint8_t *at = word.at + (base == 10 ? 0 : 2);
	bool is_valid = at < word.end;
	int value = 0;

	for (; is_valid && at < word.end; at++) {
		value = value * base + dx_hex_digit(*at);
		is_valid = dx_hex_digit(*at) >= 0 && dx_hex_digit(*at) < base && value <= UINT8_MAX;
	}
	/* "04" is more likely hex without its prefix, and the format's own tool refuses it too. */
	if (!is_valid || (base == 10 && *word.at == '0' && value != 0))
		dx_init_fail(init, line, "\"%s\" is no number from 0 to 255; write hex with 0x",
			     dx_excerpt(word).chars);
	return (uint8_t)value;
}

void
dx_read_dbi_text(struct dx_init *init, struct dx_span text)
{
	struct dx_stream stream = dx_stream_view(text);
	struct dx_sequence *sequence = begin(init, 1);
	struct dx_span rest, keyword, word;

	for (uint32_t line = 1; dx_stream_line(&stream, dx_span_size(text), &rest) != DX_LINE_NONE;
	     line++) {
		uint8_t bytes[MOST_BYTES];
		size_t size = 0;

		if (!dx_script_word(&rest, &keyword))
			continue;
		if (!dx_span_is(keyword, "command") && !dx_span_is(keyword, "delay"))
			dx_init_fail(init, line, "\"%s\" is no statement; use command or delay",
				     dx_excerpt(keyword).chars);
		while (dx_script_word(&rest, &word)) {
			if (size == MOST_BYTES)
				dx_init_fail(init, line, "a command has at most 255 parameters");
			bytes[size++] = byte_of(init, line, word);
		}
		if (dx_span_is(keyword, "command") && size > 0)
			send(init, line, bytes, size);
		else if (size == 1)
			dx_sequence_wait(init, sequence, line, bytes[0] * 1000);
		else
			dx_init_fail(init, line,
				     "write \"command CODE PARAMETER...\" or \"delay MS\"");
	}
}

void
dx_read_dbi_firmware(struct dx_init *init, struct dx_span bytes)
{
	struct dx_sequence *sequence = begin(init, 0);
	size_t size = dx_span_size(bytes);

	if (!dx_is_dbi_firmware(bytes.at, size, true) || bytes.at[sizeof(DX_DBI_MAGIC) - 1] != 1)
		dx_init_fail(init, 0, "this is no panel-mipi-dbi firmware of version 1");
	for (size_t at = sizeof(DX_DBI_MAGIC); at < size; at += 2U + bytes.at[at + 1]) {
		const uint8_t *record = bytes.at + at;
		uint8_t payload[MOST_BYTES] = { record[0] };

		if (size - at < 2 || size - at - 2 < record[1])
			dx_init_fail(init, 0,
				     "the command at byte %zu is cut short; copy the file again",
				     at);
		for (size_t i = 0; i < record[1]; i++)
			payload[1 + i] = record[2 + i];
		if (record[0] == 0 && record[1] == 1)
			dx_sequence_wait(init, sequence, 0, record[2] * 1000);
		else
			send(init, 0, payload, 1U + record[1]);
	}
}
