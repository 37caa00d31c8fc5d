/* The low-power states and codes, which the decoder and the transmitter share. */
#ifndef DX_DPHY_LP_H
#define DX_DPHY_LP_H

#include <dsirx/dphy.h>

/* Named and numbered (Dp, Dn). LP-01 is Mark-0, LP-10 is Mark-1, LP-00 the space and LP-11 Stop. */
enum dx_lp { DX_LP00, DX_LP01, DX_LP10, DX_LP11 };

/* Entry commands, first bit in bit 0. The triggers are in enum dsirx_trigger. */
#define DX_ENTRY_LPDT 0x87
#define DX_ENTRY_ULPS 0x78

#define DX_T_LPX_MIN (50 * DSIRX_NS)

#define DX_SYNC_BYTE 0xB8

#define DX_ALL_LANES (DSIRX_MAX_LANES + 1)
#define DX_DATA_LANE_MASK 0x0FU
#define DX_CLOCK_LANE_MASK 0x10U

/* Of a plane of dsirx_edge.levels, such as DSIRX_HS_ON: all its bits, and those as a lane mask. */
#define DX_PLANE(PLANE) (PLANE(0) * 0x1FU)
#define DX_LANES_OF(levels, PLANE) dx_lanes_of(levels, PLANE(0))

static inline unsigned
dx_lanes_of(uint32_t levels, uint32_t lane_0_bit)
{
	return levels / lane_0_bit & 0x1FU;
}

static inline enum dx_lp
dx_lp_of(uint32_t levels, unsigned lane)
{
	return (enum dx_lp)((levels & DSIRX_LP_P(lane) ? DX_LP10 : 0) |
			    (levels & DSIRX_LP_N(lane) ? DX_LP01 : 0));
}

static inline bool
dx_is_mark(enum dx_lp state)
{
	return state == DX_LP01 || state == DX_LP10;
}

static inline const char *
dx_lp_name(enum dx_lp state)
{
	static const char *const names[] = { "LP-00", "LP-01", "LP-10", "LP-11" };

	return names[state];
}

static inline bool
dx_is_trigger(uint64_t command)
{
	return command == DSIRX_TRIGGER_RESET || command == DSIRX_TRIGGER_TE ||
	       command == DSIRX_TRIGGER_ACK || command == DSIRX_TRIGGER_UNKNOWN_5;
}

/* "ACK", "TE" or "RESET", as in hex text; else "UNKNOWN-5". */
static inline const char *
dx_trigger_name(enum dsirx_trigger trigger)
{
	if (trigger == DSIRX_TRIGGER_ACK)
		return "ACK";
	if (trigger == DSIRX_TRIGGER_TE)
		return "TE";
	return trigger == DSIRX_TRIGGER_RESET ? "RESET" : "UNKNOWN-5";
}

#endif
