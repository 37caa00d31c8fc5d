/* The D-PHY lane decoder: line levels in, events out. No heap and no I/O. */
#ifndef DSIRX_DPHY_H
#define DSIRX_DPHY_H

#include <dsirx/event.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The bits of dsirx_edge.levels, for lane 0 to 3 or DSIRX_CLOCK_LANE. Leave the others 0. */
#define DSIRX_LP_P(lane) (UINT32_C(1) << (lane))	  /**< Dp is at the LP high level. */
#define DSIRX_LP_N(lane) (UINT32_C(1) << (5 + (lane)))	  /**< Dn is at the LP high level. */
#define DSIRX_LP_OFF(lane) (UINT32_C(1) << (10 + (lane))) /**< The LP driver is seen to be off. */
#define DSIRX_HS_ON(lane) (UINT32_C(1) << (15 + (lane)))  /**< The HS driver is on. */
#define DSIRX_HS_ONE(lane) (UINT32_C(1) << (20 + (lane))) /**< It drives HS-1. */
#define DSIRX_HS_X(lane) (UINT32_C(1) << (25 + (lane)))	  /**< It drives a simulator's x. */

/** The state of all lanes from time t on. */
struct dsirx_edge {
	dsirx_time t;
	uint32_t levels;
};

/** The masks have bit n for lane n, the clock lane too. */
struct dsirx_dphy_options {
	/** The sample period of the capture, up to 1 s. 0: times are exact. */
	dsirx_time resolution;
	/** LP pulses shorter than this are glitches; up to 1 s. 0: 20 ns, which is T_MIN-RX. */
	dsirx_time glitch;
	/** So many lanes must send a sync byte in a burst that they enter. Tell the parser too. */
	unsigned lanes;
	/** Lanes whose LP levels were not captured: they follow lane 0, or their DSIRX_HS_ON. */
	unsigned no_lp;
	/** Lanes whose HS levels were not captured. */
	unsigned no_hs;
	/** Lanes with one signal for both LP wires: give it as DSIRX_LP_P and DSIRX_LP_N. */
	unsigned one_lp_pin;
	/** The instrument has too few channels to be sure of having every data lane. */
	bool may_lack_lanes;
	uint64_t reserved[4];
};

struct dsirx_dphy;

/** The memory for a lane decoder. */
#define DSIRX_DPHY_SIZE 5120

/**
 * Set up a decoder in the caller's memory, which may have any alignment and must outlive it. There
 * is nothing to free. Returns NULL if size is under DSIRX_DPHY_SIZE, if sink.emit is NULL or if
 * an option is out of range.
 */
DSIRX_API struct dsirx_dphy *
dsirx_dphy_init(void *memory, size_t size, const struct dsirx_dphy_options *options,
		struct dsirx_sink sink);

/**
 * Decode more edges. The first one gives the initial levels. The stream may be cut anywhere and is
 * not retained. A time that runs backwards or passes DSIRX_TIME_LIMIT is clamped.
 */
DSIRX_API void
dsirx_dphy_push(struct dsirx_dphy *dphy, const struct dsirx_edge *edges, size_t count);

/**
 * The capture ends at time t: deliver what is held back. The last levels count as settled. Call
 * dsirx_dphy_init() before pushing again.
 */
DSIRX_API void
dsirx_dphy_finish(struct dsirx_dphy *dphy, dsirx_time t);

#ifdef __cplusplus
}
#endif

#endif
