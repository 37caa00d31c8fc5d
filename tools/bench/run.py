"""Runs each job in turn with its baseline, checks the results, and prints medians and ratios."""
import argparse
import json
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import inputs

ROUNDS = 9

# name: what it is, its baseline, and the least share of the baseline's speed to reach
KERNELS = {
    "crc-line": ("CRC-16 of 3,240 bytes", "ISA-L crc16_t10dif", 0.9),
    "crc-longest": ("CRC-16 of 65,535 bytes", "ISA-L crc16_t10dif", 0.9),
    "slice8": ("Slice-by-8", "one table", 4.0),
    "merge": ("Four-lane merge of 8 KiB", "memcpy", 0.5),
}


@dataclass
class Job:
    file: str
    make: Callable[[Path, Path, float], int] | None
    command: str
    baseline: str  # With {} for the file.
    goal: float  # The most time, as a share of the baseline's.


JOBS = {
    "raw": Job("frames.bin", inputs.raw_frames, "check --input raw", "cat {}", 2.5),
    "vcd": Job("pins.vcd", inputs.pin_vcd, "check", "vcd2fst {} {}.fst", 0.2),
    "sigrok": Job("writes.sr", inputs.lp_session, "check", "sigrok-cli -i {} -O null", 3),
    "scope": Job("scope.csv", inputs.scope_csv, "decode",
                 "sigrok-cli -I csv:column_formats=t,4a -i {} -O null", 0.1),
}


def seconds_for(command: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def verify(command: list[str], packets: int | None) -> float:
    """Returns the peak memory in MiB."""
    run = subprocess.run(["time", "-f%M", *command, "--format=json"], capture_output=True)
    summary = json.loads(run.stdout.splitlines()[-1]) if run.stdout else {}
    if run.returncode != 0 or summary["errors"] or packets not in (None, summary["packets"]):
        sys.exit(f"{' '.join(command)}: expected {packets} packets and no errors, "
                 f"got {summary} {run.stderr.decode()}")
    return int(run.stderr.splitlines()[-1]) / 1024


def print_row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def run_kernels(build: Path) -> None:
    output = subprocess.run([build / "tools/bench/kernels"], capture_output=True, text=True,
                            check=True).stdout
    for name, own, other in map(str.split, output.splitlines()):
        title, baseline, goal = KERNELS[name]
        ratio = float(own) / float(other)
        print_row(title, f"{float(own):.1f} GB/s", baseline, f"{float(other):.1f} GB/s",
                  f"{ratio:.2f} of its speed",
                  f"≥ {goal:g}" + ("" if ratio >= goal else " MISSED"), "")


def prepared(dsirx: Path, job: Job, folder: Path, scale: float) -> tuple[Path, int | None]:
    if not job.make:
        return Path(job.file), None
    path = folder / f"{scale:g}-{job.file}"
    count = path.with_suffix(".packets")
    if not count.exists():
        count.write_text(str(job.make(dsirx, path, scale)))
    return path, int(count.read_text())


def run_job(build: Path, job: Job, scale: float) -> None:
    dsirx, folder = build / "tools/dsirx", build / "bench"
    folder.mkdir(exist_ok=True)
    path, packets = prepared(dsirx, job, folder, scale)
    command = [str(dsirx), *job.command.split(), str(path)]
    baseline = [word.replace("{}", str(path)) for word in job.baseline.split()]
    memory = verify(command, packets)
    times = [(seconds_for(command), seconds_for(baseline)) for _ in range(ROUNDS)]
    own, other = (statistics.median(column) for column in zip(*times))
    ratio = own / other
    print_row(f"`{job.command}` of {Path(job.file).name}, {path.stat().st_size / 1e6:.1f} MB",
              f"{own:.3f} s", f"`{baseline[0]}`", f"{other:.3f} s", f"{ratio:.2f} of its time",
              f"≤ {job.goal:g}" + ("" if ratio <= job.goal else " MISSED"), f"{memory:.0f} MiB")


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("jobs", nargs="*", metavar="JOB", help="kernels, " + ", ".join(JOBS))
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--scale", type=float, default=1, help="of the generated inputs' length")
    parser.add_argument("--capture", help="a gzipped capture of your own, to decode beside gzip")
    options = parser.parse_args()
    if unknown := set(options.jobs) - {"kernels", *JOBS}:
        parser.error(f"unknown job {unknown.pop()}")
    print_row("Job", "dsirx", "Baseline", "Baseline's figure", "Ratio", "Goal", "Peak memory")
    print_row(*["---"] * 7)
    for name in options.jobs or ["kernels", *JOBS]:
        if name == "kernels":
            run_kernels(options.build)
        else:
            run_job(options.build, JOBS[name], options.scale)
    if options.capture:
        run_job(options.build, Job(options.capture, None, "decode", "gzip -dc {}", 2), 1)


if __name__ == "__main__":
    main()
