/*
 * Every version of the checksum, of the lane merge and of pixel unpacking agrees with the
 * definition, at any length and alignment. Buffers are exact, so that a sanitizer sees an overrun.
 */
#include "dsi/crc_fold.h"
#include "dsi/pixels.h"
#include "support/target.h"

static void
compare_checksums(uint16_t start, const uint8_t *data, size_t size)
{
	uint16_t crc = start;

	for (size_t bit = 0; bit < 8 * size; bit++)
		crc = (uint16_t)(crc >> 1 ^ ((crc ^ data[bit / 8] >> bit % 8) & 1) * 0x8408);
	require(dsirx_crc_table(start, data, size) == crc);
	require(dsirx_crc_slice8(start, data, size) == crc);
	require(dsirx_crc(dsirx_crc(start, data, size / 3), data + size / 3, size - size / 3) ==
		crc);
#if DX_X86
	require(!dx_cpu_has(DX_CPU_CLMUL) || dx_crc_pclmul(start, data, size) == crc);
	require(!dx_cpu_has(DX_CPU_WIDE_CLMUL) || dx_crc_vpclmul(start, data, size) == crc);
#elif DX_ARM64
	require(!dx_cpu_has(DX_CPU_CLMUL) || dx_crc_pmull(start, data, size) == crc);
#endif
}

static void
compare_merges(unsigned lanes, const uint8_t *data, size_t total)
{
	uint8_t *lane[DSIRX_MAX_LANES], *merged = malloc(total);
	size_t size[DSIRX_MAX_LANES];

	require(lanes > 0);
	for (unsigned i = 0; i < lanes; i++)
		lane[i] = malloc((total + lanes - 1 - i) / lanes);
	dsirx_lanes_split(lane, size, lanes, data, total);
	for (size_t k = 0; k < total; k++)
		require(lane[k % lanes][k / lanes] == data[k]);
	require(dsirx_lanes_merge(merged, (const uint8_t *const *)lane, size, lanes) == total);
	require(memcmp(merged, data, total) == 0);
	for (unsigned i = 0; i < lanes; i++)
		free(lane[i]);
	free(merged);
}

/* One group at a time is too short for vectors. */
static void
compare_unpacking(const struct dx_pixel_format *format, const uint8_t *line, size_t size)
{
	size_t groups = size / format->group_bytes, group_size = (size_t)3 * format->group_pixels;
	uint8_t *rgb = malloc(groups * group_size), alone[3 * 4];

	dx_pixels_unpack(format, line, groups * format->group_pixels, (struct dx_line_pair){ 0 },
			 rgb);
	for (size_t i = 0; i < groups && format->model == DX_RGB; i++) {
		dx_pixels_unpack(format, line + i * format->group_bytes, format->group_pixels,
				 (struct dx_line_pair){ 0 }, alone);
		require(memcmp(rgb + i * group_size, alone, group_size) == 0);
	}
	free(rgb);
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	size_t skipped = size > 0 ? 4U + data[0] % 64 : 0;
	const struct dx_pixel_format *format;

	if (size <= skipped)
		return 0;
	format = dx_pixel_format_find(data[1] % 64U);
	compare_checksums((uint16_t)(data[2] << 8 | data[3]), data + skipped, size - skipped);
	compare_merges(1 + data[0] / 64U, data + skipped, size - skipped);
	if (format && size - skipped >= format->group_bytes)
		compare_unpacking(format, data + skipped, size - skipped);
	return 0;
}
