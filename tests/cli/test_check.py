"""Every rule fires on an injected fault and not on its clean twin; and the report's forms."""
from xml.etree import ElementTree

from harness import CommandTest
from link import EOTP, NS, Link, analyzer_csv, hex_line, long, pins, short, vcd
from pictures import flat, noise, ppm

# Packets: 1 LP write, 2 and 3 a burst, 4 and 5 another, 6 a read.
BASE = ("write E7 01 02 03\nhs write E8 01 02 03 04 05\nhs write E9 06 07 08 09\n"
        "get_power_mode\nulps\n")

# rule, faults, cause, the measured value
FAULTS = [
    ("capture.glitch", "glitch@1", None, 5),
    ("dphy.false-control", "false-control@2", None, None),
    ("dphy.escape-command", "entry-command=3@1", None, None),
    ("dphy.escape-exit", "no-exit-mark@1", None, None),
    ("dphy.escape-lane", "escape-lane=1@1", None, None),
    ("dphy.lp-sync", "lp-bits=3@1", None, None),
    ("dphy.turnaround", "turnaround@6", None, None),
    ("dphy.hs-entry", "no-request@2", None, None),
    ("dphy.polarity", "polarity=1", "polarity", None),
    ("dphy.polarity", "polarity=0", "polarity", None),
    ("dphy.polarity", "polarity=clk", "polarity", None),
    ("dphy.sot", "sync=4@2", None, None),
    ("dphy.sot-sync", "sync=3+5@4", None, None),
    ("dphy.trail-level", "trail-level@2", None, None),
    ("dphy.lane-gap", "idle-lane=1@2", "lane-order", None),
    ("dphy.no-clock", "no-clock@2", None, None),
    ("dphy.unknown-level", "unknown-level@2", None, None),
    ("dphy.init", "init=90us", None, 90000),
    ("dphy.lpx", "lpx=49ns", None, 49),
    ("dphy.lp-pulse", "lpx=50ns lp-pulse=19ns", None, 19),
    ("dphy.lp-period", "lp-pulse=44ns", None, 88),
    ("dphy.turnaround-time", "turnaround-time=200ns", None, 200),
    ("dphy.wakeup", "wakeup=999us", None, 999000),
    ("dphy.hs-prepare", "hs-prepare=47ns", None, 47),
    ("dphy.hs-prepare", "hs-prepare=98ns", None, 98),
    ("dphy.hs-zero", "hs-zero=80ns", None, None),
    ("dphy.hs-trail", "hs-trail=67ns@4", None, 67),
    ("dphy.eot", "hs-trail=100ns hs-rise=35ns", None, 135),
    ("dphy.hs-exit", "hs-exit=99ns", None, 99),
    ("dphy.clk-prepare", "clk-prepare=96ns", None, 96),
    ("dphy.clk-zero", "clk-zero=234ns", None, 299),
    ("dphy.clk-pre", "clk-pre=15ns", None, 15),
    ("dphy.clk-post", "clk-post=150ns", None, None),
    ("dphy.clk-trail", "clk-trail=59ns", None, 59),
    ("dphy.setup", "setup=0.29ns", None, 0.29),
    ("dphy.hold", "setup=1.71ns", None, 0.29),
    ("dphy.sync-edge", "sync-edge@2", None, None),
    ("dphy.lane-start", "lane-delay=4ns@2", None, 4),
    ("dphy.unused-lane", "silent-lane=3@2", None, None),
    ("dsi.ecc-corrected", "header=9@2", None, None),
    ("dsi.ecc", "header=9+20@1", None, None),
    ("dsi.crc", "crc@2", None, None),
    ("dsi.crc", "crc=zero@1", "crc-zero", None),
    ("dsi.crc", "crc=msb-first", "crc-msb-first", None),
    ("dsi.crc", "crc=swapped", "crc-swapped", None),
    ("dsi.crc", "crc=over-header", "crc-over-header", None),
    ("dsi.length", "truncate=3@2", None, 9),
    ("dsi.eotp", "drop@3", None, None),
]

PANEL = """[link]
lanes = 4
rate_4_lanes = 400..600
continuous_clock = yes
hs_timeout = 20us
channels = 0
[video]
width = 16
height = 4
modes = sync-pulses
formats = rgb888 rgb666-loose
hfp = 150..170
hbp = 50..70
hsync = 10..30
htotal = 225..245
vfp = 3..5
vbp = 5..7
vsync = 2
vtotal = 13..15
pixel_clock = 80..85
line_rate = 340..370
frame_rate = 24000..27000
frames_after_sleep = 3
"""
MODE = "mode 16x4 h 160 20 40 v 4 2 4 pulses\n"
VIDEO = "video bars 3\n"
AWAKE = "soft_reset\nwait 120ms\nexit_sleep_mode\nwait 120ms\nset_display_on\n"
WINDOW = "set_pixel_format 77\nset_column_address 00 00 00 00\nset_page_address 00 00 00 00\n"


def mode(change):
    return f"{MODE}mode {change}\n{VIDEO}", MODE + VIDEO, "own.ini"


# rule, a script that breaks it, its clean twin, the panel
SCRIPTS = [
    ("dsi.data-type", "packet 03\n", "packet 22\n", "acx450akn"),
    ("dsi.vc", "vc 1\nnop\n", "vc 0\nnop\n", "acx450akn"),
    ("dsi.unused-bytes", "packet 05 29 01\n", "packet 05 29 00\n", "generic"),
    ("dsi.read-turnaround", "packet 06 0A\nnop\n", "packet 06 0A\nbta\nnop\n", "generic"),
    ("dcs.param-count", "write 2A 00 00 01\n", "write 2A 00 00 01 00\n", "generic"),
    ("dcs.reserved-bits", "write 51 FF 0F\n", "write 51 0F FF\n", "acx450akn"),
    ("dcs.window", "write 2A 00 09 00 08\n", "write 2A 00 08 00 08\n", "generic"),
    ("dcs.window", "write 36 00\nwrite 2A 00 00 00 10\n", "write 2A 00 00 00 0F\n", "own.ini"),
    ("dcs.overrun", WINDOW + "write 2C 01 02 03 04\n", WINDOW + "write 2C 01 02 03\n", "generic"),
    ("dcs.wait", "soft_reset\nwait 4.9ms\nnop\n", "soft_reset\nwait 5ms\nnop\n", "generic"),
    ("dcs.wait", AWAKE + "write 10\nwait 119ms\nwrite 11\n", AWAKE + "write 11\nnop\n", "generic"),
    ("dcs.return-size", AWAKE + "read 52\n", AWAKE + "return-size 2\nread 52\n", "acx450akn"),
    ("dcs.locked", AWAKE + "generic D6 01\n", "generic D6 01\n", "acx450akn"),
    ("dcs.unknown-register", "write 30 01\nwrite 11\n", "write 30 00\nwrite 11\n", "jd9165"),
    ("dcs.unknown-register", "write 21\n", "write 29\n", "acx450akn"),
    ("dcs.display-off", "soft_reset\n" + VIDEO, AWAKE + VIDEO + "write 28\n" + VIDEO, "generic"),
    ("dcs.vendor-page", "write FF 98 81 01\nwrite 2A 00\n", "write FF 98 81 00\n", "generic"),
    ("dcs.vendor-page", "write FF FF 98 06 04 06\n", "write FF FF 98 06 04 00\n", "generic"),
    ("dsi.timeout", *mode("blank-packets")),
    ("video.size", *mode("15x4")), ("video.size", *mode("16x5")),
    ("video.mode", *mode("events")), ("video.mode", "memory bars\n", MODE + VIDEO, "own.ini"),
    ("video.format", *mode("rgb565")),
    ("video.vfp", *mode("v 2 2 5")), ("video.vbp", *mode("v 3 2 6")),
    ("video.vsync", *mode("v 4 1 5")), ("video.vtotal", *mode("v 5 2 5")),
    ("video.hfp", *mode("h 145 20 48")), ("video.hbp", *mode("h 155 20 55")),
    ("video.hsync", *mode("h 160 35 25")), ("video.htotal", *mode("h 169 20 49")),
    ("video.line-rate", *mode("clock 70")), ("video.frame-rate", *mode("clock 70")),
    ("video.sync-order", VIDEO + "hs packet 11\n", VIDEO + "hs packet 21\n", "generic"),
    ("video.whole-pixels", "hs packet 3E 01 02\n", "hs packet 3E 01 02 03\n", "generic"),
    ("video.pixel-format", "write 3A 55\n" + VIDEO, "write 3A 75\n" + VIDEO, "generic"),
    ("video.line-stability", "hs\npacket 01\npacket 21\nwait 9us\npacket 21\npacket 21\n",
     "hs\npacket 01\npacket 21\npacket 21\npacket 21\n", "generic"),
    ("video.frame-stability", VIDEO + "mode v 5 2 4\n" + VIDEO, VIDEO + VIDEO, "generic"),
    ("video.sleep-frames", MODE + VIDEO + "hs write 10\nvideo bars 2\nwait 100ms\n",
     MODE + VIDEO + "hs write 10\n" + VIDEO + "wait 100ms\n", "own.ini"),
]

# rule, options of encode that break it on the panel above
SETTINGS = [("dphy.bit-rate", "--rate=610"), ("dphy.continuous-clock", "--clock=gated"),
            ("dsi.lane-count", "--lanes=3"), ("video.pixel-clock", "--rate=450")]

# Those that need what only a real panel, a probe or a picture gives; tested one by one below.
OTHERS = {"capture.cut", "capture.lanes", "dphy.power-up", "dphy.lane-down", "dsi.error-report",
          "dsi.reply", "video.lp-return", "video.picture", "video.not-shown",
          "dsi.surplus-bytes", "capture.unresolved", "capture.newer-rule",
          # In test_analog.py:
          "capture.sample-rate", "capture.bandwidth", "capture.scale", "capture.skew",
          "capture.clock", "dphy.lp-edge", "dphy.eot-rise", "dphy.lp-level", "dphy.hs-swing",
          "dphy.hs-common-mode"}


class Checking(CommandTest):
    def findings(self, *arguments, stdin=""):
        output = self.dsirx("check", "--format=json", *arguments, stdin=stdin, status=None).stdout
        return [record for record in self.parse(output) if record["type"] == "finding"]

    def send(self, script, *options, panel="generic"):
        self.write("own.ini", PANEL)
        rate = ["--rate=500"] if panel == "own.ini" else []
        self.dsirx("encode", "-", "-o", "link.vcd", "--panel", panel, *rate, *options, stdin=script)
        return self.findings("link.vcd", "--panel", panel)


class EveryRule(Checking):
    def test_the_tables_cover_every_rule(self):
        tested = {row[0] for row in FAULTS + SCRIPTS + SETTINGS} | OTHERS
        missing = {record["rule"] for record in self.records("rules")} - tested
        self.assertEqual({rule for rule in missing if rule.split(".")[0] in
                          ("capture", "dphy", "dsi", "dcs", "video")}, set())

    def test_injected_faults(self):
        for clock in ("auto", "gated"):
            self.assertEqual(self.send(BASE, "--clock", clock), [])
        for rule, faults, cause, measured in FAULTS:
            with self.subTest(faults):
                clock = "auto" if rule == "dphy.hs-exit" else "gated"
                found = self.send(BASE, "--clock", clock, *(f"--fault={f}" for f in faults.split()))
                entry = next(finding for finding in found if finding["rule"] == rule)
                self.assertEqual(entry.get("cause"), cause)
                self.assertIn(measured, (None, entry.get("measured")))

    def test_times_at_their_limits_pass(self):
        for faults in ("init=100us lpx=50ns lp-pulse=45ns wakeup=1ms hs-prepare=48ns hs-zero=117ns "
                       "hs-trail=68ns hs-exit=100ns clk-prepare=38ns clk-zero=262ns clk-pre=16ns "
                       "clk-post=164ns clk-trail=60ns setup=0.3ns",
                       "hs-prepare=97ns hs-trail=100ns hs-rise=29ns clk-prepare=95ns setup=1.7ns"):
            options = [f"--fault={fault}" for fault in faults.split()]
            self.assertEqual(self.send(BASE, "--clock=gated", *options), [])

    def test_scripts(self):
        for rule, broken, clean, panel in SCRIPTS:
            with self.subTest(broken):
                self.assertIn(rule, [finding["rule"] for finding in self.send(broken, panel=panel)])
                self.assertEqual(self.send(clean, panel=panel), [])

    def test_settings(self):
        for rule, option in SETTINGS:
            found = self.send(MODE + VIDEO, option, panel="own.ini")
            self.assertIn(rule, [finding["rule"] for finding in found])

    def test_a_frame_with_no_return_to_lp(self):
        frame = short(0x01) + short(0x21) + long(0x3E, b"abc")
        finding, = self.findings("-", stdin=hex_line("HS", frame * 2 + EOTP))
        self.assertEqual(finding["rule"], "video.lp-return")

    def test_a_packet_behind_padding(self):
        finding, = self.findings("-", stdin=hex_line("HS", EOTP + bytes(4) + short(0x05, 0x29)))
        self.assertEqual(finding["rule"], "dsi.surplus-bytes")

    def test_a_lane_that_powers_up_crookedly_or_goes_down(self):
        link = Link()
        link.changes += [(0, 0, "zz"), (500 * NS, 0, "01"), (700 * NS, 0, "11")]
        link.lp(short(0x05, 0x29))
        link.drive(0, "00", 5000 * NS)
        found = self.findings("-", stdin=vcd(link, pins(1)))
        self.assertEqual([(f["rule"], f["severity"]) for f in found],
                         [("dphy.power-up", "note"), ("dphy.lane-down", "note")])


class Causes(Checking):
    def causes(self, *options):
        return {finding.get("cause") for finding in self.findings("link.vcd", *options)}

    def test_disorder_is_named_and_undone_to_find_more(self):
        for fault in ("bit-order", "lane-order"):
            self.send("hs write E8 01 02 03 04 05\n" + VIDEO, "--fault", fault)
            self.assertEqual(self.causes(), {fault})
        self.send(VIDEO, "--fault=bit-order", "--fault=crc=zero")
        self.assertEqual(self.causes(), {"bit-order", "crc-zero"})

    def test_the_lane_count_at_which_headers_are_valid(self):
        link = Link(4)
        link.hs(short(0x05, 0x29), EOTP)
        self.write("link.vcd", vcd(link, pins(4)))
        self.assertIn("valid on 4 lanes", self.findings("link.vcd", "--lanes=2")[0]["message"])
        self.write("link.vcd", vcd(link, pins(2)))
        self.assertIn("2 lanes of a burst sent on 4", self.findings("link.vcd")[0]["message"])

    def test_noise_has_no_cause(self):
        for bits in [str(bit) for bit in range(30)] + [f"{bit}+{bit + 7}" for bit in range(23)]:
            self.send("hs write E8 01 02 03 04 05\nhs nop\n", f"--fault=header={bits}@1")
            self.assertEqual(self.causes(), {None}, bits)


class RealPanels(Checking):
    def test_reported_bits_are_linked_to_the_traffic(self):
        link = Link()
        link.drive(0, "10 11", 500 * NS)
        link.lp(short(0x06, 0x0A))
        link.reply(short(0x02, 0x40, 0x02))
        message = self.findings("-", stdin=analyzer_csv(link, 10 * NS))[1]["message"]
        self.assertIn("false control error (from 0.15 ms: lane 0 returns to Stop", message)
        self.assertIn("multi-bit ECC error (perhaps from traffic", message)
        self.assertIn("the read of 0A was not answered", message)

    def test_replies_are_compared_with_the_model(self):
        for text, words in (
                ("05 11 00 36\n06 0A 00 3F\nBTA\nRX 21 08 00 37", "says that it is asleep"),
                ("15 55 02 1E\n06 56 00 35\nBTA\nRX 21 00 00 12", "gives 00, but 02 was written"),
                ("06 0A 00 3F\nBTA\nACK", "gets no data"),
                ("17 55 02 1E\nBTA\nACK", "does not report"),
                ("37 01 00 1D\n06 0B 00 25\nBTA\nRX 22 0F 02 2C", "more than the maximum"),
                ("06 52 00 16\nBTA\nRX 21 0F 00 12", "limited by the return size")):
            self.assertIn(words, self.findings("-", "--panel=acx450akn", stdin=text)[-1]["message"])
        self.assertEqual(self.findings("-", stdin="06 0A 00 3F\nBTA\nRX 21 1C 00 32"), [])

    def test_a_coarse_or_cut_capture_is_not_the_hosts_fault(self):
        link = Link(lpx=50 * NS)
        link.lp(long(0x39, b"\xE7abcdef"))
        link.hs(short(0x05, 0x29), EOTP)
        link.lp(short(0x06, 0x0A))
        link.reply(short(0x21, 0x1C))
        link.lp(short(0x05, 0x28))
        for period in (7, 20, 23):
            header, *rows = analyzer_csv(link, period * NS).splitlines()
            for cut in range(0, 200, 7):
                capture = "\n".join([header, *rows[cut:len(rows) - cut * 3 // 4]]) + "\n"
                self.write("cut.csv", capture)
                self.assertLessEqual({f["severity"] for f in self.findings("cut.csv")}, {"note"})


class Resolution(Checking):
    def rules(self, capture):
        return {(f["rule"], f["severity"]) for f in self.findings(self.write("a.csv", capture))}

    def writes(self, lpx):
        link = Link(lpx=lpx * NS)
        for value in range(3):
            link.lp(short(0x15, 0x51, value))
        return link

    def test_short_states_are_found_though_they_are_the_only_step(self):
        self.assertIn(("dphy.lpx", "error"), self.rules(analyzer_csv(self.writes(30), 30 * NS)))

    def test_states_lost_between_samples_are_no_error(self):
        found = [self.rules(analyzer_csv(self.writes(55), period, ("D0P", "D0N")))
                 for period in (58_000, 62_500, 70_000, 83_333)]
        self.assertEqual(set.union(*found),
                         {("capture.sample-rate", "note"), ("capture.sample-rate", "warning")})

    def test_a_panel_may_be_far_faster_than_its_host(self):
        for host, period in ((250, 10), (130, 40)):
            link = self.writes(host)
            link.lp(short(0x06, 0x0A))
            link.lpx = 55 * NS
            link.reply(short(0x21, 0x1C))
            self.write("a.csv", analyzer_csv(link, period * NS))
            self.assertEqual(self.records("decode", "a.csv", kind="packet")[-1]["dir"], "panel")


class Pictures(Checking):
    def test_differences_are_counted_and_explained(self):
        picture = noise(8, 4)
        self.write("want.ppm", ppm(picture))
        pixels = b"".join(map(flat, picture))
        for sent, cause, words in (
                (pixels[:40] + b"\0" + pixels[41:], None, "1 pixel, first at x 5, y 1"),
                (b"\0" + pixels[:-1], "byte-shift", "shifted 1 byte late"),
                (pixels[2:] + b"\0\0", "byte-shift", "shifted 2 bytes early"),
                (b"".join(bytes(p[::-1]) for row in picture for p in row), "red-blue-swapped", ""),
                (pixels[:50], None, "no whole frame")):
            text = "15 3A 77 1F\n" + hex_line("LP", long(0x39, b"\x2C" + sent))
            finding, = self.findings("-", "--expect-frame=want.ppm", stdin=text)
            self.assertEqual((finding["rule"], finding.get("cause")), ("video.picture", cause))
            self.assertIn(words, finding["message"])


class Report(Checking):
    BROKEN = "HS 05 29 00 1C\nLP 29 02 00 00 B0 04 00 00\nLP 29 02 00 00 B0 04 00 00\n"

    def test_text_leads_with_the_verdict_and_has_one_entry_for_each_cause(self):
        text = self.dsirx("check", "-", stdin=self.BROKEN, status=1).stdout
        self.assertRegex(text, r"^FAIL: 1 kind of error, 1 kind of warning")
        self.assertIn("error dsi.crc: 2 times, first at line 2\n", text)
        self.assertRegex(text, r"Cause .*crc-zero.*\n +Change .*\n +Source ")
        self.assertRegex(text, r"(?s)Not checked.*dphy\.hs-trail")

    def test_the_timing_table(self):
        self.send(BASE, "--fault=hs-trail=60ns@2", "--fault=hs-trail=50ns@4")
        text = self.dsirx("check", "link.vcd", status=1).stdout
        self.assertIn("Worst   T_HS-TRAIL is 50 ns, under 60 ns + 4 UI = 68 ns", text)
        self.assertRegex(text, r"T_HS-TRAIL +8 +50 ns +60 ns  >= 68 ns +-18 ns")

    def test_ignore_and_strict_set_the_exit_status(self):
        for options, status in ((["--ignore=dsi.crc"], 0), (["--ignore=dsi.crc", "--strict"], 1),
                                (["--ignore=dsi.*", "--strict"], 0), (["--ignore=dsi.cr"], 2)):
            self.dsirx("check", "-", *options, stdin=self.BROKEN, status=status)

    def test_junit_is_xml_whatever_the_file_is_called(self):
        name = self.write("a<b>&\"c\x01.hex", self.BROKEN)
        output = self.dsirx("check", "--format=junit", name, status=1).stdout
        suite, = ElementTree.fromstring(output)
        self.assertTrue(suite.get("name").startswith("a<b>&\"c"))
        self.assertEqual([case.get("name") for case in suite if case.find("failure") is not None],
                         ["dsi.crc"])
        self.assertEqual(int(suite.get("tests")), len(suite))
        self.assertEqual(int(suite.get("skipped")), len(suite.findall("*/skipped")))

    def test_a_damaged_file_gets_no_verdict(self):
        for text in ("05 29 00 1C\n05 2", "HS\n"):
            self.assertEqual(self.dsirx("check", "-", stdin=text, status=2).stdout, "")
