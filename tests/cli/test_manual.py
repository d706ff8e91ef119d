"""Keeps the examples and links of the manual true."""

import re
import unittest

from command import ROOT, impcheck
from transcript import run_line, without_counts

# Other pages have tests of their own, beside those of their subjects.
PAGES = [ROOT / "README.md",
         *(ROOT / "docs" / f"{name}.md" for name in (
             "language", "claims", "commands", "interpreters", "functions", "nondeterminism",
             "prover", "dialects", "sharding", "students", "teachers", "pages"))]


def blocks(language):
    found = [block for page in PAGES for block in re.findall(
        rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)]
    assert found, language
    return found


class Manual(unittest.TestCase):
    maxDiff = None

    def test_each_command_prints_what_is_shown(self):
        for block in blocks("console"):
            for session in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
                line, _, shown = session.partition("\n")
                with self.subTest(line):
                    seen = run_line(line, ROOT).stdout
                    self.assertEqual(without_counts(seen).strip(), without_counts(shown).strip())

    def test_each_claim_meets_its_expectation(self):
        for block in blocks("claims"):
            process = impcheck("check", "-", "--cases", 1000, stdin=block)
            self.assertEqual((process.returncode, process.stderr), (0, ""), process.stdout)

    def test_each_quoted_file_is_quoted_truly(self):
        files = "".join(path.read_text(encoding="utf-8")
                        for path in (ROOT / "examples" / "course").rglob("*") if path.is_file())
        for block in blocks("course"):
            self.assertIn(block, files)

    def test_each_property_is_described(self):
        manual = "".join(page.read_text(encoding="utf-8") for page in (ROOT / "docs").glob("*.md"))
        names = [line.split()[0] for line in impcheck("props", "--list").stdout.splitlines()]
        self.assertIn("agreement", names)
        self.assertEqual([name for name in names if f"`{name}`" not in manual], [])

    def test_each_link_leads_to_a_file(self):
        for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
            prose = re.sub(r"```.*?```|`[^`]*`|^    [^\n]*", "", page.read_text(encoding="utf-8"),
                           flags=re.MULTILINE | re.DOTALL)
            for target in re.findall(r"\]\(([^):#]+)[)#]", prose):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")
