/* Command mode: windows, and the writes and reads of frame memory. */
#ifndef DX_RX_MEMORY_H
#define DX_RX_MEMORY_H

#include "chips/chip.h"

/* A position that moves through a window. */
struct dx_cursor {
	uint32_t left, top, width, height;
	uint32_t x, y;	/* Within it. */
	uint64_t count; /* Pixels passed. */
	uint8_t mode;	/* The address mode. */
};

struct dx_memory {
	bool is_open, is_drawn; /* A write has begun; its window fits the frame memory. */
	bool has_overrun;
	bool is_certain; /* The window and the format were both seen. */
	struct dx_cursor write, read;
	unsigned read_component;
	unsigned bits_per_pixel;
	uint8_t carry[3]; /* Packets may end inside a pixel. */
	size_t carry_size;

	/* Writes with no window: the bytes of the first packet, and of the first frame. */
	uint64_t unplaced_frames, unplaced_bytes;
	size_t unplaced_packet;
	dsirx_time unplaced_time;
	bool noted_format;
};

/* set_column_address or set_page_address. */
void
dx_memory_check_window(struct dsirx_receiver *receiver, const struct dx_command *command);

/* write_memory_start or write_memory_continue. */
void
dx_memory_write(struct dsirx_receiver *receiver, const struct dx_command *command);

/* A packet that may not be executed still gives its pixels. */
void
dx_memory_take_damaged(struct dsirx_receiver *receiver, const struct dsirx_event *event);

/* Up to limit bytes, three to a pixel. Returns how many. */
size_t
dx_memory_read(struct dsirx_receiver *receiver, bool from_start, uint8_t *out, size_t limit);

void
dx_memory_finish(struct dsirx_receiver *receiver);

#endif
