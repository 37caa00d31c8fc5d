"""What people keep for good: the traces and the script of release 1.0 must always read alike.

The files in traces/release-1.0 are never to be made again. Beside each trace is what its capture
gave, without the wording; a later release may find more, and say it with more keys.
"""
import gzip
import json
from pathlib import Path

from harness import CommandTest
from trace_file import items_of, records_of

RELEASE = Path(__file__).resolve().parent / "traces" / "release-1.0"
TRACES = {path.name.split(".")[0]: path for path in sorted(RELEASE.glob("*.pcapng.gz"))}
PANELS = {"spi9": "acx567akm", "spi16": "a043vl01", "i2c": "dj123kc", "driver": "jd9165",
          "tree": "jd9165"}


def records_in(path):
    return records_of(gzip.decompress(path.read_bytes()))


class Traces(CommandTest):
    def test_the_samples_have_every_kind_of_record_and_item(self):
        records = [body for path in TRACES.values() for body in records_in(path)]
        self.assertEqual({body[6] for body in records}, set(range(1, 12)))
        self.assertEqual({tag for body in records for tag, _ in items_of(body)},
                         {*range(1, 7), *range(16, 28)})

    def test_each_gives_what_its_capture_gave(self):
        for name, path in TRACES.items():
            options = (path, "--panel", PANELS.get(name, "generic"))
            given = iter(self.records("decode", *options)
                         + self.records("check", *options, status=None))
            for line in (RELEASE / f"{name}.jsonl").read_text().splitlines():
                self.assertTrue(any(json.loads(line).items() <= record.items() for record in given),
                                f"{name}: {line}")

    def test_every_value_is_read(self):
        """A value that the reader passed over would be missing from a trace of the trace."""
        for name, path in TRACES.items():
            self.dsirx("convert", path, "--panel", PANELS.get(name, "generic"), "-o", "t.pcapng.gz")
            for old, new in zip(records_in(path), records_in(self.folder / "t.pcapng.gz"),
                                strict=True):
                self.assertEqual(old[6:24], new[6:24], name)
                size = int.from_bytes(old[12:16], "little")
                self.assertEqual(old[24:][:size], new[new[5]:][:size], name)
                kept = iter(items_of(new))
                for tag, values in items_of(old):
                    self.assertTrue(any(tag == other and more.startswith(values)
                                        for other, more in kept), (name, tag, values))


class Script(CommandTest):
    def test_every_statement_sends_what_it_did(self):
        sent = [" ".join(str(record[key]) for key in ("t_ns", "type", "mode", "bytes", "name")
                         if key in record and (key != "name" or record["type"] == "trigger"))
                for record in self.records("decode", RELEASE / "script.txt")
                if record["type"] in ("packet", "turnaround", "trigger", "ulps")]
        self.assertEqual(sent, (RELEASE / "script.sent").read_text().splitlines())
