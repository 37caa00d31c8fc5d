#include "capture/vcd/watched.h"

#include <string.h>

#include "capture/format.h"
#include "capture/vcd/codes.h"

size_t
dx_vcd_long_slot(const struct dx_vcd_watched *watched, struct dx_span code)
{
	size_t slot = dx_vcd_hash(code) % DX_VCD_LONG_CODE_SLOTS;

	for (; watched->by_long_code[slot] != 0; slot = (slot + 1) % DX_VCD_LONG_CODE_SLOTS) {
		struct dx_span held = watched->signals[watched->by_long_code[slot]].code;

		if (dx_span_size(held) == dx_span_size(code) &&
		    memcmp(held.at, code.at, dx_span_size(code)) == 0)
			break;
	}
	return slot;
}

static void
enter_signal(struct dx_vcd_watched *watched, uint8_t index)
{
	struct dx_vcd_signal *signal = &watched->signals[index];

	for (size_t level = 0; level < DX_VCD_LEVEL_COUNT; level++) {
		const uint8_t *digit = (const uint8_t *)"01zx" + level;

		dx_vcd_vector_levels(signal, (struct dx_span){ digit, digit + 1 },
				     &signal->as_scalar[level]);
	}
	if (dx_span_size(signal->code) <= 2)
		watched->by_short_code[dx_vcd_short_slot(signal->code)] = index;
	else
		watched->by_long_code[dx_vcd_long_slot(watched, signal->code)] = index;
	watched->all_taps |= signal->taps;
}

void
dx_vcd_watch(struct dx_vcd_watched *watched, const struct dx_channel *channels,
	     const struct dx_tap *taps, size_t count)
{
	struct dx_vcd_bit *bits = watched->bits;
	uint8_t signal_count = 0;

	for (unsigned first = 0; first < count; first++) {
		const struct dx_channel *channel = &channels[taps[first].channel];
		struct dx_vcd_signal *signal;

		if (watched->all_taps >> first & 1)
			continue;
		signal = &watched->signals[++signal_count];
		signal->code = dx_span_of(dx_channel_key(channel));
		signal->bits = bits;
		for (unsigned tap = first; tap < count; tap++) {
			if (channels[taps[tap].channel].signal != channel->signal)
				continue;
			*bits++ = (struct dx_vcd_bit){ taps[tap].bit, tap };
			signal->bit_count++;
			signal->taps |= UINT64_C(1) << tap;
		}
		enter_signal(watched, signal_count);
	}
}
