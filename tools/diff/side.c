#include "diff/side.h"

#include <stdlib.h>
#include <string.h>

#include "cli/terminal.h"
#include "cli/values.h"
#include "diff/align.h"
#include "dsi/types.h"
#include "system/system.h"

struct gathering {
	struct side *side;
	struct session *session;
	dsirx_time idle, last_end;
	uint32_t streams;
	bool is_streaming;
	bool awaits_page;	/* The receiver has yet to act on the latest command. */
	int32_t first_window;	/* The window commands from here on have had nothing after them. */
	int32_t after_pixels;	/* The first command since the last memory write. */
	int32_t drawing;	/* The first of the commands that are marked is_drawing. */
	bool clock_has_stopped; /* Since a burst. */
};

const uint8_t *
side_bytes(const struct side *side, struct sent_bytes bytes)
{
	return bytes.at == NOT_KEPT ? NULL : side->store + bytes.at;
}

bool
side_shows_link(const struct side *side)
{
	return !side->is_endless && (side->provenance.times != DX_TIMES_AT_LEAST ||
				     strcmp(side->provenance.format, "script") == 0);
}

struct command_name
name_command(const struct sent_command *command)
{
	struct command_name name;
	struct dx_text text = dx_text_in(name.chars, sizeof(name.chars));

	if (command->name)
		dx_text_add(&text, "%s", command->name);
	else
		dx_text_add(&text, "%s %02X", command->kind == SENT_READ ? "read" : "write",
			    command->code);
	return name;
}

static struct sent_bytes
keep(struct side *side, const uint8_t *bytes, size_t size)
{
	struct sent_bytes kept = { (uint32_t)side->stored, (uint32_t)size };

	if (size > MOST_KEPT_BYTES - side->stored)
		return (struct sent_bytes){ NOT_KEPT, kept.size };
	if (size > 0)
		memcpy(side->store + side->stored, bytes, size);
	side->stored += size;
	return kept;
}

static void
add_command(struct gathering *gathering, const struct dsirx_event *event,
	    struct sent_command command, const uint8_t *params, size_t count)
{
	struct side *side = gathering->side;
	struct session *session = gathering->session;

	if (side->count == MOST_COMMANDS) {
		session->stop = true;
		return;
	}
	if (event->t != DSIRX_NO_TIME) {
		if (gathering->last_end != DSIRX_NO_TIME && event->t > gathering->last_end)
			gathering->idle += DX_MIN(event->t - gathering->last_end,
						  DSIRX_TIME_LIMIT - gathering->idle);
		gathering->last_end =
			event->t + (event->type == DSIRX_EVENT_PACKET ? event->packet.duration : 0);
		side->has_time = true;
	}
	for (size_t i = 0; i < count; i++)
		command.hash = dx_mix(command.hash, params[i]);
	command.params = keep(side, params, count);
	command.t = event->t;
	command.idle = gathering->idle;
	command.streams = gathering->streams += gathering->is_streaming;
	command.line = (uint32_t)DX_MIN(session->input->reader->line, UINT32_MAX);
	command.is_hs = event->type == DSIRX_EVENT_PACKET && event->mode == DSIRX_HS;
	side->commands[side->count++] = command;
	gathering->is_streaming = false;
	gathering->first_window = side->count;
}

static void
drop_from(struct gathering *gathering, int32_t index)
{
	struct side *side = gathering->side;

	if (index < side->count && side->commands[index].params.at != NOT_KEPT)
		side->stored = side->commands[index].params.at;
	side->count = gathering->first_window = index;
}

/* Whether the commands since the last memory write are the ones that led up to it. */
static bool
repeats_lead_in(const struct gathering *gathering)
{
	const struct sent_command *commands = gathering->side->commands;
	int32_t earlier = gathering->after_pixels - 1;

	for (int32_t i = gathering->side->count - 1; i >= gathering->after_pixels; i--, earlier--) {
		if (earlier >= 0 && commands[earlier].is_drawing)
			earlier = gathering->drawing - 1;
		if (earlier < 0 || commands[earlier].kind != commands[i].kind ||
		    commands[earlier].code != commands[i].code ||
		    commands[earlier].hash != commands[i].hash)
			return false;
	}
	return true;
}

/* Only the first window is a setting; the later ones follow the picture. */
static void
take_memory_write(struct gathering *gathering, uint8_t code)
{
	struct side *side = gathering->side;

	if (side->memory_writes > 0) {
		drop_from(gathering, gathering->first_window);
		if (repeats_lead_in(gathering))
			drop_from(gathering, gathering->after_pixels);
	} else {
		gathering->drawing = gathering->first_window;
	}
	gathering->after_pixels = side->count;
	for (; gathering->first_window < side->count; gathering->first_window++)
		side->commands[gathering->first_window].is_drawing = true;
	side->memory_writes += code == DX_DCS_WRITE_MEMORY_START || side->memory_writes == 0;
	gathering->is_streaming = true;
}

static void
take_write_or_read(struct gathering *gathering, const struct dsirx_event *event,
		   const struct dx_command *command)
{
	const struct dsirx_receiver *receiver = gathering->session->receiver;
	struct side *side = gathering->side;
	struct dx_command_naming storage;
	const struct dx_command_naming *naming = dx_rx_naming(receiver, event, &storage);
	bool is_standard = naming ? naming->layout != NULL : command->is_dcs;
	const char *name = is_standard ? dsirx_dcs_name(command->code) : NULL;
	uint8_t code = command->code;
	int32_t first_window = gathering->first_window;

	/* One byte is no picture, but may be a register on a page that was not recognised. */
	if (is_standard && !command->is_read && command->count > 1 &&
	    (code == DX_DCS_WRITE_MEMORY_START || code == DX_DCS_WRITE_MEMORY_CONTINUE)) {
		take_memory_write(gathering, code);
		return;
	}
	add_command(gathering, event,
		    (struct sent_command){ .kind = command->is_read ? SENT_READ : SENT_WRITE,
					   .code = code,
					   .name = naming ? naming->name : name,
					   .page = receiver->vendor.page,
					   .dt = event->packet.dt,
					   .vc = event->packet.vc },
		    command->params, command->count);
	gathering->awaits_page = side->count > 0 && !gathering->session->stop;
	if (is_standard && (code == DX_DCS_SET_COLUMN_ADDRESS || code == DX_DCS_SET_PAGE_ADDRESS))
		gathering->first_window = first_window;
}

static void
take_host_packet(struct gathering *gathering, const struct dsirx_event *event)
{
	const struct dsirx_packet *packet = &event->packet;
	const struct dx_type *type = dx_type_of(event);
	struct side *side = gathering->side;
	struct sent_command other = { .dt = packet->dt, .vc = packet->vc };
	struct dx_command command;

	side->unseen_bursts += packet->framing == DSIRX_SOME_LANES;
	side->lacks_lanes |= packet->framing == DSIRX_SOME_LANES;
	if (dx_is_fragment(packet))
		return;
	side->has_hs_packets |= event->mode == DSIRX_HS;
	if (type && type->kind == DX_EOTP) {
		side->has_eotp |= event->mode == DSIRX_HS;
	} else if (type && (type->kind == DX_SYNC || type->kind == DX_PIXELS)) {
		gathering->is_streaming = true;
	} else if (type && type->kind == DX_FILLER) {
		return;
	} else if (!type || packet->framing != DSIRX_WHOLE) {
		/* What follows the header may be pixels, or trail. */
		other = (struct sent_command){ .kind = SENT_DAMAGED,
					       .name = type ? "truncated packet"
							    : "unreadable packet" };
		side->has_unreadable |= !type;
		add_command(gathering, event, other, packet->bytes,
			    DX_MIN(packet->size, DSIRX_HEADER_SIZE));
	} else if (dx_command_of(&command, event)) {
		take_write_or_read(gathering, event, &command);
	} else {
		side->has_return_size |= packet->dt == DSIRX_DT_MAX_RETURN_SIZE;
		other.kind = SENT_CONTROL;
		other.code = packet->dt;
		other.name = type->name;
		add_command(gathering, event, other, packet->payload, packet->payload_size);
	}
}

static void
keep_reply(struct side *side, struct sent_command *read, const uint8_t *bytes, size_t size)
{
	read->reply = keep(side, bytes, size);
	read->has_reply = read->reply.at != NOT_KEPT;
	side->lacks_replies |= !read->has_reply;
}

static void
take_reply(struct side *side, const struct dsirx_event *event)
{
	const struct dx_type *type = dx_type_of(event);
	struct sent_command *read = side->count > 0 ? &side->commands[side->count - 1] : NULL;

	if (!read || read->kind != SENT_READ || read->has_reply || !type ||
	    type->kind != DX_REPLY || event->packet.framing != DSIRX_WHOLE)
		return;
	keep_reply(side, read, event->packet.payload, event->packet.payload_size);
}

static void
take_signal(struct gathering *gathering, const struct dsirx_event *event)
{
	bool is_reset = event->type == DSIRX_EVENT_TRIGGER;

	if (is_reset ? event->trigger != DSIRX_TRIGGER_RESET : event->lane != 0 || !event->on)
		return;
	add_command(gathering, event,
		    (struct sent_command){ .kind = SENT_SIGNAL,
					   .code = is_reset,
					   .name = is_reset ? "reset trigger" : "ULPS" },
		    NULL, 0);
}

static void
take_spi_command(struct gathering *gathering, const struct dsirx_event *event)
{
	const struct dsirx_transfer *transfer = &event->transfer;
	char unused[8];
	struct dx_text meaning = dx_text_in(unused, sizeof(unused));
	struct sent_command command = {
		.kind = transfer->is_read ? SENT_READ : SENT_WRITE,
		.code = transfer->code,
		.name = dx_side_describe(gathering->session->receiver, event, &meaning),
	};

	if (transfer->is_read)
		keep_reply(gathering->side, &command, transfer->bytes, transfer->size);
	add_command(gathering, event, command, transfer->bytes,
		    transfer->is_read ? 0 : transfer->size);
	gathering->last_end = event->t + transfer->duration;
}

/* The receiver passes an event on before it acts on it. */
static void
settle_page(struct gathering *gathering)
{
	struct sent_command *command = &gathering->side->commands[gathering->side->count - 1];
	uint8_t page = gathering->session->receiver->vendor.page;

	command->selects_page = command->page != page;
	command->page = page;
	gathering->awaits_page = false;
}

static void
take_event(void *context, const struct dsirx_event *event)
{
	struct gathering *gathering = context;
	struct side *side = gathering->side;

	if (event->type == DSIRX_EVENT_FINDING) {
		side->unread_places +=
			event->finding.severity != DSIRX_NOTE &&
			names_rule("capture", strlen("capture"), event->finding.rule->name);
		return;
	}
	if (gathering->awaits_page)
		settle_page(gathering);
	if (event->type == DSIRX_EVENT_PACKET && event->dir == DSIRX_PANEL)
		take_reply(side, event);
	if (event->type == DSIRX_EVENT_COMMAND)
		take_spi_command(gathering, event);
	if (event->dir == DSIRX_PANEL)
		return;
	if (event->type == DSIRX_EVENT_PACKET) {
		take_host_packet(gathering, event);
	} else if (event->type == DSIRX_EVENT_TRIGGER || event->type == DSIRX_EVENT_ULPS) {
		take_signal(gathering, event);
	} else if (event->type == DSIRX_EVENT_START) {
		side->is_endless |= event->start.endless;
		side->stops_clock |= event->mode == DSIRX_HS && gathering->clock_has_stopped;
	} else if (event->type == DSIRX_EVENT_END) {
		side->unseen_bursts +=
			event->end.content == DSIRX_CONTENT_HIDDEN && !event->end.cut;
	} else if (event->type == DSIRX_EVENT_CLOCK) {
		side->shows_clock = true;
		gathering->clock_has_stopped |= !event->on && gathering->session->totals.bursts > 0;
	}
}

static void
sum_up(struct side *side, const struct gathering *gathering)
{
	const struct session *session = gathering->session;
	const struct dsirx_input *input = session->input;

	dx_input_provenance(input, &side->provenance);
	side->totals = session->totals;
	side->has_mode = session->has_mode;
	side->mode = session->mode;
	if (gathering->last_end != DSIRX_NO_TIME && input->reader->now > gathering->last_end)
		side->last_wait = input->reader->now - gathering->last_end;
	if (gathering->is_streaming)
		side->last_wait = DSIRX_NO_TIME;
	/* A script without a wait asks for none. */
	side->has_time |= side->provenance.times == DX_TIMES_AT_LEAST;
	if (input->reader->cut[0] != '\0')
		complain("%s: %s", side->file, input->reader->cut);
}

/* Only a regular file can be opened twice to find out. */
static bool
may_have_channels(const char *path, const char *format)
{
	struct dx_error error = { 0 };
	struct dx_reader *reader = NULL;
	bool has_none;

	if (dx_path_kind(path) == DX_PLAIN_FILE)
		reader = dx_reader_open(path, format, &error);
	has_none = reader && reader->format->read_events;
	dx_reader_close(reader);
	return !has_none;
}

static bool
is_blank(const struct side *side)
{
	return side->count == 0 && !side->has_mode && side->memory_writes == 0 &&
	       !side->has_hs_packets && side->totals.bursts == 0;
}

bool
sides_can_be_compared(const struct side *a, const struct side *b)
{
	if (!is_blank(a) || !is_blank(b))
		return true;
	complain("nothing to compare: neither %s nor %s shows a command or video%s; "
		 "see what they hold with 'dsirx decode'",
		 a->file, b->file,
		 a->totals.i2c_transfers + b->totals.i2c_transfers > 0 ? ", and I2C is not compared"
								       : "");
	return false;
}

bool
side_read(struct side *side, const struct options *options, size_t file_index)
{
	struct gathering gathering = { .side = side, .last_end = DSIRX_NO_TIME };
	struct options own = *options;
	bool is_whole;

	*side = (struct side){ .commands = calloc(MOST_COMMANDS, sizeof(side->commands[0])),
			       .store = malloc(MOST_KEPT_BYTES) };
	if (!side->commands || !side->store) {
		complain("out of memory");
		return false;
	}
	own.files += file_index;
	own.file_count = 1;
	if (own.input.map && !may_have_channels(own.files[0], own.input.format))
		own.input.map = NULL;
	side->file = dx_path_is_stdin(own.files[0]) ? "standard input" : own.files[0];
	gathering.session = session_open(&own, SESSION_STATED_VIDEO,
					 (struct dsirx_sink){ take_event, &gathering });
	if (!gathering.session)
		return false;
	session_run(gathering.session);
	sum_up(side, &gathering);
	is_whole = !gathering.session->stop;
	if (!is_whole)
		complain("%s: more than %s commands; "
			 "cut out a part with 'dsirx decode --to TIME --format hex'",
			 side->file, dx_grouped(MOST_COMMANDS).chars);
	return session_close(gathering.session) && is_whole;
}

void
side_release(struct side *side)
{
	free(side->commands);
	free(side->store);
}
