"""Prints the table of docs/performance.md. Arguments name the groups to run."""

import os
import platform
import sys

from benchmarks import (
    classroom,
    clicks,
    counting,
    engine,
    files,
    hosts,
    hunt,
    layouts,
    marks,
    slow_links,
    versus_nauty,
    versus_sage,
)

GROUPS = {
    "sage": versus_sage.results,
    "counting": counting.results,
    "nauty": versus_nauty.results,
    "hunt": hunt.results,
    "engine": engine.results,
    "files": files.results,
    "marks": marks.results,
    "layouts": layouts.results,
    "clicks": clicks.results,
    "site": hosts.results,
    "links": slow_links.results,
    "classroom": classroom.results,
}

if __name__ == "__main__":
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n")
    print("| what | measured | target | met |\n|---|---|---|---|")
    all_met = True
    for name in sys.argv[1:] or GROUPS:
        for what, measured, target, met in GROUPS[name]():
            verdict = "" if met is None else "yes" if met else "**no**"
            print(f"| {what} | {measured} | {target} | {verdict} |", flush=True)
            all_met &= met is not False
    raise SystemExit(not all_met)
