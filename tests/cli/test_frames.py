"""Pictures and the measured mode, from packets that the tests build themselves."""
import os

from harness import CommandTest
from link import EOTP, NS, Link, hex_line, long, pins, short, vcd
from pictures import flat, noise, png, png_chunk, read_png, widened

VSS, VSE, HSS, HSE = short(0x01), short(0x11), short(0x21), short(0x31)
PICTURE = noise(8, 4)


def packed(row, field, depth):
    """Components least significant bit first, as video mode sends them."""
    bits = count = 0
    for pixel in row:
        for value, width, kept in zip(pixel, field, depth):
            bits |= (value * 0x101 >> 16 - kept << width - kept) << count
            count += width
    return bits.to_bytes((count + 7) // 8, "little")


def frame(picture=PICTURE, identifier=0x3E, pack=flat, pieces=1, front=2):
    lines = [VSS, HSS, HSS]
    for row in map(pack, picture):
        step = -(-len(row) // pieces)
        lines.append(HSS + b"".join(long(identifier, row[at:at + step])
                                    for at in range(0, len(row), step)))
    return lines + [HSS] * front


def text(transmissions):
    return "".join(hex_line("HS", packets + EOTP) + "\n" for packets in transmissions)


def window(left, right, top, bottom):
    return [long(0x39, [0x2A, *divmod(left, 256), *divmod(right, 256)]),
            long(0x39, [0x2B, *divmod(top, 256), *divmod(bottom, 256)])]


def memory(pixels, piece=7):
    return [long(0x39, bytes([0x3C if at else 0x2C]) + pixels[at:at + piece])
            for at in range(0, len(pixels), piece)]


class Frames(CommandTest):
    def frames(self, transmissions, *options, status=0):
        for old in self.folder.glob("a/b/*"):
            old.unlink()
        self.remarks = self.dsirx("frames", "-", "-o", "a/b", *options, stdin=text(transmissions),
                                  status=status).stderr
        return [read_png(path) for path in sorted(self.folder.glob("a/b/*"))]


class Video(Frames):
    def test_rgb_formats_whole_and_split(self):
        for identifier, field, depth in (
                (0x3E, [8] * 3, [8] * 3), (0x2E, [8] * 3, [6] * 3), (0x1E, [6] * 3, [6] * 3),
                (0x0E, [5, 6, 5], [5, 6, 5]), (0x0D, [10] * 3, [10] * 3),
                (0x1D, [12] * 3, [12] * 3)):
            for pieces in (1, 5):
                lines = frame(PICTURE, identifier, lambda row: packed(row, field, depth), pieces)
                self.assertEqual(self.frames(lines), [widened(PICTURE, [min(d, 8) for d in depth])])

    def test_ycbcr_420_takes_colour_from_both_lines(self):
        rows = [bytes([90, 81, 81]), bytes([240, 81, 81])]
        self.assertEqual(self.frames(frame(rows, 0x3D, bytes)), [[[(254, 0, 0)] * 2] * 2])

    def test_which_frames_count(self):
        whole = frame()
        for lines, count in ((whole * 2 + [VSS], 2), (whole + frame(front=0), 2), ([VSS, HSS], 0),
                             (whole[4:] + whole, 1), (whole + whole[:5], 1), (frame(front=0), 1)):
            self.assertEqual(self.frames(lines), [PICTURE] * count)

    def test_a_lost_line_is_black_and_a_wrong_checksum_is_kept(self):
        lines = frame()
        lines[4] = HSS + b"\x3D" + lines[4][5:]
        lines[5] = lines[5][:-2] + b"\0\0"
        self.assertEqual(self.frames(frame() + lines)[1],
                         [PICTURE[0], [(0, 0, 0)] * 8, *PICTURE[2:]])
        self.assertIn("errors", self.remarks)

    def test_selection_by_number_and_channel(self):
        pictures = [noise(2, 2, seed) for seed in range(6)]
        lines = [line for picture in pictures for line in frame(picture)]
        self.assertEqual(self.frames(lines, "--select", "1..4/2"), pictures[1:4:2])
        self.assertEqual([p.name for p in sorted(self.folder.glob("a/b/*"))],
                         ["frame-0001.png", "frame-0003.png"])
        other = [short(0x41), short(0x61) + long(0x7E, [1, 2, 3])]
        self.assertEqual(self.frames(frame() + other, "--vc", "1"), [[[(1, 2, 3)]]])

    def test_as_the_panel_would_show_it(self):
        for setup, expected in (
                (short(0x05, 0x28), [[(0, 0, 0)] * 8] * 4), (short(0x22), [[(0, 0, 0)] * 8] * 4),
                (short(0x05, 0x21), [[tuple(255 - v for v in p) for p in row] for row in PICTURE]),
                (short(0x15, 0x36, 0x09), [[p[::-1] for p in row] for row in PICTURE[::-1]]),
                (short(0x15, 0x36, 0x02), [row[::-1] for row in PICTURE]),
                (short(0x05, 0x39), widened(PICTURE, [1] * 3))):
            self.assertEqual(self.frames([setup] + frame(), "--as-panel"), [expected])
            self.assertEqual(self.frames([setup] + frame()), [PICTURE])

    def test_compressed_video_is_explained_not_expanded(self):
        pps = bytes.fromhex("11 00 00 89 30 80 09 60 04 38 00 08 02 1C").ljust(128, b"\0")
        compressed = [short(0x07, 1), long(0x0A, pps)] + frame(identifier=0x0B)
        self.assertEqual(self.frames(compressed), [])
        self.assertIn("DSC 1.1, 1080 x 2400 in slices of 540 x 8, RGB of 8 bits to 8 bpp",
                      self.remarks)

    def test_the_size_limit(self):
        self.assertEqual(len(self.frames(frame([[(1, 2, 3)] * 8192]))[0][0]), 8192)
        for lines in (frame([[(1, 2, 3)] * 8193]), window(0, 0, 0, 65535) + memory(b"abc")):
            self.assertEqual(self.frames(lines, status=2), [])
            self.assertIn("past the limit of 8192 x 8192", self.remarks)

    def test_the_measured_mode(self):
        # One lane at 500 Mb/s: a byte takes 16 ns, and a pixel 48.
        link, blank = Link(), long(0x19, bytes(20))
        for line in range(21):
            link.now = (200_000 + 4800 * line) * NS
            active = blank + long(0x3E, flat(PICTURE[0])) if 4 <= line % 10 < 8 else b""
            link.hs({0: VSS, 2: VSE}.get(line % 10, HSS), blank, HSE, active, EOTP)
        mode, = self.records("decode", "-", stdin=vcd(link, pins(1)), kind="video")
        self.assertLessEqual({
            "width": 8, "height": 4, "total_lines": 10, "vfp": 2, "vbp": 4, "vsync": 2, "frames": 2,
            "line_ns": 4800, "line_jitter_ns": 0, "frame_hz": 20833.333, "htotal": 100, "hsync": 10,
            "hbp": 20, "hfp": 72, "format": "rgb888", "sync": "pulses", "inferred": False,
            "blanking": "LP-11 and blanking packets"}.items(), mode.items())


class CommandMode(Frames):
    PIXELS = b"".join(map(flat, PICTURE))

    def test_a_window_is_a_frame_each_time_it_is_filled(self):
        lines = window(300, 307, 10, 13) + memory(self.PIXELS) * 2 + memory(self.PIXELS[:30])
        self.assertEqual(self.frames(lines), [PICTURE] * 2)
        self.assertIn("1 incomplete frame", self.remarks)

    def test_address_modes(self):
        columns = b"".join(flat(column) for column in zip(*PICTURE))
        for mode, pixels, expected in ((0x80, self.PIXELS, PICTURE[::-1]), (0x20, columns, PICTURE),
                                       (0x40, self.PIXELS, [row[::-1] for row in PICTURE])):
            lines = [short(0x15, 0x36, mode)] + window(0, 7, 0, 3) + memory(pixels)
            self.assertEqual(self.frames(lines), [expected])

    def test_pixel_formats(self):
        for code, pixels, options, row in (
                (0x66, "FC 80 04 00 00 03", [], [(255, 130, 4), (0, 0, 0)]),
                (0x55, "F8 00 07 E0", [], [(255, 0, 0), (0, 255, 0)]),
                (0x55, "00 F8 1F 00", ["--rgb565=le"], [(255, 0, 0), (0, 0, 255)]),
                (0x03, "F1 23 45", [], [(255, 17, 34), (51, 68, 85)]),
                (0x02, "E0 03", [], [(255, 0, 0), (0, 0, 255)]),
                (0x01, "23", [], [(255, 0, 0), (0, 255, 255)])):
            lines = [short(0x15, 0x3A, code)] + memory(bytes.fromhex(pixels), 1)
            self.assertEqual(self.frames(lines, "--size", "2x1", *options), [[row]])

    def test_without_a_window_the_size_is_suggested(self):
        self.assertEqual(self.frames(memory(self.PIXELS, 24)), [])
        self.assertIn("--size 8x4", self.remarks)

    def test_a_panel_keeps_what_was_written_around_the_window(self):
        self.write("p.ini", "[video]\nwidth = 8\nheight = 4\n")
        lines = memory(self.PIXELS) + window(7, 8, 3, 3) + memory(b"abcdef")
        self.assertEqual(self.frames(lines, "--panel", "p.ini"),
                         [PICTURE, [*PICTURE[:3], PICTURE[3][:7] + [(97, 98, 99)]]])


class PictureFiles(CommandTest):
    def test_every_kind_of_png_gives_its_stored_values(self):
        palette = png_chunk(b"PLTE", b"\1\2\3\4\5\6") + png_chunk(b"tRNS", b"\0")
        linear = png_chunk(b"gAMA", (100000).to_bytes(4, "big"))
        letters = [tuple(b"abc"), tuple(b"def")]
        for picture, row in (
                (png([b"\x40"], 2, depth=1, colour=0), [(0, 0, 0), (255, 255, 255)]),
                (png([b"\x10"], 2, depth=4, colour=3, before=palette), [(4, 5, 6), (1, 2, 3)]),
                (png([b"\7\0\x08\xff"], 2, colour=4), [(7, 7, 7), (8, 8, 8)]),
                (png([b"abc\0def\x80"], 2, colour=6, before=linear), letters),
                (png([b"aabbccddeeff"], 2, depth=16), letters),
                (png([b"abc", b"def"], 2, interlace=1, height=1), letters)):
            self.write("in.png", picture)
            self.dsirx("frames", self.write("a.txt", "memory in.png\n"), "-o", ".")
            self.assertEqual(read_png(self.folder / "frame-0000.png"), [row])

    def test_what_is_no_picture(self):
        os.mkfifo(self.folder / "pipe")
        self.write("cut.png", png([b"abc"] * 9)[:-20])
        self.write("long.png", png([b"abc"] * 9, height=1))
        for name, reason in (("pipe", "no plain file"), ("cut.png", "not a readable PNG"),
                             ("long.png", "Too much image data")):
            self.assertIn(reason, self.refusal("decode", "-", stdin=f"memory {name}\n"))
