/* Which version of the checksum the library itself uses. */
#include "dsi/crc_fold.h"

uint16_t
dsirx_crc(uint16_t crc, const uint8_t *data, size_t size)
{
#if DX_X86
	if (dx_cpu_has(DX_CPU_WIDE_CLMUL))
		return dx_crc_vpclmul(crc, data, size);
	if (dx_cpu_has(DX_CPU_CLMUL))
		return dx_crc_pclmul(crc, data, size);
#elif DX_ARM64
	if (dx_cpu_has(DX_CPU_CLMUL))
		return dx_crc_pmull(crc, data, size);
#endif
#ifdef DSIRX_SMALL
	return dsirx_crc_table(crc, data, size);
#else
	return dsirx_crc_slice8(crc, data, size);
#endif
}
