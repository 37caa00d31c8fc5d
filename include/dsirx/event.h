/*
 * The one stream that runs through every layer. A layer takes blocks of edges or bytes, or the
 * events of the layer below, and calls a sink. It passes on the events that it does not consume.
 *
 *   dsirx_dphy     START, DATA..., END    TRIGGER  TURNAROUND  ULPS  CLOCK  PHASE  FINDING
 *   dsirx_parser   START, PACKET..., END  and the rest unchanged, with findings of its own
 *   a side bus     COMMAND or I2C         RESET  BUS_TIME  FINDING
 *   dsirx_receiver all of those, FRAME, TOUCH, and findings of its own
 *
 * Events come in the order in which they were completed, so their times may step back.
 */
#ifndef DSIRX_EVENT_H
#define DSIRX_EVENT_H

#include <dsirx/finding.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Later releases may add types: ignore those that you do not know. */
enum dsirx_event_type {
	DSIRX_EVENT_START,	/**< A transmission begins; t is when the lane left Stop. */
	DSIRX_EVENT_DATA,	/**< Some of its bytes; t is the first bit of the first. */
	DSIRX_EVENT_PACKET,	/**< One of its packets; t is its first bit. */
	DSIRX_EVENT_END,	/**< It is over; t is the return to Stop. */
	DSIRX_EVENT_TRIGGER,	/**< An escape-mode trigger. */
	DSIRX_EVENT_TURNAROUND, /**< The side named by dir has handed over the bus. */
	DSIRX_EVENT_ULPS,	/**< A lane enters (on) or has left the ultra-low-power state. */
	DSIRX_EVENT_CLOCK,	/**< The HS clock starts (on) or has stopped. */
	DSIRX_EVENT_PHASE,	/**< A measured D-PHY time; t is its beginning. */
	DSIRX_EVENT_FINDING,	/**< A rule is broken, or something is worth a note. */
	DSIRX_EVENT_FRAME,	/**< A picture is complete; t is when it began. */
	DSIRX_EVENT_COMMAND,	/**< A write or a read on an SPI bus; t is its first clock edge. */
	DSIRX_EVENT_I2C,	/**< A transfer on an I2C bus; t is its start condition. */
	DSIRX_EVENT_RESET,	/**< The reset pin is released; bus_time is the pulse. */
	DSIRX_EVENT_BUS_TIME,	/**< The worst of one time within an SPI word; t is the word's. */
	DSIRX_EVENT_TOUCH,	/**< A touch point that the host has read; t is the read's. */
};

/** The values are the entry commands, first bit in bit 0. */
enum dsirx_trigger {
	DSIRX_TRIGGER_RESET = 0x46,
	DSIRX_TRIGGER_TE = 0xBA,
	DSIRX_TRIGGER_ACK = 0x84,
	DSIRX_TRIGGER_UNKNOWN_5 = 0x05, /**< Defined by D-PHY, unused in DSI. */
};

struct dsirx_start {
	/** The source does not mark where transmissions end: all of it comes as this one. */
	bool endless;
	/** The source cannot show a turnaround, so the lack of one after a read is no fault. */
	bool hides_turnarounds;
};

/** Bytes as the lanes carried them, without the sync byte or entry command. */
struct dsirx_data {
	unsigned lanes;
	const uint8_t *bytes[DSIRX_MAX_LANES];
	/** Equal, except in the last block of a burst. */
	size_t size[DSIRX_MAX_LANES];
	/** How many bytes at the end of the merged block look like trail on the wire. */
	size_t trail;
	/** The length of one bit in femtoseconds; 0 if unknown. */
	int64_t ui_fs;
	bool may_lack_lanes; /**< The link may have lanes that were not probed. */
};

enum dsirx_ecc_status { DSIRX_ECC_OK, DSIRX_ECC_CORRECTED, DSIRX_ECC_BAD };
enum dsirx_crc_status { DSIRX_CRC_NONE, DSIRX_CRC_OK, DSIRX_CRC_BAD };

/** How far a packet could be read. */
enum dsirx_framing {
	DSIRX_WHOLE,
	DSIRX_TRUNCATED, /**< Its transmission ended inside it. */
	DSIRX_CUT,	 /**< The capture ended inside it, which is no fault of the link. */
	/** A bad header or a reserved type: the length is unknown, and bytes holds the rest. */
	DSIRX_UNFRAMED,
	/** No packet, but a whole burst as far as the probed lanes show it: the link has more. */
	DSIRX_SOME_LANES,
};

struct dsirx_packet {
	/** As received: header, payload and checksum, as far as the parser's buffer holds them. */
	const uint8_t *bytes;
	size_t size;
	uint64_t offset; /**< Of its first byte, within the transmission. */
	enum dsirx_framing framing;
	enum dsirx_ecc_status ecc; /**< DSIRX_ECC_BAD too if there is no whole header. */
	enum dsirx_crc_status crc; /**< DSIRX_CRC_NONE unless it is a whole long packet. */
	/** The mistake that garbles its whole transmission, if one is known. */
	const struct dsirx_cause *cause;
	/* From the corrected header. With DSIRX_ECC_BAD they mean nothing, and payload is NULL. */
	uint8_t vc;
	uint8_t dt;
	bool is_long;
	uint16_t word; /**< The word count, or the two data bytes with the first in bits 7:0. */
	/** A long packet's payload as far as it is held, or the bytes that a short one uses. */
	const uint8_t *payload;
	size_t payload_size;
	dsirx_time duration; /**< How long it took to send; 0 if unknown. */
	int64_t byte_fs;     /**< Femtoseconds for each byte, over all lanes; 0 if unknown. */
};

/** What a transmission turned out to hold. */
enum dsirx_content {
	DSIRX_CONTENT_BYTES,
	DSIRX_CONTENT_HIDDEN,	   /**< An HS burst whose bits the capture does not show. */
	DSIRX_CONTENT_CALIBRATION, /**< A skew-calibration pattern. */
	DSIRX_CONTENT_LOST,	   /**< No sync or no clock; a finding says which. */
};

struct dsirx_lane_tail;

struct dsirx_end {
	dsirx_time start; /**< The time of the START event. */
	enum dsirx_content content;
	bool cut;	/**< The capture ended first. */
	unsigned lanes; /**< That carried bytes. */
	int64_t ui_fs;	/**< The mean length of an HS bit in femtoseconds; 0 if unknown. */
	/** Opaque, and NULL in an event of your own: from it the parser measures the trails. */
	const struct dsirx_lane_tail *tails;
	bool sync_on_falling_edge; /**< Its first bit should be taken by a rising clock edge. */
	unsigned idle_lanes;	   /**< A bit for each lane that entered HS, but carried nothing. */
	dsirx_time resolution;	   /**< The sample period of the capture. */
	/** Set by the parser: where the last packet ended; 0 if that is not known. */
	uint64_t packet_bytes;
};

/**
 * Measured times, with their D-PHY names. They come from the lane decoder, but a data lane's
 * HS_TRAIL and EOT from the parser, and LP_EDGE and EOT_RISE from an input of voltages.
 */
enum dsirx_phase_kind {
	DSIRX_PHASE_INIT,	 /**< The first Stop state after power-up. */
	DSIRX_PHASE_LPX,	 /**< A state of a request. */
	DSIRX_PHASE_EXIT_MARK,	 /**< The Mark-1 that ends an escape. */
	DSIRX_PHASE_LP_PULSE,	 /**< The shortest mark or space among an escape's bits. */
	DSIRX_PHASE_LP_PERIOD,	 /**< The shortest bit of an escape. */
	DSIRX_PHASE_TURNAROUND,	 /**< The LP-00 during which the bus changes hands. */
	DSIRX_PHASE_WAKEUP,	 /**< The Mark-1 that ends ULPS. */
	DSIRX_PHASE_HS_PREPARE,	 /**< LP-00 before the HS drive. */
	DSIRX_PHASE_HS_ZERO,	 /**< Prepare plus zero. */
	DSIRX_PHASE_HS_TRAIL,	 /**< From the last bit of the last packet to the release. */
	DSIRX_PHASE_EOT,	 /**< From the start of a trail to LP-11. */
	DSIRX_PHASE_HS_EXIT,	 /**< LP-11 after a burst. */
	DSIRX_PHASE_CLK_PREPARE, /**< LP-00 before the HS drive. */
	DSIRX_PHASE_CLK_ZERO,	 /**< Prepare plus zero. */
	DSIRX_PHASE_CLK_PRE,	 /**< From the first clock edge to a data lane's request. */
	DSIRX_PHASE_CLK_POST,	 /**< From the end of the last data trail to the last clock edge. */
	DSIRX_PHASE_CLK_TRAIL,	 /**< From the last clock edge to the release. */
	DSIRX_PHASE_SETUP,	 /**< A burst's shortest time from a data edge to a clock edge. */
	DSIRX_PHASE_HOLD,	 /**< A burst's shortest time from a clock edge to a data edge. */
	DSIRX_PHASE_LANE_START,	 /**< From the first lane's sync byte to the last lane's. */
	DSIRX_PHASE_LP_EDGE,	 /**< A lane's LP edges, 15% to 85%, where they are slowest. */
	DSIRX_PHASE_EOT_RISE,	 /**< Its rise to LP-11 after a burst, 30% to 85%, likewise. */
};

struct dsirx_phase {
	enum dsirx_phase_kind kind;
	dsirx_time duration;
	int64_t ui_fs;	       /**< The HS bit length that its limits depend on; 0 if unknown. */
	dsirx_time resolution; /**< The sample period of the capture. */
	dsirx_time lpx;	       /**< The sender's LP state length, for a turnaround; else 0. */
};

/** What the panel's state does to the picture that it was sent. */
enum dsirx_look {
	DSIRX_LOOK_BLANK = 1 << 0, /**< Asleep, display off or shut down. */
	DSIRX_LOOK_INVERTED = 1 << 1,
	DSIRX_LOOK_BGR = 1 << 2,
	DSIRX_LOOK_FLIP_HORIZONTAL = 1 << 3,
	DSIRX_LOOK_FLIP_VERTICAL = 1 << 4,
	DSIRX_LOOK_EIGHT_COLORS = 1 << 5, /**< Idle mode, or color mode. */
};

/** A picture as the host sent it. Narrower components are widened by repeating their top bits. */
struct dsirx_frame {
	unsigned width, height;
	const uint8_t *rgb; /**< Three bytes to a pixel, from the top left. */
	size_t stride;	    /**< Bytes from one row to the next. */
	unsigned look;	    /**< A set of enum dsirx_look, from the state that is known. */
	/** The width of red, green and blue on the wire, at most 8; 0 for YCbCr. */
	uint8_t bits[3];
};

/** The bus that sets up a module with no DSI port, which gets its video through a bridge. */
enum dsirx_bus {
	DSIRX_BUS_NONE,
	DSIRX_BUS_SPI9,	 /**< Three wires and 9-bit words: MIPI DBI type C. */
	DSIRX_BUS_SPI16, /**< Novatek's 16-bit words and addresses. */
	DSIRX_BUS_I2C,
};

struct dsirx_transfer {
	uint16_t code; /**< The command or the register; on I2C, the 7-bit address. */
	bool is_read;
	const uint8_t *bytes; /**< The parameters, or what was read. */
	size_t size;
	uint64_t dropped; /**< How many more followed them than are held. */
	dsirx_time duration;
	bool cut; /**< The capture ended, or an I2C byte broke off, before it was complete. */
	/* I2C only. */
	bool unanswered; /**< The address was not acknowledged. */
	bool refused;	 /**< A written byte was not. */
	bool stopped;	 /**< It ends with a stop condition, not a repeated start. */
};

/** The times of an SPI bus, as datasheets limit them. */
enum dsirx_bus_time_kind {
	DSIRX_BUS_WRITE_CYCLE,
	DSIRX_BUS_WRITE_HIGH,
	DSIRX_BUS_WRITE_LOW,
	DSIRX_BUS_READ_CYCLE,
	DSIRX_BUS_READ_HIGH,
	DSIRX_BUS_READ_LOW,
	DSIRX_BUS_LONGEST_CYCLE,
	DSIRX_BUS_DATA_SETUP,
	DSIRX_BUS_DATA_HOLD,
	DSIRX_BUS_SELECT_SETUP,
	DSIRX_BUS_SELECT_HOLD,
	DSIRX_BUS_SELECT_HIGH,
	DSIRX_BUS_RESET,
};

struct dsirx_bus_time {
	enum dsirx_bus_time_kind kind;
	dsirx_time duration;   /**< DSIRX_NO_TIME for a reset that began before the capture. */
	dsirx_time resolution; /**< The sample period of the capture. */
};

/** The fields as the controller gives them. */
struct dsirx_touch {
	uint8_t id, type, status, area;
	uint16_t x, y, delta;
};

/**
 * An event, and all that it points to, is valid only until the sink returns. The member of the
 * union is named after the type, unless it says otherwise; TURNAROUND has none.
 */
struct dsirx_event {
	enum dsirx_event_type type;
	enum dsirx_dir dir;
	enum dsirx_mode mode;
	int lane;     /**< A data lane, DSIRX_CLOCK_LANE or DSIRX_NO_LANE. */
	dsirx_time t; /**< May be DSIRX_NO_TIME. */
	union {
		/** Keeps the size in later releases. It is first, so that { 0 } clears all. */
		uint64_t reserved[13];
		struct dsirx_start start;
		struct dsirx_data data;
		struct dsirx_packet packet;
		struct dsirx_end end;
		enum dsirx_trigger trigger;
		bool on; /**< For ULPS and CLOCK. */
		struct dsirx_phase phase;
		struct dsirx_finding finding;
		struct dsirx_frame frame;
		struct dsirx_transfer transfer; /**< For COMMAND and I2C. */
		struct dsirx_bus_time bus_time; /**< For BUS_TIME and RESET. */
		struct dsirx_touch touch;
	};
};

/**
 * Where events go. It is copied, and the context must outlive what it is given to. The function
 * must not call back into, or free, an object that is calling it.
 */
struct dsirx_sink {
	void (*emit)(void *context, const struct dsirx_event *event);
	void *context;
};

#ifdef __cplusplus
}
#endif

#endif
