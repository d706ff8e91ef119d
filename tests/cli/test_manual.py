"""Keeps the examples and links of the manual true."""

import re
import unittest

from command import ROOT, impcheck, report
from transcript import run_line, without_counts

README = ROOT / "README.md"
DOCS = sorted((ROOT / "docs").glob("*.md"))
PAGES = [README, *DOCS]
MORE_EXAMPLES = ROOT / "tests" / "cli" / "more_examples.md"
MOST_WORDS = 24_000  # a new feature has to earn its room


def text_of(path):
    return path.read_text(encoding="utf-8")


def blocks(language, pages=(*PAGES, MORE_EXAMPLES)):
    """The fenced blocks of a language, each with its page."""
    found = [(page, block) for page in pages for block in re.findall(
        rf"^```{language}\n(.*?)^```", text_of(page), re.MULTILINE | re.DOTALL)]
    assert found, language
    return found


def steady(output, page):
    """The output without what may change with the generators or the prover, which is no fault."""
    # Other pages explain the invariants that they show, so those have to stay as they are.
    labels = "fired|at|invariant" if page.name == "hoare.md" else "fired"
    return re.sub(rf"^ +({labels}) .*$", "", without_counts(output), flags=re.MULTILINE).strip()


def without_fences(page):
    return re.sub(r"^```.*?^```", "", text_of(page), flags=re.MULTILINE | re.DOTALL)


def links(page):
    """The file and anchor of each link within the repository. Either may be empty."""
    prose = re.sub(r"`[^`]*`|^    [^\n]*", "", without_fences(page), flags=re.MULTILINE)
    return re.findall(r"\]\(([^):#]*)#?([^):]*)\)", prose)


def anchors(page):
    """The names that GitHub gives to the headings of a page."""
    headings = re.findall(r"^#+ (.*)", without_fences(page), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


class Examples(unittest.TestCase):
    maxDiff = None

    def test_each_command_prints_what_is_shown(self):
        for page, block in blocks("console"):
            for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
                line, _, shown = example.partition("\n")
                with self.subTest(line, page=page.name):
                    self.assertEqual(steady(run_line(line, ROOT).stdout, page), steady(shown, page))

    def test_each_claim_meets_its_expectation(self):
        for _, block in blocks("claims"):
            process = impcheck("check", "-", "--cases", 1000, stdin=block)
            self.assertEqual((process.returncode, process.stderr), (0, ""), process.stdout)

    def test_each_rule_file_has_the_properties(self):
        for _, block in blocks("rules"):
            process = impcheck("props", "--rules", "-", "--cases", 400, stdin=block)
            self.assertEqual(process.returncode, 0, process.stdout)

    def test_each_derivation_is_right(self):
        for _, block in blocks("steps"):
            (result,) = report("steps", "-", stdin=block)["results"]
            self.assertEqual(result["verdict"], "proved", result)
            self.assertNotIn("warnings", result)

    def test_each_quoted_file_is_quoted_truly(self):
        files = "".join(text_of(path)
                        for path in (ROOT / "examples" / "course").rglob("*") if path.is_file())
        for _, block in blocks("course"):
            self.assertIn(block, files)

    def test_the_readme_shows_the_rapidcheck_example_in_ten_lines(self):
        ((_, shown),) = blocks("cpp", [README])
        source = text_of(ROOT / "examples" / "rapidcheck" / "skip_test.cpp")
        self.assertEqual(shown, re.sub(r"\A(//.*\n)+\n*", "", source))
        self.assertLessEqual(len(shown.splitlines()), 10)


class Pages(unittest.TestCase):
    def test_each_property_is_described(self):
        page = text_of(ROOT / "docs" / "commands.md")
        names = [line.split()[0] for line in impcheck("props", "--list").stdout.splitlines()]
        self.assertIn("agreement", names)
        self.assertEqual([name for name in names if f"`{name}`" not in page], [])

    def test_each_link_leads_to_a_file_and_its_heading(self):
        for page in PAGES:
            for file, anchor in links(page):
                with self.subTest(f"{file}#{anchor}", page=page.name):
                    target = page.parent / file if file else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_the_readme_leads_to_each_page(self):
        linked = {ROOT / file for file, _ in links(README)}
        self.assertEqual([page.name for page in DOCS if page not in linked], [])

    def test_the_manual_stays_short(self):
        self.assertLessEqual(sum(len(text_of(page).split()) for page in PAGES), MOST_WORDS)
