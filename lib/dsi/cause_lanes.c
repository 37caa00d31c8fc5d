/* The causes that lie in how bytes are dealt to lanes. */
#include <string.h>

#include "dsi/cause.h"
#include "dsi/lanes.h"
#include "dsi/types.h"

/* Enough of a burst for several headers and the checksum of a command. */
#define TRIAL_BYTES_PER_LANE 48

static const uint8_t straight[DSIRX_MAX_LANES] = { 0, 1, 2, 3 };
static const uint8_t eotp[DSIRX_HEADER_SIZE] = { 0x08, 0x0F, 0x0F, 0x01 };

struct reading {
	unsigned proofs; /* Sound headers and right checksums. */
	bool bad_header, bad_checksum;
	size_t end; /* Of the last packet that was begun. */
};

static struct reading
read_packets(const uint8_t *bytes, size_t size)
{
	struct reading reading = { 0 };

	for (size_t at = 0; at + DSIRX_HEADER_SIZE <= size;) {
		const uint8_t *header = bytes + at;
		size_t payload = dx_le16(header + 1);

		if (at > 0 && dx_is_filler(header[0]))
			break;
		if (!dx_header_is_sound(DSIRX_HOST, header)) {
			reading.bad_header = true;
			break;
		}
		reading.proofs++;
		at += DSIRX_HEADER_SIZE;
		if (!dx_type_find(DSIRX_HOST, header[0] & DX_TYPE_MASK)->is_long)
			continue;
		reading.end = at + payload + DSIRX_CHECKSUM_SIZE;
		if (reading.end > size)
			break;
		if (dsirx_crc(DSIRX_CRC_INIT, bytes + at, payload) == dx_le16(bytes + at + payload))
			reading.proofs++;
		else
			reading.bad_checksum = true;
		at += payload + DSIRX_CHECKSUM_SIZE;
	}
	return reading;
}

static size_t
merge_start(uint8_t *merged, const struct dsirx_data *data, const uint8_t order[], unsigned lanes)
{
	const uint8_t *bytes[DSIRX_MAX_LANES];
	size_t size[DSIRX_MAX_LANES];

	for (unsigned i = 0; i < lanes; i++) {
		bytes[i] = data->bytes[order[i]];
		size[i] = DX_MIN(data->size[order[i]], TRIAL_BYTES_PER_LANE);
	}
	return dsirx_lanes_merge(merged, bytes, size, lanes);
}

static struct reading
read_in_order(const struct dsirx_data *data, const uint8_t order[], unsigned lanes, bool reversed)
{
	uint8_t merged[DSIRX_MAX_LANES * TRIAL_BYTES_PER_LANE];
	size_t size = merge_start(merged, data, order, lanes);
	struct reading reading;

	for (size_t i = 0; i < size && reversed; i++)
		merged[i] = dx_reversed(merged[i]);
	reading = read_packets(merged, size);
	/* One of 23 orders often has a valid ECC by chance, and then a length that cannot be. */
	if (reading.proofs == 1 && data->trail > 0 && reading.end > lanes * (data->size[0] + 1))
		reading.proofs = 0;
	return reading;
}

/* Whether one wrong bit in the first header is all that is wrong. */
static bool
is_noise(const struct dsirx_data *data, unsigned lanes)
{
	uint8_t merged[DSIRX_MAX_LANES * TRIAL_BYTES_PER_LANE];
	size_t size = merge_start(merged, data, straight, lanes);
	struct reading reading;

	if (size < DSIRX_HEADER_SIZE || dsirx_ecc_correct(merged) != DSIRX_ECC_CORRECTED)
		return false;
	merged[3] = dsirx_ecc(merged);
	reading = read_packets(merged, size);
	return reading.proofs > 1 && !reading.bad_header && !reading.bad_checksum;
}

/* The permutation with a given number, counted from the identity. False past the last. */
static bool
permutation(uint8_t order[], unsigned count, unsigned number)
{
	memcpy(order, straight, sizeof(straight));
	for (unsigned i = 0; i < count && i < DSIRX_MAX_LANES; i++) {
		unsigned other = i + number % (count - i);
		uint8_t kept = order[i];

		number /= count - i;
		order[i] = order[other];
		order[other] = kept;
	}
	return number == 0;
}

struct contest {
	unsigned to_beat, best;
	unsigned count_winners, order_winners;
	unsigned lanes;
	uint8_t order[DSIRX_MAX_LANES];
};

static void
enter(struct contest *contest, struct reading reading, const uint8_t order[], unsigned lanes,
      bool is_order, bool wins_ties)
{
	if (reading.bad_header || reading.proofs <= contest->to_beat ||
	    reading.proofs < contest->best)
		return;
	if (reading.proofs > contest->best)
		contest->count_winners = contest->order_winners = 0;
	if (reading.proofs > contest->best || wins_ties) {
		contest->lanes = lanes;
		memcpy(contest->order, order, sizeof(contest->order));
	}
	contest->best = reading.proofs;
	++*(is_order ? &contest->order_winners : &contest->count_winners);
}

static void
name_winner(struct dx_diagnosis *diagnosis, const struct contest *contest)
{
	struct dx_text text = dx_name_cause(
		diagnosis, contest->count_winners ? DX_CAUSE_LANE_COUNT : DX_CAUSE_LANE_ORDER);

	diagnosis->lanes = contest->lanes;
	memcpy(diagnosis->order, contest->order, sizeof(diagnosis->order));
	if (contest->count_winners > 0) {
		dx_text_add(&text, "the headers are valid on %u lane%s", contest->lanes,
			    dx_plural(contest->lanes));
		return;
	}
	dx_text_add(&text, "it is valid with the lanes read in the order");
	for (unsigned i = 0; i < contest->lanes; i++)
		dx_text_add(&text, " %u", contest->order[i]);
	dx_text_add(&text, "%s", contest->order_winners > 1 ? ", for one" : "");
}

bool
dx_diagnose_lanes(struct dx_diagnosis *diagnosis, const struct dsirx_data *data, unsigned lanes,
		  const uint8_t favourite[DSIRX_MAX_LANES])
{
	struct reading plain = read_in_order(data, straight, lanes, false);
	struct contest contest = { .to_beat = plain.proofs };
	uint8_t order[DSIRX_MAX_LANES];

	if ((!plain.bad_header && !plain.bad_checksum && plain.proofs > 0) || is_noise(data, lanes))
		return false;
	/* The bit order is for each header to show, but it must not be outbid by a coincidence. */
	contest.to_beat = DX_MAX(plain.proofs, read_in_order(data, straight, lanes, true).proofs);
	for (unsigned count = 1; count <= data->lanes; count++)
		enter(&contest, read_in_order(data, straight, count, false), straight, count, false,
		      false);
	for (unsigned number = 1; permutation(order, lanes, number); number++)
		enter(&contest, read_in_order(data, order, lanes, false), order, lanes, true,
		      memcmp(order, favourite, sizeof(order)) == 0);
	if ((contest.count_winners > 0) != (contest.order_winners > 0))
		name_winner(diagnosis, &contest);
	return contest.to_beat == 0 || diagnosis->cause;
}

/*
 * Whether packets, whatever their ECC, end just where the bytes do. So does every other byte of a
 * run of short writes; so where lanes may be missing, a header must also show that it is one.
 */
static bool
lengths_fit(const uint8_t *bytes, size_t size, bool needs_a_sign)
{
	size_t at = 0;

	while (at + DSIRX_HEADER_SIZE <= size) {
		uint8_t header[DSIRX_HEADER_SIZE] = { bytes[at], bytes[at + 1], bytes[at + 2],
						      dsirx_ecc(bytes + at) };

		if (!dx_header_is_sound(DSIRX_HOST, header))
			return false;
		if (bytes[at + 3] == header[3] || bytes[at + 3] == 0 ||
		    memcmp(header, eotp, sizeof(eotp)) == 0)
			needs_a_sign = false;
		at += DSIRX_HEADER_SIZE;
		if (dx_type_find(DSIRX_HOST, header[0] & DX_TYPE_MASK)->is_long)
			at += dx_le16(header + 1) + (size_t)DSIRX_CHECKSUM_SIZE;
	}
	return at == size && !needs_a_sign;
}

/* The count, from their own up, at which the lanes end with their share of an EoTp; else 0. */
static unsigned
count_by_eotp(const struct dsirx_data *data, size_t size)
{
	unsigned found = 0, most = 1;

	for (unsigned count = data->lanes; count <= DSIRX_MAX_LANES; count++) {
		/* The burst may end on any of the lanes that are missing. */
		for (size_t total = size / data->lanes * count + size % data->lanes, extra = 0;
		     extra < count; extra++) {
			size_t end = size % data->lanes ? total : total - DX_MIN(total, extra);
			unsigned seen = 0, right = 0;

			for (size_t k = end - DX_MIN(end, sizeof(eotp));
			     k < end && end >= 2 * sizeof(eotp); k++) {
				seen += k % count < data->lanes;
				right += k % count < data->lanes &&
					 k / count < data->size[k % count] &&
					 data->bytes[k % count][k / count] ==
						 eotp[k + sizeof(eotp) - end];
			}
			if (seen == right && right > most) {
				most = right;
				found = count;
			}
		}
	}
	return found;
}

unsigned
dx_diagnose_missing_lanes(const struct dsirx_data *data)
{
	uint8_t merged[DSIRX_MAX_LANES * TRIAL_BYTES_PER_LANE];
	size_t start = merge_start(merged, data, straight, data->lanes);
	size_t total = dx_lanes_merged_size(data->size, data->lanes);
	size_t size = total - DX_MIN(data->trail, total);
	uint8_t header[DSIRX_HEADER_SIZE] = { 0 };
	bool fits = size <= start && lengths_fit(merged, size, data->may_lack_lanes);
	unsigned count;

	if (data->lanes == DSIRX_MAX_LANES || start == 0)
		return 0;
	memcpy(header, merged, DX_MIN(start, sizeof(header)));
	/* A probe may be on a higher lane, which does not begin with a data type. */
	if (!dx_type_find(DSIRX_HOST, merged[0] & DX_TYPE_MASK) &&
	    (!data->may_lack_lanes || header[3] == dsirx_ecc(header)))
		return 0;
	count = data->trail > 0 ? count_by_eotp(data, size) : 0;
	if (count == data->lanes)
		return 0;
	if (count > 0 && !(fits && size > DSIRX_HEADER_SIZE))
		return count;
	if (fits || (size > start && dsirx_ecc_correct(header) == DSIRX_ECC_OK))
		return 0;
	return DX_SOME_MORE_LANES;
}

unsigned
dx_count_proofs(const struct dsirx_data *data)
{
	return read_in_order(data, straight, data->lanes, false).proofs;
}
