/* The properties of Rockchip's, Qualcomm's and Amlogic's panel nodes. */
#include "capture/init/readers.h"
#include "capture/init/tree/tree.h"

#define QCOM "qcom,mdss-dsi-"
#define SONY_INIT "somc,mdss-dsi-init-command"
#define LG_ON "lge,display-on-cmds"

struct panel {
	struct dx_unit *unit;
	const struct dx_node *node;
	struct dx_sequence *sequence;
};

/* Newer Qualcomm trees keep some properties with the timing, and the rest with the panel. */
static const struct dx_property *
inherited(const struct dx_node *node, const char *name)
{
	while (node && !dx_property_find(node, name))
		node = node->parent;
	return dx_property_find(node, name);
}

/* One cell of a property, or otherwise if there is none. */
static int64_t
cell(const struct panel *panel, const struct dx_property *property, size_t index, int64_t otherwise)
{
	struct dx_init *init = panel->unit->init;
	const struct dx_token *unresolved;
	struct dx_items items;

	if (!property)
		return otherwise;
	unresolved = dx_property_items(init, property, true, &items);
	if (unresolved && index == 0)
		dx_sequence_gap(init, panel->sequence, unresolved->line,
				"%s is left out, as \"%.*s\" has no known value", property->name,
				DX_LONGEST_WORD, unresolved->symbol->name);
	return !unresolved && index < items.count ? items.values[index] : otherwise;
}

static int64_t
figure(const struct panel *panel, const struct dx_node *node, const char *name)
{
	return cell(panel, inherited(node, name), 0, 0);
}

static void
read_property(const struct panel *panel, const struct dx_property *property, bool as_cells,
	      void (*read)(struct dx_init *, struct dx_sequence *, const struct dx_items *,
			   struct dx_sending),
	      struct dx_sending sending)
{
	struct dx_init *init = panel->unit->init;
	struct dx_items items;
	const struct dx_token *unresolved = dx_property_items(init, property, as_cells, &items);

	if (unresolved && unresolved >= property->end)
		dx_init_fail(init, property->start->line,
			     "%s is not closed; is the file cut short?", property->name);
	if (unresolved)
		dx_init_fail(
			init, unresolved->line,
			"\"%.*s\" has no known value; within [ ] write pairs of hex digits, and "
			"#define any macro in this file",
			DX_LONGEST_WORD, unresolved->symbol->name);
	dx_report_omissions(panel->unit, panel->sequence, property->start->line,
			    property->end->line);
	read(init, panel->sequence, &items, sending);
}

/* native-mode has a label, or after dtc a phandle. Without it the first timing counts. */
static const struct dx_node *
native_timing(const struct dx_node *timings)
{
	const struct dx_property *native = dx_property_find(timings, "native-mode");

	if (!native || native->end - native->value < 3)
		return timings->children;
	for (const struct dx_node *child = timings->children; child; child = child->sibling) {
		const struct dx_property *phandle = dx_property_find(child, "phandle");

		if (child->label == native->value[2].symbol ||
		    (phandle && phandle->value[1].symbol == native->value[1].symbol))
			return child;
	}
	return timings->children;
}

static const struct dx_node *
rockchip_timing(const struct panel *panel)
{
	for (const struct dx_node *child = panel->node->children; child; child = child->sibling) {
		if (!child->is_deleted && strcmp(child->name, "panel-timing") == 0)
			return child;
		if (!child->is_deleted && strcmp(child->name, "display-timings") == 0)
			return native_timing(child);
	}
	return NULL;
}

static void
read_rockchip(const struct panel *panel, const struct dx_property *property)
{
	const struct dx_node *timing = rockchip_timing(panel), *node = panel->node;
	int64_t flags =
		cell(panel, dx_property_find(node, "dsi,flags"), 0, DX_FLAG_LPM | DX_FLAG_VIDEO);

	if (timing)
		panel->sequence->video = (struct dx_stated_video){
			.line = timing->line,
			.width = figure(panel, timing, "hactive"),
			.hfront = figure(panel, timing, "hfront-porch"),
			.hsync = figure(panel, timing, "hsync-len"),
			.hback = figure(panel, timing, "hback-porch"),
			.height = figure(panel, timing, "vactive"),
			.vfront = figure(panel, timing, "vfront-porch"),
			.vsync = figure(panel, timing, "vsync-len"),
			.vback = figure(panel, timing, "vback-porch"),
			.pixel_hz = cell(panel, dx_property_find(timing, "clock-frequency"), 0, 0),
			.lanes = figure(panel, node, "dsi,lanes"),
			.dt = dx_linux_pixel_type(figure(panel, node, "dsi,format")),
			.has_pulses = flags & DX_FLAG_SYNC_PULSE && !(flags & DX_FLAG_BURST),
			.is_command_mode = !(flags & DX_FLAG_VIDEO),
		};
	read_property(panel, property, false, dx_read_rockchip,
		      (struct dx_sending){ flags & DX_FLAG_LPM ? DSIRX_LP : DSIRX_HS,
					   .omits_eotp = flags & DX_FLAG_NO_EOTP });
	if (strcmp(property->name, "panel-init-sequence") == 0)
		dx_sequence_wait(panel->unit->init, panel->sequence, property->end->line,
				 figure(panel, node, "init-delay-ms") * 1000);
}

static uint8_t
pixel_type(int64_t bits)
{
	return bits == 16 ? DSIRX_DT_RGB565 : bits == 18 ? DSIRX_DT_RGB666 : DSIRX_DT_RGB888;
}

static struct dx_stated_video
qualcomm_video(const struct panel *panel)
{
	const struct dx_node *node = panel->node;
	const struct dx_property *width = inherited(node, QCOM "panel-width");

	if (!width)
		return (struct dx_stated_video){ 0 };
	return (struct dx_stated_video){
		.line = width->start->line,
		.width = cell(panel, width, 0, 0),
		.hfront = figure(panel, node, QCOM "h-front-porch"),
		.hsync = figure(panel, node, QCOM "h-pulse-width"),
		.hback = figure(panel, node, QCOM "h-back-porch"),
		.height = figure(panel, node, QCOM "panel-height"),
		.vfront = figure(panel, node, QCOM "v-front-porch"),
		.vsync = figure(panel, node, QCOM "v-pulse-width"),
		.vback = figure(panel, node, QCOM "v-back-porch"),
		.frame_hz = figure(panel, node, QCOM "panel-framerate"),
		.lanes = !!inherited(node, QCOM "lane-0-state") +
			 !!inherited(node, QCOM "lane-1-state") +
			 !!inherited(node, QCOM "lane-2-state") +
			 !!inherited(node, QCOM "lane-3-state"),
		.dt = pixel_type(figure(panel, node, QCOM "bpp")),
		.has_pulses = dx_property_is(inherited(node, QCOM "traffic-mode"),
					     "non_burst_sync_pulse"),
		.is_command_mode =
			dx_property_is(inherited(node, QCOM "panel-type"), "dsi_cmd_mode"),
	};
}

static void
read_qualcomm_part(const struct panel *panel, const struct dx_property *property)
{
	char state[256];
	struct dx_text text = dx_text_in(state, sizeof(state));

	if (!property)
		return;
	dx_text_add(&text, "%s-state", property->name);
	read_property(
		panel, property, false, dx_read_qualcomm,
		(struct dx_sending){ dx_property_is(inherited(panel->node, state), "dsi_hs_mode")
					     ? DSIRX_HS
					     : DSIRX_LP,
				     .omits_eotp = !inherited(panel->node, QCOM "tx-eot-append") });
}

static void
read_qualcomm(const struct panel *panel, const struct dx_property *property)
{
	bool is_on = strcmp(property->name, QCOM "on-command") == 0;

	panel->sequence->video = qualcomm_video(panel);
	read_qualcomm_part(panel, is_on ? dx_property_find(panel->node, SONY_INIT) : NULL);
	read_qualcomm_part(panel, property);
	read_qualcomm_part(panel, is_on ? dx_property_find(panel->node, LG_ON) : NULL);
}

static void
read_amlogic(const struct panel *panel, const struct dx_property *property)
{
	const struct dx_property *basic = dx_property_find(panel->node, "basic_setting");
	const struct dx_property *timing = dx_property_find(panel->node, "lcd_timing");
	const struct dx_property *link = dx_property_find(panel->node, "mipi_attr");
	const struct dx_property *external = dx_property_find(panel->node, "extern_init");
	struct dx_stated_video *video = &panel->sequence->video;

	if (basic && timing) {
		*video = (struct dx_stated_video){
			.line = basic->start->line,
			.width = cell(panel, basic, 0, 0),
			.height = cell(panel, basic, 1, 0),
			.hsync = cell(panel, timing, 0, 0),
			.hback = cell(panel, timing, 1, 0),
			.vsync = cell(panel, timing, 3, 0),
			.vback = cell(panel, timing, 4, 0),
			.pixel_hz = cell(panel, dx_property_find(panel->node, "clk_attr"), 3, 0),
			.lanes = cell(panel, link, 0, 0),
			.dt = pixel_type(3 * cell(panel, basic, 4, 8)),
			.has_pulses = cell(panel, link, 5, 1) == 0,
			.is_command_mode = cell(panel, link, 4, 0) == 1,
		};
		video->hfront =
			cell(panel, basic, 2, 0) - video->width - video->hsync - video->hback;
		video->vfront =
			cell(panel, basic, 3, 0) - video->height - video->vsync - video->vback;
	}
	read_property(panel, property, true, dx_read_amlogic,
		      (struct dx_sending){ .mode = DSIRX_LP });
	if (external && cell(panel, external, 0, 0xFF) != 0xFF)
		dx_sequence_gap(panel->unit->init, panel->sequence, external->start->line,
				"extern_init adds the table of another node, which is not read");
}

static const struct kind {
	const char *names;
	enum dx_purpose purpose;
	void (*read)(const struct panel *panel, const struct dx_property *property);
} kinds[] = {
	{ "panel-init-sequence", DX_POWER_ON, read_rockchip },
	{ "panel-exit-sequence", DX_POWER_OFF, read_rockchip },
	{ "dsi_init_on", DX_POWER_ON, read_amlogic },
	{ "dsi_init_off", DX_POWER_OFF, read_amlogic },
	{ QCOM "on-command", DX_POWER_ON, read_qualcomm },
	{ QCOM "off-command", DX_POWER_OFF, read_qualcomm },
	/* These only if they end in "-command" or "-cmds". */
	{ QCOM "* somc,mdss-dsi-* " LG_ON, DX_OTHER_PURPOSE, read_qualcomm },
};

static const struct kind *
kind_of(const struct dx_node *node, const struct dx_property *property)
{
	const char *ending = strrchr(property->name, '-');

	if (dx_name_in(property->name, SONY_INIT " " LG_ON) &&
	    dx_property_find(node, QCOM "on-command"))
		return NULL;
	for (size_t i = 0; i < DX_COUNT(kinds); i++) {
		if (dx_name_in(property->name, kinds[i].names) &&
		    (kinds[i].purpose != DX_OTHER_PURPOSE ||
		     (ending && dx_name_in(ending, "-command -cmds"))))
			return &kinds[i];
	}
	return NULL;
}

/* One broken panel among many must not hide the others, so its error waits until it is chosen. */
static void
read_guarded(const struct panel *panel, const struct kind *kind, const struct dx_property *property)
{
	struct dx_init *init = panel->unit->init;
	struct dx_error *error = init->reader->error;
	jmp_buf outer;

	memcpy(outer, init->failure, sizeof(outer));
	if (setjmp(init->failure) == 0)
		kind->read(panel, property);
	memcpy(init->failure, outer, sizeof(outer));
	init->depth = 0;
	dx_arena_empty(init, &init->scratch);
	if (dx_failed(error)) {
		size_t size = strlen(error->message) + 1;

		panel->sequence->error =
			memcpy(dx_arena_take(init, &init->lasting, size), error->message, size);
		error->message[0] = '\0';
	}
}

static void
read_sequence(struct dx_unit *unit, const struct dx_node *node, const struct kind *kind,
	      const struct dx_property *property)
{
	struct panel panel = { unit, node, NULL };
	enum dx_purpose purpose = kind->purpose;
	char owner[80];
	struct dx_text text = dx_text_in(owner, sizeof(owner));

	for (const struct dx_node *at = node; at; at = at->parent) {
		if (at->is_deleted)
			return;
		if (purpose == DX_POWER_ON &&
		    dx_property_is(dx_property_find(at, "status"), "disabled"))
			purpose = DX_POWER_ON_DISABLED;
	}
	if (node->parent && node->parent->parent &&
	    strcmp(node->parent->name, QCOM "display-timings") == 0)
		dx_text_add(&text, "%s/", node->parent->parent->name);
	dx_text_add(&text, "%s", node->name);
	panel.sequence =
		dx_sequence_new(unit->init, owner, property->name, property->start->line, purpose);
	dx_sequence_list(unit->init, panel.sequence);
	read_guarded(&panel, kind, property);
	/* Too much work is the whole file's failure. */
	dx_init_spend(unit->init, 1);
}

void
dx_read_tree(struct dx_init *init, struct dx_span text)
{
	struct dx_unit *unit = dx_preprocess(init, text);

	for (const struct dx_node *node = dx_tree_parse(unit); node; node = node->next) {
		for (const struct dx_property *at = node->properties; at; at = at->next) {
			const struct kind *kind = kind_of(node, at);

			if (kind)
				read_sequence(unit, node, kind, at);
		}
	}
	if (init->count == 0)
		dx_init_fail(init, 0,
			     "this device tree has no panel-init-sequence, " QCOM "on-command or "
			     "dsi_init_on; look in the files that it includes, or in the panel's "
			     "driver");
}
