"""The benchmark's inputs, made with dsirx encode. Each maker returns how many packets it holds."""
import random
import subprocess
from collections.abc import Iterator
from pathlib import Path

# Lines of vertical blanking in every mode below, each with a sync and an EoTp.
BLANK_LINES = 10


def encode(dsirx: Path, script: str, output: Path, *options: str) -> None:
    subprocess.run([dsirx, "encode", "-q", "-", "--input=script", "--unlimited", "-o", output,
                    *options], input=script.encode(), check=True)


def video(width: int, height: int, frames: int) -> tuple[str, int]:
    """An active line is a sync, a back porch, pixels and an EoTp."""
    script = f"mode {width}x{height} h 160 20 40 v 4 2 4 blank-lp\nvideo noise {frames}\n"
    return script, frames * (4 * height + 2 * BLANK_LINES)


def raw_frames(dsirx: Path, path: Path, scale: float) -> int:
    script, packets = video(1080, 1920, round(60 * scale))
    encode(dsirx, script, path)
    return packets


def pin_vcd(dsirx: Path, path: Path, scale: float) -> int:
    script, packets = video(480, 80, round(10 * scale))
    encode(dsirx, script, path, "--lanes=4")
    return packets


def lp_session(dsirx: Path, path: Path, scale: float) -> int:
    """Half a second at 100 MS/s, with six samples to each LP state."""
    generator = random.Random(1)
    packets = round(29000 * scale)
    script = "".join(f"generic C0 {generator.randbytes(10).hex(' ')}\n" for _ in range(packets))
    waveform = path.with_suffix(".vcd")
    encode(dsirx, script, waveform, "--lanes=1")
    subprocess.run(["sigrok-cli", "-I", "vcd:downsample=10000", "-i", waveform, "-o", path],
                   check=True)
    waveform.unlink()
    return packets


def volts(lp: str, hs_p: str, hs_n: str, hs: str) -> float:
    if hs_p == hs_n:
        return 1.2 * int(lp)
    return 0.1 + 0.2 * int(hs)


def wire_levels(levels: Path) -> Iterator[tuple[float, list[float]]]:
    """The voltages of data P and N and clock P and N, from each time on."""
    with levels.open() as rows:
        next(rows)
        for row in rows:
            time, *pins = row.strip().split(",")
            yield float(time), [volts(pins[lane + wire], pins[lane + 2], pins[lane + 3],
                                      pins[lane + 2 + wire]) for lane in (4, 0) for wire in (0, 1)]


def scope_csv(dsirx: Path, path: Path, scale: float) -> int:
    """A data pair and a clock pair at 500 Mb/s and 2.5 GS/s, with slow edges and noise."""
    period = 0.4e-9
    script, packets = video(160, 5, round(4 * scale))
    levels = path.with_suffix(".levels.csv")
    encode(dsirx, script, levels, "--lanes=1")
    generator = random.Random(1)
    noise = [generator.gauss(0, 0.008) for _ in range(10007)]
    index, now, aim = round(149e-6 / period), [1.2] * 4, [1.2] * 4
    with path.open("w") as out:
        out.write("TIME,CH1,CH2,CH3,CH4\n")
        for time, following in wire_levels(levels):
            while index * period < time:
                now = [v + (a - v) * (0.7 if abs(a - v) < 0.25 and max(a, v) < 0.5 else 0.08)
                       for v, a in zip(now, aim)]
                cells = (f"{v + noise[(4 * index + n) % len(noise)]:.3f}"
                         for n, v in enumerate(now))
                out.write(f"{index * period:.8e},{','.join(cells)}\n")
                index += 1
            aim = following
    levels.unlink()
    return packets
