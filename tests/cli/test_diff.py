"""What diff counts as a difference, and what it does not."""
import random

from harness import CommandTest
from link import EOTP, NS, Link, analyzer_csv, hex_line, long, pins, short, vcd
from scope import Scope, burst
from side import I2c

MS = 1_000_000 * NS
INIT = """generic B0 04
write EA D3 B9 E1 A6
exit_sleep_mode
wait 120ms
set_display_on
wait 20ms
"""
PACKETS = [short(0x23, 0xB0, 4), long(0x39, [0xEA, 0xD3, 0xB9, 0xE1, 0xA6]), short(0x05, 0x11),
           short(0x05, 0x29)]


def sent(packets, sleep=120 * MS):
    link = Link()
    for packet in packets:
        link.lp(packet)
        link.now += sleep if packet == short(0x05, 0x11) else 0
    return link


def lp_capture(link):
    return analyzer_csv(link, 10 * NS)


class Diff(CommandTest):
    def differences(self, a, b, *options):
        result = self.dsirx("diff", self.write("a", a), self.write("b", b), "--format", "json",
                            *options, status=None)
        *records, summary = self.parse(result.stdout)
        found = [record for record in records if record["type"] == "difference"]
        self.assertEqual(summary["differences"], len(found))
        self.assertEqual(result.returncode, 1 if found else 0)
        return found

    def assert_finds(self, a, b, *wanted, options=()):
        found = self.differences(a, b, *options)
        parts = [{key: record.get(key) for key in want} for record, want in zip(found, wanted)]
        self.assertEqual(parts + found[len(wanted):], list(wanted))

    def assert_same(self, a, b, *options):
        self.assertEqual(self.differences(a, b, *options) + self.differences(b, a, *options), [])

    def text(self, a, b, *options):
        return self.dsirx("diff", self.write("a", a), self.write("b", b), *options, status=1).stdout

    def encoded(self, script, *options, name="made.vcd"):
        self.dsirx("encode", "-", "-o", name, *options, stdin=script)
        return (self.folder / name).read_bytes()

    def test_every_form_of_a_sequence_is_the_same(self):
        capture = lp_capture(sent(PACKETS, 121 * MS))
        self.dsirx("convert", "-", "-o", "t.pcapng", stdin=capture)
        forms = [INIT, capture, "\n".join(sent(PACKETS).lines), b"".join(PACKETS),
                 (self.folder / "t.pcapng").read_bytes(), self.encoded(INIT, name="made.hex")]
        for index, form in enumerate(forms):
            for other in forms[index + 1:]:
                self.assert_same(form, other)

    def test_the_map_is_for_the_input_that_has_channels(self):
        self.assert_same(INIT, lp_capture(sent(PACKETS)), "--map", "d0.p=Channel 0,d0.n=Channel 1")

    def test_missing_extra_and_changed(self):
        wire = [long(0x39, [0xEA, 0xD3, 0xB9, 0x5A, 0xE1, 0xA6]), *PACKETS[2:], short(0x05, 0x21)]
        self.assert_finds(INIT, lp_capture(sent(wire)),
                          {"kind": "missing", "code": 0xB0, "a_line": 1, "a_params": "04"},
                          {"kind": "changed", "changes": "params", "first_param": 3, "a_line": 2,
                           "b_t_ns": 152000, "b_params": "D3 B9 5A E1 A6"},
                          {"kind": "extra", "name": "enter_invert_mode"})
        self.assertIn("           A  D3 B9 E1 A6\n"
                      "           B  D3 B9 5A E1 A6\n"
                      "                    ^^ parameter 3\n",
                      self.text(INIT, lp_capture(sent(wire))))

    def test_a_byte_deep_in_a_long_command(self):
        params = ["00"] * 300
        a = "write C8 " + " ".join(params)
        params[200] = "01"
        self.assertRegex(self.text(a, "write C8 " + " ".join(params)),
                         r"B  \.\.\.( 00){8} 01.*\n +\^\^ parameter 201\n")

    def test_another_packet_type_is_the_same_command_changed(self):
        self.assert_finds("write 36 08\nwrite B0 01\n", "packet 39 36 08\ngeneric B0 01\n",
                          {"changes": "dt", "name": "set_address_mode", "a_dt": 0x15, "b_dt": 0x39},
                          {"changes": "dt", "a_dt": 0x15, "b_dt": 0x23})
        self.assert_finds("write B0 01\n", "write B0 01 02\n", {"changes": "params"})
        lines = "".join(f"write B0 {value:02X}\n" for value in range(200))
        output = self.text(lines, lines.replace("write", "generic"))
        self.assertIn("200 commands are sent as dcs-write-1 (15) by A, but as generic", output)
        self.assertEqual(output.count("  changed"), 3)

    def test_mode_channel_and_reply(self):
        self.assert_finds("write 29\nwrite 11\n", "hs write 29\nvc 1\nwrite 11\n",
                          {"changes": "mode"}, {"changes": "vc"})
        read = "LP 06 0A 00 3F\nBTA\n"
        self.assert_finds(read + hex_line("RX", short(0x21, 0x9C)),
                          read + hex_line("RX", short(0x21, 0x08)),
                          {"changes": "reply", "a_reply": "9C", "b_reply": "08"})
        self.assert_same("get_power_mode\n", read + hex_line("RX", short(0x21, 0x9C)))

    def test_registers_are_told_apart_by_their_page(self):
        def page(number, *writes):
            return f"write FF 98 81 {number:02X}\n" + "".join(f"write {each}\n" for each in writes)
        self.assert_finds(page(1, "36 01") + page(2, "36 02"), page(2, "36 01"),
                          {"kind": "missing", "code": 0xFF}, {"kind": "missing", "a_page": 1},
                          {"changes": "params", "name": "write 36", "a_page": 2, "b_page": 2})
        self.assert_finds(page(1, "2C 01") + page(2, "10 02"), page(1, "2C 01", "10 02"),
                          {"kind": "missing", "a_params": "98 81 02"},
                          {"changes": "page", "a_page": 2, "b_page": 1})
        self.assert_finds(page(1, "10 02"), page(3, "10 02"), {"changes": "params", "code": 0xFF},
                          {"changes": "page"})

    def test_a_scripts_wait_is_a_minimum(self):
        self.assert_same(INIT, lp_capture(sent(PACKETS, 400 * MS)))
        self.assert_finds(INIT, lp_capture(sent(PACKETS, 20 * MS)),
                          {"kind": "wait", "name": "exit_sleep_mode", "a_wait_ns": 120e6,
                           "a_at_least": True, "b_at_least": False})
        self.assert_finds(INIT, INIT.replace("wait 120ms\n", "").replace("20ms", "50ms"),
                          {"b_wait_ns": 0}, {"name": "set_display_on", "b_wait_ns": 50e6})
        self.assert_finds("write 11\nwrite 29\n", "write 11\nwait 9ms\nwrite 29\n",
                          {"a_wait_ns": 0})

    def test_measured_waits_have_a_tolerance(self):
        a, b = (lp_capture(sent(PACKETS, sleep * MS)) for sleep in (120, 130))
        self.assert_same(a, b)
        self.assert_same(a, b, "--tolerance", "11ms")
        for tolerance in ("9ms", "5%", "1ms,7.5%"):
            self.assert_finds(a, b, {"kind": "wait"}, options=("--tolerance", tolerance))
        self.assertIn("--tolerance takes", self.refusal("diff", "a", "b", "--tolerance", "5"))

    def test_a_wait_is_measured_across_an_extra_command(self):
        self.assert_finds("write 11\nwait 120ms\nwrite 29\n",
                          "write 11\nwait 60ms\nwrite 00\nwait 60ms\nwrite 29\n", {"kind": "extra"})

    def test_video_mode_and_link(self):
        script = "write 29\nmode 16x4 h 900 8 20 v 2 1 3\nvideo bars 3\n"
        base = self.encoded(script, "--clock", "continuous")
        self.assert_same(base, self.encoded(script.replace("bars 3", "noise 5"), "--clock",
                                            "continuous"))
        self.assert_same(script, self.encoded(script, "--lanes", 1, "--rate", 900))
        self.assert_same("write 29\n", base)
        other = self.encoded("eotp off\n" + script.replace("v 2", "v 5"), "--lanes", 2, "--rate",
                             1000, "--clock", "gated")
        found = {each["name"]: (each["a_value"], each["b_value"])
                 for each in self.differences(base, other)}
        self.assertLessEqual({"vfp": (2, 5), "total_lines": (10, 13), "lanes": (4, 2),
                              "lane_mbps": (500, 1000), "clock": ("continuous", "gated"),
                              "eotp": ("sent", "none")}.items(), found.items())
        self.assert_finds(base, self.encoded("write 29\n"), {"name": "video", "b_value": "none"})

    def test_a_device_tree_against_the_wire(self):
        tree = """&dsi { panel@0 { panel-init-sequence = [05 78 01 11 05 14 01 29];
            display-timings { timing0 { clock-frequency = <27000000>; hactive = <16>; vactive = <4>;
            hfront-porch = <400>; hsync-len = <8>; hback-porch = <20>;
            vfront-porch = <2>; vsync-len = <1>; vback-porch = <3>; }; }; }; };"""
        script = "write 11\nwait 130ms\nwrite 29\nmode 16x4 h 400 8 20 v 2 1 3\nvideo bars 2\n"
        self.assert_same(tree, self.encoded(script))
        self.assert_finds(tree, self.encoded(script.replace("v 2", "v 5")),
                          {"name": "total_lines"}, {"name": "vfp", "a_value": 2, "b_value": 5})

    def test_what_a_probe_cannot_see_is_not_missing(self):
        link = sent(PACKETS)
        link.hs(short(0x15, 0x51, 0xFF), EOTP)
        self.assert_same(vcd(link, pins(1)), lp_capture(link))
        self.assert_finds(vcd(link, pins(1)), lp_capture(sent(PACKETS)), {"kind": "missing"})

    def test_lanes_that_were_not_probed_are_no_difference(self):
        link = Link(2, 4 * NS)
        link.lp(PACKETS[0])
        burst(link, long(0x29, bytes(range(40))), EOTP)
        self.assert_same(Scope(period=1100).csv(link), vcd(link, pins(2)))
        self.assertIn("B shows only some data lanes", self.dsirx("diff", "a", "b").stdout)

    def test_i2c_is_said_not_to_be_compared(self):
        for name, byte in (("a", 1), ("b", 2)):
            self.write(name, I2c().poll([byte]).vcd())
        self.assertRegex(self.refusal("diff", "a", "b", "--panel", "dj123kc"),
                         "nothing to compare.*I2C is not compared")
        self.assertIn("B has 2 I2C transfers, and I2C is not compared",
                      self.text(INIT, I2c().poll([1]).vcd(), "--panel", "dj123kc"))

    def test_pictures_in_memory_do_not_count(self):
        self.assert_same("write 29\nmemory bars 2\n", "write 29\nmemory noise 9\n")
        self.assert_same("write 29\nhs write 3A 77\n",
                         self.encoded("write 29\nmode 8x2\nmemory noise 3\n"))
        self.assert_finds("mode 8x2\nmemory bars 2\n", "mode 9x2\nmemory bars 5\n",
                          {"name": "set_column_address", "b_params": "00 00 00 08"})

    def test_a_hundred_thousand_commands(self):
        generator = random.Random(1)
        lines = [f"write C{generator.randrange(10)} {generator.randrange(256):02X}\n"
                 for _ in range(100_000)]
        other = lines[:20_000] + lines[30_000:60_000] + ["write D0 00\n"] + lines[60_000:]
        output = self.text("".join(lines), "".join(other))
        self.assertIn("90,000 the same, 0 changed, 10,000 missing from B, 1 extra in B", output)
        self.assertLess(len(output.splitlines()), 30)
        self.assertIn("more than 200,000 commands",
                      self.refusal("diff", "a", self.write("b", "".join(lines * 3))))

    def test_a_long_first_window_before_many_pictures(self):
        nop, picture = short(0x05, 0x00), long(0x39, [0x2C, 1, 2])
        self.write("a", nop + short(0x15, 0x2A) * 50_000 + (picture + nop) * 20_000)
        self.assertIn("50,002 the same", self.dsirx("diff", "a", "a", "--input=raw").stdout)

    def test_replies_that_find_no_room_are_said_not_to_be_compared(self):
        write = hex_line("LP", long(0x39, b"\xC0" + bytes(0x8000))) + "\n"
        self.write("a", write * 192 + "LP 06 0A 00 3F\nBTA\n" + hex_line("RX", short(0x21, 8)))
        self.assertIn("A has too many bytes to keep, so some replies are not compared",
                      self.dsirx("diff", "a", self.write("b", INIT), status=1).stdout)

    def test_an_unreadable_input_is_no_result(self):
        self.write("a", INIT)
        self.assertIn("b:2:", self.refusal("diff", "a", self.write("b", "05 11 00 36\n05 1\n")))
        self.assertIn("standard input", self.refusal("diff", "-", "-"))
        self.assertIn("takes A B", self.refusal("diff", "a"))
