"""A host that is simulated down to the PHY-protocol interface only."""
import random

from harness import CommandTest
from link import EOTP, hex_line, long, short

PERIOD = 16  # Of the byte clock, in ns: 500 Mb/s.


class Bus:
    """The values of the signals in each cycle. They change just as the clock rises."""

    def __init__(self, lanes):
        self.lanes, self.cycles, self.lines = lanes, [{}] * 3, []
        self.generator = random.Random(lanes)

    def hold(self, count, **values):
        self.cycles += [values] * count

    def hs(self, *packets):
        data = b"".join(packets)
        words = [data[at:at + self.lanes] for at in range(0, len(data), self.lanes)]
        self.hold(5, TxRequestHS=2 ** self.lanes - 1, TxDataHS=int.from_bytes(words[0], "little"))
        for word in words:
            self.hold(1, TxRequestHS=2 ** len(word) - 1, TxReadyHS=2 ** self.lanes - 1,
                      TxDataHS=int.from_bytes(word + b"\xA5" * (self.lanes - len(word)), "little"))
        self.hold(4)
        self.lines += [hex_line("HS", packet) for packet in packets]

    def lp(self, packet):
        mode = {"TxRequestEsc": 1, "TxLpdtEsc": 1}
        for byte in packet:
            self.hold(self.generator.randrange(2), **mode, TxReadyEsc=1)
            self.hold(3, **mode, TxValidEsc=1, TxDataEsc=byte)
            self.hold(1, **mode, TxValidEsc=1, TxDataEsc=byte, TxReadyEsc=1)
        self.hold(4)
        self.lines.append(hex_line("LP", packet))

    def reply(self, packet):
        self.hold(3, Direction=1)
        for byte in packet:
            self.hold(1, Direction=1, RxLpdtEsc=1, RxDataEsc=byte, RxValidEsc=1)
            self.hold(3, Direction=1, RxLpdtEsc=1)
        self.hold(2, Direction=1)
        self.hold(2)
        self.lines += ["BTA", hex_line("RX", packet)]

    def vcd(self, rename=None, leave_out=(), replies=True):
        """rename gives each lane signals of its own; without it they are vectors."""
        shared = {"TxRequestEsc": 1, "TxLpdtEsc": 1, "TxValidEsc": 1, "TxReadyEsc": 1,
                  "TxDataEsc": 8, "TxUlpsEsc": 1, "TxTriggerEsc": 4}
        if replies:
            shared.update(Direction=1, RxLpdtEsc=1, RxValidEsc=1, RxDataEsc=8)
        ports = [(rename(name, 0) if rename else name, name, 0, width)
                 for name, width in shared.items()]
        for name, width in (("TxRequestHS", 1), ("TxReadyHS", 1), ("TxDataHS", 8)):
            if rename:
                ports += [(rename(name, n), name, n * width, width) for n in range(self.lanes)]
            else:
                ports.append((name, name, 0, width * self.lanes))
        ports = [port for port in ports if port[1] not in leave_out]
        rows = ["$timescale 1ns $end $scope module tb $end $var wire 1 c TxByteClkHS $end",
                "$var wire 1 c TxClkEsc $end $var wire 1 k cl_txrequesths $end"]
        for code, (label, _, _, width) in enumerate(ports):
            *scopes, leaf = label.split(".")
            rows += [f"$scope module {scope} $end" for scope in scopes]
            rows += [f"$var wire {width} s{code} {leaf} $end"] + ["$upscope $end"] * len(scopes)
        rows.append("$upscope $end $enddefinitions $end")
        for cycle, values in enumerate(self.cycles):
            rows.append(f"#{cycle * PERIOD} 1c 1k")
            rows += [f"b{values.get(name, 0) >> shift & 2 ** width - 1:b} s{code}"
                     for code, (_, name, shift, width) in enumerate(ports)]
            rows.append(f"#{cycle * PERIOD + PERIOD // 2} 0c")
        return "\n".join(rows) + "\n"


def traffic(lanes):
    bus = Bus(lanes)
    bus.lp(short(0x15, 0x51, 0x80))
    for size in (4, 5, 6, 7, 1100):
        bus.hs(long(0x29, bus.generator.randbytes(size)), EOTP)
    return bus


class Ppi(CommandTest):
    def decode(self, capture):
        result = self.dsirx("decode", "--format=hex", self.write("ppi.vcd", capture))
        self.stated = result.stderr
        return [line for line in result.stdout.splitlines() if not line.startswith("#")]

    def rules(self):
        return {r["rule"] for r in self.records("check", "ppi.vcd", kind="finding", status=None)}

    def test_lanes_and_names(self):
        for lanes, rename in ((1, None), (4, None),
                              (2, lambda name, lane: f"dsi0_dl{lane}_{name.lower()}"),
                              (3, lambda name, lane: f"lane[{lane}].{name[:2]}_{name[2:]}_o"),
                              (4, lambda name, lane: f"{name}_{lane}")):
            bus = traffic(lanes)
            with self.subTest(lanes):
                self.assertEqual(self.decode(bus.vcd(rename, replies=False)), bus.lines)
                self.assertIn("a PPI bus", self.stated)
                self.assertEqual(self.rules(), set())

    def test_escapes_and_replies(self):
        bus = Bus(2)
        bus.lp(short(0x06, 0x52))
        bus.reply(short(0x21, 0x80))
        bus.hold(9, TxRequestEsc=1, TxUlpsEsc=1)
        bus.hold(2)
        bus.hold(9, TxRequestEsc=1, TxTriggerEsc=1)
        bus.hold(2)
        self.assertEqual(self.decode(bus.vcd()), bus.lines + ["ULPS", "RESET"])

    def test_times_come_from_the_byte_clock(self):
        bus = Bus(2)
        bus.hs(short(0x15, 0x51, 0x80), EOTP)
        self.decode(bus.vcd())
        times = [packet["t_ns"] for packet in self.records("decode", "ppi.vcd", kind="packet")]
        self.assertEqual(times, [9 * PERIOD, 11 * PERIOD])
        unchecked = {r["check"] for r in self.records("check", "ppi.vcd", kind="not-checked")}
        self.assertLessEqual({"dphy.lpx", "dphy.hs-trail", "dphy.sot"}, unchecked)

    def test_damage_is_found_and_a_cut_is_not_blamed(self):
        bus = Bus(2)
        bus.hs(long(0x29, bytes(range(9)))[:-1] + b"\x55", EOTP)
        self.decode(bus.vcd())
        self.assertEqual(self.rules(), {"dsi.crc"})
        bus = traffic(2)
        bus.cycles = bus.cycles[-300:] + bus.cycles[:-300]
        self.decode(bus.vcd())
        self.assertEqual(self.rules(), {"capture.cut"})

    def test_what_is_missing_is_named(self):
        self.write("ppi.vcd", traffic(1).vcd(leave_out=["TxReadyHS"]))
        self.assertIn("no signal is named like TxReadyHS", self.refusal("decode", "ppi.vcd"))
        bus = traffic(4)
        self.assertEqual(self.decode(bus.vcd()), bus.lines)
        self.assertIn("replies on the PPI bus are left out", self.stated)

    def test_a_reply_that_cannot_be_seen_is_not_called_missing(self):
        for lanes, left_out in ((4, []), (1, ["RxDataEsc"]), (1, ["RxValidEsc"])):
            bus = Bus(lanes)
            bus.lp(short(0x06, 0x52))
            bus.reply(short(0x21, 0x80))
            bus.lp(short(0x15, 0x51, 0x80))
            self.assertEqual(self.decode(bus.vcd(leave_out=left_out)),
                             [line for line in bus.lines if not line.startswith("RX")])
            self.assertEqual(self.rules(), set())

    def test_a_read_is_not_judged_without_the_direction(self):
        bus = Bus(1)
        bus.lp(short(0x06, 0x52))
        bus.reply(short(0x21, 0x80))
        bus.lp(short(0x15, 0x51, 0x80))
        self.write("ppi.vcd", bus.vcd(replies=False))
        self.dsirx("convert", "ppi.vcd", "-o", "ppi.pcapng")
        for name in ("ppi.vcd", "ppi.pcapng"):
            unchecked = self.dsirx("check", name).stdout.partition("Not checked")[2]
            self.assertIn("dsi.read-turnaround", unchecked)

    def test_what_is_not_read_is_stated(self):
        self.write("ppi.vcd", traffic(1).vcd(replies=False))
        stated = self.dsirx("decode", "ppi.vcd", "--panel=a043vl01", status=None).stderr
        self.assertIn("without D-PHY timing or turnarounds", stated)
        self.assertIn("16-bit SPI is not read beside", stated)
