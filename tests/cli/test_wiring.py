"""Pin conventions and names, as simulations and analyzers have them."""
import random

from harness import CommandTest
from link import CLK, EOTP, NS, Link, analyzer_csv, hs_wire, long, lp_wire, pins, short, vcd


def traffic(lanes, lp=True, **settings):
    link, generator = Link(lanes, **settings), random.Random(lanes)
    if lp:
        link.lp(long(0x39, generator.randbytes(7)))
        link.lp(short(0x06, 0x0A))
        link.reply(short(0x21, 0x9C))
    for size in (5, 6, 7, 30):
        link.hs(long(0x29, generator.randbytes(size)), EOTP)
    return link


def vector(function, wire, lanes=4, **settings):
    return lambda s: "".join(function(s[lane], wire, **settings) for lane in reversed(range(lanes)))


def scalar(function, lane, wire, **settings):
    return lambda s: function(s[lane], wire, **settings)


def pair(function, lane, **settings):
    return lambda s: function(s[lane], 0, **settings) + function(s[lane], 1, **settings)


def one_pair(lane, wire):
    return lambda s: hs_wire(s[lane], wire, idle=s[lane][wire])


CLOCK_PINS = pins(0)


class Wiring(CommandTest):
    def assert_decodes(self, link, capture, *options):
        result = self.dsirx("decode", "--format", "hex", "--ignore", "dphy.lpx,dphy.lp-pulse",
                            "--ignore", "dphy.lp-period", "-", *options, stdin=capture)
        self.assertEqual(result.stdout.splitlines(), link.lines, result.stderr)
        self.assertNotIn("error", result.stderr)
        return result.stderr

    def test_scalars(self):
        for lanes in (1, 2, 3, 4):
            link = traffic(lanes)
            self.assertIn("from the names", self.assert_decodes(link, vcd(link, pins(lanes))))

    def test_spellings(self):
        link = traffic(2)
        for name in (lambda lane, kind, wire: f"MIPI_{lane}{wire}_{kind}".upper(),
                     lambda lane, kind, wire: f"o_{kind}{wire}_{lane.replace('d', 'lane')}_pad",
                     lambda lane, kind, wire: f"dut.{lane}_phy.{kind}_{wire}",
                     lambda lane, kind, wire:
                     f"{lane.replace('d1', 'd2').replace('d0', 'd1')}_{kind}_{wire}"):
            with self.subTest(name("d0", "lp", "p")):
                self.assert_decodes(link, vcd(link, pins(2, name)))

    def test_vectors_with_spare_lanes_and_lp_undriven_during_hs(self):
        link = traffic(2)
        self.assert_decodes(link, vcd(link, {
            "data_lp_p [3:0]": vector(lp_wire, 0, during_hs="z"),
            "data_lp_n [3:0]": vector(lp_wire, 1, during_hs="z"),
            "data_hs_p [3:0]": vector(hs_wire, 0, idle="0"),
            "data_hs_n [3:0]": lambda s: "0000", **CLOCK_PINS}))

    def test_buses_split_into_bits(self):
        link, signals = traffic(3), dict(CLOCK_PINS)
        for lane in range(3):
            for kind, function in (("lp", lp_wire), ("hs", hs_wire)):
                signals[f"{kind}_p [{lane}]"] = scalar(function, lane, 0)
                signals[f"{kind}_n [{lane}]"] = scalar(function, lane, 1)
        self.assert_decodes(link, vcd(link, signals, "QuestaSim"))

    def test_pairs_as_vectors(self):
        link, signals = traffic(2), {}
        for lane, label in ((CLK, "clk"), (0, "d0"), (1, "d1")):
            signals[f"lp_{label}[1:0]"] = pair(lp_wire, lane, during_hs="Z")
            signals[f"hs_{label}[1:0]"] = pair(hs_wire, lane, idle="Z")
        self.assert_decodes(link, vcd(link, signals, "GHDL v0"))

    def test_lp_gated_by_an_enable(self):
        link = traffic(1)
        for name, on, off in (("d0_lp_oe", "1", "0"), ("d0_lp_oe_n", "0", "1")):
            self.assert_decodes(link, vcd(link, {
                **pins(1), "d0_lp_p": scalar(lp_wire, 0, 0, during_hs="1"),
                "d0_lp_n": scalar(lp_wire, 0, 1, during_hs="1"),
                name: lambda s, on=on, off=off: off if s[0][0] == "H" else on}))

    def test_single_ended_hs_and_lp_on_lane_0_only(self):
        link = traffic(2)
        self.assert_decodes(link, vcd(link, {
            "lp_p": scalar(lp_wire, 0, 0), "lp_n": scalar(lp_wire, 0, 1),
            "hs_data [1:0]": lambda s: hs_wire(s[1], 0) + hs_wire(s[0], 0),
            "hs_clk": scalar(hs_wire, CLK, 0, idle="0")}))

    def test_one_lp_pin_or_none(self):
        link = traffic(1, lp=False)
        hs = {name: pin for name, pin in pins(1).items() if "hs" in name}
        self.assertIn("HS levels only", self.assert_decodes(link, vcd(link, hs)))
        self.assert_decodes(link, vcd(link, {
            **hs, "d0_lp": lambda s: str(int(s[0] in ("11", "01"))),
            "clk_lp": lambda s: str(int(s[CLK] in ("11", "01")))}))

    def test_one_pair_for_both_lp_and_hs(self):
        link = traffic(2)
        self.assert_decodes(link, vcd(link, {
            f"{label}_{'pn'[wire]}": one_pair(lane, wire)
            for lane, label in ((CLK, "clk"), (0, "d0"), (1, "d1")) for wire in (0, 1)}))

    def test_misleading_names_beside_the_pins(self):
        link = traffic(2)
        busy = {"clk": lambda s: s[CLK][1], "rst_n": lambda s: "1", "hs": lambda s: s[0][0] == "H"
                and "1" or "0", "hs_clk": lambda s: "0", "lp_clk": lambda s: s[0][1],
                "data [7:0]": lambda s: "0" * 7 + s[0][1], "hs_data [3:0]": lambda s: "0000",
                "lp_data": lambda s: s[0][1], "clk_p": lambda s: "0", "clk_n": lambda s: "1",
                "dut.d0_lp_p_next": lambda s: "1", "dut.d0_lp_n_next": lambda s: "1",
                "camera.csi_d0_lp_p": lambda s: "1", "camera.csi_d0_lp_n": lambda s: "1"}
        real = pins(2, lambda lane, kind, wire: f"dut.tx.panel_{lane}_{kind}_{wire}")
        self.assert_decodes(link, vcd(link, {**busy, **real}, clock=50 * NS))

    def test_names_that_say_nothing(self):
        for lanes in (1, 4):
            link, functions = traffic(lanes), list(pins(lanes).values())
            random.Random(lanes).shuffle(functions)
            signals = {f"probe{index}": function for index, function in enumerate(functions)}
            self.assertIn("from the traffic", self.assert_decodes(link, vcd(link, signals)))

    def test_traffic_that_comes_after_much_else(self):
        link = Link()
        link.now = 3_000_000 * NS
        link.lp(short(0x05, 0x11))
        signals = {"a": scalar(lp_wire, 0, 1), "b": scalar(lp_wire, 0, 0)}
        self.assert_decodes(link, vcd(link, signals, clock=10 * NS))

    def test_analyzer_rates_orders_and_skew(self):
        for period, lpx, skew in ((10, 50, 8), (40, 110, 25), (41.6667, 100, 0), (2, 15, 1),
                                  (20, 55, 10), (100, 1000, 30)):
            for dp_first in (True, False):
                with self.subTest(period=period, lpx=lpx, dp_first=dp_first):
                    link = traffic(1, lpx=lpx * NS)
                    link.lines = [line for line in link.lines if not line.startswith("HS")]
                    capture = analyzer_csv(link, period * NS, dp_first=dp_first, skew=skew * NS)
                    self.assert_decodes(link, capture)

    def test_named_wires_are_believed_and_map_overrides_them(self):
        link = Link()
        link.lp(short(0x05, 0x11))
        capture = analyzer_csv(link, 10 * NS, ("D0-", "D0+"))
        findings = self.records("decode", "-", stdin=capture, kind="finding")
        self.assertEqual([finding["cause"] for finding in findings], ["polarity"])
        self.assertIn("from --map", self.assert_decodes(link, capture, "--map=d0.p=D0-,d0.n=d0+"))

    def test_the_stated_wiring_works_as_a_map(self):
        link = traffic(2)
        signals = pins(2, lambda lane, kind, wire: f"{lane}_{kind}_{wire}")
        stated = self.assert_decodes(link, vcd(link, signals)).splitlines()[1:]
        wiring = ",".join(line.strip() for line in stated)
        for index, name in enumerate(signals):
            wiring = wiring.replace(f"={name}", f"=w{index}")
        renamed = {f"w{index}": function for index, function in enumerate(signals.values())}
        self.assert_decodes(link, vcd(link, renamed), "--map", wiring)

    def test_map_takes_numbers_vectors_and_bits(self):
        link = traffic(2)
        capture = vcd(link, {"a [1:0]": vector(lp_wire, 0, 2), "b [1:0]": vector(lp_wire, 1, 2),
                             "c [1:0]": vector(hs_wire, 0, 2), "wire7": scalar(hs_wire, CLK, 0)})
        self.assert_decodes(link, capture, "--map",
                            "lp.p=a, lp.n=tb.b,d0.hs.p=c[0],d1.hs.p=c[1],clk.hs.p=7")

    def test_map_takes_the_indices_that_the_file_gives(self):
        link = Link()
        link.lp(short(0x05, 0x11))
        for indices, p, n in (("5:4", 5, 4), ("4:5", 4, 5)):
            capture = vcd(link, {f"a [{indices}]": pair(lp_wire, 0)})
            self.assert_decodes(link, capture, "--map", f"d0.p=A[{p}],d0.n=a [{n}]")
            for outside in (3, 6):
                self.assertIn("no channel", self.refusal("decode", "-", "--map",
                                                         f"d0.p=a[{outside}]", stdin=capture))

    def test_a_map_into_many_aliases_of_a_huge_vector(self):
        self.write("wide.vcd", "$timescale 1ns $end\n" + "$var wire 999999 ! a $end\n" * 30_000
                   + "$enddefinitions $end\n#0 b0 !\n")
        self.assertIn("no DSI traffic",
                      self.refusal("decode", "wide.vcd", "--map=d0.p=a[999998],d0.n=a[999997]"))

    def test_a_pair_among_62_other_signals_that_move(self):
        link = Link()
        link.lp(short(0x05, 0x11))
        signals = {f"probe{index}": lambda s, state=state: str(int(s[1] == state))
                   for index, state in enumerate(f"{n:02}" for n in range(61))}
        link.changes += [((n + 1) * NS, 1, f"{n:02}") for n in range(62)]
        signals.update(a=scalar(lp_wire, 0, 1), b=scalar(lp_wire, 0, 0))
        self.assertIn("d0.p=b,d0.n=a", self.assert_decodes(link, vcd(link, signals, clock=5 * NS)))

    def test_a_trace_does_not_name_the_capture_s_folder(self):
        (self.folder / "secret: plan").mkdir()
        link = traffic(1)
        self.dsirx("convert", self.write("secret: plan/a.vcd", vcd(link, pins(1))),
                   "-o", "a.pcapng.gz")
        self.assertIn("made from a.vcd: VCD", self.dsirx("decode", "a.pcapng.gz").stderr)

    def test_bursts_alone_are_a_link_for_every_command(self):
        self.write("video.csv", analyzer_csv(traffic(1, lp=False), 10 * NS, dp_first=False))
        for command in ("info", "decode", "check"):
            result = self.dsirx(command, "video.csv")
            self.assertIn("d0.p=Channel 1,d0.n=Channel 0", result.stdout + result.stderr)

    def test_other_buses_are_no_link(self):
        """Each goes from 11 through 01 to 00 and back, as a burst does."""
        buses = {
            "SPI": [("11", 2000), ("01", 100), *[("00", 100), ("01", 100)] * 8],
            "I2C": [("11", 5000), ("01", 600), *[(s, 600) for s in "00 10 00 01".split()] * 4],
            "a counter": [("11", 40), ("01", 40), ("00", 200)],
            "a processor": [("11", 100), ("01", 1), ("00", 11)],
            "a slow square wave": [("11", 500_000), ("01", 1000), ("00", 499_000)],
        }
        for name, states in buses.items():
            rows, now = ["Time [ns],A,B"], 0
            for state, length in states * 30:
                rows.append(f"{now},{state[0]},{state[1]}")
                now += length
            with self.subTest(name):
                self.write("bus.csv", "\n".join(rows) + "\n")
                for command in ("decode", "check"):
                    self.assertIn("no DSI traffic", self.refusal(command, "bus.csv"))
                self.assertIn("no DSI traffic", self.dsirx("info", "bus.csv").stdout)

    def test_failure_lists_the_channels_and_a_map(self):
        idle = "Time [s],Channel 0,Channel 1\n0,1,1\n1,0,1\n2,1,0\n"
        message = self.refusal("decode", self.write("idle.csv", idle))
        self.assertIn("idle.csv", message)
        self.assertIn("'Channel 0', 'Channel 1'", message)
        self.assertIn("--map 'd0.p=Channel 0,d0.n=Channel 1'", message)
        for wrong, words in (("d0.p=X", "'X', which is no channel"), ("left=0", "is no role"),
                             ("d0.p=0,D0+=1", "the role d0.p twice"),
                             ("d0.p", "is not ROLE=CHANNEL")):
            self.assertIn(words, self.refusal("decode", "idle.csv", "--map", wrong))
