/* What the side buses' targets share. */
#ifndef FUZZ_SIDE_BUS_H
#define FUZZ_SIDE_BUS_H

#include "support/target.h"

/* The input drives the panel's bus: where the edges are cut changes nothing that it says. */
void
fuzz_side_bus(const char *panel_name, const uint8_t *data, size_t size);

#endif
