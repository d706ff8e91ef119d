"""Rule files that define `let`, `fun` and application."""

import unittest

from command import ROOT, impcheck, report
from rule_files import changed, checked, ran, shipped

OMEGA = "(fun x -> x x) (fun x -> x x)"
BIG = (ROOT / "tests/semantics/rule_files/lambda-big.rules").read_text(encoding="utf-8")
VALUE, NAME = shipped("functions-by-value"), shipped("functions-by-name")


def outcome(rules, program, *words):
    run = report("run", "-e", program, "--rules", "-", *words, stdin=rules)
    return run.get("value", run["outcome"])


class Runs(unittest.TestCase):
    def test_substitution_avoids_capture(self):
        for rules in (VALUE, NAME):
            self.assertEqual(outcome(rules, "(fun f -> fun y -> f y) (fun x -> x + y) 1",
                                     "--state", "y=10"), "11")

    def test_the_conventions_differ_on_an_unused_argument(self):
        for argument, by_value in ((OMEGA, "diverges"), ("1 / 0", "stuck")):
            program = f"(fun x -> 5) ({argument})"
            self.assertEqual([outcome(VALUE, program), outcome(NAME, program)], [by_value, "5"])

    def test_a_function_is_a_result_but_cannot_be_stored(self):
        for rules in (VALUE, NAME, BIG):
            self.assertEqual(outcome(rules, "(fun x -> fun y -> x) 1"), "fun y -> 1")
        self.assertEqual(outcome(VALUE, "x := fun y -> y"), "stuck")
        self.assertIn("a function is used as a number",
                      ran(shipped("while-small"), "x := fun y -> y").stdout)

    def test_a_call_costs_one_unit_of_fuel(self):
        program = "let f = fun x -> x + 1 in f (f 0)"
        for rules in (VALUE, NAME, BIG):
            self.assertEqual([outcome(rules, program, "--fuel", fuel) for fuel in (2, 3)],
                             ["out-of-fuel", "2"])

    def test_a_term_that_grows_runs_out_of_fuel(self):
        program = "(fun x -> x x x) (fun x -> x x x)"
        for rules in (VALUE, NAME):
            self.assertEqual(ran(rules, program, "--fuel", 500).stdout,
                             "out-of-fuel: the function calls are used up\n")
        # A big step needs the value of the function part, which is the whole term again.
        self.assertEqual(outcome(BIG, program, "--fuel", 500), "diverges")

    def test_a_made_up_name_that_is_read_under_its_binder_is_undecided(self):
        rules = changed("functions-by-name", adding="""rule inside
  <a, s> -> <a', s>
  ---
  <fun x -> a, s> -> <fun x -> a', s>""").replace("final <v, s>", "")
        self.assertEqual(outcome(rules, "(fun x -> fun y -> y + x) y"), "out-of-fuel")


class Properties(unittest.TestCase):
    def test_big_steps_on_closed_terms_pass(self):
        results = checked(BIG, "--cases", 500)
        self.assertEqual({each["verdict"] for each in results.values()}, {"tested"})
        self.assertRegex(results["agreement"]["range"], "^closed terms")
        self.assertNotIn(0, results["agreement"]["rules_fired"].values())

    def test_progress_finds_the_missing_rule_for_the_function_part(self):
        slip = ROOT / "examples" / "rules" / "application-with-a-slip.rules"
        text = slip.read_text(encoding="utf-8")
        witness = checked(text, "progress")["progress"]["witness"]
        self.assertRegex(witness["bindings"]["c"], r"^\(fun \w -> (\w\) \(fun \w -> \w\)|"
                                                   r"fun \w -> \w\) \w) \w$")
        self.assertEqual(outcome(text, "(fun x -> fun y -> x) 1 2"), "stuck")
        mended = text + "rule left\n <a1, s> -> <a1', s>\n ---\n <a1 a2, s> -> <a1' a2, s>"
        self.assertEqual(impcheck("props", "--rules", "-", "--cases", 1000, stdin=mended)
                         .returncode, 0)

    def test_seeded_slips_are_found(self):
        for text, name in (
                (changed("functions-by-value", ["beta"],
                         "rule beta: <(fun x -> a1) a2, s> -> <a1[a2/x], s>"), "determinism"),
                (changed("functions-by-name", ["let"],
                         "rule let: <let x = a1 in a2, s> -> <a1[a2/x], s>"), "agreement"),
                (changed("functions-by-value", ["let-step"]), "progress"),
                (NAME.replace("set calls name", ""), "agreement")):
            self.assertEqual(checked(text, name)[name]["verdict"], "refuted", text)

    def test_the_two_conventions_disagree(self):
        self.assertEqual(impcheck("props", "agreement", "--rules", "functions-by-value",
                                  "--rules", "functions-by-name").returncode, 1)


class WrittenDerivations(unittest.TestCase):
    def status(self, text, *words):
        return impcheck("steps", "-", *words, stdin=text).returncode

    def test_what_run_shows_is_right(self):
        for calls in ("value", "name"):
            for program in ("(fun x -> fun y -> x + y) y (1 + 1)", "(fun f -> f) (fun x -> x)",
                            "x := let y = 2 * 3 in y + y; skip"):
                for words in (("tree",), ("tree", "--fine"), ("steps", "--fine"),
                              ("steps", "--rules", f"functions-by-{calls}")):
                    text = impcheck("run", "-e", program, "--calls", calls, "--show", *words).stdout
                    self.assertEqual(self.status(text, "--calls", calls), 0, text)

    def test_normal_order_goes_under_binders(self):
        text = impcheck("run", "-e", "(fun f -> fun x -> f (f x)) (fun x -> x + 1)", "--show",
                        "steps", "--normal-order").stdout
        self.assertEqual([self.status(text, "--normal-order"), self.status(text)], [0, 1])

    def test_bound_names_are_free_to_choose_but_capture_is_a_slip(self):
        start = "K = λx. λy. x\nK y → "
        self.assertEqual(self.status(start + "λz. y", "--calls", "name"), 0)
        self.assertEqual(self.status(start + "λy. y", "--calls", "name"), 1)
        self.assertEqual(self.status(start + "λz. y"), 1)
