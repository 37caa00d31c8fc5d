"""The panel models' answers, against the datasheets' tables."""
import subprocess

from harness import DSIRX, CommandTest
from link import EOTP, hex_line, long, short


def write(*data):
    return hex_line("LP", short(0x05 | (len(data) - 1) << 4, *data) if len(data) < 3
                    else long(0x39, data))


def read(code, size=None, identifier=0x06):
    limit = [hex_line("LP", short(0x37, size & 255, size >> 8))] if size is not None else []
    return "\n".join([*limit, hex_line("LP", short(identifier, code)), "BTA"])


def data(*values, base=0x20):
    packet = short(base + len(values), *values) if len(values) in (1, 2) else \
        long(0x1C if base == 0x20 else 0x1A, values)
    return hex_line("RX", packet)


def report(bits):
    return hex_line("RX", short(0x02, bits & 255, bits >> 8))


UNLOCK = [write(0x30, 0), write(0xF7, 0x49, 0x61, 0x02, 0x00)]


class Dialogue(CommandTest):
    panel = "generic"

    def assert_replies(self, lines, *replies):
        result = self.dsirx("respond", "--panel", self.panel, stdin="\n".join(lines) + "\n")
        self.assertEqual(result.stdout.splitlines(), list(replies), lines)


class Generic(Dialogue):
    def test_reset_values(self):
        for code, value in ((0x0A, 0x08), (0x0B, 0), (0x0C, 0x77), (0x0D, 0), (0x0E, 0), (0x0F, 0),
                            (0x52, 0), (0x54, 0), (0x56, 0), (0x5F, 0), (0x05, 0), (0x03, 0)):
            self.assert_replies([read(code)], data(value))

    def test_state_reads_back_until_either_reset(self):
        setup = [write(0x11), write(0x29), write(0x39), write(0x12), write(0x21), write(0x26, 4),
                 write(0x35, 1), write(0x36, 0x48), write(0x3A, 0x55), write(0x37, 0, 9),
                 write(0x51, 0x80), write(0x53, 0x2C), write(0x55, 3), write(0x5E, 7)]
        values = {0x0A: 0x74, 0x0B: 0x48, 0x0C: 0x55, 0x0D: 0xA2, 0x0E: 0xC0, 0x0F: 0xC0,
                  0x52: 0x80, 0x54: 0x2C, 0x56: 3, 0x5F: 7}
        self.assert_replies(setup + [read(code) for code in values], *map(data, values.values()))
        self.assert_replies(setup + [read(0x09, 4)], data(0x24, 0x5E, 0xA6, 0xA0))
        for reset in (write(0x01), "RESET"):
            self.assert_replies(setup + [reset, read(0x0A), read(0x0D)], data(8), data(0))

    def test_errors_accumulate_until_reported(self):
        self.assert_replies(["LP 17 55 02 1E", "LP 39 03 00 09 51 11 02 C6 DA", write(0), "BTA",
                             "BTA"], report(0x0500), "ACK")

    def test_each_packet_error_sets_its_bit(self):
        for line, bit in (("17 55 02 1E", 8), ("19 55 02 1E", 9), ("09 00 00 09 FF FE", 10),
                          ("33 00 00 0A", 11), ("39 03 00 09 51", 13), ("05 00", 13),
                          ("06 0A 00 3F 05 00 00 0A", 15)):
            self.assert_replies([line, "BTA"], report(1 << bit))

    def test_a_read_is_answered_only_from_a_good_transmission(self):
        damaged = "LP 09 00 00 09 FF FE"
        self.assert_replies([damaged + " 06 0A 00 3F", "BTA"], report(0x0400))
        self.assert_replies([damaged, read(0x0A)], data(8) + report(0x0400)[2:])
        self.assert_replies([hex_line("HS", short(0x06, 0x0A) + EOTP), "BTA"], data(8))

    def test_the_error_counter_counts_overflows_and_clears(self):
        bad = "LP 09 00 00 09 FF FE"
        self.assert_replies([bad, bad, "BTA", read(0x0E), read(0x05), read(0x05), read(0x0E)],
                            report(0x0400), data(1), data(2), data(0), data(0))
        self.assert_replies([bad] * 130 + ["BTA", read(0x05)], report(0x0400), data(0x82))

    def test_the_return_size_limits_a_reply_and_the_rest_can_be_read_on(self):
        self.assert_replies([read(0xA1), read(0xA1, 3), read(0xA8), read(0xA8), read(0xA1, 0)],
                            data(0), data(0, 0, 0), data(0, 0xFF), data(0xFF), data())

    def test_generic_reads_and_other_channels(self):
        self.assert_replies([hex_line("LP", long(0x29, [0xC1, 1, 2, 3])), read(0xC1, 9, 0x14),
                             read(0x0A, identifier=0x86)],
                            data(1, 2, 3, base=0x10), hex_line("RX", short(0xA1, 8)))

    def test_tearing_effect_needs_a_turnaround_of_its_own(self):
        self.assert_replies(["BTA", write(0x35, 0), "BTA", "BTA", write(0x34), "BTA", "BTA"],
                            "ACK", "ACK", "TE", "ACK", "ACK")

    def test_memory_reads_back(self):
        self.assert_replies([write(0x2A, 0, 2, 0, 3), write(0x2B, 0, 1, 0, 1),
                             write(0x2C, 1, 2, 3, 4, 5, 6), read(0x2E, 4), read(0x3E), read(0x07)],
                            data(1, 2, 3, 4), data(5, 6), data(2))

    def test_each_reply_comes_before_the_input_ends(self):
        with subprocess.Popen([DSIRX, "respond"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              text=True) as panel:
            for lines, reply in ((read(0x0A), data(8)), ("BTA", "ACK")):
                print(lines, file=panel.stdin, flush=True)
                self.assertEqual(panel.stdout.readline(), reply + "\n")


class Acx450akn(Dialogue):
    panel = "acx450akn"

    def test_only_the_tables_bits_exist(self):
        for code, ones, source, value in (
                (0x36, 1, 0x0B, [0xC8]), (0x3A, 1, 0x0C, [0x70]), (0x35, 1, 0x0E, [0xC0]),
                (0x51, 2, 0x52, [0x0F, 0xFF]), (0x53, 1, 0x54, [0x2C]), (0x55, 1, 0x56, [0x03]),
                (0x5E, 2, 0x5F, [0x0F, 0xFF]), (0x11, 0, 0x0F, [0x40]), (0x39, 0, 0x0A, [0x08]),
                (0x21, 0, 0x0D, [0x00])):
            self.assert_replies([write(code, *[0xFF] * ones), read(source, 2)], data(*value))

    def test_ids(self):
        self.assert_replies([read(0x04, 16), read(0xA1), read(0xBF, identifier=0x14), read(0x68)],
                            data(*[0] * 15, 0xFF), data(*[0] * 15, 0xFF),
                            data(1, 0x22, 0x33, 0x11, base=0x10), data(0))

    def test_types_channels_and_bits_that_it_lacks(self):
        for packet, reply in ((short(0x03), report(0x0800)), (short(0x31), report(0x0800)),
                              (long(0x0E, [0, 0]), report(0x0800)),
                              (short(0x45, 0x11), report(0x1000)), (b"\x05\x11", "ACK"),
                              (short(0x22), "ACK")):
            self.assert_replies([hex_line("LP", packet), "BTA"], reply)

    def test_access_protection(self):
        poke = hex_line("LP", short(0x23, 0xD6, 1))
        self.assert_replies([poke, read(0xD6), write(0xB0, 4), poke, read(0xD6), write(0xB0, 3),
                             write(0xD6, 0x81), read(0xD6)], data(0), data(1), data(1))

    def test_deep_standby(self):
        silence = "# no reply: the panel is in deep standby"
        self.assert_replies([write(0xB1, 1), "BTA", write(0xB0, 0), write(0xB1, 1), "BTA"],
                            "ACK", silence)
        self.assert_replies([write(0x4F, 1), "RESET", read(0x0A)], silence)


class Jd9165(Dialogue):
    panel = "jd9165"

    def test_page_registers_are_not_commands(self):
        for code in (0x01, 0x10, 0x11, 0x28, 0x29):
            self.assert_replies(UNLOCK + [write(0x30, 2), write(code, 0x5A), read(code), read(0x30),
                                          write(0x30, 0), read(0x0A)], data(0x5A), data(2), data(8))

    def test_locked_pages_take_no_writes(self):
        self.assert_replies([write(0x30, 1), write(0x0B, 0x13), read(0x0B)], data(0))

    def test_a_reset_clears_every_page(self):
        pages = [write(0x30, page) for page in (1, 2, 13)]
        lines = UNLOCK + [line for page in pages for line in (page, write(0x0B, 7))] + ["RESET"]
        self.assert_replies(lines + [line for page in pages for line in (page, read(0x0B))],
                            *[data(0)] * 3)

    def test_the_state_gives_the_page_in_hex(self):
        state = self.records("decode", "-", "--state", "--panel", self.panel, kind="state",
                             stdin=write(0x30, 0x0A))
        self.assertIn({"type": "state", "name": "page", "value": "A"}, state)

    def test_sleep_exit_works_on_page_0_only(self):
        self.assert_replies([write(0x30, 1), write(0x11), write(0x30, 0), read(0x0A),
                             write(0x11, 0), write(0x29, 0), read(0x0A)], data(8), data(0x9C))
