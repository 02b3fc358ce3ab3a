"""A visit with no browser."""

import asyncio
import re
from base64 import b64decode
from concurrent.futures import ThreadPoolExecutor
from functools import wraps
from html import unescape
from itertools import count

from korient.engine.slow import finish
from korient.formats.bookmarks import Bookmark
from korient.formats.lesson_links import LessonLink, with_lesson
from korient.gallery.named import named_graph
from korient.hosts.server.host import ServerHost
from korient.ui.presets import Presets
from korient.ui.visit import Visit

PATIENCE = 300
"""Only so that a fault ends in a failure and not in a hang."""


def run(coroutine):
    """In a thread, since Playwright may have a loop running in this one."""
    with ThreadPoolExecutor() as thread:
        return thread.submit(asyncio.run, coroutine).result()


def in_a_loop(test):
    return wraps(test)(lambda **fixtures: run(test(**fixtures)))


class Visitor:
    expects_a_fault = False

    def __init__(self, name, host=ServerHost, welcomes=False):
        self.frames, self.numbers, self.regions, self.pieces = asyncio.Queue(), count(1), {}, []
        presets = Presets(Bookmark.at_start(named_graph(name)), welcomes=welcomes)
        self.visit = Visit(host(self.frames.put_nowait), presets)
        self.state = self.visit.state

    def send(self, action, value=None):
        number = next(self.numbers)
        self.visit.receive({"id": number, "action": action, "value": value})
        return number

    async def next_frame(self):
        frame = await asyncio.wait_for(self.frames.get(), PATIENCE)
        self.regions |= frame["regions"]
        self.pieces += frame["downloads"]
        assert self.expects_a_fault or "fault in korient" not in self.state.error
        return frame["answers"]

    async def act(self, action, value=None, times=1):
        for _ in range(times):
            number = self.send(action, value)
            while await self.next_frame() != number:
                pass

    async def settle(self):
        """Until every count and every job has ended, and has been shown."""
        error = self.state.error
        await self.act("refresh")
        while self.state.navigator.counts.background.busy or self.state.jobs.running:
            await asyncio.sleep(0.005)
            if not self.state.navigator.counts.background.busy:
                await self.act("refresh")
        await self.act("refresh")
        assert not error

    async def predict(self, tab="tree"):
        """From the step on show, in a lesson that has that task."""
        page = f'link = "{self.regions["address"]}"\npanes = ["{tab}"]\ntext = "x"'
        task = 'task = { kind = "predict", ask = "x" }'
        source = f'korient_lesson = 2\ntitle = "x"\n[[page]]\n{page}\n{task}'
        await self.act("link", with_lesson("", LessonLink("", 0, source)).lstrip("&"))

    async def solve(self):
        """The lesson's task, by its own solution."""
        for press in finish(self.state.attempt.solution()):
            assert not self.state.lesson.solved
            await self.act(*press)
            await self.settle()

    async def export(self, **form):
        """The name and the content of the file."""
        self.pieces = []
        await self.act("export", form)
        while not (self.pieces and len(self.pieces) == self.pieces[0]["pieces"]):
            assert not self.state.error
            await self.next_frame()
        return self.pieces[0]["name"], b"".join(b64decode(p["content"]) for p in self.pieces)

    def text(self, region):
        """As it is read on the page."""
        inline = re.sub(r"</?(b|span|i|var|dfn|strong)\b[^>]*>", "", self.regions[region])
        return " ".join(unescape(re.sub(r"<[^>]*>", " ", inline)).split())
