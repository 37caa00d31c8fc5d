/*
 * All of libdsirx. event.h shows how the parts fit together. These hold throughout:
 *
 * - No pointer may be NULL unless its function says so, but one to 0 bytes may.
 * - A pointer that you pass is not kept after the call unless its function says so.
 * - Zero an options struct and then set what you need. Zero is the default for every field, and
 *   NULL for the struct gives all the defaults. It is copied. Later releases put their fields in
 *   place of "reserved", so anything else than zero there is refused.
 * - Later releases may add values to an enum, and fields to a struct that only the library makes.
 * - A broken link is no failed call. It is a DSIRX_EVENT_FINDING, and decoding goes on.
 * - There is no global state. Use each object from one thread at a time.
 */
#ifndef DSIRX_H
#define DSIRX_H

#include <dsirx/dcs.h>
#include <dsirx/dphy.h>
#include <dsirx/input.h>
#include <dsirx/packet.h>
#include <dsirx/receiver.h>
#include <dsirx/transmitter.h>

#endif
