"""Sets an assignment to a made-up class, for the tests of `grade`."""

import pathlib
import tempfile
import unittest

from command import ROOT, impcheck, report

SHEET = ROOT / "examples" / "course" / "sheet.claims"
CLASS = ROOT / "examples" / "course" / "class"
QUICKLY = ("--no-prove", "--cases", 300)


class Classroom(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        self.folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))

    def hand_in(self, assignment, files):
        """Writes an assignment and a class, and gives their paths."""
        place = pathlib.Path(tempfile.mkdtemp(dir=self.folder))
        (place / "sheet.claims").write_text(assignment, encoding="utf-8")
        (place / "class").mkdir()
        for name, content in files.items():
            path = place / "class" / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return place / "sheet.claims", place / "class"

    def grade(self, assignment, files, *flags):
        return impcheck("grade", *self.hand_in(assignment, files), *flags)

    def marks(self, assignment, answers, *flags):
        """The marks of answers to an assignment of one task, each from its own student."""
        files = {f"{number:03}.txt": answer for number, answer in enumerate(answers)}
        students = report("grade", *self.hand_in(assignment, files), *flags)["students"]
        return [student["marks"][0] for student in students]

    def expect(self, assignment, table, *flags):
        """Each row of `table` is an answer, its status, and words that its mark has."""
        marks = self.marks(assignment, [row[0] for row in table], *flags)
        for (answer, status, *words), mark in zip(table, marks, strict=True):
            with self.subTest(answer[:200]):
                text = "\n".join([mark["reason"], *(f"{row['label']} {row['text']}"
                                                    for row in mark.get("feedback", []))])
                self.assertEqual(mark["status"], status, text)
                for word in words:
                    self.assertIn(word, text)
        return marks
