/* Which vector kernels this build has, and which of them the processor can run. */
#ifndef DX_BASE_CPU_H
#define DX_BASE_CPU_H

#include <stdbool.h>

/* Firmware has no system to ask, and may not have switched the vector unit on. */
#if __STDC_HOSTED__ && defined(__GNUC__) && !defined(DSIRX_PLAIN) && !defined(DSIRX_SMALL)
#ifdef __x86_64__
#define DX_X86 1
#elif defined(__AARCH64EL__) && defined(__ARM_NEON)
#define DX_ARM64 1
#endif
#endif

#ifndef DX_X86
#define DX_X86 0
#endif
#ifndef DX_ARM64
#define DX_ARM64 0
#endif

#if DX_ARM64 && defined(__linux__)
#include <sys/auxv.h>
#endif

#define DX_TARGET(features) __attribute__((target(features)))

enum dx_cpu_feature {
	DX_CPU_VECTORS,	   /* AVX2, or NEON. */
	DX_CPU_CLMUL,	   /* PCLMULQDQ, or PMULL. */
	DX_CPU_WIDE_CLMUL, /* VPCLMULQDQ on 256 bits. */
};

/* Cheap enough to ask for each block: the runtime has asked the processor already. */
static inline bool
dx_cpu_has(enum dx_cpu_feature feature)
{
#if DX_X86
	if (feature == DX_CPU_CLMUL)
		return __builtin_cpu_supports("pclmul");
	return __builtin_cpu_supports("avx2") &&
	       (feature == DX_CPU_VECTORS || __builtin_cpu_supports("vpclmulqdq"));
#elif DX_ARM64 && defined(__linux__)
	return feature == DX_CPU_VECTORS ||
	       (feature == DX_CPU_CLMUL && (getauxval(AT_HWCAP) & HWCAP_PMULL) != 0);
#elif DX_ARM64 && defined(__ARM_FEATURE_AES)
	return feature != DX_CPU_WIDE_CLMUL;
#else
	return DX_ARM64 && feature == DX_CPU_VECTORS;
#endif
}

#endif
