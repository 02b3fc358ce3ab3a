"""The numbers on the page: which output this is, and how many there are."""

import random
import re

import pytest
from runs import cursors_of
from visits import Visitor, in_a_loop

from korient.engine.counting import run_counts
from korient.engine.counting.census import Census
from korient.errors import BudgetError


def numbers_in(text):
    return [int(number.replace(",", "")) for number in re.findall(r"\d[\d,]*", text)]


@pytest.mark.parametrize("mode", ["orientations", "sequences", "extension"])
@in_a_loop
async def test_the_number_is_right_after_any_moves(mode):
    user, draw = Visitor("doubled-triangle"), random.Random(1)
    await user.act("mode", mode)
    so_far, total = {}, 0
    for cursor in cursors_of(user.state.problem):
        so_far[cursor.position] = total = total + cursor.at_output
    moves = [
        *[("step", "forward"), ("step", "back")] * 4,
        *(("pace", pace) for pace in ("key", "line", "reversal", "output", "output", "sequence")),
        *((action,) for action in ("over", "out", "random")),
    ]
    await user.settle()
    for _ in range(120):
        await user.act(*draw.choice(moves))
        await user.settle()
        cursor = user.state.navigator.cursor
        assert numbers_in(user.text("progress"))[:2] == [so_far[cursor.position], total]
        if cursor.at_output:
            assert numbers_in(user.text("narration"))[0] == so_far[cursor.position]


@pytest.mark.parametrize("ends", [True, False], ids=["out of budget", "still counting"])
@in_a_loop
async def test_an_unfinished_count_is_shown_as_a_lower_bound(monkeypatch, ends):
    def count(self, call):
        yield 700
        while not ends:
            yield 700
        raise BudgetError("Too much.", 700)

    monkeypatch.setattr(Census, "of", count)
    monkeypatch.setattr(run_counts, "WHOLE_RUN_SECONDS", 10**6)
    user = Visitor("k6")
    await user.act("refresh")
    while "700" not in user.regions["progress"]:
        await user.next_frame()
    assert "of at least 700 " in user.text("progress")
    await user.act("leap", 1)
    assert "needs the exact number" in user.text("messages")
