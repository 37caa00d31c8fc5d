#include "dphy/sync.h"

#include "base/util.h"
#include "dphy/lp.h"

/* Sixteen ones and eight alternating bits tell skew calibration from anything else. */
#define WINDOW_BITS 24
#define ZEROS_IN_SYNC 3
#define ONES_IN_SYNC 4

static uint32_t
window_of(const struct dx_sync *sync)
{
	return sync->window_bits > 0 ? sync->history >> (32 - sync->window_bits) : 0;
}

static void
conclude(struct dx_sync *sync, enum dx_sync_result result, unsigned lead)
{
	sync->result = result;
	sync->lead = lead;
	sync->byte = (uint8_t)(window_of(sync) << lead);
	sync->behind = sync->window_bits + lead >= 8 ? sync->window_bits + lead - 8 : 0;
}

static void
judge_window(struct dx_sync *sync)
{
	uint32_t window = window_of(sync);

	/* A lone one is a glitch in HS-0; steady ones are the trail of an unused lane. */
	if (window <= 1 || window == (UINT32_C(1) << sync->window_bits) - 1) {
		sync->window_bits = 0;
		sync->seen_zero = window <= 1;
		return;
	}
	if (window == 0xAAFFFF || window == 0x55FFFF) {
		conclude(sync, DX_SYNC_CALIBRATION, 0);
		return;
	}
	/* A wrong bit can bring the first one forward by up to three places, or back by one. */
	for (unsigned lead = 0; lead <= ZEROS_IN_SYNC + 1; lead++) {
		if (sync->window_bits + lead >= 8 &&
		    dx_count_ones((window << lead ^ DX_SYNC_BYTE) & 0xFF) == 1) {
			conclude(sync, DX_SYNC_ONE_OFF, lead);
			return;
		}
	}
	conclude(sync, DX_SYNC_BROKEN, ZEROS_IN_SYNC);
}

void
dx_sync_take(struct dx_sync *sync, unsigned bit, bool settled)
{
	sync->history = sync->history >> 1 | (uint32_t)bit << 31;
	if (sync->window_bits > 0 || (bit && sync->seen_zero && settled))
		sync->window_bits++;
	sync->seen_zero |= !bit;

	if (sync->history >> 24 == DX_SYNC_BYTE &&
	    dx_count_ones(window_of(sync)) <= ONES_IN_SYNC + 1) {
		sync->window_bits = 8 - ZEROS_IN_SYNC;
		conclude(sync, DX_SYNC_EXACT, ZEROS_IN_SYNC);
	} else if ((~sync->history >> 16) == DX_SYNC_BYTE << 8) {
		sync->window_bits = 8;
		conclude(sync, DX_SYNC_INVERTED, 0);
	} else if (sync->window_bits == WINDOW_BITS) {
		judge_window(sync);
	}
}

void
dx_sync_finish(struct dx_sync *sync)
{
	if (sync->result == DX_SYNC_HUNTING)
		judge_window(sync);
}
