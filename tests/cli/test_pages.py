"""`--format html`, as a reader meets it in Chromium. One browser serves all the tests."""

import json
import pathlib
import re
import shlex
import tempfile
import unittest

from browser import Browser
from command import ROOT, impcheck

QUICKLY = ("--no-prove", "--cases", "300")
SUMS = ("equiv", "-e", "k := 7; s := 0; while n > 0 do (s := s + n; n := n - 1)",
        "k := 7; s := 0; while n > 1 do (s := s + n; n := n - 1)", "--assume", "n >= 2", *QUICKLY)
HOSTILE = "<img src=x onerror=alert(1)>\"'&amp;<script>alert(2)<!--`<b>`\x1b"

# The least contrast, by the formula of WCAG 2, between any text and what is behind it.
CONTRAST = """(() => {
  const numbers = (colour) => colour.match(/[\\d.]+/g).map(Number);
  const light = (colour) => numbers(colour).slice(0, 3).map((v) => v / 255)
    .map((v) => (v <= 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4))
    .reduce((sum, v, i) => sum + v * [0.2126, 0.7152, 0.0722][i], 0.05);
  const behind = (e) => (numbers(getComputedStyle(e).backgroundColor)[3] === 0
    ? behind(e.parentElement) : getComputedStyle(e).backgroundColor);
  return Math.min(...[...document.querySelectorAll("header *, main :not(title)")]
    .filter((e) => [...e.childNodes].some((n) => n.nodeType === 3 && n.data.trim()))
    .map((e) => light(getComputedStyle(e)[e instanceof SVGElement ? "fill" : "color"])
                / light(behind(e)))
    .map((ratio) => Math.max(ratio, 1 / ratio)));
})()"""
POINTS_OF_ARROWS_IN_BOXES = """(() => {
  const boxes = [...document.querySelectorAll(".vertex rect")].map((rect) => rect.getBBox());
  return [...document.querySelectorAll(".arrow path")]
    .flatMap((path) => [...Array(50).keys()]
      .map((i) => path.getPointAtLength(path.getTotalLength() * i / 50)))
    .filter(({ x, y }) => boxes.some((box) =>
      x > box.x && x < box.x + box.width && y > box.y + 1 && y < box.y + box.height - 1)).length;
})()"""
OPEN_ALL = "document.querySelectorAll('details').forEach((fold) => { fold.open = true; })"


class Pages(unittest.TestCase):
    maxDiff = None

    @classmethod
    def setUpClass(cls):
        cls.folder = pathlib.Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.browser = cls.enterClassContext(Browser())

    def write(self, *words):
        process = impcheck(*words, "--format", "html")
        self.assertTrue(process.stdout.startswith("<!DOCTYPE html>"), process.stderr)
        path = pathlib.Path(tempfile.mkdtemp(dir=self.folder)) / "page.html"
        path.write_text(process.stdout, encoding="utf-8")
        return path

    def show(self, *words, **view):
        self.browser.open(self.write(*words), **view)
        return self.browser

    def tearDown(self):
        self.assertEqual(self.browser.reported("Runtime.exceptionThrown"), [])
        self.assertEqual(self.browser.reported("Log.entryAdded"), [])
        self.assertEqual(len(self.browser.reported("Network.requestWillBeSent")), 1)  # the page

    def test_each_page_of_the_manual_fits_a_phone_and_is_legible_in_the_dark(self):
        manual = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")
        lines = re.findall(r"^impcheck (.*) --format html --output", manual, re.MULTILINE)
        self.assertEqual(len(lines), 5)
        for line in lines:
            with self.subTest(line):
                words = shlex.split(line)
                page = self.show(*words, *(() if words[0] == "run" else QUICKLY),
                                 width=360, scheme="dark")
                page.value(OPEN_ALL)
                self.assertEqual(page.value("document.documentElement.scrollWidth"), 360)
                self.assertGreaterEqual(page.value(CONTRAST), 4.5)

    def test_the_colours_follow_the_system_and_the_button(self):
        paper = "getComputedStyle(document.body).backgroundColor"
        dark = self.show(*SUMS, scheme="dark").value(paper)
        page = self.show(*SUMS)
        self.assertNotEqual(page.value(paper), dark)
        self.assertGreaterEqual(page.value(CONTRAST), 4.5)
        page.tab_to("#theme")
        page.press("Enter")
        self.assertEqual(page.value(paper), dark)

    def test_verdicts_come_first_and_lead_to_their_cards(self):
        claims = self.folder / "two.claims"
        claims.write_text("claim yes\n x + x === 2 * x\nclaim no\n x === 0\n", encoding="utf-8")
        page = self.show("check", claims, *QUICKLY)
        self.assertEqual(page.texts("main > :first-child li"), ["✗ refuted no", "✓ tested yes"])
        self.assertEqual(page.texts(".statement"), ["x === 0"])
        page.tab_to("[href='#result-1']")
        page.press("Enter")
        self.assertEqual(page.texts(".statement"), ["x === 0", "x + x === 2 * x"])

    def test_the_keyboard_steps_through_two_runs_side_by_side(self):
        page = self.show(*SUMS)
        left, right = page.value("[...document.querySelectorAll('.trace')]"
                                 ".map((e) => e.getBoundingClientRect().toJSON())")
        self.assertEqual(left["top"], right["top"])
        self.assertLess(left["right"], right["left"])
        self.assertEqual(page.texts("mark"), ["n = 0", "s = 3", "n = 1", "s = 2"])
        page.tab_to("[aria-label='Next step']")
        page.press("Enter")
        self.assertEqual(page.texts("[aria-current] .value"), ["7", "2", "0"] * 2)
        self.assertEqual(page.texts(".differs"), [])
        page.tab_to("[type=range]")
        page.press("End")
        self.assertEqual(page.texts(".differs"), ["0", "3", "1", "2"])
        page.press("ArrowLeft")
        self.assertEqual(page.texts("output"), ["step 12 of 13"])
        self.assertEqual(page.texts("[aria-current] th"), ["12", "9"])

    def test_a_contrast_shows_the_run_of_each_way_to_call(self):
        page = self.show("equiv", "-e", "let x = 1 / y in 5", "--contrast-calls", *QUICKLY)
        self.assertEqual(len(page.texts(".trace")), 2)
        self.assertIn("stuck", page.texts(".panes > :first-child")[0])
        self.assertIn("by name", page.texts(".panes > :last-child")[0])

    def test_only_observed_variables_are_marked(self):
        page = self.show(*SUMS, "--observe", "s")
        page.tab_to("[type=range]")
        page.press("End")
        self.assertEqual(page.texts("mark, .differs"), ["s = 3", "s = 2", "3", "2"])

    def test_each_run_that_is_shown_ends_as_its_side_does(self):
        page = self.show("equiv", "-e", "x := 1 [] x := 2 [] x := 3", "x := 1 [] x := 2", *QUICKLY)
        self.assertEqual(page.texts(".panes > :first-child tbody tr:last-child .value"), ["3"])
        page = self.show("props", "agreement", "--rules", "examples/rules/and-with-a-slip.rules",
                         *QUICKLY)
        self.assertIn("gets stuck", page.texts(".panes > :last-child .remark")[0])
        page = self.show("equiv", "-e", "x := 0 - 1; y := 1", "skip", "--numbers", "nat", *QUICKLY)
        self.assertEqual(page.texts(".panes > :first-child tbody tr:last-child .value"), ["0", "1"])

    def test_a_tree_has_its_premises_above_and_folds(self):
        page = self.show("run", "-e", "x := 1; x := x + 1", "--show", "tree")
        judgements = ["⟨x := 1, {x = 0}⟩ ⇓ {x = 1}", "⟨x := x + 1, {x = 1}⟩ ⇓ {x = 2}",
                      "⟨x := 1; x := x + 1, {x = 0}⟩ ⇓ {x = 2}"]
        self.assertEqual(page.texts(".inference > p"), judgements)
        first, second, root = page.value("[...document.querySelectorAll('.inference > p')]"
                                         ".map((e) => e.getBoundingClientRect().toJSON())")
        self.assertEqual([first["bottom"], second["bottom"]], [root["top"]] * 2)
        self.assertTrue(root["left"] <= first["left"] < second["left"] < root["right"])
        page.tab_to(".inference > button")
        page.press("Enter")
        self.assertEqual(page.texts(".inference > p"), judgements[2:])
        self.assertEqual(page.value("document.activeElement.ariaExpanded"), "false")

    def test_a_tree_deeper_than_a_browser_nests_keeps_its_shape(self):
        page = self.show("run", "-e", "while x < 400 do x := x + 1", "--show", "tree")
        self.assertEqual(page.value("document.querySelectorAll('.inference > p').length"), 801)

    def test_a_graph_has_every_configuration_and_no_arrow_crosses_a_box(self):
        words = ("run", "-e", "(x := 1; y := x) par (while x = 0 do skip)", "--show", "graph")
        dot = impcheck(*words).stdout
        page = self.show(*words)
        self.assertEqual([len(page.texts(".vertex")), len(page.texts(".arrow"))],
                         [len(re.findall(r"^  \d+ \[", dot, re.MULTILINE)), dot.count(" -> ")])
        self.assertEqual(page.texts(".final .state"), ["{x = 1, y = 1}"])
        self.assertEqual(page.value(POINTS_OF_ARROWS_IN_BOXES), 0)
        page = self.show("props", "determinism", "--with", "choice", *QUICKLY)
        self.assertLessEqual({"choice-left", "choice-right"}, set(page.texts(".arrow")))

    def test_the_charts_count_what_happened(self):
        def chart(title):
            return page.value(f"""Object.fromEntries([...[...document.querySelectorAll(".chart")]
              .find((table) => table.caption.textContent.startsWith({json.dumps(title)})).rows]
              .map((row) => [row.cells[0].textContent, row.cells[2].textContent]))""")

        page = self.show("run", "-e", "while x < 3 do x := x + 1")
        self.assertEqual(chart("In the trees"),
                         {"assign": "3", "while-true": "3", "while-false": "1"})
        page = self.show("equiv", "-e", "y := x", "y := x + 0", "--assume", "x = 0 and y = 0",
                         *QUICKLY)
        self.assertEqual(chart("Rules fired"), {"assign": "600"})
        self.assertEqual(chart("Initial values")["0"], "600")
        page = self.show("props", "agreement", *QUICKLY)
        self.assertEqual(sum(map(int, chart("Term sizes").values())), 300)
        self.assertIn("while", chart("Constructs"))

    def test_without_scripts_everything_can_be_read(self):
        page = self.show(*SUMS, scripts=False)
        self.assertEqual((page.texts("button"), len(page.texts(".trace tbody tr"))), ([], 24))

    def test_hostile_text_stays_text(self):
        def check(page, count):
            page.value(OPEN_ALL)
            self.assertEqual(page.value("document.querySelectorAll('img, script').length"), 1)
            self.assertGreaterEqual(page.texts("body")[0].count(HOSTILE.split("`")[0]), count)

        claims = self.folder / HOSTILE
        claims.write_text("claim c\n x := 1 === skip\n", encoding="utf-8")
        check(self.show("check", claims, *QUICKLY), 2)

        students = self.folder / "class"
        students.mkdir()
        (students / f"{HOSTILE}.txt").write_text(f"answer sum\n</script></style>{HOSTILE}")
        (students / "b.txt").write_text(f"answer law\nif true /* {HOSTILE} */ then skip else skip "
                                        "=== x := 1")
        check(self.show("grade", "examples/course/sheet.claims", students, *QUICKLY), 5)

        interpreter = self.folder / "interpreter.sh"
        interpreter.write_text(f"while read -r _; do echo {shlex.quote(HOSTILE)}; done\n")
        check(self.show("props", "agreement", "--interpreter", f"sh {interpreter}", *QUICKLY), 1)
