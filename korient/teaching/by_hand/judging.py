"""Why a move by hand is wrong: what it would lose, repeat or break, with the proof."""

from typing import NamedTuple

from korient.engine.algorithms.enods import pair_of
from korient.engine.connectivity.directed_cuts import local_cut
from korient.engine.graph import mask_of
from korient.engine.problem import Mode
from korient.english import counted
from korient.notation import arc_name, sequence_name, set_name, trail_name
from korient.sentence import Sentence, say
from korient.teaching.by_hand.run import HandRun, Job, Move, Verb


class Refusal(NamedTuple):
    """The words for a wrong move, and what the drawing shows of the orientation at hand."""

    sentence: Sentence
    cycle: tuple[int, ...] = ()
    """One that would have been missed."""
    paths: tuple[tuple[int, ...], ...] = ()
    """They show a flip that would have been missed."""
    blocking: frozenset[int] = frozenset()
    fixed: tuple[int, ...] = ()
    """The vertices whose outdegrees must not change."""
    loses: int | None = None
    """An orientation that has not been output, nor has its sequence where those are listed."""
    repeats: int | None = None


def refusal(run: HandRun, move: Move) -> Refusal | None:
    """A flip or a reversal with no arcs yet is judged on whether any is due."""
    job = run.due.job
    if move.trail and not _is_a_trail(run, move.trail):
        return Refusal(say("Those arcs are not one directed path or cycle."))
    if job is Job.OUTPUT:
        return _at_an_output(run, move)
    if job in (Job.KEEP, Job.TURN):
        return _at_an_arc(run, move)
    if move.verb is not Verb.REST:
        return _at_a_vertex(run, move)
    while run.due.job in (Job.LOWER, Job.RAISE, Job.FIX):
        if found := _at_a_vertex(run, Move(Verb.KEEP)):
            return found
        run = run.after(Move(Verb.KEEP))
    return None


def _is_a_trail(run: HandRun, trail: tuple[int, ...]) -> bool:
    graph, D = run.problem.graph, run.here.D
    if not all(0 <= a < graph.m for a in trail):
        return False
    tails, heads = zip(*(graph.arc(D, a) for a in trail), strict=True)
    return tails[1:] == heads[:-1] and len({*tails}) == len({*heads}) == len(trail)


def _ends(run: HandRun, trail: tuple[int, ...]) -> tuple[int, int]:
    graph, D = run.problem.graph, run.here.D
    return graph.arc(D, trail[0])[0], graph.arc(D, trail[-1])[1]


def _repeating(run: HandRun, D: int, words: str, **parts: object) -> Refusal:
    numbers = {output: number for number, (_, output) in enumerate(run.outputs, 1)}
    which = f"your output {numbers[D]}" if D in numbers else "an earlier output"
    # In the colour of the band that lies on the orientation, if it is the one on show.
    words += " would repeat {which:cut}." if run.here.D == D else " would repeat {which:output}."
    return Refusal(say(words, which=which, **parts), repeats=D)


def _changing_outdegrees(run: HandRun) -> Refusal:
    fixed = tuple(range(run.problem.graph.n))
    return Refusal(
        say("All outdegrees are fixed by now, and a flip would change two."), fixed=fixed
    )


def _at_an_output(run: HandRun, move: Move) -> Refusal | None:
    match move.verb:
        case Verb.BACK:
            return None
        case Verb.KEEP | Verb.REST:
            return _repeating(run, run.here.D, "Everything is fixed already. Keeping it")
        case Verb.FLIP:
            return _changing_outdegrees(run)
        case Verb.CYCLE:
            is_sequence = run.problem.mode is Mode.SEQUENCES
            why = "A cycle changes no outdegree." if is_sequence else "Every arc is fixed."
            return Refusal(say(why + " This is an output, and nothing is left to decide."))


def _at_an_arc(run: HandRun, move: Move) -> Refusal | None:
    (job, D, a, _), graph, verb = run.due, run.problem.graph, move.verb
    parts = {"number": a + 1, "arc": arc_name(graph, D, a)}
    if verb is Verb.FLIP or (move.trail and len({*_ends(run, move.trail)}) == 2):
        return _changing_outdegrees(run)
    if job is Job.KEEP:
        words = "Arc {number}, {arc:name}, has not been kept yet. That would lose {this:cut}."
        sentence = say(words, this="this orientation", **parts)
        return None if verb in (Verb.KEEP, Verb.REST) else Refusal(sentence, loses=D)
    if verb in (Verb.KEEP, Verb.REST):
        return _repeating(run, D, "Arc {number}, {arc:name}, has been kept before. That", **parts)
    answer = run.answer(run.due)
    if verb is Verb.BACK:
        words = (
            "Arc {number} lies on the cycle {cycle:cycle} of free arcs. Going back now would lose "
            "an orientation."
        )
        cycle = answer.trail
        return (
            Refusal(say(words, cycle=trail_name(graph, D, cycle), **parts), cycle)
            if cycle
            else None
        )
    if not answer.trail:
        words = "No free arc leaves {set:cut}, so no cycle of free arcs can turn {arc:name}."
        sentence = say(words, set=set_name(graph, answer.blocking), **parts)
        return Refusal(sentence, blocking=frozenset(answer.blocking))
    if fixed := [b for b in move.trail if b != a and not graph.free_after(a) >> b & 1]:
        words = "That would turn arc {number}, {arc:name}, which is fixed."
        return Refusal(say(words, number=fixed[0] + 1, arc=arc_name(graph, D, fixed[0])))
    if move.trail and a not in move.trail:
        turned = D ^ mask_of(move.trail)
        return _repeating(run, turned, "That cycle leaves arc {number} as it is, and", **parts)
    return None


def _at_a_vertex(run: HandRun, move: Move) -> Refusal | None:
    (job, D, v, _), graph, verb = run.due, run.problem.graph, move.verb
    if verb is Verb.CYCLE or (move.trail and len({*_ends(run, move.trail)}) == 1):
        words = "A cycle changes no outdegree, and that of {v:name} is still to be decided."
        return Refusal(say(words, v=graph.names[v]))
    if move.trail and (found := _fault_of_the_path(run, move.trail)):
        return found
    if job is not Job.FIX:
        is_the_right_way = not move.trail or (_ends(run, move.trail)[0] == v) == (job is Job.LOWER)
        return None if verb is Verb.FLIP and is_the_right_way else _missing_a_flip(run)
    if verb is Verb.KEEP:
        return None
    if verb is Verb.FLIP and not move.trail and run.here.job is not Job.FIX:
        source, target = pair_of(run.answer(run.here))
        way = "from" if run.here.job is Job.LOWER else "to"
        found = _blocked(run, source, target)
        assert found
        first = say("No flip {way} {v:name} is possible. For example: ", way=way, v=graph.names[v])
        return found._replace(sentence=Sentence((*first, *found.sentence)))
    words = (
        "The outdegree of {v:name} has not been fixed at {d} yet, so that would lose the sequence "
        "{sequence:cut}."
    )
    parts = {"v": graph.names[v], "d": graph.outdegrees(D)[v], "sequence": sequence_name(graph, D)}
    return Refusal(say(words, **parts), loses=D)


def _fault_of_the_path(run: HandRun, path: tuple[int, ...]) -> Refusal | None:
    v, names, ends = run.due.F, run.problem.graph.names, _ends(run, path)
    if min(ends) < v:
        words = "That would change the outdegree of {u:name}, which is fixed."
        return Refusal(say(words, u=names[min(ends)]), fixed=(min(ends),))
    if v not in ends:
        words = "It is the turn of {v:name}, and that path neither starts nor ends there."
        return Refusal(say(words, v=names[v]))
    return _blocked(run, *ends)


def _blocked(run: HandRun, source: int, target: int) -> Refusal | None:
    graph = run.problem.graph
    cut, _ = local_cut(graph, run.here.D, source, target, run.problem.k + 1)
    if cut is None:
        return None
    words = (
        "A path from {source:name} to {target:name} leaves the tight set {set:cut}, which has only "
        "{arcs} out and would lose one."
    )
    parts = {"set": set_name(graph, cut.side), "arcs": counted(cut.size, "arc")}
    sentence = say(words, source=graph.names[source], target=graph.names[target], **parts)
    return Refusal(sentence, blocking=cut.side)


def _missing_a_flip(run: HandRun) -> Refusal:
    graph, answer = run.problem.graph, run.answer(run.due)
    source, target = (graph.names[end] for end in pair_of(answer))
    words = (
        "There {paths} from {source:name} to {target:name}, so the outdegree of {v:name} can go "
        "{way} first. Those sequences would be lost."
    )
    k, way = run.problem.k, "lower" if run.due.job is Job.LOWER else "higher"
    paths = f"are {k + 1} arc-disjoint paths" if k else "is a path"
    parts = {"source": source, "target": target, "v": graph.names[run.due.F], "way": way}
    return Refusal(say(words, paths=paths, **parts), paths=answer.paths)
