/* All of libdsirx. event.h explains how the parts fit together. */
#ifndef DSIRX_H
#define DSIRX_H

#include <dsirx/dcs.h>
#include <dsirx/dphy.h>
#include <dsirx/input.h>
#include <dsirx/packet.h>
#include <dsirx/receiver.h>
#include <dsirx/transmitter.h>

#endif
