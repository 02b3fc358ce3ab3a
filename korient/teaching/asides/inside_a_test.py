"""The test for a flippable pair, one search and one reversal at a time (Lemma 9)."""

from collections.abc import Iterator
from typing import NamedTuple

from korient.drawing.graph.scene import GraphScene, cut_scene, plain_scene, step_scene
from korient.engine.algorithms.enods import pair_of
from korient.engine.algorithms.rules import reversals
from korient.engine.paths import in_order
from korient.engine.problem import Problem
from korient.engine.step import Kind, Step
from korient.english import counted
from korient.notation import set_name, trail_name
from korient.sentence import Sentence, say
from korient.teaching.asides.aside import Aside
from korient.teaching.explaining.narration import narrate

TESTS = (Kind.FLIPPABLE, Kind.NOT_FLIPPABLE)


class Stage(NamedTuple):
    """The copy of D at one moment of the test."""

    phase: int
    sentence: Sentence
    copy: int
    path: tuple[int, ...] = ()
    reached: frozenset[int] = frozenset()


class InsideATest(Aside[Stage]):
    """The aside that shows the k + 1 searches for one pair."""

    title = "Inside a test: is the pair flippable?"
    phases = (
        ("Copy D.", "The test must leave D as it is, so it works on a copy."),
        (
            "Search and reverse, k + 1 times.",
            "Each search finds a path from the first vertex to the second. Reversing the path uses "
            "it up: every set that holds the first and not the second loses one leaving arc. A "
            "later path may run back along an earlier one (Lemma 9).",
        ),
        (
            "Read the answer in D.",
            "If all k + 1 searches succeed, the arcs that have turned hold k + 1 arc-disjoint "
            "paths. If the last fails, the vertices that it reached are a tight set.",
        ),
    )

    def __init__(self, problem: Problem, step: Step) -> None:
        self.problem, self.graph, self.step = problem, problem.graph, step
        self.source, self.target = pair_of(step)

    @property
    def heading(self) -> str:
        return "A copy of D" if self.stage.phase < 2 else ""

    def scene(self) -> GraphScene:
        phase, _, copy, path, reached = self.stage
        if phase == 2:
            return step_scene(self.problem, self.step)
        scene = (
            cut_scene(self.graph, copy, reached)
            if reached
            else plain_scene(self.graph, copy, "free")
        )
        # What has turned on the copy stands out from the rest.
        scene.arcs = [
            "fixed" if (copy ^ self.step.D) >> a & 1 else r for a, r in enumerate(scene.arcs)
        ]
        scene.highlight(path, "flip", "flip")
        scene.badges = ()
        for end in self.source, self.target:
            scene.vertices[end], scene.tags[end] = "flip", "v" if end == self.step.v else "u"
        return scene

    def _stages(self) -> Iterator[Stage]:
        graph, k, copy = self.graph, self.problem.k, self.step.D
        parts = {
            "source": graph.names[self.source],
            "target": graph.names[self.target],
            "most": k + 1,
        }
        words = "Is ({source:name}, {target:name}) flippable? Copy D, and try to use up {paths}."
        yield Stage(0, say(words, paths=counted(k + 1, "path"), **parts), copy)
        copies, reached = reversals(graph, copy, self.source, self.target, k + 1)
        for number, after in enumerate(copies, 1):
            path = in_order(graph, copy, self.source, copy ^ after)
            undone = (copy ^ self.step.D) & (copy ^ after)
            words = "Search {number} of {most} finds the path {path:flip}"
            words += ", which runs back along an earlier one." if undone else "."
            yield Stage(
                1,
                say(words, number=number, path=trail_name(graph, copy, path), **parts),
                copy,
                path,
            )
            copy, path = after, path[::-1]
            words = "On the copy it is reversed to {path:flip}, and so is used up."
            yield Stage(1, say(words, path=trail_name(graph, copy, path)), copy, path)
        if len(copies) <= k:
            words = (
                "Search {most} of {most} fails: {source:name} reaches only {reached:cut}, which "
                "no arc of the copy leaves. Each reversal took one of its leaving arcs."
            )
            sentence = say(words, reached=set_name(graph, reached), **parts)
            yield Stage(1, sentence, copy, reached=frozenset(reached))
        yield Stage(
            2, Sentence((*say("Back in D. "), *narrate(self.problem, self.step))), self.step.D
        )
