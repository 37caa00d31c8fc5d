/* What a stretch of edges shows about the probe and the link, to set the lane decoder up by. */
#ifndef DX_DPHY_SURVEY_H
#define DX_DPHY_SURVEY_H

#include <dsirx/dphy.h>

/* The usual length of an LP state on lane 0, on the faster side; 0 if there is no request. */
dsirx_time
dx_survey_lp_state(const struct dsirx_edge *edges, size_t count);

/* Whether there is an escape entry, and every state of the first ones has just that length. */
bool
dx_survey_is_uniform(const struct dsirx_edge *edges, size_t count, dsirx_time length);

/* The length under which an LP pulse is a glitch. lp_state may be 0. */
dsirx_time
dx_glitch_limit(dsirx_time resolution, dsirx_time lp_state);

/* Change that length in a running decoder. */
void
dx_dphy_set_glitch(struct dsirx_dphy *dphy, dsirx_time glitch);

#endif
