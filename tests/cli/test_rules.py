"""`props --rules` and `run --rules` on rules that are right."""

import re
import tempfile
import unittest

from command import ROOT, impcheck, report
from rule_files import changed, checked, ran, shipped

WITH_FUNCTIONS = ["functions-by-name", "functions-by-value"]
SHIPPED = ["imp-big", "imp-small", "imp-transitions", "simp-big", "simp-small", "while-big",
           "while-small"]
SUITE = ["determinism", "progress", "agreement", "unfolding"]
CHOICE = {"while-small": """
rule left: <c1 [] c2, s> -> <c1, s>
rule right: <c1 [] c2, s> -> <c2, s>""", "while-big": """
rule left
  <c1, s> => s'
  ---
  <c1 [] c2, s> => s'
rule right
  <c2, s> => s'
  ---
  <c1 or c2, s> => s'"""}


def shown(rules, program, state, what):
    return report("run", "-e", program, "--state", state, "--rules", rules, "--show", what)


class Suite(unittest.TestCase):
    def assert_passes(self, rules, *words, cwd=ROOT):
        results = report("props", "--rules", rules, "--cases", 400, *words, cwd=cwd)["results"]
        seen = [(each["name"], each["verdict"], each["cases"]["run"]) for each in results]
        self.assertEqual(seen, [(name, "tested", 400) for name in SUITE])
        return results

    def test_each_shipped_set_passes_by_name_from_anywhere_and_fires_all_its_rules(self):
        self.assertEqual(sorted(path.stem for path in (ROOT / "properties" / "rules").iterdir()),
                         WITH_FUNCTIONS + SHIPPED)
        with tempfile.TemporaryDirectory() as elsewhere:
            for name in WITH_FUNCTIONS + SHIPPED:
                with self.subTest(name):
                    fired = self.assert_passes(name, cwd=elsewhere)[0]["rules_fired"]
                    self.assertEqual(list(fired), re.findall(r"^rule (.*)", shipped(name), re.M))
                    self.assertNotIn(0, fired.values())

    def test_shipped_sets_pass_under_other_settings(self):
        for name in ("while-big", "simp-big", "imp-transitions"):
            with self.subTest(name):
                self.assert_passes(name, "--numbers", "nat", "--unset", "stuck")
                self.assert_passes(name, "--with", "division", "--division", "floor")

    def test_each_way_of_writing_rules_passes(self):
        paths = sorted((ROOT / "tests/semantics/rule_files/styles").iterdir())
        self.assertTrue(paths)
        for path in paths:
            with self.subTest(path.name):
                self.assertNotIn("never fired", str(self.assert_passes(path)))

    def test_sets_of_different_courses_agree(self):
        for one, other in zip(SHIPPED, SHIPPED[3:]):
            process = impcheck("props", "agreement", "--rules", one, "--rules", other,
                               "--cases", 400)
            self.assertEqual(process.returncode, 0, process.stdout)

    def test_rules_for_choice_agree_with_the_reference_but_are_not_deterministic(self):
        for name, rules in CHOICE.items():
            results = checked(changed(name, adding=rules), "--with", "choice", "--cases", 400)
            self.assertEqual([results[each]["verdict"] for each in SUITE],
                             ["refuted", "tested", "tested", "tested"])
            one_sided = changed(name, adding=rules.partition("rule right")[0])
            self.assertEqual(checked(one_sided, "agreement", "--with", "choice")["agreement"]
                             ["verdict"], "refuted")

    def test_a_rule_that_never_fires_is_named_once_whatever_the_verdict(self):
        dead = "rule dead\n  <x := a, s> -> s where A[[a]]s != A[[a]]s"
        for more, status in (("", 0), ("\nrule stay\n  <skip, s> -> <skip, s>", 1)):
            text = changed("while-small", adding=dead + more)
            process = impcheck("props", "--rules", "-", "--cases", 400, stdin=text)
            line = text.splitlines().index("rule dead") + 1
            self.assertEqual(re.findall(r"the rule (.*) never fired", process.stderr),
                             [f"`dead` (<stdin>:{line})"])
            self.assertEqual(process.returncode, status)

    def test_what_the_rules_do_not_mention_is_left_out_and_named(self):
        text = changed("while-big", ["while-true", "while-false"])
        process = impcheck("props", "--rules", "-", "--cases", 400, stdin=text)
        self.assertEqual(process.returncode, 0)
        self.assertRegex(process.stderr, r"left out of generation.*: `while`\n")
        self.assertIn("unfolding is not checked", process.stderr)
        self.assertIn("over core without `while`", process.stdout)
        self.assertEqual(checked(text, "unfolding")["unfolding"]["verdict"], "unknown")

    def test_the_words_of_the_wider_language_are_set_aside_with_a_warning(self):
        process = impcheck("props", "agreement", "--rules", "while-big", "--cases", 400,
                           "--with", "sugar,arrays,io,havoc")
        self.assertEqual(process.returncode, 0)
        self.assertIn("rule files cannot speak of the wider language", process.stderr)
        self.assertIn("over core\n", process.stdout)

    def test_rules_that_never_finish_are_unknown_and_not_refuted(self):
        text = "style small-step\ngiven c: Com, s: State\nrule grow\n  <c, s> -> <c; skip, s>"
        self.assertEqual({result["verdict"] for result in checked(text, "--cases", 20).values()},
                         {"unknown"})

    def test_bad_requests_are_input_errors(self):
        run = ("run", "-e", "skip", "--rules")
        for words, message in (
                ((*run, "simp-smal"), "did you mean `simp-small`?"),
                ((*run, "missing.rules"), "missing.rules: error: cannot read"),
                ((*run, "while-big", "--show", "steps"), "use --show tree"),
                ((*run, "while-small", "--show", "tree"), "use --show steps"),
                ((*run, "while-small", "--semantics", "big"), "whose rules are small-step"),
                (("props", "frame", "--rules", "while-big"), "unknown property of rule files"),
                (("props", *["--rules", "while-big"] * 3), "twice to compare")):
            process = impcheck(*words)
            self.assertEqual((process.returncode, process.stdout), (2, ""))
            self.assertIn(message, process.stderr)


class Runs(unittest.TestCase):
    maxDiff = None

    def test_the_textbooks_count_the_same_steps(self):
        factorial = "y:=1; while ¬(x=1) do (y:=y⋆x; x:=x-1)"
        for rules, program, state, steps, final in (
                ("while-small", "(z := x; x := y); y := z", "x=5,y=7", 3, ["7", "5", "5"]),
                ("while-small", factorial, "x=3", 12, ["1", "6"]),
                ("imp-small", "X := 5; Y := 1", "X=0", 2, ["5", "1"]),
                ("imp-transitions", "if x > 5 then y := 2 + 3 else y := 3 + 4", "x=7", 5,
                 ["7", "5"])):
            run = shown(rules, program, state, "steps")
            self.assertEqual(list(run["state"].values()), final)
            self.assertEqual(len(run["sequences"][0]["configurations"]) - 1, steps, program)

    def test_the_textbooks_count_the_same_nodes(self):
        for rules, program, state, nodes in (
                ("while-big", "(z := x; x := y); y := z", "x=5,y=7", 5),
                ("simp-big", "(4 + 2) + 9", "x=0", 5),
                ("imp-big", "(Init + 5) + (7 + 9)", "Init=0", 7)):
            self.assertEqual(len(shown(rules, program, state, "tree")["trees"][0]), nodes)

    def test_a_fine_step_names_its_rules_from_the_conclusion_up(self):
        run = shown("simp-small", "z := !x; (x := !y; y := !z)", "x=1,y=2,z=0", "steps")
        first = run["sequences"][0]["configurations"][1]
        self.assertEqual((first["program"], first["rules"]),
                         ("z := 1; x := y; y := z", ["seq-step", "assign-step", "var"]))

    def test_a_tree_lists_premises_as_they_are_written(self):
        run = shown("tests/semantics/rule_files/styles/one-line-premises.rules",
                    "if true then skip else x := 1", "x=0", "tree")
        self.assertEqual([node["rule"] for node in run["trees"][0]], ["if-true", "skip", "true"])

    def test_a_stuck_run_says_why(self):
        process = ran(shipped("simp-small"), "if x > 0 then skip else skip", "--unset", "stuck")
        self.assertEqual(process.returncode, 1)
        self.assertRegex(process.stdout, r"^stuck: no rule applies to ⟨x, \{\}⟩: var \(line \d+\)")
        for name in ("simp-big", "simp-small", "while-big", "while-small"):
            self.assertIn("division by zero", ran(shipped(name), "x := 1 / 0").stdout)

    def test_a_graph_has_every_step(self):
        dot = ran(changed("while-small", adding=CHOICE["while-small"]), "x := 1 [] x := 1 + 0",
                  "--show", "graph").stdout
        self.assertEqual(sorted(re.findall(r'-> \d+ \[label=" (.*)"', dot)),
                         ["assign", "assign", "left", "right"])
        self.assertEqual(dot.count("peripheries=2"), 1)
