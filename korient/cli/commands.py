"""What each command does. The first line of a docstring is its help."""

import json
import warnings
from argparse import Namespace
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from korient.cli.each import for_each
from korient.cli.inputs import bookmark_of, lesson_files, problem_of, root_of, selection_of
from korient.cli.progress import progress, write_lines
from korient.cli.streams import tell, write
from korient.engine.connectivity.edge_cuts import smallest_cut
from korient.engine.problem import Problem
from korient.engine.run import Run
from korient.engine.slow import Budget, finish
from korient.engine.stops import Pace
from korient.engine.walker import Cursor, expander, walk
from korient.english import counted
from korient.errors import KorientError
from korient.formats.networkx_graphs import Source
from korient.gallery.models import OF_A_GRAPH
from korient.gallery.named import FAMILIES, FIRST_GRAPH, GALLERY
from korient.notation import set_name
from korient.results import trace_step

if TYPE_CHECKING:
    from korient.ui.presets import Presets

SECONDS_TO_WARN = 20
"""For the tasks of one lesson."""


@contextmanager
def _telling_notices() -> Iterator[None]:
    with warnings.catch_warnings(record=True) as caught:
        yield
    for notice in dict.fromkeys(str(w.message) for w in caught if w.category is UserWarning):
        tell(notice)


def _presets(arguments: Namespace, lessons: Mapping[str, bytes]) -> "Presets":
    from korient.teaching.homework.judge import warnings_about
    from korient.ui.presets import checked_presets

    if welcomes := arguments.graph is None:
        arguments.graph = FIRST_GRAPH
    bookmark = bookmark_of(arguments)
    with _telling_notices():
        presets = checked_presets(bookmark, lessons, welcomes)
    for name, lesson in zip(lessons, presets.lessons.values(), strict=True):
        for page, warning in finish(warnings_about(lesson, SECONDS_TO_WARN)):
            tell(f"{name}: warning about page {page}. {warning}")
    return presets


def _counted(names: list[str], files: Iterable[str], presets: "Presets") -> tuple[str, ...]:
    """If none is named, the lecturer's own lessons, or else the course."""
    from korient.teaching.course.lessons import CORE, built_in_lessons
    from korient.teaching.homework.gradebook import keys_of

    own = zip(files, presets.lessons.items(), strict=True)
    named = keys_of(names, {file: lesson._replace(key=key) for file, (key, lesson) in own})
    return tuple(named or presets.lessons or list(built_in_lessons())[:CORE])


def serve(arguments: Namespace) -> None:
    """open the page in a browser"""
    presets, show = _presets(arguments, lesson_files(arguments)), not arguments.no_show
    from korient.hosts.server import serve as server

    server.serve(presets, arguments.address, arguments.port, arguments.allow_origin, show)


def site(arguments: Namespace) -> None:
    """write the page as a folder of static files, which needs no Python server"""
    presets = _presets(arguments, lessons := lesson_files(arguments))
    if arguments.scorm:
        presets = presets._replace(counted=_counted(arguments.count, lessons, presets))
    elif arguments.count:
        raise KorientError("--count is for a package, so it needs --scorm.")
    from korient.hosts.site.builder import build_site

    with _telling_notices():
        build_site(arguments.folder, presets, lessons, arguments.pyodide, tell)
    if arguments.scorm:
        scored = ", ".join(presets.counted)
        tell(f"{arguments.folder} can be uploaded as a SCORM 1.2 package. It scores {scored}.")
        return
    tell(
        f"The site is in {arguments.folder}. Put it on any web server, or try it with "
        f'`python -m http.server -d "{arguments.folder}"`.'
    )


def trace(arguments: Namespace) -> None:
    """print the steps of the algorithm as JSON Lines"""
    problem = problem_of(arguments)
    source = Source(problem.graph, problem.graph.names)

    def line(cursor: Cursor) -> str:
        record = dict(vars(trace_step(source, problem, cursor)))
        record["arcs"] = record.pop("orientation").arcs
        return json.dumps(record, ensure_ascii=False)

    write_lines(map(line, walk(Cursor.start(expander(problem), root_of(problem)))), arguments.limit)


def export(arguments: Namespace) -> None:
    """write a figure, slides or data; the format follows the name of the file"""
    from korient.exports.look import Look
    from korient.exports.request import ExportRequest, what_and_format
    from korient.exports.to_file import export_to, to_bytes

    path, bookmark = Path(arguments.output), bookmark_of(arguments)
    look = Look.among(vars(arguments))
    what, format = what_and_format(path.suffix, arguments.what or (arguments.last and "route"))
    request = ExportRequest(
        what,
        format,
        arguments.limit,
        Pace(arguments.stop_at),
        look,
        (arguments.first, arguments.last),
        selection=selection_of(arguments),
        moves=tuple(arguments.moves),
    )
    if positions := arguments.position:
        bookmark = bookmark._replace(position=positions[0])
        request = replace(request, panels=tuple(positions) if positions[1:] else ())
    run, budget = Run(bookmark.problem, root_of(bookmark.problem)), Budget(arguments.max_seconds)
    with _telling_notices(), progress("", total=1000) as watch:
        export_to(path, partial(to_bytes, bookmark, request, arguments.index, watch, budget, run))


@for_each
def info(problem: Problem, arguments: Namespace, code: str | None) -> None:
    """print the vertices, the edges and the largest possible k"""
    graph = problem.graph
    cut = smallest_cut(graph)
    edges = [[graph.names[u], graph.names[v]] for u, v in graph.edges]
    if arguments.json:
        limits = {"edge_connectivity": cut and cut.size, "max_k": cut and cut.size // 2}
        which = {} if code is None else {"graph": code}
        write(
            json.dumps(
                {**which, "vertices": graph.names, "edges": edges, **limits}, ensure_ascii=False
            )
        )
        return
    if code is not None:
        write(code)
    write(f"{counted(graph.n, 'vertex')}: {', '.join(graph.names)}")
    write(f"{counted(graph.m, 'edge')}: {', '.join('–'.join(edge) for edge in edges)}")
    if cut:
        write(
            f"edge connectivity: {cut.size}, at the cut around {set_name(graph, cut.side, graph.n)}"
        )
    write(f"largest k: {cut.size // 2 if cut else 'any'}")


def gallery(arguments: Namespace) -> None:
    """print the names of the built-in graphs"""
    for name, diagram in GALLERY.items():
        graph = diagram.graph
        write(f"{name:18}{diagram.title}: {counted(graph.n, 'vertex')}, {counted(graph.m, 'edge')}")
    write("\nFamilies (add @T to any name for each edge T times, as in cycle:5@2)")
    for name, family in FAMILIES.items():
        write(f"{f'{name}:{family.example}':18}{family.title}: {family.parameters}")
    write("\nModels of another graph, which may also be a file")
    for name, model in OF_A_GRAPH.items():
        write(f"{f'{name}:{model.example}':22}{model.title}")
