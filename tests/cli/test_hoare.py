"""Triples, annotations and derivations, with the prover, as a user meets them."""

import pathlib
import tempfile
import unittest

from command import PATIENT, impcheck, report


def result_of(text, *flags, settings=""):
    return report("check", "-", *flags, stdin=f"{settings}\nclaim it\n{text}\n")["results"][0]


def notes_of(result):
    return {note["label"]: note["text"] for note in result.get("notes", [])}


class Triples(unittest.TestCase):
    maxDiff = None

    def test_each_example_is_proved_or_refuted_as_it_expects(self):
        results = report("check", "examples/hoare.claims", "--cases", 2000, *PATIENT)["results"]
        self.assertEqual(len(results), 16)
        for result in results:
            self.assertEqual(result["verdict"], result["expect"].replace("holds", "proved"),
                             result["name"])

    def test_wrong_annotations_are_named_and_the_triples_still_proved(self):
        results = report("check", "examples/annotations.claims", "--cases", 500,
                         *PATIENT)["results"]
        self.assertEqual({result["verdict"] for result in results}, {"proved"})
        faults = {result["name"]: notes_of(result)["fails"].partition(":")[0]
                  for result in results if "notes" in result}
        self.assertEqual(faults, {"weak-invariant": "preservation", "rising-variant": "falls",
                                  "swap-with-a-slip": "step", "forgetful-sum": "step"})

    def test_a_condition_that_testing_passes_is_refuted_by_the_solver(self):
        result = result_of("{x = 0} while x != 5 invariant x * x != 152415765279684 do x := x + 1 "
                           "{true}", "--cases", 500)
        self.assertRegex(notes_of(result)["in state"], r"^x = (12345677|-12345679)$")

    def test_a_precondition_that_nothing_satisfies_is_proved_with_a_warning(self):
        for loop in ("", "invariant false"):
            result = result_of(f"{{x > 0 and x < 0}} while true {loop} do skip {{false}}")
            self.assertEqual(result["verdict"], "proved")
            self.assertIn("no state satisfies the precondition", result["warnings"][0])

    def test_only_the_solver_settles_an_unbounded_quantifier(self):
        triple = "{true} skip {forall i. exists j. j > i + x}"
        self.assertEqual(result_of(triple, "--cases", 50)["verdict"], "proved")
        untold = result_of(triple, "--cases", 50, "--no-prove")
        self.assertEqual(untold["verdict"], "unknown")
        self.assertIn("the truth of an assertion", untold["reason"])

    def test_a_derivation_is_shown_however_the_triple_was_proved(self):
        for triple, rule in (
                ("{n >= 0} i := 0; while i < n do i := i + 1 {i = n}", "while"),
                ("[n >= 0] i := 0; while i < n variant n - i do i := i + 1 [i = n]", "while"),
                ("{true} s := 0; i := 0; while i < 3 do (i := i + 1; s := s + i) {s = 6}", "while"),
                ("{x > 0} repeat x := x - 1 until x = 0 {x = 0}", "repeat"),
                ("{true} x := 1 [] abort {x = 1}", "choice")):
            proof = notes_of(result_of(triple, "--show", "proof", "--cases", 500))["proof"]
            self.assertRegex(proof, rf"\d\. {rule} \d", triple)

    def test_stuckness_is_exact_in_conditions_under_every_setting(self):
        triple = ("[x >= 0 and y > 0] while x > 0 invariant {} variant x "
                  "do x := x - 1 - 0 / y [x = 0]")
        for settings in ("", "set logic strict", "set unset stuck", "set numbers nat"):
            right = result_of(triple.format("x >= 0 and y > 0"), settings=settings)
            self.assertEqual((right["method"], notes_of(right)), ("verification conditions", {}))
            weak = result_of(triple.format("x >= 0"), "--cases", 500, settings=settings)
            self.assertRegex(notes_of(weak)["fails"], "^nothing stuck", settings)

    def test_the_conditions_of_a_proof_by_annotations_can_be_written_out(self):
        with tempfile.TemporaryDirectory() as folder:
            impcheck("check", "examples/annotations.claims", "--only", "countdown",
                     "--emit-smt", folder)
            self.assertEqual(len(list(pathlib.Path(folder).glob("*.countdown.*.smt2"))), 5)

    def test_an_assumption_on_the_command_line_may_be_an_assertion(self):
        words = ("equiv", "-e", "x % 2", "0", "--cases", 500, "--assume")
        self.assertEqual(impcheck(*words, "exists i. x = 2 * i").returncode, 0)
        self.assertEqual(impcheck(*words, "exists i. x = 3 * i").returncode, 1)

    def test_a_program_runs_without_its_annotations(self):
        outcome = report("run", "--state", "x=2", "-e",
                         "{x = 2} while x > 0 invariant false variant x! do x := x - 1")
        self.assertEqual((outcome["outcome"], outcome["state"]), ("final", {"x": "0"}))
