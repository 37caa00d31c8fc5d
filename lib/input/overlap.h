#ifndef DX_INPUT_OVERLAP_H
#define DX_INPUT_OVERLAP_H

/*
 * Do two jobs that share no changing data, the first on another thread if one can be had. Both are
 * done when this returns, so no thread outlives a call into the library.
 */
void
dx_overlap(void (*aside)(void *context), void (*here)(void *context), void *context);

#endif
