/*
 * The lane decoder's state, shared by its parts:
 *
 *   decoder.c     the public calls: edges in
 *   filter.c      LP levels to settled states, without the glitches
 *   control.c     leaving Stop and returning to it, on any lane
 *   data_lane.c   which request a data lane is making
 *   escape.c      spaced-one-hot bits, entry commands, LP data and ULPS
 *   lp_run.c      a faster way through those bits
 *   direction.c   who has the bus
 *   clock_lane.c  the clock lane's states and the bit rate
 *   recovery.c    a clock for captures that lack one
 *   sampler.c     HS bits to bytes, lane by lane
 *   lane_set.c    which lanes carry a burst
 *   burst.c       a burst's events
 *   events.c      making events
 */
#ifndef DX_DPHY_DECODER_H
#define DX_DPHY_DECODER_H

#include "base/lane_tail.h"
#include "base/report.h"
#include "dphy/lp.h"
#include "dphy/recovery.h"
#include "dphy/sync.h"

#define DX_NEVER INT64_MAX

/* LP-00 for longer than this is a host that is off: even a burst of a whole frame is shorter. */
#define DX_LONGEST_BURST (100 * DSIRX_MS)

/* Bytes are delivered when a lane has this many, less those held back to show the trail. */
#define DX_LANE_BUFFER 512
#define DX_HOLD_BACK 64

/*
 *                 01          00
 *        .--> HS_REQUEST --> HS
 *        |                          01                00          8 bits
 *   STOP-+                       .--> ESCAPE_REQUEST --> COMMAND --> LP_DATA, ULPS or IGNORING
 *        |  10          00       |
 *        '--> REQUEST --> YIELD -+  10              00          10
 *                                '--> TURN_REQUEST --> TURN_GO --> TURN_TAKEN
 *
 * LP-11 leads from every state to STOP. The clock lane goes from REQUEST straight to ULPS.
 */
enum dx_lane_state {
	DX_LANE_UNKNOWN, /* No Stop state has been seen yet. */
	DX_LANE_STOP,
	DX_LANE_HS_REQUEST,
	DX_LANE_HS,
	DX_LANE_REQUEST,
	DX_LANE_YIELD,
	DX_LANE_ESCAPE_REQUEST,
	DX_LANE_COMMAND,
	DX_LANE_LP_DATA,
	DX_LANE_ULPS,
	DX_LANE_IGNORING,
	DX_LANE_TURN_REQUEST,
	DX_LANE_TURN_GO,
	DX_LANE_TURN_TAKEN,
};

/* A settled LP state gives way to another. */
struct dx_lp_step {
	enum dx_lp from, to;
	dsirx_time t;
	dsirx_time length; /* Of the state that ends; 0 for one too short to be seen. */
};

struct dx_filter {
	enum dx_lp settled, raw;
	dsirx_time settled_since, raw_since;
	/* A short mark, which counts if it turns out to lie between LP-00 and LP-11. */
	enum dx_lp via;
	dsirx_time via_since;
};

struct dx_escape {
	uint64_t bits; /* Since the entry, or since the entry command. */
	uint8_t shift;
	bool announced; /* The START event has gone out. */
	dsirx_time byte_time, mark_time;
	dsirx_time pulse, pulse_time, period, period_time; /* The shortest. */
};

/* What LP does during a supposed burst, read as an escape on a swapped pair. */
struct dx_mirror {
	uint64_t marks;
	uint16_t first_marks;
	bool ruled_out;
};

struct dx_sampler {
	struct dx_sync sync;
	uint64_t sync_edge;	/* The number of the clock edge that took the last sync bit. */
	dsirx_time sync_time;	/* The start of the sync byte. */
	dsirx_time window_time; /* The data edge that opened the sync window. */
	dsirx_time edge_time;	/* The latest data edge. */
	dsirx_time x_time;
	bool toggled;
	unsigned last_bit;
	struct dsirx_lane_tail tail;
	uint8_t shift;
	size_t size;
	uint8_t bytes[DX_LANE_BUFFER];
};

struct dx_lane {
	struct dx_filter filter;
	enum dx_lane_state state;
	dsirx_time request_time; /* When it left Stop. */
	dsirx_time lpx;		 /* The length of the state that followed. */
	dsirx_time bridge_time;	 /* When the LP-00 of an HS entry or a turnaround began. */
	dsirx_time drive_time;	 /* When that gave way to the HS drive, if the capture shows it. */
	dsirx_time release_time; /* When the HS drive last ended. */
	bool requested;		 /* The HS entry had its LP-01. */
	bool after_hs, after_power_up; /* What the present Stop state follows. */
	bool proven;		       /* It has made a request that shows the polarity is right. */
	unsigned empty_requests;
	unsigned early_steps; /* Before the first Stop state. */
	bool early_off, early_hs;
	struct dx_escape escape;
	struct dx_mirror mirror;
};

struct dx_hs_clock {
	bool level, has_level;
	bool running;
	uint64_t edges;
	dsirx_time last_edge, interval;
	/* Of the latest run whose beginning was seen: */
	dsirx_time first_edge;
	dsirx_time early_edge; /* The first since the lane's LP level last changed. */
	uint64_t first_edge_number;
	bool pre_pending;
	dsirx_time data_release; /* Of the run's latest burst; DSIRX_NO_TIME if none. */
	dsirx_time final_edge;	 /* Of the latest run that has ended. */
	/* The bit rate is averaged from here. */
	dsirx_time mean_since;
	uint64_t mean_edge;
	int64_t ui_fs;
};

struct dx_recovery {
	bool running;
	dsirx_time boundary; /* Where the present run of equal bits began. */
	uint64_t run;	     /* Its ticks so far. */
	dsirx_time first_edge;
	uint64_t bits; /* From there to the boundary. */
};

struct dx_burst {
	/* Lane masks: */
	unsigned entered, open;
	unsigned swapped;  /* Entered through the request of a swapped pair. */
	unsigned synced;   /* Past their sync byte. */
	unsigned carrying; /* Those whose bytes are delivered. */
	bool resolved;
	bool unheard; /* Other lanes sent it while lane 0 was sending LP data. */
	bool dry;     /* A lane ended long before the others. */
	bool sync_on_falling_edge;
	enum dsirx_content content;
	dsirx_time start;
	uint64_t first_edge, delivered;
	bool clock_stopped;
	dsirx_time data_edge;			       /* The latest on any synced lane. */
	dsirx_time setup, setup_time, hold, hold_time; /* The shortest. */
};

struct dx_bus {
	enum dsirx_dir owner;
	bool certain;
	dsirx_time since;
	dsirx_time unassigned_turn; /* A turnaround seen before the direction was certain. */
};

struct dsirx_dphy {
	struct dsirx_sink sink;
	struct dsirx_dphy_options options;
	struct dx_probing probing;
	unsigned new_lanes; /* Those for which the next edge is the first. */
	unsigned followers; /* Data lanes that enter and leave HS with lane 0. */
	unsigned inferred;  /* Lanes whose LP states are made up from their HS drive. */
	bool started;
	dsirx_time origin, now;
	dsirx_time deadline; /* When the next raw state settles. */
	unsigned unsettled;  /* Lane mask: with such a state. */
	uint32_t levels;
	unsigned hs_levels;  /* Lane mask: the level that each lane last drove. */
	unsigned listening;  /* Lane mask: in a state where HS bits may come. */
	unsigned sampling;   /* Those of them that are driven. */
	unsigned link_lanes; /* Those that have ever sent a sync byte. */
	struct dx_bus bus;
	struct dx_hs_clock clock;
	struct dx_recovery recovery;
	struct dx_burst burst;
	struct dx_lane lanes[DX_ALL_LANES];
	struct dx_sampler samplers[DSIRX_MAX_LANES];
};

static inline bool
dx_dphy_recovers_clock(const struct dsirx_dphy *dphy)
{
	return dphy->probing.recovery.ui_fs > 0;
}

/* events.c */

/* Set all but the union. For frequent events: copying one just made stalls the processor. */
void
dx_dphy_place(struct dsirx_event *event, const struct dsirx_dphy *dphy, enum dsirx_event_type type,
	      unsigned lane, dsirx_time t);

struct dsirx_event
dx_dphy_event(const struct dsirx_dphy *dphy, enum dsirx_event_type type, unsigned lane,
	      dsirx_time t);

struct dsirx_event
dx_dphy_finding(const struct dsirx_dphy *dphy, const struct dsirx_rule *rule, unsigned lane,
		dsirx_time t);

/* Emit a phase, unless the capture cannot show one of its ends. */
void
dx_dphy_phase(struct dsirx_dphy *dphy, enum dsirx_phase_kind kind, unsigned lane, dsirx_time from,
	      dsirx_time to);

/* For the ULPS and CLOCK events. */
void
dx_dphy_switch(struct dsirx_dphy *dphy, enum dsirx_event_type type, unsigned lane, dsirx_time t,
	       bool on);

void
dx_dphy_report_polarity(struct dsirx_dphy *dphy, unsigned lane, dsirx_time t, const char *sign);

/* filter.c */

/* A lane's LP level changes now. */
void
dx_filter_take(struct dsirx_dphy *dphy, unsigned lane, enum dx_lp raw);

/* Settle, in order of time, every raw state that has lasted long enough by t. */
void
dx_filter_settle_until(struct dsirx_dphy *dphy, dsirx_time t);

/* control.c: what data lanes and the clock lane do alike. */

/* A step before the lane's first Stop state. */
void
dx_control_find_stop(struct dsirx_dphy *dphy, unsigned number, const struct dx_lp_step *step);

/* A step out of Stop, or out of the first state of a request. The new state tells what it was. */
void
dx_control_request(struct dsirx_dphy *dphy, unsigned number, const struct dx_lp_step *step);

/* Stop cuts a request short. */
void
dx_control_abort(struct dsirx_dphy *dphy, unsigned number, const struct dx_lp_step *step);

/* Stop ends escape mode or ULPS. */
void
dx_control_exit(struct dsirx_dphy *dphy, unsigned number, const struct dx_lp_step *step);

/* A lane went to HS with no LP-01, and has been seen to send. */
void
dx_control_check_entry(struct dsirx_dphy *dphy, unsigned number);

/* A lane dropped to LP-00 with no request, and sent nothing until t. */
void
dx_control_lane_down(struct dsirx_dphy *dphy, unsigned number, dsirx_time t, bool cut);

/* Whether an LP state of the usual length could fall between two samples. */
bool
dx_control_is_coarse(const struct dsirx_dphy *dphy);

/* data_lane.c */

void
dx_data_lane_step(struct dsirx_dphy *dphy, unsigned number, const struct dx_lp_step *step);

void
dx_data_lane_finish(struct dsirx_dphy *dphy, unsigned number, dsirx_time t);

/* escape.c */

void
dx_escape_begin(struct dsirx_dphy *dphy, unsigned lane);

void
dx_escape_step(struct dsirx_dphy *dphy, unsigned number, const struct dx_lp_step *step);

/* The lane returns to Stop at t, or the capture ends. */
void
dx_escape_end(struct dsirx_dphy *dphy, unsigned number, dsirx_time t, bool cut);

void
dx_mirror_step(struct dx_lane *lane, const struct dx_lp_step *step);

/* Whether the steps up to Stop were a whole, valid escape with the wires swapped. */
bool
dx_mirror_matches(const struct dx_mirror *mirror);

static inline bool
dx_lane_takes_bits(const struct dx_lane *lane)
{
	return lane->state == DX_LANE_COMMAND || lane->state == DX_LANE_LP_DATA;
}

/* lp_run.c: the first of the edges has been taken. Returns how many more this takes. */
size_t
dx_lp_run(struct dsirx_dphy *dphy, const struct dsirx_edge *edges, size_t count);

/* direction.c */

void
dx_bus_turn(struct dsirx_dphy *dphy, dsirx_time t);

/* Something at time t can only come from this side. */
void
dx_bus_sender_is(struct dsirx_dphy *dphy, enum dsirx_dir dir, dsirx_time t);

/* LP data that began at time t has this first byte. */
void
dx_bus_first_byte(struct dsirx_dphy *dphy, uint8_t byte, dsirx_time t);

void
dx_bus_finish(struct dsirx_dphy *dphy, dsirx_time t);

/* clock_lane.c */

void
dx_clock_lane_step(struct dsirx_dphy *dphy, const struct dx_lp_step *step);

void
dx_clock_edge(struct dsirx_dphy *dphy, dsirx_time t);

/* Begin a new average of the bit rate. */
void
dx_clock_restart_mean(struct dx_hs_clock *clock);

/* 0 if unknown. */
int64_t
dx_clock_ui_fs(const struct dx_hs_clock *clock);

/* A burst that began at start has released its lanes. */
void
dx_clock_burst_ended(struct dsirx_dphy *dphy, dsirx_time start, dsirx_time release);

/* recovery.c */

/* DX_NEVER if no tick is due. */
dsirx_time
dx_recovery_next_tick(const struct dsirx_dphy *dphy);

void
dx_recovery_tick(struct dsirx_dphy *dphy);

/* The levels are about to change to these. */
void
dx_recovery_levels(struct dsirx_dphy *dphy, uint32_t levels);

/* sampler.c */

void
dx_sampler_begin(struct dsirx_dphy *dphy, unsigned lane);

/* A clock edge at t takes the bits that the lanes held until then. */
void
dx_sampler_clock(struct dsirx_dphy *dphy, dsirx_time t);

/* The lanes in a mask change their HS level at t. */
void
dx_sampler_data(struct dsirx_dphy *dphy, unsigned lanes, dsirx_time t);

void
dx_sampler_finish(struct dsirx_dphy *dphy, unsigned lane);

/* burst.c */

void
dx_burst_enter(struct dsirx_dphy *dphy, unsigned lane);

/* A lane that seemed to ask for escape mode has sent a sync byte. */
void
dx_burst_enter_swapped(struct dsirx_dphy *dphy, unsigned lane);

void
dx_burst_leave(struct dsirx_dphy *dphy, unsigned lane, dsirx_time t);

/* A lane's buffer is full. */
void
dx_burst_flush(struct dsirx_dphy *dphy);

void
dx_burst_end(struct dsirx_dphy *dphy, dsirx_time t, bool cut);

/* lane_set.c */

/* Decide, once, what the burst holds and which lanes carry it; emit START and the sync findings. */
void
dx_burst_resolve(struct dsirx_dphy *dphy, bool cut);

/* Whether the capture lacks the signals to read HS bits from. */
bool
dx_burst_is_hidden(const struct dsirx_dphy *dphy);

#endif
