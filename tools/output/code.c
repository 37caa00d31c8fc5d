#include "output/code.h"

#include <string.h>

#include "base/unicode.h"
#include "cli/terminal.h"

#define BYTES_IN_ROW 12

/* Some chips have registers at the codes of the memory writes. */
#define LONGEST_REGISTER 64

const struct code_dialect *
code_dialect_find(const char *name)
{
	static const struct code_dialect *const dialects[] = { &linux_dialect, &rockchip_dialect,
							       &qcom_dialect, &esp_idf_dialect,
							       &script_dialect };

	for (size_t i = 0; i < DX_COUNT(dialects); i++) {
		if (strcmp(name, dialects[i]->name) == 0)
			return dialects[i];
	}
	return NULL;
}

void
code_comment(const struct code *code, const char *before, const char *text)
{
	char clean[1024];
	struct dx_text safe = dx_text_in(clean, sizeof(clean));

	dx_text_add_clean(&safe, dx_span_of(text));
	/* The ends of comments, a line's splice, trigraphs, and what formats are recognised by. */
	for (char *at = clean; *at != '\0'; at++) {
		if (strchr("*\\?={}", *at))
			*at = '_';
	}
	if (safe.length > 0)
		printf("%s%s%s%s", before, code->dialect->comment_start, clean,
		       code->dialect->comment_end);
	putchar('\n');
}

void
code_bytes(const uint8_t *bytes, size_t size, const char *prefix, const char *between,
	   const char *row_start)
{
	for (size_t i = 0; i < size; i++)
		printf("%s%s%02X",
		       i == 0		  ? ""
		       : i % BYTES_IN_ROW ? between
					  : row_start,
		       prefix, bytes[i]);
}

static void
begin(struct code *code, enum dsirx_mode mode)
{
	char heading[512];
	struct dx_text text = dx_text_in(heading, sizeof(heading));

	if (code->has_begun)
		return;
	code->has_begun = true;
	code->mode = code->dialect->has_one_mode ? mode : DSIRX_LP;
	dx_text_add(&text, "The commands of %s, written by dsirx",
		    code->listing->session->input->error.file);
	code_comment(code, "", heading);
	code->dialect->begin(code);
}

/* Say where the code differs from the input. */
static void
note(struct code *code, const char *format, ...) DX_PRINTF(2, 3);

static void
note(struct code *code, const char *format, ...)
{
	char line[DX_MESSAGE_SIZE];
	struct dx_text text = dx_text_in(line, sizeof(line));
	va_list arguments;

	dx_text_add(&text, "NOT EXACT: ");
	va_start(arguments, format);
	dx_text_addv(&text, format, arguments);
	va_end(arguments);
	code_comment(code, code->dialect->indent, line);
	code->inexact++;
}

static void
note_left_out(struct code *code)
{
	for (size_t i = 0; i < DX_MIN(code->left_out_count, CODE_LEFT_OUT); i++)
		note(code, "left out: %s", code->left_out[i]);
	if (code->left_out_count > CODE_LEFT_OUT)
		note(code, "left out: %zu more", code->left_out_count - CODE_LEFT_OUT);
	code->left_out_count = 0;
}

/* The note waits for the held command, whose wait spans what is left out. */
static void
leave_out(struct code *code, const char *what, const uint8_t *bytes, size_t size)
{
	if (code->left_out_count < CODE_LEFT_OUT) {
		struct dx_text text =
			dx_text_in(code->left_out[code->left_out_count], sizeof(code->left_out[0]));

		dx_text_add(&text, "%s%s", what, size > 0 ? " " : "");
		dx_text_hex(&text, bytes, size, 16);
	}
	code->left_out_count++;
}

static void
note_differences(struct code *code, const struct code_command *command)
{
	const struct code_dialect *dialect = code->dialect;
	unsigned dt = dialect->type_sent(command);

	if (dt != command->dt)
		note(code, "the next was type %02X, and this sends it as %02X", command->dt, dt);
	if (!dialect->has_modes && command->mode != code->mode)
		note(code, "from here on the commands were sent in %s",
		     command->mode == DSIRX_HS ? "HS" : "LP");
	if (!dialect->has_channels && command->vc != 0)
		note(code, "the next was sent on virtual channel %u", command->vc);
	if (command->turns_around && command->type->kind != DX_READ &&
	    !(dialect->can_turn_around && dialect->can_turn_around(command->type)))
		note(code, "the next was followed by a bus turnaround");
	if (command->wait > dialect->longest_wait)
		note(code, "the wait after the next was %s, and %s is the most that fits",
		     dx_duration(command->wait).chars, dx_duration(dialect->longest_wait).chars);
}

/* A measured wait goes to the nearest ms, and a stated one up to what the dialect can say. */
static dsirx_time
wait_until(const struct code *code, dsirx_time t)
{
	dsirx_time unit = code->dialect->wait_unit;

	if (t == DSIRX_NO_TIME || code->held_end == DSIRX_NO_TIME || t <= code->held_end)
		return 0;
	if (code->listing->session->input->waveform)
		return (t - code->held_end + DSIRX_MS / 2) / DSIRX_MS * DSIRX_MS;
	return (t - code->held_end + unit - 1) / unit * unit;
}

static void
release(struct code *code, dsirx_time t)
{
	struct code_command *command = &code->held;

	if (!code->is_holding)
		return;
	command->wait = wait_until(code, t);
	if (command->type)
		note_differences(code, command);
	command->wait = DX_MIN(command->wait, code->dialect->longest_wait);
	code->dialect->command(code, command);
	code->mode = command->mode;
	code->vc = command->vc;
	code->is_holding = false;
	code->written++;
}

static void
take_command(struct code *code, const struct dsirx_event *event, const struct dx_type *type)
{
	const struct dsirx_packet *packet = &event->packet;
	struct code_command next = { type,
				     packet->dt,
				     packet->vc,
				     event->mode,
				     .size = packet->payload_size,
				     .payload = packet->payload };
	struct dx_text meaning = dx_text_in(next.meaning, sizeof(next.meaning));

	listing_describe(code->listing, event, &meaning);
	/* The bytes are in the code already. */
	if (strchr(next.meaning, ':') && !dx_dcs_find(next.size > 0 ? packet->payload[0] : 0))
		*strchr(next.meaning, ':') = '\0';
	if (code->dialect->type_sent(&next) == 0) {
		leave_out(code, type->name, packet->payload, next.size);
		return;
	}
	release(code, event->t);
	begin(code, event->mode);
	note_left_out(code);
	if (packet->crc == DSIRX_CRC_BAD)
		note(code, "the next had a wrong checksum, so its bytes may be wrong too");
	if (next.size > 0)
		memcpy(code->payload, packet->payload, next.size);
	code->held = next;
	code->held.payload = code->payload;
	code->is_holding = true;
	code->held_end = event->t == DSIRX_NO_TIME ? event->t : event->t + packet->duration;
}

static void
take_packet(struct code *code, const struct dsirx_event *event)
{
	const struct dsirx_packet *packet = &event->packet;
	const struct dx_type *type = dx_type_of(event);

	if (event->dir == DSIRX_PANEL) {
		listing_skip(code->listing, event);
	} else if (type && packet_is_streaming(event) && packet->ecc == DSIRX_ECC_OK &&
		   (type->kind != DX_WRITE || packet->payload_size > LONGEST_REGISTER)) {
		code->streamed += type->kind == DX_PIXELS || type->kind == DX_WRITE;
	} else if (!type || packet->framing != DSIRX_WHOLE) {
		listing_skip(code->listing, event);
		leave_out(code, "a damaged packet", packet->bytes, packet->size);
	} else if (type->kind == DX_WRITE || type->kind == DX_READ || type->kind == DX_CONTROL) {
		take_command(code, event, type);
	}
}

static void
take_signal(struct code *code, dsirx_time t, const char *statement, const char *words)
{
	if (!code->dialect->has_triggers) {
		leave_out(code, words, NULL, 0);
		return;
	}
	release(code, t);
	begin(code, DSIRX_LP);
	note_left_out(code);
	code->held =
		(struct code_command){ .statement = statement, .mode = code->mode, .vc = code->vc };
	code->is_holding = true;
	code->held_end = t;
}

void
code_event(struct code *code, const struct dsirx_event *event)
{
	progress_hide();
	if (event->type == DSIRX_EVENT_PACKET)
		take_packet(code, event);
	if (event->dir != DSIRX_HOST)
		return;
	if (event->type == DSIRX_EVENT_TURNAROUND && code->is_holding && code->left_out_count == 0)
		code->held.turns_around = true;
	else if (event->type == DSIRX_EVENT_TRIGGER && event->trigger == DSIRX_TRIGGER_RESET)
		take_signal(code, event->t, "reset", "a reset trigger");
	else if (event->type == DSIRX_EVENT_ULPS && event->lane == 0 && event->on)
		take_signal(code, event->t, "ulps", "an entry into ULPS");
	else if (event->type == DSIRX_EVENT_COMMAND)
		leave_out(code, "a command on the SPI bus", NULL, 0);
	else if (event->type == DSIRX_EVENT_FINDING &&
		 dx_rule_of(&event->finding) == DX_CAPTURE_UNRESOLVED)
		leave_out(code, event->finding.message, NULL, 0);
}

static void
comment_on_mode(void *context, const char *name, const char *value)
{
	char line[DX_MESSAGE_SIZE];
	struct dx_text text = dx_text_in(line, sizeof(line));

	dx_text_add(&text, "Measured %s: %s", name, value);
	code_comment(context, "", line);
}

bool
code_finish(struct code *code)
{
	const struct session *session = code->listing->session;
	const struct dsirx_input *input = session->input;
	uint64_t hidden = session->totals.hidden_bursts;

	/* How long a capture goes on says nothing about the panel. */
	release(code, input->waveform || code->streamed ? DSIRX_NO_TIME : input->reader->now);
	if (code->written == 0) {
		complain("%s: there is no command that --format %s can express", input->error.file,
			 code->dialect->name);
		return false;
	}
	note_left_out(code);
	if (input->reader->cut[0] != '\0')
		note(code, "%s", input->reader->cut);
	code->dialect->end(code);
	if (session->has_mode)
		dx_mode_describe(&session->mode, comment_on_mode, code);
	if (hidden > 0)
		complain("left out: %s HS burst%s whose bits the capture does not show",
			 dx_grouped(hidden).chars, dx_plural(hidden));
	if (code->streamed > 0)
		complain("left out: %s packet%s of pixels", dx_grouped(code->streamed).chars,
			 dx_plural(code->streamed));
	if (code->inexact > 0)
		complain("the code differs from the input in %s place%s, marked NOT EXACT",
			 dx_grouped(code->inexact).chars, dx_plural(code->inexact));
	return true;
}
