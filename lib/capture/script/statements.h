/* The script language, which docs/encode.md describes. A statement never changes its meaning. */
#ifndef DX_SCRIPT_STATEMENTS_H
#define DX_SCRIPT_STATEMENTS_H

#include "capture/script/script.h"

/* Frames are left in script->frames_left. Returns false with the reader's error set. */
bool
dx_script_run_line(struct dx_script *script, struct dx_span line);

/* Hex text has comments, waits and link events too. */
enum dx_line_kind { DX_NO_STATEMENT, DX_ALSO_HEX_TEXT, DX_ONLY_SCRIPT };

/* By its first words. */
enum dx_line_kind
dx_script_line_kind(struct dx_span line);

#endif
