"""What decode prints, and how the command treats mistakes."""
import gzip
import os
import pty
import subprocess

from harness import DSIRX, CommandTest
from link import EOTP, NS, Link, analyzer_csv, hex_line, long, pins, short, vcd

READ = "LP 37 01 00 1D\nLP 06 0A 00 3F\nBTA\nRX 21 1C 00 32\n"


class Listing(CommandTest):
    def test_text_has_aligned_columns(self):
        link = Link()
        link.lp(long(0x39, [0x2A, 0, 0, 4, 0x37]))
        link.lp(short(0x46, 0x0C))
        link.reply(short(0x61, 0x77))
        text = self.dsirx("decode", "-", stdin=vcd(link, pins(1))).stdout
        self.assertEqual(text.splitlines()[:6], [
            "   time (ms)  from   mode  vc  dt  meaning",
            "    0.152000  host   LP     0  39  set_column_address 0..1079",
            "    0.172000  host   LP     1  06  get_pixel_format",
            "    0.178800  host   LP            turnaround to the panel",
            "    0.182000  panel  LP     1  21  get_pixel_format = 24 bpp",
            "    0.188800  panel  LP            turnaround to the host"])

    def test_json_has_the_contracts_keys(self):
        packet, finding, summary = self.records("decode", "-", stdin="LP 29 02 00 00 B0 04 00 00")
        self.assertLessEqual({"type": "packet", "dir": "host", "mode": "LP", "vc": 0, "dt": 0x29,
                              "name": "generic-long-write", "bytes": "29 02 00 00 B0 04 00 00",
                              "ecc": "ok", "crc": "bad"}.items(), packet.items())
        self.assertNotIn("t_ns", packet)
        self.assertLessEqual({"rule": "dsi.crc", "severity": "error", "count": 1,
                              "cause": "crc-zero"}.items(), finding.items())
        self.assertLessEqual({"packets": 1, "errors": 1, "warnings": 0}.items(), summary.items())

    def test_hex_reads_back_the_same(self):
        text = READ + "WAIT 120.5ms\nLP 05 29 00 1C\nBTA\nACK\nRESET\nULPS\nLP 39 05 00 36 F7\n"
        self.assertEqual(self.dsirx("decode", "--format", "hex", "-", stdin=text).stdout, text)

    def test_video_and_polling_fold_but_an_init_sequence_does_not(self):
        line = hex_line("HS", short(0x21) + long(0x3E, bytes(range(30))) + EOTP) + "\n"
        init = "".join(hex_line("LP", short(0x15, 0xBD, page)) + "\n" for page in (0, 1, 0, 2, 0))
        text = self.dsirx("decode", "-", stdin=init + line * 5000 + READ * 100).stdout
        self.assertEqual(text.count("write BD: 00"), 3)
        self.assertIn("4,999 x rgb888, 30 bytes", text)
        self.assertIn("98 x get_power_mode = 1C", text)
        self.assertLess(len(text.splitlines()), 35)
        unfolded = self.dsirx("decode", "--all", "-", stdin=line * 50).stdout
        self.assertEqual(unfolded.count(bytes(range(30)).hex(" ").upper()), 50)

    def test_filters(self):
        text = ("LP 05 11 00 36\nWAIT 5ms\nLP 45 29 00 0A\nWAIT 5ms\nHS 01 00 00 07\n"
                "LP 39 03 00 09 51 0F FF 00 00\n")
        for options, types in ((["--from", "1ms", "--to=6 ms"], [5]), (["--vc", "0"], [5, 1, 0x39]),
                               (["--type", "dcs"], [5, 5, 0x39]), (["--type=0x01,39"], [1, 0x39]),
                               (["--errors"], [0x39])):
            packets = self.records("decode", "-", *options, stdin=text, kind="packet")
            self.assertEqual([packet["dt"] for packet in packets], types, options)
        self.assertIn("no time base", self.dsirx("decode", "--from=1s", "-", stdin=READ).stderr)

    def on_terminal(self, **environment):
        ours, theirs = pty.openpty()
        subprocess.run([DSIRX, "decode", "-q", "-"], input=READ.encode(), stdout=theirs, check=True,
                       env={**os.environ, "TERM": "xterm", "NO_COLOR": "", **environment})
        os.close(theirs)
        with os.fdopen(ours, "rb", buffering=0) as terminal:
            return terminal.read(4096)

    def test_colour_only_on_a_terminal(self):
        self.assertIn(b"\033[", self.on_terminal())
        self.assertNotIn(b"\033[", self.on_terminal(NO_COLOR="1"))
        self.assertNotIn("\033[", self.dsirx("decode", "-", stdin=READ).stdout)


class BadInput(CommandTest):
    def capture(self):
        link = Link()
        for page in range(200):
            link.lp(short(0x15, 0xBD, page))
        return link, analyzer_csv(link, 10 * NS).encode()

    def test_a_file_that_ends_early_gives_what_came_before(self):
        link, capture = self.capture()
        for cut in (capture[:len(capture) // 2 + 5], gzip.compress(capture)[:20000]):
            result = self.dsirx("decode", "--format", "hex", self.write("cut", cut))
            lines = [line for line in result.stdout.splitlines() if line[0] != "#"]
            self.assertGreater(len(lines), 50)
            self.assertEqual(lines, link.lines[:len(lines)])
            self.assertRegex(result.stderr, "dsirx: cut: .*end")

    def test_a_damaged_file_gives_what_came_before_and_the_line(self):
        link, capture = self.capture()
        rows = capture.splitlines()
        rows[9000] = b"0.0001,1,1"
        name = self.write("back.csv", b"\n".join(rows))
        self.assertIn("back.csv:9001: ", self.refusal("decode", name))
        output = self.dsirx("decode", "--format", "hex", name, status=2).stdout
        self.assertEqual(output.splitlines()[:100], link.lines[:100])

    def test_unreadable_files(self):
        for name in ("missing", ".", self.write("empty", ""), self.write("noise", b"\x01\xFE" * 99),
                     self.write("comments", "# nothing\n")):
            self.assertIn(name + ":", self.refusal("decode", name))

    def test_usage(self):
        for arguments in (["decode"], ["decod", "x"], ["decode", "--lanes", "5", "x"],
                          ["decode", "--format", "xml", "x"], ["decode", "--nope", "x"],
                          ["decode", "x", "--from"], ["decode", "--from", "5", "x"],
                          ["decode", "--type", "zz", "x"], ["decode", "--vc", "4", "x"],
                          ["decode", "--input", "doc", "-"], ["encode", "-"]):
            self.refusal(*arguments, stdin=READ)
        self.assertIn("Examples:", self.dsirx("--help").stdout)
        self.assertIn("--map", self.dsirx("decode", "--help").stdout)
        self.assertRegex(self.dsirx("--version").stdout, r"^dsirx \d+\.\d+\.\d+\n$")

    def test_a_failed_write_is_an_error(self):
        with open("/dev/full", "wb") as full:
            result = subprocess.run([DSIRX, "decode", "-"], input=READ.encode(), stdout=full,
                                    stderr=subprocess.PIPE, check=False)
        self.assertEqual(result.returncode, 2)
        self.assertIn(b"cannot write", result.stderr)

    def test_output_is_whole_or_absent_and_never_an_input(self):
        self.refusal("encode", self.write("bad.hex", READ + "LP 0\n"), "-o", "out.vcd")
        self.refusal("encode", self.write("in.vcd", READ), "-o", "./in.vcd")
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["bad.hex", "in.vcd"])
        self.assertEqual((self.folder / "in.vcd").read_text(), READ)


class Usage(CommandTest):
    def test_the_option_at_fault_is_named(self):
        for words, reason in ((["-xq"], "unknown option '-x'"), (["--no"], "unknown option '--no'"),
                              (["--f"], "several options begin with '--f'"),
                              (["--all=1"], "no value may be given in '--all=1'"),
                              (["--lanes"], "a value must follow '--lanes'")):
            self.assertIn(reason, self.refusal("decode", "a.hex", *words))
