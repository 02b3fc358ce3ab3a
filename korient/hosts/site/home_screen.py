"""What lets a site be added to a home screen."""

import json
from io import BytesIO

from PIL import Image, ImageDraw

from korient.drawing.styles import LIGHT

MANIFEST, SIZES = "korient.webmanifest", (192, 512)


def icons() -> dict[str, bytes]:
    """A directed triangle, small enough for any shape that a phone cuts out."""
    image = Image.new("RGB", (1024, 1024), LIGHT["paper"])
    pen, corners = ImageDraw.Draw(image), [512 + 235j, 772 + 685j, 252 + 685j]
    for tail, head, colour in zip(
        corners, corners[1:] + corners[:1], ("flip", "cycle", "output"), strict=True
    ):
        way = (head - tail) / abs(head - tail)
        neck, tip = head - 200 * way, head - 75 * way
        pen.line([(p.real, p.imag) for p in (tail, neck)], LIGHT[colour], 44)
        barbs = tip, neck + 62j * way, neck - 62j * way
        pen.polygon([(p.real, p.imag) for p in barbs], LIGHT[colour])
    for p in corners:
        pen.ellipse((p.real - 70, p.imag - 70, p.real + 70, p.imag + 70), LIGHT["ink"])
    files = {}
    for size in SIZES:
        small = image.resize((size, size), Image.Resampling.LANCZOS).quantize(32)
        small.save(file := BytesIO(), "PNG", optimize=True)
        files[f"icon-{size}.png"] = file.getvalue()
    return files


def manifest(folder: str) -> bytes:
    """With no `id`, its address names the app, so two courses on one host are two apps."""
    pictures = [
        {"src": f"{folder}/icon-{size}.png", "sizes": f"{size}x{size}", "type": "image/png"}
        for size in SIZES
    ]
    app = {"name": "korient", "start_url": "./", "scope": "./", "display": "standalone"}
    return json.dumps(app | {"background_color": LIGHT["paper"], "icons": pictures}).encode()
