"""Init sequences as input. The expected packets follow each platform's documented rules."""
import gzip

from harness import CommandTest

USED = {0x03: 0, 0x13: 1, 0x05: 1, 0x06: 1, 0x14: 1, 0x04: 0, 0x32: 0, 0x22: 0}
BASIC = ["15 B0 04", "05 11", "wait 120", "05 29"]


class SequenceTest(CommandTest):
    def sent(self, name, *options):
        """Type and payload of each packet, with HS, channels and waits in ms where they apply."""
        steps, now = [], 0
        for record in self.records("decode", name, *options):
            if record["type"] == "turnaround" and record["dir"] == "host":
                steps.append("bta")
            if record["type"] != "packet" or record["dt"] == 0x08 or record["dir"] != "host":
                continue
            data = record["bytes"].split()
            payload = data[4:-2] if "crc" in record else data[1:1 + USED.get(record["dt"], 2)]
            if record.get("t_ns", 0) > now:
                steps.append(f"wait {(record['t_ns'] - now) / 1e6:g}")
                now = record["t_ns"]
            steps.append(" ".join(["HS"] * (record["mode"] == "HS")
                                  + [f"vc{record['vc']}"] * (record["vc"] > 0)
                                  + [f"{record['dt']:02X}"] + payload))
        return steps

    def read(self, source, *options):
        name = self.write("source", source)
        self.assertEqual(self.gaps(source, *options), [])
        return self.sent(name, *options)

    def gaps(self, source, *options):
        return [(record["line"], record["message"].split(": ", 1)[1])
                for record in self.records("decode", self.write("source", source), *options)
                if record.get("rule") == "capture.unresolved"]


def function(body, before=""):
    return f"{before}\nint on(struct mipi_dsi_device *dsi)\n{{\n{body}\n}}\n"


DRIVER = """// SPDX-License-Identifier: MIT
#include <drm/drm_mipi_dsi.h>
struct row { u8 code, value; };
struct model { const struct row *rows; int count; const struct drm_display_mode *mode; int lanes; };
struct demo { struct drm_panel panel; struct mipi_dsi_device *dsi; const struct model *model;
    struct gpio_desc *reset; bool prepared; };
static const struct row small_rows[] = {
    { 0xB0, 0x04 },
    { .value = 0x22, .code = 0xB1 },
};
static const struct row large_rows[] = { { 0xC0, 0x01 } };
static const struct drm_display_mode mode = { .clock = 51200,
    .hdisplay = 1024, .hsync_start = 1024 + 160, .hsync_end = 1208, .htotal = 1344,
    .vdisplay = 600, .vsync_start = 612, .vsync_end = 614, .vtotal = 635 };
static const struct model small = { small_rows, ARRAY_SIZE(small_rows), &mode, 4 };
static const struct model large = { large_rows, 1, &mode, 3 };
static int demo_unprepare(struct drm_panel *panel)
{
    struct demo *demo = container_of(panel, struct demo, panel);
    if (!demo->prepared)
        return 0;
    return mipi_dsi_dcs_enter_sleep_mode(demo->dsi);
}
static int demo_prepare(struct drm_panel *panel)
{
    struct demo *demo = container_of(panel, struct demo, panel);
    int i, ret;
    if (demo->prepared)
        return 0;
    if (demo->reset)
        gpiod_set_value(demo->reset, 0);
    for (i = 0; i < demo->model->count; i++) {
        ret = mipi_dsi_generic_write(demo->dsi, &demo->model->rows[i], sizeof(struct row));
        if (ret < 0)
            goto fail;
    }
    demo->prepared = true;
    return 0;
fail:
    mipi_dsi_dcs_soft_reset(demo->dsi);
    return ret;
}
static int demo_enable(struct drm_panel *panel)
{
    struct demo *demo = container_of(panel, struct demo, panel);
    mipi_dsi_dcs_exit_sleep_mode(demo->dsi);
    msleep(120);
    demo->dsi->mode_flags &= ~MIPI_DSI_MODE_LPM;
    return mipi_dsi_dcs_set_display_on(demo->dsi);
}
static int demo_modes(struct drm_panel *panel, struct drm_connector *connector)
{
    struct demo *demo = container_of(panel, struct demo, panel);
    return drm_connector_helper_get_modes_fixed(connector, demo->model->mode);
}
static const struct drm_panel_funcs funcs = { .unprepare = demo_unprepare,
    .prepare = demo_prepare, .enable = demo_enable, .get_modes = demo_modes };
static int demo_probe(struct mipi_dsi_device *dsi)
{
    struct demo *demo = devm_kzalloc(&dsi->dev, sizeof(*demo), GFP_KERNEL);
    if (!demo)
        return -ENOMEM;
    demo->model = of_device_get_match_data(&dsi->dev);
    demo->reset = devm_gpiod_get(&dsi->dev, "reset", GPIOD_OUT_LOW);
    demo->dsi = dsi;
    dsi->lanes = demo->model->lanes;
    dsi->mode_flags = MIPI_DSI_MODE_VIDEO | MIPI_DSI_MODE_LPM;
    drm_panel_init(&demo->panel, &dsi->dev, &funcs, DRM_MODE_CONNECTOR_DSI);
    return mipi_dsi_attach(dsi);
}
static const struct of_device_id ids[] = {
    { .compatible = "demo,small", .data = &small }, { .compatible = "demo,large", .data = &large },
    { } };
static struct mipi_dsi_driver driver = { .probe = demo_probe };
module_mipi_dsi_driver(driver);
"""


class LinuxDriver(SequenceTest):
    def test_prepare_and_enable_of_the_first_panel_are_the_default(self):
        self.assertEqual(self.read(DRIVER),
                         ["23 B0 04", "23 B1 22", "05 11", "wait 120", "HS 05 29"])

    def test_info_lists_and_the_option_picks(self):
        listed = self.records("info", self.write("d.c", DRIVER), kind="sequence")
        self.assertEqual([(s["name"], s["packets"], s["chosen"]) for s in listed],
                         [("demo,small:on", 4, True), ("demo,small:off", 1, False),
                          ("demo,large:on", 3, False), ("demo,large:off", 1, False)])
        self.assertEqual(listed[0]["mode"],
                         "1024x600 h 160 24 136 v 12 2 21 rgb888 events clock 51.2")
        self.assertIn("*   1  demo,small:on", self.dsirx("info", "d.c").stdout)
        for wish in ("3", "large", "demo,large:on"):
            self.assertEqual(self.sent("d.c", "--sequence", wish)[0], "23 C0 01")
        self.assertEqual(self.sent("d.c", "--sequence", "off"), ["HS 05 10"])
        self.assertIn("no sequence", self.refusal("decode", "--sequence", "5", "d.c"))

    def test_a_command_has_the_line_of_its_row(self):
        packets = self.records("decode", self.write("d.c", DRIVER), kind="packet")
        self.assertEqual([packet["line"] for packet in packets[:3]], [8, 9, 46])

    def errors(self, source, *options):
        findings = self.records("check", "--panel", "jd9165", self.write("d.c", source), *options,
                                kind="finding", status=None)
        return {(f["rule"], f["line"]) for f in findings if f["severity"] == "error"}

    def test_the_mode_is_checked_against_the_panel(self):
        self.assertEqual(self.errors(DRIVER), set())
        self.assertIn(("video.size", 12),
                      self.errors(DRIVER.replace("vdisplay = 600", "vdisplay = 598")))
        self.assertEqual(self.errors(DRIVER, "--sequence", "large"), {("dsi.lane-count", 12)})

    def test_a_missing_wait_is_an_error_at_its_line(self):
        self.assertEqual(self.errors(DRIVER.replace("msleep(120)", "msleep(12)")),
                         {("dcs.wait", 49)})

    def test_encode_sends_it(self):
        self.dsirx("encode", self.write("d.c", DRIVER), "-o", "link.vcd")
        self.assertEqual([step for step in self.sent("link.vcd") if not step.startswith("wait")],
                         ["23 B0 04", "23 B1 22", "05 11", "HS 05 29"])


class Calls(SequenceTest):
    def test_each_call(self):
        calls = {
            "mipi_dsi_dcs_write_seq(dsi, MIPI_DCS_SET_ADDRESS_MODE, BIT(3) | 2)": ["15 36 0A"],
            "mipi_dsi_dcs_write_seq_multi(&ctx, 0xE0, 010, 'A', -1)": ["39 E0 08 41 FF"],
            "mipi_dsi_generic_write_seq_multi(&ctx, 0xB0)": ["13 B0"],
            "mipi_dsi_generic_write(dsi, NULL, 0)": ["03"],
            "mipi_dsi_generic_write(dsi, (u8[]){ 1, 2, 3, 4 }, 3)": ["29 01 02 03"],
            'mipi_dsi_dcs_write_buffer(dsi, "\\xB9\\377a", 3)': ["39 B9 FF 61"],
            "mipi_dsi_dcs_write(dsi, 0x53, (u8[]){ 0x24 }, 1)": ["15 53 24"],
            "mipi_dsi_dcs_set_column_address(dsi, 0, 1079)": ["39 2A 00 00 04 37"],
            "mipi_dsi_dcs_set_display_brightness(dsi, 0x123)": ["39 51 23 01"],
            "mipi_dsi_dcs_set_display_brightness_large(dsi, 0x123)": ["39 51 01 23"],
            "mipi_dsi_dcs_set_tear_on_multi(&ctx, MIPI_DSI_DCS_TEAR_MODE_VHBLANK)": ["15 35 01"],
            "mipi_dsi_set_maximum_return_packet_size(dsi, 258)": ["37 02 01"],
            "mipi_dsi_dcs_read(dsi, 0xDA, &id, 1)": ["06 DA", "bta"],
            "udelay(500); usleep_range(1000, 9000); mdelay(2); mipi_dsi_msleep(&ctx, 10);"
            "ssleep(1); mipi_dsi_turn_on_peripheral(dsi)": ["wait 1013.5", "32"],
        }
        self.assertEqual(self.read(function(";\n".join(calls) + ";")), sum(calls.values(), []))

    def test_macros_enums_and_helpers(self):
        before = """
#define PAGE(n) 0xFF, 0x98, (n)
#define SEND(c, seq...) do { static const u8 d[] = { seq }; \\
    mipi_dsi_dcs_write(dsi, c, d, ARRAY_SIZE(d)); } while (0)
#define ALIAS mipi_dsi_dcs_write_seq
#define REG(name, ...) ALIAS(dsi, REG_##name, ##__VA_ARGS__)
enum { REG_A = 0xB0, REG_B, REG_C = REG_B + 4 };
static void pair(struct mipi_dsi_device *dsi, u8 code, u16 value)
{
    u8 bytes[3] = { code };
    switch (code) { case REG_A: value++; fallthrough;
    case REG_B: value <<= 4; break; default: return; }
    memcpy(bytes + 1, &value, 2);
    mipi_dsi_dcs_write_buffer(dsi, bytes, sizeof(bytes));
}"""
        body = """ALIAS(dsi, PAGE(max(max(1, 3), 2))); SEND(0x11); REG(B); REG(C, 1);
#if 0
    SEND(0x21);
#elif defined(PAGE) && 2 > 1
    pair(dsi, REG_A, 0x122); pair(dsi, REG_C, 0);
#endif"""
        self.assertEqual(self.read(function(body, before)),
                         ["39 FF 98 03", "05 11", "05 B1", "15 B5 01", "39 B0 30 12"])

    def test_a_listing_copied_from_a_datasheet(self):
        self.assertEqual(self.read("""12. The module's initial code
void delay_ms(int ms) { while (ms--) spin(); }
void init(void)
{
    mipi_dsi_dcs_write_1P(0xB0,\u00a00x04); // 改
    // mipi_dsi_dcs_write_1P(0x05, 0x01);
    mipi_dsi_dcs_write_seq(0x00, 0x49,
```
0x61);
    mipi_dsi_dcs_write_NP(0x11); delay_ms(120); mipi_dsi_dcs_write_NP(0x29);
}
"""), BASIC[:1] + ["39 00 49 61"] + BASIC[1:])

    def test_calls_without_a_function_however_saved(self):
        text = "mipi_dsi_dcs_write_seq(dsi, 0xB0, 4);\nmipi_dsi_dcs_exit_sleep_mode(dsi);\n" \
               "msleep(120);\nmipi_dsi_dcs_set_display_on(dsi);"
        for saved in (text, text.replace("\n", "\r"), text.encode("utf-16"),
                      gzip.compress(text.encode()),
                      "/*\nwrite 00\n" + " * Terms\n" * 3000 + "*/" + text):
            self.assertEqual(self.read(saved), BASIC)

    def test_wrapper_macros_without_a_function(self):
        for body in ("do { %s } while (0)", "{ %s }", "({ %s })"):
            send = body % "const u8 d[] = { b }; mipi_dsi_dcs_write_buffer(dsi, d, sizeof(d));"
            source = f"#define W(b...) {send}\nW(0xB0, 4);\nW(0x11);\nmsleep(120);\nW(0x29);"
            self.assertEqual(self.read(source), BASIC)

    def test_nothing_is_dropped_silently(self):
        send = "mipi_dsi_dcs_write_seq(dsi, 0x21"
        for code, word in {
            "vendor_magic(dsi);": "vendor_magic", "VENDOR_MAGIC;": "VENDOR_MAGIC",
            f"{send}, GAMMA);": "GAMMA", "mipi_dsi_dcs_write_seq(CODE, 1);": "CODE",
            "msleep(T_WAKE);": "T_WAKE", f"if (revision > 1) {send});": "revision",
            "int ret = 0; if (warm) return ret;": "warm",
            "if (revision) return 0;": "revision", f"while (busy) {send});": "busy",
            f"u8 x = 1; if (flip) x = 2; {send}, x);": "flip", f"{send} 0x22);": "not read as C",
            "mipi_dsi_dcs_write_buffer(dsi, (u8[]){ 1 }, 2);": "length",
            f"#ifdef BIST\n{send});\n#endif": "BIST",
        }.items():
            with self.subTest(code):
                source = function(f"mipi_dsi_dcs_nop(dsi);\n{code}\n"
                                  "mipi_dsi_dcs_set_display_on(dsi);")
                [(line, message)] = self.gaps(source)
                self.assertEqual(line, 5)
                self.assertIn(word, message)
                self.assertEqual(self.sent("source"), ["05 00", "05 29"])
                self.assertIn("line 5",
                              self.dsirx("decode", "-q", "--format", "hex", "source").stderr)

    def test_a_function_that_is_only_perhaps_called_is_listed(self):
        self.assertEqual(self.read("void lcd_init(void) { mipi_dsi_dcs_write_NP(0x11); }\n"
                                   "int main(void) { if (has_lcd()) lcd_init(); }"), ["05 11"])

    def test_refusals(self):
        for source, words in {
            function("SSD_SEND(0x11);"): ":4: no DSI commands found, and \"SSD_SEND\"",
            "x_init_cmd_t t[] = {\n{0x11, NULL, 0, 0},": ":1: the braces of t",
            function("mipi_dsi_dcs_nop(dsi);")[:-2]: ":3: this { is never closed",
            function("mipi_dsi_dcs_nop(dsi); /*"): ":4: this comment never ends",
            function("mipi_dsi_dcs_nop(" + "(" * 9000 + ");"): "nests too deeply",
        }.items():
            self.assertIn(words, self.refusal("decode", self.write("x.c", source)))


class RulesOfC(SequenceTest):
    WRITE = "mipi_dsi_dcs_write_buffer(dsi, b, sizeof(b))"

    def between(self, code, before=""):
        return function(f"u8 b[] = {{ 0xB0, 4 }}, id; int ret; mipi_dsi_dcs_nop(dsi);\n{code}\n"
                        "return mipi_dsi_dcs_set_display_on(dsi);", before)

    def test_a_transfer_succeeds_however_it_is_tested(self):
        for test in ("if (ret != ARRAY_SIZE(b)) return -EIO;", "if (ret < sizeof(b)) return ret;",
                     "if (ret) return ret;", "if (ret < 0) return ret;", "if (ret <= 0) return 0;",
                     "if (ret != 0) goto out;", "if (!ret) return -EIO;", "if (!ret) return ret;",
                     "if (ret > 0) return -EIO;", "if (!ret || ret < 0) return -EIO;",
                     "ret = ret == 2 ? 0 : -EIO; if (ret) return ret;",
                     "ret = ret ? 0 : -EIO; if (ret) return ret;",
                     "if (ret != 2) mipi_dsi_dcs_soft_reset(dsi);"):
            with self.subTest(test):
                self.assertEqual(self.read(self.between(f"ret = {self.WRITE}; {test}")),
                                 ["05 00", "15 B0 04", "05 29"])

    def test_a_retry_is_not_needed(self):
        for test in ("!ret", "ret == 2", "ret > 0", "ret >= 0"):
            helper = "int put(struct mipi_dsi_device *dsi) { u8 b[] = { 0xB0, 4 };" \
                     f"for (int i = 0; i < 3; i++) {{ int ret = {self.WRITE};" \
                     f"if ({test}) return 0; msleep(1); }} return -EIO; }}"
            self.assertEqual(self.read(self.between("if (put(dsi)) return -EIO;", helper)),
                             ["05 00", "15 B0 04", "05 29"])

    def test_what_each_call_returns(self):
        for call, count in {"dcs_write(dsi, 0xB1, b, 2)": 3, "generic_write(dsi, b, 2)": 2,
                            "dcs_read(dsi, 0xDA, &id, 1)": 1, "generic_read(dsi, b, 2, &id, 1)": 1,
                            "dcs_set_tear_on(dsi, 0)": 0, "dcs_get_power_mode(dsi, &id)": 0,
                            "generic_write_chatty(dsi, b, 2)": 0}.items():
            steps = self.read(self.between(f"if (mipi_dsi_{call} != {count}) return -EIO;"))
            self.assertEqual(steps[-1], "05 29")

    def test_an_error_that_ends_the_sequence_is_reported(self):
        for code in (f"if ({self.WRITE} != 7) return -EIO;", "return -1;",
                     "ret = -EPROBE_DEFER; return ret;", 'return dev_err_probe(dev, ret, "");'):
            [(line, message)] = self.gaps(self.between(code))
            self.assertEqual((line, "fails" in message), (5, True))
        helper = "int put(struct mipi_dsi_device *dsi) { mipi_dsi_dcs_nop(dsi); return -EIO; }"
        for code in ("put(dsi);", "return put(dsi);"):
            self.assertEqual([line for line, _ in self.gaps(self.between(code, helper))], [1])

    TYPES = "struct a { u8 c; u16 v; } t[3]; struct b { u8 c; u32 v; u8 d; };" \
            "union u { u8 c[5]; u16 v; }; struct p { u8 c; u8 *d; } rows[2]; foreign_t f[5];" \
            "struct bits { unsigned low : 3; } field = { 9 }; u32 zero; enum { ONE = 1u };"

    def test_integers_and_sizes(self):
        values = {"~0u >> 28": 15, "~zero >> 28": 15, "(0u - 1) / 0x2000000": 127, "-1 < 0u": 0,
                  "-1L < 0u": 1, "-1 < sizeof(t)": 0, "-16 >> 30": 255, "~0ull >> 60": 15,
                  "0xFFFFFFFF + 1 == 0": 1, "4294967295 + 1 == 0": 0, "~(u8)0 < 0": 1,
                  "(u64)-1 % 10": 5, "-7 / 2": 253, "(1 ? -1 : 0u) >> 28": 15, "-ONE < 0": 1,
                  "0x80000000 << 1 >> 28": 0, "BIT(35) >> 32": 8, "field.low": 1,
                  "sizeof(t)": 12, "sizeof(struct b)": 12, "sizeof(union u)": 6,
                  "sizeof(rows) / sizeof(struct p)": 2, "ARRAY_SIZE(f)": 5}
        calls = "".join(f"mipi_dsi_dcs_write_seq(dsi, 0xB0, {value});\n" for value in values)
        self.assertEqual(dict(zip(values, self.read(function(calls, self.TYPES)))),
                         {text: f"15 B0 {byte:02X}" for text, byte in values.items()})

    def test_what_c_leaves_open_is_unresolved(self):
        packed = "struct __attribute__((packed)) k { u8 c; u16 v; };"
        for value in ("1 << 32", "sizeof(rows) / 16", "sizeof(f)", "sizeof(field)",
                      "sizeof(rows) / sizeof(f[0])", "sizeof(struct k)", "0x10000000000000001"):
            source = self.between(f"mipi_dsi_dcs_write_seq(dsi, 1, {value});", self.TYPES + packed)
            self.assertEqual([line for line, _ in self.gaps(source)], [5], value)

    def test_a_static_variable_keeps_its_value(self):
        helper = "void page(struct mipi_dsi_device *dsi, u8 to) { static u8 now = 0, turns;" \
                 "if (to != now) mipi_dsi_dcs_write_seq(dsi, 0xFF, to, ++turns); now = to; }"
        self.assertEqual(self.read(function("page(dsi, 1); page(dsi, 1); page(dsi, 0);", helper)),
                         ["39 FF 01 01", "39 FF 00 02"])

    def test_a_branch_that_is_left_out_is_reported_once(self):
        table = "const u8 t[] = { 1, 2,\n#ifdef MORE\n3\n#endif\n};"
        loop = "for (int i = 0; i < sizeof(t); i++) mipi_dsi_dcs_write_seq(dsi, 0xB0, t[i]);"
        self.assertEqual([line for line, _ in self.gaps(function(loop, table))], [2])

    def test_a_branch_that_is_taken_on_an_assumption_is_stated(self):
        for code, is_stated in (("#ifndef BOARD_B\nmsleep(1);\n#endif", True),
                                ("#ifndef T\n#define T 1\n#endif", False)):
            remarks = self.dsirx("decode", self.write("x.c", self.between(code))).stderr
            self.assertEqual("taken as undefined" in remarks, is_stated)

    def test_ticks_and_nanoseconds(self):
        for code, ms in {"vTaskDelay(pdMS_TO_TICKS(12));": 12, "ndelay(900500);": 0.9005,
                         "TickType_t t = 20 / portTICK_PERIOD_MS; vTaskDelay(2 * t);": 40}.items():
            self.assertEqual(self.read(self.between(code)), ["05 00", f"wait {ms}", "05 29"])
        for ticks in ("12", "12 * portTICK_PERIOD_MS"):
            [(line, message)] = self.gaps(self.between(f"vTaskDelay({ticks});"))
            self.assertEqual((line, "ticks" in message), (5, True))


class Tables(SequenceTest):
    def test_esp_idf_goes_by_the_count(self):
        rows = "{0xB0, (uint8_t []){0x04}, 1, 0},\n{0x11, (uint8_t[]){0x00}, 0, 120},\n" \
               "{0x29, NULL, 0, 0},\n"
        self.assertEqual(self.read(rows), BASIC)
        table = "static const uint8_t g[] = {1, 2};\nconst x_lcd_init_cmd_t cmds[] = {\n%s%s};"
        self.assertEqual(self.read(table % (rows, "{0xE0, g, sizeof(g), 0}")),
                         BASIC + ["39 E0 01 02"])
        [(line, message)] = self.gaps(table % (rows, "{0x11, (uint8_t[]){0}, 120, 0}"))
        self.assertEqual((line, "length" in message), (6, True))

    def test_mediatek(self):
        self.assertEqual(self.read("""#define REGFLAG_DELAY 0xFE
static struct LCM_setting_table lcm_suspend[] = { {0x28, 0, {}} };
static struct LCM_setting_table lcm_initialization[] = {
    {0xB0, 1, {0x04}}, {0x36, 1, {0x08, 0xEE}}, {0x11, 0, {0x00}}, {REGFLAG_DELAY, 120, {}},
    {0x29, 0, {}}, {REGFLAG_END_OF_TABLE, 0, {}}, {0x21, 0, {}} };
"""), ["23 B0 04", "15 36 08"] + BASIC[1:])

    def test_a_function_that_walks_a_table_comes_before_the_table(self):
        self.assertEqual(self.read("""#define REGFLAG_DELAY 0xFFFC
#define MDELAY(n) (util.mdelay(n))
struct LCM_setting_table { unsigned cmd; unsigned char count, list[64]; };
static struct LCM_setting_table init_setting[] = { {0x11, 0, {}}, {REGFLAG_DELAY, 120, {}} };
static void push(struct LCM_setting_table *row, unsigned n)
{
    for (; n--; row++)
        if (row->cmd == REGFLAG_DELAY) MDELAY(row->count);
        else util.dsi_set_cmdq_V2(row->cmd, row->count, row->list, 1);
}
static void lcm_init(void)
{
    push(init_setting, sizeof(init_setting) / sizeof(struct LCM_setting_table));
    dsi_set_cmdq_V2(0x29, 0, NULL, 1);
}"""), BASIC[1:])

    def test_ameba_and_qualcomm(self):
        self.assertEqual(self.read("""LCM_setting_table_t t[] = {
    {MIPI_DSI_DCS_LONG_WRITE, 2, {0xB0, 4}}, {REGFLAG_DELAY, 5, {}},
    {MIPI_DSI_DCS_SHORT_WRITE, 1, {0x11}},
};"""), ["39 B0 04", "wait 5", "05 11"])
        self.assertEqual(self.read("""char wake[2] = {0x11, 0}, on[] = {0x29, 0};
struct dsi_cmd_desc cmds[] = { {DTYPE_DCS_WRITE, 1, 0, 0, 120, sizeof(wake), wake},
    {{DTYPE_DCS_WRITE, 1, 0, 0, 0, sizeof(on)}, on} };"""), BASIC[1:])


class DeviceTrees(SequenceTest):
    def test_rockchip_types_follow_the_length(self):
        self.assertEqual(self.read("""#include <x.h>
&dsi { #address-cells = <1>; panel@0 {
    panel-exit-sequence = [05 00 01 28];
    panel-init-sequence = [39 00 02 11 00  13 78 02 E0 00 /* 05 00 01 21 */ 150003 b1 0203];
}; };"""), ["15 11 00", "23 E0 00", "wait 120", "39 B1 02 03"])

    def test_rockchip_flags_overrides_and_native_mode(self):
        timing = "hactive = <%d>; hfront-porch = <8>; hsync-len = <2>; hback-porch = <(3 * 2)>;" \
                 "vactive = <20>; vfront-porch = <3>; vsync-len = <1>; vback-porch = <4>;"
        self.assertEqual(self.read("""/dts-v1/;
/ { old { status = "disabled"; panel-init-sequence = [05 00 01 20]; };
    lcd: panel { panel-init-sequence = [05 00 01 21]; dsi,format = <MIPI_DSI_FMT_RGB565>;
        dsi,flags = <(MIPI_DSI_MODE_VIDEO | MIPI_DSI_MODE_VIDEO_SYNC_PULSE)>;
        display-timings { native-mode = <&b>; a: t0 { %s }; b: t1 { %s }; }; }; };
&lcd { panel-init-sequence = [05 00 01 11]; };""" % (timing % 30, timing % 40)), ["HS 05 11"])
        self.assertEqual(self.records("info", "source", kind="sequence")[1]["mode"],
                         "40x20 h 8 2 6 v 3 1 4 rgb565 pulses")

    def test_a_tree_on_one_line(self):
        self.assertEqual(self.read('&dsi { status = "okay"; p@0 { #size-cells = <0>; /* a = b */ '
                                   "panel-init-sequence = [15 00 02 B0 02]; }; };"), ["15 B0 02"])
        self.assertEqual(self.read(function('char *s = "; panel-init-sequence = ["; '
                                            "mipi_dsi_dcs_nop(dsi); // ; dsi_init_on = <")),
                         ["05 00"])

    def test_qualcomm_keeps_types(self):
        steps = self.read("""p { qcom,mdss-dsi-on-command = [
    39 00 01 00 05 00 02 B0 04  13 01 00 00 00 00 02 E0 00  05 01 00 00 78 00 02 11 00
    06 01 00 01 00 00 01 0A];
    qcom,mdss-dsi-on-command-state = "dsi_hs_mode";
    somc,mdss-dsi-init-command = [05 01 00 00 00 00 01 01]; };""")
        self.assertEqual(steps, ["05 01", "HS vc1 39 B0 04", "HS 23 E0 00", "wait 5", "HS 05 11",
                                 "wait 120", "HS 06 0A", "bta"])

    def test_decompiled_cells_far_into_the_file(self):
        filler = "".join(f"\tnode@{n} {{ reg = <0x0 {n:#x}>; }};\n" for n in range(9000))
        self.assertEqual(self.read("/dts-v1/;\n/ {\n" + filler + "p { qcom,mdss-dsi-on-command = "
                                   "<0x5010000 0x78000111 0x5010000 0x129>; }; };"), BASIC[1:])

    def test_an_override_by_path(self):
        self.assertEqual(self.read("""/ { dsi@f0 { p { panel-init-sequence = [05 00 01 21]; }; }; };
&{/dsi@f0/p} { panel-init-sequence = [05 00 01 11]; };
&{/dsi@f0/elsewhere} { panel-init-sequence = [05 00 01 20]; };"""), ["05 11"])

    def test_bytes_that_are_run_together(self):
        self.assertEqual(self.read("p { panel-init-sequence = [3900c8" + "b0" * 200 + "]; };"),
                         ["39" + " B0" * 200])

    def test_amlogic(self):
        steps = self.read("""lcd_0 { dsi_init_on = <0x39 2 0xb0 4  0x05 1 0x11  0xfd 2 100 5
    0xf0 3 0 1 10  0xff 5  0x15 0  0x05 1 41  0xff 0xff  0x05 1 0x21>; extern_init = <0xff>; };""")
        self.assertEqual(steps, ["39 B0 04"] + BASIC[1:])

    def test_a_broken_sequence_names_its_line_and_spares_the_others(self):
        for record, words in {"39 00 09 B0": "length is 9", "05 00": "cut short",
                              "06 00 01 0A": "type 06", "05 00 01 0x11": '"0x11"'}.items():
            self.write("p.dts", "p { panel-exit-sequence = [05 00 01 28];\n"
                                f"panel-init-sequence = [05 00 01 11\n{record}]; }};")
            self.assertRegex(self.refusal("decode", "p.dts"), f"p.dts:3: .*{words}")
            self.assertEqual(self.sent("p.dts", "--sequence", "exit"), ["05 28"])

    def test_trees_without_a_sequence(self):
        self.assertIn("has no panel-init", self.refusal("decode", "-", stdin="/dts-v1/;\n/ { };"))
        self.assertIn("dtc -I dtb",
                      self.refusal("decode", "-", stdin=b"\xd0\x0d\xfe\xed" + bytes(40)))


def forever(body, before=""):
    return function(f"mipi_dsi_dcs_nop(dsi); for (;;) for (;;) {{ {body} }}", before)


class SmallFilesThatAskForMuch(SequenceTest):
    """Each would take minutes, or all memory."""
    STRING = '"' + "a" * 200_000 + '"'

    def assert_refused(self, kind, sources):
        for number, source in enumerate(sources):
            with self.subTest(number):
                self.assertRegex(self.refusal("check", "--input", kind, self.write("x", source)),
                                 "too long to follow|too much in this file|too deeply")

    def test_macros(self):
        self.assert_refused("c", [
            "".join(f"#define M{n + 1} M{n} M{n}\n" for n in range(40)) + "M40",
            "".join(f"#define M{n + 1} M{n}\n" for n in range(2000)) + "M2000",
            "#define F(x) x(x)\nF(F)",
            "#define M(a) " + "a " * 50_000 + "\n" + "M() " * 200_000,
            f"#define P {self.STRING} ## a\n" + "P " * 300_000])

    def test_syntax_that_is_tried_again_and_again(self):
        self.assert_refused("c", ["const " * 160_000 + "+", "{" * 140 + "@ " * 400_000 + ";"])

    def test_loops_and_recursion(self):
        members = "".join(f"s.m{n};" for n in range(40_000))
        self.assert_refused("c", [
            function("again();", "void again(void) {" + "again();" * 20 + "}"),
            forever(f"{self.STRING};"),
            forever("switch (1) {" + ";" * 100_000 + "}"),
            forever("u8 b[1] = {" + "1," * 100_000 + "};"),
            forever("struct foreign s = {" + "1," * 100_000 + "};"),
            function(f"struct foreign s; {members} for (;;) for (;;) s.m0;"),
            forever("g;", "int g;\n" + "#if A\n#endif\n" * 60_000)])

    def test_trees(self):
        self.assert_refused("dts", [
            f"#define A {self.STRING}\n#define B {'A,' * 500}\n"
            f"p {{ panel-init-sequence = {'B ' * 1000}; }};",
            "p { qcom,mdss-dsi-panel-width = <" + "1 " * 200_000 + ">;"
            + "".join(f"n{n} {{ qcom,mdss-dsi-on-command; }};" for n in range(9000)) + "};"])

    def test_a_frame_of_billions_of_pixels(self):
        porches = "".join(f"{axis}{name} = <20000>;" for axis in "hv"
                          for name in ("front-porch", "sync-len", "back-porch"))
        self.write("x.dts", "p { panel-init-sequence = [05 00 01 11]; panel-timing {"
                            f"hactive = <8192>; vactive = <8192>; {porches} }}; }};")
        self.assertIn("out of range", self.dsirx("check", "x.dts").stderr)


class MipiDbi(SequenceTest):
    def test_text_and_firmware(self):
        text = "# x\ncommand 0xB0 0b100\ncommand 17 # y\ndelay 120\ncommand 0x29"
        self.assertEqual(self.read(text), BASIC)
        firmware = b"MIPI DBI" + bytes(7) + bytes.fromhex("01 B0 01 04 11 00 00 01 78 29 00")
        self.assertEqual(self.read(firmware), BASIC)
        self.assertIn("byte 24", self.refusal("decode", "-", stdin=firmware[:-1]))
        self.assertIn(':2: "300"', self.refusal("decode", "-", stdin="command 1\ndelay 300\n"))
        self.assertIn('"010"', self.refusal("decode", "-", stdin="command 00 010\n"))

    def test_a_script_that_mentions_source_stays_a_script(self):
        self.assertEqual(self.read("# mipi_dsi_dcs_nop(dsi);\n# panel-init-sequence = [\nwrite 11"),
                         ["05 11"])
