/* The lane decoder in reverse: transmissions in, line levels out. No heap and no I/O. */
#ifndef DSIRX_TRANSMITTER_H
#define DSIRX_TRANSMITTER_H

#include <dsirx/dphy.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Gets the levels in order of time. The edge is valid only until the function returns. */
struct dsirx_edge_sink {
	void (*put)(void *context, const struct dsirx_edge *edge);
	void *context;
};

/** D-PHY allows a ui of 400 ps to 12.5 ns and an lpx from 50 ns. Every other time conforms. */
struct dsirx_transmitter_options {
	unsigned lanes;	       /**< 0: one. */
	dsirx_time ui;	       /**< The length of an HS bit, from 100 ps to 1 us. 0: 2 ns. */
	dsirx_time lpx;	       /**< The length of an LP state, up to 1 ms. 0: 60 ns. */
	bool continuous_clock; /**< Once the clock has started, it runs until the end. */
	uint64_t reserved[4];
};

struct dsirx_transmitter;

/** The memory for a transmitter. */
#define DSIRX_TRANSMITTER_SIZE 768

/**
 * Set up a transmitter in the caller's memory, which may have any alignment and must outlive it.
 * There is nothing to free. It begins at time 0 with T_INIT of Stop. Returns NULL if size is under
 * DSIRX_TRANSMITTER_SIZE, if sink.put is NULL or if an option is out of range.
 */
DSIRX_API struct dsirx_transmitter *
dsirx_transmitter_init(void *memory, size_t size, const struct dsirx_transmitter_options *options,
		       struct dsirx_edge_sink sink);

/**
 * Send the bytes as they are in one transmission, after a turnaround if the other side had the bus.
 * The panel sends in LP, whatever the mode.
 */
DSIRX_API void
dsirx_transmitter_send(struct dsirx_transmitter *transmitter, enum dsirx_dir dir,
		       enum dsirx_mode mode, const uint8_t *bytes, size_t size);

/** Likewise for a trigger. */
DSIRX_API void
dsirx_transmitter_trigger(struct dsirx_transmitter *transmitter, enum dsirx_dir dir,
			  enum dsirx_trigger trigger);

/**
 * Stay in Stop. A continuous clock runs on, with an edge for every bit. Time goes no further than
 * DSIRX_TIME_LIMIT, and never back.
 */
DSIRX_API void
dsirx_transmitter_wait(struct dsirx_transmitter *transmitter, dsirx_time duration);

/**
 * Give the bus back to the host, stop the clock and put the last edge, which is held back until
 * then. Returns the time of the end. Call dsirx_transmitter_init() before sending again.
 */
DSIRX_API dsirx_time
dsirx_transmitter_finish(struct dsirx_transmitter *transmitter);

#ifdef __cplusplus
}
#endif

#endif
