"""Remakes the screenshots and the animation in docs/images, from the real page."""

from io import BytesIO

from PIL import Image
from playwright.sync_api import Page, sync_playwright

from benchmarks.harness import ROOT, launch_chromium, serving
from korient.formats.lesson_links import LessonLink, with_lesson

IMAGES = ROOT / "docs" / "images"
PAUSE, GLIMPSE = 1500, 110


def press(page: Page, *keys: str) -> None:
    for key in keys:
        page.keyboard.press(key)
        page.wait_for_selector(".korient[data-waiting=false]")


def film(page: Page, steps: int) -> list[tuple[Image.Image, int]]:
    """The page's clock is held and moved by hand, so that the turning arrows are caught."""
    frames = []
    for _ in range(steps):
        page.keyboard.press("ArrowRight")
        page.wait_for_timeout(400)
        for share in range(1, 6):
            page.clock.run_for(GLIMPSE if share < 5 else 500)
            image = Image.open(BytesIO(page.screenshot())).convert("RGB")
            frames.append((image, GLIMPSE if share < 5 else PAUSE))
    return frames


def picture_the_editors_and_a_lesson(page: Page, url: str) -> None:
    page.get_by_role("combobox", name="Graph").select_option("petersen")
    page.get_by_role("button", name="Edit or load…").click()
    page.wait_for_timeout(1000)
    page.screenshot(path=IMAGES / "editor.png")
    page.goto(url + "#lesson=enopods&page=9")
    for move in ("Keep the rest", "Go back", "Go back", "Go back", "Reverse a cycle"):
        page.get_by_role("button", name=move).click()
        page.wait_for_selector(".korient[data-waiting=false]")
    page.wait_for_timeout(1000)
    page.screenshot(path=IMAGES / "lesson.png")
    lesson = (ROOT / "tests" / "frozen" / "v3-lesson.toml").read_text()
    page.goto(f"{url}#{with_lesson('', LessonLink('', 1, lesson)).lstrip('&')}")
    page.get_by_text("A flip moves").wait_for()
    page.get_by_label("Menu").click()
    page.get_by_role("button", name="Edit this lesson").click()
    page.wait_for_timeout(1500)
    page.screenshot(path=IMAGES / "writing.png")


def main() -> None:
    with serving("korient", "octahedron", "--no-show") as server, sync_playwright() as playwright:
        page = launch_chromium(playwright).new_page(viewport={"width": 1366, "height": 768})
        page.clock.install(time=0)
        page.goto(server.url)
        page.get_by_text("of 1,862").first.wait_for()
        press(page, "3", *["ArrowRight"] * 30, "2", "ArrowRight")
        page.wait_for_timeout(1000)
        page.screenshot(path=IMAGES / "page.png")

        press(page, "ArrowLeft")
        page.clock.pause_at(3600)
        frames = film(page, 4)
        page.clock.resume()
        press(page, "Home", "1", *["ArrowRight"] * 3)
        page.clock.pause_at(7200)
        frames += film(page, 3)
        page.clock.resume()
        picture_the_editors_and_a_lesson(page, server.url)
    images = [image.quantize(255, Image.Quantize.MEDIANCUT) for image, _ in frames]
    durations = [duration for _, duration in frames]
    images[0].save(
        IMAGES / "page.gif", save_all=True, append_images=images[1:], duration=durations, loop=0
    )


if __name__ == "__main__":
    main()
