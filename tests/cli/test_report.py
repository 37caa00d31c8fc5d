"""What report gathers, read from the data in the page. test_report_page.py runs the page."""
import base64
import itertools
import json
import random
import re
import subprocess

from harness import ROOT, CommandTest
from link import EOTP, NS, Link, analyzer_csv, hex_line, long, pins, short, vcd
from pictures import noise, ppm, read_png
from side import Spi9

BAD_CRC = long(0x39, b"\xB1\x01\x02")[:-2] + b"\0\0"
NUMBER, MODE, MEANING = 0, 4, 7


def lp_states(clip):
    """Lane 0 of a clip, as (ps from the finding, "PN")."""
    times = itertools.accumulate(clip["edges"][::2])
    return [(t, f"{levels & 1}{levels >> 5 & 1}") for t, levels in zip(times, clip["edges"][1::2])]


def lp_text(*packets):
    return "".join(hex_line("LP", packet) + "\n" for packet in packets)


class ReportTest(CommandTest):
    def report(self, *arguments, **keywords):
        self.dsirx("report", *arguments, "-o", "out.html", **keywords)
        page = (self.folder / "out.html").read_bytes()
        self.assertLess(len(page), 5_000_000)
        return json.loads(re.search(r'application/json">(.*?)</script>', page.decode(), re.S)[1])

    def first(self, data, rule):
        return next(finding["first"] for finding in data["findings"] if finding["rule"] == rule)


class Verdict(ReportTest):
    def assert_as_check(self, *arguments):
        data = self.report(*arguments)
        records = self.records("check", *arguments, status=int(data["hasFailed"]))
        keys = ("rule", "severity", "count", "message", "cause")
        self.assertEqual(
            [[*map(finding.get, keys), finding["first"]["t"]] for finding in data["findings"]],
            [[*map(r.get, keys), r.get("t_ns")] for r in records if r["type"] == "finding"])
        self.assertEqual([rule["name"] for rule in data["rules"] if rule["outcome"] == "unchecked"],
                         [r["check"] for r in records if r["type"] == "not-checked"])
        return data

    def test_it_is_that_of_check_with_the_same_options(self):
        link = Link(lanes=2, lpx=60 * NS)
        link.hs(short(0x05, 0x11))
        link.lp(BAD_CRC)
        self.write("link.vcd", vcd(link, pins(2)))
        verdicts = [self.assert_as_check("link.vcd", *options)["verdict"][:4] for options in (
            [], ["--panel=jd9165"], ["--ignore=dsi.crc,dcs"], ["--ignore=dsi.crc,dcs", "--strict"])]
        self.assertEqual(verdicts, ["FAIL", "FAIL", "PASS", "FAIL"])

    def test_what_only_a_frame_memory_notices_is_a_remark_and_no_finding(self):
        data = self.assert_as_check(self.write("in.hex", lp_text(long(0x39, b"\x2C" + bytes(12)))))
        self.assertIn("--size", data["frames"]["remarks"][0])

    def test_an_expected_picture_is_compared_and_frames_are_still_shown(self):
        self.write("other.ppm", ppm(noise(16, 8)))
        self.write("in.txt", "mode 16x8\nmemory bars\n")
        data = self.assert_as_check("in.txt", "--expect-frame=other.ppm")
        self.assertIn("video.picture", [finding["rule"] for finding in data["findings"]])
        self.assertEqual(data["frames"]["count"], 1)


class Evidence(ReportTest):
    def test_a_clip_from_standard_input_has_the_edges_that_were_sent(self):
        link = Link()
        link.lp(short(0x15, 0x36))
        request = link.now
        link.lpx = 30 * NS
        link.lp(short(0x15, 0x36))
        first = self.first(self.report("-", stdin=vcd(link, pins(1))), "dphy.lpx")
        self.assertEqual((first["t"], first["measured"], first["min"]), (request / NS, 30, 50))
        sent = [(t - request, state) for t, lane, state in link.changes if lane == 0]
        changes = [next(same) for _, same in itertools.groupby(sent, lambda change: change[1])]
        self.assertEqual(lp_states(first["states"]), changes)

    def test_the_first_occurrence_is_drawn_and_the_worst_is_told(self):
        link = Link()
        for link.lpx in (45 * NS, 35 * NS):
            link.lp(short(0x15, 0x36))
        data = self.report(self.write("link.vcd", vcd(link, pins(1))))
        finding = next(finding for finding in data["findings"] if finding["rule"] == "dphy.lpx")
        self.assertEqual(finding["first"]["measured"], 45)
        self.assertIn("35 ns", finding["message"])

    def test_a_finding_made_at_the_end_is_drawn_from_the_opening_of_a_long_capture(self):
        # 450,000 edges are more than the history holds.
        script = ("set_display_off\nmode 4x1\nmemory bars\n" + f"write B1{' 55' * 2000}\n" * 14
                  + "write 00\n" * 200 + "bytes 39 02 00 13 B1 00 00 00\n")
        self.dsirx("encode", "-", "--lanes=1", "-o", "link.vcd", stdin=script)
        data = self.report("link.vcd")
        early, late = self.first(data, "dcs.display-off"), self.first(data, "dsi.crc")
        self.assertNotIn("bits", early)
        self.assertLess(lp_states(early["states"])[0][0], 0)
        self.assertGreater(early["states"]["end"], 0)
        # 39, least significant bit first.
        marks = [state for t, state in lp_states(late["states"]) if t >= 0 and state != "00"]
        self.assertEqual(marks[:8], ["10", "01", "01", "10", "10", "10", "01", "01"])

    def test_without_a_waveform_a_finding_has_its_packet(self):
        big = long(0x39, b"\xB2" + bytes(range(200)))[:-1] + b"\xEE"
        data = self.report("-", stdin=lp_text(short(0x05, 0x00), big, short(0x05, 0x00)))
        first = self.first(data, "dsi.crc")
        self.assertNotIn("states", first)
        self.assertEqual((first["packet"]["size"], first["packet"]["isOwn"]), (207, True))
        self.assertEqual(base64.b64decode(first["packet"]["bytes"]), big[:56] + big[-8:])

    def test_a_missing_eotp_shows_the_packet_before_as_such(self):
        text = f"HS {(short(0x15, 0x36) + EOTP).hex()}\nHS {short(0x15, 0x51, 7).hex()}\n"
        packet = self.first(self.report("-", stdin=text), "dsi.eotp")["packet"]
        self.assertEqual(base64.b64decode(packet["bytes"]), short(0x15, 0x51, 7))
        self.assertFalse(packet["isOwn"])


class Bounds(ReportTest):
    def test_the_table_keeps_the_beginning_the_end_and_what_surrounds_a_finding(self):
        lines = [f"write B1 {i >> 8:02X} {i & 255:02X}" for i in range(30000)]
        lines[20000] = "bytes " + BAD_CRC.hex(" ")
        table = self.report("-", stdin="\n".join(lines) + "\n")["table"]
        self.assertEqual(table["count"], 30001)
        self.assertEqual([row[NUMBER] for row in table["rows"]],
                         [*range(10000), *range(19986, 20016), *range(29986, 30001)])
        self.assertIn("dsi.crc", table["rows"][10015][MEANING])

    def test_a_full_page_gives_up_its_beginning_before_a_finding(self):
        generator = random.Random(1)
        for seed in range(7):
            self.write(f"{seed}.ppm", b"P6 224 224 255\n" + generator.randbytes(224 * 224 * 3))
        lines = []
        for i in range(12000):
            lines += [f"write {0xB0 + i % 64:02X} {generator.randbytes(140).hex(' ')}", "wait 9s"]
        lines += ["mode 224x224", *(f"memory {seed}.ppm" for seed in range(7))]
        lines.insert(23000, "bytes " + BAD_CRC.hex(" "))
        data = self.report(self.write("in.txt", "\n".join(lines) + "\n"))
        numbers = [row[NUMBER] for row in data["table"]["rows"]]
        self.assertGreater((self.folder / "out.html").stat().st_size, 4_500_000)
        self.assertLess(len(numbers), 10000)
        self.assertIn(self.first(data, "dsi.crc")["row"], numbers)
        self.assertEqual(numbers[-1], data["table"]["count"] - 1)

    def test_the_timeline_has_single_bursts_at_first_and_their_density_later(self):
        link = Link()
        link.lp(short(0x05, 0x00))
        start = link.now
        for _ in range(6000):
            link.drive(0, "01 00 00 00 11 11 11 11", 250 * NS)
        timeline = self.report("-", stdin=analyzer_csv(link, 10 * NS))["timeline"]
        track = next(track for track in timeline["tracks"] if track["name"] == "HS")
        self.assertEqual((track["count"], track["gaps"]), (6000, [4000]))
        self.assertEqual(track["spans"][:4], [start / NS, 1000, 2000, 1000])
        busy = sum(base64.b64decode(track["density"])) / 255 * timeline["bin"]
        self.assertAlmostEqual(busy / (6000 * 1000), 1, delta=0.01)


class Thumbnails(ReportTest):
    def thumbnails(self, pictures):
        lines = [f"mode {len(pictures[0][0])}x{len(pictures[0])}"]
        for i, picture in enumerate(pictures):
            lines.append("memory " + self.write(f"{i}.ppm", ppm(picture)))
        frames = self.report(self.write("in.txt", "\n".join(lines) + "\n"))["frames"]
        for thumbnail in frames["thumbnails"]:
            self.write("thumbnail.png", base64.b64decode(thumbnail["png"]))
            yield thumbnail["first"], thumbnail["count"], read_png(self.folder / "thumbnail.png")

    def test_small_frames_are_exact_and_spread_over_the_capture(self):
        pictures = [noise(8, 4, seed) for seed in range(20)]
        self.assertEqual(list(self.thumbnails(pictures)),
                         [(i, 1, pictures[i]) for i in (0, 4, 8, 12, 16, 19)])

    def test_large_frames_shrink_and_equal_ones_share_a_thumbnail(self):
        red, blue = (255, 0, 0), (0, 0, 255)
        self.assertEqual(list(self.thumbnails([[[red] * 224 + [blue] * 224] * 4] * 3)),
                         [(0, 3, [[red] * 112 + [blue] * 112] * 2)])

    def test_thousands_of_frames_from_a_pixel_each_are_counted_and_the_last_is_shown(self):
        self.write("p.ini", "[video]\nwidth = 448\nheight = 448\n")
        window = [long(0x39, [code, 0, 0, 0, 0]) for code in (0x2A, 0x2B)]
        dots = [long(0x39, [0x2C, 0, 0, 0])] * 2999 + [long(0x39, [0x2C, 225, 0, 0])]
        self.write("in.hex", lp_text(*window, *dots))
        frames = self.report("in.hex", "--panel=p.ini")["frames"]
        first, last = frames["thumbnails"][0], frames["thumbnails"][-1]
        self.assertEqual((frames["count"], first["first"], last["first"]), (3000, 0, 2999))
        self.assertLess(sum(thumbnail["count"] for thumbnail in frames["thumbnails"]), 300)
        self.assertNotEqual(first["png"], last["png"])

    def test_an_init_sequence_that_never_wakes_the_panel_shows_it_dark(self):
        tree = """&dsi { panel@0 { panel-init-sequence = [15 00 02 36 00];
            display-timings { timing0 { clock-frequency = <27000000>; hactive = <16>; vactive = <4>;
            hfront-porch = <400>; hsync-len = <8>; hback-porch = <20>;
            vfront-porch = <2>; vsync-len = <1>; vback-porch = <3>; }; }; }; };"""
        frames = self.report(self.write("in.dts", tree))["frames"]
        self.assertEqual(frames["thumbnails"][0]["look"], ["dark"])


class SideBus(ReportTest):
    def test_its_rows_and_times_are_those_of_decode_and_check(self):
        bus = Spi9(high=30)
        for value in range(9):
            bus.write(0x51, value)
        arguments = self.write("in.vcd", bus.vcd()), "--panel=acx567akm"
        data = self.report(*arguments)
        self.assertEqual([row[MODE] for row in data["table"]["rows"] if row[MODE]], ["SPI"] * 9)
        self.assertNotIn("probes", data)
        times = self.records("check", *arguments, kind="timing", status=1)
        self.assertIn("bus.clock", [time["check"] for time in times])
        self.assertEqual([(margin["name"], margin["margin"]) for margin in data["margins"]],
                         [(time["name"], time["margin_ns"]) for time in times])


class Manual(CommandTest):
    def test_the_example_runs_as_written(self):
        script = re.search(r"```sh\n(.*?)```", (ROOT / "docs/report.md").read_text(), re.S)[1]
        result = subprocess.run(
            ["sh", "-ec", 'dsirx() { "$DSIRX" "$@"; }\n' + script], cwd=self.folder,
            capture_output=True, text=True, check=True)
        self.assertEqual(result.stdout, "report.html  FAIL: 1 kind of error\n")
        self.assertIn("T_HS-TRAIL is 30 ns", (self.folder / "report.html").read_text("utf-8"))


class Refusals(CommandTest):
    def test_no_output(self):
        self.assertIn("-o OUT.html", self.refusal("report", "-", stdin="05 11 00 36\n"))

    def test_the_input_is_not_overwritten(self):
        self.write("in.hex", "05 11 00 36\n")
        self.assertIn("this is an input", self.refusal("report", "in.hex", "-o", "in.hex"))

    def test_a_damaged_input_gives_no_verdict_and_leaves_an_earlier_page(self):
        self.write("out.html", "earlier")
        self.write("in.hex", "05 11 00 36\n" * 300 + "05 zz\n")
        self.assertIn("in.hex:301", self.refusal("report", "in.hex", "-o", "out.html"))
        self.assertEqual((self.folder / "out.html").read_text(), "earlier")
        self.assertEqual(len(list(self.folder.iterdir())), 2)

    def test_standard_output_holds_the_page_alone(self):
        page = self.dsirx("report", "-", "-o", "-", stdin="05 11 00 36\n").stdout
        self.assertRegex(page, r"(?s)\A<!DOCTYPE html>.*</html>\n\Z")
