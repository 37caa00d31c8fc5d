/* The kinds of session. Each lists its parts from the open archive, given its settings. */
#ifndef DX_CAPTURE_ANALYZERS_SESSION_H
#define DX_CAPTURE_ANALYZERS_SESSION_H

#include "capture/analyzers/archive.h"
#include "capture/analyzers/ini.h"
#include "capture/parts/array.h"

bool
dx_alientek_open(struct dx_reader *reader, const struct dx_ini *ini);

bool
dx_dsview_open(struct dx_reader *reader, const struct dx_ini *ini);

bool
dx_sigrok_open(struct dx_reader *reader, const struct dx_ini *ini);

bool
dx_saleae_open(struct dx_reader *reader, uint64_t settings);

/* saleae_runs.c: add the part for a digital member. Time 0 is origin picoseconds after sample 0. */
bool
dx_saleae_add_runs(struct dx_reader *reader, uint64_t member, double origin);

#endif
