"""The files in static/, which a wheel carries inside the package and a checkout beside it."""

from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from korient.english import compact, counted, figure

PACKAGE = Path(__file__).parent
STATIC = PACKAGE / "static" if (PACKAGE / "static").is_dir() else PACKAGE.parent / "static"

_TEMPLATES = Environment(
    loader=FileSystemLoader(STATIC / "templates"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
_TEMPLATES.filters |= {
    "compact": compact,
    "counted": counted,
    "figure": figure,
    "commas": "{:,}".format,
}


def static_text(name: str) -> str:
    return (STATIC / name).read_text(encoding="utf-8")


def render(template: str, /, **context: object) -> str:
    """Fill in a template. Every value is escaped, so users' text stays text."""
    return _TEMPLATES.get_template(template).render(context)
