"""What every host gives the browser: the page's scripts, its styles and its constants."""

from dataclasses import asdict
from typing import Any

from korient.assets import STATIC, render, static_text
from korient.drawing.styles import DARK, LIGHT, STYLES
from korient.formats.bookmarks import LONGEST_LINK
from korient.limits import MOST_BYTES
from korient.ui.keys import KEYS
from korient.ui.memory import LONGEST_MEMORY


def scripts() -> dict[str, bytes]:
    """By path. They import each other as `korient/PATH`."""
    folder = STATIC / "js"
    return {p.relative_to(folder).as_posix(): p.read_bytes() for p in sorted(folder.rglob("*.js"))}


def stylesheet() -> str:
    sheets = [static_text(f"css/{path.name}") for path in sorted((STATIC / "css").glob("*.css"))]
    light, dark = (render("palette.css", palettes=each) for each in ({"": LIGHT}, {".dark": DARK}))
    return "\n".join([light, f"@media screen {{\n{dark}}}", *sheets])


def constants() -> dict[str, Any]:
    return {
        "html": render("page.html"),
        "styles": {name: asdict(style) for name, style in STYLES.items()},
        "mostBytes": MOST_BYTES,
        "longestLink": LONGEST_LINK,
        "longestMemory": LONGEST_MEMORY,
        "keys": {code: [key.action, key.value] for key in KEYS for code in key.codes},
    }
