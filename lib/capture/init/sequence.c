#include "capture/init/sequence.h"

#include <string.h>

#include "base/unicode.h"
#include "dsi/types.h"

#define LONGEST_WAIT_US INT64_C(3600000000)

struct dx_sequence *
dx_sequence_new(struct dx_init *init, const char *owner, const char *name, uint32_t line,
		enum dx_purpose purpose)
{
	struct dx_sequence *sequence = DX_NEW(init, struct dx_sequence);
	struct dx_text text = dx_text_in(sequence->name, sizeof(sequence->name));

	if (owner && *owner != '\0') {
		dx_text_add_clean(&text, dx_span_of(owner));
		dx_text_add(&text, ":");
	}
	dx_text_add_clean(&text, dx_span_of(name));
	sequence->line = line;
	sequence->purpose = purpose;
	return sequence;
}

void
dx_sequence_list(struct dx_init *init, struct dx_sequence *sequence)
{
	*(init->last ? &init->last->next : &init->first) = sequence;
	init->last = sequence;
	init->count++;
}

enum dx_purpose
dx_purpose_of(const char *name)
{
	static const struct {
		const char *word;
		enum dx_purpose purpose;
	} hints[] = {
		{ "deinit", DX_POWER_OFF },    { "uninit", DX_POWER_OFF },
		{ "unprepare", DX_POWER_OFF }, { "disable", DX_POWER_OFF },
		{ "_off", DX_POWER_OFF },      { "suspend", DX_POWER_OFF },
		{ "sleep_in", DX_POWER_OFF },  { "init", DX_POWER_ON },
		{ "prepare", DX_POWER_ON },
	};
	size_t length = strlen(name);

	for (size_t i = 0; i < DX_COUNT(hints); i++) {
		if (dx_span_after(dx_span_of(name), hints[i].word))
			return hints[i].purpose;
	}
	if (strcmp(name, "on") == 0 || (length > 3 && strcmp(name + length - 3, "_on") == 0))
		return DX_POWER_ON;
	return strcmp(name, "off") == 0 ? DX_POWER_OFF : DX_OTHER_PURPOSE;
}

static struct dx_step *
add_step(struct dx_init *init, struct dx_sequence *sequence, enum dx_step_kind kind, uint32_t line)
{
	struct dx_step *step = DX_NEW(init, struct dx_step);

	step->kind = kind;
	step->line = line;
	*(sequence->last ? &sequence->last->next : &sequence->first) = step;
	sequence->last = step;
	return step;
}

static const void *
keep(struct dx_init *init, const void *bytes, size_t size)
{
	void *copy = dx_arena_take(init, &init->lasting, size);

	return size > 0 ? memcpy(copy, bytes, size) : copy;
}

void
dx_sequence_send(struct dx_init *init, struct dx_sequence *sequence, uint32_t line,
		 struct dx_sending sending, unsigned dt, const uint8_t *payload, size_t size)
{
	const struct dx_type *type = dt <= DX_TYPE_MASK ? dx_type_find(DSIRX_HOST, dt) : NULL;
	struct dx_step *step;

	if (!type || size > (type->is_long ? DSIRX_MAX_PAYLOAD : 2) ||
	    (type->is_dcs && size == 0)) {
		dx_sequence_gap(init, sequence, line,
				"there is no packet of type %02X with %zu byte%s", dt, size,
				dx_plural(size));
		return;
	}
	step = add_step(init, sequence, DX_STEP_PACKET, line);
	step->sending = sending;
	step->sending.turns_around |= type->kind == DX_READ;
	step->dt = (uint8_t)dt;
	step->size = (uint16_t)size;
	step->payload = keep(init, payload, size);
	sequence->packets++;
	sequence->video.vc = sending.vc;
}

void
dx_sequence_wait_ns(struct dx_init *init, struct dx_sequence *sequence, uint32_t line, int64_t ns)
{
	if (ns < 0 || ns / 1000 > LONGEST_WAIT_US)
		dx_sequence_gap(init, sequence, line, "the wait is negative, or over an hour");
	else if (ns > 0)
		add_step(init, sequence, DX_STEP_WAIT, line)->wait = ns * DSIRX_NS;
}

void
dx_sequence_wait(struct dx_init *init, struct dx_sequence *sequence, uint32_t line, int64_t us)
{
	dx_sequence_wait_ns(init, sequence, line, us < 0 || us > LONGEST_WAIT_US ? -1 : us * 1000);
}

void
dx_sequence_gap(struct dx_init *init, struct dx_sequence *sequence, uint32_t line,
		const char *format, ...)
{
	char raw[160], clean[2 * sizeof(raw)];
	struct dx_text text = dx_text_in(raw, sizeof(raw));
	const struct dx_step *last = sequence->last;
	va_list arguments;

	va_start(arguments, format);
	dx_text_addv(&text, format, arguments);
	va_end(arguments);
	dx_init_spend(init, text.length / 4);
	text = dx_text_in(clean, sizeof(clean));
	dx_text_add_clean(&text, dx_span_of(raw));
	if (last && last->kind == DX_STEP_GAP && last->line == line && !strcmp(last->gap, clean))
		return;
	add_step(init, sequence, DX_STEP_GAP, line)->gap = keep(init, clean, text.length + 1);
	sequence->gaps++;
}

uint8_t
dx_linux_pixel_type(int64_t format)
{
	static const uint8_t types[] = { DSIRX_DT_RGB888, DSIRX_DT_RGB666_LOOSE, DSIRX_DT_RGB666,
					 DSIRX_DT_RGB565 };

	return format >= 0 && format < (int64_t)DX_COUNT(types) ? types[format] : 0;
}
