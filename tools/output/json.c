#include "output/json.h"

#include <float.h>

#include "base/unicode.h"
#include "cli/terminal.h"
#include "output/hex.h"

void
json_begin(const char *type)
{
	progress_hide();
	fputs("{\"type\":\"", stdout);
	fputs(type, stdout);
	putchar('"');
}

void
json_end(void)
{
	puts("}");
}

static void
put_value(const char *key, const char *value)
{
	fputs(",\"", stdout);
	fputs(key, stdout);
	fputs("\":", stdout);
	fputs(value, stdout);
}

void
json_string(const char *key, const char *value)
{
	char clean[4096];
	struct dx_text text = dx_text_in(clean, sizeof(clean));

	if (!value)
		return;
	dx_text_add_clean(&text, dx_span_of(value));
	put_value(key, "\"");
	for (const char *c = clean; *c != '\0'; c++) {
		if (*c == '"' || *c == '\\')
			putchar('\\');
		putchar(*c);
	}
	putchar('"');
}

void
json_number(const char *key, uint64_t value)
{
	put_value(key, dx_decimal((int64_t)value, 0).chars);
}

void
json_thousandths(const char *key, int64_t value)
{
	if (value != DSIRX_NO_VALUE)
		put_value(key, dx_decimal(value, 3).chars);
}

void
json_real(const char *key, double value)
{
	char number[32];

	snprintf(number, sizeof(number), "%.7g", value);
	if (value >= -DBL_MAX && value <= DBL_MAX)
		put_value(key, number);
}

void
json_bool(const char *key, bool value)
{
	put_value(key, value ? "true" : "false");
}

void
json_hex(const char *key, const uint8_t *bytes, size_t size)
{
	put_value(key, "\"");
	print_hex(bytes, size);
	putchar('"');
}

void
json_lane(int lane)
{
	static const char *const names[] = { "d0", "d1", "d2", "d3", "clk" };

	if (lane != DSIRX_NO_LANE)
		json_string("lane", names[lane]);
}

void
json_finding(const struct dsirx_event *first, uint64_t count)
{
	const struct dsirx_finding *finding = &first->finding;

	json_thousandths("t_ns", first->t);
	json_string("rule", finding->rule->name);
	json_string("severity", dsirx_severity_name(finding->severity));
	json_string("message", finding->message);
	json_number("count", count);
	json_lane(first->lane);
	json_thousandths("measured", finding->measured);
	json_thousandths("min", finding->min);
	json_thousandths("max", finding->max);
	json_string("unit", finding->unit);
	json_string("cause", finding->cause ? finding->cause->name : NULL);
}

void
json_totals(const struct totals *totals)
{
	json_number("packets", totals->packets);
	json_number("errors", totals->findings[DSIRX_ERROR]);
	json_number("warnings", totals->findings[DSIRX_WARNING]);
	json_number("notes", totals->findings[DSIRX_NOTE]);
	if (totals->commands > 0)
		json_number("commands", totals->commands);
	if (totals->i2c_transfers > 0) {
		json_number("i2c_transfers", totals->i2c_transfers);
		json_number("touches", totals->touches);
	}
	if (totals->hidden_bursts > 0)
		json_number("hidden_bursts", totals->hidden_bursts);
	if (totals->lanes > 0)
		json_number("lanes", totals->lanes);
	if (totals->ui_fs > 0)
		json_thousandths("lane_mbps", totals_lane_rate(totals));
}

static void
put_if(bool is_known, const char *key, int64_t thousandths)
{
	if (is_known)
		json_thousandths(key, thousandths);
}

void
json_mode(const struct dx_mode *mode)
{
	char filling[80];
	struct dx_text text = dx_text_in(filling, sizeof(filling));

	dx_filling_describe(&text, mode->filling);
	json_begin("video");
	put_if(mode->width, "width", (int64_t)mode->width * 1000);
	put_if(mode->height, "height", (int64_t)mode->height * 1000);
	put_if(mode->total_lines, "total_lines", (int64_t)mode->total_lines * 1000);
	put_if(mode->frame_millihertz, "frame_hz", mode->frame_millihertz);
	put_if(mode->line_time, "line_ns", mode->line_time);
	put_if(mode->line_time, "line_jitter_ns", mode->line_jitter);
	put_if(mode->vfp >= 0, "vfp", mode->vfp * 1000);
	put_if(mode->vbp >= 0, "vbp", mode->vbp * 1000);
	put_if(mode->vsync >= 0, "vsync", mode->vsync * 1000);
	put_if(mode->hfp >= 0, "hfp", mode->hfp);
	put_if(mode->hbp >= 0, "hbp", mode->hbp);
	put_if(mode->hsync >= 0, "hsync", mode->hsync);
	put_if(mode->htotal >= 0, "htotal", mode->htotal);
	put_if(mode->pixel_khz, "pixel_mhz", mode->pixel_khz);
	json_string("format", mode->format);
	json_string("sync", mode->sync);
	json_string("blanking", mode->filling ? filling : NULL);
	json_number("frames", mode->frames);
	json_bool("inferred", mode->inferred);
	json_end();
}
