"""What info says of a file."""
from harness import CommandTest
from link import NS, Link, analyzer_csv, short

SCOPE = "X,CH1,Start,Increment\nSequence,Volt,-2e-9,1e-9\n0,1.25\n1,-0.0005\n2,0.5\n"


def dump(signals):
    """Signal i has i edges, far too slow for a link."""
    lines = ["$timescale 1 ms $end"]
    lines += [f"$var wire 1 c{i} s{i} $end" for i in range(signals)] + ["$enddefinitions $end"]
    for time in range(signals):
        lines += [f"#{time}"] + [f"{time % 2}c{i}" for i in range(time, signals)]
    return "\n".join(lines) + "\n"


class Info(CommandTest):
    def test_a_link_is_shown_with_its_wiring(self):
        link = Link()
        link.lp(short(0x05, 0x11))
        wiring, = self.records("info", "-", stdin=analyzer_csv(link, 10 * NS), kind="wiring")
        self.assertEqual(wiring["map"], "d0.p=Channel 0,d0.n=Channel 1")

    def test_text_is_aligned_and_suggests_a_map(self):
        text = self.dsirx("info", "-", stdin="Time [ms],\u00b5C,long name\n1,0,0\n3,1,0\n").stdout
        self.assertEqual(text.splitlines(), [
            "Format      CSV",
            "Duration    2 ms, from 1 ms",
            "Wiring      none: no DSI traffic found",
            "            name the wires of lane 0, as in --map 'd0.p=\u00b5C,d0.n=long name'",
            "Channels    2",
            "  \u00b5C         logic               1 edge",
            "  long name  logic               0 edges"])

    def test_volts_have_their_range(self):
        file, channel, wiring = self.records("info", self.write("scope.csv", SCOPE))
        self.assertLessEqual({"format": "Rigol CSV", "start_ns": -2, "duration_ns": 2,
                              "resolution_ns": 1, "sample_hz": 1e9}.items(), file.items())
        self.assertEqual(channel, {"type": "channel", "name": "CH1", "kind": "analog",
                                   "min_v": -0.0005, "max_v": 1.25})
        self.assertFalse(wiring["found"])

    def test_all_signals_are_counted_and_the_busiest_listed(self):
        channels = self.records("info", "-", stdin=dump(200), kind="channel")
        self.assertEqual([channel["edges"] for channel in channels], list(range(200)))
        for option, first in (["--format=text", 168], ["--all", 0]):
            lines = self.dsirx("info", option, "-", stdin=dump(200)).stdout.splitlines()
            self.assertEqual([line.split()[0] for line in lines if " logic " in line],
                             [f"s{i}" for i in range(first, 200)])

    def test_files_give_their_names_to_their_channels(self):
        names = [self.write(name, SCOPE) for name in ("d0p.csv", "d0n.csv")]
        channels = self.records("info", *names, kind="channel")
        self.assertEqual([channel["name"] for channel in channels], ["d0p", "d0n"])

    def test_packets_are_counted(self):
        text = "LP 06 0A 00 3F\nBTA\nRX 21 1C 00 32\nHS 01 00 00 07 08 0F 0F 01\n"
        summary, = self.records("info", "-", stdin=text, kind="summary")
        self.assertLessEqual({"packets": 4, "host_lp_packets": 1, "host_hs_packets": 2,
                              "panel_packets": 1}.items(), summary.items())

    def test_damage_and_a_wrong_map_are_refused(self):
        self.assertIn(":6: ", self.refusal("info", "-", stdin=SCOPE + "3,oops\n"))
        self.assertIn("no channel", self.refusal("info", "--map", "d0.p=x", "-", stdin=dump(2)))
