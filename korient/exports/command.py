"""The command line that carries out a request, for exports that a host cannot make itself."""

import re
import shlex

from korient.engine.listing.selection import Selection
from korient.exports.look import Look
from korient.exports.request import ExportRequest
from korient.exports.subjects import RUN


def command_for(request: ExportRequest, saved_file: str, output: str) -> str:
    """The names must need no quotes, since shells do not agree on those."""
    words = ["korient export", saved_file, "--what", request.what]
    if request.limit is not None:
        words += ["--limit", str(request.limit)]
    if request.subject is RUN:
        words += ["--stop-at", request.pace]
    for flag, number in zip(("--from", "--to"), request.ends, strict=True):
        words += [flag, str(number)] if number else []
    if request.moves:
        words.append(f'--moves "{" ".join(request.moves)}"')
    for position in request.panels:
        words += ["--position", ",".join(map(str, position))]
    chosen, usual = (
        vars(request.selection) | request.look.keywords,
        vars(Selection()) | Look().keywords,
    )
    words += [_option(name, value) for name, value in chosen.items() if value != usual[name]]
    return " ".join([*words, "-o", output])


def _option(name: str, value: object) -> str:
    flag = name.replace("_", "-")
    if isinstance(value, bool):
        return f"--{flag}" if value else f"--no-{flag}"
    if name in ("title", "width"):
        # Every shell leaves these alone within double quotes. cmd.exe knows no other quotes.
        if not re.search(r"""["$`\\!%“”„]""", str(value)):
            return f'--{flag}="{value}"'
        return f"--{flag}={shlex.quote(str(value))}"
    return f"--{flag} {value}"
