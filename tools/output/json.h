/* JSON Lines on standard output: flat records, each with a type. */
#ifndef TOOLS_JSON_H
#define TOOLS_JSON_H

#include "cli/totals.h"
#include "video/video.h"

void
json_begin(const char *type);

void
json_end(void);

/* Nothing for NULL. Control characters and bytes that are not UTF-8 are replaced. */
void
json_string(const char *key, const char *value);

void
json_number(const char *key, uint64_t value);

/* So also picoseconds as ns. Nothing for DSIRX_NO_VALUE or DSIRX_NO_TIME. */
void
json_thousandths(const char *key, int64_t value);

/* With the seven digits that a float has. Nothing for what JSON cannot say: infinity and NaN. */
void
json_real(const char *key, double value);

void
json_bool(const char *key, bool value);

void
json_hex(const char *key, const uint8_t *bytes, size_t size);

void
json_lane(int lane);

/* The keys that every finding record has. */
void
json_finding(const struct dsirx_event *first, uint64_t count);

/* A whole video record. */
void
json_mode(const struct dx_mode *mode);

/* The keys that every summary record has. */
void
json_totals(const struct totals *totals);

#endif
