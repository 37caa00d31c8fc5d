"""Oscilloscope captures of a modelled link."""
import random
import struct
from array import array

from harness import CommandTest
from link import CLK, EOTP, NS, Link, long, short
from scope import HOOKUPS, Scope, Wires, burst, keep_clock_running, real_vcd, table

BRIGHTNESS = short(0x15, 0x51, 0x80)


def traffic(lanes=1, ui=4 * NS, lp=True, bursts=2, zeros=8):
    link, generator = Link(lanes, ui, lpx=60 * NS), random.Random(lanes)
    if lp:
        link.lp(BRIGHTNESS)
    for _ in range(bursts):
        burst(link, long(0x29, generator.randbytes(12) + bytes(zeros) + b"\x5A"), EOTP)
    return link


def only(keyword, lines):
    return [line for line in lines if line.startswith(keyword)]


class Analog(CommandTest):
    def read(self, capture, *options):
        """The packets, and the findings by rule."""
        files = [self.write("scope.csv", capture)] if isinstance(capture, str) else capture
        result = self.dsirx("decode", "--format=hex", *files, *options)
        self.stated = result.stderr
        self.checked = self.records("check", *files, *options, status=None)
        return (only(("LP ", "HS ", "RX "), result.stdout.splitlines()),
                {record["rule"]: record for record in self.checked if record["type"] == "finding"})

    def assert_reads(self, lines, capture, *options, notes=()):
        packets, findings = self.read(capture, *options)
        self.assertEqual(packets, lines)
        self.assertEqual(set(findings), set(notes), findings)

    def unchecked(self):
        return {record["check"] for record in self.checked if record["type"] == "not-checked"}


class Hookups(Analog):
    def test_each_in_any_order(self):
        link = traffic()
        for hookup in [*HOOKUPS.values(), "d0p d0n ckn", "d0n ckp", "d0p"]:
            wires = hookup.split()[::-1]
            with self.subTest(hookup):
                has_pair = "d0p d0n" in hookup
                self.assert_reads(link.lines if has_pair else only("HS", link.lines),
                                  Scope(period=1100).csv(link, " ".join(wires)))
                self.assertEqual("clock recovered" in self.stated, "ck" not in hookup)
                for index, wire in enumerate(wires):
                    if wire[0] == "d":
                        self.assertIn(f"d0.{wire[2]}=CH{index + 1}", self.stated)

    def test_two_lanes(self):
        for hookup, lp in (("d1n d0n d1p d0p", True), ("d1p d0p ckp d0n", False)):
            link = traffic(2, lp=lp)
            self.assert_reads(link.lines, Scope(period=1100).csv(link, hookup))

    def test_one_lane_of_several(self):
        for lanes, hookup in ((2, "data pair"), (4, "pairs")):
            link = traffic(lanes, bursts=1)
            sent = bytes.fromhex("".join(line[3:] for line in only("HS", link.lines)))
            self.assert_reads(only("LP", link.lines), Scope(period=1100).csv(link, hookup),
                              notes=["capture.lanes"])
            self.assertIn(sent[::lanes].hex(" ").upper(),
                          self.dsirx("decode", "--format=json", "scope.csv").stdout)
            self.assertNotIn("dphy.hs-zero", self.unchecked())

    def test_a_higher_lane_alone(self):
        self.assert_reads([], Scope(period=1100).csv(traffic(2, lp=False, zeros=19), "d1p d1n"),
                          notes=["capture.lanes"])

    def test_a_clock_that_never_stops(self):
        link = traffic()
        keep_clock_running(link)
        for hookup in ("pairs", "one clock wire"):
            self.assert_reads(link.lines, Scope(period=1100).csv(link, hookup))
            self.assertIn("clk.p=CH3", self.stated)

    def test_names_are_believed(self):
        link = traffic(lp=False)
        capture = Scope(period=1100).csv(link, names=["D0+", "D0-", "CLK+", "CLK-"])
        self.assert_reads(link.lines, capture)
        self.assertIn("from the names", self.stated)
        _, findings = self.read(capture, "--map", "d0.p=D0-,d0.n=D0+")
        self.assertIn("polarity", {finding.get("cause") for finding in findings.values()})

    def test_a_reply(self):
        link = Link(lpx=60 * NS)
        link.lp(short(0x06, 0x0A))
        link.reply(short(0x21, 0x9C))
        self.assertEqual(self.read(Scope(period=4000).csv(link))[0], only(("LP", "RX"), link.lines))

    def test_thresholds_are_shown_and_can_be_set(self):
        link = traffic(bursts=1)
        self.write("scope.csv", Scope(period=1100, noise=0, step=1e-4).csv(link, "data pair"))
        self.assertRegex(self.dsirx("info", "scope.csv").stdout, r"p LP 60\d mV HS (199|20\d) mV")
        self.assert_reads(link.lines, ["scope.csv"], "--threshold", "0.7,210mV")
        self.assertIn("p LP 700 mV HS 210 mV", self.stated)
        self.assertIn("--threshold", self.refusal("decode", "scope.csv", "--threshold=5"))
        for wrong in ("high", "0,6", "0.6,", "1e99"):
            self.assertIn("takes volts", self.refusal("decode", "scope.csv", "--threshold", wrong))

    def test_noise_and_other_signals_are_no_link(self):
        generator, times = random.Random(1), range(0, 20_000 * NS, 2 * NS)
        square = [3.3 * (time // (900 * NS) % 2) + generator.gauss(0, 0.02) for time in times]
        noise = [generator.gauss(1.2, 0.02) for _ in times]
        self.write("other.csv", table(times, [square, square[1:] + [0], noise]))
        self.assertIn("no DSI traffic", self.refusal("decode", "other.csv"))


class SpareChannels(Analog):
    SIGNALS = {
        "3.3 V reset": lambda ns: 3.3 * (ns > 500),
        "5 V reset": lambda ns: 5 * (ns > 500),
        "TE": lambda ns: 3.3 * (ns % 1500 < 300),
        "33 V": lambda ns: 33 * (ns > 500),
        "supply": lambda ns: 3.3,
        "negative supply": lambda ns: -5 * (ns > 500),
        "both signs": lambda ns: 5 * (ns > 500) - 1,
        "the same high level": lambda ns: 1.5 * (ns > 500) - 0.3,
        "ramp": lambda ns: ns / 1200,
        "noise": lambda ns: random.Random(ns).gauss(0.5, 1),
        "slow square": lambda ns: 3.3 * (ns % 200 < 100),
        "fast square": lambda ns: 3.3 * (ns % 26 < 13),
    }

    def beside(self, signal, times, columns):
        noise = random.Random(1)
        spare = [signal((time - times[0]) / NS) + noise.gauss(0, 0.01) for time in times]
        return table(times, [spare, *columns])

    def test_they_change_nothing(self):
        for hookup, bursts, gain in (("data pair", 0, 1), ("data pair", 1, 10),
                                     ("data pair", 0, 0.1), ("one clock wire", 1, 1)):
            link = traffic(bursts=bursts)
            scope = Scope(period=1300 if bursts else 4000, gains=(gain,))
            channels = scope.channels(link, hookup)
            for name, signal in self.SIGNALS.items():
                with self.subTest(name, hookup=hookup, gain=gain):
                    self.assert_reads(link.lines, self.beside(signal, *channels),
                                      notes=["capture.scale"] if gain != 1 else [])
                    self.assertNotIn("=CH1", self.stated)
                    self.assertEqual("clk.p=CH4" in self.stated, "clock" in hookup)

    def test_a_map_needs_no_units(self):
        link = traffic(bursts=0)
        capture = self.beside(self.SIGNALS["TE"], *Scope(period=4000).channels(link, "data pair"))
        for unit in (" (V)", "[V]", " in V", "/V", " (Volts)"):
            named = capture.replace("CH2,CH3", f"CH2{unit},CH3{unit}")
            for wires in ("d0.p=CH2,d0.n=ch3", "d0.p=2,d0.n=3", f"d0.p=CH2{unit},d0.n=CH3{unit}"):
                self.assert_reads(link.lines, named, "--map", wires)
        self.write("twice.csv", capture.replace("CH1,CH2", "CH2 (mV),CH2 (V)"))
        self.assertIn("no channel", self.refusal("decode", "twice.csv", "--map=d0.p=CH2,d0.n=CH3"))


class RealSignals(Analog):
    def test_a_seeded_sweep(self):
        for seed in range(16):
            pick = random.Random(seed).choice
            link = traffic(ui=pick([2, 3, 5, 10]) * NS, lp=seed % 4 == 0)
            wires = Wires(lp_high=pick([1.12, 1.28]), swing=pick([0.16, 0.26]),
                          lp_edge=pick([3, 12, 24]) * NS, hs_edge=pick([0.2, 0.5, 0.8]),
                          jitter=pick([0, 0.03]), let_go=pick([0, 8 * NS]))
            scope = Scope(period=max(link.ui / pick([2.5, 3.3, 7, 20]), 400), seed=seed,
                          noise=pick([0, 0.012]), ringing=pick([0, 0.2]),
                          offsets=pick([(0,), (-0.6,), (0.03, -0.03)]), skews=(0, link.ui / 10, 0))
            with self.subTest(seed=seed):
                self.assert_reads(link.lines, scope.csv(link, pick(list(HOOKUPS)[:3]), wires))

    def test_times_are_finer_than_the_samples(self):
        self.read(Scope(period=7 * NS, noise=0.002).csv(traffic(bursts=0), "data pair",
                                                        Wires(lp_edge=20 * NS)))
        lpx = next(record for record in self.checked if record.get("name") == "T_LPX")
        self.assertAlmostEqual(lpx["least_ns"], 60, delta=1.5)
        self.assertAlmostEqual(lpx["most_ns"], 60, delta=1.5)

    def test_a_capture_that_begins_and_ends_inside_bursts(self):
        link = traffic(lp=False, bursts=3)
        starts = [time for time, lane, state in link.changes if lane == 0 and state == "01"]
        for hookup in ("pairs", "data pair"):
            scope = Scope(period=1100, start=starts[0] + 600 * NS, end=starts[2] + 600 * NS)
            packets, findings = self.read(scope.csv(link, hookup))
            self.assertEqual(packets[:2], link.lines[2:4])
            self.assertEqual(set(findings), {"capture.cut"})

    def test_segments(self):
        link = traffic(lp=False, bursts=3)
        starts = [time for time, lane, state in link.changes if lane == CLK and state == "01"]
        times, columns = Scope(period=1000).channels(link, "pairs")
        kept = [i for i, time in enumerate(times)
                if not starts[1] + 1000 * NS < time < starts[2] - 200 * NS]
        capture = table([times[i] for i in kept], [[c[i] for i in kept] for c in columns])
        packets, findings = self.read(capture)
        self.assertEqual(packets[:2] + packets[-2:], link.lines[:2] + link.lines[4:])
        self.assertEqual(set(findings), {"capture.cut"})

    def test_long_runs_without_a_clock(self):
        link = traffic(ui=2 * NS, lp=False, zeros=60)
        self.assert_reads(link.lines, Scope(period=617).csv(link, "data pair", Wires(jitter=0.02)))

    def test_a_run_too_long_to_count_is_not_guessed(self):
        link = Link(ui=2 * NS)
        burst(link, long(0x29, bytes(1500)), EOTP)
        scope, wires = Scope(period=617), Wires(jitter=0.03)
        self.assertEqual(set(self.read(scope.csv(link, "data pair", wires))[1]),
                         {"capture.clock", "capture.cut"})
        self.assert_reads(link.lines, scope.csv(link, "one clock wire", wires))


class NeverTheHostsFault(Analog):
    def test_a_wrong_probe_factor(self):
        link = traffic(bursts=1)
        for gains in ((10,), (0.1,), (2,), (0.5,), (1, 10, 10, 1)):
            with self.subTest(gains):
                self.assert_reads(link.lines, Scope(period=1100, gains=gains).csv(link),
                                  notes=["capture.scale"])
                self.assertIn("dphy.lp-level", self.unchecked())

    def test_too_few_samples(self):
        link = traffic(ui=2 * NS)
        for period in (1900, 4100, 10_300, 20_000):
            for hookup in ("pairs", "data pair"):
                with self.subTest(period=period, hookup=hookup):
                    self.assert_reads(only("LP", link.lines),
                                      Scope(period=period).csv(link, hookup),
                                      notes=["capture.sample-rate"])

    def test_a_bandwidth_limit(self):
        link = traffic(ui=1 * NS, bursts=1)
        capture = Scope(period=240, bandwidth=20e6).csv(link, "data pair", Wires(lp_edge=22 * NS))
        self.assert_reads(only("LP", link.lines), capture, notes=["capture.bandwidth"])
        self.assertIn("dphy.lp-edge", self.unchecked())

    def test_skewed_probes(self):
        link = traffic(lp=False)
        scope = Scope(period=900, skews=(0, 0, link.ui / 2, link.ui / 2))
        self.assert_reads(link.lines, scope.csv(link, wires=Wires(jitter=0.02)),
                          notes=["capture.skew"])


class Rules(Analog):
    # rule, severity, the wires that break it, what is measured, wires just inside the limit
    BROKEN = [
        ("dphy.lp-edge", "error", dict(lp_edge=33 * NS, eot_edge=9 * NS), 33,
         dict(lp_edge=25 * NS)),
        ("dphy.eot-rise", "error", dict(eot_edge=55 * NS), 48.8, dict(eot_edge=39 * NS)),
        ("dphy.lp-level", "warning", dict(lp_high=1.0), 1.0, dict(lp_high=1.1)),
        ("dphy.lp-level", "error", dict(lp_high=1.8), 1.8, dict(lp_high=1.3)),
        ("dphy.lp-level", "error", dict(lp_high=2.5), 2.5, {}),
        ("dphy.hs-swing", "warning", dict(swing=0.1), 0.1, dict(swing=0.14)),
        ("dphy.hs-swing", "warning", dict(swing=0.36), 0.36, dict(swing=0.27)),
        ("dphy.hs-common-mode", "warning", dict(common=0.11), 0.11, dict(common=0.15)),
        ("dphy.hs-common-mode", "error", dict(common=0.4), 0.4, dict(common=0.25)),
    ]

    def test_each_fires_and_its_twin_does_not(self):
        link, scope = traffic(lp=False), Scope(period=900, noise=0.004)
        for rule, severity, broken, measured, clean in self.BROKEN:
            with self.subTest(broken):
                packets, findings = self.read(scope.csv(link, "data pair", Wires(**broken)))
                self.assertEqual(packets, link.lines)
                self.assertEqual(set(findings), {rule})
                self.assertEqual(findings[rule]["severity"], severity)
                self.assertAlmostEqual(findings[rule]["measured"], measured, delta=measured / 10)
                self.assert_reads(link.lines, scope.csv(link, "data pair", Wires(**clean)))
                self.assertNotIn(rule, self.unchecked())

    def test_a_prepare_time_too_short_for_the_wires_to_fall(self):
        for lane, rule in ((0, "dphy.hs-prepare"), (CLK, "dphy.clk-prepare")):
            link = traffic(lp=False)
            link.changes += [(time + 8 * NS, lane, "H0") for time, *change in link.changes
                             if change == [lane, "00"]]
            packets, findings = self.read(Scope(period=900).csv(link))
            self.assertEqual((packets, set(findings)), (link.lines, {rule}))
            self.assertLess(findings[rule]["measured"], 12)

    def test_damage_is_still_found(self):
        link, packet = Link(ui=4 * NS, lpx=35 * NS), bytearray(long(0x29, bytes(range(20))))
        packet[9] ^= 4
        burst(link, bytes(packet), EOTP)
        for hookup in ("pairs", "data pair"):
            self.assertEqual(set(self.read(Scope(period=900).csv(link, hookup))[1]),
                             {"dsi.crc", "dphy.lpx"})


class Files(Analog):
    def write_channels(self, columns, rate):
        """As Saleae's binary export: a file for each channel."""
        header = struct.pack("<8siidQQQ", b"<SALEAE>", 0, 1, 0, rate, 1, len(columns[0]))
        return [self.write(f"analog_{n}.bin", header + column.tobytes())
                for n, column in enumerate(columns)]

    def test_bursts_after_more_idle_and_lp_than_is_read_ahead(self):
        command, video, scope = traffic(bursts=0), traffic(lp=False), Scope(period=1000)
        columns = [array("f", lp[:900]) * 1000 + array("f", lp) * 160 + array("f", hs) * 150
                   for lp, hs in zip(scope.channels(command, "pairs")[1],
                                     scope.channels(video, "pairs")[1])]
        self.assert_reads(command.lines * 160 + video.lines * 150,
                          self.write_channels(columns, 10**9))
        self.assertIn("wiring to be d0.p=analog_0,d0.n=analog_1,clk.p=analog_2", self.stated)

    def test_logic_beside_volts(self):
        link = traffic(bursts=0)
        times, wires = Scope(period=5 * NS).channels(link, "data pair")
        levels = [[int(volts > 0.6) for volts in wire] for wire in wires]
        ramp = [0.5 + i / len(times) for i in range(len(times))]
        blink = [i // 100 % 2 for i in range(len(times))]
        for columns in ([blink, *wires], [ramp, *levels, ramp]):
            self.assert_reads(link.lines, table(times, columns))
        self.assertIn("mixes logic and analog",
                      self.refusal("decode", "scope.csv", "--map", "d0.p=CH1,d0.n=CH2"))

    def test_whole_volts_without_a_unit(self):
        link = traffic(bursts=0)
        times, wires = Scope(period=5 * NS).channels(link, "data pair")
        ideal = [[12 * (volts > 0.6) for volts in wire] for wire in wires]
        self.assert_reads(link.lines, table(times, ideal), notes=["capture.scale"])

    def test_real_variables(self):
        link = traffic(2)
        wires = [(lane, wire) for lane in (CLK, 0, 1) for wire in (0, 1)]
        for names in ("clk_p clk_n d0_p d0_n d1_p d1_n", "u v w x y z"):
            capture = real_vcd(link, dict(zip(names.split(), wires)))
            self.assert_reads(link.lines, [self.write("real.vcd", capture)])
            self.assertFalse({"dphy.hs-swing", "dphy.hs-prepare", "dphy.setup"} & self.unchecked())


class Extremes(Analog):
    DATA_PAIR = {"d0_p": (0, 0), "d0_n": (0, 1)}

    def test_black_lines_with_a_sample_for_each_change_and_no_clock(self):
        link = traffic(lp=False, bursts=1)
        for line in (random.Random(1).randbytes(600), bytes(5760), bytes(5760)):
            burst(link, long(0x29, line), EOTP)
        self.assert_reads(link.lines, [self.write("real.vcd", real_vcd(link, self.DATA_PAIR))])

    def test_a_few_edges_cannot_stand_for_any_number_of_bits(self):
        link = Link()
        burst(link, long(0x29, random.Random(1).randbytes(600)), EOTP)
        end, _, _ = max(change for change in link.changes if change[1:] == (0, "11"))
        link.changes = [change for change in link.changes if change[0] < end]
        link.now = end
        link.drive(0, "H0 H1 " * 22, 500_000 * link.ui)
        self.write("real.vcd", real_vcd(link, self.DATA_PAIR))
        self.assertIn("add a wire of the clock lane", self.refusal("check", "real.vcd"))
        self.assertIn("dsi.", self.dsirx("check", "real.vcd", "--unlimited", status=1).stdout)

    def test_lp_edges_a_picosecond_apart(self):
        link = traffic(lp=False, bursts=1)
        times, columns = Scope(period=1000, noise=0).channels(link, "data pair")
        for step in range(60_000):
            times.append(times[-1] + 1)
            for column in columns:
                column.append(1.2 if step % 4 < 2 else 0.2)
        packets, _ = self.read(table(times, columns), "--threshold=0.6", "--map=d0.p=1,d0.n=2")
        self.assertEqual(packets, link.lines)
