"""The Wireshark dissector, run by tshark."""
import gzip
import subprocess
from pathlib import Path

from harness import DSIRX, CommandTest, needs
from link import hex_line, long, short
from test_convert import SAMPLE, SLEEP_OUT, lp_packet
from test_stored import TRACES
from trace_file import pcapng, record

DISSECTOR = Path(DSIRX).parent / "wireshark" / "dsirx.lua"


@needs("tshark")
class Dissector(CommandTest):
    def fields(self, trace, *names):
        """For each record, the fields of those names and then its line in the packet list."""
        wanted = [f"-emipi_dsi.{name}" for name in names] + ["-e_ws.col.Info", "-e_ws.lua.error"]
        result = subprocess.run(
            ["tshark", "-n", "-X", f"lua_script:{DISSECTOR}", "-r", trace, "-Tfields", *wanted],
            cwd=self.folder, capture_output=True, text=True, check=True)
        self.assertNotIn("Lua", result.stderr)
        rows = [line.split("\t") for line in result.stdout.splitlines()]
        self.assertEqual([row for row in rows if row[-1]], [])
        return [row[:-1] for row in rows]

    def test_it_names_packets_commands_and_damage(self):
        lines = [hex_line("LP", short(0x55, 0x3A, 0x77)), hex_line("HS", long(0x39, [0x51, 1, 2])),
                 hex_line("LP", long(0x29, [0x51, 1])[:-1] + b"\0"), "BTA",
                 hex_line("RX", short(0x02, 0, 0x05)), "ACK", "LP 05 10 00 36", "LP 39 FF 12 00 01",
                 hex_line("LP", long(0x39, range(9))[:6]), "LP 05"]
        self.dsirx("convert", "-", "-o", "t.pcapng.gz", stdin="\n".join(lines))
        rows = self.fields("t.pcapng.gz", "dir", "vc", "dcs", "ecc", "crc")[1:-1]
        self.assertEqual(rows[:3], [
            ["host", "1", "set_pixel_format", "ok", "", "LP dcs-write-1: set_pixel_format 77"],
            ["host", "0", "set_display_brightness", "ok", "ok",
             "HS dcs-long-write: set_display_brightness 01 02"],
            ["host", "0", "", "ok", "bad", "LP generic-long-write: 51 01 [checksum bad]"]])
        for row, pattern in zip(rows[3:], (
                "turnaround", "error-report: .*ECC.*checksum", "trigger ACK",
                r"exit_sleep_mode \[ECC corrected\]", "unreadable", r"\[truncated\]", "unreadable"),
                strict=True):
            self.assertRegex(row[-1], pattern)

    def test_it_agrees_with_decode_on_the_sample(self):
        rows = self.fields(SAMPLE, "bytes", "name", "time_ps", "rule", "measurement", "value")
        self.assertEqual([(row[0], row[1], int(row[2])) for row in rows if row[0]],
                         [(packet["bytes"].replace(" ", "").lower(), packet["name"],
                           round(packet["t_ns"] * 1000))
                          for packet in self.records("decode", SAMPLE, kind="packet")])
        self.assertIn("dphy.sot", [row[3] for row in rows])
        self.assertIn("hs-prepare", ",".join(row[4] for row in rows))

    def test_it_knows_every_kind_of_record(self):
        self.write("t", b"".join(gzip.decompress(path.read_bytes()) for path in TRACES.values()))
        rows = self.fields("t", "kind")
        self.assertEqual(len({kind for kind, _ in rows} - {"unknown record"}), 11)
        self.assertIn(["side bus", "SPI read DA: 10"], rows)

    def test_it_leaves_alone_what_it_does_not_know(self):
        self.write("t", pcapng([lp_packet(0, SLEEP_OUT, version=2), record(1, 200), bytes(30)]))
        rows = self.fields("t", "version")
        self.assertIn("needs a newer dissector", rows[0][1])
        self.assertEqual((rows[1], rows[2][0]), (["1", "unknown record"], ""))
