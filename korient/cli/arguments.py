"""The commands and their options."""

from argparse import Action, ArgumentParser, ArgumentTypeError, BooleanOptionalAction, Namespace
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NoReturn

from korient.cli import commands, enumerating, marks, sampling
from korient.cli.streams import write
from korient.engine.problem import ALGORITHMS
from korient.engine.slow import USUAL_SECONDS
from korient.engine.stops import Pace
from korient.errors import KorientError
from korient.formats.catalogue import FORMATS
from korient.formats.lines import LINE_FORMATS
from korient.formats.options import CHOICES, ReadOptions

Options = Callable[[ArgumentParser], None]


class _Parser(ArgumentParser):
    """argparse's parser, with its errors and its help sent through korient's own channels."""

    def error(self, message: str) -> NoReturn:
        raise KorientError(f"{message} (see `{self.prog} --help`)")

    def _print_message(self, message: str, file: object = None) -> None:
        """The help, whose loss argparse would hide."""
        write(message, end="")


class _Version(Action):
    """The --version flag.

    argparse's own would need the metadata at every start, which takes a tenth of it.
    """

    def __call__(self, parser: ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        write(f"korient {version('korient')}")
        parser.exit()


def _whole(least: int, most: float = float("inf")) -> Callable[[str], int]:
    def convert(text: str) -> int:
        if not (text.isdecimal() and least <= int(text) <= most):
            limits = f"{least} or more" if most == float("inf") else f"from {least} to {most}"
            raise ArgumentTypeError(f"{text!r} is not a whole number, {limits}")
        return int(text)

    return convert


def _graph(parser: ArgumentParser, optional: bool = False) -> None:
    parser.add_argument(
        "graph",
        metavar="GRAPH",
        nargs="?" if optional else None,
        help="a file, - for standard input, a link, or a name from `korient gallery`",
    )
    reading, defaults = parser.add_argument_group("reading a file"), ReadOptions()
    reading.add_argument("--input-format", choices=FORMATS, help="default: detected")
    reading.add_argument("--encoding", metavar="NAME", help="default: detected")
    reading.add_argument(
        "--pick", type=_whole(1), default=1, metavar="N", help="take the N-th graph of the file"
    )
    for name, choices in CHOICES.items():
        flag, preset = "--" + name.replace("_", "-"), getattr(defaults, name)
        reading.add_argument(flag, choices=choices, default=preset, help=f"default: {preset}")
    reading.add_argument(
        "--fix-arcs",
        dest="directions",
        action="store_const",
        const="fix",
        help="keep the direction of the file's arcs; the same as --directions fix",
    )


def _k(parser: ArgumentParser) -> None:
    parser.add_argument("-k", type=_whole(0), help="the arc connectivity (default: 1)")


def _k_or_alpha(parser: ArgumentParser) -> None:
    _k(parser)
    parser.add_argument("--alpha", metavar="1,2,2,1", help="outdegrees, in the order of `info`")
    parser.add_argument("--algorithm", choices=ALGORITHMS, help="Algorithm 4 (the default) or 1")


def _filter(parser: ArgumentParser) -> None:
    keep = parser.add_argument_group("keep only some; these have no delay guarantee")
    keep.add_argument("--up-to-isomorphism", action="store_true", help="one of each class")
    keep.add_argument("--vertex-connectivity", type=int, choices=[2], help="with no cut vertex")
    keep.add_argument("--digirth", type=_whole(1), metavar="D", help="no directed cycle is shorter")
    keep.add_argument(
        "--dichromatic", type=_whole(1), metavar="C", help="needs C acyclic sets or more"
    )


def _each(parser: ArgumentParser) -> None:
    meaning = "answer for every graph of a stream of graph6, sparse6 or planar_code"
    parser.add_argument("--each", action="store_true", help=meaning)


def _limit(parser: ArgumentParser) -> None:
    parser.add_argument("--limit", type=_whole(0), metavar="N", help="stop after N lines")


def _start(parser: ArgumentParser) -> None:
    parser.add_argument("--start", type=_whole(1), default=1, metavar="N", help="begin at the N-th")


def _sizes(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--sizes", action="store_true", help="add a tab and the number of orientations"
    )


def _ends(parser: ArgumentParser, required: bool = True) -> None:
    for flag, end in ("--from", "first"), ("--to", "last"):
        meaning = f"the number of a route's {end} orientation"
        parser.add_argument(
            flag, dest=end, type=_whole(1), required=required, metavar="N", help=meaning
        )


def _draws(parser: ArgumentParser) -> None:
    parser.add_argument("--limit", type=_whole(0), default=1, metavar="N", help="default: 1")
    parser.add_argument("--seed", type=int, metavar="S", help="to get the same sample again")


def _budget(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--max-seconds",
        type=_whole(1, 10**9),
        default=USUAL_SECONDS,
        metavar="S",
        help=f"for a count, or a filter's next output (default: {USUAL_SECONDS})",
    )


def _line_format(parser: ArgumentParser) -> None:
    parser.add_argument("--format", choices=LINE_FORMATS, default="arcs", help="default: arcs")


def _json(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def _position(text: str) -> tuple[int, ...]:
    return tuple(map(_whole(0), text.strip("[]() ").replace(",", " ").split()))


def _numbers(text: str) -> list[int]:
    return [_whole(1)(part.strip()) for part in text.split(",")]


def _export(parser: ArgumentParser) -> None:
    from korient.drawing.overlays import OPTIONAL
    from korient.exports.look import LOOKS, Look
    from korient.exports.subjects import SUBJECTS
    from korient.exports.writers import IMAGES, WRITERS

    formats = ", ".join(WRITERS)
    parser.add_argument("-o", "--output", required=True, metavar="FILE", help=f"ends in {formats}")
    parser.add_argument("--what", choices=SUBJECTS, help="default: by the format")
    place = parser.add_mutually_exclusive_group()
    place.add_argument(
        "--index", type=_numbers, metavar="N", help="the N-th orientation; 3,17,20 for several"
    )
    place.add_argument(
        "--position",
        type=_position,
        action="append",
        metavar="1,2,0",
        help="a step of `trace`; repeat it for several",
    )
    parser.add_argument(
        "--limit", type=_whole(1), metavar="N", help="steps, orientations, leaves or sequences"
    )
    parser.add_argument("--stop-at", choices=list(map(str, Pace)), default="line", help="for a run")
    _ends(parser, required=False)
    parser.add_argument("--moves", type=str.split, default=[], help="those of a run by hand")
    look, usual = parser.add_argument_group("look"), Look()
    for name in "highlights", "names", "outdegrees", "legend":
        look.add_argument(f"--{name}", action=BooleanOptionalAction, default=getattr(usual, name))
    for name, overlay in OPTIONAL.items():
        look.add_argument(f"--{name}", action=BooleanOptionalAction, help=overlay.title)
    look.add_argument("--width", default="", help="lay it out for this, such as 8.5cm or 240pt")
    look.add_argument("--style", choices=LOOKS, default=usual.style, help="default: page")
    look.add_argument("--math", action="store_true", help="typeset names such as v_1")
    look.add_argument("--title", metavar="T", help='"" for none')
    look.add_argument("--columns", type=_whole(1), metavar="N", help="for several graphs")
    look.add_argument(
        "--differences", action="store_true", help="mark arcs that differ from the last"
    )
    look.add_argument("--greyscale", action="store_true", help="for print")
    look.add_argument("--transparent", action="store_true", help="no background")
    look.add_argument("--dpi", type=_whole(1), default=usual.dpi, help="for PNG (default: 300)")
    look.add_argument("--snippet", action="store_true", help="TikZ with no document around it")
    look.add_argument("--images", choices=IMAGES, default=usual.images, help="for a ZIP")


def _lessons(parser: ArgumentParser, meaning: str) -> None:
    parser.add_argument(
        "--lesson",
        action="append",
        default=[],
        type=Path,
        metavar="FILE",
        help=f"a lesson of your own, {meaning}; may be repeated",
    )


def _count(parser: ArgumentParser) -> None:
    meaning = "the key, title or file of a lesson that counts; may be repeated"
    parser.add_argument("--count", action="append", default=[], metavar="LESSON", help=meaning)


def _presets(parser: ArgumentParser) -> None:
    _graph(parser, optional=True)
    _k(parser)
    _lessons(parser, "offered to every visitor")


def _marks(parser: ArgumentParser) -> None:
    parser.add_argument(
        "files", nargs="+", type=Path, metavar="FILE", help="saved progress, or a folder of it"
    )
    _lessons(parser, "which the students did")


def _site(parser: ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR", help="new, empty, or an earlier site")
    parser.add_argument(
        "--pyodide", type=Path, metavar="TARBALL", help="npm's package of it (default: ask npm)"
    )
    parser.add_argument(
        "--scorm", action="store_true", help="write a ZIP for Moodle and its like, in place of DIR"
    )


def _server(parser: ArgumentParser) -> None:
    parser.add_argument("--port", type=_whole(1, 65535), default=5006, help="default: 5006")
    parser.add_argument("--address", default="localhost", help="default: localhost")
    parser.add_argument(
        "--allow-origin",
        action="append",
        default=[],
        metavar="HOST[:PORT]",
        help="a further name under which browsers reach this server",
    )
    parser.add_argument("--no-show", action="store_true", help="do not open a browser")


_COMMANDS: dict[str, tuple[Callable[[Namespace], None], list[Options]]] = {
    "serve": (commands.serve, [_presets, _server]),
    "site": (commands.site, [_site, _presets, _count]),
    "marks": (marks.marks, [_marks, _count]),
    "list": (
        enumerating.listing,
        [_graph, _k_or_alpha, _line_format, _start, _limit, _each, _filter, _sizes, _budget],
    ),
    "count": (enumerating.count, [_graph, _k_or_alpha, _each, _filter, _budget]),
    "sequences": (enumerating.sequences, [_graph, _k, _limit, _sizes, _budget]),
    "route": (enumerating.route, [_graph, _k_or_alpha, _ends, _line_format, _budget]),
    "sample": (sampling.sample, [_graph, _k_or_alpha, _line_format, _draws, _each, _budget]),
    "trace": (commands.trace, [_graph, _k_or_alpha, _limit]),
    "export": (commands.export, [_graph, _k_or_alpha, _export, _filter, _budget]),
    "info": (commands.info, [_graph, _json, _each]),
    "gallery": (commands.gallery, []),
}


def parse(argv: Sequence[str]) -> Namespace:
    parser = _Parser(
        prog="korient",
        description="Enumerate k-arc-connected orientations. With no command, open the page.",
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="print the version")
    subparsers = parser.add_subparsers(metavar="COMMAND", required=True)
    if not (argv and argv[0] in (*_COMMANDS, "-h", "--help", "--version")):
        argv = ["serve", *argv]
    for name, (command, groups) in _COMMANDS.items():
        subparser = subparsers.add_parser(name, help=command.__doc__, description=command.__doc__)
        subparser.set_defaults(command=command, parser=subparser)
        # Those of an export are read from tables, which would slow the start of every command.
        for add_options in groups if name == argv[0] else ():
            add_options(subparser)
    arguments, unknown = parser.parse_known_args(argv)
    if unknown:
        # The command's own help is the one that lists its options.
        arguments.parser.error(f"unrecognized arguments: {' '.join(unknown)}")
    return arguments
