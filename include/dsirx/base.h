/* Time, directions and lanes: the vocabulary that every other header shares. */
#ifndef DSIRX_BASE_H
#define DSIRX_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/** The version of these headers. */
#define DSIRX_VERSION "1.0.0"

#if defined(DSIRX_BUILDING) && defined(_WIN32)
#define DSIRX_API __declspec(dllexport)
#elif defined(DSIRX_BUILDING) && defined(__GNUC__)
#define DSIRX_API __attribute__((visibility("default")))
#else
#define DSIRX_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/** A time or a duration in picoseconds. */
typedef int64_t dsirx_time;

#define DSIRX_NS INT64_C(1000)
#define DSIRX_US (1000 * DSIRX_NS)
#define DSIRX_MS (1000 * DSIRX_US)
#define DSIRX_SECOND (1000 * DSIRX_MS)

/** The time of something whose source has no time base. */
#define DSIRX_NO_TIME INT64_MIN

/** Times lie within this distance of zero (26 days), so that differences cannot overflow. */
#define DSIRX_TIME_LIMIT (INT64_C(1) << 61)

/** Data lanes are numbered from 0; the clock lane follows the last of them. */
#define DSIRX_MAX_LANES 4
#define DSIRX_CLOCK_LANE 4
#define DSIRX_NO_LANE (-1)

/** Who is sending. */
enum dsirx_dir { DSIRX_HOST, DSIRX_PANEL };

/** Low power (escape mode) or high speed. */
enum dsirx_mode { DSIRX_LP, DSIRX_HS };

/** DSIRX_VERSION as it is in the library in use, which may be a later one. It is static. */
DSIRX_API const char *
dsirx_version(void);

#ifdef __cplusplus
}
#endif

#endif
