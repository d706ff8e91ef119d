"""The programs of tests/dialects/wider give the results in their first lines, also after fmt."""

import json
import pathlib
import re
import unittest

from command import impcheck, report

FOLDER = pathlib.Path(__file__).parent.parent / "dialects" / "wider"


def cells(text):
    "A value as JSON shows it."
    if not text.startswith("["):
        return text
    return {str(i): cell for i, cell in enumerate(text[1:-1].split(", ")) if cell != "0"}


class WiderDialects(unittest.TestCase):
    def outcome(self, text, flags):
        return report("run", "-", *flags, stdin=text)

    def test_each_sample_gives_the_result_in_its_first_line(self):
        checked = 0
        for path in sorted(FOLDER.glob("*.imp")):
            text = path.read_text(encoding="utf-8")
            promise = text.splitlines()[0].split("; without it")[0]
            flags = [word for pair in re.findall(r"(--\w+) (\S+)", promise) for word in pair]
            with self.subTest(path.name):
                result = self.outcome(text, flags)
                self.assertEqual(self.outcome(impcheck("fmt", path).stdout, flags), result)
                if count := re.search(r"has (two|four) outcomes", promise):
                    self.assertEqual(len(result["outcomes"]), {"two": 2, "four": 4}[count[1]])
                    continue
                printed = re.search(r'prints((?: (?:\d+|"[^"]*"))+)', promise)
                items = re.findall(r'\d+|"[^"]*"', printed[1]) if printed else []
                self.assertEqual(result.get("output", []), [str(json.loads(i)) for i in items])
                values = re.findall(r"(\w+) = (-?\d+|\[.*?\])", promise.partition("ends with")[2])
                self.assertEqual(result["state"], {name: cells(value) for name, value in values})
                checked += 1
        self.assertGreaterEqual(checked, 20)

    def test_the_claims_hold(self):
        for path in sorted(FOLDER.glob("*.claims")):
            self.assertEqual(impcheck("check", str(path), "--cases", "100").returncode, 0, path)

    def test_warnings_that_depend_on_flags(self):
        for name, hint in [("catch-division", "--errors raise"),
                           ("input-looks-like-a-variable", "input()")]:
            self.assertIn(hint, impcheck("run", str(FOLDER / f"{name}.imp")).stderr)

    def test_run_shows_the_variables_of_a_program_that_is_one_block(self):
        block = "begin var x := 1; { int y = 2; x := x + y } end"
        self.assertEqual(self.outcome(block, [])["state"], {"x": "3"})
        self.assertEqual(self.outcome(impcheck("fmt", "-e", block).stdout, [])["state"], {"x": "3"})
        self.assertEqual(self.outcome(block + "; skip", [])["state"], {})
