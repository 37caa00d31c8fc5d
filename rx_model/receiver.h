/*
 * The receiver's state, shared by its parts:
 *
 *   receiver.c    the public calls, and which part each event goes to
 *   packets.c     whether a host packet is accepted, and what it asks for
 *   commands.c    standard or vendor; parameter checks
 *   dcs_write.c   the standard state, and dcs_read.c its read-backs
 *   waits.c       the delays around reset and sleep
 *   reply.c       the error latch, and the answer to a turnaround
 *   compare.c     a real panel's answer against that one
 *   state.c       the state in words
 *   chips/        each chip's own commands
 *   panels/       each module's limits, built in or from a file
 *   side/         the SPI or I2C bus of a module with no DSI port
 *   video/        measurement, its rules, and the picture
 */
#ifndef DX_RX_RECEIVER_H
#define DX_RX_RECEIVER_H

#include "chips/chip.h"
#include "dcs/describe.h"
#include "dcs/pps.h"
#include "panels/panel.h"
#include "video/inference.h"
#include "video/memory.h"
#include "video/picture.h"
#include "video/video.h"

#define DX_ERROR_BITS 16

/* Standard writes have codes under this, and at most that many parameters that are kept. */
#define DX_SETTINGS 0x60
#define DX_SETTING_SIZE 6

/* A reset zeroes it, so every field is phrased for that. */
struct dx_dcs {
	bool awake, display_on, idle, partial, inverted, tear_on, scrolling;
	bool shut_down, color_mode, deep_standby;
	uint8_t diagnostics;
	uint16_t max_return;
	uint16_t compression;
	struct dx_setting {
		uint8_t bytes[DX_SETTING_SIZE];
		uint8_t size; /* 0: not written since the reset. */
	} settings[DX_SETTINGS];
	uint8_t pps[DX_PPS_SIZE];
	size_t pps_size;
	size_t ddb_offset, pps_offset;

	/* What the traffic has shown. After a reset, all of it. */
	bool reset_known, sleep_known, display_known, max_return_known;
};

struct dx_latch {
	unsigned stored;    /* Since the last report, whether the chip implements them or not. */
	unsigned latest;    /* Those of the latest transmission. */
	uint8_t count;	    /* For get_error_count_on_dsi. */
	bool heard_host;    /* Since the last turnaround. */
	bool knows_history; /* Nothing can have been stored before the capture began. */
	/* What first set each bit. */
	struct dx_origin {
		dsirx_time t;
		char words[120];
	} origins[DX_ERROR_BITS];
};

/* A read that waits for the turnaround. */
struct dx_pending_read {
	bool is_open;
	struct dx_command command;
	uint8_t vc;
	dsirx_time t;
};

/* The model's latest answer, kept to compare the real one with. */
struct dx_expected {
	bool is_open, real_has_data;
	unsigned real_errors;
	struct dx_pending_read read;
	bool read_is_standard;
	size_t full_size; /* Of the register, before the return size cut it. */
	struct dx_latch latch;
};

struct dx_wait {
	/* When each command ended; DSIRX_NO_TIME if there was none. */
	dsirx_time reset, sleep_change, latest;
	dsirx_time sleep_exit; /* Until the display is switched on. */
	uint8_t latest_code;
	bool latest_certain, change_certain, change_was_exit;
};

struct dsirx_receiver {
	const struct dsirx_panel *panel;
	const struct dx_chip *chip;
	struct dsirx_receiver_options options;
	struct dsirx_sink sink;
	bool is_unheard; /* Nobody takes its replies, so memory reads need not fetch the pixels. */
	/* Bytes of replies and pixels of black that it has made up. The owner may zero it. */
	uint64_t filled;

	/* The event being handled. */
	dsirx_time t, t_end;
	enum dsirx_mode mode;
	uint8_t vc;
	struct {
		bool endless, shows_turnarounds, has_eotp, has_packets, is_unreadable,
			has_sot_error;
	} transmission;

	struct dx_timing timing;
	struct dx_dcs dcs;
	struct dx_latch latch;
	struct dx_pending_read read;
	struct dx_expected expected;
	struct dx_wait waits[4]; /* By channel, since each may be a panel of its own. */
	struct dx_side side;
	struct dx_video video;
	struct dx_inference inference;
	struct dx_picture picture;
	struct dx_memory memory;
	/* Since dark_since, all pixels have gone to a dark panel. */
	bool pixels_in_the_dark, pixels_were_shown;
	dsirx_time dark_since;
	bool noted_pages, misses_lp_states;
	bool met[DX_NEED_COUNT];    /* What the traffic has held. */
	bool tested[DX_RULE_COUNT]; /* For the rules that need a limit of the panel's. */

	/* For the calls that drive it directly. */
	struct dsirx_parser *parser;
	dsirx_time clock;
	struct dsirx_reply reply;
	uint8_t reply_bytes[DSIRX_MAX_PACKET + DSIRX_HEADER_SIZE];
	unsigned char parser_memory[DSIRX_PARSER_SIZE(DSIRX_MAX_PACKET)];
	struct dx_vendor vendor;
};

/* receiver.c: a finding about the event being handled. */
struct dsirx_event
dx_rx_finding(const struct dsirx_receiver *receiver, enum dx_rule rule);

/* Whether the traffic so far could have broken a rule. */
bool
dx_rx_has_tested(const struct dsirx_receiver *receiver, enum dx_rule rule);

/* packets.c */

void
dx_rx_begin_transmission(struct dsirx_receiver *receiver, const struct dsirx_event *start);

void
dx_rx_take_packet(struct dsirx_receiver *receiver, const struct dsirx_event *event);

void
dx_rx_end_transmission(struct dsirx_receiver *receiver, const struct dsirx_event *event);

/* commands.c */

/* False if the packet is neither a write nor a read, or has no command byte. */
bool
dx_command_of(struct dx_command *command, const struct dsirx_event *event);

/* The chip's row for a standard command; NULL if it lacks the command. */
const struct dx_standard_row *
dx_standard_row(const struct dsirx_receiver *receiver, const struct dx_command *command);

void
dx_rx_write(struct dsirx_receiver *receiver, const struct dx_command *command);

/* Returns the register's full size. out has room for DSIRX_MAX_PAYLOAD, and limit of it is sent. */
size_t
dx_rx_read(struct dsirx_receiver *receiver, const struct dx_command *command, uint8_t *out,
	   size_t limit);

/* How the chip names a packet's command, before it is handled. NULL: as the standard does. */
const struct dx_command_naming *
dx_rx_naming(const struct dsirx_receiver *receiver, const struct dsirx_event *event,
	     struct dx_command_naming *naming);

/* dcs_write.c */

void
dx_dcs_reset(struct dsirx_receiver *receiver);

/* Make the state unknown again. */
void
dx_dcs_forget(struct dsirx_receiver *receiver);

/* Pixels arrive, which a dark panel will not show. */
void
dx_dcs_see_pixels(struct dsirx_receiver *receiver);

/* The parameters have been counted, and masked if there are at most DX_SETTING_SIZE. */
void
dx_dcs_write(struct dsirx_receiver *receiver, const struct dx_command *command);

/* A one-byte setting, or its value after a reset. */
uint8_t
dx_dcs_setting(const struct dsirx_receiver *receiver, enum dx_dcs_code code);

/* A set of enum dsirx_look. */
unsigned
dx_dcs_look(const struct dsirx_receiver *receiver, bool is_video);

/* dcs_read.c */

/* The write whose parameters a read gives back; 0 if it is not that kind. */
uint8_t
dx_dcs_written_by(uint8_t read_code);

/* out has been zeroed for DX_REGISTER_SIZE bytes; otherwise as dx_rx_read(). */
size_t
dx_dcs_read(struct dsirx_receiver *receiver, uint8_t code, uint8_t *out, size_t limit);

/* waits.c */

void
dx_waits_clear(struct dsirx_receiver *receiver);

/* Before a command takes effect. code is negative for a vendor's. */
void
dx_waits_check(struct dsirx_receiver *receiver, int code);

/* reply.c */

void
dx_latch_set(struct dsirx_receiver *receiver, unsigned bit, const char *words);

/* Latch what a finding of the PHY stands for. */
void
dx_latch_finding(struct dsirx_receiver *receiver, const struct dsirx_event *event);

/* The error bits that the chip implements. */
unsigned
dx_latch_mask(const struct dsirx_receiver *receiver);

/* Work out receiver->reply, as the host hands over the bus. */
void
dx_rx_reply(struct dsirx_receiver *receiver);

/* compare.c */

/* A packet or a trigger from the real panel. */
void
dx_compare_take(struct dsirx_receiver *receiver, const struct dsirx_event *event);

/* In place of the parser's bare finding about an error report. */
void
dx_compare_explain(struct dsirx_receiver *receiver, const struct dsirx_event *event);

/* state.c */

/* Say the state, a line at a time: a name, and its value in words. */
void
dx_rx_describe_state(const struct dsirx_receiver *receiver, dx_say *say, void *context);

#endif
