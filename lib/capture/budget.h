/*
 * A bound on the work that a small file can cause. A megabyte of gzip or zip data can stand for
 * hours of decoding, and so can one line of a script. Work is counted, not timed, so that a file is
 * read or refused on every machine alike; a unit is about a nanosecond on a desktop.
 */
#ifndef DX_CAPTURE_BUDGET_H
#define DX_CAPTURE_BUDGET_H

#include "capture/error.h"

enum dx_cost {
	DX_COST_INFLATED_BYTE = 1,
	DX_COST_TEXT_BYTE = 4,
	DX_COST_UNFRAMED_BYTE = 12,
	DX_COST_SCRIPT_PIXEL = 16,
	DX_COST_SAMPLE = 20, /* A change of levels, or one channel's voltage. */
	DX_COST_LINE = 120,
	DX_COST_EVENT = 80,
	DX_COST_FINDING = 300,
	DX_COST_PACKET_BYTE = 1,
	DX_COST_WRITTEN_EDGE = 40,
	DX_COST_FILLED = 1, /* For dsirx_receiver.filled. */
	DX_COST_PRINTED_REPLY_BYTE = 16,
	DX_COST_PICTURE_FILE = 1000000,
	DX_COST_COMPARED_PIXEL = 4,
	DX_COST_PNG_PIXEL = 16,
};

/* Zero it to begin. Every function takes NULL, for no bound. */
struct dx_budget {
	uint64_t stored; /* The bytes that have been read, as they are in the files. */
	uint64_t spent;
	bool is_unlimited;
};

static inline void
dx_budget_spend(struct dx_budget *budget, uint64_t cost)
{
	if (budget)
		budget->spent += cost;
}

uint64_t
dx_budget_left(const struct dx_budget *budget);

/* Sets the error and returns false. */
bool
dx_budget_refuse(struct dx_error *error);

/* Ask only where little is about to become much, so that a plain file is never refused. */
static inline bool
dx_budget_allows(const struct dx_budget *budget, struct dx_error *error)
{
	return dx_budget_left(budget) > 0 || dx_budget_refuse(error);
}

#endif
