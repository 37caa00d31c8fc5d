#include "output/json.h"

#include "capture/unicode.h"
#include "cli/terminal.h"
#include "output/listing.h"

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
	if (totals->hidden_bursts > 0)
		json_number("hidden_bursts", totals->hidden_bursts);
	if (totals->lanes > 0)
		json_number("lanes", totals->lanes);
	if (totals->ui_fs > 0)
		json_thousandths("lane_mbps", totals_lane_rate(totals));
}
