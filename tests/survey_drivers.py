#!/usr/bin/env python3
"""How many of Linux's DSI panel drivers dsirx reads completely.

Usage: survey_drivers.py DSIRX LINUX/drivers/gpu/drm/panel
"""
import json
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

SENDS = re.compile(r"mipi_dsi_(dcs_|generic_|turn_on_)")


def survey(dsirx: str, driver: Path) -> tuple[str, str, list[bool]]:
    """The outcome, its reason, and for each power-on sequence whether it is complete."""
    result = subprocess.run([dsirx, "info", "--format", "json", str(driver)],
                            capture_output=True, text=True, check=False)
    records = [json.loads(line) for line in result.stdout.splitlines()]
    power_on = {record["number"]: record["unresolved"] == 0 for record in records
                if record["type"] == "sequence" and (record["purpose"] == "on" or record["chosen"])}
    gaps = [f"line {record['line']}: {record['message']}" for record in records
            if record["type"] == "unresolved" and record["sequence"] in power_on]
    if result.returncode != 0:
        return "refused", result.stderr.strip(), []
    if not any(record.get("purpose") == "on" for record in records):
        return "no power-on", "", []
    return "in part" if gaps else "complete", gaps[0] if gaps else "", list(power_on.values())


def main(dsirx: str, folder: str) -> None:
    outcomes: Counter[str] = Counter()
    sequences: list[bool] = []
    for driver in sorted(Path(folder).glob("*.c")):
        if SENDS.search(driver.read_text(errors="replace")):
            outcome, reason, complete = survey(dsirx, driver)
            outcomes[outcome] += 1
            sequences += complete
            print(f"{outcome:12}{driver.name} {reason}")
    print(f"{sum(outcomes.values())} drivers: {dict(outcomes)}")
    print(f"{sum(sequences)} of {len(sequences)} power-on sequences are complete")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
