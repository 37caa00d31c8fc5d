/* The DJ123KC's touch controller. Section 7 of the datasheet, "I2C Event Buffer format". */
#include "receiver.h"

#define ADDRESS 0x01

/* What every byte holds until the controller fills it in. */
#define UNFILLED 0xFF

enum offset {
	HEADER = 0x00,
	FIRST_POINT = 0x01,
	BUTTONS = 0x47,
	STATUS = 0x49,
	PASSWORD = 0x4E,
	CRC = 0x4F,
	FAILED_PADS = 0xA0,
};

#define SLOTS 10
#define SLOT_SIZE 7
#define PADS_OF_A_KIND 5

/* From bit 7 down. */
static const struct {
	uint8_t offset;
	const char *names[8];
} faults[] = {
	{ HEADER, { [2] = "DP ASIL ERR", "TP ASIL ERR" } },
	{ STATUS, { [3] = "short", "open" } },
	{ 0x4A, { "FLASH CRC ERR", "OTP CRC ERR", [7] = "rawdata" } },
	{ 0x4B,
	  { "IC BONDING ERR", "PANEL BROKEN", "VDDI LVD", "VCOM LVD", "VGLO LVD", "VGHO LVD",
	    "AVEE LVD", "AVDD LVD" } },
	{ 0x4C,
	  { "GATE ERR", "SOURCE ERR", "VDDI OVD", "VCOM OVD", "VGL OVD", "VGH OVD", "AVEE OVD",
	    "AVDD OVD" } },
	{ 0x4D,
	  { "OVER TEMP", "HSVSDE short", "VIDEO CRC ERR", "LVDS FAIL SAFE", "LVDS LOCK ERR",
	    "NO HSDE", "NO VS", "NO CLOCK" } },
};

/* The part of the buffer that one read shows. */
struct window {
	size_t offset, size;
	const uint8_t *bytes;
};

static struct window
window_of(const struct dx_touch *touch, const struct dsirx_transfer *transfer)
{
	return (struct window){ touch->has_offset ? touch->offset : 0, transfer->size,
				transfer->bytes };
}

/* NULL unless all of them were read. */
static const uint8_t *
bytes_at(struct window window, size_t offset, size_t count)
{
	if (offset < window.offset || offset + count > window.offset + window.size)
		return NULL;
	return window.bytes + (offset - window.offset);
}

static struct dsirx_event
finding_on(const struct dsirx_receiver *receiver, enum dx_rule rule)
{
	struct dsirx_event finding = dx_finding(rule, receiver->t, DSIRX_NO_LANE);

	finding.dir = DSIRX_PANEL;
	return finding;
}

static bool
is_empty(const uint8_t *slot)
{
	unsigned any = 0;

	for (size_t i = 0; i < SLOT_SIZE; i++)
		any |= slot[i];
	return slot[0] == UNFILLED || any == 0;
}

static void
emit_point(struct dsirx_receiver *receiver, const uint8_t *slot)
{
	struct dsirx_touch point = { .id = slot[0] >> 4,
				     .type = slot[0] >> 3 & 1,
				     .status = slot[0] & 7,
				     .x = (uint16_t)(slot[1] << 4 | slot[3] >> 4),
				     .y = (uint16_t)(slot[2] << 4 | (slot[3] & 15)),
				     .delta = (uint16_t)(slot[5] << 8 | slot[4]),
				     .area = slot[6] };

	receiver->side.touch.points++;
	dx_emit(&receiver->sink, &(struct dsirx_event){ .type = DSIRX_EVENT_TOUCH,
							.dir = DSIRX_PANEL,
							.lane = DSIRX_NO_LANE,
							.t = receiver->t,
							.touch = point });
}

static void
take_points(struct dsirx_receiver *receiver, struct window window)
{
	const uint8_t *header = bytes_at(window, HEADER, 1);
	unsigned filled = 0, claimed;

	for (size_t i = 0; i < SLOTS; i++) {
		const uint8_t *slot = bytes_at(window, FIRST_POINT + SLOT_SIZE * i, SLOT_SIZE);

		if (slot && !is_empty(slot))
			emit_point(receiver, slot);
		filled += !slot || !is_empty(slot);
	}
	if (!header || *header == UNFILLED)
		return;
	claimed = *header & 15U;
	receiver->tested[DX_TOUCH_REPORT] = true;
	if (claimed > filled)
		dx_report(&receiver->sink, finding_on(receiver, DX_TOUCH_REPORT),
			  "the report counts %u touch%s, and %s %u", claimed,
			  claimed == 1 ? "" : "es", claimed > SLOTS ? "has room for" : "holds",
			  claimed > SLOTS ? SLOTS : filled);
}

/* Returns whether the window has any byte of flags. */
static bool
list_faults(struct dx_text *text, struct window window)
{
	bool has_flags = false;

	for (size_t i = 0; i < DX_COUNT(faults); i++) {
		const uint8_t *flags = bytes_at(window, faults[i].offset, 1);

		if (!flags || *flags == UNFILLED)
			continue;
		has_flags = true;
		for (unsigned bit = 0; bit < 8; bit++) {
			if (faults[i].names[bit] && *flags << bit & 0x80)
				dx_text_add(text, "%s%s", text->length > 0 ? ", " : "",
					    faults[i].names[bit]);
		}
	}
	return has_flags;
}

static void
list_pads(struct dx_text *text, struct window window)
{
	static const char *const kinds[] = { "open", "short", "rawdata" };

	for (size_t i = 0; i < DX_COUNT(kinds) * PADS_OF_A_KIND; i++) {
		const uint8_t *pad = bytes_at(window, FAILED_PADS + 2 * i, 2);

		if (pad && pad[0] != UNFILLED && pad[1] != UNFILLED)
			dx_text_add(text, "; %s pad at %u, %u", kinds[i / PADS_OF_A_KIND], pad[0],
				    pad[1]);
	}
}

static void
take_read(struct dsirx_receiver *receiver, const struct dsirx_transfer *transfer)
{
	struct dx_touch *touch = &receiver->side.touch;
	struct window window = window_of(touch, transfer);
	char names[DX_MESSAGE_SIZE];
	struct dx_text text = dx_text_in(names, sizeof(names));

	touch->has_offset = false;
	touch->reads++;
	for (size_t offset = 0; offset < DX_TOUCH_REPORT_SIZE; offset++) {
		const uint8_t *byte = bytes_at(window, offset, 1);

		if (byte) {
			touch->report[offset] = *byte;
			touch->was_read[offset] = true;
		}
	}
	take_points(receiver, window);
	receiver->tested[DX_TOUCH_FAULT] |= list_faults(&text, window);
	if (text.length > 0)
		dx_report(&receiver->sink, finding_on(receiver, DX_TOUCH_FAULT),
			  "the module reports %s", names);
}

static void
take(struct dsirx_receiver *receiver, const struct dsirx_event *event)
{
	const struct dsirx_transfer *transfer = &event->transfer;
	struct dx_touch *touch = &receiver->side.touch;

	/* The bridge, and anything else, may share the bus. */
	if (transfer->code != ADDRESS)
		return;
	receiver->tested[DX_BUS_NAK] = true;
	if (transfer->unanswered || transfer->refused)
		dx_report(&receiver->sink, finding_on(receiver, DX_BUS_NAK),
			  "the touch controller does not acknowledge %s",
			  transfer->unanswered ? "its address, 01" : "a byte written to it");
	if (transfer->unanswered || transfer->size == 0)
		return;
	if (transfer->is_read) {
		take_read(receiver, transfer);
	} else {
		touch->has_offset = true;
		touch->offset = transfer->bytes[0];
	}
}

static const char *
describe(const struct dsirx_receiver *receiver, const struct dsirx_transfer *transfer,
	 struct dx_text *text)
{
	const struct dx_touch *touch = &receiver->side.touch;
	struct window window = window_of(touch, transfer);
	bool is_touch = transfer->code == ADDRESS && !transfer->unanswered && transfer->size > 0;

	if (is_touch && transfer->is_read) {
		dx_text_add(text, "read the event buffer from %02zX%s, %zu byte%s", window.offset,
			    touch->has_offset ? "" : " (assumed)", window.size,
			    dx_plural(window.size));
		if (bytes_at(window, CRC, 1))
			dx_text_add(text, "; CRC %02X, not checked", *bytes_at(window, CRC, 1));
		list_pads(text, window);
	} else if (is_touch) {
		dx_text_add(text, "set the event buffer's offset to %02X%s", transfer->bytes[0],
			    transfer->size > 1 ? ", and write " : "");
		dx_text_hex(text, transfer->bytes + 1, transfer->size - 1, 16);
	} else {
		dx_text_add(text, "%s address %02X%s", transfer->is_read ? "read from" : "write to",
			    transfer->code,
			    transfer->unanswered ? ", not acknowledged"
			    : transfer->size	 ? ": "
						 : "");
		dx_text_hex(text, transfer->bytes, transfer->size, 16);
	}
	return NULL;
}

static void
tell(const struct dsirx_receiver *receiver, dx_say *say, void *context)
{
	static const struct {
		uint8_t offset, shift, mask;
		const char *name;
	} raw[] = {
		{ HEADER, 6, 3, "protocol version" },
		{ BUTTONS, 0, 0xFF, "button marker" },
		{ BUTTONS + 1, 0, 0xFF, "button status" },
		{ STATUS, 5, 7, "noise effect" },
		{ STATUS, 0, 7, "firmware status" },
		{ PASSWORD, 0, 0xFF, "read-valid password" },
		{ CRC, 0, 0xFF, "CRC" },
	};
	const struct dx_touch *touch = &receiver->side.touch;
	char value[DX_MESSAGE_SIZE];
	struct dx_text text = dx_text_in(value, sizeof(value));

	dx_text_add(&text, "%s read%s, %s touch point%s", dx_grouped(touch->reads).chars,
		    dx_plural(touch->reads), dx_grouped(touch->points).chars,
		    dx_plural(touch->points));
	say(context, "event buffer", value);
	for (size_t i = 0; i < DX_COUNT(raw); i++) {
		text = dx_text_in(value, sizeof(value));
		dx_text_add(&text, "%02X (raw: the datasheet does not define %s)",
			    (unsigned)touch->report[raw[i].offset] >> raw[i].shift & raw[i].mask,
			    raw[i].offset == CRC ? "the polynomial" : "its values");
		if (touch->was_read[raw[i].offset])
			say(context, raw[i].name, value);
	}
}

const struct dx_side_port dx_touch_port = {
	.bus = DSIRX_BUS_I2C,
	.limits[DSIRX_BUS_RESET] = DSIRX_MS, /* 6.6, T9 */
	.take = take,
	.describe = describe,
	.tell = tell,
};
