"""`fmt` and `lint` on files."""

import os
import pathlib
import resource
import signal
import subprocess
import tempfile
import unittest

from command import IMPCHECK, impcheck

MESSY = "x=1; // one\r\nwhile (x<3) {x+=1;}"
TIDY = "x := 1;  // one\nwhile x < 3 do x := x + 1\n"


class Files(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def file(self, name, text, encoding="utf-8"):
        path = self.folder / name
        path.write_bytes(text.encode(encoding))
        return path

    def test_check_names_the_files_that_would_change_and_changes_none(self):
        messy, tidy = self.file("messy.imp", MESSY), self.file("tidy.imp", TIDY)
        process = impcheck("fmt", "--check", messy, tidy)
        self.assertEqual((process.returncode, process.stdout),
                         (1, f"{messy}:1: not in canonical form\n"))
        self.assertEqual(messy.read_bytes().decode(), MESSY)
        self.assertEqual(impcheck("fmt", "--check", tidy).returncode, 0)

    def test_write_keeps_permissions_and_links_and_leaves_a_bad_file_alone(self):
        bad, messy = self.file("bad.imp", "x :="), self.file("messy.imp", MESSY, "utf-16")
        messy.chmod(0o640)
        link = self.folder / "link.imp"
        link.symlink_to("messy.imp")
        self.assertEqual(impcheck("fmt", "--write", bad, link).returncode, 2)
        self.assertEqual((bad.read_text(), messy.read_text()), ("x :=", TIDY))
        self.assertEqual((messy.stat().st_mode & 0o777, link.is_symlink()), (0o640, True))

    def test_write_keeps_the_text_around_a_markdown_fence(self):
        page = self.file("answer.md", f"My answer:\n\n```imp\n{MESSY}\n```\nThanks.\n")
        self.assertEqual(impcheck("fmt", page).stdout, TIDY)
        self.assertEqual(impcheck("fmt", "--write", page).returncode, 0)
        self.assertEqual(page.read_text(), f"My answer:\n\n```imp\n{TIDY}```\nThanks.\n")

    def test_a_write_that_fails_half_way_loses_nothing(self):
        def allow_ten_bytes():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (10, 10))

        messy = self.file("messy.imp", MESSY)
        process = subprocess.run([IMPCHECK, "fmt", "--write", messy], preexec_fn=allow_ten_bytes,
                                 capture_output=True, text=True, check=False)
        self.assertEqual(process.returncode, 2)
        self.assertIn("left as it was", process.stderr)
        self.assertEqual(messy.read_bytes().decode(), MESSY)
        self.assertEqual(os.listdir(self.folder), ["messy.imp"])

    def test_lint_goes_through_all_files_and_gives_the_worst_status(self):
        clean, slip = self.file("clean.imp", TIDY), self.file("slip.imp", "x := 1 / 0")
        self.assertEqual(impcheck("lint", clean).returncode, 0)
        self.assertEqual(impcheck("lint", clean, slip).returncode, 1)
        process = impcheck("lint", self.folder / "absent.imp", slip)
        self.assertEqual(process.returncode, 2)
        self.assertIn("slip.imp:1:8: warning: this divides by zero", process.stdout)

    def test_equiv_reads_a_lone_equation_by_the_other_side(self):
        for right, status in (("x := 1", 0), ("x := 2", 1), ("1 == x", 0)):
            process = impcheck("equiv", "-e", "x = 1", right, "--cases", 100, "--no-prove")
            self.assertEqual((process.returncode, process.stderr), (status, ""))
