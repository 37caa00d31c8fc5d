/* DSI packets: ECC, checksum, lanes, a builder and a streaming parser. No heap and no I/O. */
#ifndef DSIRX_PACKET_H
#define DSIRX_PACKET_H

#include <dsirx/event.h>

#ifdef __cplusplus
extern "C" {
#endif

#define DSIRX_HEADER_SIZE 4
#define DSIRX_CHECKSUM_SIZE 2
#define DSIRX_MAX_PAYLOAD 65535
#define DSIRX_MAX_PACKET (DSIRX_HEADER_SIZE + DSIRX_MAX_PAYLOAD + DSIRX_CHECKSUM_SIZE)

/** The data types of DSI 1.3 from the host. */
enum dsirx_host_type {
	DSIRX_DT_V_SYNC_START = 0x01,
	DSIRX_DT_V_SYNC_END = 0x11,
	DSIRX_DT_H_SYNC_START = 0x21,
	DSIRX_DT_H_SYNC_END = 0x31,
	DSIRX_DT_COMPRESSION_MODE = 0x07,
	DSIRX_DT_EOTP = 0x08,
	DSIRX_DT_COLOR_MODE_OFF = 0x02,
	DSIRX_DT_COLOR_MODE_ON = 0x12,
	DSIRX_DT_SHUTDOWN = 0x22,
	DSIRX_DT_TURN_ON = 0x32,
	DSIRX_DT_GENERIC_WRITE_0 = 0x03,
	DSIRX_DT_GENERIC_WRITE_1 = 0x13,
	DSIRX_DT_GENERIC_WRITE_2 = 0x23,
	DSIRX_DT_GENERIC_READ_0 = 0x04,
	DSIRX_DT_GENERIC_READ_1 = 0x14,
	DSIRX_DT_GENERIC_READ_2 = 0x24,
	DSIRX_DT_DCS_WRITE_0 = 0x05,
	DSIRX_DT_DCS_WRITE_1 = 0x15,
	DSIRX_DT_DCS_READ = 0x06,
	DSIRX_DT_EXECUTE_QUEUE = 0x16,
	DSIRX_DT_MAX_RETURN_SIZE = 0x37,
	DSIRX_DT_NULL = 0x09,
	DSIRX_DT_BLANKING = 0x19,
	DSIRX_DT_GENERIC_LONG_WRITE = 0x29,
	DSIRX_DT_DCS_LONG_WRITE = 0x39,
	DSIRX_DT_PPS = 0x0A,
	DSIRX_DT_COMPRESSED_PIXELS = 0x0B,
	DSIRX_DT_YCBCR422_20_LOOSE = 0x0C,
	DSIRX_DT_YCBCR422_24 = 0x1C,
	DSIRX_DT_YCBCR422_16 = 0x2C,
	DSIRX_DT_RGB101010 = 0x0D,
	DSIRX_DT_RGB121212 = 0x1D,
	DSIRX_DT_YCBCR420_12 = 0x3D,
	DSIRX_DT_RGB565 = 0x0E,
	DSIRX_DT_RGB666 = 0x1E,
	DSIRX_DT_RGB666_LOOSE = 0x2E,
	DSIRX_DT_RGB888 = 0x3E,
};

/** The data types from the panel. Their codes overlap the host's. */
enum dsirx_panel_type {
	DSIRX_RX_ERROR_REPORT = 0x02,
	DSIRX_RX_EOTP = 0x08,
	DSIRX_RX_GENERIC_REPLY_1 = 0x11,
	DSIRX_RX_GENERIC_REPLY_2 = 0x12,
	DSIRX_RX_GENERIC_LONG_REPLY = 0x1A,
	DSIRX_RX_DCS_LONG_REPLY = 0x1C,
	DSIRX_RX_DCS_REPLY_1 = 0x21,
	DSIRX_RX_DCS_REPLY_2 = 0x22,
};

/** The bits of an Acknowledge and Error Report, as found in dsirx_packet.word. */
enum dsirx_error_bit {
	DSIRX_ERR_SOT = 1 << 0,
	DSIRX_ERR_SOT_SYNC = 1 << 1,
	DSIRX_ERR_EOT_SYNC = 1 << 2,
	DSIRX_ERR_ESCAPE_COMMAND = 1 << 3,
	DSIRX_ERR_LP_SYNC = 1 << 4,
	DSIRX_ERR_TIMEOUT = 1 << 5,
	DSIRX_ERR_FALSE_CONTROL = 1 << 6,
	DSIRX_ERR_CONTENTION = 1 << 7,
	DSIRX_ERR_ECC_SINGLE = 1 << 8,
	DSIRX_ERR_ECC_MULTI = 1 << 9,
	DSIRX_ERR_CHECKSUM = 1 << 10,
	DSIRX_ERR_DATA_TYPE = 1 << 11,
	DSIRX_ERR_VC = 1 << 12,
	DSIRX_ERR_LENGTH = 1 << 13,
	DSIRX_ERR_RESERVED = 1 << 14,
	DSIRX_ERR_PROTOCOL = 1 << 15,
};

/** A static name such as "dcs-long-write", or NULL if the type is reserved in that direction. */
DSIRX_API const char *
dsirx_type_name(enum dsirx_dir dir, unsigned dt);

/** The ECC byte for the first three bytes of a header. */
DSIRX_API uint8_t
dsirx_ecc(const uint8_t header[3]);

/**
 * Check a header, and mend a single wrong bit in place, in the ECC byte too. Bits 7:6 of the ECC
 * byte are ignored, as a receiver ignores them. A bad header is left as it is.
 */
DSIRX_API enum dsirx_ecc_status
dsirx_ecc_correct(uint8_t header[DSIRX_HEADER_SIZE]);

#define DSIRX_CRC_INIT 0xFFFF

/**
 * Continue a payload checksum that began as DSIRX_CRC_INIT, in the fastest way that the build and
 * the processor allow. The result is sent low byte first.
 */
DSIRX_API uint16_t
dsirx_crc(uint16_t crc, const uint8_t *data, size_t size);

/** The same result from a 512-byte table; the smallest version. */
DSIRX_API uint16_t
dsirx_crc_table(uint16_t crc, const uint8_t *data, size_t size);

/** The same result, eight bytes at a time from 4 KiB of tables. */
DSIRX_API uint16_t
dsirx_crc_slice8(uint16_t crc, const uint8_t *data, size_t size);

/**
 * Interleave 1 to 4 lanes until the lane whose turn it is has run out, and return the number of
 * bytes written. out needs room for the sum of the sizes.
 */
DSIRX_API size_t
dsirx_lanes_merge(uint8_t *out, const uint8_t *const lane[], const size_t size[], unsigned lanes);

/**
 * Deal total bytes to 1 to 4 lanes and set their sizes. Each lane needs room for
 * (total + lanes - 1) / lanes bytes.
 */
DSIRX_API void
dsirx_lanes_split(uint8_t *const lane[], size_t size[], unsigned lanes, const uint8_t *in,
		  size_t total);

/**
 * Write a packet with its ECC and checksum, and return its size. A short type takes up to two
 * payload bytes and pads them with zeros; an EoTp needs 0F 0F. Returns 0, with nothing written, for
 * a reserved type, a channel above 3, too long a payload, or too little room. The payload may lie
 * in its place already, at out + DSIRX_HEADER_SIZE.
 */
DSIRX_API size_t
dsirx_packet_build(uint8_t *out, size_t room, enum dsirx_dir dir, unsigned vc, unsigned dt,
		   const uint8_t *payload, size_t size);

struct dsirx_parser;

struct dsirx_parser_options {
	/** The receiver's lane count: it reads no more. 0: however many lanes each burst uses. */
	unsigned lanes;
	/**
	 * If a transmission is valid only with another bit order, lane order or lane count, report
	 * that and parse it that way, to show what else is wrong. Its bytes are then not as
	 * received.
	 */
	bool mend;
	uint64_t reserved[4];
};

/** The memory for a parser that keeps up to max_packet bytes of each packet. */
#define DSIRX_PARSER_SIZE(max_packet) (640 + (max_packet))

/**
 * Set up a parser in the caller's memory, which may have any alignment and must outlive it. There
 * is nothing to free. With DSIRX_PARSER_SIZE(DSIRX_MAX_PACKET) bytes every packet is kept whole;
 * with less, long ones are still checked but may come shortened. Returns NULL if size is under
 * DSIRX_PARSER_SIZE(DSIRX_HEADER_SIZE), if sink.emit is NULL or if an option is out of range.
 */
DSIRX_API struct dsirx_parser *
dsirx_parser_init(void *memory, size_t size, const struct dsirx_parser_options *options,
		  struct dsirx_sink sink);

/** Begin a transmission, ending any that is open. t may be DSIRX_NO_TIME. */
DSIRX_API void
dsirx_parser_begin(struct dsirx_parser *parser, enum dsirx_dir dir, enum dsirx_mode mode,
		   dsirx_time t);

/**
 * Parse more of the transmission; if none is open, an LP one from the host begins. The bytes may be
 * cut anywhere and are not retained.
 */
DSIRX_API void
dsirx_parser_push(struct dsirx_parser *parser, const uint8_t *bytes, size_t size);

/** End the transmission, if one is open. A packet that is still incomplete is truncated. */
DSIRX_API void
dsirx_parser_end(struct dsirx_parser *parser);

/**
 * A sink that feeds the parser, in place of the three calls above: give it to a lane decoder. If
 * you have each lane's bytes already, make START, DATA and END events from zeroed ones yourself.
 * START gives dir, mode and t to all three; DATA needs lanes, bytes and size, and is ignored
 * outside a transmission. A wrong lane order or count is sought in the first DATA only, so give
 * that 48 bytes of each lane if there are so many.
 */
DSIRX_API struct dsirx_sink
dsirx_parser_sink(struct dsirx_parser *parser);

#ifdef __cplusplus
}
#endif

#endif
