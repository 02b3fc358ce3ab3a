"""A class on one server, on loopback. Every loop is bounded."""

import asyncio
import random
from collections.abc import Iterator
from itertools import combinations
from time import perf_counter

import psutil

from benchmarks import costly
from benchmarks.harness import Result, Server, percentile, serving
from benchmarks.visitor import Visitor
from korient.engine.problem import Problem
from korient.engine.run import start_run
from korient.engine.slow import finish
from korient.engine.walker import walk
from korient.formats.bookmarks import from_fragment
from korient.gallery.named import GALLERY

STUDENTS, STEPS, SECONDS_PER_STEP = 30, 60, 0.5
VISITS, SECONDS_UNTIL_FORGOTTEN = 200, 20
SECONDS_OF_A_HARD_COUNT = 45
WORKSPACE = ("korient", "octahedron", "--no-show")
"""With no graph, visitors would stay at the arrival, which has less to draw and to count."""
GRAPHS = ("octahedron", "k5", "petersen", "figure1", "k6")

_TO_THE_FIRST_OUTPUT = ("go-to", {"number": "1"}), ("pace", "output"), ("step", "forward")
HEAVY_ACTIONS: list[tuple[str, object]] = [
    ("graph", "k31"),
    *_TO_THE_FIRST_OUTPUT,
    ("graph", "k2@500"),
    *_TO_THE_FIRST_OUTPUT,
    ("graph", "random:100,4,1"),
    ("export-dialog", None),
    ("dialog", None),
    ("layout", "force-directed"),
    *_TO_THE_FIRST_OUTPUT,
    ("graph", "circulant:100," + ",".join(["1"] * 50_000)),
    ("graph", "torus:200,200"),
    ("text", "\n".join(f"{u * 50} {v * 50}" for u, v in combinations("abcdefghij", 2))),
    ("export", {"subject": "list", "format": "jsonl", "limit": 100_000}),
    ("export", {"subject": "list", "format": "jsonl", "limit": 6_000}),
]


def results() -> Iterator[Result]:
    with serving(*WORKSPACE) as server:
        yield from asyncio.run(_lecture(server))
    with serving(*WORKSPACE) as server:
        yield asyncio.run(_beside_heavy_actions(server))
    yield from _beside_costly_input()
    with serving(*WORKSPACE) as server:
        yield asyncio.run(_comings_and_goings(server))


async def _student(visitor: Visitor, number: int) -> tuple[list[float], bool]:
    """The time of each step, and whether the student ends where they would have alone."""
    name, steps, times = GRAPHS[number % len(GRAPHS)], STEPS - number % 7, []
    await visitor.act("graph", name)
    await visitor.act("pace", "line")
    await asyncio.sleep(random.Random(number).random() * SECONDS_PER_STEP)
    for _ in range(steps):
        began = perf_counter()
        await visitor.act("step", "forward")
        times.append(perf_counter() - began)
        await asyncio.sleep(SECONDS_PER_STEP - times[-1])
    problem = Problem(GALLERY[name].graph)
    cursors = walk(finish(start_run(problem)).start)
    expected = [next(cursors) for _ in range(steps + 1)][-1].position
    return times, from_fragment(visitor.regions["address"])[1:] == (problem, expected)


async def _keep_exporting(visitor: Visitor) -> None:
    await visitor.act("graph", "figure1")
    for done in range(20):
        await visitor.act("export", {"subject": "run", "format": "pdf"})
        while visitor.downloads == done:
            await visitor.next_frame()


async def _lecture(server: Server) -> list[Result]:
    counter, exporter, *students = [await Visitor.arrive(server.url) for _ in range(STUDENTS + 2)]
    await counter.act("graph", "k12")
    await counter.act("k", 2)
    exporting = asyncio.create_task(_keep_exporting(exporter))
    outcomes = await asyncio.gather(*map(_student, students, range(STUDENTS)))
    assert not exporting.done()
    exporting.cancel()
    await counter.act("refresh")
    assert "at least" in counter.regions["progress"]
    times = [1000 * time for own, _ in outcomes for time in own]
    slow, right = percentile(times, 0.95), sum(own_state for _, own_state in outcomes)
    return [
        Result(
            f"a step, for {STUDENTS} students beside a count of K12 at k = 2 and slide exports",
            f"median {percentile(times, 0.5):.0f} ms, 95th percentile {slow:.0f} ms, worst "
            f"{max(times):.0f} ms; {exporter.downloads} exports of 60 slides",
            "95th percentile < 250 ms",
            slow < 250,
        ),
        Result(
            "students who end at their own step", f"{right} of {STUDENTS}", "all", right == STUDENTS
        ),
    ]


async def _beside_heavy_actions(server: Server) -> Result:
    """One student steps without a pause, so every hold-up is met."""
    student, heavy = [await Visitor.arrive(server.url) for _ in range(2)]

    async def act_heavily() -> None:
        for action in HEAVY_ACTIONS:
            await heavy.act(*action)
            while "progress" in heavy.regions["messages"]:
                await heavy.next_frame()
        while not heavy.downloads:
            await heavy.next_frame()

    acting, times = asyncio.create_task(asyncio.wait_for(act_heavily(), 300)), list[float]()
    while not acting.done():
        began = perf_counter()
        await student.act("step", ("forward", "back")[len(times) // 50 % 2])
        times.append(1000 * (perf_counter() - began))
    await acting
    return Result(
        f"a step, beside {len(HEAVY_ACTIONS)} actions at and past the page's limits",
        f"median {percentile(times, 0.5):.0f} ms, worst {max(times):.0f} ms",
        "worst < 400 ms",
        max(times) < 400,
    )


def _megabytes(server: Server) -> float:
    """With its worker processes."""
    process = psutil.Process(server.pid)
    return float(sum(p.memory_info().rss for p in (process, *process.children())) / 2**20)


def _processor_seconds(server: Server) -> float:
    process = psutil.Process(server.pid)
    return float(sum(sum(p.cpu_times()[:2]) for p in (process, *process.children())))


async def _cost(server: Server, action: costly.Action) -> tuple[float, ...]:
    """The student's longest wait, the most memory, and the work that goes on after leaving."""
    student, visitor = [await Visitor.arrive(server.url) for _ in range(2)]
    before, waits, sizes = _megabytes(server), list[float](), list[float]()

    async def stay() -> None:
        await visitor.act(*action)
        is_counting = "at least" in visitor.regions["progress"]
        await asyncio.sleep(SECONDS_OF_A_HARD_COUNT if is_counting else 0.2)

    staying = asyncio.create_task(stay())
    while not staying.done():
        began = perf_counter()
        await student.act("step", ("forward", "back")[len(waits) % 2])
        waits.append(1000 * (perf_counter() - began))
        sizes.append(_megabytes(server) - before)
        await asyncio.sleep(0.02)
    await staying
    leaver = await Visitor.arrive(server.url)
    await leaver.send(*action)
    for each in visitor, leaver:
        await each.send("leave")
        each.hang_up()
    await asyncio.sleep(0.5)
    worked = _processor_seconds(server)
    await asyncio.sleep(0.5)
    return max(waits), max(sizes), 200 * max(0, _processor_seconds(server) - worked)


def _beside_costly_input() -> list[Result]:
    """Each on a new server, where no memory is left over from another."""
    costs = {}
    for name, action in costly.actions().items():
        with serving(*WORKSPACE) as server:
            costs[name] = asyncio.run(_cost(server, action))
    measures = [
        (
            f"the longest wait for a step, beside {len(costs)} costly links, files and memories",
            "ms",
            400,
        ),
        ("the most memory that one of them takes", "MB", 100),
        ("the processor's load, half a second after its visitor has left", "%", 50),
    ]
    results = []
    for index, (what, unit, limit) in enumerate(measures):
        cost, name = max((costs[name][index], name) for name in costs)
        results.append(
            Result(what, f"{cost:.0f} {unit} ({name})", f"< {limit} {unit}", cost < limit)
        )
    return results


async def _comings_and_goings(server: Server) -> Result:
    sizes = []
    for _ in range(4):
        for number in range(VISITS // 4):
            visitor = await Visitor.arrive(server.url)
            await visitor.act("graph", GRAPHS[number % len(GRAPHS)])
            await visitor.act("step", "forward")
            visitor.hang_up()
        await asyncio.sleep(SECONDS_UNTIL_FORGOTTEN)
        sizes.append(psutil.Process(server.pid).memory_info().rss / 2**20)
    return Result(
        "the server's memory after 50, 100, 150 and 200 visits",
        ", ".join(f"{size:.0f}" for size in sizes) + " MB",
        "levels off (the last 100 add < 10%)",
        sizes[3] < 1.1 * sizes[1],
    )
