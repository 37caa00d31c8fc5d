"""Pictures as lists of rows of (r, g, b)."""
import random
import struct
import zlib


def noise(width, height, seed=1):
    generator = random.Random(seed)
    return [[tuple(generator.randbytes(3)) for _ in range(width)] for _ in range(height)]


def flat(row):
    return bytes(value for pixel in row for value in pixel)


def widened(picture, bits):
    def widen(value, count):
        return int((f"{value >> 8 - count:0{count}b}" * 8)[:8], 2)
    return [[tuple(map(widen, pixel, bits)) for pixel in row] for row in picture]


def ppm(picture):
    header = f"P6\n# a test\n{len(picture[0])} {len(picture)}\n255\n"
    return header.encode() + b"".join(map(flat, picture))


def png_chunk(kind, content):
    return (struct.pack(">I", len(content)) + kind + content
            + struct.pack(">I", zlib.crc32(kind + content)))


def png(rows, width=1, depth=8, colour=2, interlace=0, before=b"", height=None):
    """rows are the stored bytes of each, and before is chunks that precede them."""
    header = struct.pack(">IIBBBBB", width, height or len(rows), depth, colour, 0, 0, interlace)
    pixels = zlib.compress(b"".join(b"\0" + row for row in rows))
    return (b"\x89PNG\r\n\x1a\n" + png_chunk(b"IHDR", header) + before + png_chunk(b"IDAT", pixels)
            + png_chunk(b"IEND", b""))


def predicted(kind, left, above, corner):
    """PNG's filters Sub, Up, Average and Paeth."""
    if kind < 4:
        return (left, above, (left + above) // 2)[kind - 1]
    return min(left, above, corner, key=lambda value: abs(left + above - corner - value))


def read_png(path):
    """Only what dsirx writes: 8-bit RGB, not interlaced."""
    data, at, packed = path.read_bytes(), 8, b""
    width, height = struct.unpack(">II", data[16:24])
    while at < len(data):
        size, kind = struct.unpack(">I4s", data[at:at + 8])
        packed += data[at + 8:at + 8 + size] if kind == b"IDAT" else b""
        at += size + 12
    raw, stride, picture = zlib.decompress(packed), 3 * width + 1, []
    above = bytes(3 * width)
    for start in range(0, height * stride, stride):
        row = bytearray(raw[start + 1:start + stride])
        for i in range(len(row) if raw[start] else 0):
            left, corner = (row[i - 3], above[i - 3]) if i >= 3 else (0, 0)
            row[i] = (row[i] + predicted(raw[start], left, above[i], corner)) & 255
        above = row
        picture.append([tuple(row[i:i + 3]) for i in range(0, len(row), 3)])
    return picture
