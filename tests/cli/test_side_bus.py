"""The side buses themselves: framing, wiring, timing and damage."""
import random
import subprocess

from harness import CommandTest, needs
from link import NS, Link, short
from side import MS, I2c, Spi9, Spi16, bits_of, report

PANELS = {Spi9: "acx567akm", Spi16: "a043vl01", I2c: "dj123kc"}
SLOT = [0x11, 0x12, 0x04, 0x56, 0, 0, 9]


def unnamed(*wires):
    return {wire: f"Channel {index}" for index, wire in enumerate(wires)}


class BusTest(CommandTest):
    def decode(self, bus, *options, text=None, kind=None):
        name = self.write("capture", text or bus.vcd())
        return self.records("decode", name, "--panel", PANELS[type(bus)], *options, kind=kind)

    def commands(self, bus, *options, text=None):
        return [(record["code"], record["params"])
                for record in self.decode(bus, *options, text=text, kind="command")]

    def rules(self, bus, *options, text=None):
        return [record["rule"] for record in self.decode(bus, *options, text=text, kind="finding")]

    def state(self, bus, *options):
        return {record["name"]: record["value"]
                for record in self.decode(bus, *options, kind="state")}


@needs("sigrok-cli")
class AgainstSigrok(BusTest):
    def sigrok(self, decoder, rows):
        output = self.run_sigrok("-P", decoder, "-A", rows)
        return [line.split(": ", 1)[1] for line in output.splitlines()]

    def run_sigrok(self, *arguments):
        return subprocess.run(["sigrok-cli", "-I", "vcd", "-i", "capture", *arguments],
                              cwd=self.folder, check=True, capture_output=True, text=True).stdout

    def test_a_session_with_sigrok_s_own_channel_names(self):
        bus = Spi9().write(0x51, 0xC1).write(0x29)
        self.write("capture", bus.vcd({"data": "D0", "reset": "D1", "cs": "D2", "clk": "D3"}))
        self.run_sigrok("-o", "a.sr")
        records = self.records("decode", "a.sr", "--panel=acx567akm")
        self.assertEqual([record.get("code") for record in records if "t_ns" in record],
                         [0x51, 0x29])

    def spi_words(self, names, size, rest):
        pins = f"cs={names['cs']}:clk={names['clk']}:mosi={names['data']}"
        return [int(word, 16) for word in self.sigrok(
            f"spi:{pins}:wordsize={size}:cpol={rest}:cpha={rest}", "spi=mosi-data")]

    def test_nine_bit_words_with_pauses_and_breaks(self):
        for rest in (0, 1):
            dice, bus = random.Random(rest), Spi9(rest=rest)
            for _ in range(40):
                code, data = dice.randrange(0xB0, 0xDA), dice.randbytes(dice.randrange(5))
                bus.write(code, *data[:2])
                if dice.random() < 0.3:
                    bus.word(dice.randrange(512), dice.randrange(1, 9))
                for byte in data[2:]:
                    bus.word(0x100 | byte)
            ours = [word for code, data in self.commands(bus)
                    for word in (code, *(0x100 | byte for byte in bytes.fromhex(data)))]
            self.assertGreater(len(ours), 80)
            self.assertEqual(ours, self.spi_words(bus.NAMES, 9, rest))

    def test_sixteen_bit_words(self):
        for rest in (0, 1):
            dice, bus = random.Random(rest), Spi16(rest=rest)
            for _ in range(30):
                bus.write(dice.randrange(0x10000), dice.choice([None, dice.randrange(256)]))
                if dice.random() < 0.3:
                    bus.word(dice.randrange(0x10000), dice.randrange(1, 16))
            ours = [word for code, data in self.commands(bus)
                    for word in (0x2000 | code >> 8, code & 255,
                                 *(0x4000 | byte for byte in bytes.fromhex(data)))]
            self.assertGreater(len(ours), 60)
            self.assertEqual(ours, self.spi_words(bus.NAMES, 16, rest))

    def test_i2c_transfers(self):
        dice, bus = random.Random(1), I2c()
        for _ in range(30):
            answers = dice.random() < 0.8
            bus.transfer(dice.randrange(1, 128), dice.random() < 0.5,
                         dice.randbytes(dice.randrange(6) * answers), answers)
            if dice.random() < 0.6:
                bus.stop()
        ours = []
        for record in self.decode(bus.stop(), kind="i2c"):
            way = "read" if record["read"] else "write"
            ours += [f"Address {way}: {record['address']:02X}", "ACK" if record["ack"] else "NACK"]
            ours += [f"Data {way}: {byte}" for byte in record["bytes"].split()]
        theirs = [row for row in self.sigrok(
            "i2c:scl=TCH_IO_SCL:sda=TCH_IO_SDA",
            "i2c=address-read:address-write:data-read:data-write:ack:nack")
            if row not in ("Read", "Write")]
        self.assertGreater(len(ours), 90)
        self.assertEqual(ours, [row for before, row in zip(["", *theirs], theirs)
                                if not before.startswith("Data")])


class Wiring(BusTest):
    def test_names(self):
        bus = Spi9().write(0x51, 0xC1).write(0x29)
        for names in ("CS SCK MOSI", "lcd_csx lcd_scl lcd_sda", "spiCsN spiClk spiDin",
                      "nCS SCLK SPI_DI/DO", "spi0_ss_n spi0_clock spi0_sdo", "cs clk data",
                      "Enable Clock MOSI"):
            with self.subTest(names):
                text = bus.vcd(dict(zip(("cs", "clk", "data"), names.split())))
                self.assertEqual(self.commands(bus, text=text), [(0x51, "C1"), (0x29, "")])

    def test_traffic_in_any_order(self):
        nine, sixteen = Spi9().write(0x51, 0xC1).write(0x29), Spi16().write(0x5100, 0x80)
        for wires in (("reset", "data", "cs", "clk"), ("clk", "cs", "out", "data")):
            self.assertEqual(self.commands(nine, text=nine.csv(unnamed(*wires))),
                             [(0x51, "C1"), (0x29, "")])
            self.assertEqual(self.commands(sixteen, text=sixteen.csv(unnamed(*wires))),
                             [(0x5100, "80")])
        bus = I2c().poll(report(SLOT))
        for wires in (("sda", "scl"), ("scl", "reset", "sda")):
            self.assertEqual(len(self.decode(bus, text=bus.csv(unnamed(*wires)), kind="touch")), 1)

    def test_a_map_overrides_names(self):
        bus = Spi9().write(0x51, 0xC1)
        text = bus.vcd({"cs": "SCK", "clk": "MOSI", "data": "CS"})
        for roles in ("spi.cs=SCK,spi.clk=MOSI,spi.data=CS", "cs=SCK, clk=MOSI, data=CS"):
            self.assertEqual(self.commands(bus, "--map", roles, text=text), [(0x51, "C1")])

    def test_what_is_stated_works_as_a_map(self):
        bus = Spi16().write(0x5100, 0x80)
        self.write("a.csv", bus.csv(unnamed("data", "clk", "cs")))
        stated = self.dsirx("decode", "a.csv", "--panel", "a043vl01")
        roles = stated.stderr.split("from the traffic: ")[1].strip()
        self.assertEqual(roles, "spi.clk=Channel 1,spi.data=Channel 0,spi.cs=Channel 2")
        mapped = self.dsirx("decode", "a.csv", "--panel", "a043vl01", "--map", roles)
        self.assertEqual(mapped.stdout, stated.stdout)

    def test_the_touch_bus_is_preferred_and_the_other_is_no_link(self):
        bus, other = I2c(high="z").poll(report(SLOT)), I2c().transfer(0x2C, False, b"abc").stop()
        bus.changes += [(time, "d" + wire, level) for time, wire, level in other.changes]
        text = bus.vcd({"dscl": "DISP_I2C_SCL", "dsda": "DISP_I2C_SDA", **bus.NAMES})
        self.assertEqual([record["type"] for record in self.decode(bus, text=text)
                          if record["type"] != "state"], ["i2c", "i2c", "touch", "summary"])

    def test_parallel_video_is_no_link(self):
        bus = Spi16().write(0x5100, 1)
        bus.changes += [(0, "de", "1"), (0, "hs", "1")]
        for _ in range(20):
            bus.set(400, de=0).set(100, hs=0).set(9000, de=1, hs=1)
        records = self.decode(bus, text=bus.vcd({**bus.NAMES, "de": "DE", "hs": "HS"}))
        self.assertEqual([record["type"] for record in records if "t_ns" in record], ["command"])

    def test_a_grounded_chip_select(self):
        bus = Spi9().write(0x51, 0xC1).read(0xDA, 0x10).write(0x29)
        bus.changes = [change for change in bus.changes if change[1] != "cs"] + [(0, "cs", "0")]
        for names in (bus.NAMES, {"clk": "SCL", "data": "SDA"}):
            self.assertEqual(self.commands(bus, text=bus.vcd(names)),
                             [(0x51, "C1"), (0xDA, "10"), (0x29, "")])

    def test_without_a_chip_select_a_reset_restarts_the_word(self):
        for bus, code in ((Spi9(), 0x51), (Spi16(), 0x5100)):
            bus.word(0, 3).pulse_reset(MS).write(code, 0xC1)
            text = bus.vcd({"clk": "SCL", "data": "SDA", "reset": "RESX"})
            self.assertEqual(self.commands(bus, text=text), [(code, "C1")])

    def test_a_design_s_own_reset_is_left_alone(self):
        bus = Spi9().set(reset=0).write(0x29)
        self.assertEqual(self.rules(bus, text=bus.vcd({**bus.NAMES, "reset": "rst"})), [])
        self.assertEqual(self.rules(bus, text=bus.vcd({**bus.NAMES, "reset": "lcd_rst_n"})),
                         ["bus.reset"])

    def test_both_buses_come_in_time_order(self):
        link, bus = Link(), Spi9()
        for number in range(3):
            bus.now = link.now // NS - 50_000
            bus.write(0x51, number)
            link.lp(short(0x23, 0xB0, number))
            link.now += 100_000 * NS
        bus.beside(link)
        for names in ({**bus.NAMES, "dp": "D0P", "dn": "D0N"},
                      {**unnamed("data", "cs", "clk"), "dp": "D0P", "dn": "D0N"},
                      {**bus.NAMES, **unnamed("dn", "dp")},
                      unnamed("dn", "data", "cs", "dp", "clk")):
            with self.subTest(names):
                records = self.records("decode", "-", "--panel=acx567akm", stdin=bus.vcd(names))
                self.assertEqual([record["type"] for record in records if "t_ns" in record],
                                 ["command", "packet"] * 3)

    def test_either_may_begin_after_the_read_ahead(self):
        noise = [(1000 + 10 * tick, "out", str(tick & 1)) for tick in range(270_000)]
        names = unnamed("dn", "data", "cs", "dp", "clk", "out")
        for first, second in (("command", "packet"), ("packet", "command")):
            link, late = Link(), Spi9()
            link.now = (3 * MS if first == "command" else 150_000) * NS
            link.lp(short(0x23, 0xB0, 1))
            late.wait(3 * MS if first == "packet" else 0).write(0x51, 1).write(0x29)
            late.changes += noise
            late.beside(link).wait(3 * MS)
            kinds = [record["type"] for record in self.decode(late, text=late.vcd(names))]
            self.assertEqual([kind for kind in dict.fromkeys(kinds) if kind in (first, second)],
                             [first, second])

    def test_refusals_say_what_to_do(self):
        self.write("a.vcd", Spi9().write(0x29).vcd())
        self.write("touch.vcd", I2c().poll(report(SLOT)).vcd())
        self.write("idle.vcd", Spi9().vcd())
        self.write("idle.csv", Spi9().csv(unnamed("cs", "clk")))
        for words, *arguments in (
                ("--panel", "a.vcd"), ("--panel", "touch.vcd"),
                ("--panel", "a.vcd", "--map=cs=SPI_CS"),
                ("no channel", "a.vcd", "--panel=acx567akm", "--map=cs=none"),
                ("i2c.scl", "a.vcd", "--panel=dj123kc", "--map=cs=SPI_CS"),
                ("no I2C found", "a.vcd", "--panel=dj123kc"),
                ("spi.clk=SPI_CLK", "idle.vcd", "--panel=acx567akm"),
                ("--map 'spi.cs=", "idle.csv", "--panel=a043vl01")):
            self.assertIn(words, self.refusal("decode", *arguments))

    def test_commands_that_read_no_bus_name_those_that_do(self):
        self.write("a.vcd", Spi9().write(0x29).vcd())
        for message in (self.dsirx("info", "a.vcd").stdout,
                        self.refusal("info", "a.vcd", "--map=cs=SPI_CS"),
                        self.refusal("encode", "a.vcd", "--panel=acx567akm", "-o", "a.hex")):
            self.assertIn("'dsirx decode'", " ".join(message.split()))


class Timing(BusTest):
    # bus, time, the datasheet's limit, the settings that give it a value
    LIMITS = [
        (Spi9, "write cycle", 100, lambda t: dict(high=t - 50, low=50, setup=25)),
        (Spi9, "write clock high", 35, lambda t: dict(high=t)),
        (Spi9, "write clock low", 30, lambda t: dict(low=t)),
        (Spi9, "read cycle", 150, lambda t: dict(high=t - 75, low=75, setup=30)),
        (Spi9, "read clock high", 60, lambda t: dict(high=t)),
        (Spi9, "read clock low", 60, lambda t: dict(low=t)),
        (Spi9, "data setup", 20, lambda t: dict(setup=t)),
        (Spi9, "data hold", 20, lambda t: dict(setup=400 - t)),
        (Spi9, "chip select setup", 30, lambda t: dict(lead=t)),
        (Spi9, "chip select hold", 35, lambda t: dict(lag=t, rest=1)),
        (Spi9, "chip select high", 40, lambda t: dict(gap=t)),
        (Spi16, "write cycle", 100, lambda t: dict(high=t - 50, low=50, setup=25)),
        (Spi16, "write clock high", 40, lambda t: dict(high=t)),
        (Spi16, "write clock low", 40, lambda t: dict(low=t)),
        (Spi16, "read cycle", 300, lambda t: dict(high=t - 150, low=150)),
        (Spi16, "read clock high", 140, lambda t: dict(high=t)),
        (Spi16, "read clock low", 140, lambda t: dict(low=t)),
        (Spi16, "longest cycle", -20_000, lambda t: dict(low=-t - 200)),
        (Spi16, "data setup", 20, lambda t: dict(setup=t)),
        (Spi16, "data hold", 20, lambda t: dict(setup=400 - t)),
        (Spi16, "chip select setup", 20, lambda t: dict(lead=t)),
        (Spi16, "chip select hold", 50, lambda t: dict(lag=t, rest=1)),
        (Spi16, "chip select high", 45, lambda t: dict(gap=t)),
    ]

    def test_each_limit(self):
        for kind, name, limit, settings in self.LIMITS:
            rule = ("bus.select" if "select" in name else
                    "bus.setup-hold" if "data" in name else "bus.clock")
            for value in (limit, limit - 2):
                code = 0x51 if kind is Spi9 else 0x5100
                bus = kind(**settings(value)).write(code, 0x55).write(code, 0x55)
                if "read" in name:
                    bus.read(0xDC if kind is Spi9 else code, 0x55)
                found = {(record["rule"], record["measured"], f"SPI {name} is" in record["message"])
                         for record in self.decode(bus, kind="finding")}
                with self.subTest(kind=kind.__name__, name=name, value=value):
                    self.assertEqual(found, {(rule, abs(value), True)} if value < limit else set())

    def test_a_coarse_probe_is_not_the_host_s_fault(self):
        legal = Spi9(high=51, low=51, setup=25, lead=41, lag=53, gap=43)
        fast = Spi9(high=26, low=27, setup=26)
        for bus in (legal, fast):
            for level in range(20):
                bus.write(0x51, level)
        self.assertEqual(self.commands(legal, text=legal.csv(period=20)),
                         [(0x51, f"{level:02X}") for level in range(20)])
        self.assertEqual(self.rules(legal, text=legal.csv(period=20)), [])
        self.assertEqual(set(self.rules(fast, text=fast.csv(period=20))), {"bus.clock"})

    def test_check_shows_margins_and_what_it_could_not_test(self):
        self.write("a.vcd", Spi9().write(0x29).vcd())
        records = self.records("check", "a.vcd", "--panel=acx567akm")
        margins = {record["name"]: record["margin_ns"] for record in records
                   if record["type"] == "timing"}
        unchecked = {record["check"] for record in records if record["type"] == "not-checked"}
        self.assertEqual(margins["SPI write cycle"], 300)
        self.assertEqual(unchecked & {"bus.clock", "bus.reset", "bus.transfer"}, {"bus.reset"})


class Damage(BusTest):
    def test_a_break_drops_only_its_word(self):
        bus = Spi9().write(0x51).word(0x1AA, 5).word(0x155).word(0x28, 8).write(0x29)
        self.assertEqual(self.commands(bus), [(0x51, "55"), (0x29, "")])
        self.assertEqual(self.rules(bus), ["bus.transfer"] * 2)

    def test_a_parameter_that_is_never_resent_is_missing(self):
        bus = Spi9().write(0x51).word(0x1AA, 5).write(0x29)
        self.assertEqual(self.rules(bus), ["bus.transfer", "dcs.param-count"])

    def test_a_pause_is_no_fault(self):
        bus = Spi9().word(0x51).wait(MS).word(0x1C1).word(0x29)
        self.assertEqual((self.commands(bus), self.rules(bus)), ([(0x51, "C1"), (0x29, "")], []))

    def test_reads_of_the_wrong_length(self):
        for count in (0, 7, 9):
            bus = Spi9().read(0xDC, 0, count).write(0x29)
            self.assertEqual(self.rules(bus), ["bus.transfer"])
            self.assertEqual(self.commands(bus)[-1], (0x29, ""))

    def test_malformed_sixteen_bit_sequences(self):
        for words in ([0x2051], [0x0000, 0x4001], [0x2051, 0x4001], [0x8000], [0xFFFF]):
            bus = Spi16().write(0x5500, 0)
            for word in words:
                bus.word(word)
            bus.write(0x5100, 0x80)
            with self.subTest(words):
                self.assertEqual(self.rules(bus), ["bus.transfer"])
                self.assertEqual(self.commands(bus), [(0x5500, "00"), (0x5100, "80")])

    def test_i2c_resumes_at_the_next_start(self):
        bus = I2c().start().bits(bits_of(0x02, 8)[:5]).poll(report(SLOT))
        self.assertEqual(self.rules(bus), ["bus.transfer"])
        self.assertEqual(len(self.decode(bus, kind="touch")), 1)

    def test_a_capture_cut_anywhere_blames_nobody(self):
        dice = random.Random(3)
        for bus, thirds in ((Spi9(), lambda bus: bus.write(0x51, 1).word(0x55).word(0x100)
                             .read(0xDA, 0x10)),
                            (Spi16(), lambda bus: bus.write(0x5100, 1).read(0x5100, 1)),
                            (I2c(), lambda bus: bus.poll([1, *SLOT]))):
            first = thirds(bus).now
            second, third = thirds(bus).now, thirds(bus).now
            for _ in range(25):
                cut = dict(start=dice.randrange(first), end=dice.randrange(second, third))
                with self.subTest(type(bus).__name__, **cut):
                    self.assertLessEqual(set(self.rules(bus, text=bus.vcd(**cut))), {"capture.cut"})

    def test_a_capture_triggered_by_the_chip_select_loses_nothing(self):
        for bus, code in ((Spi9(), 0x51), (Spi16(), 0x5100)):
            text = bus.write(code, 1).vcd(start=1000)
            self.assertEqual(self.commands(bus, text=text), [(code, "01")])

    def test_a_reply_that_was_not_probed_is_not_made_up(self):
        bus = Spi16().write(0x5100, 0x80).read(0x5100, 0x80)
        text = bus.vcd({"cs": "CSX", "clk": "SCL", "data": "SDI"})
        self.assertEqual(self.commands(bus, text=text), [(0x5100, "80"), (0x5100, "")])
        self.assertEqual(self.rules(bus, text=text), [])

    def test_a_long_command_is_counted_in_full(self):
        record, = self.decode(Spi9().write(0xB0, *[7] * 300), kind="command")
        self.assertEqual((len(record["params"].split()), record["dropped"]), (256, 44))
