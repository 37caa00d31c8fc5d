"""Panel files: as people write them, and as release 1.0 reads them for good."""
import re

import test_respond
from harness import ROOT
from link import hex_line, short
from test_respond import data, read, report

VERSION_1 = ROOT / "tests/cli/panels/version-1.ini"
VIDEO = """eotp off
nop
mode 16x4 h 160 20 40 v 2 2 5 pulses rgb888 blank-packets
video bars 2
hs write 10
video bars 1
wait 100ms
"""


class PanelFiles(test_respond.Dialogue):
    def test_built_in_panels_read_back_unchanged(self):
        for panel in self.records("panels"):
            text = self.dsirx("panels", panel["name"]).stdout
            self.assertEqual(self.dsirx("panels", self.write("own.ini", text)).stdout, text)

    def test_a_short_file_as_an_editor_saves_it(self):
        text = ("# mine\r\n[Panel]\r\n  chip = R63311\r\n[ids]\r\n"
                "  module_id = 0x12, 0x34 # two\r\n[link]\r\nerror_bits: 9\r\n")
        for encoding in ("utf-8-sig", "utf-16"):
            self.panel = self.write("mine.ini", text.encode(encoding))
            self.assert_replies([read(0xDB), "17 55 02 1E", "BTA", read(0x0A, identifier=0x46)],
                                data(0x34), "ACK", "ACK")

    def test_an_empty_name_or_chip_is_the_default(self):
        text = self.dsirx("panels", self.write("own.ini", "[panel]\nname =\nchip =\n")).stdout
        self.assertRegex(text, r"(?s)name = custom\n.*chip = generic ")

    def test_mistakes_are_reported_with_their_line(self):
        for line, words in (("hieght = 3", "unknown key 'hieght'"), ("chip = x", "under [panel]"),
                            ("height = 9000", "from 1 to 8192"), ("vfp = 9..3", "a range"),
                            ("formats = rgb999", "data types"), ("width = 2", "given twice"),
                            ("htotal = 1,114..1,400", "1114..1400"), ("vfp = ...100", "a range"),
                            ("height", "expected [section]"), ("vfp = " + "1" * 300, "too long")):
            self.write("bad.ini", f"[video]\nwidth = 1\n{line}\nvbp = x\n")
            message = self.refusal("respond", "--panel", "bad.ini")
            self.assertIn("bad.ini:3: ", message)
            self.assertIn(words, message)
        self.assertIn("rfh700d5", self.refusal("respond", "--panel", "jd9166"))


class Version1(test_respond.Dialogue):
    """The expected limits are the figures in the file."""
    panel = VERSION_1

    def limits(self, script, *options):
        """(rule, min, max, unit) of each finding on the script, or on a waveform of it."""
        name = self.write("in.txt", script)
        if options:
            name = "in.vcd"
            self.dsirx("encode", "in.txt", "-o", name, *options)
        self.found = self.records("decode", name, "--panel", self.panel, kind="finding")
        return {tuple(map(found.get, ("rule", "min", "max", "unit"))) for found in self.found}

    def test_its_names(self):
        self.assertRegex(self.dsirx("panels", self.panel).stdout,
                         "name = frozen\ntitle = A panel of release 1.0\nchip = generic ")

    def test_each_key_is_in_the_file_of_some_release(self):
        def keys(text):
            return set(re.findall(r"^(\w+) ?[=:]", text, re.M))
        files = "".join(path.read_text() for path in VERSION_1.parent.glob("version-*.ini"))
        self.assertEqual(keys(self.dsirx("panels", "generic").stdout), keys(files))

    def test_link_and_video(self):
        self.assertEqual({
            ("dphy.lpx", 210, None, "ns"), ("dphy.lp-pulse", 220, None, "ns"),
            ("dphy.lp-period", 430, None, "ns"), ("dphy.continuous-clock", None, None, None),
            ("dsi.timeout", None, 1500, "ns"), ("video.mode", None, None, None),
            ("video.format", None, None, None), ("video.size", 32, 32, "pixels"),
            ("video.size", 6, 6, "lines"), ("video.hfp", 1001, 1002, "pixels"),
            ("video.hsync", None, 3, "pixels"), ("video.vfp", 11, 12, "lines"),
            ("video.vsync", 16, None, "lines"), ("video.pixel-clock", 300.5, 301, "MHz"),
            ("video.line-rate", None, 1.5, "kHz"), ("video.frame-rate", 59.94, 60, "Hz"),
            ("video.sleep-frames", 4, None, "frames"),
        } - self.limits(VIDEO, "--lanes=2", "--rate=500", "--clock=gated"), set())
        measured = {(found["rule"], found.get("min"), found.get("max")): round(found["measured"])
                    for found in self.found if "measured" in found}
        self.assertLessEqual({
            ("video.hbp", 1003, None): 60, ("video.hbp", 1004, 1005): 40,
            ("video.htotal", 2001, 2002): 220, ("video.htotal", 3001, 3002): 236,
            ("video.vbp", 13, 13): 7, ("video.vbp", 14, 15): 5, ("video.vtotal", 21, 22): 9,
        }.items(), measured.items())
        self.assertIn(("dsi.eotp", "error"), [(f["rule"], f["severity"]) for f in self.found])
        self.assertIn("multiples of 250", "".join(found["message"] for found in self.found))
        self.assertIn(("video.vtotal", 5, 900, "lines"),
                      self.limits("mode 4x4 v 900 2 2\nvideo bars 2\n"))

    def test_what_it_allows(self):
        rules = {found[0] for found in self.limits("mode 32x6 events rgb565\nvideo bars 2\n"
                                                   "memory bars\n")}
        self.assertFalse(rules & {"video.size", "video.mode", "video.format", "dsi.data-type"})

    def test_lanes_and_their_rates(self):
        for lanes, most in ((1, 111), (2, 112), (3, 113.5), (4, 114)):
            found = self.limits("hs nop\n", f"--lanes={lanes}", "--rate=500")
            self.assertIn(("dphy.bit-rate", 100 + lanes, most, "Mb/s"), found)
            self.assertEqual("dsi.lane-count" in [each[0] for each in found], lanes == 4)
        times = self.records("check", "in.vcd", "--panel", self.panel, kind="timing", status=1)
        self.assertEqual([time["min_ns"] for time in times
                          if time["check"] in ("dphy.setup", "dphy.hold")], [0.45 * 2] * 2)

    def test_waits(self):
        awake = "soft_reset\nwait 200ms\nwrite 11\n"
        for script, least in (("soft_reset\nnop\n", 6), ("write 10\nnop\n", 7),
                              (awake + "nop\n", 8), (awake + "wait 9ms\nwrite 10\n", 130),
                              ("soft_reset\nwait 9ms\nwrite 11\n", 140),
                              (awake + "wait 9ms\nwrite 29\n", 50)):
            self.assertEqual(self.limits("wait 1ms\n" + script), {("dcs.wait", least, None, "ms")})

    def test_ids(self):
        self.assert_replies([read(0x04, 9), read(0xA1), read(0xDA), read(0xDB), read(0xDC)],
                            data(1, 2, 3), data(4, 5, 6, 7, 0xFF), data(10), data(11), data(12))

    def test_channels_types_and_error_bits(self):
        self.assert_replies([hex_line("LP", short(0x85)), "BTA", hex_line("LP", short(0x45)), "BTA",
                             "17 55 02 1E", "BTA", "19 55 02 1E", "BTA"],
                            "ACK", report(1 << 12), report(1 << 8), "ACK")
        self.assertEqual([found[0] for found in self.limits("packet 22\n")], ["dsi.data-type"])
