#include "dsi/cause.h"

#include "base/report.h"
#include "dsi/lanes.h"
#include "dsi/types.h"

/* Enough of a burst for several headers and the checksum of a command. */
#define TRIAL_BYTES_PER_LANE 48

static uint8_t
reversed(uint8_t byte)
{
	unsigned bits = (byte & 0xF0U) >> 4 | (byte & 0x0FU) << 4;

	bits = (bits & 0xCCU) >> 2 | (bits & 0x33U) << 2;
	return (uint8_t)((bits & 0xAAU) >> 1 | (bits & 0x55U) << 1);
}

static struct dx_text
name_cause(struct dx_diagnosis *diagnosis, enum dx_cause cause)
{
	diagnosis->cause = &dx_causes[cause];
	return dx_text_in(diagnosis->evidence, sizeof(diagnosis->evidence));
}

struct reading {
	unsigned proofs; /* Sound headers and right checksums. */
	bool bad_header, bad_checksum;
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
		if (at + payload + DSIRX_CHECKSUM_SIZE > size)
			break;
		if (dsirx_crc(DSIRX_CRC_INIT, bytes + at, payload) == dx_le16(bytes + at + payload))
			reading.proofs++;
		else
			reading.bad_checksum = true;
		at += payload + DSIRX_CHECKSUM_SIZE;
	}
	return reading;
}

static struct reading
read_in_order(const struct dsirx_data *data, const unsigned order[], unsigned lanes)
{
	uint8_t merged[DSIRX_MAX_LANES * TRIAL_BYTES_PER_LANE];
	const uint8_t *bytes[DSIRX_MAX_LANES];
	size_t size[DSIRX_MAX_LANES];

	for (unsigned i = 0; i < lanes; i++) {
		bytes[i] = data->bytes[order[i]];
		size[i] = DX_MIN(data->size[order[i]], TRIAL_BYTES_PER_LANE);
	}
	return read_packets(merged, dsirx_lanes_merge(merged, bytes, size, lanes));
}

/* The permutation with a given number, counted from the identity. False past the last. */
static bool
permutation(unsigned order[], unsigned count, unsigned number)
{
	for (unsigned i = 0; i < count; i++)
		order[i] = i;
	for (unsigned i = 0; i < count; i++) {
		unsigned other = i + number % (count - i);
		unsigned kept = order[i];

		number /= count - i;
		order[i] = order[other];
		order[other] = kept;
	}
	return number == 0;
}

static void
name_order(struct dx_diagnosis *diagnosis, const unsigned order[], unsigned lanes)
{
	struct dx_text text = name_cause(diagnosis, DX_CAUSE_LANE_ORDER);

	dx_text_add(&text, "valid with the lanes read in the order");
	for (unsigned i = 0; i < lanes; i++)
		dx_text_add(&text, " %u", order[i]);
}

void
dx_diagnose_lanes(struct dx_diagnosis *diagnosis, const struct dsirx_data *data, unsigned lanes)
{
	static const unsigned straight[DSIRX_MAX_LANES] = { 0, 1, 2, 3 };
	struct reading plain = read_in_order(data, straight, lanes);
	unsigned best = plain.proofs;
	unsigned order[DSIRX_MAX_LANES];

	if (!plain.bad_header && !plain.bad_checksum)
		return;
	for (unsigned count = 1; count <= data->lanes; count++) {
		struct reading other = read_in_order(data, straight, count);

		if (!other.bad_header && other.proofs > best) {
			struct dx_text text = name_cause(diagnosis, DX_CAUSE_LANE_COUNT);

			dx_text_add(&text, "valid on %u lane%s", count, dx_plural(count));
			best = other.proofs;
		}
	}
	for (unsigned number = 1; permutation(order, lanes, number); number++) {
		struct reading other = read_in_order(data, order, lanes);

		if (other.bad_header || other.proofs <= plain.proofs || other.proofs < best)
			continue;
		if (other.proofs > best)
			name_order(diagnosis, order, lanes);
		else if (diagnosis->cause == &dx_causes[DX_CAUSE_LANE_ORDER])
			diagnosis->evidence[0] = '\0'; /* Equal bytes hide which order it is. */
		else
			*diagnosis = (struct dx_diagnosis){ 0 };
		best = other.proofs;
	}
}

void
dx_diagnose_header(struct dx_diagnosis *diagnosis, enum dsirx_dir dir,
		   const uint8_t header[DSIRX_HEADER_SIZE])
{
	uint8_t mirror[DSIRX_HEADER_SIZE];
	uint8_t with_ecc[DSIRX_HEADER_SIZE] = { header[0], header[1], header[2],
						dsirx_ecc(header) };

	for (size_t i = 0; i < DSIRX_HEADER_SIZE; i++)
		mirror[i] = reversed(header[i]);
	if (dx_header_is_sound(dir, mirror) && mirror[0] >> DX_VC_SHIFT == 0) {
		struct dx_text text = name_cause(diagnosis, DX_CAUSE_BIT_ORDER);

		dx_text_add(&text, "with each byte reversed it is the valid ");
		dx_text_hex(&text, mirror, sizeof(mirror), sizeof(mirror));
	} else if (header[3] == 0 && dx_count_ones(with_ecc[3]) > 2 &&
		   dx_header_is_sound(dir, with_ecc) && header[0] >> DX_VC_SHIFT == 0) {
		/* One or two cleared bits could be noise. */
		struct dx_text text = name_cause(diagnosis, DX_CAUSE_ECC_ZERO);

		dx_text_add(&text, "its ECC should be %02X", with_ecc[3]);
	}
}

/* The register of the left-shifting CRC is the mirror image of ours, fed with mirrored bytes. */
static uint16_t
msb_first_crc(const uint8_t *data, size_t size)
{
	uint16_t crc = DSIRX_CRC_INIT;

	for (size_t i = 0; i < size; i++) {
		uint8_t byte = reversed(data[i]);

		crc = dsirx_crc_table(crc, &byte, 1);
	}
	return (uint16_t)(reversed((uint8_t)crc) << 8 | reversed((uint8_t)(crc >> 8)));
}

static uint16_t
swapped(uint16_t word)
{
	return (uint16_t)(word << 8 | word >> 8);
}

const struct dsirx_cause *
dx_diagnose_checksum(const struct dsirx_packet *packet, uint16_t received, uint16_t computed)
{
	bool fits[DX_CAUSE_COUNT] = { false };
	const struct dsirx_cause *found = NULL;

	if (received == 0)
		return &dx_causes[DX_CAUSE_CRC_ZERO];
	fits[DX_CAUSE_CRC_SWAPPED] = received == swapped(computed);
	fits[DX_CAUSE_CRC_INVERTED] = (received ^ computed) == 0xFFFF;
	if (packet->payload_size == packet->word) {
		uint16_t msb_first = msb_first_crc(packet->payload, packet->word);

		fits[DX_CAUSE_CRC_MSB_FIRST] =
			received == msb_first || received == swapped(msb_first);
		fits[DX_CAUSE_CRC_SEED] = received == dsirx_crc(0, packet->payload, packet->word);
		fits[DX_CAUSE_CRC_OVER_HEADER] =
			received == dsirx_crc(DSIRX_CRC_INIT, packet->bytes,
					      DSIRX_HEADER_SIZE + (size_t)packet->word);
	}
	for (size_t cause = 0; cause < DX_CAUSE_COUNT; cause++) {
		if (fits[cause] && found)
			return NULL;
		if (fits[cause])
			found = &dx_causes[cause];
	}
	return found;
}
