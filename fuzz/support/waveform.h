/* Takes a file in memory through the wiring, the lane decoder and the parser. */
#ifndef FUZZ_WAVEFORM_H
#define FUZZ_WAVEFORM_H

#include "support/target.h"

void
decode_waveform(const char *text, size_t size, const struct dsirx_input_options *options);

#endif
