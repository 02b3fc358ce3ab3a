"""Students who do lessons on the page, and lessons for them to do."""

from base64 import b64decode, b64encode
from pathlib import Path

from visits import Visitor

from korient.formats.lesson_links import LessonLink, with_lesson

LESSON_FILE = Path(__file__).parent / "frozen" / "v3-lesson.toml"
LESSON = LESSON_FILE.read_text()


def one_task(task, page='graph = "k4"'):
    head = f'korient_lesson = 3\ntitle = "x"\n[[page]]\ntext = "x"\n{page}\n'
    return head + f'task = {{ ask = "x", {task} }}'


def link_to(source, page=0):
    return with_lesson("", LessonLink("", page, source)).lstrip("&")


async def opened(link):
    user = Visitor("k4")
    await user.act("link", link)
    return user


def upload(data, name="file.json"):
    return {"name": name, "size": len(data), "content": b64encode(data).decode()}


async def downloaded(user, action, value=None):
    user.pieces = []
    await user.act(action, value)
    while not user.pieces:
        await user.next_frame()
    return b64decode(user.pieces[0]["content"])


async def handed_in(user, name):
    return await downloaded(user, "save-progress", {"name": name})


async def has_done(*pages):
    user = Visitor("k4")
    for page in pages:
        await user.act("link", page if isinstance(page, str) else link_to(LESSON, page))
        await user.solve()
    return user
