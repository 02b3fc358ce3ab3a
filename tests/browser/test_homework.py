"""From writing a lesson to its marks, and the package inside a learning platform."""

import subprocess
import tarfile
from xml.etree import ElementTree
from zipfile import ZipFile

import pytest
from homework import LESSON_FILE
from playwright.sync_api import expect

from benchmarks.harness import build_site, serving_files
from korient.hosts.site.runtime import node_program

RUN_TIME = "scorm-again@3.4.3"
PLATFORM = """<!DOCTYPE html><link rel="icon" href="data:,"><script src="scorm12.js"></script>
<script>
  const API = (window.API = new Scorm12API({ logLevel: 5 })), commits = [], errors = [];
  API.loadFromJSON(JSON.parse(decodeURIComponent(location.hash.slice(1) || "{}")));
  const set = API.LMSSetValue.bind(API);
  API.LMSSetValue = (...all) => {
    const result = set(...all);
    if (result !== "true") errors.push(all);
    return result;
  };
  API.on("LMSCommit", () => commits.push(JSON.parse(JSON.stringify(API.cmi))));
</script>
<iframe src="course/index.html" style="width: 98vw; height: 95vh"></iframe>"""
DROP = """(page, files) => {
  const dataTransfer = new DataTransfer();
  for (const [name, text] of files) dataTransfer.items.add(new File([text], name));
  page.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""


def download(app, button="Download"):
    with app.page.expect_download() as waiting:
        app.click(button)
    return waiting.value.path().read_text(encoding="utf-8-sig")


def test_a_lesson_is_written_done_handed_in_and_marked(visit):
    author = visit()
    author.menu("Learn", "Add this step to a lesson")
    author.page.get_by_label("Text of the page").press_sequentially("Count *these*.\n- now")
    author.click_at(author.vertex_on_screen(1))
    author.choose("Task", "number")
    author.choose("Of", "largest-k")
    author.enter("Title of the lesson", "Week 1")
    author.page.reload()
    expect(author.page.get_by_label("Text of the page")).to_have_value("Count *these*.\n- now")
    lesson = download(author)
    author.click("Copy its link")
    expect(author.page.get_by_text("link is copied")).to_be_visible()

    student = visit(author.page.evaluate("navigator.clipboard.readText()"), size=(390, 844))
    expect(student.page.locator(".lesson em")).to_have_text("these")
    assert "vertex 1" in student.keys_styled("graph marks", "selected vertex")
    student.page.get_by_label("Your answer").fill("2")
    student.press("Enter")
    assert student.narration.startswith("Solved")
    student.menu("Menu", "Save my progress")
    student.page.get_by_label("Your name").fill("Zoë")
    progress = download(student)

    author.click("Done")
    author.page.locator(".korient").evaluate(DROP, [["a.json", progress], ["a.toml", lesson]])
    expect(author.page.get_by_role("rowheader")).to_have_text("Zoë")
    assert download(author) == '"name","Week 1, page 1","total","notes"\n"Zoë",1,1,""\n'


@pytest.fixture(scope="module")
def platform(tmp_path_factory):
    folder = tmp_path_factory.mktemp("platform")
    build_site(folder / "course.zip", "--scorm", "--lesson", str(LESSON_FILE))
    with ZipFile(folder / "course.zip") as package:
        package.extractall(folder / "course")
    command = [node_program("npm"), "pack", RUN_TIME, "--ignore-scripts", "--loglevel=error"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    with tarfile.open(next(folder.glob("*.tgz"))) as archive:
        (folder / "scorm12.js").write_bytes(archive.extractfile("package/dist/scorm12.js").read())
    (folder / "index.html").write_text(PLATFORM)
    with serving_files(folder) as server:
        yield server.url, folder / "course"


def test_the_manifest_names_every_file_and_one_page_that_reports(platform):
    folder = platform[1]
    root = ElementTree.parse(folder / "imsmanifest.xml").getroot()
    files = {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}
    [resource], item = root.findall(".//{*}resource"), root.find(".//{*}item")
    assert {file.get("href") for file in resource} == files - {"imsmanifest.xml"}
    assert resource.get("{http://www.adlnet.org/xsd/adlcp_rootv1p2}scormtype") == "sco"
    assert item.get("identifierref") == resource.get("identifier") and resource.get("href") in files
    assert root.findtext(".//{*}schemaversion") == "1.2"


@pytest.mark.hosts("server")
def test_a_platform_hears_the_score_and_keeps_each_students_own_progress(visit, platform):
    def enter(cmi="", **device):
        page = visit(f"{platform[0]}#{cmi}", wait=False, **device).page
        return page, page.frame_locator("iframe")

    def wait_for_commit(page, score, status):
        page.wait_for_function(
            f"commits.at(-1)?.core.score.raw == '{score}' && "
            f"commits.at(-1).core.lesson_status == '{status}'"
        )

    # With no platform it is the ordinary site, and this progress is the browser's.
    alone = visit(platform[0] + "course/#lesson=own-week-3-flips&page=2")
    alone.click("Two")
    alone.page.wait_for_function("localStorage['korient-memory']?.includes('reply:2')")
    stored = alone.page.evaluate("localStorage['korient-memory']")

    page, course = enter()
    course.get_by_role("button", name="Week 3: flips counts not begun").click()
    course.get_by_label("Your answer").fill("24")
    course.get_by_role("button", name="Check").click()
    wait_for_commit(page, 33.33, "incomplete")
    course.get_by_role("button", name="Next page").click()
    course.get_by_role("button", name="None").click()
    expect(course.get_by_text("1 try left")).to_be_visible()
    page.evaluate("document.querySelector('iframe').src = 'about:blank'")
    page.wait_for_function("API.isTerminated()")
    assert page.evaluate("[errors, localStorage['korient-memory']]") == [[], stored]
    assert page.evaluate("JSON.parse(JSON.stringify(API.cmi)).core.exit") == "suspend"

    kept = page.evaluate("JSON.stringify({suspend_data: API.cmi.suspend_data})")
    page, course = enter(kept, size=(1280, 720))
    course.get_by_role("button", name="Continue").click()
    expect(course.get_by_text("1 try left")).to_be_visible()
    course.get_by_role("button", name="Two").click()
    wait_for_commit(page, 66.67, "incomplete")

    page.evaluate("API.LMSCommit = () => 'false'")
    course.get_by_role("button", name="Next page").click()
    expect(course.get_by_text("has not stored your progress")).to_be_visible()
    alone.page.evaluate("localStorage.clear()")


def test_a_package_replaces_only_a_package(cli, tmp_path):
    with ZipFile(tmp_path / "a.zip", "w") as other:
        other.writestr("imsmanifest.xml", "<manifest/>")
    for arguments, words in (
        (["a.zip", "--scorm"], "no package of korient's"),
        (["a", "--scorm"], "a.zip"),
        (["b.zip", "--count", "cycles"], "needs --scorm"),
        (["b.zip", "--scorm", "--count", "x"], "no lesson called 'x'"),
    ):
        assert words in cli("site", tmp_path / arguments[0], *arguments[1:], status=2)[1]
    assert [path.name for path in tmp_path.iterdir()] == ["a.zip"]
