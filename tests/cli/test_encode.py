"""The reference host: scripts, output formats, and that what it sends conforms."""
import gzip

from harness import CommandTest
from link import EOTP, hex_line, long, short
from pictures import noise, ppm, read_png, widened

SCRIPT = """write 29
set_pixel_format 0x77
write F7, 49, 61, 02, 00
generic B0 04
hs generic C1 01 02
vc 1
return-size 300
vc 0
get_power_mode
generic-read BF
wait 1.5 ms
hs
eotp off
packet 32
packet 09
bytes 05 11 00 36
lp
reset
wait 5ms
ulps
bta
"""
SENT = ["LP 05 29 00 1C", "LP 15 3A 77 1F", "LP 39 05 00 36 F7 49 61 02 00 07 1C", "LP 23 B0 04 0E",
        hex_line("HS", long(0x29, [0xC1, 1, 2]) + EOTP), hex_line("LP", short(0x77, 44, 1)),
        "LP 06 0A 00 3F", "BTA", hex_line("RX", short(0x21, 0x0C)),
        hex_line("LP", short(0x14, 0xBF)), "BTA", hex_line("RX", short(0x11, 0)), "WAIT 1.5ms",
        hex_line("HS", short(0x32)), "HS 09 00 00 09 FF FF", "HS 05 11 00 36", "RESET", "WAIT 5ms",
        "ULPS", "BTA", "ACK"]


class Encode(CommandTest):
    def packets(self, name):
        return [packet["bytes"] for packet in self.records("decode", name, kind="packet")]

    def assert_conforms(self, name, *options):
        self.assertEqual(self.records("check", name, *options, kind="finding"), [])

    def test_a_script_becomes_these_bytes(self):
        sent = self.dsirx("encode", "-", "-o", "-", stdin=SCRIPT).stdout
        self.assertEqual(sent.splitlines(), SENT)

    def test_comments_do_not_hide_a_script(self):
        for script in ("# terms\n" * 900 + "write 11", "write 11 # as in panel-init-sequence = ["):
            self.assertEqual(self.packets(self.write("s.txt", script)), ["05 11 00 36"])

    def test_waveforms_carry_the_same_packets(self):
        expected = self.packets(self.write("sent.hex", "\n".join(SENT)))
        for name in ("a.vcd", "a.csv", "a.vcd.gz", "a.hex.gz"):
            self.dsirx("encode", "-", "-o", name, "--lanes", 3, stdin=SCRIPT)
            self.assertEqual(self.packets(name), expected)
        self.dsirx("encode", "a.vcd", "-o", "again.vcd", "--lanes", 1)
        self.assertEqual(self.packets("again.vcd"), expected)
        self.assertEqual(gzip.decompress((self.folder / "a.vcd.gz").read_bytes()),
                         (self.folder / "a.vcd").read_bytes())

    def test_a_long_file_reads_alike_with_and_without_a_second_thread(self):
        script = "write 36 00\nmode 200x60\nvideo noise 2\n" + "write B0 01 02 03\n" * 1500
        self.dsirx("encode", "-", "-o", "a.vcd", stdin=script)
        piped = self.dsirx("decode", "-", "--all", stdin=(self.folder / "a.vcd").read_text()).stdout
        self.assertEqual(piped.count("write B0: 01 02 03"), 1500)
        self.assertEqual(self.dsirx("decode", "a.vcd", "--all").stdout, piped)

    def test_raw_bytes_and_readmemh(self):
        text = "LP 06 0A 00 3F\nBTA\nHS 39 03 00 09 51 0F FF BC 6C\n"
        self.dsirx("encode", "-", "-o", "a.bin", stdin=text)
        self.assertEqual((self.folder / "a.bin").read_bytes().hex(), "060a003f39030009510fffbc6c")
        self.dsirx("encode", "-", "-o", "a.memh", "--lanes", 2, stdin=text)
        self.assertEqual((self.folder / "a-d0.memh").read_text().split(),
                         "206 20A 200 33F 039 000 051 0FF 16C".split())
        self.assertEqual((self.folder / "a-d1.memh").read_text().split(), "003 009 00F 1BC".split())

    def test_the_output_conforms_at_any_rate_and_clock(self):
        script = ("hs write 36 00\nget_address_mode\nulps\nmode 16x4 h 900 8 20\nvideo bars 2\n"
                  "memory noise\n")
        for lanes, rate, clock in ((1, 80, "auto"), (2, 333.3, "gated"), (3, 1000, "continuous"),
                                   (4, 2500, "auto")):
            self.dsirx("encode", "-", "-o", "a.vcd", "--lanes", lanes, "--rate", rate, "--clock",
                       clock, stdin=script)
            self.assert_conforms("a.vcd")

    def test_video_fits_each_panel(self):
        for panel in self.records("panels"):
            script = self.write("video.txt", "video bars 2\n")
            self.assert_conforms(script, "--panel", panel["name"])

    def test_a_picture_arrives_in_every_mode(self):
        picture = noise(12, 5)
        self.write("p.ppm", ppm(picture))
        for number, (statements, bits) in enumerate((
                ("mode pulses rgb565\nvideo", (5, 6, 5)), ("mode blank-packets\nvideo", (8, 8, 8)),
                ("mode rgb666 clock 20\nvideo", (6, 6, 6)), ("mode rgb565\nmemory", (5, 6, 5)),
                ("mode rgb666\nmemory", (6, 6, 6)), ("memory", (8, 8, 8)))):
            self.dsirx("encode", self.write("s.txt", f"{statements} p.ppm 2\n"), "-o", "a.vcd")
            self.dsirx("frames", "a.vcd", "-o", number)
            frames = sorted((self.folder / str(number)).iterdir())
            self.assertEqual(list(map(read_png, frames)), [widened(picture, bits)] * 2)
            self.assert_conforms("a.vcd", "--expect-frame", frames[0])

    def test_the_mode_that_is_asked_for_is_the_mode_that_is_measured(self):
        self.dsirx("encode", "-", "-o", "a.vcd", "--lanes", 2, "--rate", 400,
                   stdin="mode 40x6 h 100 10 30 v 3 2 5 pulses\nvideo gradient 3\n")
        mode, = self.records("decode", "a.vcd", kind="video")
        self.assertLessEqual({"width": 40, "height": 6, "vfp": 3, "vsync": 2, "vbp": 7,
                              "htotal": 180, "line_ns": 5400}.items(), mode.items())
        self.assertAlmostEqual(mode["hbp"], 40, delta=1)

    def test_mistakes_name_their_line(self):
        for line, words in (("wrote 29", "is no statement"), ("write 2", "is no byte"),
                            ("write", "needs a byte"), ("read 0A 0B", "too many"),
                            ("wait 5", "needs a unit"), ("vc 4", "from 0 to 3"),
                            ("packet 33", "data type"), ("mode 9000x1", "does not fit"),
                            ("video gone.png", "gone.png: cannot open"), ("bta now", "too many"),
                            ("video bars 0", "from 1 to"), ("lp memory bars", "not sent in LP"),
                            ("hs reset", "not sent in HS"), ("hs vc 1", "leave out the hs"),
                            ("mode clock 500 h 1 1 1\nvideo bars", "does not fit into its time")):
            self.write("s.txt", f"write 29\n{line}\n")
            message = self.refusal("encode", "s.txt", "-o", "a.vcd")
            self.assertIn(f"s.txt:{1 + len(line.splitlines())}: ", message)
            self.assertIn(words, message)

    def test_faults_that_cannot_be_made_are_refused(self):
        for fault, output in (("crc=sideways", "a.vcd"), ("crc@1", "a.vcd"),
                              ("header=32", "a.vcd"),
                              ("drop@0", "a.vcd"),
                              ("drop@2", "a.vcd"), ("lpx=40", "a.vcd"), ("lpx=40ns", "a.hex")):
            self.refusal("encode", "-", "-o", output, "--fault", fault, stdin="write 29\n")
        self.assertEqual(list(self.folder.iterdir()), [])
