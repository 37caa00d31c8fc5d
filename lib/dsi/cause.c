#include "dsi/cause.h"

#include "dsi/types.h"

void
dx_diagnose_header(struct dx_diagnosis *diagnosis, enum dsirx_dir dir,
		   const uint8_t header[DSIRX_HEADER_SIZE])
{
	uint8_t mirror[DSIRX_HEADER_SIZE];
	uint8_t with_ecc[DSIRX_HEADER_SIZE] = { header[0], header[1], header[2],
						dsirx_ecc(header) };

	for (size_t i = 0; i < DSIRX_HEADER_SIZE; i++)
		mirror[i] = dx_reversed(header[i]);
	if (dx_header_is_sound(dir, mirror) && mirror[0] >> DX_VC_SHIFT == 0) {
		struct dx_text text = dx_name_cause(diagnosis, DX_CAUSE_BIT_ORDER);

		dx_text_add(&text, "with each byte reversed it is the valid ");
		dx_text_hex(&text, mirror, sizeof(mirror), sizeof(mirror));
	} else if (header[3] == 0 && dx_count_ones(with_ecc[3]) > 2 &&
		   dx_header_is_sound(dir, with_ecc) && header[0] >> DX_VC_SHIFT == 0) {
		/* One or two cleared bits could be noise. */
		struct dx_text text = dx_name_cause(diagnosis, DX_CAUSE_ECC_ZERO);

		dx_text_add(&text, "its ECC should be %02X", with_ecc[3]);
	}
}

/* The register of the left-shifting CRC is the mirror image of ours, fed with mirrored bytes. */
uint16_t
dx_crc_msb_first(const uint8_t *data, size_t size)
{
	uint16_t crc = DSIRX_CRC_INIT;

	for (size_t i = 0; i < size; i++) {
		uint8_t byte = dx_reversed(data[i]);

		crc = dsirx_crc_table(crc, &byte, 1);
	}
	return (uint16_t)(dx_reversed((uint8_t)crc) << 8 | dx_reversed((uint8_t)(crc >> 8)));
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
		uint16_t msb_first = dx_crc_msb_first(packet->payload, packet->word);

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
