"""A small file that stands for hours of work is refused, and one that is merely dense is read."""
import gzip
import zlib

from harness import CommandTest
from link import hex_line, long, short
from pictures import png, png_chunk

REFUSAL = "far more work than a file of its size should; if it is meant to, add --unlimited"
MEBIBYTE = 1 << 20

# The listing of every event counts most, and this one then prints nothing.
LISTING = ["decode", "--format=json", "--type=3E"]


def packed(unit, mebibytes):
    """Gzip members may follow each other, so a large file takes no time to make."""
    return gzip.compress(unit * (MEBIBYTE // len(unit))) * mebibytes


class Bombs(CommandTest):
    def test_gzip(self):
        for name, unit in (("hex", b"05 00 00 1C\n"), ("raw", short(0x05, 0x00))):
            with self.subTest(name):
                self.write(name, packed(unit, 4096))
                self.assertIn(REFUSAL, self.refusal(*LISTING, name))

    def test_zip(self):
        self.write_session("bomb.sr", b"\3\0" * 16 * MEBIBYTE)
        self.assertIn(REFUSAL, self.refusal(*LISTING, "--map=d0.p=D0,d0.n=D1", "bomb.sr"))

    def test_a_script(self):
        self.write("video.txt", "mode 8192x8192\nvideo bars 100000\n")
        self.assertIn(REFUSAL, self.refusal("decode", "--format=json", "--type=05", "video.txt"))

    def test_frames_of_a_pixel_each(self):
        pixel = hex_line("HS", long(0x39, b"\x2C\1\2\3"))
        self.write("want.ppm", b"P6 1080 1920 255\n" + bytes(3 * 1080 * 1920))
        self.write("pixels.hex", "\n".join([
            hex_line("LP", short(0x15, 0x3A, 0x77)), hex_line("LP", long(0x39, b"\x2A\0\0\0\0")),
            hex_line("LP", long(0x39, b"\x2B\0\0\0\0")), *[pixel] * 30000]))
        self.write("panel.ini", "[video]\nwidth = 1080\nheight = 1920\n")
        self.assertIn(REFUSAL, self.refusal("check", "--panel=panel.ini", "--expect-frame=want.ppm",
                                            "pixels.hex"))

    def test_replies_that_the_panel_makes_up(self):
        script = b"write 2A 00 00 1F FF\nwrite 2B 00 00 1F FF\nreturn-size 65535\n"
        self.write("reads.gz", gzip.compress(script) + packed(b"read 2E\n", 100))
        self.assertIn(REFUSAL, self.refusal("check", "reads.gz"))
        self.assertIn(REFUSAL, self.refusal("encode", "reads.gz", "-o", "out.hex.gz"))

    def test_frames_that_are_nearly_all_unsent(self):
        line = short(0x21)
        frame = b"".join([short(0x01), line, long(0x0E, bytes(16384)), line * 8191,
                          long(0x0E, b"ab"), line])
        self.write("black.gz", packed(frame, 100))
        self.assertIn(REFUSAL, self.refusal("frames", "--select=9999", "black.gz", "-o", "."))
        self.assertIn(REFUSAL, self.refusal("report", "black.gz", "-o", "out.html"))

    def test_a_picture_full_of_compressed_text(self):
        text = png_chunk(b"zTXt", b"a\0\0" + zlib.compress(bytes(7 * MEBIBYTE)))
        self.write("text.png", png([b"\1\2\3"], before=text * 140))
        self.write("text.txt", "memory text.png\n" * 100)
        self.assertEqual(len(self.dsirx("frames", "text.txt", "-o", ".").stdout.splitlines()), 100)

    def test_unlimited_reads_on(self):
        self.write("nops.gz", packed(short(0x05, 0x00), 12))
        self.assertIn(REFUSAL, self.refusal(*LISTING, "nops.gz"))
        summary, = self.parse(self.dsirx(*LISTING, "--unlimited", "nops.gz").stdout)
        self.assertEqual(summary["packets"], 12 * MEBIBYTE // 4)
