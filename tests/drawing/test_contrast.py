"""WCAG AA for what is drawn on a canvas, where axe cannot look."""

import pytest

from korient.drawing.styles import DARK, GREY, LIGHT

SHADES = "cream", "sand", "mist", "slate", "first", "second", "third"


def luminance(colour):
    shares = [int(colour[i : i + 2], 16) / 255 for i in (1, 3, 5)]
    linear = [s / 12.92 if s <= 0.04045 else ((s + 0.055) / 1.055) ** 2.4 for s in shares]
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]


@pytest.mark.parametrize("palette", [LIGHT, DARK, GREY], ids=["light", "dark", "grey"])
def test_text_and_lines_stand_out(palette):
    accents = ["cycle", "flip", "output", "cut"]
    least = dict.fromkeys(["ink", "muted", *(f"{accent}-text" for accent in accents)], 4.5)
    least |= dict.fromkeys(["free", *accents], 3)
    pairs = [(name, ground) for name in least for ground in ("paper", "flip-band", "cycle-band")]
    pairs += [("ink", ground) for ground in ("selection", "output-wash", *SHADES)]
    pairs += [(accent, f"{accent}-wash") for accent in accents]
    for name, ground in pairs:
        darker, lighter = sorted(luminance(palette[colour]) + 0.05 for colour in (name, ground))
        assert lighter / darker >= least[name], (name, ground)
