/* What an input is, as the first record of a trace keeps it. */
#ifndef DX_TRACE_PROVENANCE_H
#define DX_TRACE_PROVENANCE_H

#include "capture/script/stated_video.h"

/* What the time between two events of an input means. */
enum dx_times {
	DX_TIMES_STATED,   /* As in hex text. */
	DX_TIMES_MEASURED, /* As in a waveform. */
	DX_TIMES_AT_LEAST, /* As in a script or a driver, whose host may take longer. */
};

/* What an input is; for a trace, what it was made from. */
struct dx_provenance {
	char format[32]; /* A dx_format.name. */
	enum dx_times times;
	bool hides_lp;	    /* A waveform without the LP levels. */
	bool follows_reset; /* It is meant for a panel that has just been reset. */
	unsigned lanes;	    /* That the lane decoder was told to expect, or 0. */
	enum dsirx_bus bus; /* The side bus that was read beside the link. */
	dsirx_time resolution;
	struct dx_stated_video video; /* Of an init sequence that does not power off. */
	char description[2048];	      /* For people, in lines that each end in a newline. */
};

#endif
