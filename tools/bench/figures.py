# SPDX-License-Identifier: GPL-2.0-only
"""The figures in the benchmark's log, for the report of each section."""

import re
import sys
from pathlib import Path

Row = dict[str, str]


def read_rows(kind: str) -> list[Row]:
    """The lines "KIND KEY=VALUE..." of the log that the command line names."""
    log = Path(sys.argv[1]).read_text(errors="replace")
    return [dict(re.findall(r"(\w+)=(\S+)", line))
            for line in re.findall(rf"\b{kind} (\w+=.*)", log)]
