"""Answering a lesson's task. Every press goes to the attempt, and is kept in the progress."""

import re

from korient.errors import KorientError
from korient.teaching.tasks.by_hand import ByHand
from korient.teaching.tasks.task import Attempt
from korient.teaching.tasks.work import LONGEST, press_in, word_for
from korient.ui.jobs import Slot
from korient.ui.state import Actions, State


async def press(state: State, action: str, value: object) -> None:
    """The attempt gets it as it will be read back, so that a replay cannot differ."""
    opened, attempt, read = state.lesson, state.attempt, press_in(word_for(action, value))
    if not (opened and attempt and read):
        return
    if action == "check-proof" and (question := state.open_question) and not question.chosen:
        state.note = "First pick the proof. A step forward skips the question."
    if action != "go":
        state.jobs.cancel(Slot.MOVE)
        is_showing = isinstance(attempt, ByHand) and not attempt.hand.is_finished
        state.playing = action == "show-me" and is_showing and not state.playing
    await state.jobs.wait_for("Checking", attempt.press(*read))
    opened.work = opened.work.then(*read)._replace(edition=opened.lesson.edition)
    is_news = attempt.is_solved and attempt.counts and not opened.solved
    opened.solved |= is_news
    if len(text := str(opened.work)) > LONGEST:
        state.note = "This attempt has grown too long to be kept. Start the task again."
    elif not opened.is_trial and (is_news or not opened.solved):
        state.memory.note_work(opened.name, text)
        if is_news and not opened.practice:
            state.memory.note_solved(opened.name, text)
    await follow(state, attempt)


async def follow(state: State, attempt: Attempt) -> None:
    """Bring the run to where the attempt is."""
    navigator, at = state.navigator, attempt.at
    if at is not navigator.cursor:
        number = navigator.number if at.position == navigator.cursor.position else None
        await state.jobs.wait_for("Going to the step", navigator.jump(at, number))


async def note_any_jump(state: State) -> None:
    """There are many ways to jump, and some end between two actions."""
    attempt, cursor = state.attempt, state.navigator.cursor
    if attempt and attempt.is_in_the_run and cursor is not attempt.at:
        await press(state, "go", cursor.position)


async def reply_with_a_number(state: State, form: dict[str, str]) -> None:
    """Digits may be grouped in threes, as the page itself writes them."""
    text = form["number"].strip()
    if not re.fullmatch(r"\d{1,600}|\d{1,3}(?:[\s,.'’_]\d{3}){1,200}", text):
        raise KorientError("Give a whole number, in digits. That took no try.")
    await press(state, "reply", int(re.sub(r"\D", "", text)))


def _with_no_task(state: State, _: object) -> None:
    """A key, or a press that was on its way when the page turned."""


ACTIONS: Actions = {
    **dict.fromkeys(["hint", "check-task", "answer", "check-proof", "reply"], _with_no_task),
    "number": reply_with_a_number,
}
