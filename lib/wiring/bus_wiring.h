/* Which of a capture's channels are which pins of a module's side bus. */
#ifndef DX_WIRING_BUS_WIRING_H
#define DX_WIRING_BUS_WIRING_H

#include "bus/bus.h"
#include "wiring/claims.h"

/* Whatever the command: not all of them read a side bus, or take --panel. */
#define DX_BUS_NEEDS_PANEL \
	"which 'dsirx decode' and 'dsirx check' read if --panel names its module ('dsirx panels')"

struct dx_bus_wiring {
	enum dsirx_bus kind;
	struct dx_tap sources[DX_BUS_PINS];
	/* A bit for each pin that has a source, and for those from --map. */
	unsigned named, mapped;
	/* Each is the bit of dx_sample that holds the pin, or 0 if the capture lacks it. */
	uint64_t pins[DX_BUS_PINS];
	uint64_t candidates; /* The taps that the traffic may show to be pins. */
	uint64_t not_link;   /* Those that are named as pins of any bus, or of parallel video. */
	enum dx_wiring_origin origin;
};

/* bus_names.c */

/*
 * Take the bus's entries from a --map, which may be NULL, and copy the others to rest, which has
 * room for all of it. Then go by the names. Returns false with the reader's error set.
 */
bool
dx_bus_wiring_name(struct dx_bus_wiring *wiring, const struct dx_reader *reader, const char *map,
		   char *rest);

/* Add to the link's taps those of the bus. */
void
dx_bus_wiring_tap(struct dx_bus_wiring *wiring, struct dx_claims *claims);

/* The pins as --map would name them. */
void
dx_bus_wiring_describe(struct dx_text *text, const struct dx_bus_wiring *wiring,
		       const struct dx_claims *claims);

/* "spi.clk" */
const char *
dx_bus_role_name(enum dsirx_bus kind, enum dx_bus_pin pin);

/* bus_traffic.c */

/* Fill in the pins that have no name. Returns whether the clock and the data are known now. */
bool
dx_bus_wiring_find(struct dx_bus_wiring *wiring, const struct dx_sample *samples, size_t count,
		   struct dx_error *error);

/*
 * For a chip select that is low from the start: whether it is grounded, or whole words come before
 * it rises, as when its fall was the trigger.
 */
bool
dx_bus_wiring_starts_on_a_word(const struct dx_bus_wiring *wiring, const struct dx_sample *samples,
			       size_t count);

/* A bit for each pin that the capture has. */
unsigned
dx_bus_wiring_pins(const struct dx_bus_wiring *wiring);

/* The levels of the pins in a sample, given those before it. */
unsigned
dx_bus_wiring_levels(const struct dx_bus_wiring *wiring, const struct dx_sample *sample,
		     unsigned before);

#endif
