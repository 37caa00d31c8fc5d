/* What the heading of a column says: whether it is the time, and in which unit. */
#ifndef DX_CAPTURE_CSV_HEADINGS_H
#define DX_CAPTURE_CSV_HEADINGS_H

#include "base/span.h"

bool
dx_heading_has_letters(struct dx_span cell);

bool
dx_heading_has_brackets(struct dx_span cell);

/* In English, or in any language with a unit: "Zeit [s]". */
bool
dx_heading_names_time(struct dx_span cell);

/* "Time [ms]", "t/us", "time_ns", "Time in s" or "nanoseconds"; as a power of ten of ps. */
bool
dx_heading_time_unit(struct dx_span cell, int *unit);

/* "CH1 (mV)", "C1 in V" or "Volt"; as a power of ten of volts. */
bool
dx_heading_volt_unit(struct dx_span cell, int *unit);

/* A unit of time and nothing else: "(ms)" or "Second". */
bool
dx_heading_is_time_unit(struct dx_span cell);

/* "Freq" or "(MHz)" */
bool
dx_heading_names_frequency(struct dx_span cell);

/* What scripts and instruments put before the time: "", "Index" or "Trigger [s]". */
bool
dx_heading_is_ordinal(struct dx_span cell);

/* "D7", "REF1_D0", "DIO 3" or "logic" */
bool
dx_heading_names_logic(struct dx_span cell);

#endif
