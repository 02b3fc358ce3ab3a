"""The page as a user meets it."""

IS_STILL_IDLE = """page => new Promise(done =>
    requestAnimationFrame(() => setTimeout(() => done(page.dataset.waiting === "false")))
)"""
VISIBLE_CONTROLS = """page =>
    [...page.querySelectorAll("button, select, input, textarea, summary, [role=slider]")]
    .filter(each => each.checkVisibility({visibilityProperty: true}))
    .map(each => [each.ariaLabel || each.innerText, each.getBoundingClientRect().toJSON()])
"""


class Driver:
    def __init__(self, page, url, wait=True, touch=False):
        self.page, self.touch = page, touch
        page.goto(url, wait_until="load" if wait else "commit")
        if wait and url.startswith("http"):
            self.settle()

    def settle(self):
        """A frame may resize a pane, which the page then tells the visit."""
        page = self.page.wait_for_selector(".korient[data-waiting=false]", state="attached")
        if not page.evaluate(IS_STILL_IDLE):
            self.settle()

    def press(self, key, times=1):
        for _ in range(times):
            self.page.keyboard.press(key)
            self.settle()

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def click(self, name):
        (self.button(name).tap if self.touch else self.button(name).click)()
        self.settle()

    def choose(self, label, value):
        if label == "Stop at":
            self.open_menu("Pace")
        self.page.get_by_role("combobox", name=label, exact=True).select_option(value)
        self.settle()
        self.page.locator("select:focus").evaluate_all("all => all.forEach(one => one.blur())")
        if label == "Stop at":
            self.press("Escape")

    def enter(self, label, text):
        field = self.page.get_by_label(label, exact=True)
        field.fill(text)
        field.blur()
        self.settle()

    def step_until(self, words, most=120):
        for _ in range(most):
            if words in self.narration:
                return
            self.press("ArrowRight")
        raise AssertionError(f"no step says {words!r}")

    def region(self, name):
        return self.page.locator(f"[data-region={name}]")

    @property
    def narration(self):
        return self.page.get_by_role("status").inner_text()

    @property
    def current_line(self):
        return " ".join(self.page.locator(".listing [aria-current]").inner_text().split())

    @property
    def controls(self):
        """The names and sizes of the buttons, fields and menus that can be seen."""
        return self.page.locator(".korient").evaluate(VISIBLE_CONTROLS)

    def rows(self, source):
        """What Bokeh is drawing from one of its sources."""
        data = self.page.evaluate(
            "name => ({...Bokeh.documents[0].get_model_by_name(name).data})", source
        )
        return [dict(zip(data, row, strict=True)) for row in zip(*data.values(), strict=True)]

    def keys_styled(self, source, *styles):
        return {row["key"] for row in self.rows(source) if row["style"] in styles}

    def drawn_arcs(self):
        """The tail and head of each arrow, told by the vertices nearest to its ends."""
        names = [row for row in self.rows("graph labels") if row["key"].startswith("name")]
        shapes = {row["key"]: row for row in self.rows("graph lines") + self.rows("graph marks")}

        def nearest(shape):
            x, y = shape["xs"][0], shape["ys"][0]
            return min(names, key=lambda name: abs(complex(name["x"] - x, name["y"] - y)))["text"]

        m = sum(key.startswith("head") for key in shapes)
        return [(nearest(shapes[f"arc {a}"]), nearest(shapes[f"head {a}"])) for a in range(m)]

    def on_screen(self, plot, x, y):
        box = self.page.locator(f"[data-canvas={plot}]").bounding_box()
        left, right, top, bottom = self.view(plot)
        return (
            box["x"] + box["width"] * (x - left) / (right - left),
            box["y"] + box["height"] * (y - top) / (bottom - top),
        )

    def view(self, plot):
        return self.page.evaluate(
            """name => {
                const {x_range, y_range} = Bokeh.documents[0].get_model_by_name(name)
                return [x_range.start, x_range.end, y_range.end, y_range.start]
            }""",
            plot,
        )

    def label_on_screen(self, plot, text, index=0):
        label = [row for row in self.rows(f"{plot} labels") if row["text"] == text][index]
        return self.on_screen(plot, label["x"], label["y"])

    def vertex_on_screen(self, v):
        rim = next(row for row in self.rows("graph marks") if row["key"] == f"vertex {v}")
        return self.on_screen("graph", *(sum(rim[axis]) / len(rim[axis]) for axis in ("xs", "ys")))

    def click_at(self, point):
        (self.page.touchscreen.tap if self.touch else self.page.mouse.click)(*point)
        self.settle()

    def open_menu(self, title):
        self.page.locator(f"summary:has-text('{title}'), summary[aria-label='{title}']").click()

    def open_the_number(self):
        if not self.page.locator("#number-menu[open]").count():
            self.region("progress").locator("summary").click()

    def menu(self, title, item):
        self.open_menu(title)
        self.click(item)

    def click_arc(self, a):
        line = next(row for row in self.rows("graph lines") if row["key"] == f"arc {a}")
        xs, ys = line["xs"], line["ys"]
        middle = [(len(xs) - 1) // 2, len(xs) // 2]
        self.click_at(
            self.on_screen("graph", *(sum(axis[i] for i in middle) / 2 for axis in (xs, ys)))
        )

    def download(self, what=None, format=None, button="Download"):
        self.click("Export…")
        for label, value in ("What", what), ("Format", format):
            if value:
                self.choose(label, value)
        with self.page.expect_download() as waiting:
            self.click(button)
        return waiting.value

    def tab(self, name):
        self.page.get_by_role("tab", name=name, exact=True).click()
        self.settle()

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=4)
        self.page.mouse.up()
        self.settle()

    def wait_for_label(self, text):
        """In the tree's pane, where counts arrive by themselves."""
        self.page.wait_for_function(
            "text => Bokeh.documents[0].get_model_by_name('view labels').data.text.includes(text)",
            arg=text,
        )
