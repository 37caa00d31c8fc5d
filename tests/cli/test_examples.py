"""The examples and the generated pages say what the docs claim."""
import os
import subprocess
from pathlib import Path

from harness import DSIRX, ROOT, CommandTest, needs


class Examples(CommandTest):
    def test_the_datasheets_init_code_ends_awake_with_the_display_on(self):
        self.dsirx("encode", ROOT / "examples/jd9165-init.txt", "--panel=jd9165", "-o", "demo.vcd")
        records = self.records("decode", "demo.vcd", "--panel=jd9165", "--state", "--from-reset")
        state = {r["name"]: r["value"] for r in records if r["type"] == "state"}
        self.assertEqual(state["power"], "awake, display on")
        self.assertEqual(state["page D 11"], "0B")
        self.assertEqual(state["page 1 0B lane count"], "10")
        meanings = [r["meaning"] for r in records if r["type"] == "packet"]
        self.assertIn("page A 10 zigzag direction: 82", meanings)
        self.assertRegex(meanings[-1], r"get_power_mode = 9C \(awake, display on")
        self.assertEqual([r for r in records if r["type"] == "finding"], [])

    @needs("iverilog")
    def test_the_verilog_loop_passes_and_catches_a_short_trail(self):
        def simulate(*arguments):
            path = f"{Path(DSIRX).parent}{os.pathsep}{os.environ['PATH']}"
            return subprocess.run([ROOT / "examples/verilog/run", *arguments], cwd=self.folder,
                                  env={**os.environ, "PATH": path}, capture_output=True, text=True,
                                  check=False)

        good, bad = simulate(), simulate("-Phost_tb.HS_TRAIL=40")
        self.assertRegex(good.stdout, r"^PASS: no errors \(", good.stderr)
        self.assertEqual((good.returncode, bad.returncode), (0, 1))
        self.assertIn("T_HS-TRAIL is 40 ns, under 60 ns + 4 UI = 76 ns", bad.stdout)

    def test_the_rules_page_is_current(self):
        self.assertEqual((ROOT / "docs/rules.md").read_text(),
                         self.dsirx("rules", "--format", "markdown").stdout)
