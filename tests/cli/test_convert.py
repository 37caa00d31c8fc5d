"""Traces: that they stand for their captures, and that their format holds."""
import gzip
import random
import re
import shutil
import struct
import subprocess
from pathlib import Path

from harness import CommandTest, needs
from link import EOTP, NS, Link, analyzer_csv, hex_line, long, pins, short, vcd
from pictures import read_png
from trace_file import NO_TIME, block, item, pcapng, record, records_of, signed, text

# Written before release 1.0, whose samples test_stored.py reads. It is never to be made again.
SAMPLE = Path(__file__).resolve().parent / "traces" / "version-1.pcapng.gz"

SCRIPT = """write 36 00
get_address_mode
ulps
hs write B1 01 02 03 04 05 06 07 08 09
mode 8x2 v 1 1 1
video noise 2
"""
VALUES = {"BIT+...": ["3", "1+6"], "HOW": ["flip", "zero", "msb-first"], "N": ["3"],
          "LANE": ["0", "2"], "TIME": ["1ns"]}
SLEEP_OUT = short(0x05, 0x11)


def lp_packet(index, packet, *items, **keywords):
    return record(index, 2, item(16, 0, signed(None)), item(17, 0, signed(None), 1, len(packet)),
                  *items, item(18, 0, signed(None)), data=packet, **keywords)


def last(index):
    return record(index, 10, item(5))


class Tracing(CommandTest):
    def outcome(self, name, command, *options):
        result = self.dsirx(command, name, *options, status=None)
        frames = [path.read_bytes() for path in sorted(self.folder.glob("out/*"))]
        shutil.rmtree(self.folder / "out", ignore_errors=True)
        return result.returncode, result.stdout, frames

    def assert_stands_for(self, name, *commands, converted_with=(), trace="t.pcapng"):
        self.dsirx("convert", name, "-o", trace, *converted_with)
        for command in commands or ("decode --all", "decode --format hex", "check",
                                    "frames -o out"):
            self.assertEqual(self.outcome(trace, *command.split()),
                             self.outcome(name, *command.split()), command)

    def packets(self, name):
        return [packet["bytes"] for packet in self.records("decode", name, kind="packet")]


class StandsForItsCapture(Tracing):
    def test_with_every_fault(self):
        listing = self.dsirx("encode", "--help").stdout.split("Faults:")[1].split("Examples:")[0]
        faults = re.findall(r"^  ([a-z-]+)(?:=(\S+))?", listing, re.MULTILINE)
        self.assertGreater(len(faults), 35)
        for name, kind in faults:
            for fault in [f"{name}={value}" for value in VALUES[kind]] if kind else [name]:
                with self.subTest(fault):
                    self.dsirx("encode", "-", "-o", "a.vcd", "--lanes", 3, "--fault", fault,
                               stdin=SCRIPT)
                    self.assert_stands_for("a.vcd", "decode --all", "check", "frames -o out")
                    options = ("--lanes", 2, "--panel", "jd9165", "--format", "json")
                    result = self.dsirx("check", "t.pcapng", *options, status=None)
                    if result.stdout != self.outcome("a.vcd", "check", *options)[1]:
                        self.assertIn("convert the capture with --lanes 2", result.stderr)
                        self.assert_stands_for("a.vcd", "check --lanes 2",
                                               converted_with=("--lanes", 2))

    def test_a_silent_lane_is_judged_only_if_convert_expected_it(self):
        self.dsirx("encode", "-", "-o", "a.vcd", "--fault", "silent-lane=3", stdin=SCRIPT)
        self.assert_stands_for("a.vcd", "check --lanes 4", converted_with=("--lanes", 4))
        self.assertEqual(self.outcome("t.pcapng", "check"),
                         self.outcome("a.vcd", "check", "--lanes", 4))
        self.dsirx("convert", "a.vcd", "-o", "t.pcapng")
        self.assertIn("convert the capture with --lanes 4",
                      self.dsirx("check", "t.pcapng", "--lanes", 4, status=1).stderr)

    def test_with_lanes_that_were_not_probed(self):
        link = Link(lanes=4)
        link.hs(long(0x39, range(200)), EOTP)
        for probed in (1, 2):
            self.assert_stands_for(self.write("a.vcd", vcd(link, pins(probed))), "decode --all",
                                   "check --lanes 4", "check")

    def test_cut_at_any_place(self):
        link = Link(lanes=2)
        link.lp(SLEEP_OUT)
        link.hs(long(0x39, range(60)), EOTP)
        dump = vcd(link, pins(2))
        for share in range(30, 100, 9):
            cut = self.write("a.vcd", dump[:len(dump) * share // 100])
            self.assert_stands_for(cut, "decode --all", "check")

    def test_video_that_is_inferred_from_lp_levels(self):
        link = Link()
        for line in list(range(30)) * 5:
            start = link.now
            link.drive(0, "01", 100 * NS)
            link.drive(0, "00", (8000 if line >= 6 else 500) * NS)
            link.drive(0, "11", 0)
            link.now = start + 10_000 * NS
        self.assert_stands_for(self.write("a.csv", analyzer_csv(link, 10 * NS)))
        mode, = self.records("decode", "t.pcapng", kind="video")
        self.assertEqual((mode["inferred"], mode["height"], mode["total_lines"]), (True, 24, 30))

    def test_text_with_and_without_a_time_base(self):
        lines = ["# start", hex_line("LP", SLEEP_OUT), "HS 29 02", "BTA", "RX 02 00 01 3A", "ACK",
                 "ULPS", "RESET", hex_line("HS", short(0x05, 0x29) + EOTP)]
        for waits in ([], ["WAIT 3us"]):
            name = self.write("a.hex", "\n".join(lines[:2] + waits + lines[2:] + waits))
            self.assert_stands_for(name, trace="t.pcapng.gz")

    def test_a_script_takes_its_mode_from_the_panel(self):
        self.assert_stands_for(self.write("a.txt", "video bars 1\n"), "check --panel jd9165",
                               converted_with=("--panel", "jd9165"))

    def test_a_power_on_sequence_still_starts_from_reset(self):
        tree = "&dsi { panel@0 { panel-init-sequence = [23 00 02 B0 04 05 78 01 11]; }; };\n"
        self.assert_stands_for(self.write("a.dts", tree), "check --panel jd9165")
        self.assertIn("on page 0", self.dsirx("check", "t.pcapng", "--panel", "jd9165").stdout)

    def test_an_init_sequence_keeps_its_video_mode(self):
        timing = "hactive = <1024>; hfront-porch = <160>; hsync-len = <24>; hback-porch = <136>;" \
                 "vactive = <598>; vfront-porch = <12>; vsync-len = <2>; vback-porch = <21>;"
        self.write("a.dts", "p { panel-init-sequence = [05 78 01 11 05 00 01 29];\n"
                            "panel-exit-sequence = [05 00 01 28]; dsi,lanes = <3>;\n"
                            f"panel-timing {{ {timing} }}; }};")
        self.assert_stands_for("a.dts", "check --panel jd9165", "check", "decode --format hex")
        found = self.records("check", "t.pcapng", "--panel", "jd9165", kind="finding", status=1)
        self.assertLessEqual({"video.size", "dsi.lane-count"}, {each["rule"] for each in found})
        self.dsirx("convert", "a.dts", "--sequence", "exit", "-o", "t.pcapng")
        self.assertEqual(self.records("check", "t.pcapng", "--panel", "jd9165", kind="video"), [])

    def test_the_largest_packets_and_streams(self):
        noise = random.Random(1).randbytes(65535)
        largest = long(0x29, noise)
        stream = (largest + SLEEP_OUT) * 20 + noise * 9 + largest
        self.assert_stands_for(self.write("a.bin", stream), "decode --format json")
        self.assert_stands_for(self.write("a.hex", "HS " + (SLEEP_OUT + noise * 20).hex(" ")),
                               "decode --format json")
        self.dsirx("encode", "-", "-o", "a.vcd", stdin=hex_line("LP", long(0x29, noise[:30000])))
        self.assert_stands_for("a.vcd", "decode --format json")

    def test_a_trace_of_a_trace_is_the_same_file(self):
        self.dsirx("encode", "-", "-o", "a.vcd", "--fault", "lane-order", stdin=SCRIPT)
        self.dsirx("convert", "a.vcd", "-o", "t.pcapng")
        self.dsirx("convert", "t.pcapng", "-o", "u.pcapng.gz")
        self.assertEqual(gzip.decompress((self.folder / "u.pcapng.gz").read_bytes()),
                         (self.folder / "t.pcapng").read_bytes())


class Format(Tracing):
    def test_the_sample_of_version_1(self):
        packets = self.packets(SAMPLE)
        self.assertEqual(packets[:3], ["05 11 00 36", "06 0A 00 3F", "21 18 00 11"])
        self.assertEqual(packets.count("01 00 00 07"), 2)
        findings = {finding["rule"]: finding
                    for finding in self.records("check", SAMPLE, kind="finding", status=1)}
        self.assertEqual(findings["dsi.crc"]["cause"], "crc-msb-first")
        self.assertEqual(findings["dphy.sot"]["count"], 1)
        self.assertAlmostEqual(findings["dphy.hs-trail"]["measured"], 30, delta=1)
        self.dsirx("frames", SAMPLE, "-o", "out")
        self.assertEqual(read_png(self.folder / "out" / "frame-0001.png"),
                         [[(255, 0, 0), (0, 255, 0)], [(0, 0, 255), (1, 2, 3)]])

    def test_each_packet_is_a_record_with_its_bytes_and_time(self):
        link, sent = Link(lanes=3), [long(0x39, bytes(3000)), short(0x15, 0x36, 8), EOTP]
        link.lp(SLEEP_OUT)
        link.hs(*sent)
        self.dsirx("convert", self.write("a.vcd", vcd(link, pins(3))), "-o", "t.pcapng")
        records = records_of((self.folder / "t.pcapng").read_bytes())
        self.assertEqual([body[6] for body in records], [1, 2, 7, 2, 2, 2, 7, 10])
        packets = [body for body in records if body[6] == 2]
        for body, packet in zip(packets, [SLEEP_OUT, *sent]):
            self.assertEqual(body[24:24 + len(packet)], packet)
        # The request takes four states, and the entry command sixteen.
        self.assertEqual(struct.unpack_from("<q", packets[0], 16), ((150_000 + 2000) * NS,))

    def test_what_is_unknown_is_skipped(self):
        for order in "<>":
            self.write("t", pcapng([
                record(0, 200, b"\xFF", data=b"other"),
                lp_packet(1, SLEEP_OUT, item(99, b"\xFF\xFF"), more_header=b"more"),
                record(2, 4, item(23, 8, signed(0), text("ripple"), text("mV"), signed(5)),
                       item(19, 1, signed(None), 0x84, 7, 7)),
                last(3)], order, between=block(0xBAD, bytes(50), order)))
            self.assertEqual(self.dsirx("decode", "--format", "hex", "t").stdout,
                             "LP 05 11 00 36\nACK\n")

    def test_a_finding_of_a_later_rule_still_counts(self):
        finding = item(24, 8, signed(-500), text("dphy.ripple"), 2, text("new-cause"), text("mV"),
                       signed(90_500), signed(None), signed(50_000), text("too \x1b much"))
        self.write("t", pcapng([record(0, 8, finding, time=2000), last(1)]))
        found, = self.records("check", "t", kind="finding", status=1)
        self.assertLessEqual({"rule": "capture.newer-rule", "severity": "error", "t_ns": 1.5,
                              "measured": 90.5, "max": 50, "unit": "mV"}.items(), found.items())
        self.assertRegex(found["message"], r"^dphy\.ripple: too [ -~]* much$")

    def test_a_stated_mode_that_cannot_be_sent_is_passed_over(self):
        for width, dt, end in ((1 << 40, 0x3E, 0), (-8, 0x3E, 0), (8, 0x05, 0), (8, 0x3E, NO_TIME)):
            mode = item(6, 1, *map(signed, (width, 9, 9, 9, 2, 1, 1, 1, 0, 0, 0)), dt)
            self.write("t", pcapng([record(0, 1, mode), lp_packet(1, SLEEP_OUT),
                                    record(2, 10, item(5), time=end)]))
            self.assertEqual(self.records("check", "t", kind="summary")[0]["packets"], 1)

    def test_refusals(self):
        good = lp_packet(0, SLEEP_OUT)
        for content, words in (
                (pcapng([lp_packet(0, SLEEP_OUT, version=2)]), "version 2 .* use a newer dsirx"),
                (pcapng([b"DSIx\x07"]), "version 7"),
                (pcapng([good], link_type=1), "no DSI trace"),
                (pcapng([bytes(40)]), "no DSI trace"),
                (pcapng([good, good]), "frame 2 is out of order"),
                (pcapng([good[:-1]]), "frame 1 is damaged"),
                (pcapng([record(0, 2, item(16), item(17, 0, 0, 1, 5), data=SLEEP_OUT)]), "damaged"),
                (pcapng([good])[:-4] + bytes(4), "the block at byte 48 is damaged"),
                (pcapng([good])[:60], "ends before its first record")):
            self.assertRegex(self.refusal("decode", self.write("t", content)), words)

    def test_a_cut_trace_gives_what_it_has(self):
        whole = gzip.decompress(SAMPLE.read_bytes())
        packets = self.packets(SAMPLE)
        for content in (whole[:len(whole) // 2], SAMPLE.read_bytes()[:-400]):
            some = self.packets(self.write("t", content))
            self.assertTrue(3 < len(some) < len(packets) and some == packets[:len(some)])
            self.assertIn("capture.cut", self.dsirx("check", "t", status=None).stdout)


@needs("tshark")
class SavedAgain(Tracing):
    def edit(self, *arguments, selection=()):
        subprocess.run(["editcap", *arguments, SAMPLE, self.folder / "t", *selection], check=True)
        return "t"

    def test_in_any_container(self):
        for arguments in (["-F", "pcapng", "-a", "2:look", "--capture-comment", "board 7"],
                          ["-F", "pcap"], ["-F", "nsecpcap", "-t", "1000"]):
            self.assertEqual(self.records("decode", self.edit(*arguments)),
                             self.records("decode", SAMPLE))

    def test_by_wireshark(self):
        subprocess.run(["tshark", "-n", "-r", SAMPLE, "-w", self.folder / "t"], check=True,
                       capture_output=True)
        self.assertEqual(self.records("decode", "t"), self.records("decode", SAMPLE))

    def test_any_packet_record_by_itself(self):
        records = records_of(gzip.decompress(SAMPLE.read_bytes()))
        numbers = [number for number, body in enumerate(records, 1) if body[6] == 2]
        for start in (0, 1):
            name = self.edit("-r", selection=map(str, numbers[start::2]))
            self.assertEqual(self.packets(name), self.packets(SAMPLE)[start::2])
            self.assertIn("left out", self.dsirx("decode", name).stderr)

    def test_shortened_records_are_refused(self):
        self.assertIn("snapshot length", self.refusal("decode", self.edit("-s", "64")))


class Output(Tracing):
    def test_it_appears_whole_or_not_at_all(self):
        self.write("t.pcapng.gz", "older")
        self.refusal("convert", self.write("a.hex", "05 11 00 36\n05 1\n"), "-o", "t.pcapng.gz")
        self.assertEqual((self.folder / "t.pcapng.gz").read_text(), "older")
        self.assertEqual(len(list(self.folder.iterdir())), 2)

    def test_it_never_replaces_an_input(self):
        self.write("t.pcapng.gz", SAMPLE.read_bytes())
        self.assertIn("is an input", self.refusal("convert", "t.pcapng.gz", "-o", "./t.pcapng.gz"))
        self.assertIn(".pcapng.gz", self.refusal("convert", "t.pcapng.gz", "-o", "t.vcd"))
        self.assertIn("needs -o", self.refusal("convert", "t.pcapng.gz"))

    def test_info_names_the_capture_but_not_its_folder(self):
        self.write("a.hex", "05 11 00 36\n")
        self.dsirx("convert", self.folder / "a.hex", "-o", "t.pcapng")
        self.assertIn("made from a.hex: hex text", self.dsirx("info", "t.pcapng").stdout)
