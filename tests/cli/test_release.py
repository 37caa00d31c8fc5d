"""What release 1.0 offered is still there, and the manual page and the completion know it all."""
import re
import subprocess
import unittest

from harness import DSIRX, ROOT, CommandTest, built

RELEASE = ROOT / "tests/release/1.0"


class ReleaseTest(CommandTest):
    def commands(self):
        listed = self.dsirx("--help").stdout.split("\n\n")[1]
        return re.findall(r"^  (\w+)", listed, re.M)

    def options(self, command):
        return re.findall(r"^ +(?:(-\w), )?(--[\w-]+)", self.dsirx(command, "--help").stdout, re.M)

    def input_formats(self):
        listed = self.refusal("decode", "--input=?", "-").partition("--input takes ")[2]
        return re.split(", | or ", listed)


class Promises(ReleaseTest):
    @unittest.skipUnless(built("LIBDSIRX"), "there is no plain shared library")
    def test_the_exported_symbols_are_exactly_those_listed(self):
        symbols = subprocess.check_output(["nm", "-D", "--defined-only", "-j", built("LIBDSIRX")])
        listed = [name for path in RELEASE.parent.glob("*/symbols.txt")
                  for name in path.read_text().split()]
        self.assertEqual(sorted(symbols.decode().split()), sorted(listed))
        self.assertIn(b"soname: [libdsirx.so.1]",
                      subprocess.check_output(["readelf", "-d", built("LIBDSIRX")],
                                              env={"LC_ALL": "C"}))

    def test_the_constants_that_the_binary_interface_does_not_record(self):
        listed = (RELEASE / "constants.txt").read_text()
        self.write("print.c", "#include <dsirx/dsirx.h>\n#include <stdio.h>\nint main(void) {"
                   + "".join(f'printf("{name} %lld\\n", (long long){name});'
                             for name in listed.split()[::2]) + "}")
        subprocess.run(["cc", "-I", ROOT / "include", "print.c"], cwd=self.folder, check=True)
        self.assertEqual(subprocess.check_output([self.folder / "a.out"], text=True), listed)

    def command_line_names(self):
        for command in self.commands():
            text = self.dsirx(command, "--help").stdout
            yield from (f"{command} {name}" for pair in self.options(command) for name in pair
                        if name)
            for formats in re.findall(r"^ +--format .*: (.*)", text, re.M):
                yield from (f"{command} --format {name}" for name in formats.split())
            faults = text.partition("Faults:")[2].partition("\n\n")[0]
            yield from (f"fault {name}" for name in re.findall(r"^  ([\w-]+)", faults, re.M))
        yield from (f"input {name}" for name in self.input_formats())
        yield from (f"rule {rule['rule']} {rule['severity']}" for rule in self.records("rules"))
        yield from (f"panel {panel['name']} {panel['chip']}" for panel in self.records("panels"))
        causes = self.dsirx("rules", "--format=markdown").stdout.partition("## Causes")[2]
        yield from (f"cause {name}" for name in re.findall(r"^\| `(.*?)`", causes, re.M))

    def json_names(self):
        start = "soft_reset\nwait 10ms\nhs write B0 01 02\nget_power_mode\nulps\nreset\n"
        self.write("a.txt", start + "write 29\nmode 8x4\nvideo bars 3\n")
        self.write("b.txt", start.replace("10ms", "30ms").replace("02", "03")
                   + "write 21\nmode 8x6\nvideo bars 3\n")
        self.write("a.c", self.dsirx("decode", "a.txt", "--format=linux").stdout)
        self.dsirx("encode", "a.txt", "--fault=hs-trail=30ns", "--fault=crc=zero", "-o", "a.vcd")
        for arguments in (["rules"], ["panels"], ["info", "a.vcd"], ["info", "a.c"],
                          ["decode", "a.vcd", "--state"], ["check", "a.vcd"],
                          ["diff", "a.txt", "b.txt"]):
            for record in self.records(*arguments, status=None):
                yield from (f"json {arguments[0]} {record['type']}.{key}" for key in record)

    def test_every_name_is_still_there(self):
        names = {*self.command_line_names(), *self.json_names()}
        self.assertEqual(set((RELEASE / "names.txt").read_text().splitlines()) - names, set())


class ManualPage(ReleaseTest):
    page = (ROOT / "packaging/dsirx.1.scd").read_text()

    def test_it_has_every_command_and_option_and_no_other(self):
        entries = "\n".join(re.findall(r"^(\*.*)\n\t", self.page.partition("# EXIT")[0], re.M))
        offered = {name for command in self.commands() for pair in self.options(command)
                   for name in (command, *pair) if name}
        self.assertEqual(set(re.findall(r"\*(.*?)\*", entries)), offered)

    def test_its_examples_run(self):
        script = "".join(re.findall(r"^```\n(.*?)^```", self.page, re.M | re.S))
        result = subprocess.run(["bash", "-c", f'dsirx() {{ "$0" "$@"; }}\n{script}'.replace(
            "\\\\", "\\"), DSIRX], cwd=self.folder, capture_output=True, text=True, check=True)
        self.assertRegex(result.stdout, r"(?s)\(crc-zero\).*mipi_dsi_dcs_write_seq.*\nRX 21 ")


class Completion(ReleaseTest):
    def complete(self, *words):
        script = """source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
            _dsirx "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[@]}" """
        return subprocess.check_output(["bash", "-c", script, ROOT / "packaging/dsirx.bash", DSIRX,
                                        *words], text=True).split()

    def test_commands_and_options(self):
        self.assertEqual(self.complete("d"), ["decode", "diff"])
        self.assertEqual(self.complete("check", "a.vcd", "--s"),
                         ["--strict", "--size", "--sequence"])
        self.assertEqual(self.complete("frames", "--o"), ["--output"])

    def test_values(self):
        self.assertEqual(self.complete("check", "--format", "j"), ["json", "junit"])
        self.assertEqual(self.complete("check", "--panel", "=", "rf"), ["rfh700d5"])
        self.assertEqual(self.complete("check", "--ignore", "video,dsi.ecc-"),
                         ["video,dsi.ecc-corrected"])
        self.assertEqual(self.complete("encode", "--fault", "cr"), ["crc="])
        self.assertEqual(self.complete("rules", "dphy.wak"), ["dphy.wakeup"])
        self.assertCountEqual(self.complete("info", "--input", ""), self.input_formats())

    def test_a_file_is_left_to_bash(self):
        self.assertEqual(self.complete("check", "cap"), [])
