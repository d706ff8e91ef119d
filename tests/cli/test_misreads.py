"""Input that could be meant otherwise gets a warning or an error, and other input gets none."""

import pathlib
import tempfile
import unittest

from command import PATIENT, ROOT, impcheck, report
from rule_files import checked


class Warnings(unittest.TestCase):
    def test_each_names_what_it_is_about(self):
        for program, *words in (
                ("int total, n; n = 3; totl = n + 1;", "`totl`", "declared"),
                ("k := input", "`input`", "`read k`"),
                ("a = 5; b = --a", "`--`", "minus"),
                ("#a := 4\nb := a", "#a := 4", "comment"),
                ("x := 1; {x = 2} y := x", "only in a triple"),
                ("while x > 0 invariant false do x := x - 1", "only in a triple"),
                ("x := 1; y := \u0445 + 1", "\u0445", "`x`"),
                ("o := 1; y := \u03bf + 1", "\u03bf", "`o`"),
                ("Total := 5; total := total + 1", "`total`", "`Total`"),
                ("X := 5; while x > 0 do x := x - 1", "`x`", "`X`"),
                ("X := 1; y := x + 1", "`x`", "`X`", "never assigned")):
            for command in (("run", "-e", program), ("equiv", "-e", program, "skip", "--no-prove")):
                with self.subTest(command):
                    process = impcheck(*command)
                    self.assertNotEqual(process.returncode, 2)
                    self.assertEqual(process.stderr.count("warning:"), 1, process.stderr)
                    for word in words:
                        self.assertIn(word, process.stderr)

    def test_an_undeclared_name_that_is_only_read_is_an_input_in_a_claim_alone(self):
        program = "int total; total = m + 1;"
        self.assertIn("`m`", impcheck("run", "-e", program).stderr)
        self.assertEqual(impcheck("run", "-e", "int x; x = y + z;").stderr.count("undeclared"), 2)
        self.assertEqual(impcheck("equiv", "-e", program, "total := 1 + m").stderr, "")

    def test_lint_gives_them_too(self):
        process = impcheck("lint", "-", stdin="int total, n; n = 3; totl = n + 1;")
        self.assertIn("`totl`", process.stdout + process.stderr)

    def test_a_declaration_that_hides_unset_stuck(self):
        self.assertIn("`x`", impcheck("run", "-e", "int x; y = x;", "--unset", "stuck").stderr)
        self.assertEqual(
            impcheck("run", "-e", "int x, y; x = 1; y = x;", "--unset", "stuck").stderr, "")

    def test_input_with_one_sensible_reading_gets_none(self):
        for program in ("счёт := 1; сумма := счёт + х", "input := 3; y := input", "y := p - -2",
                        "x := 1  # then set y to the sum\ny := x", "X := 1; x := X",
                        "N := 5; n := 0; n := n + 1", "var t := x; x := y; y := t",
                        "// count down\nwhile x > 0 do x := x - 1"):
            process = impcheck("run", "-e", program)
            self.assertEqual((process.returncode, process.stderr), (0, ""), program)
        process = impcheck("check", "-e", "{x = X} x := x + 1 {x = X + 1}", *PATIENT)
        self.assertEqual((process.returncode, process.stderr), (0, ""))

    def test_nor_do_the_examples(self):
        for path in (*ROOT.glob("examples/*.claims"), *ROOT.glob("tests/dialects/*.claims")):
            process = impcheck("check", path, "--no-prove", "--cases", 50)
            self.assertNotRegex(process.stderr, r":\d+:\d+: warning|`given ", path.name)


class Declarations(unittest.TestCase):
    def test_one_in_brackets_is_a_local(self):
        for claim, verdict in (("begin var y := 1; x := y end === x := 1", "proved"),
                               ("{ int t = 1; x = t; } === x := 1", "proved"),
                               ("{true} begin var x := 2; y := x + 1 end {x = 2}", "refuted")):
            self.assertEqual(report("check", "-e", claim)["results"][0]["verdict"], verdict)
        self.assertEqual(report("run", "-e", "int a=1; { int a=2; }")["state"], {"a": "1"})
        self.assertEqual(report("run", "-e", "while (x < 1) { int t = 1; x = t; }")["state"],
                         {"x": "1"})


class Pasting(unittest.TestCase):
    def test_colour_codes_are_ignored(self):
        coloured = "\x1b[1;32mwhile\x1b[0m x < \x1b[38;5;208m3\x1b[m\x1b[K do x := x + 1"
        self.assertEqual(report("run", "-e", coloured)["state"], {"x": "3"})
        self.assertEqual(report("run", "-", stdin=coloured)["state"], {"x": "3"})


class OneMistakeOneError(unittest.TestCase):
    def only_error(self, text, *words):
        process = impcheck(*(words or ("check", "-")), stdin=text)
        self.assertEqual((process.returncode, process.stderr.count("error:")), (2, 1),
                         process.stderr)
        return process.stderr

    def test_a_mistyped_keyword(self):
        self.assertIn("did you mean `while`?",
                      self.only_error("claim a\n  wile x > 0 do x := x - 1 === skip\n"))

    def test_a_program_that_is_too_large(self):
        doubling = "".join(f"program p{n + 1} = p{n}; p{n}\n" for n in range(60))
        self.assertIn("limit", self.only_error(
            f"program p0 = x := x + 1\n{doubling}claim large\n  p60 === p60\n"))

    def test_a_name_that_is_not_declared(self):
        self.only_error("program count = skip\nclaim a\n  cuont === skip\n"
                        "claim b\n  terminates (cuont)\n")
        self.only_error("style big-step\ngiven c: Com\nrule a\n  <skip, s> => s\n"
                        "rule b\n  <abort, s1> => s1\n", "props", "--rules", "-")

    def test_two_mistakes_are_two_errors(self):
        process = impcheck("check", "-", stdin="claim a\n  x + === 1\nclaim b\n  x + === 1\n")
        self.assertEqual(process.stderr.count("error:"), 2)

    def test_an_assignment_where_claims_are_due(self):
        task = "claim task\n  points 2\n  blank P, I: Assn\n  {P} while b invariant I do skip {P}\n"
        with tempfile.TemporaryDirectory() as folder:
            path = pathlib.Path(folder, "sheet.claims")
            path.write_text(task, encoding="utf-8")
            for command in ("check", "lint", "fmt"):
                process = impcheck(command, path)
                self.assertEqual((process.stdout + process.stderr).count("error:"), 1, command)
                self.assertIn("this is an assignment", process.stdout + process.stderr)


class RuleFiles(unittest.TestCase):
    def test_a_construct_that_the_rules_define_is_generated(self):
        once = ("style big-step\ngiven x: Var, a: Aexp, b: Bexp, c: Com, s: State\n"
                "rule skip\n  <skip, s> => s\nrule assign\n  <x := a, s> => s[x |-> A[[a]]s]\n"
                "rule repeat\n  <c, s> => s'\n  ---\n  <repeat c until b, s> => s'\n")
        result = checked(once, "agreement")["agreement"]
        self.assertEqual(result["verdict"], "refuted")
        self.assertIn("repeat", str(result["witness"]["bindings"]))
