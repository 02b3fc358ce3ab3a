"""The prologue, the questions and the comparison."""

import oracle
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from runs import cursors_of, first_of_kind, root_of

from korient.engine.algorithms import rules
from korient.engine.problem import Mode, Problem
from korient.engine.run import Run
from korient.engine.slow import finish
from korient.engine.step import DECISIONS, Kind
from korient.gallery.named import GALLERY
from korient.teaching.asides.first_orientation import first_orientation_aside
from korient.teaching.quiz import Quiz
from korient.views.work.log import compare


@settings(max_examples=150)
@given(oracle.multigraphs(6, 18), st.integers(1, 2))
def test_the_prologue_tells_the_truth_and_ends_at_the_first_orientation(graph, k):
    root = root_of(Problem(graph, k))
    assume(graph.m and not root.obstacle)
    prologue = finish(first_orientation_aside(graph, k))
    for index, stage in enumerate(prologue.stages):
        prologue.index = index
        working, words = prologue.working_graph(), str(stage.sentence)
        if "keeps the other" in str(prologue.stages[index - 1].sentence):
            others = {v for v in range(graph.n) if working.degrees[v]} - {stage.vertex}
            parting = [X for X in oracle.proper_subsets(graph.n) if X & others and others - X]
            assert all(oracle.cut_size(working, X) >= 2 * k for X in parting)
        if "All degrees are even" in words:
            assert not any(degree % 2 for degree in working.degrees)
    assert (prologue.working_graph(), prologue.scene().D) == (graph, root.D)


def test_any_path_is_right_and_nothing_else():
    problem = Problem(GALLERY["k5"].graph)
    cursor = first_of_kind(problem, Kind.FLIPPABLE)
    first, second = cursor.step.paths
    for arcs, right in (
        (first, True),
        (second, True),
        (second[1:], False),
        (second[1:] + first, False),
    ):
        quiz = Quiz()
        quiz.ask(problem, cursor)
        question = quiz.at(cursor)
        quiz.answer(question, yes=True)
        question.chosen = sum(1 << a for a in arcs)
        quiz.check_proof(question)
        assert (question.verdict.right, quiz.solved, quiz.mistakes) == (right, right, not right)


def test_a_question_looks_the_same_whatever_its_answer_and_counts_once():
    for mode in Mode.ORIENTATIONS, Mode.EXTENSION:
        problem, quiz = Problem(GALLERY["k4"].graph, 1, mode), Quiz()
        decisions = [cursor for cursor in cursors_of(problem) if cursor.step.kind in DECISIONS]
        for cursor in decisions * 2:
            quiz.ask(problem, cursor)
            masked = quiz.at(cursor).masked
            assert not (masked.trail or masked.paths or masked.blocking or masked.exchange)
            quiz.answer(question := quiz.at(cursor), yes=False)
            if question.picking:
                question.chosen = sum(1 << v for v in cursor.step.blocking)
                quiz.check_proof(question)
        noes = sum(bool(cursor.step.blocking) for cursor in decisions)
        assert 0 < quiz.solved == noes == len(decisions) - quiz.mistakes / 2


def test_a_no_needs_a_set_that_proves_it():
    problem = Problem(GALLERY["k4"].graph)
    for cursor in cursors_of(problem):
        step, arcs = cursor.step, oracle.arcs_of(problem.graph, cursor.step.D)
        for X in oracle.proper_subsets(4) if step.blocking else ():
            (quiz := Quiz()).ask(problem, cursor)
            quiz.answer(question := quiz.at(cursor), yes=False)
            assert not quiz.solved
            for v in X:
                quiz.walk_to(question, v)
            quiz.check_proof(question)
            (source, target), is_a_pair = question.ends, step.a is None
            leaving = oracle.leaving(arcs if is_a_pair else arcs[step.a + 1 :], X)
            assert quiz.solved == (source in X and target not in X and leaving == is_a_pair)


def test_the_comparison_counts_the_searches_that_algorithm_4_makes(monkeypatch):
    problem = Problem(GALLERY["k4"].graph)
    one, four = finish(compare(Run(problem, root_of(problem))))
    assert len(one.gaps) == len(four.gaps) == 24

    searches, search = [], rules.search
    monkeypatch.setattr(rules, "search", lambda *all: searches.append(all) or search(*all))
    cursors = cursors_of(problem)
    for cursor in cursors:
        list(cursor.step.blocking)  # Some are found only when they are looked at.
    assert sum(cursor.step.searches for cursor in cursors) == len(searches)
    last = max(index for index, cursor in enumerate(cursors) if cursor.at_output)
    assert sum(map(sum, four.gaps)) == sum(cursor.step.searches for cursor in cursors[:last])
