"""The command line that carries out a request, for exports that a host cannot make itself."""

import re
import shlex
from dataclasses import fields

from korient.exports.request import ExportRequest, Subject


def command_for(request: ExportRequest, saved_file: str, output: str) -> str:
    """The names must need no quotes, since shells do not agree on those."""
    words = ["korient export", saved_file, "--what", request.subject]
    if request.limit is not None:
        words += ["--limit", str(request.limit)]
    if request.subject is Subject.RUN:
        words += ["--stop-at", request.pace]
    for flag, number in zip(("--from", "--to"), request.ends, strict=True):
        words += [flag, str(number)] if number else []
    for position in request.panels:
        words += ["--position", ",".join(map(str, position))]
    for options in request.selection, request.look:
        for option in fields(options):
            if (value := getattr(options, option.name)) != option.default:
                words.append(_option(option.name, value))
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
