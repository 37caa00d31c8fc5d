"""Every console block of the manual runs as written, and every link leads somewhere."""
import os
import re
import subprocess
from pathlib import Path

from harness import DSIRX, ROOT, CommandTest

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def pattern_for(shown):
    """A line of three dots stands for any lines."""
    return "".join(r"(?:.*\n)*?" if line == "..." else re.escape(line) + r"\n"
                   for line in shown.splitlines())


class Manual(CommandTest):
    def test_commands_print_what_is_shown(self):
        path = f"{Path(DSIRX).resolve().parent}{os.pathsep}{os.environ['PATH']}"
        commands = 0
        for page in PAGES:
            folder = self.folder / "-".join(page.relative_to(ROOT).parts)
            folder.mkdir()
            (folder / "examples").symlink_to(ROOT / "examples")
            blocks = re.findall(r"^```console\n(.*?)^```", page.read_text(), re.M | re.S)
            for step in re.split(r"^\$ ", "".join(blocks), flags=re.M)[1:]:
                command, shown = step.split("\n", 1)
                result = subprocess.run(command, shell=True, cwd=folder, capture_output=True,
                                        text=True, env={**os.environ, "PATH": path}, check=False)
                commands += 1
                with self.subTest(command):
                    self.assertIn(result.returncode, (0, 1), result.stderr)
                    self.assertTrue(re.fullmatch(pattern_for(shown), result.stdout), result.stdout)
        self.assertGreater(commands, 20)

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
