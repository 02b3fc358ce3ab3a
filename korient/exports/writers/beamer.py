"""A stretch of the run as one beamer frame, with an overlay for each step."""

from collections.abc import Sequence

from korient.drawing.styles import Palette
from korient.exports.figures.framing import Figure
from korient.exports.figures.widths import units_in
from korient.exports.writers.tex_text import escaped
from korient.exports.writers.tikz import LIBRARIES, to_tikz
from korient.sentence import Sentence

WIDTH, TALLEST = "10.8cm", units_in("5.6cm")


def to_beamer(
    steps: Sequence[tuple[Figure, Sentence]], title: str, palette: Palette, snippet: bool
) -> str:
    lines = [r"\begin{frame}[t]"]
    if title:
        lines.append(rf"\frametitle{{{escaped(title)}}}")
    for number, (figure, sentence) in enumerate(steps, 1):
        words = "".join(
            rf"\textbf{{{escaped(span.text)}}}" if span.role else escaped(span.text)
            for span in sentence
        )
        size = r"\small" if len(str(sentence)) < 200 else r"\scriptsize"
        picture = to_tikz(figure, palette, snippet=True).partition("\n")[2]
        lines.append(rf"\only<{number}>{{\centerline{{%" + f"\n{picture}}}\\par\\smallskip")
        lines.append(rf"{size}\raggedright {words}\par}}%")
    frame = "\n".join([*lines, r"\end{frame}", ""])
    if snippet:
        return f"% Needs {LIBRARIES}\n{frame}"
    preamble = [
        r"\documentclass{beamer}",
        r"\usepackage{tikz}",
        LIBRARIES,
        r"\beamertemplatenavigationsymbolsempty",
    ]
    return "\n".join([*preamble, r"\begin{document}", frame + r"\end{document}", ""])
