#include "capture/vcd/reals.h"

#include "base/number.h"

bool
dx_vcd_parse_real(struct dx_span word, float *volts)
{
	struct dx_number number;

	return dx_lower(*word.at++) == 'r' && dx_number_parse(word, &number) &&
	       dx_volts_from(dx_number_value(number, 0), volts);
}

struct dx_vcd_reals *
dx_vcd_reals_new(struct dx_reader *reader, const struct dx_tap *taps, size_t count)
{
	struct dx_vcd_reals *reals = dx_allocate(sizeof(*reals), reader->error);

	if (!reals)
		return NULL;
	for (size_t n = 0; n < count; n++)
		reals->signals[n] = reader->channels[taps[n].channel].signal;
	reals->signal_count = count;
	reals->has_changed = true;
	return reals;
}

void
dx_vcd_reals_set(struct dx_vcd_reals *reals, size_t signal, float volts)
{
	for (size_t n = 0; n < reals->signal_count; n++) {
		if (reals->signals[n] != signal)
			continue;
		reals->has_value = true;
		reals->has_changed |= reals->latest[n] != volts;
		reals->latest[n] = volts;
	}
}

void
dx_vcd_reals_close(struct dx_vcd_reals *reals, dsirx_time t)
{
	if (!reals->has_changed)
		return;
	for (size_t n = 0; n < reals->signal_count; n++)
		reals->volts[n][reals->count] = reals->latest[n];
	reals->times[reals->count++] = t;
	reals->has_changed = false;
}

bool
dx_vcd_reals_take(struct dx_vcd_reals *reals, struct dx_block *block)
{
	*block = (struct dx_block){
		.count = reals->count,
		.t = reals->times[0],
		.times = reals->times,
		.is_stepped = true,
	};
	for (size_t n = 0; n < reals->signal_count; n++)
		block->volts[n] = reals->volts[n];
	reals->count = 0;
	return block->count > 0;
}
