"""seeds.py DSIRX BUILD: first inputs for the fuzz targets, in BUILD/corpus/TARGET.

They come from dsirx's own encoder, and from the tests for the formats that it does not write.
"""
import io
import os
import random
import subprocess
import sys
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path

Seed = tuple[str, bytes]

LONGEST_SEED = 16384
# The tests also cut their files at every byte, which gives many alike.
MOST_FROM_A_SUITE = 60

SCRIPTS = [
    "soft_reset\nwait 5ms\nwrite 30 00\nwrite F7 49 61 02 00\nreturn-size 4\nget_display_id\n",
    "generic B0 04\ngeneric-read BF\nulps\nreset\n",
    "write 29\nmode 4x2 h 160 4 4 v 1 1 1 pulses\nvideo bars 2\n",
    "mode 4x2 rgb565\nmemory noise\nread 2E\n",
    "hs set_pixel_format 77\n",
]
CODE_FORMATS = ["linux", "esp-idf", "qcom", "rockchip"]
COMMANDS = ["check --format junit f", "decode --format json f", "decode --state f", "diff f f",
            "encode f --fault crc=zero", "info f", "report f"]


def members_of(archive: bytes) -> bytes:
    """As container.c takes them."""
    try:
        with zipfile.ZipFile(io.BytesIO(archive)) as file:
            return b"\n--\n".join(name.encode() + b"\n" + file.read(name)
                                  for name in file.namelist())
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError):
        return b""


def seeds_of_file(content: bytes) -> Iterator[Seed]:
    """Most targets take their settings from the first bytes."""
    yield "pipeline", b"\0" + content
    if content.startswith(b"PK"):
        yield "container", members_of(content)
    elif content.startswith(b"\n\r\r\n"):
        yield "trace", b"\1" + content
    elif content.startswith((b"\x89PNG", b"P6")):
        yield "picture", content
    elif b"};" in content or b");" in content:
        yield "init", (b"\1" if b" = [" in content or b" = <" in content else b"\0") + content
    elif content.startswith(b"command"):
        yield "init", b"\2" + content
    elif content.startswith(b"MIPI DBI"):
        yield "init", b"\3" + content
    elif b"[panel]" in content:
        yield "panel_file", content
    else:
        yield "reader", b"\0" + content


def steps(step: int, values: bytes) -> bytes:
    return b"".join(bytes([step, value]) for value in values)


def seeds_of_packets(packets: bytes) -> Iterator[Seed]:
    """The steps are those that each target's source explains."""
    yield "packet", b"\0\3" + packets
    yield "receiver", packets
    yield "differential", packets
    yield "kernels", b"\x40\x0e\xff\xff" + packets
    for lanes in range(4):
        yield "lane", bytes([0, 0, lanes, 0, 5, 0]) + steps(10, packets) + b"\6\0\x08\x14"
    yield "lane", b"\0\0\0\0\1\x87" + steps(2, packets[:16]) + b"\3\0\4\0\1\x84\3\0\4\0"
    stop, request = b"\x60\x28\x70\1", b"\x40\x10\x50\0\0\x10\x10\x10"
    yield "analog", b"\0\x64" + (stop + request + b"\x0c\0" + steps(13, packets[:12] + b"\0")) * 2 \
        + stop
    yield "ppi", bytes(16) + b"\2\1\3\1" + b"".join(bytes([1, byte]) * 2 for byte in packets[:24]) \
        + b"\2\0\3\0\0\0"
    yield "round_trip", b"\1\x40\0\2\x39\x10" + packets[:16] + b"\0\6\1\x0a\1\x21\1\x9c"


def encoded(dsirx: str, folder: Path) -> Iterator[Seed]:
    def run(*arguments: str) -> bytes:
        return subprocess.run([dsirx, *arguments], cwd=folder, check=True,
                              capture_output=True).stdout

    for number, script in enumerate(SCRIPTS):
        (folder / "a.txt").write_text(script)
        outputs = ["a.bin", "a.hex", "a.vcd", "a.csv"]
        for name in outputs:
            run("encode", "a.txt", "--lanes", str(number % 2 + 1), "--clock", "gated", "-o", name)
        run("convert", "a.vcd", "-o", "a.pcapng")
        run("frames", "a.txt", "-o", ".")
        for name in ["a.txt", "a.pcapng", *outputs, *map(str, folder.glob("*.png"))]:
            yield from seeds_of_file((folder / name).read_bytes())
        for code in CODE_FORMATS:
            yield from seeds_of_file(run("decode", "a.txt", "--format", code))
        for command in COMMANDS:
            yield "command", f"{command}\n{script}".encode()
        yield from seeds_of_packets((folder / "a.bin").read_bytes())
    for panel in ["generic", "r63311", "jd9165", "dj123kc"]:
        yield "panel_file", run("panels", panel)
    yield "picture", b"P6 # two pixels\n2 1\n255\nabcdef"


def harvested(build: Path, folder: Path) -> Iterator[Seed]:
    for program in sorted(build.glob("fuzz/harvest-*")):
        if program.is_file():
            inputs = folder / program.name
            inputs.mkdir()
            subprocess.run([program], cwd=inputs, check=True, capture_output=True,
                           env={**os.environ, "CK_FORK": "no"})
            paths = sorted(inputs.iterdir())
            for path in random.Random(1).sample(paths, min(len(paths), MOST_FROM_A_SUITE)):
                yield from seeds_of_file(path.read_bytes())


def from_commands(folder: Path) -> Iterator[Seed]:
    """What the tests of the command have left there, if they were run for it."""
    for path in sorted(folder.glob("*")):
        content = path.read_bytes()
        yield "command", content
        yield from seeds_of_file(content.partition(b"\n")[2])


def main(dsirx: str, build: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        seeds = [*encoded(dsirx, Path(folder)), *harvested(build, Path(folder)),
                 *from_commands(build / "commands")]
    for target, content in seeds:
        path = build / "corpus" / target / f"seed-{zlib.crc32(content):08x}"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content[:LONGEST_SEED])


if __name__ == "__main__":
    main(os.path.abspath(sys.argv[1]), Path(sys.argv[2]).resolve())
