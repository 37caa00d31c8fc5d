"""The manual is true: its commands run as written, its links lead somewhere, its layers hold."""
import os
import re
import shutil
import subprocess
from pathlib import Path

from harness import DSIRX, ROOT, CommandTest
from link import Link, analyzer_csv, short
from side import Spi9, Spi16

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def pattern_for(shown):
    """A line of three dots stands for any lines."""
    return "".join(r"(?:.*\n)*?" if line == "..." else re.escape(line) + r"\n"
                   for line in shown.splitlines())


def run(command, folder):
    path = f"{Path(DSIRX).resolve().parent}{os.pathsep}{os.environ['PATH']}"
    return subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=folder, text=True,
                          capture_output=True, env={**os.environ, "PATH": path}, check=False)


def blocks(page, *kinds):
    found = re.findall(r"^```(\w*)\n(.*?)^```", page.read_text(), re.M | re.S)
    return [text for kind, text in found if kind in kinds]


def commands_in(text):
    """Those that call dsirx, each with its here-document."""
    return re.findall(r"^[ $]*((?:(?:echo|printf) .*\| )?dsirx .*(?:(?<=<<END)\n(?:.*\n)*?END)?)",
                      text, re.M)


class Manual(CommandTest):
    def test_commands_print_what_is_shown(self):
        commands = 0
        for page in PAGES:
            folder = self.folder / "-".join(page.relative_to(ROOT).parts)
            folder.mkdir()
            (folder / "examples").symlink_to(ROOT / "examples")
            for step in re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.M)[1:]:
                command, shown = step.split("\n", 1)
                result = run(command, folder)
                commands += 1
                with self.subTest(command):
                    self.assertIn(result.returncode, (0, 1), result.stderr)
                    self.assertTrue(re.fullmatch(pattern_for(shown), result.stdout), result.stdout)
        self.assertGreater(commands, 20)

    def make_stand_ins(self):
        """For the user's own files. The content decides the format, whatever the name."""
        link = Link()
        link.lp(short(0x15, 0x3A, 0x77))
        levels = analyzer_csv(link, 10_000)
        for name in ("capture.csv", "capture.sr", "good-board.sr", "bad-board.sr", "scope.csv"):
            self.write(name, levels)
        (self.folder / "export").mkdir()
        for pair in ("d0p.trc d0n.trc", "C1.trc C2.trc",
                     "export/digital_0.bin export/digital_1.bin"):
            self.write_wires(levels, *pair.split())
        self.write("spi.vcd", Spi9().pulse_reset(10_000).write(0x11).vcd())
        self.write("module.csv", Spi16().write(0x5100, 1).beside(link).csv(
            {"cs": "CH1", "clk": "CH2", "data": "CH3", "dp": "CH5", "dn": "CH6"}))
        self.write("init.txt", "write 11\nwrite 29\nhs write B0 01 02\nmode 8x2\nvideo bars 1\n")
        self.write("panel-driver.c", "".join(
            f"int panel_{name}(struct mipi_dsi_device *dsi)"
            f"{{ mipi_dsi_dcs_write_seq(dsi, {code}); }}"
            for name, code in (("on", "0x29"), ("off", "0x28"))))
        self.write("board.dts", self.dsirx("decode", "init.txt", "--format=rockchip").stdout)
        for name in ("link.vcd", "link.vcd.gz", "before.vcd", "after.vcd", "dump.vcd", "init.hex"):
            self.dsirx("encode", "init.txt", "-o", name)
        self.dsirx("frames", "init.txt", "-o", ".")
        (self.folder / "frame-0000.png").rename(self.folder / "pattern.png")

    def test_commands_on_the_users_files_run(self):
        self.make_stand_ins()
        overview = self.dsirx("--help").stdout
        texts = [overview, *(text for page in PAGES for text in blocks(page, "", "sh")),
                 *(self.dsirx(name, "--help").stdout
                   for name in re.findall(r"^  (\w+)  ", overview, re.M))]
        commands = {command: None for text in texts for command in commands_in(text)
                    if shutil.which("tshark") or "tshark" not in command}
        self.assertGreater(len(commands), 45)
        for command in commands:
            with self.subTest(command):
                result = run(command, self.folder)
                self.assertIn(result.returncode, (0, 1), result.stderr)

    def test_includes_follow_the_table_of_layers(self):
        page = (ROOT / "docs/architecture.md").read_text()
        table = re.findall(r"^\| `(.*?)/` \|.*\|(.*)\|$", page, re.M)
        allowed = {folder: {folder.removeprefix("lib/"), *re.split(", ", listed.strip())}
                   for folder, listed in table}
        for path in [*ROOT.glob("lib/**/*.[ch]"), *ROOT.glob("rx_model/**/*.[ch]"),
                     *ROOT.glob("tools/*/**/*.[ch]")]:
            may, = (may for folder, may in allowed.items() if path.is_relative_to(ROOT / folder))
            for name in re.findall(r'^#include "(.*)"', path.read_text(), re.M):
                first = name.split("/")[0]
                layer = (first if (ROOT / "lib" / name).exists() else
                         "rx_model" if (ROOT / "rx_model" / name).exists() else f"tools/{first}")
                self.assertTrue(layer in may or ("The library" in may and "/" not in layer),
                                f"{path} includes {name}")

    def test_links(self):
        for page in PAGES:
            for target, anchor in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", page.read_text()):
                with self.subTest(page=page.name, target=target, anchor=anchor):
                    linked = page.parent / target if target else page
                    self.assertTrue(linked.exists())
                    if anchor:
                        headings = re.findall(r"^#+ (.*)", linked.read_text(), re.M)
                        self.assertIn(anchor, [re.sub(r"[^\w -]", "", heading).lower()
                                               .replace(" ", "-") for heading in headings])
