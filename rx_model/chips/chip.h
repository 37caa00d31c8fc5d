/* A driver chip: which standard commands it has, and its own registers. One file for each. */
#ifndef DX_RX_CHIP_H
#define DX_RX_CHIP_H

#include <dsirx/receiver.h>

#include "side/side.h"

/* A write or a read, whichever data type carried it. */
struct dx_command {
	uint8_t code;
	const uint8_t *params;
	size_t count;
	bool is_dcs, is_read;
};

/* A row of a chip's table of standard commands. */
struct dx_standard_row {
	uint8_t code;
	uint8_t size;	 /* Of its parameters or its reply; 0: as in the standard. */
	uint8_t mask[2]; /* The bits that exist in the first two bytes; 0 and 0: all. */
};

/* Vendor registers from first to last share a name. */
struct dx_register {
	uint8_t page, first, last;
	const char *name;
};

struct dx_chip {
	const char *name;
	const struct dx_side_port *side;    /* NULL for a chip with a DSI port. */
	const struct dx_standard_row *rows; /* NULL: every standard command. */
	size_t row_count;
	const struct dx_register *registers;
	size_t register_count;

	bool generic_is_dcs;
	bool has_pages, has_lock;
	bool is_always_on; /* It has no sleep and no display off. */
	bool needs_video_to_wake;
	bool keeps_pixel_format; /* Through a software reset. */
	bool shows_booster;	 /* In bit 7 of the power mode, while awake. */
	uint8_t pixel_format;	 /* After a reset. */
	/* The bits of set_address_mode that mirror the picture of a video stream. */
	uint8_t flip_horizontal, flip_vertical;

	/* Whether a command is the vendor's in the present state. All others are standard. */
	bool (*owns)(const struct dsirx_receiver *receiver, const struct dx_command *command);
	void (*write)(struct dsirx_receiver *receiver, const struct dx_command *command);
	/* out has room for DX_REGISTER_SIZE bytes. Returns their number. */
	size_t (*read)(struct dsirx_receiver *receiver, const struct dx_command *command,
		       uint8_t *out);
};

extern const struct dx_chip dx_generic_chip, dx_r63311_chip, dx_jd9165_chip;
extern const struct dx_chip dx_acx567akm_chip, dx_nt35582_chip, dx_dj123kc_chip;

/* NULL past the last. */
const struct dx_chip *
dx_chip_at(size_t index);

#define DX_PAGES 16
#define DX_REGISTER_SIZE 64

/* The state behind a chip's own commands. A reset zeroes it. */
struct dx_vendor {
	uint8_t page;
	bool unlocked;
	bool page_known, lock_known;
	uint16_t written_pages; /* A bit for each, so that a reset need not clear them all. */
	struct dx_value {
		uint8_t size; /* 0: not written. */
		uint8_t bytes[DX_REGISTER_SIZE];
	} values[DX_PAGES][256];
	/* For 16-bit addresses: in the order of the chip's table. */
	struct dx_wide_value {
		uint8_t value;
		bool is_written;
	} wide[64];
};

/* NULL if the chip's table has no name for it. */
const char *
dx_register_name(const struct dx_chip *chip, unsigned page, unsigned code);

/* Keep a write's parameters, on the present page. */
void
dx_vendor_store(struct dsirx_receiver *receiver, const struct dx_command *command);

/* What was last stored there; one zero if nothing was. */
size_t
dx_vendor_load(struct dsirx_receiver *receiver, const struct dx_command *command, uint8_t *out);

/* False, after reporting it, if the chip is known to be locked. */
bool
dx_vendor_is_open(struct dsirx_receiver *receiver, const struct dx_command *command,
		  const char *key);

#endif
