/* Which of a capture's channels are which pins of the link. */
#ifndef DX_WIRING_WIRING_H
#define DX_WIRING_WIRING_H

#include "capture/reader.h"
#include "dphy/lp.h"
#include "dphy/recovery.h"

/* A lane with one LP pin has it as both DX_PIN_LP_P and DX_PIN_LP_N. */
enum dx_pin {
	DX_PIN_LP_P,
	DX_PIN_LP_N,
	DX_PIN_LP_OE,
	DX_PIN_HS_P,
	DX_PIN_HS_N,
	DX_PIN_HS_OE,
	DX_PIN_COUNT
};

enum dx_wiring_origin { DX_FROM_NAMES, DX_FROM_MAP, DX_FROM_TRAFFIC };

struct dx_wiring {
	/* Each is the bit of dx_sample that holds the pin, or 0 if the capture lacks it. */
	uint64_t pins[DX_ALL_LANES][DX_PIN_COUNT];
	uint64_t active_low; /* The enables and HS pins among them that are. */
	enum dx_wiring_origin origin;

	/* Only where the samples were sliced from voltages: */
	uint64_t probed[DX_ALL_LANES][2]; /* The channels on Dp and Dn, as bits of their taps. */
	uint64_t gap;			  /* The bit that is set during a gap in the capture. */
	struct dx_probing probing;
};

struct dx_activity;

/* A stretch of a capture to try wirings on. */
struct dx_probe {
	const struct dx_sample *samples;
	size_t count;
	dsirx_time resolution;
	const struct dx_activity *activity; /* Of those samples; may be NULL. */
};

/* What names and --map say of the channels, and the taps that are worth reading. */
struct dx_claims;

/*
 * Gather those on the channels of one kind, or of the kind that the map names. map may be NULL.
 * Returns NULL with the reader's error set. Free it with free().
 */
struct dx_claims *
dx_claims_gather(const struct dx_reader *reader, const char *map, enum dx_channel_kind kind);

/* Whether a name or the map says which channel is Dp of lane 0, with or without an HS-only one. */
bool
dx_claims_name_lane_0(const struct dx_claims *claims, bool with_hs);

/* By the names if they state the roles, else by the traffic. False if neither shows a link. */
bool
dx_wiring_find(struct dx_wiring *wiring, const struct dx_claims *claims,
	       const struct dx_probe *probe);

/* The bits of dx_sample that it reads. */
uint64_t
dx_wiring_taps(const struct dx_wiring *wiring);

/* Set the masks of missing pins. */
void
dx_wiring_options(const struct dx_wiring *wiring, struct dsirx_dphy_options *options);

/* "from the names" */
const char *
dx_wiring_origin_name(enum dx_wiring_origin origin);

/* One lane's pins as --map would name them; nothing if the lane has none. */
void
dx_wiring_describe_lane(struct dx_text *text, const struct dx_wiring *wiring, unsigned lane,
			const struct dx_claims *claims);

/* Those of all lanes. */
void
dx_wiring_describe(struct dx_text *text, const struct dx_wiring *wiring,
		   const struct dx_claims *claims);

/* Fail with the list of channels and a --map to start from. */
void
dx_wiring_fail(const struct dx_claims *claims, const char *reason);

#define DX_PIN_MEMO_BITS 9

/* Turns samples into lane levels. Zero it, and set the wiring. */
struct dx_pins {
	struct dx_wiring wiring;
	dsirx_time now;	     /* Of the latest sample. */
	uint32_t not_levels; /* Inverted, so that the first sample always makes an edge. */
	uint64_t seen_high;
	/* A link shows few combinations of its pins, so each is worked out once. */
	struct dx_pin_memo {
		uint64_t not_one, other; /* Inverted, so that zeros match no sample. */
		uint32_t levels;
	} memos[1 << DX_PIN_MEMO_BITS];
};

/* Returns the number of edges, which is at most that of the samples. */
size_t
dx_pins_convert(struct dx_pins *pins, const struct dx_sample *samples, size_t count,
		struct dsirx_edge *edges);

#endif
