#include <string.h>

#include "dsi/pixels.h"
#include "receiver.h"

#define ROWS_BOTTOM_UP 0x80
#define COLUMNS_RIGHT_TO_LEFT 0x40
#define PAGE_FIRST 0x20

void
dx_memory_check_window(struct dsirx_receiver *receiver, const struct dx_command *command)
{
	const struct dx_video_limits *panel = &receiver->panel->video;
	bool columns = command->code == DX_DCS_SET_COLUMN_ADDRESS;
	unsigned first = dx_be16(command->params), last = dx_be16(command->params + 2);
	int64_t size = columns ? panel->width : panel->height;
	struct dsirx_event finding = dx_rx_finding(receiver, DX_DCS_WINDOW);

	/* On some chips the limits turn with the address mode, which may also be unknown. */
	if (dx_dcs_setting(receiver, DX_DCS_SET_ADDRESS_MODE) & PAGE_FIRST ||
	    (!receiver->dcs.reset_known &&
	     receiver->dcs.settings[DX_DCS_SET_ADDRESS_MODE].size == 0))
		size = DX_MAX(panel->width, panel->height);
	receiver->met[DX_NEEDS_WINDOW] = true;
	if (first > last)
		dx_report(&receiver->sink, finding, "%s %u..%u ends before it begins",
			  dsirx_dcs_name(command->code), first, last);
	else if (size > 0 && last >= size)
		dx_report(&receiver->sink,
			  dx_measured(finding, "pixels", last * 1000L, DSIRX_NO_VALUE,
				      (size - 1) * 1000),
			  "%s %u..%u goes past the panel's last %s, %lld",
			  dsirx_dcs_name(command->code), first, last, columns ? "column" : "row",
			  (long long)size - 1);
}

static uint32_t
find_span(const struct dx_setting *setting, uint32_t whole, uint32_t *first)
{
	uint32_t last = dx_be16(setting->bytes + 2);

	*first = dx_be16(setting->bytes);
	if (setting->size == 0)
		return whole;
	return last >= *first ? last - *first + 1 : 0;
}

/* Its width or height is 0 if there is no window. */
static struct dx_cursor
open_window(const struct dsirx_receiver *receiver)
{
	const struct dsirx_receiver_options *options = &receiver->options;
	const struct dx_video_limits *panel = &receiver->panel->video;
	const struct dx_setting *settings = receiver->dcs.settings;
	struct dx_cursor cursor = { .mode = dx_dcs_setting(receiver, DX_DCS_SET_ADDRESS_MODE) };

	cursor.width =
		find_span(&settings[DX_DCS_SET_COLUMN_ADDRESS],
			  options->width ? options->width : (uint32_t)panel->width, &cursor.left);
	cursor.height =
		find_span(&settings[DX_DCS_SET_PAGE_ADDRESS],
			  options->height ? options->height : (uint32_t)panel->height, &cursor.top);
	return cursor;
}

static bool
is_at_end(const struct dx_cursor *cursor)
{
	return cursor->count >= (uint64_t)cursor->width * cursor->height;
}

/* The part of the frame memory that a frame shows, and that mirroring is about. */
struct area {
	uint32_t left, top, width, height; /* In the host's coordinates. */
	size_t x, y;			   /* Where that is kept. */
};

static struct area
area_of(const struct dsirx_receiver *receiver, const struct dx_cursor *cursor)
{
	const struct dx_video_limits *panel = &receiver->panel->video;
	size_t limit = receiver->picture.limit;

	if (panel->width > 0 && panel->height > 0)
		return (struct area){ .width = (uint32_t)panel->width,
				      .height = (uint32_t)panel->height };
	return (struct area){ cursor->left,
			      cursor->top,
			      cursor->width,
			      cursor->height,
			      cursor->left + cursor->width <= limit ? cursor->left : 0,
			      cursor->top + cursor->height <= limit ? cursor->top : 0 };
}

/* Step the cursor, and return the pixel that it was on; NULL if that is off the panel. */
static uint8_t *
next_pixel(const struct dsirx_receiver *receiver, struct dx_cursor *cursor, const struct area *area)
{
	size_t x = cursor->left + cursor->x - area->left, y = cursor->top + cursor->y - area->top;
	size_t limit = receiver->picture.limit;

	cursor->count++;
	if (cursor->mode & PAGE_FIRST) {
		cursor->y = cursor->y + 1 < cursor->height ? cursor->y + 1 : 0;
		cursor->x += cursor->y == 0;
	} else {
		cursor->x = cursor->x + 1 < cursor->width ? cursor->x + 1 : 0;
		cursor->y += cursor->x == 0;
	}
	if (x >= area->width || y >= area->height || !receiver->picture.rgb)
		return NULL;
	x = area->x + (cursor->mode & COLUMNS_RIGHT_TO_LEFT ? area->width - 1 - x : x);
	y = area->y + (cursor->mode & ROWS_BOTTOM_UP ? area->height - 1 - y : y);
	return x < limit && y < limit ? receiver->picture.rgb + y * receiver->picture.stride + 3 * x
				      : NULL;
}

/* Components follow each other from the most significant bit, as on a parallel bus. */
static const struct layout {
	uint8_t bits_per_pixel, bytes, pixels;
	uint8_t field[3], depth[3];
} layouts[] = {
	{ 24, 3, 1, { 8, 8, 8 }, { 8, 8, 8 } }, { 18, 3, 1, { 8, 8, 8 }, { 6, 6, 6 } },
	{ 16, 2, 1, { 5, 6, 5 }, { 5, 6, 5 } }, { 12, 3, 2, { 4, 4, 4 }, { 4, 4, 4 } },
	{ 8, 1, 1, { 3, 3, 2 }, { 3, 3, 2 } },	{ 3, 1, 2, { 1, 1, 1 }, { 1, 1, 1 } },
};

static const struct layout *
layout_of(unsigned bits_per_pixel)
{
	for (size_t i = 0; i < DX_COUNT(layouts); i++) {
		if (layouts[i].bits_per_pixel == bits_per_pixel)
			return &layouts[i];
	}
	return &layouts[0];
}

static void
draw_group(struct dsirx_receiver *receiver, const struct layout *layout, const struct area *area)
{
	struct dx_memory *memory = &receiver->memory;
	bool swap = layout->bytes == 2 && receiver->options.rgb565_le;
	unsigned left =
		layout->pixels * ((unsigned)layout->field[0] + layout->field[1] + layout->field[2]);
	uint32_t bits = 0;

	for (size_t i = 0; i < layout->bytes; i++)
		bits = bits << 8 | memory->carry[swap ? 1 - i : i];
	for (size_t i = 0; i < layout->pixels && !is_at_end(&memory->write); i++) {
		bool is_first = memory->write.count == 0;
		uint8_t *pixel = next_pixel(receiver, &memory->write, area);
		uint8_t rgb[3];

		for (size_t c = 0; c < 3; c++) {
			left -= layout->field[c];
			rgb[c] = dx_widen((bits >> left & ((1U << layout->field[c]) - 1)) >>
						  (layout->field[c] - layout->depth[c]),
					  layout->depth[c]);
		}
		if (is_first)
			memcpy(receiver->picture.first_pixel, rgb, sizeof(rgb));
		if (pixel && memory->is_drawn)
			memcpy(pixel, rgb, sizeof(rgb));
	}
}

static void
emit_frame(struct dsirx_receiver *receiver, const struct layout *layout, const struct area *area)
{
	struct dx_picture *picture = &receiver->picture;
	struct dsirx_frame frame = { area->width,
				     area->height,
				     picture->rgb + area->y * picture->stride + 3 * area->x,
				     0,
				     dx_dcs_look(receiver, false),
				     { 0 } };

	memcpy(frame.bits, layout->depth, sizeof(frame.bits));
	dx_picture_emit(receiver, frame);
}

static void
draw(struct dsirx_receiver *receiver, const uint8_t *bytes, size_t size)
{
	struct dx_memory *memory = &receiver->memory;
	const struct layout *layout = layout_of(memory->bits_per_pixel);
	struct area area = area_of(receiver, &memory->write);
	bool was_full = is_at_end(&memory->write);
	size_t at = 0;

	for (; at < size && !is_at_end(&memory->write); at++) {
		memory->carry[memory->carry_size++] = bytes[at];
		if (memory->carry_size == layout->bytes) {
			memory->carry_size = 0;
			draw_group(receiver, layout, &area);
		}
	}
	if (!was_full && is_at_end(&memory->write) && memory->is_drawn)
		emit_frame(receiver, layout, &area);
	if (at < size && !memory->has_overrun && memory->is_certain) {
		memory->has_overrun = true;
		dx_report(&receiver->sink, dx_rx_finding(receiver, DX_DCS_OVERRUN),
			  "the window of %u x %u at %u bpp is full, so the pixels that follow are "
			  "dropped",
			  (unsigned)memory->write.width, (unsigned)memory->write.height,
			  layout->bits_per_pixel);
	}
}

static void
begin_write(struct dsirx_receiver *receiver)
{
	const struct dx_setting *settings = receiver->dcs.settings;
	struct dx_memory *memory = &receiver->memory;
	struct area area;

	receiver->picture.partial_frames += memory->is_open && !is_at_end(&memory->write);
	memory->write = open_window(receiver);
	memory->is_open = true;
	memory->has_overrun = false;
	memory->carry_size = 0;
	memory->bits_per_pixel =
		dx_dcs_bits_per_pixel(dx_dcs_setting(receiver, DX_DCS_SET_PIXEL_FORMAT));
	memory->is_certain = settings[DX_DCS_SET_PIXEL_FORMAT].size &&
			     settings[DX_DCS_SET_COLUMN_ADDRESS].size &&
			     settings[DX_DCS_SET_PAGE_ADDRESS].size;
	receiver->picture.start = receiver->t;
	if (is_at_end(&memory->write)) {
		memory->unplaced_frames++;
		return;
	}
	area = area_of(receiver, &memory->write);
	memory->is_drawn =
		receiver->picture.rgb && dx_picture_fits(receiver, area.width, area.height);
	receiver->met[DX_NEEDS_WINDOW] = true;
	if (memory->is_drawn && settings[DX_DCS_SET_PIXEL_FORMAT].size == 0 &&
	    !memory->noted_format) {
		memory->noted_format = true;
		dx_report(&receiver->sink, dx_rx_finding(receiver, DX_VIDEO_NOT_SHOWN),
			  "no set_pixel_format was seen, so memory writes are read as 24 bpp");
	}
}

void
dx_memory_write(struct dsirx_receiver *receiver, const struct dx_command *command)
{
	struct dx_memory *memory = &receiver->memory;
	uint64_t transfers = receiver->panel->video.transfers;

	if (!dx_picture_follows(receiver))
		return;
	if (command->code == DX_DCS_WRITE_MEMORY_START) {
		receiver->tested[DX_VIDEO_MODE] |= transfers != 0;
		if (!dx_set_allows(transfers, dx_lowest_one(DX_COMMAND_MODE)))
			dx_report(&receiver->sink, dx_rx_finding(receiver, DX_VIDEO_MODE),
				  "pixels are written to memory, but %s has no command mode",
				  receiver->panel->name);
		begin_write(receiver);
	}
	if (command->count > 0)
		dx_dcs_see_pixels(receiver);
	if (!memory->is_open)
		return;
	if (memory->write.width > 0 && memory->write.height > 0) {
		draw(receiver, command->params, command->count);
	} else if (memory->unplaced_frames == 1) {
		if (memory->unplaced_bytes == 0) {
			memory->unplaced_packet = command->count;
			memory->unplaced_time = receiver->t;
		}
		memory->unplaced_bytes += command->count;
	}
}

void
dx_memory_take_damaged(struct dsirx_receiver *receiver, const struct dsirx_event *event)
{
	struct dx_command command;

	if (dx_command_of(&command, event) && !command.is_read &&
	    !receiver->chip->owns(receiver, &command) &&
	    (command.code == DX_DCS_WRITE_MEMORY_START ||
	     command.code == DX_DCS_WRITE_MEMORY_CONTINUE))
		dx_memory_write(receiver, &command);
}

/* Pass as many bytes as a read would, without stepping through them. They are zeros. */
static size_t
skip_pixels(struct dx_memory *memory, uint8_t *out, size_t limit)
{
	struct dx_cursor *cursor = &memory->read;
	uint64_t at = 3 * cursor->count + memory->read_component;
	size_t size = (size_t)DX_MIN(3 * (uint64_t)cursor->width * cursor->height - at, limit);

	memset(out, 0, size);
	cursor->count = (at + size) / 3;
	memory->read_component = (unsigned)((at + size) % 3);
	return size;
}

static size_t
fetch_pixels(struct dsirx_receiver *receiver, uint8_t *out, size_t limit)
{
	struct dx_memory *memory = &receiver->memory;
	struct area area = area_of(receiver, &memory->read);
	size_t size = 0;

	for (; size < limit && !is_at_end(&memory->read); size++) {
		struct dx_cursor stepped = memory->read;
		const uint8_t *pixel = next_pixel(receiver, &stepped, &area);

		out[size] = pixel ? pixel[memory->read_component] : 0;
		memory->read_component = (memory->read_component + 1) % 3;
		if (memory->read_component == 0)
			memory->read = stepped;
	}
	return size;
}

size_t
dx_memory_read(struct dsirx_receiver *receiver, bool from_start, uint8_t *out, size_t limit)
{
	struct dx_memory *memory = &receiver->memory;
	size_t size;

	if (from_start) {
		memory->read = open_window(receiver);
		memory->read_component = 0;
	}
	size = receiver->picture.rgb && !receiver->is_unheard ? fetch_pixels(receiver, out, limit)
							      : skip_pixels(memory, out, limit);
	return size > 0 ? size : DX_MIN(limit, 1);
}

void
dx_memory_finish(struct dsirx_receiver *receiver)
{
	struct dx_memory *memory = &receiver->memory;
	const struct layout *layout = layout_of(memory->bits_per_pixel);
	struct dsirx_event note =
		dx_finding(DX_VIDEO_NOT_SHOWN, memory->unplaced_time, DSIRX_NO_LANE);
	size_t line = memory->unplaced_packet;

	receiver->picture.partial_frames += memory->is_open && !is_at_end(&memory->write);
	memory->is_open = false;
	if (line == 0 || !receiver->picture.rgb)
		return;
	if (line % layout->bytes == 0 && memory->unplaced_bytes % line == 0 &&
	    memory->unplaced_bytes > line)
		dx_report(&receiver->sink, note,
			  "memory is written with no window; if each packet is a line at %u bpp, "
			  "give --size %zux%llu",
			  layout->bits_per_pixel, line / layout->bytes * layout->pixels,
			  (unsigned long long)(memory->unplaced_bytes / line));
	else
		dx_report(&receiver->sink, note,
			  "%s bytes of memory are written with no window; give its size with "
			  "--size WxH",
			  dx_grouped(memory->unplaced_bytes).chars);
	memory->unplaced_packet = 0;
}
