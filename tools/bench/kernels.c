/* Times each kernel in turn with its baseline, and prints "name own baseline" in GB/s. */
#include <dsirx/packet.h>
#include <isa-l/crc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/util.h"

#define ROUNDS 31
#define BYTES_PER_ROUND 20000000

/* A line of 1080 RGB888 pixels. */
#define LINE 3240

static _Alignas(64) uint8_t in[DSIRX_MAX_PAYLOAD + 1], out[DSIRX_MAX_PAYLOAD + 1];
static volatile unsigned result;

/* Through a pointer, so that the compiler cannot leave a copy out. */
static void *(*volatile copy)(void *, const void *, size_t) = memcpy;

static void
crc_best(size_t size)
{
	result = dsirx_crc(DSIRX_CRC_INIT, in, size);
}

static void
crc_slice8(size_t size)
{
	result = dsirx_crc_slice8(DSIRX_CRC_INIT, in, size);
}

static void
crc_table(size_t size)
{
	result = dsirx_crc_table(DSIRX_CRC_INIT, in, size);
}

static void
crc_isal(size_t size)
{
	result = crc16_t10dif(DSIRX_CRC_INIT, in, size);
}

static void
merge(size_t size)
{
	size_t each = size / 4;
	const uint8_t *const lane[] = { in, in + each, in + 2 * each, in + 3 * each };

	dsirx_lanes_merge(out, lane, (const size_t[]){ each, each, each, each }, 4);
}

static void
plain_copy(size_t size)
{
	copy(out, in, size);
}

static const struct job {
	const char *name;
	size_t size;
	void (*own)(size_t size), (*baseline)(size_t size);
} jobs[] = {
	{ "crc-line", LINE, crc_best, crc_isal },
	{ "crc-longest", DSIRX_MAX_PAYLOAD, crc_best, crc_isal },
	{ "slice8", LINE, crc_slice8, crc_table },
	{ "merge", 8192, merge, plain_copy },
};

static double
seconds(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static double
speed_of(void (*kernel)(size_t size), size_t size)
{
	size_t calls = BYTES_PER_ROUND / size;
	double start = seconds();

	for (size_t i = 0; i < calls; i++)
		kernel(size);
	return (double)(calls * size) / (seconds() - start) / 1e9;
}

static int
compare(const void *a, const void *b)
{
	return (*(const double *)a > *(const double *)b) -
	       (*(const double *)a < *(const double *)b);
}

static double
median(double values[ROUNDS])
{
	qsort(values, ROUNDS, sizeof(values[0]), compare);
	return values[ROUNDS / 2];
}

static bool
results_are_right(size_t size)
{
	uint16_t crc = dsirx_crc_table(DSIRX_CRC_INIT, in, size);

	merge(size);
	for (size_t k = 0; k < size / 4 * 4; k++) {
		if (out[k] != in[k % 4 * (size / 4) + k / 4])
			return false;
	}
	return dsirx_crc(DSIRX_CRC_INIT, in, size) == crc &&
	       dsirx_crc_slice8(DSIRX_CRC_INIT, in, size) == crc;
}

int
main(void)
{
	for (uint32_t i = 0; i < sizeof(in); i++)
		in[i] = (uint8_t)(i * i * 2654435761U >> 24);
	for (const struct job *job = jobs; job < jobs + DX_COUNT(jobs); job++) {
		double own[ROUNDS], baseline[ROUNDS];

		if (!results_are_right(job->size)) {
			fprintf(stderr, "%s: wrong result\n", job->name);
			return EXIT_FAILURE;
		}
		for (size_t round = 0; round < ROUNDS; round++) {
			own[round] = speed_of(job->own, job->size);
			baseline[round] = speed_of(job->baseline, job->size);
		}
		printf("%s %g %g\n", job->name, median(own), median(baseline));
	}
	return EXIT_SUCCESS;
}
