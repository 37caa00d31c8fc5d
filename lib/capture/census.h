/* What every channel of a capture holds, counted while the file is read for its wiring. */
#ifndef DX_CAPTURE_CENSUS_H
#define DX_CAPTURE_CENSUS_H

#include "capture/tally.h"

/* Start counting, before anything is watched. The reader owns the census. */
bool
dx_census_begin(struct dx_reader *reader);

/* Read whatever has not been counted yet. Afterwards the reader has nothing more to give. */
bool
dx_census_finish(struct dx_reader *reader);

#endif
