"""Choice and parallelism: sets of outcomes, schedules, limits and graphs."""

import unittest
import xml.etree.ElementTree as ElementTree

from command import PATIENT, impcheck, report

SPIN = "(while true do skip)"
CLIMB = "(while true do y := y + 1)"  # never repeats itself, so no exploration of it is complete


def check(statement):
    (result,) = report("check", "-", "--no-prove", "--cases", 30,
                       stdin=f"claim it\n{statement}\n")["results"]
    return result


def outcomes(program, *flags):
    run = report("run", "-e", program, "--no-prove", *flags)
    return sorted(each["state"]["x"] if "state" in each else each["outcome"]
                  for each in run.get("outcomes", [run]))


class Outcomes(unittest.TestCase):
    def test_each_semantics_gives_the_set_for_a_choice(self):
        for semantics in ("big", "small", "denot"):
            for choice in ("[]", "or"):
                program = f"(x := 1 {choice} x := 2); (skip {choice} x := x + 1)"
                self.assertEqual(outcomes(program, "--semantics", semantics), ["1", "2", "3"])
            self.assertEqual(outcomes(f"x := 1 [] abort [] {SPIN}", "--semantics", semantics),
                             ["1", "diverges", "stuck"])

    def test_par_interleaves_whole_assignments_and_tests(self):
        self.assertEqual(outcomes("x := 1 par (x := 2; x := x + 2)"), ["1", "3", "4"])
        self.assertEqual(outcomes("x := x + 1 par x := x + 1"), ["2"])
        self.assertEqual(outcomes("(if x = 0 then x := x + 5 else skip) par x := 1"),
                         ["1", "6"])

    def test_a_schedule_that_starves_a_thread_diverges(self):
        self.assertEqual(outcomes("(while x = 0 do skip) par x := 1"), ["1", "diverges"])

    def test_the_other_semantics_say_that_they_cannot_express_par(self):
        for flags in (("--semantics", "big"), ("--semantics", "denot"), ("--show", "tree")):
            process = impcheck("run", "-e", "skip par skip", *flags)
            self.assertEqual(process.returncode, 2)
            self.assertIn("`par`", process.stderr)
        (result,) = report("props", "agreement", "--with", "par")["results"]
        self.assertEqual(result["verdict"], "unknown")
        self.assertIn("`par`", result["reason"])


class Claims(unittest.TestCase):
    def test_the_examples_meet_their_expectations(self):
        for flags in ((), ("--no-prove",)):
            process = impcheck("check", "examples/choice.claims", "--cases", 2000, *PATIENT,
                               *flags)
            self.assertEqual(process.returncode, 0, process.stdout)

    def test_statements_compare_sets(self):
        for statement, verdict in {
                "x := 1 [= x := 1 [] x := 2": "tested",
                "x := 1 [] x := 2 [= x := 1": "refuted",
                f"x := 1 [] {SPIN} [= x := 1": "tested",
                f"x := 1 [] {SPIN} === x := 1": "refuted",
                "x := 1 [] x := 1 === x := 1": "tested",
                "terminates (x := 1 par x := 2)": "tested",
                "terminates (skip [] abort)": "refuted",
                "terminates ((while x = 0 do skip) par x := 1)": "refuted",
                "deterministic (x := 1 [] x := 2 - 1)": "tested"}.items():
            self.assertEqual(check(statement)["verdict"], verdict, statement)

    def test_an_exploration_cut_short_refutes_only_by_what_it_found(self):
        for statement, verdict in {
                f"deterministic (x := 1 [] x := 2 [] {CLIMB})": "refuted",
                f"x := 1 [] x := 2 [] {CLIMB} === x := 1": "refuted",
                f"x := 1 [] {CLIMB} === x := 1 [] x := 2": "unknown",
                f"x := 2 [= x := 1 [] {CLIMB}": "unknown",
                f"deterministic (x := 1 [] {CLIMB})": "unknown"}.items():
            self.assertEqual(check(statement)["verdict"], verdict, statement)

    def test_a_witness_shows_both_schedules(self):
        witness = check("deterministic (x := 1 par x := 2)")["witness"]
        runs = sorted((run["state"]["x"], run["schedule"])
                      for run in (witness["left"], witness["other_run"]))
        self.assertEqual(runs, [("1", ["x := 2", "x := 1"]), ("2", ["x := 1", "x := 2"])])


class Graphs(unittest.TestCase):
    DIAMOND = ("run", "-e", "x := 1 par y := 1", "--show", "graph")

    def test_a_shared_configuration_is_drawn_once(self):
        dot = impcheck(*self.DIAMOND).stdout
        self.assertTrue(dot.startswith("digraph"))
        picture = ElementTree.fromstring(impcheck(*self.DIAMOND, "--format", "svg").stdout)
        parts = [element.get("class") for element in picture.iter()]
        self.assertEqual((parts.count("node"), parts.count("edge")), (4, 4))

    def test_without_graphviz_svg_is_refused(self):
        process = impcheck(*self.DIAMOND, "--format", "svg", env={"PATH": "/nonexistent"})
        self.assertEqual(process.returncode, 2)
        self.assertIn("Graphviz", process.stderr)
