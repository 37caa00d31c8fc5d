/* The thresholds that the user sets. */
#ifndef DX_ANALOG_THRESHOLDS_H
#define DX_ANALOG_THRESHOLDS_H

#include <stdbool.h>

/* In the volts of the file. 0: from the signal. */
struct dx_thresholds {
	float lp, hs;
};

/* "0.6", "600mV,200mV" or "auto,0.2". */
bool
dx_thresholds_parse(const char *text, float *lp, float *hs);

#endif
