"""Laws as they stand on a slide: inferred metavariables, `-e` and `help`."""

import re
import tempfile
import textwrap
import unittest

from command import PATIENT, ROOT, impcheck, report
from transcript import run_line

UNFOLD = ("while b do c", "if b then (c; while b do c) else skip")
SWAP = "x := a1; y := a2 === y := a2; x := a1"
FEW = ("--cases", 300, *PATIENT)


def checked(text, *flags):
    [result] = report("check", "-e", text, *FEW, *flags)["results"]
    return result


class Inference(unittest.TestCase):
    def test_the_result_shows_what_was_inferred(self):
        process = impcheck("equiv", "-e", *UNFOLD, *FEW)
        self.assertEqual((process.returncode, process.stderr), (0, ""))
        self.assertRegex(process.stdout, r"proved.*\n(.*\n)*? *given +b: Bexp, c: Com\n")

    def test_each_name_gets_the_sort_of_its_place(self):
        for text, given, verdict in (
                ("{P} skip {P}", "P: Assn", "proved"),
                ("{P} c {P}", "c: Com, P: Assn", "refuted"),
                ("(S1; S2); S3 === S1; (S2; S3)", "S1, S2, S3: Com", "proved"),
                ("c1; c2 === c2; c1", "c1, c2: Com", "refuted"),
                ("c === c; skip", "c: Com", "proved"),
                ("b and true === b", "b: Bexp", "proved"),
                ("if (!b) {c1} else {c2} === if (b) {c2} else {c1}", "b: Bexp, c1, c2: Com",
                 "proved"),
                ("c1 par c2 === c2 par c1", "c1, c2: Com", None),
                ("{P[x |-> a]} x := a {P}", "a: Aexp, P: Assn", "proved"),
                ("x := a; c === c; x := a", "a: Aexp, c: Com", "refuted"),
                ("{b} if b then skip else abort {b}", "b: Bexp", "proved"),
                ("suppose {P and b} c {P}\n{P} while b do c {P and not b}",
                 "b: Bexp, c: Com, P: Assn", None)):
            with self.subTest(text):
                result = checked(text)
                self.assertEqual(result["given"], given)
                self.assertIn(result["verdict"], [verdict] if verdict else ["proved", "tested"])

    def test_it_works_in_files_and_beside_given(self):
        text = "claim a\n  given c: Com\n  if b then c else c === c\n"
        [result] = report("check", "-", *FEW, stdin=text)["results"]
        self.assertEqual((result["given"], result["verdict"]), ("c: Com, b: Bexp", "proved"))
        self.assertEqual(impcheck("fmt", "-", stdin=text).stdout, text)

    def test_a_slip_is_not_taken_for_any_command(self):
        for text, hint in (("skp; x := 1 === x := 1", "`skip`"),
                           ("while ture do skip === abort", "`true`"),
                           ("while true do pass === skip", "`pass`"),
                           ("while c do c === c", "`c`")):
            with self.subTest(text):
                process = impcheck("check", "-e", text)
                self.assertEqual((process.returncode, process.stderr.count("error:")), (2, 1))
                self.assertIn(hint, process.stderr)

    def test_a_program_to_run_has_no_metavariables(self):
        self.assertEqual(impcheck("run", "-e", UNFOLD[0]).returncode, 2)

    def test_a_law_that_holds_only_of_variables_says_so(self):
        for process in (impcheck("equiv", "-e", *SWAP.split(" === "), *FEW),
                        impcheck("check", "-", *FEW, stdin=f"claim swap\n  {SWAP}\n")):
            self.assertEqual(process.returncode, 0)
            self.assertIn("proved", process.stdout)
            self.assertRegex(process.stderr, "warning: .*`given a1, a2: Aexp`")

    def test_one_that_holds_on_both_readings_does_not(self):
        for text in ("a1 + a2 === a2 + a1", "{x = a} y := x {y = a}", "a := 1; a := 2 === a := 2"):
            process = impcheck("check", "-e", text, *FEW)
            self.assertEqual((process.returncode, process.stderr), (0, ""), text)

    def test_a_premise_that_fails_late_does_not_hide_the_verdict(self):
        rule = ("given P: Assn, b: Bexp, c: Com, e: Aexp, z: Var\n"
                "where z notin FV(P), z notin FV(b), z notin FV(c), z notin FV(e)\n"
                "suppose [P and b and e = z] c [P and 0 <= e and e < z]\n"
                "[P] while b do c [P and not b]")
        [result] = report("check", "-e", rule, *PATIENT)["results"]
        self.assertIn(result["verdict"], ("tested", "proved"))


class OnTheCommandLine(unittest.TestCase):
    def test_clauses_are_flags_or_lines(self):
        self.assertEqual(checked("x := 1 === x := 1")["verdict"], "proved")
        given, where = "a1, a2: Aexp", "x notin FV(a2), y notin FV(a1)"
        self.assertEqual(checked(SWAP, "--given", given)["verdict"], "refuted")
        self.assertEqual(checked(SWAP, "--given", given, "--where", where)["verdict"], "proved")
        self.assertEqual(checked(f"given {given}\nwhere {where}\n{SWAP}")["verdict"], "proved")
        self.assertEqual(checked("x * x === x", "--assume", "x = 1")["verdict"], "proved")
        self.assertEqual(checked("set numbers nat\n0 - x === 0")["verdict"], "proved")

    def test_equiv_takes_the_same_flags(self):
        process = impcheck("equiv", "-e", *SWAP.split(" === "), "--given", "a1, a2: Aexp", *FEW)
        self.assertEqual((process.returncode, process.stderr), (1, ""))

    def test_an_error_names_its_place(self):
        self.assertRegex(impcheck("check", "-e", "assume x > 0\nx + === 1").stderr, r"^<claim>:2:5")
        self.assertIn("--given", impcheck("check", "-e", SWAP, "--given", "a1: Exp").stderr)

    def test_steps(self):
        for value, status in ((1, 0), (2, 1)):
            process = impcheck("steps", "-e", f"<x := 1, {{}}> -> {{x = {value}}}")
            self.assertEqual(process.returncode, status, process.stderr)


class Help(unittest.TestCase):
    def examples(self, topic):
        page = impcheck("help", topic)
        self.assertEqual(page.returncode, 0)
        lines = page.stdout.splitlines()
        self.assertLessEqual(len(lines), 24)
        self.assertLessEqual(max(map(len, lines)), 80)
        return [textwrap.dedent(block) for block in re.findall(r"\n\n((?:    .*\n)+)", page.stdout)]

    def test_each_page_fits_a_screen_and_its_example_works(self):
        claim, = self.examples("claims")
        self.assertEqual(impcheck("check", "-", *FEW, stdin=claim).returncode, 0)
        line, = self.examples("language")
        self.assertIn("y = 15", run_line(line, ROOT).stdout)
        line, = self.examples("wider")
        self.assertIn("a = [0, 1, 4, 9]", run_line(line, ROOT).stdout)
        rules, = self.examples("rules")
        self.assertIn("x = 1", impcheck("run", "-e", "while x < 1 do x := 1", "--rules", "-",
                                        stdin=rules).stdout)
        task, answer = self.examples("marking")
        with tempfile.NamedTemporaryFile("w", suffix=".claims") as sheet, \
                tempfile.NamedTemporaryFile("w", suffix=".txt") as work:
            print(task, file=sheet, flush=True)
            print(answer, file=work, flush=True)
            [student] = report("grade", sheet.name, work.name, *PATIENT)["students"]
        self.assertEqual(student["marks"][0]["status"], "correct")

    def test_an_unknown_topic_gets_a_suggestion(self):
        process = impcheck("help", "clams")
        self.assertEqual(process.returncode, 2)
        self.assertIn("`claims`", process.stderr)
