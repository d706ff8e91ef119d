"""Compiles what `--format latex` writes, and reads the PDF back."""

import pathlib
import re
import subprocess
import tempfile
import unittest

from command import ROOT, impcheck

FACTORIAL = ("run", "examples/factorial.imp", "--state")


class Latex(unittest.TestCase):
    def compiled(self, *words, stdin=""):
        """The text of the PDF without spaces. Nothing may stick out of a page."""
        process = impcheck(*words, "--format", "latex", stdin=stdin)
        self.assertIn(process.returncode, (0, 1), process.stderr)
        with tempfile.TemporaryDirectory() as folder:
            pathlib.Path(folder, "it.tex").write_text(process.stdout, encoding="utf-8")
            log = subprocess.run(
                ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape",
                 "it.tex"], cwd=folder, capture_output=True, errors="replace", check=False)
            self.assertEqual(log.returncode, 0, log.stdout[-1500:])
            self.assertNotIn("Overfull", log.stdout)
            text = subprocess.run(["pdftotext", "-raw", "it.pdf", "-"], cwd=folder, check=True,
                                  capture_output=True, encoding="utf-8").stdout
        return re.sub(r"\s", "", text)

    def test_a_tree_has_every_judgement_however_tall_it_is(self):
        for x in (3, 120):
            text = self.compiled(*FACTORIAL, f"x={x}", "--show", "tree")
            self.assertEqual((text.count("while-true"), text.count("assign")), (x - 1, 2 * x - 1))

    def test_a_sequence_has_every_step(self):
        text = self.compiled(*FACTORIAL, "x=3", "--show", "steps")
        self.assertEqual(text.count("→"), 12)
        self.assertIn("{x=1,y=6}[skip]", text)

    def test_calls_exceptions_and_printed_text(self):
        program = r"""proc f(k) is (print "\\end{document} 5% $_#&~ if"; a[k] := 2 ^ k; throw E)
                      in try call f(1) finally read x"""
        for view, last in (("tree", "finally"), ("steps", "raisesE")):
            text = self.compiled("run", "-e", program, "--input", "3,4", "--show", view)
            self.assertIn(r"\\end{document}5%$_#&~if", text)
            self.assertIn("input=[4]", text)
            self.assertIn(last, text)

    def test_a_run_without_a_tree_says_so(self):
        text = self.compiled("run", "-e", "while true do skip", "--show", "tree")
        self.assertIn("diverges", text)

    def test_rule_files_have_every_rule(self):
        paths = [*(ROOT / "properties" / "rules").iterdir(),
                 *(ROOT / "tests/semantics/rule_files/styles").iterdir()]
        text = self.compiled("props", *(word for path in paths for word in ("--rules", path)))
        self.assertNotIn("U+", text)
        for path in paths:
            for name in re.findall(r"^rule ([\w-]+)$", path.read_text(encoding="utf-8"), re.M):
                self.assertIn(name, text)

    def test_names_stay_text(self):
        name = r"\end{document}$&^~%"
        rules = f"style big-step\ngiven σ: State\nrule {name}\n  <skip, σ> => σ"
        self.assertIn(name, self.compiled("props", "--rules", "-", stdin=rules))
        for show in ("tree", "steps"):
            text = self.compiled("run", "-e", f"a_b' := 7 % 2; größe := α; 数 := {'9' * 300}",
                                 "--show", show)
            self.assertIn("U+6570", text)
            self.assertIn("7%2", text)

    def test_there_has_to_be_something_to_typeset(self):
        for words in (("run", "-e", "skip"), ("props",)):
            self.assertEqual(impcheck(*words, "--format", "latex").returncode, 2)
