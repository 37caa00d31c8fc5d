/* The items that say what a trace was made from, in both directions. */
#include <string.h>

#include "base/unicode.h"
#include "capture/trace/items.h"
#include "dsi/types.h"

enum { HIDES_LP = 1, FOLLOWS_RESET = 2 };
enum { HAS_PULSES = 1, IS_COMMAND_MODE = 2 };

void
dx_item_of_source(struct dx_item *item, const struct dx_provenance *provenance)
{
	dx_item_begin(item, DX_ITEM_SOURCE);
	dx_item_add_text(item, provenance->format);
	dx_item_add(item, (provenance->hides_lp ? HIDES_LP : 0U) |
				  (provenance->follows_reset ? FOLLOWS_RESET : 0U));
	dx_item_add(item, provenance->lanes);
	dx_item_add(item, (uint64_t)provenance->resolution);
	dx_item_add_text(item, provenance->description);
	dx_item_add(item, dx_code_of(&dx_bus_codes, (int)provenance->bus));
}

void
dx_take_source(struct dx_provenance *provenance, struct dx_values *values)
{
	struct dx_text text =
		dx_text_in(provenance->description, sizeof(provenance->description) - 1);
	uint64_t flags;

	dx_take_text(values, provenance->format, sizeof(provenance->format));
	flags = dx_take_number(values, UINT64_MAX);
	provenance->hides_lp = flags & HIDES_LP;
	provenance->follows_reset = flags & FOLLOWS_RESET;
	provenance->lanes = (unsigned)dx_take_number(values, DSIRX_MAX_LANES);
	provenance->resolution = (dsirx_time)dx_take_number(values, DSIRX_TIME_LIMIT);
	for (struct dx_span lines = dx_take_span(values); !dx_span_empty(lines);) {
		const uint8_t *end = memchr(lines.at, '\n', dx_span_size(lines));

		dx_text_add_clean(&text, (struct dx_span){ lines.at, end ? end : lines.end });
		dx_text_add(&text, "\n");
		lines.at = end ? end + 1 : lines.end;
	}
	provenance->bus =
		(enum dsirx_bus)dx_bus_codes.values[dx_take_number(values, dx_bus_codes.count - 1)];
}

#define AT(figure) offsetof(struct dx_stated_video, figure)

/* In their order in a file. */
static const size_t figures[] = { AT(width),	AT(hfront),   AT(hsync), AT(hback),
				  AT(height),	AT(vfront),   AT(vsync), AT(vback),
				  AT(pixel_hz), AT(frame_hz), AT(lanes) };

bool
dx_item_of_video(struct dx_item *item, const struct dx_stated_video *video)
{
	dx_item_begin(item, DX_ITEM_VIDEO);
	dx_item_add(item, video->line);
	for (size_t i = 0; i < DX_COUNT(figures); i++)
		dx_item_add_signed(item, *(const int64_t *)((const char *)video + figures[i]));
	dx_item_add(item, video->dt);
	dx_item_add(item, video->vc);
	dx_item_add(item, (video->has_pulses ? HAS_PULSES : 0U) |
				  (video->is_command_mode ? IS_COMMAND_MODE : 0U));
	return video->line > 0 || video->width != 0 || video->lanes != 0;
}

void
dx_take_video(struct dx_stated_video *video, struct dx_values *values)
{
	uint64_t flags;

	video->line = (uint32_t)dx_take_number(values, UINT32_MAX);
	for (size_t i = 0; i < DX_COUNT(figures); i++)
		*(int64_t *)((char *)video + figures[i]) = dx_take_signed(values);
	video->dt = (uint8_t)dx_take_number(values, DX_TYPE_MASK);
	video->vc = (uint8_t)dx_take_number(values, 3);
	flags = dx_take_number(values, UINT64_MAX);
	video->has_pulses = flags & HAS_PULSES;
	video->is_command_mode = flags & IS_COMMAND_MODE;
}
