#include "dsi/types.h"

#define SHORT(name, kind, used) \
	{ \
		name, kind, false, false, used \
	}
#define LONG(name, kind) \
	{ \
		name, kind, true, false, 0 \
	}
#define DCS_SHORT(name, kind, used) \
	{ \
		name, kind, false, true, used \
	}
#define DCS_LONG(name, kind) \
	{ \
		name, kind, true, true, 0 \
	}

static const struct dx_type host_types[64] = {
	[DSIRX_DT_V_SYNC_START] = SHORT("v-sync-start", DX_SYNC, 0),
	[DSIRX_DT_V_SYNC_END] = SHORT("v-sync-end", DX_SYNC, 0),
	[DSIRX_DT_H_SYNC_START] = SHORT("h-sync-start", DX_SYNC, 0),
	[DSIRX_DT_H_SYNC_END] = SHORT("h-sync-end", DX_SYNC, 0),
	[DSIRX_DT_COMPRESSION_MODE] = SHORT("compression-mode", DX_CONTROL, 2),
	[DSIRX_DT_EOTP] = SHORT("eotp", DX_EOTP, 2),
	[DSIRX_DT_COLOR_MODE_OFF] = SHORT("color-mode-off", DX_CONTROL, 0),
	[DSIRX_DT_COLOR_MODE_ON] = SHORT("color-mode-on", DX_CONTROL, 0),
	[DSIRX_DT_SHUTDOWN] = SHORT("shutdown-peripheral", DX_CONTROL, 0),
	[DSIRX_DT_TURN_ON] = SHORT("turn-on-peripheral", DX_CONTROL, 0),
	[DSIRX_DT_GENERIC_WRITE_0] = SHORT("generic-write-0", DX_WRITE, 0),
	[DSIRX_DT_GENERIC_WRITE_1] = SHORT("generic-write-1", DX_WRITE, 1),
	[DSIRX_DT_GENERIC_WRITE_2] = SHORT("generic-write-2", DX_WRITE, 2),
	[DSIRX_DT_GENERIC_READ_0] = SHORT("generic-read-0", DX_READ, 0),
	[DSIRX_DT_GENERIC_READ_1] = SHORT("generic-read-1", DX_READ, 1),
	[DSIRX_DT_GENERIC_READ_2] = SHORT("generic-read-2", DX_READ, 2),
	[DSIRX_DT_DCS_WRITE_0] = DCS_SHORT("dcs-write-0", DX_WRITE, 1),
	[DSIRX_DT_DCS_WRITE_1] = DCS_SHORT("dcs-write-1", DX_WRITE, 2),
	[DSIRX_DT_DCS_READ] = DCS_SHORT("dcs-read", DX_READ, 1),
	[DSIRX_DT_EXECUTE_QUEUE] = SHORT("execute-queue", DX_CONTROL, 0),
	[DSIRX_DT_MAX_RETURN_SIZE] = SHORT("max-return-size", DX_CONTROL, 2),
	[DSIRX_DT_NULL] = LONG("null", DX_FILLER),
	[DSIRX_DT_BLANKING] = LONG("blanking", DX_FILLER),
	[DSIRX_DT_GENERIC_LONG_WRITE] = LONG("generic-long-write", DX_WRITE),
	[DSIRX_DT_DCS_LONG_WRITE] = DCS_LONG("dcs-long-write", DX_WRITE),
	[DSIRX_DT_PPS] = LONG("picture-parameter-set", DX_CONTROL),
	[DSIRX_DT_COMPRESSED_PIXELS] = LONG("compressed-pixels", DX_PIXELS),
	[DSIRX_DT_YCBCR422_20_LOOSE] = LONG("ycbcr422-20-loose", DX_PIXELS),
	[DSIRX_DT_YCBCR422_24] = LONG("ycbcr422-24", DX_PIXELS),
	[DSIRX_DT_YCBCR422_16] = LONG("ycbcr422-16", DX_PIXELS),
	[DSIRX_DT_RGB101010] = LONG("rgb101010", DX_PIXELS),
	[DSIRX_DT_RGB121212] = LONG("rgb121212", DX_PIXELS),
	[DSIRX_DT_YCBCR420_12] = LONG("ycbcr420-12", DX_PIXELS),
	[DSIRX_DT_RGB565] = LONG("rgb565", DX_PIXELS),
	[DSIRX_DT_RGB666] = LONG("rgb666", DX_PIXELS),
	[DSIRX_DT_RGB666_LOOSE] = LONG("rgb666-loose", DX_PIXELS),
	[DSIRX_DT_RGB888] = LONG("rgb888", DX_PIXELS),
};

static const struct dx_type panel_types[] = {
	[DSIRX_RX_ERROR_REPORT] = SHORT("error-report", DX_REPORT, 2),
	[DSIRX_RX_EOTP] = SHORT("eotp", DX_EOTP, 2),
	[DSIRX_RX_GENERIC_REPLY_1] = SHORT("generic-reply-1", DX_REPLY, 1),
	[DSIRX_RX_GENERIC_REPLY_2] = SHORT("generic-reply-2", DX_REPLY, 2),
	[DSIRX_RX_GENERIC_LONG_REPLY] = LONG("generic-long-reply", DX_REPLY),
	[DSIRX_RX_DCS_LONG_REPLY] = DCS_LONG("dcs-long-reply", DX_REPLY),
	[DSIRX_RX_DCS_REPLY_1] = DCS_SHORT("dcs-reply-1", DX_REPLY, 1),
	[DSIRX_RX_DCS_REPLY_2] = DCS_SHORT("dcs-reply-2", DX_REPLY, 2),
};

const struct dx_type *
dx_type_find(enum dsirx_dir dir, unsigned dt)
{
	const struct dx_type *types = dir == DSIRX_HOST ? host_types : panel_types;
	size_t count = dir == DSIRX_HOST ? DX_COUNT(host_types) : DX_COUNT(panel_types);

	return dt < count && types[dt].name ? &types[dt] : NULL;
}

const struct dx_type *
dx_type_of(const struct dsirx_event *packet)
{
	if (packet->packet.ecc == DSIRX_ECC_BAD)
		return NULL;
	return dx_type_find(packet->dir, packet->packet.dt);
}

bool
dx_header_is_sound(enum dsirx_dir dir, const uint8_t header[DSIRX_HEADER_SIZE])
{
	const struct dx_type *type = dx_type_find(dir, header[0] & DX_TYPE_MASK);

	if (!type || dsirx_ecc(header) != header[3])
		return false;
	return type->is_long || (unsigned)dx_le16(header + 1) >> 8 * type->used == 0;
}

const char *
dsirx_type_name(enum dsirx_dir dir, unsigned dt)
{
	const struct dx_type *type = dx_type_find(dir, dt);

	return type ? type->name : NULL;
}

void
dx_error_bits_describe(struct dx_text *text, unsigned bits)
{
	static const char *const names[16] = {
		"SoT error",
		"SoT sync error",
		"EoT sync error",
		"escape entry command error",
		"LP transmit sync error",
		"peripheral timeout",
		"false control error",
		"contention detected",
		"single-bit ECC error",
		"multi-bit ECC error",
		"checksum error",
		"data type not recognised",
		"invalid virtual channel",
		"invalid transmission length",
		"reserved bit 14",
		"protocol violation",
	};
	const char *separator = "";

	if (bits == 0)
		dx_text_add(text, "no errors");
	for (unsigned bit = 0; bit < DX_COUNT(names); bit++) {
		if (bits >> bit & 1) {
			dx_text_add(text, "%s%s", separator, names[bit]);
			separator = ", ";
		}
	}
}
