"""The command line that carries out a request, for exports that a host cannot make itself."""

import re
from dataclasses import fields

from korient.exports.request import ExportRequest, Look, Subject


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
    for option in fields(Look):
        value = getattr(request.look, option.name)
        if option.name in ("title", "width") and value != option.default:
            # These are the characters that every shell leaves alone within quotes.
            safe = re.sub(r"[^\w .,:()=+-]", "", value)
            words.append(f'--{option.name}="{safe}"')
        elif value != option.default:
            flag = f"--{'no-' * (value is False)}{option.name}"
            words += [flag] if isinstance(value, bool) else [flag, str(value)]
    return " ".join([*words, "-o", output])
