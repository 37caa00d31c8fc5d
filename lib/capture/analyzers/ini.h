/* The settings of a session, through inih. */
#ifndef DX_CAPTURE_ANALYZERS_INI_H
#define DX_CAPTURE_ANALYZERS_INI_H

#include "capture/reader.h"

struct dx_ini;

/* Returns NULL with the error set. Free it with free(). */
struct dx_ini *
dx_ini_read(struct dx_reader *reader, uint64_t member);

/* The first value of a key, in whichever section; NULL if there is none. */
const char *
dx_ini_text(const struct dx_ini *ini, const char *format, ...) DX_PRINTF(2, 3);

/* fallback if there is no such key, or its value is no whole number. */
uint64_t
dx_ini_number(const struct dx_ini *ini, const char *key, uint64_t fallback);

#endif
