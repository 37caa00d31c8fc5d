#include "wiring/recovered.h"

#include "base/util.h"

size_t
dx_recovered_admit(struct dx_recovered *recovered, const struct dx_wiring *wiring, uint64_t most,
		   const struct dsirx_edge *edges, size_t count)
{
	int64_t ui = (wiring->probing.recovery.ui_fs + 999) / 1000;

	for (size_t i = 0; i < count && ui > 0; i++) {
		const struct dsirx_edge *last = &recovered->last;

		if (last->levels & DX_PLANE(DSIRX_HS_ON) && !(last->levels & DX_GAP) &&
		    edges[i].t > last->t)
			recovered->bits +=
				(uint64_t)DX_MIN((edges[i].t - last->t) / ui, DX_LONGEST_RUN);
		if (recovered->bits > most)
			return i;
		recovered->last = edges[i];
	}
	return count;
}
