"""decode's code formats. These tests need dtc."""
import subprocess

from harness import needs
from test_init_source import SequenceTest

FORMATS = ("linux", "rockchip", "qcom", "esp-idf", "script")
LONG = " ".join(f"{n:02X}" for n in range(0xC0, 0xE8))
PLAIN = f"write B0 04\nwrite {LONG}\nwait 3ms\nwrite 11\nwait 120ms\nwrite 29\n"
PLAIN_STEPS = ["15 B0 04", f"39 {LONG}", "wait 3", "05 11", "wait 120", "05 29"]


class Code(SequenceTest):
    def code(self, name, form):
        result = self.dsirx("decode", "--format", form, name)
        self.write("code", result.stdout)
        return result

    def dtc(self, *arguments):
        subprocess.run(["dtc", "-q", *arguments], cwd=self.folder, check=True)

    def test_a_waveform_reads_back_with_its_waits_and_names(self):
        self.dsirx("encode", self.write("plain", PLAIN), "-o", "link.vcd")
        for form in FORMATS:
            with self.subTest(form):
                text = self.code("link.vcd", form).stdout
                self.assertEqual(self.read(text), PLAIN_STEPS)
                self.assertIn("exit_sleep_mode", text)
                self.assertNotIn("NOT EXACT", text)

    def test_the_records_are_the_platforms(self):
        self.write("wake", "generic B0 04\nwrite 11\nwait 120ms\n")
        for form, line in {"rockchip": "\t05 78 01 11 ", "qcom": "\t05 01 00 00 78 00 01 11 ",
                           "esp-idf": "\t{0x11, NULL, 0, 120},",
                           "linux": "_dsi_generic_write_seq_multi(&ctx, 0xB0, 0x04);"}.items():
            self.assertIn(line, self.code("wake", form).stdout)

    @needs("dtc")
    def test_trees_compile_and_read_back_when_decompiled(self):
        for form in ("rockchip", "qcom"):
            for script in (PLAIN, PLAIN + "write 36 00 00\n", PLAIN + "write 36 00\n"):
                text = self.code(self.write("plain", script), form).stdout
                self.write("p.dts", f"/dts-v1/;\n/ {{ panel {{\n{text}}}; }};\n")
                self.dtc("-o", "p.dtb", "p.dts")
                self.dtc("-I", "dtb", "-O", "dts", "-o", "back.dts", "p.dtb")
                self.assertEqual(self.sent("back.dts"), self.sent("plain"))

    def test_a_format_is_exact_or_says_that_it_is_not(self):
        exact_in = {
            "generic B0 04": "linux rockchip qcom",
            "generic": "linux qcom",
            "packet 39 B0 04": "qcom",
            "hs write 51 FF": "linux",
            "vc 2\nwrite 51 FF\nvc 0": "linux qcom",
            "read 0A": "linux qcom",
            "generic-read B0 01": "linux qcom",
            "return-size 300": "linux qcom",
            "packet 32": "linux qcom",
            "write 35 00\nbta": "qcom",
            "wait 300ms": "linux esp-idf",
            "packet 0A 11 00 00": "rockchip qcom",
            "write 2C 01 02 03": "linux rockchip qcom esp-idf",
            "write" + " E0" * 256: "linux qcom esp-idf",
        }
        for statement, forms in exact_in.items():
            wanted = self.sent(self.write("in", f"write 00\n{statement}\nwrite 29\n"))
            for form in FORMATS:
                with self.subTest(statement[:20], form=form):
                    is_exact = form in forms.split() + ["script"]
                    result = self.code("in", form)
                    self.assertEqual(self.sent("code") == wanted, is_exact)
                    self.assertEqual("NOT EXACT" not in result.stdout, is_exact)
                    self.assertEqual("NOT EXACT" not in result.stderr, is_exact)

    def test_what_is_left_out_is_named(self):
        self.write("in", "write 11\nreset\nbytes 05 11 FF FF\nwait 9ms\nvideo bars\nwrite 29\n")
        result = self.code("in", "linux")
        self.assertIn("left out: a reset trigger", result.stdout)
        self.assertIn("left out: a damaged packet 05 11 FF FF", result.stdout)
        self.assertIn("48 packets of pixels", result.stderr)
        self.assertIn("\nreset\n", self.code("in", "script").stdout)
        self.assertIn("no command",
                      self.refusal("decode", "--format", "rockchip", "-", stdin="read 0A"))

    def test_a_file_name_stays_a_comment(self):
        (self.folder / "a*").mkdir()
        name = self.write("a*/ mipi_dsi_dcs_nop(dsi); panel-init-sequence = [\nwrite 21 ??\\",
                          PLAIN)
        for form in FORMATS:
            self.assertEqual(self.read(self.code(name, form).stdout), PLAIN_STEPS)
