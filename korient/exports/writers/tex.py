"""TeX: a figure as TikZ, and a stretch of the run as one beamer frame that steps through it."""

from dataclasses import replace

from korient.engine.slow import Slow, silently
from korient.exports.figures.fitting import fitted_figures
from korient.exports.figures.framing import Figure
from korient.exports.figures.graph import scene_of
from korient.exports.figures.narrated_steps import NarratedRun
from korient.exports.figures.widths import units_in
from korient.exports.look import Look
from korient.exports.writers.tex_text import escaped
from korient.exports.writers.tikz import LIBRARIES, to_tikz
from korient.exports.writers.writer import Writer, Writing

WIDTH, TALLEST = "10.8cm", units_in("5.6cm")


def _to_beamer(stretch: NarratedRun, look: Look) -> Slow[bytes]:
    look, diagram = replace(look, width=look.width or WIDTH), stretch.diagram
    problem = stretch.views.run.problem
    scenes = [scene_of(problem, each.cursor.step, look) for each in stretch.steps]
    figures = yield from silently(
        fitted_figures(diagram, problem, scenes, look, units_in(look.width), TALLEST)
    )
    lines = [r"\begin{frame}[t]"]
    if stretch.title:
        lines.append(rf"\frametitle{{{escaped(stretch.title)}}}")
    for number, (figure, step) in enumerate(zip(figures, stretch.steps, strict=True), 1):
        figure, sentence = figure._replace(is_to_size=True, has_serifs=True), step.sentence
        words = "".join(
            rf"\textbf{{{escaped(span.text)}}}" if span.role else escaped(span.text)
            for span in sentence
        )
        size = r"\small" if len(str(sentence)) < 200 else r"\scriptsize"
        picture = to_tikz(figure, look.palette, snippet=True).partition("\n")[2]
        lines.append(rf"\only<{number}>{{\centerline{{%" + f"\n{picture}}}\\par\\smallskip")
        lines.append(rf"{size}\raggedright {words}\par}}%")
    frame = "\n".join([*lines, r"\end{frame}", ""])
    if look.snippet:
        return f"% Needs {LIBRARIES}\n{frame}".encode()
    preamble = [
        r"\documentclass{beamer}",
        r"\usepackage{tikz}",
        LIBRARIES,
        r"\beamertemplatenavigationsymbolsempty",
    ]
    return "\n".join([*preamble, r"\begin{document}", frame + r"\end{document}", ""]).encode()


def _to_tikz(figure: Figure, look: Look) -> str:
    return to_tikz(figure, look.palette, look.snippet)


_OPTIONS = "width", "snippet"
_HOLDS = {Figure: Writing(_to_tikz, _OPTIONS), NarratedRun: Writing(_to_beamer, _OPTIONS)}
TEX = Writer("tex", "TikZ", _HOLDS, ("tikz",))
