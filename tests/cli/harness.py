"""Runs the command named by the environment variable DSIRX."""
import json
import os
import shutil
import subprocess
import tempfile
import unittest
import zipfile
import zlib
from pathlib import Path

DSIRX = os.environ["DSIRX"]
ROOT = Path(__file__).resolve().parents[2]
LONGEST_SEED = 16384


def built(name):
    """The path of something else that the build has made, or None."""
    return os.environ.get(name)


def needs(program):
    """For a test or a class. ./dev test installs every such program."""
    return unittest.skipUnless(shutil.which(program), f"{program} is not installed")


class CommandTest(unittest.TestCase):
    maxDiff = 2000

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def write_wires(self, table, *names):
        """Each channel of a CSV in a file of its own."""
        rows = [row.split(",") for row in table.splitlines()[1:]]
        for column, name in enumerate(names, 1):
            self.write(name, "Time [s],A\n" + "".join(f"{row[0]},{row[column]}\n" for row in rows))

    def write_session(self, name, samples):
        """A sigrok session of two channels at 100 MS/s, with a byte for each sample."""
        with zipfile.ZipFile(self.folder / name, "w", zipfile.ZIP_DEFLATED) as session:
            session.writestr("version", "2")
            session.writestr("metadata", "[device 1]\ncapturefile=logic-1\ntotal probes=2\n"
                             "samplerate=100 MHz\nprobe1=D0\nprobe2=D1\nunitsize=1\n")
            session.writestr("logic-1-1", samples)

    def save_seed(self, arguments, stdin):
        """Keep a command with its small input, in the form that fuzz/command.c takes."""
        paths = [self.folder / word for word in arguments if 0 < len(word) < 200]
        outputs = [self.folder / b for a, b in zip(arguments, arguments[1:]) if a == "-o"]
        files = [path.read_bytes() for path in paths if path.is_file() and path not in outputs]
        seed = " ".join(arguments).encode() + b"\n" + b"\f".join(files or [stdin])
        if len(seed) <= LONGEST_SEED:
            (Path(os.environ["DSIRX_SEEDS"]) / f"{zlib.crc32(seed):08x}").write_bytes(seed)

    def dsirx(self, *arguments, stdin="", status=0):
        arguments = [str(argument) for argument in arguments]
        stdin = stdin.encode() if isinstance(stdin, str) else stdin
        if "DSIRX_SEEDS" in os.environ:
            self.save_seed(arguments, stdin)
        result = subprocess.run([DSIRX, *arguments], cwd=self.folder, capture_output=True,
                                check=False, input=stdin)
        result.stdout, result.stderr = result.stdout.decode(), result.stderr.decode()
        allowed = (0, 1) if status is None else (status,)
        self.assertIn(result.returncode, allowed, result.stderr + result.stdout[:2000])
        return result

    def records(self, command, *arguments, kind=None, **keywords):
        output = self.dsirx(command, "--format", "json", *arguments, **keywords).stdout
        return [record for record in self.parse(output) if kind in (None, record["type"])]

    def parse(self, output):
        return [json.loads(line) for line in output.splitlines()]

    def refusal(self, *arguments, stdin=""):
        """The one line that a command which cannot be done prints."""
        errors = self.dsirx(*arguments, stdin=stdin, status=2).stderr.splitlines()
        lines = [line for line in errors if line.startswith("dsirx: ")]
        self.assertEqual(len(lines), 1, errors)
        return lines[0]
