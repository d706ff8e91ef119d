"""Runs each input in tests/cases/, and compares what it prints with the .expected file beside it.

The first line of an input is a comment with its command, in which FILE stands for the input.
With UPDATE=1 in the environment, the .expected files are written instead.
"""

import os
import unittest

from command import ROOT
from transcript import run_line, without_counts


class Cases(unittest.TestCase):
    maxDiff = None

    def test_each_prints_what_is_expected(self):
        inputs = [path for path in sorted((ROOT / "tests" / "cases").glob("*/*"))
                  if path.suffix in (".imp", ".claims")]
        self.assertTrue(inputs)
        for path in inputs:
            with self.subTest(path.name):
                header = path.read_text(encoding="utf-8").splitlines()[0]
                process = run_line(header.removeprefix("#").replace("FILE", path.name), path.parent)
                seen = f"{without_counts(process.stdout)}exit status {process.returncode}\n"
                expected = path.with_suffix(".expected")
                if os.environ.get("UPDATE"):
                    expected.write_text(seen, encoding="utf-8")
                self.assertEqual(seen, expected.read_text(encoding="utf-8"))
