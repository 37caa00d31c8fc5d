/* In HS, the two wires of a pair always move in opposite directions. No other two do. */
#include "analog/levels.h"

#define ENOUGH_MOVES 4000
#define LEAST_MOVES 12

/* Moves are taken over many distances, so that neither the bit rate nor skew hides them. */
#define LONGEST_MOVE 29

/* -1, 1, or 0 for a wire that does not go from one HS level to the other. */
static int
move_of(const struct dx_wire_levels *wire, float from, float to)
{
	float near = wire->hs_swing / 5, far = wire->hs_swing * 0.8F;

	from -= wire->hs_middle;
	to -= wire->hs_middle;
	if (from * to >= 0 || DX_MIN(dx_magnitude(from), dx_magnitude(to)) < near ||
	    DX_MAX(dx_magnitude(from), dx_magnitude(to)) > far)
		return 0;
	return to > 0 ? 1 : -1;
}

/* From 0 to 1: the share of the moves that are opposite. */
static float
mirroring(const struct dx_levels *levels, const struct dx_record *record, size_t a, size_t b)
{
	const struct dx_wire_levels *first = &levels->wires[a], *second = &levels->wires[b];
	const float *one = record->volts[a], *other = record->volts[b];
	size_t opposite = 0, alike = 0, alone = 0;

	for (size_t i = LONGEST_MOVE; i < record->count && opposite + alike < ENOUGH_MOVES; i++) {
		size_t from = i - 1 - i % LONGEST_MOVE;
		int move, answer;

		if (one[i] > first->threshold || other[i] > second->threshold)
			continue;
		move = move_of(first, one[from], one[i]);
		answer = move_of(second, other[from], other[i]);
		opposite += move * answer < 0;
		alike += move * answer > 0;
		alone += (move == 0) != (answer == 0);
	}
	if (opposite < LEAST_MOVES || opposite < 6 * alike)
		return 0;
	return (float)opposite / (float)(opposite + alike + alone);
}

void
dx_levels_find_pairs(struct dx_levels *levels, const struct dx_record *record, uint64_t channels)
{
	float shares[DX_MAX_ANALOG][DX_MAX_ANALOG] = { { 0 } };
	struct dx_wire_levels *wires = levels->wires;

	for (size_t a = 0; a < record->channels; a++) {
		for (size_t b = a + 1; b < record->channels; b++) {
			if (channels >> a & channels >> b & 1 && wires[a].has_hs && wires[b].has_hs)
				shares[a][b] = mirroring(levels, record, a, b);
		}
	}
	for (;;) {
		size_t first = 0, second = 0;

		for (size_t a = 0; a < record->channels; a++) {
			for (size_t b = a + 1; b < record->channels; b++) {
				if (shares[a][b] > shares[first][second] &&
				    wires[a].partner == DX_NO_PARTNER &&
				    wires[b].partner == DX_NO_PARTNER) {
					first = a;
					second = b;
				}
			}
		}
		if (shares[first][second] < 0.15F)
			return;
		wires[first].partner = second;
		wires[second].partner = first;
	}
}
