"""Functions as users meet them: whole runs, listings and verdicts."""

import shlex
import unittest

from command import PATIENT, impcheck, report

OMEGA = "(λx. x x) (λy. y y)"
EVALUATORS = [("--calls", calls, "--semantics", style)
              for calls in ("value", "name") for style in ("big", "small", "denot")]


class Runs(unittest.TestCase):
    def test_church_numerals_compute_three_factorial(self):
        for flags in (*EVALUATORS, ("--normal-order",)):
            self.assertEqual(report("run", "examples/church-factorial.imp", *flags)["value"], "6")

    def test_a_long_computation_survives_the_sweeping_of_its_terms(self):
        text = f"let t f x = f (f x) in t t t t (λk. k + 1) {2 ** 70}"
        for flags in EVALUATORS[:3]:
            self.assertEqual(report("run", "-e", text, *flags)["value"], str(2 ** 70 + 65536))

    def test_deep_recursion_and_growing_terms_are_out_of_fuel(self):
        for text in ("let w x = 1 + x x in w w", "let w x = x x x in w w",
                     "let w f g = f f (λk. g (g k)) in w w (λk. k)"):
            for flags in EVALUATORS:
                process = impcheck("run", "-e", text, "--fuel", 30000, *flags)
                self.assertEqual((process.returncode, process.stdout[:11]), (3, "out-of-fuel"))

    def test_every_listing_copes_with_every_ending(self):
        for text, status in ((OMEGA, 1), (f"x := {OMEGA}", 1), (f"skip; x := {OMEGA}", 1),
                             (f"x := {OMEGA} par while true do skip", 1), ("λx. x", 0),
                             ("x := λy. y", 1), ("(λf. f 1) 2", 1), ("let w x = x x x in w w", 3)):
            for show in ("steps", "graph") + (() if "par" in text else ("tree", "approximants")):
                for fine in ((),) if "par" in text else ((), ("--fine",)):
                    process = impcheck("run", "-e", text, "--show", show, "--fuel", 50, *fine)
                    self.assertEqual(process.returncode, status, (text, show, process.stderr))

    def test_each_step_can_be_pasted_back_in(self):
        steps = report("run", "-e", "(λf. f y) (1 + 1)", "--show", "steps", "--calls", "name")
        programs = [step["program"] for step in steps["sequences"][0]["configurations"]]
        self.assertEqual(programs[1:], ["(1 + 1) y", "(2) y"])
        for program in programs:
            self.assertEqual(report("run", "-e", program, "--calls", "name")["outcome"], "stuck")

    def test_only_normal_order_looks_inside_a_function(self):
        self.assertEqual(report("run", "-e", f"λz. {OMEGA}")["outcome"], "final")
        self.assertEqual(report("run", "-e", f"λz. {OMEGA}", "--normal-order")["outcome"],
                         "diverges")
        self.assertEqual(impcheck("run", "-e", "x := 1", "--normal-order").returncode, 2)

    def test_the_graph_has_every_order(self):
        dot = impcheck("run", "-e", f"(λz. 0) ({OMEGA})", "--show", "graph").stdout
        self.assertEqual([line.strip() for line in dot.splitlines() if '" beta"' in line],
                         ['0 -> 1 [label=" beta"];', '0 -> 0 [label=" beta"];'])


class Verdicts(unittest.TestCase):
    def test_the_examples_meet_their_expectations_and_replay(self):
        results = report("check", "examples/functions.claims", "--cases", 2000,
                         *PATIENT)["results"]
        self.assertEqual([each["name"] for each in results if not each["passed"]], [])
        witnesses = {each["name"]: each["witness"] for each in results if "witness" in each}
        self.assertRegex(witnesses["the-conventions-agree"]["bindings"]["a"],
                         r"^let \w = \(0\) 0 in 0$")
        self.assertEqual(witnesses["two-is-not-three"]["bindings"], {})
        self.assertEqual([witnesses["two-is-not-three"][side]["value"]
                          for side in ("left", "right")], ["2", "3"])
        for witness in witnesses.values():
            for side, command in zip(("left", "right"), witness["replay"], strict=True):
                replayed = report(*shlex.split(command)[1:])
                for field in ("outcome", "value"):
                    self.assertEqual(replayed.get(field), witness[side].get(field), command)

    def test_a_proof_about_lambda_terms_does_not_wait_for_all_the_cases(self):
        proved, tested = (report("equiv", "-e", "(λf. f) (λx. x + x)", right)["results"][0]
                          for right in ("λy. y + y", "λy. 2 * y"))
        self.assertEqual((proved["verdict"], proved["cases"]["run"]), ("proved", 200))
        self.assertEqual((tested["verdict"], tested["cases"]["run"]), ("tested", 10000))

    def test_results_do_not_depend_on_the_number_of_threads(self):
        words = ("props", "agreement", "confluence", "--with", "functions", "--calls", "name")
        outputs = {impcheck(*words, "--cases", 1000, "--jobs", jobs).stdout for jobs in (1, 3)}
        self.assertEqual(len(outputs), 1)
        self.assertIn("2 tested", outputs.pop())

    def test_an_outside_interpreter_is_not_sent_functions(self):
        process = impcheck("props", "agreement", "--interpreter", "cat", "--with", "functions")
        self.assertEqual(process.returncode, 2)
        self.assertIn("does not go with `functions`", process.stderr)
