"""Bytecode halves the time to start. It must be made by Pyodide's Python, which takes Node."""

import subprocess
from collections.abc import Mapping
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory

from korient.assets import STATIC
from korient.hosts.site.runtime import VERSION, Tell, cached, keep, node_program

COMPILER = Path(__file__).with_name("compile_archives.py")
RUNNER = STATIC / "site" / "run_pyodide.mjs"
NODE_SECONDS = 600


def compiled(
    archives: Mapping[str, bytes], runtime: Mapping[str, bytes], tell: Tell
) -> dict[str, bytes]:
    """The same archives with bytecode, or as they are if that cannot be made."""
    salt = VERSION.encode() + COMPILER.read_bytes() + RUNNER.read_bytes()
    keys = {
        name: f"{sha256(salt + data).hexdigest()[:24]}-{name}" for name, data in archives.items()
    }
    found = {name: data for name, key in keys.items() if (data := cached(key))}
    missing = {name: data for name, data in archives.items() if name not in found}
    try:
        made = _compile(missing, runtime) if missing else {}
    except (OSError, subprocess.SubprocessError):
        tell(
            "Node.js is missing or cannot run Pyodide, so the site will start a few seconds slower."
        )
        return {**archives, **found}
    for name, data in made.items():
        keep(keys[name], data, instead_of=f"*-{name}")
    return found | made


def _compile(archives: Mapping[str, bytes], runtime: Mapping[str, bytes]) -> dict[str, bytes]:
    files = {
        **runtime,
        **{f"source/{name}": data for name, data in archives.items()},
        COMPILER.name: COMPILER.read_bytes(),
        RUNNER.name: RUNNER.read_bytes(),
        # Pyodide imports this package for its sockets, of which none is opened here.
        "node_modules/ws/index.js": b"",
    }
    with TemporaryDirectory() as folder:
        for name, data in files.items():
            Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
            Path(folder, name).write_bytes(data)
        command = [node_program("node") or "node", RUNNER.name]
        subprocess.run(command, cwd=folder, capture_output=True, timeout=NODE_SECONDS, check=True)
        return {name: Path(folder, name).read_bytes() for name in archives}
