/* What the functions and macros of the kernel and of vendors' kits do, by their names. */
#include "capture/init/c/machine.h"
#include "dcs/commands.h"

#define NO_CODE (-1)

/*
 * A letter for each argument after the device:
 *   b  a byte            *  the rest are bytes       p  a buffer, and then its length
 *   w  two bytes, high first       l  low first      c  a length, and then its buffer
 *   r  a buffer that the reply fills
 * Linux has a variant of most that ends in _multi.
 */
static const struct sender {
	const char *names;
	unsigned dt;
	int code;
	const char *arguments;
} senders[] = {
	{ "mipi_dsi_dcs_write_seq mipi_dsi_dcs_write_var_seq panel_dsi_dcs_send_seq "
	  "mipi_dsi_dcs_write_NP mipi_dsi_dcs_write_1P dsi_dcs_write_seq",
	  DX_AS_DCS, NO_CODE, "*" },
	{ "mipi_dsi_generic_write_seq mipi_dsi_generic_write_var_seq panel_dsi_generic_send_seq "
	  "dsi_generic_write_seq",
	  DX_AS_GENERIC, NO_CODE, "*" },
	{ "mipi_dsi_dcs_write esp_lcd_panel_io_tx_param", DX_AS_DCS, NO_CODE, "bp" },
	{ "mipi_dsi_dcs_write_buffer mipi_dsi_dcs_write_buffer_chatty", DX_AS_DCS, NO_CODE, "p" },
	{ "mipi_dsi_generic_write mipi_dsi_generic_write_chatty", DX_AS_GENERIC, NO_CODE, "p" },
	{ "dsi_set_cmdq_V2", DX_AS_MEDIATEK, NO_CODE, "bc" },
	{ "mipi_dsi_dcs_read esp_lcd_panel_io_rx_param", DSIRX_DT_DCS_READ, NO_CODE, "br" },
	{ "mipi_dsi_generic_read", DX_AS_GENERIC_READ, NO_CODE, "pr" },
	{ "mipi_dsi_dcs_nop", DX_AS_DCS, DX_DCS_NOP, "" },
	{ "mipi_dsi_dcs_soft_reset", DX_AS_DCS, DX_DCS_SOFT_RESET, "" },
	{ "mipi_dsi_dcs_enter_sleep_mode panel_dsi_dcs_enter_sleep_mode", DX_AS_DCS,
	  DX_DCS_ENTER_SLEEP_MODE, "" },
	{ "mipi_dsi_dcs_exit_sleep_mode panel_dsi_dcs_exit_sleep_mode", DX_AS_DCS,
	  DX_DCS_EXIT_SLEEP_MODE, "" },
	{ "mipi_dsi_dcs_set_display_off panel_dsi_dcs_set_display_off", DX_AS_DCS,
	  DX_DCS_SET_DISPLAY_OFF, "" },
	{ "mipi_dsi_dcs_set_display_on panel_dsi_dcs_set_display_on", DX_AS_DCS,
	  DX_DCS_SET_DISPLAY_ON, "" },
	{ "mipi_dsi_dcs_set_tear_off", DX_AS_DCS, DX_DCS_SET_TEAR_OFF, "" },
	{ "mipi_dsi_dcs_set_tear_on", DX_AS_DCS, DX_DCS_SET_TEAR_ON, "b" },
	{ "mipi_dsi_dcs_set_pixel_format", DX_AS_DCS, DX_DCS_SET_PIXEL_FORMAT, "b" },
	{ "mipi_dsi_dcs_set_column_address", DX_AS_DCS, DX_DCS_SET_COLUMN_ADDRESS, "ww" },
	{ "mipi_dsi_dcs_set_page_address", DX_AS_DCS, DX_DCS_SET_PAGE_ADDRESS, "ww" },
	{ "mipi_dsi_dcs_set_tear_scanline", DX_AS_DCS, DX_DCS_SET_TEAR_SCANLINE, "w" },
	{ "mipi_dsi_dcs_set_display_brightness", DX_AS_DCS, DX_DCS_SET_BRIGHTNESS, "l" },
	{ "mipi_dsi_dcs_set_display_brightness_large", DX_AS_DCS, DX_DCS_SET_BRIGHTNESS, "w" },
	{ "mipi_dsi_dcs_get_power_mode", DSIRX_DT_DCS_READ, DX_DCS_GET_POWER_MODE, "r" },
	{ "mipi_dsi_dcs_get_pixel_format", DSIRX_DT_DCS_READ, DX_DCS_GET_PIXEL_FORMAT, "r" },
	{ "mipi_dsi_dcs_get_display_brightness mipi_dsi_dcs_get_display_brightness_large",
	  DSIRX_DT_DCS_READ, DX_DCS_GET_BRIGHTNESS, "r" },
	{ "mipi_dsi_turn_on_peripheral", DSIRX_DT_TURN_ON, NO_CODE, "" },
	{ "mipi_dsi_shutdown_peripheral", DSIRX_DT_SHUTDOWN, NO_CODE, "" },
	{ "mipi_dsi_set_maximum_return_packet_size", DSIRX_DT_MAX_RETURN_SIZE, NO_CODE, "l" },
	{ "mipi_dsi_compression_mode", DSIRX_DT_COMPRESSION_MODE, NO_CODE, "l" },
};

/* These pass on what the host's transfer returns. The others, and the variants, return 0. */
#define COUNTING \
	"mipi_dsi_dcs_write mipi_dsi_dcs_write_buffer mipi_dsi_generic_write mipi_dsi_dcs_read " \
	"mipi_dsi_generic_read"

/* Of a range, the shortest time counts. */
static const struct {
	const char *names;
	size_t argument;
	int64_t unit_ns;
} sleepers[] = {
	{ "msleep msleep_interruptible mdelay MDELAY delay_ms Delay_ms Delay_Ms DelayMs Delayms "
	  "delayms sleep_ms aic_delay_ms aic_mdelay HAL_Delay k_msleep rt_thread_mdelay "
	  "vTaskDelay",
	  0, 1000000 },
	{ "udelay UDELAY usleep usleep_range fsleep delay_us DelayUs aic_delay_us aic_udelay "
	  "esp_rom_delay_us k_usleep k_busy_wait",
	  0, 1000 },
	{ "ndelay", 0, 1 },
	{ "ssleep", 0, 1000000000 },
	{ "mipi_dsi_msleep", 1, 1000000 },
	{ "mipi_dsi_usleep_range", 1, 1000 },
};

/* None of these puts anything on the link. */
#define COMPLAINTS "dev_err* pr_err* DRM_ERROR DRM_DEV_ERROR drm_err ESP_LOGE"
#define GETTERS \
	"devm_gpiod_get* gpiod_get gpiod_get_optional devm_regulator_get* devm_clk_get* " \
	"of_graph_get_remote_* of_find_mipi_dsi_host_by_node of_parse_phandle"
#define SUCCEEDING \
	"dev_dbg dev_info dev_warn* dev_notice pr_* printk printf DRM_* drm_dbg* drm_info WARN* " \
	"BUG_ON ESP_LOG* LCM_LOG* gpiod_set_* gpiod_direction_* gpio_set_* gpio_direction_* " \
	"SET_RESET_PIN set_reset_pin regulator_enable regulator_disable regulator_bulk_* " \
	"regulator_set_* devm_regulator_bulk_get* clk_prepare* clk_enable clk_disable* " \
	"clk_unprepare mutex_* pinctrl_* kfree free of_node_put put_device IS_ERR " \
	"IS_ERR_OR_NULL PTR_ERR_OR_ZERO drm_panel_add drm_panel_remove drm_panel_of_backlight " \
	"of_drm_get_panel_orientation mipi_dsi_attach devm_mipi_dsi_attach mipi_dsi_detach " \
	"mipi_dsi_set_drvdata dev_set_drvdata drm_mode_set_name drm_mode_probed_add " \
	"drm_connector_set_* drm_display_info_set_* devm_add_action* MODULE_* module_* " \
	"EXPORT_SYMBOL* static_assert BUILD_BUG_ON*"
#define SILENT \
	"PTR_ERR ERR_PTR ktime_* msecs_to_jiffies drm_mode_vrefresh gpiod_get_value* " \
	"regulator_is_enabled drm_dsc_* of_property_* device_property_*"

struct call {
	struct dx_c_machine *machine;
	const struct dx_token *name;
	const struct dx_c_value *arguments;
	size_t count;
};

static struct dx_c_value
argument(const struct call *call, size_t index)
{
	return index < call->count ? call->arguments[index] : dx_c_unknown(NULL);
}

static void
forget_buffer(const struct call *call, struct dx_c_value buffer, int64_t size)
{
	for (int64_t i = 0; i < size && dx_c_target(buffer, i); i++)
		dx_c_forget(call->machine, dx_c_target(buffer, i), NULL);
}

static void
add_word(struct dx_c_packet *packet, struct dx_c_value word, bool is_high_first)
{
	struct dx_c_value high = word;

	high.number = (int64_t)((uint64_t)word.number >> 8);
	dx_c_add_byte(packet, is_high_first ? high : word);
	dx_c_add_byte(packet, is_high_first ? word : high);
}

/*
 * Vendors use Linux's names without the device. A device is no number, and an unknown name in
 * capitals is a missing constant.
 */
static bool
has_device(const struct call *call)
{
	struct dx_c_value first = argument(call, 0);
	const char *name =
		first.kind == DX_IS_UNKNOWN && first.name ? first.name->symbol->name : "a";

	if (dx_name_in(call->name->symbol->name,
		       "dsi_set_cmdq_V2 mipi_dsi_dcs_write_NP mipi_dsi_dcs_write_1P"))
		return false;
	if (!dx_name_in(call->name->symbol->name,
			"mipi_dsi_dcs_write_seq mipi_dsi_generic_write_seq"))
		return true;
	return first.kind == DX_IS_NUMBER ? first.number == 0 && first.line == 0
					  : *name >= 'a' || *name == '_';
}

static struct dx_c_value
send(const struct call *call, const struct sender *sender)
{
	struct dx_c_packet packet = { call->machine, call->name, .size = 0 };
	size_t at = has_device(call);
	struct dx_c_value count = dx_c_number(0, 0);

	if (sender->code != NO_CODE)
		dx_c_add_byte(&packet, dx_c_number(sender->code, call->name->line));
	for (const char *letter = sender->arguments; *letter != '\0'; letter++, at++) {
		struct dx_c_value value = argument(call, at), next = argument(call, at + 1);

		if (*letter == 'b') {
			dx_c_add_byte(&packet, value);
			count.number++;
		} else if (*letter == 'w' || *letter == 'l') {
			add_word(&packet, value, *letter == 'w');
		} else if (*letter == 'p' || *letter == 'c') {
			dx_c_add_buffer(&packet, *letter == 'p' ? value : next,
					*letter == 'p' ? next : value);
			count = next.kind == DX_IS_NUMBER ? dx_c_arithmetic("+", count, next)
							  : next;
			at++;
		} else if (*letter == 'r') {
			forget_buffer(call, value, next.kind == DX_IS_NUMBER ? next.number : 1);
			count = next;
		}
		while (*letter == '*' && at < call->count)
			dx_c_add_byte(&packet, argument(call, at++));
	}
	dx_c_send(&packet, sender->dt, argument(call, 0));
	if (!dx_name_in(call->name->symbol->name, COUNTING))
		return dx_c_number(0, 0);
	/* A length that is not known is at least no error. */
	count = dx_c_number(count.kind == DX_IS_NUMBER && count.number >= 0 ? count.number : 1, 0);
	count.is_long = true;
	count.sense = DX_COUNT_OR_ZERO;
	return count;
}

static const struct sender *
find_sender(const char *name)
{
	static const char ending[] = "_multi";
	char stem[64];
	struct dx_text text = dx_text_in(stem, sizeof(stem));

	dx_text_add(&text, "%s", name);
	if (text.length > strlen(ending) && !strcmp(stem + text.length - strlen(ending), ending))
		stem[text.length - strlen(ending)] = '\0';
	for (size_t i = 0; i < DX_COUNT(senders); i++) {
		if (dx_name_in(stem, senders[i].names))
			return &senders[i];
	}
	return NULL;
}

bool
dx_c_is_primitive(const char *name)
{
	for (size_t i = 0; i < DX_COUNT(sleepers); i++) {
		if (dx_name_in(name, sleepers[i].names))
			return true;
	}
	return dx_name_in(name, "mipi_dsi_*") && find_sender(name);
}

bool
dx_c_is_complaint(const char *name)
{
	return dx_name_in(name, COMPLAINTS);
}

/* memcpy() and memset(), of bytes. */
static struct dx_c_value
fill(const struct call *call, bool copies)
{
	struct dx_c_value to = argument(call, 0), from = argument(call, 1),
			  size = argument(call, 2);
	struct dx_c_cell *first = dx_c_target(to, 0);

	if (!first || size.kind != DX_IS_NUMBER || call->machine->doubt || !first->type ||
	    first->type->size != 1) {
		forget_buffer(call, to, INT64_MAX);
		return to;
	}
	if (copies)
		from = dx_c_bytes(call->machine, from, size.number);
	for (int64_t i = 0; i < size.number && dx_c_target(to, i); i++) {
		struct dx_c_cell *source = dx_c_target(from, i);

		dx_c_store(call->machine, dx_c_target(to, i),
			   !copies  ? from
			   : source ? source->value
				    : dx_c_unknown(NULL));
	}
	return to;
}

/* The first device is the link, unless the driver was given one. */
static struct dx_c_value
new_device(struct dx_c_machine *machine)
{
	struct dx_c_cell *device = machine->link;

	if (machine->has_link) {
		device = dx_c_cell_new(machine, NULL, NULL, true);
		device->name = dx_intern(machine->unit, dx_span_of("second link"));
	}
	machine->has_link = true;
	return dx_c_pointer(device, 1);
}

static struct dx_c_value
allocate(const struct call *call)
{
	const char *name = call->name->symbol->name;
	struct dx_c_value size = argument(call, dx_name_in(name, "devm_*"));

	return (struct dx_c_value){ DX_IS_HEAP,
				    .number = size.kind == DX_IS_NUMBER ? size.number : -1,
				    .count = strchr(name, 'z') != NULL };
}

/* The calls through which a Linux driver finds its own data, and two that only compute. */
static bool
serve_driver(const struct call *call, struct dx_c_value *result)
{
	struct dx_c_machine *machine = call->machine;
	const char *name = call->name->symbol->name;
	struct dx_c_value second = argument(call, 1);

	if (dx_name_in(name, "of_device_get_match_data device_get_match_data")) {
		*result = machine->match_data;
	} else if (dx_name_in(name, "kzalloc devm_kzalloc kmalloc devm_kmalloc malloc")) {
		*result = allocate(call);
	} else if (dx_name_in(
			   name,
			   "dev_get_drvdata mipi_dsi_get_drvdata bl_get_data to_mipi_dsi_device")) {
		*result = (struct dx_c_value){ .kind = DX_IS_INSTANCE };
	} else if (dx_name_in(name,
			      "mipi_dsi_device_register_full devm_mipi_dsi_device_register_full "
			      "of_find_mipi_dsi_device_by_node")) {
		*result = new_device(machine);
	} else if (dx_name_in(name, "backlight_device_register devm_backlight_device_register")) {
		machine->has_own_backlight = true;
		*result = dx_c_pointer(dx_c_cell_new(machine, NULL, NULL, false), 1);
	} else if (dx_name_in(name, "drm_panel_init")) {
		machine->panel_functions = argument(call, 2);
	} else if (dx_name_in(name, "drm_mode_duplicate drm_connector_helper_get_modes_fixed")) {
		if (!machine->mode && !machine->doubt)
			machine->mode = dx_c_target(second, 0);
		*result = (struct dx_c_value){ .kind = DX_IS_HANDLE };
	} else if (dx_name_in(name, "of_device_is_compatible") && machine->compatible) {
		const char *own = machine->compatible->symbol->name + 1;
		size_t same = 0;

		while (own[same] != '\0' && dx_c_target(second, (int64_t)same) &&
		       dx_c_target(second, (int64_t)same)->value.number == own[same])
			same++;
		dx_c_spend(machine, same / DX_STEPS_PER_UNIT);
		*result = dx_c_number(own[same] == '\0' && second.count == same + 1, 0);
	} else if (dx_name_in(name, "ffs __builtin_ffs*") &&
		   argument(call, 0).kind == DX_IS_NUMBER) {
		uint64_t bits = (uint64_t)argument(call, 0).number;

		*result = dx_c_number(bits ? dx_lowest_one(bits) + 1 : 0, 0);
	} else if (dx_name_in(name, "mipi_dsi_pixel_format_to_bpp") &&
		   argument(call, 0).kind == DX_IS_NUMBER) {
		*result = dx_c_number((const int[]){ 24, 24, 18, 16 }[argument(call, 0).number & 3],
				      0);
	} else {
		return false;
	}
	return true;
}

/* Devices and the driver's own records are only passed along. */
static bool
may_be_filled(const struct dx_c_cell *cell)
{
	if (!cell->type)
		return cell->name && !cell->members;
	return cell->type->class != DX_C_RECORD ||
	       (!cell->type->members && !dx_name_in(cell->type->name, "mipi_dsi_* drm_panel"));
}

/* What it was pointed to may have changed. */
static struct dx_c_value
call_unknown(const struct call *call)
{
	const char *name = call->name->symbol->name;

	for (size_t i = 0; i < call->count; i++) {
		const struct dx_c_cell *cell = dx_c_target(call->arguments[i], 0);

		if (cell && may_be_filled(cell))
			forget_buffer(call, call->arguments[i], INT64_MAX);
	}
	if (dx_name_in(name, "mipi_dsi_picture_parameter_set*")) {
		call->machine->attempts++;
		dx_c_gap(call->machine, call->name,
			 "is left out, as the kernel computes its bytes");
	} else if (dx_name_in(name, "backlight_enable backlight_disable backlight_update_status")) {
		if (call->machine->has_own_backlight)
			dx_c_gap(call->machine, call->name,
				 "may send a brightness, which only the kernel knows");
		return dx_c_number(0, 0);
	} else if (!dx_name_in(name, SILENT)) {
		call->machine->attempts += dx_name_in(name, "mipi_dsi_dcs_* mipi_dsi_generic_*");
		dx_c_gap(call->machine, call->name, "is not defined in this file");
	}
	return dx_c_unknown(call->name);
}

struct dx_c_value
dx_c_call_outside(struct dx_c_machine *machine, const struct dx_token *name,
		  const struct dx_c_value *arguments, size_t count)
{
	struct call call = { machine, name, arguments, count };
	const char *spelling = name->symbol->name;
	const struct sender *sender = find_sender(spelling);
	struct dx_c_value result = dx_c_number(0, 0);

	dx_c_spend(machine, 3 * DX_LOOKUP_WORK);
	if (sender)
		return send(&call, sender);
	if (dx_token_is(name, "vTaskDelay") && count > 0 && arguments[0].kind == DX_IS_NUMBER &&
	    arguments[0].number != 0 && arguments[0].sense != DX_TICKS) {
		if (dx_c_admits_step(machine, false))
			dx_c_gap(machine, name,
				 "counts ticks of unknown length; give it pdMS_TO_TICKS(ms)");
		return result;
	}
	for (size_t i = 0; i < DX_COUNT(sleepers); i++) {
		if (!dx_name_in(spelling, sleepers[i].names))
			continue;
		dx_c_wait(machine, name, argument(&call, sleepers[i].argument),
			  sleepers[i].unit_ns);
		return result;
	}
	if (dx_name_in(spelling, "memcpy memmove memset"))
		return fill(&call, strcmp(spelling, "memset") != 0);
	if (dx_c_is_complaint(spelling)) {
		machine->doubt_has_error = true;
		return dx_c_number(-1, name->line);
	}
	if (dx_name_in(spelling, GETTERS))
		return (struct dx_c_value){ .kind = DX_IS_HANDLE };
	if (dx_name_in(spelling, SUCCEEDING) || serve_driver(&call, &result))
		return result;
	return call_unknown(&call);
}
