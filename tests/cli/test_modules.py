"""The three modules behind a bridge. Expected values are their datasheets'."""
import test_side_bus
from link import EOTP, NS, Link, long, pins, short, vcd
from side import MS, I2c, Spi9, Spi16, report

SLOT = test_side_bus.SLOT
POWER_ON = [(0xC000, 0x8A), (0xC001, 0), (0xC002, 0x8A), (0xC003, 0), (0xC100, 0x40),
            (0xC200, 0x02), (0xC202, 0x32)]


def acx():
    return Spi9().pulse_reset(10_000)


def a043(*writes):
    bus = Spi16().pulse_reset(10_000)
    for write in writes:
        bus.write(*write)
    return bus


def awake(wait=121 * MS):
    return a043(*POWER_ON, (0x1100,)).wait(wait)


# rule, a capture that breaks it, and its twin that does not
TWINS = [
    ("bus.transfer", acx().word(0x29, 8), acx().word(0x29)),
    ("bus.clock", Spi9(high=30).write(0x29), Spi9(high=35).write(0x29)),
    ("bus.setup-hold", Spi9(setup=10).write(0x29), Spi9(setup=20).write(0x29)),
    ("bus.select", Spi9(lead=20).write(0x29), Spi9(lead=30).write(0x29)),
    ("bus.reset", Spi9().pulse_reset(9_000), Spi9().pulse_reset(10_000)),
    ("bus.reset", I2c().pulse_reset(900_000), I2c().pulse_reset(MS)),
    ("bus.value", acx().write(0x3A, 0x07), acx().write(0x3A, 0x77)),
    ("bus.value", a043((0x6A02, 0)), a043((0x6A02, 1))),
    ("bus.value", a043((0x5500, 1)), a043((0x5500, 3))),
    ("bus.value", a043((0x5704, 4)), a043((0x5704, 3), (0x5705, 4))),
    ("bus.sequence", a043(*POWER_ON[1:], (0x1100,)), awake()),
    ("bus.sequence", a043((0x2900,)), awake().write(0x2900)),
    ("bus.sequence", awake().write(0x2900).write(0x1000),
     awake().write(0x2900).write(0x2800).write(0x1000)),
    ("bus.reply", acx().read(0xDA, 0xFF), acx().read(0xDA, 0x10)),
    ("bus.reply", acx().read(0xDB, 0x01), acx().read(0xDB, 0x83).read(0xDC, 0x42)),
    ("bus.reply", acx().read(0x05, 3), acx().read(0x05, 0)),
    ("bus.reply", acx().write(0x53, 0xFF).read(0x54, 0xFF),
     acx().write(0x53, 0xFF).read(0x54, 0x2C)),
    ("bus.reply", acx().read(0x5F, 1), Spi9().read(0x5F, 1)),
    ("bus.reply", acx().write(0x11).wait(5 * MS).write(0x51, 9).read(0x52, 9),
     acx().write(0x11).wait(5 * MS).write(0x51, 9).write(0x53, 0x24).read(0x52, 9)),
    ("bus.reply", a043().read(0x5E04, 0), a043().read(0x5E04, 2).read(0x5700, 3).read(0x5701, 255)),
    ("bus.nak", I2c().transfer(1, False, [], False).stop(),
     I2c().transfer(2, False, [], False).stop()),
    ("touch.fault", I2c().poll(report(x4D=1)), I2c().poll([0xFF] * 0x50)),
    ("touch.report", I2c().poll(report(SLOT, header=2)), I2c().poll(report(SLOT, SLOT)[:8])),
    ("dcs.wait", Spi9().pulse_reset(10_000, 4 * MS).write(0x29),
     Spi9().pulse_reset(10_000, 5 * MS).write(0x29)),
    ("dcs.wait", acx().write(0x01).wait(119 * MS).write(0x11),
     acx().write(0x01).wait(120 * MS).write(0x11)),
    ("dcs.wait", acx().write(0x11).wait(4 * MS).write(0x29),
     acx().write(0x11).wait(5 * MS).write(0x29)),
    ("dcs.wait", acx().write(0x11).wait(119 * MS).write(0x10),
     acx().write(0x11).wait(120 * MS).write(0x10)),
    ("dcs.wait", awake(MS).write(0x5100, 1).wait(118 * MS).write(0x2900),
     awake(MS).write(0x5100, 1).wait(119 * MS).write(0x2900)),
    ("dcs.param-count", acx().write(0x51, 1, 2), acx().write(0x51, 1)),
    ("dcs.param-count", a043((0x5100,), (0x2800,)), a043((0x5100, 1), (0x2800, 0))),
    ("dcs.reserved-bits", acx().write(0x36, 0xC4), acx().write(0x36, 0xC8)),
    ("dcs.reserved-bits", a043((0x3600, 0x08)), a043((0x3600, 0x03))),
    ("dcs.unknown-register", acx().write(0x2C, 1, 2, 3), acx().write(0x00)),
    ("dcs.unknown-register", acx().read(0x04, 0x108000, 25), acx().read(0xDC, 0)),
    ("dcs.unknown-register", a043((0x5718, 0)), a043((0x5717, 0))),
]


class Rules(test_side_bus.BusTest):
    def test_each_fires_and_its_twin_does_not(self):
        for number, (rule, broken, clean) in enumerate(TWINS):
            with self.subTest(rule=rule, number=number):
                self.assertEqual((set(self.rules(broken)), self.rules(clean)), ({rule}, []))

    def test_a_trace_keeps_the_bus(self):
        for _, broken, _ in TWINS:
            panel = "--panel=" + test_side_bus.PANELS[type(broken)]
            self.dsirx("convert", self.write("a.vcd", broken.vcd()), panel, "-o", "a.pcapng")
            for command in ("decode", "check"):
                self.assertEqual(self.dsirx(command, "a.pcapng", panel, status=None).stdout,
                                 self.dsirx(command, "a.vcd", panel, status=None).stdout)

    def test_a_trace_is_not_read_as_another_bus(self):
        self.write("a.vcd", acx().write(0x29).vcd())
        self.dsirx("convert", "a.vcd", "--panel=acx567akm", "-o", "a.pcapng")
        for panel in ("generic", "a043vl01"):
            self.assertIn("9-bit SPI",
                          self.dsirx("decode", "a.pcapng", "--panel", panel, status=2).stderr)

    def test_diff_compares_spi_commands(self):
        self.write("a.vcd", a043((0x5100, 1), (0x5300, 0x24)).vcd())
        self.write("b.vcd", a043((0x5100, 2), (0x5300, 0x24)).vcd())
        self.dsirx("diff", "a.vcd", "a.vcd", "--panel=a043vl01")
        text = self.dsirx("diff", "a.vcd", "b.vcd", "--panel=a043vl01", status=1).stdout
        self.assertIn("5100", text)
        self.assertNotIn("5300", text.split("5100")[0])

    def test_the_table_covers_every_rule(self):
        names = {record["rule"] for record in self.records("rules")}
        self.assertLessEqual({name for name in names if name.startswith(("bus.", "touch."))},
                             {row[0] for row in TWINS})


class Acx567akm(test_side_bus.BusTest):
    def test_the_listing_ends_with_the_state(self):
        bus = acx().write(0x11).wait(5 * MS).write(0x51, 0x33).write(0x53, 0x24).write(0x29)
        text = self.dsirx("decode", self.write("a.vcd", bus.vcd()), "--panel=acx567akm").stdout
        self.assertRegex(text, r"(?s)SPI +set_display_brightness 51.*4 SPI commands\. 0 errors.*"
                               r"awake, display on.*500 Hz, duty 20%")

    def test_only_the_pin_resets_the_pixel_format(self):
        bus = acx().write(0x3A, 0x50).write(0x51, 1).write(0x01).wait(5 * MS).write(0x3A, 0x10)
        self.assertIn("16 bpp", self.state(bus)["set_pixel_format"])
        self.assertNotIn("set_display_brightness", self.state(bus))
        self.assertIn("set_pixel_format", self.state(bus.pulse_reset(4_000)))
        self.assertNotIn("set_pixel_format", self.state(bus.pulse_reset(10_000)))

    def with_video(self, bus, at):
        """The start of a frame whose first pixel is FF 80 47, in one dump with the bus."""
        link = Link(lanes=1)
        link.now = at * NS
        link.hs(short(0x01), *[short(0x21)] * 5, long(0x3E, [0xFF, 0x80, 0x47] * 320), EOTP)
        head, body = vcd(link, pins(1)).split("$enddefinitions $end\n")
        moments = [(int(time), rest) for time, _, rest in
                   (part.partition("\n") for part in ("\n" + body).split("\n#")[1:])]
        moments += [(time * NS, f"{level}_{wire}") for time, wire, level in bus.changes
                    if wire in bus.NAMES]
        head += "".join(f"$var wire 1 _{wire} {name} $end\n" for wire, name in bus.NAMES.items())
        return head + "$enddefinitions $end\n" + "".join(
            f"#{time}\n{rest}\n" for time, rest in sorted(moments, key=lambda moment: moment[0]))

    def test_the_first_pixel_reads_back_in_each_format(self):
        for colmod, colours in ((0x70, (0xFF, 0x80, 0x47)), (0x60, (0x3F, 0x20, 0x11)),
                                (0x50, (0x3E, 0x20, 0x10))):
            for error in (0, 1):
                bus = Spi9().write(0x3A, colmod).wait(MS)
                for code, colour in zip((6, 7, 8), colours):
                    bus.read(code, colour ^ error)
                rules = self.rules(bus, text=self.with_video(bus, 200_000))
                self.assertEqual(rules.count("bus.reply"), 3 * error)

    def test_video_comes_before_sleep_exit(self):
        early, late = Spi9().write(0x11), Spi9().wait(MS).write(0x11)
        self.assertIn("bus.sequence", self.rules(early, text=self.with_video(early, 200_000)))
        self.assertNotIn("bus.sequence", self.rules(late, text=self.with_video(late, 200_000)))

    def test_respond_gives_the_id(self):
        answer = self.dsirx("respond", "--panel=acx567akm", stdin=f"{short(6, 0xDA).hex()}\nBTA\n")
        self.assertEqual(bytes.fromhex(answer.stdout[3:]), short(0x21, 0x10))


class A043vl01(test_side_bus.BusTest):
    def test_pwm_frequencies(self):
        for source, divider, hertz in ((0, 1, "21484.38"), (0, 0x56, "249.82"), (0, 0xFF, "84.25"),
                                       (0x80, 0x56, "499.64"), (0x80, 0xFE, "169.17")):
            pwm = self.state(a043((0x6A01, source), (0x6A02, divider)))["backlight PWM"]
            self.assertEqual(pwm.split(" Hz")[0], hertz)

    def test_pwm_duties(self):
        for level, offset, control, words in (
                (0, 0, 0x24, "(0/256)"), (1, 0, 0x24, "(2/256)"), (0xFE, 0, 0x24, "(255/256)"),
                (0xFF, 0, 0x24, "100% (256/256)"), (2, 31, 0x24, "(34/256)"),
                (9, 0, 0x04, "duty 0%"), (9, 0, 0x34, "ambient light")):
            bus = a043((0x5100, level), (0x6A01, offset), (0x5300, control))
            self.assertIn(words, self.state(bus)["backlight PWM"])

    def test_defaults_are_called_assumed_without_a_reset(self):
        self.assertIn("assuming", self.state(Spi16().write(0x5100, 1))["backlight PWM"])
        self.assertNotIn("assuming", self.state(a043((0x5100, 1)))["backlight PWM"])

    def test_the_recommended_ambient_light_setting(self):
        table = [(60, 40, 20), (264, 224, 40), (400, 320, 80), (560, 520, 130), (764, 684, 200),
                 (1023, 1023, 255)]
        data = bytes.fromhex("003C0028 010800E0 01900140 02300208 02FC02AC 03FF03FF")
        bus = a043((0x5300, 0x34), (0x5E03, 0x15), *enumerate(data, 0x5700),
                   *enumerate(bytes.fromhex("14285082C8FF"), 0x5000))
        self.assertEqual(self.rules(bus), [])
        self.assertEqual([value for name, value in self.state(bus).items() if "step" in name],
                         [f"brightness {level}; up at {up}, down at {down}"
                          for up, down, level in table])


class Dj123kc(test_side_bus.BusTest):
    def touches(self, bus):
        keys = ("id", "touch_type", "status", "x", "y", "delta", "area")
        return [tuple(record[key] for key in keys) for record in self.decode(bus, kind="touch")]

    def test_the_fields_of_a_point(self):
        bus = I2c().poll(report([0x3A, 0x77, 0x2C, 0xF5, 0x34, 0x12, 0x56], SLOT))
        self.assertEqual(self.touches(bus), [(3, 1, 2, 0x77F, 0x2C5, 0x1234, 0x56),
                                             (1, 0, 1, 0x125, 0x046, 0, 9)])

    def test_ten_slots_and_reads_from_an_offset(self):
        slots = [[number << 4 | 1, number, 0, 0, 0, 0, 1] for number in range(10)]
        data = report(*slots)
        self.assertEqual([point[3] for point in self.touches(I2c().poll(data))],
                         list(range(0, 160, 16)))
        self.assertEqual([point[0] for point in self.touches(I2c().poll(data[5:24], 5))], [1, 2])

    def test_empty_slots_and_other_devices_are_no_touches(self):
        bus = I2c().poll(report([0] * 7, header=0)).transfer(0x2C, True, report(SLOT)).stop()
        self.assertEqual(self.touches(bus), [])

    def test_each_fault_flag(self):
        flags = {"x00": {5: "DP ASIL ERR", 4: "TP ASIL ERR"}, "x49": {4: "short", 3: "open"},
                 "x4A": {7: "FLASH CRC ERR", 6: "OTP CRC ERR", 0: "rawdata"},
                 "x4B": {7: "IC BONDING ERR", 4: "VCOM LVD", 0: "AVDD LVD"},
                 "x4C": {7: "GATE ERR", 3: "VGL OVD", 0: "AVDD OVD"},
                 "x4D": {7: "OVER TEMP", 3: "LVDS LOCK ERR", 0: "NO CLOCK"}}
        bus = I2c().poll(report(x00=0xC0, x49=0xE7, x4A=0x3E))
        for offset, names in flags.items():
            for bit in names:
                bus.poll(report(**{offset: 1 << bit}))
        self.assertEqual([record["message"] for record in self.decode(bus, kind="finding")],
                         [f"the module reports {name}"
                          for names in flags.values() for name in names.values()])

    def test_undefined_fields_are_raw(self):
        bus = I2c().poll(report()).poll([0xFF] * 10 + [47, 19], 0xA0)
        self.assertRegex(self.state(bus)["CRC"], "^C3 .*polynomial")
        self.assertIn("short pad at 47, 19", self.decode(bus, kind="i2c")[-1]["meaning"])


class Video(test_side_bus.BusTest):
    def test_vertical_limits(self):
        # panel, size, (front porch, sync, back porch), the rules broken
        for panel, size, porches, rules in (
                ("acx567akm", "320x480", "2 2 2", ""), ("acx567akm", "320x480", "2 4 4", ""),
                ("acx567akm", "320x480", "5 2 2", "vfp"), ("acx567akm", "320x480", "2 2 5", "vbp"),
                ("acx567akm", "320x480", "2 1 3", "vsync"),
                ("acx567akm", "320x480", "4 4 4", "vtotal"),
                ("a043vl01", "480x800", "64 2 64", ""), ("a043vl01", "480x800", "2 2 65", "vbp"),
                ("a043vl01", "480x800", "65 2 2", "vfp"), ("a043vl01", "480x801", "2 2 2", "size"),
                ("dj123kc", "1920x720", "20 2 18", ""),
                ("dj123kc", "1920x720", "20 2 29", "vtotal")):
            self.write("s.txt", f"mode {size} v {porches} pulses\nvideo bars 2\n")
            self.dsirx("encode", "s.txt", "-o", "a.hex", "--panel", panel)
            found = self.records("check", "a.hex", "--panel", panel, kind="finding", status=None)
            self.assertEqual(" ".join(record["rule"][6:] for record in found), rules, porches)

    def line_findings(self, panel, width, porches, megahertz):
        self.write("s.txt", f"mode {width}x3 h {porches} pulses blank-packets\nvideo bars 1\n")
        self.dsirx("encode", "s.txt", "-o", "a.vcd", "--lanes=2", f"--rate={megahertz * 12}")
        found = self.records("check", "a.vcd", "--panel", panel, kind="finding", status=None)
        return {record["rule"][6:] for record in found} & {"hfp", "hbp", "hsync", "htotal",
                                                           "pixel-clock"}

    def test_horizontal_limits(self):
        for *mode, rules in (("acx567akm", 320, "16 8 8", 10, set()),
                             ("acx567akm", 320, "20 8 8", 10, {"htotal"}),
                             ("acx567akm", 320, "16 8 8", 13, {"pixel-clock"}),
                             ("a043vl01", 480, "16 8 64", 24, set()),
                             ("a043vl01", 480, "16 8 72", 24, {"hbp"}),
                             ("a043vl01", 480, "72 8 8", 24, {"hfp"}),
                             ("dj123kc", 1920, "64 32 32", 94, set()),
                             ("dj123kc", 1920, "32 16 16", 94, {"htotal"}),
                             ("dj123kc", 1920, "64 32 32", 47, {"pixel-clock"})):
            self.assertEqual(self.line_findings(*mode), rules, mode)
