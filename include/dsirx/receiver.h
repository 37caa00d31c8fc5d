/*
 * A panel in software: it answers as the chip would, and rebuilds the picture. Drive it with
 * dsirx_receiver_send() and its like, or attach dsirx_receiver_sink() to a parser or an input.
 */
#ifndef DSIRX_RECEIVER_H
#define DSIRX_RECEIVER_H

#include <dsirx/packet.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A display module: its chip, size and limits. */
struct dsirx_panel;

/** A static, built-in panel by its name or its chip's in any case, such as "jd9165"; or NULL. */
DSIRX_API const struct dsirx_panel *
dsirx_panel_find(const char *name);

/**
 * Read the UTF-8 text of a panel file, which need not be terminated. Returns NULL for a mistake or
 * a lack of memory, with one line in error, such as "12: unknown key 'hieght'". That is cut to fit.
 */
DSIRX_API struct dsirx_panel *
dsirx_panel_parse(const char *text, size_t size, char *error, size_t error_room);

/** For the result of dsirx_panel_parse(), or NULL. */
DSIRX_API void
dsirx_panel_free(struct dsirx_panel *panel);

/** The bus that sets up a panel with no DSI port, for dsirx_input_options. */
DSIRX_API enum dsirx_bus
dsirx_panel_bus(const struct dsirx_panel *panel);

/** The width and the height of the largest frame. */
#define DSIRX_MAX_FRAME 8192

struct dsirx_receiver_options {
	/** The panel's state is unknown until the traffic shows it, and not that after reset. */
	bool mid_run;
	/**
	 * Keep a frame memory, emit FRAME events and answer memory reads. That allocates 3 bytes
	 * for each pixel of frame_limit squared, but touches only what is drawn on.
	 */
	bool frames;
	unsigned frame_limit; /**< 0: DSIRX_MAX_FRAME. */
	/** The window of memory writes that set none. 0: the panel's size. */
	unsigned width, height;
	/** 16-bit pixels of memory writes come low byte first. */
	bool rgb565_le;
	/** A bit for each virtual channel, or 0 for all. Frames are those of the first to send. */
	unsigned picture_channels;
	uint64_t reserved[4];
};

struct dsirx_receiver;

/**
 * All memory is allocated here. The panel must outlive the receiver. sink.emit may be NULL.
 * Returns NULL when out of memory, or if panel is NULL or an option is out of range.
 */
DSIRX_API struct dsirx_receiver *
dsirx_receiver_new(const struct dsirx_panel *panel, const struct dsirx_receiver_options *options,
		   struct dsirx_sink sink);

/** receiver may be NULL. */
DSIRX_API void
dsirx_receiver_free(struct dsirx_receiver *receiver);

/** One transmission from the host: whole packets, with ECC and checksum. */
DSIRX_API void
dsirx_receiver_send(struct dsirx_receiver *receiver, enum dsirx_mode mode, const uint8_t *bytes,
		    size_t size);

/** Let time pass; it begins at 0, and transmissions take none. A negative duration is 0. */
DSIRX_API void
dsirx_receiver_wait(struct dsirx_receiver *receiver, dsirx_time duration);

/** Pulse the reset pin. */
DSIRX_API void
dsirx_receiver_reset(struct dsirx_receiver *receiver);

/** Latch a set of enum dsirx_error_bit, as a fault of the PHY would, to test a host's handling. */
DSIRX_API void
dsirx_receiver_inject(struct dsirx_receiver *receiver, unsigned error_bits);

enum dsirx_reply_kind {
	DSIRX_REPLY_NONE, /**< The chip is in deep standby, and does not take the bus. */
	DSIRX_REPLY_ACK,
	DSIRX_REPLY_TE,
	DSIRX_REPLY_PACKETS, /**< A read reply, an error report, or both in that order. */
};

/** Owned by the receiver, and valid until the next turnaround. */
struct dsirx_reply {
	enum dsirx_reply_kind kind;
	const uint8_t *bytes; /**< The packets. */
	size_t size;
	/** The payload of the read reply among them; NULL if there is none. */
	const uint8_t *data;
	size_t data_size;
	unsigned errors; /**< The bits of the error report among them, or 0. */
};

/** Hand over the bus, and get the panel's answer. Never NULL. */
DSIRX_API const struct dsirx_reply *
dsirx_receiver_turnaround(struct dsirx_receiver *receiver);

/**
 * A sink for the events of a parser or an input, in place of send, wait and turnaround. You may
 * filter them and add a TRIGGER or a TURNAROUND, but no PACKET or FINDING of your own.
 */
DSIRX_API struct dsirx_sink
dsirx_receiver_sink(struct dsirx_receiver *receiver);

/** No more traffic will come: emit the last frame, and the findings that only the end can show. */
DSIRX_API void
dsirx_receiver_finish(struct dsirx_receiver *receiver);

/**
 * Copy row y of a frame, with a set of enum dsirx_look applied: frame->look gives what the panel
 * shows. y is under the height, and rgb has room for 3 * width bytes.
 */
DSIRX_API void
dsirx_frame_row(const struct dsirx_frame *frame, unsigned y, unsigned look, uint8_t *rgb);

#ifdef __cplusplus
}
#endif

#endif
