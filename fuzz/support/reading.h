/* Reads a file for its events, levels, volts or census. */
#ifndef FUZZ_READING_H
#define FUZZ_READING_H

#include "support/target.h"

/* Whole, and piece bytes at a time: how it arrives must not change what is read. */
void
read_both_ways(const uint8_t *data, size_t size, const char *format, size_t piece);

#endif
