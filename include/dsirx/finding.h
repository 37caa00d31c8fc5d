/* What is wrong with a link. A broken link is a result, never a failed call. */
#ifndef DSIRX_FINDING_H
#define DSIRX_FINDING_H

#include <dsirx/base.h>

#ifdef __cplusplus
extern "C" {
#endif

enum dsirx_severity { DSIRX_NOTE, DSIRX_WARNING, DSIRX_ERROR };

/** Rules are static, and there is one object per rule: compare the pointers or the names. */
struct dsirx_rule {
	const char *name;	      /**< Stable, such as "dsi.crc". */
	enum dsirx_severity severity; /**< The usual one; a finding carries its own. */
	const char *summary;	      /**< When the rule is broken. */
	const char *source;	      /**< Where the requirement comes from. */
	const char *advice;	      /**< What to change. */
};

/** A mistake that explains a finding. Causes are static, like rules. */
struct dsirx_cause {
	const char *name; /**< Stable, such as "bit-order". */
	const char *summary;
	const char *advice;
};

/** Stands for a measurement or a limit that does not apply. */
#define DSIRX_NO_VALUE INT64_MIN

/** One occurrence. Its time and lane are those of the event that carries it. */
struct dsirx_finding {
	const struct dsirx_rule *rule;
	const struct dsirx_cause *cause; /**< NULL unless the evidence singles one out. */
	enum dsirx_severity severity;
	const char *message; /**< One line for people; its wording may change. */
	const char *unit;    /**< Such as "ns", or NULL. */
	/** In thousandths of the unit, so "ns" counts picoseconds; or DSIRX_NO_VALUE. */
	int64_t measured, min, max;
};

/** The rule at an index from 0, or NULL past the last. Indices change between releases. */
DSIRX_API const struct dsirx_rule *
dsirx_rule_at(size_t index);

/** "note", "warning" or "error". The string is static. */
DSIRX_API const char *
dsirx_severity_name(enum dsirx_severity severity);

#ifdef __cplusplus
}
#endif

#endif
