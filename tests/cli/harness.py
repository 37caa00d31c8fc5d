"""Runs the command named by the environment variable DSIRX."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

DSIRX = os.environ["DSIRX"]
ROOT = Path(__file__).resolve().parents[2]


class CommandTest(unittest.TestCase):
    maxDiff = 2000

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def dsirx(self, *arguments, stdin="", status=0):
        result = subprocess.run(
            [DSIRX, *map(str, arguments)], cwd=self.folder, capture_output=True, check=False,
            input=stdin.encode() if isinstance(stdin, str) else stdin)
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
