"""Seeds faults in rule files, and expects each to be found with a small witness."""

import shlex
import unittest

from command import impcheck, report
from rule_files import changed, checked, nodes

LOOP = "while b do c"


def loop_rule(result):
    return f"rule while\n  <{LOOP}, s> -> <{result}, s>"


def assign_rules(condition, wrong):
    return f"""
rule assign
  <x := a, s> -> s[x |-> A[[a]]s]
  where not ({condition})
rule wrong
  <x := a, s> -> {wrong}
  where {condition}"""


def wrapping(half):
    whole = 2 * half
    return f"""
given n: Num
rule assign
  <x := a, s> -> s[x |-> n]
  where n = ((A[[a]]s + {half}) % {whole} + {whole}) % {whole} - {half}"""


# For each: the rules of while-small that it replaces, their replacement, and the nodes of the
# smallest counterexample that is known.
MUTANTS = {
    "if-branches-swapped": (["if-true", "if-false"], """
rule if-true
  <if b then c1 else c2, s> -> <c2, s> where B[[b]]s = true
rule if-false
  <if b then c1 else c2, s> -> <c1, s> where B[[b]]s = false""", 3),
    "if-le-strict": (["if-true"], """
rule if-true
  <if b then c1 else c2, s> -> <c1, s> where B[[b]]s = true, b != (a1 <= a2)
rule if-less
  <if a1 <= a2 then c1 else c2, s> -> <c1, s> where A[[a1]]s < A[[a2]]s
rule if-equal
  <if a1 <= a2 then c1 else c2, s> -> <c2, s> where A[[a1]]s = A[[a2]]s""", 5),
    "seq-drops-state": (["seq-step"], """
rule seq-step
  <c1, s> -> <c1', s'>
  ---
  <c1; c2, s> -> <c1'; c2, s>""", 6),
    "seq-done-drops-state": (["seq-done"], """
rule seq-done
  <c1, s> -> s'
  ---
  <c1; c2, s> -> <c2, s>""", 4),
    "seq-swapped": (["seq-step", "seq-done"], """
rule seq-step
  <c2, s> -> <c2', s'>
  ---
  <c1; c2, s> -> <c1; c2', s'>
rule seq-done
  <c2, s> -> s'
  ---
  <c1; c2, s> -> <c1, s'>""", 5),
    "while-runs-once": (["while"], loop_rule("if b then c else skip"), 3),
    "while-as-do-while": (["while"], loop_rule(f"c; if b then {LOOP} else skip"), 4),
    "assign-noop-when-self-referential": (["assign"], assign_rules("x in FV(a)", "s"), 4),
    "while-order-swapped": (["while"], loop_rule(f"if b then (({LOOP}); c) else skip"), 6),
    "while-stale-guard": (["while"], loop_rule(f"if b then (c; c; {LOOP}) else skip"), 8),
    "seq-left-nested-3": (["seq-step"], """
rule seq-step
  <c1, s> -> <c1', s'>
  ---
  <c1; c2, s> -> <c1'; c2, s'> where c1 != ((c3; c4); c5)
rule wrong
  <((c1; c2); c3); c4, s> -> <(c1; c2); c4, s>""", 7),
    "while-third-iteration-hangs": (["while"], loop_rule(
        "if b then (c; if b then (c; if b then while true do skip else skip) else skip) else skip"),
        8),
    "assign-wraps-32": (["assign"], wrapping(2**31), 2),
    "assign-wraps-64": (["assign"], wrapping(2**63), 2),
    "assign-1000": (["assign"], assign_rules("A[[a]]s = 1000", "s[x |-> 0]"), 2),
    "assign-48271": (["assign"], assign_rules("A[[a]]s = 48271", "s[x |-> 0]"), 2),
}


class Faults(unittest.TestCase):
    def witness(self, text, name, *words):
        result = checked(text, name, *words)[name]
        self.assertEqual(result["verdict"], "refuted", result)
        return result["witness"]

    def test_agreement_finds_each_mutant_with_a_small_witness(self):
        for name, (replaced, rules, smallest) in MUTANTS.items():
            with self.subTest(name):
                text = changed("while-small", replaced, rules)
                # One that runs on without repeating itself can only ever be a suspect.
                endless = name == "while-order-swapped"
                result = checked(text, "agreement", "--cases", 500 if endless else 10000)
                result = result["agreement"]
                self.assertEqual(result["verdict"], "unknown" if endless else "refuted")
                program = result["suspect" if endless else "witness"]["bindings"]["c"]
                self.assertLessEqual(nodes(program), 1.5 * smallest, program)

    def test_overlapping_small_steps_show_both_derivations_with_their_lines(self):
        text = changed("imp-small", ["op-right"], """rule op-right
  <a2, s> -> <a2', s>
  ---
  <a1 op a2, s> -> <a1 op a2', s>""")
        witness = self.witness(text, "determinism")
        self.assertEqual((witness["bindings"], witness["state"]), ({"c": "x + x"}, {}))
        for rule in ("op-left", "op-right", "var"):
            line = text.splitlines().index(f"rule {rule}") + 1
            self.assertIn(f"[{rule}, line {line}]", str(witness["details"]))

    def test_overlapping_big_steps_are_found(self):
        text = changed("while-big", ["while-false"], "rule stop\n  <while b do c, s> => s")
        witness = self.witness(text, "determinism")
        self.assertEqual(nodes(witness["bindings"]["c"]), 4)
        self.assertIn("[while-true, line", str(witness["details"]))
        self.assertIn("[stop, line", str(witness["details"]))

    def test_the_witness_is_the_configuration_that_forks_and_not_one_that_leads_there(self):
        text = changed("while-small", adding="rule early\n  <(skip; c1); c2, s> -> <c2, s>")
        self.assertEqual(self.witness(text, "determinism")["bindings"]["c"], "(skip; skip); skip")

    def test_two_derivations_of_one_result_are_no_failure(self):
        for name, rule in (("while-small", "<skip; c, s> -> <c, s>"),
                           ("while-big", "<skip; skip, s> => s")):
            result = checked(changed(name, adding=f"rule again\n  {rule}"), "determinism",
                             "--cases", 1000)["determinism"]
            self.assertEqual(result["verdict"], "tested")
            self.assertGreater(result["rules_fired"]["again"], 0)

    def test_progress_finds_a_missing_rule(self):
        for name, rule, program in (
                ("while-small", "skip", "skip"),
                ("while-small", "seq-done", "skip; skip"),
                ("simp-small", "seq-skip", "skip; skip"),
                ("while-small", "if-false", "while false do skip"),
                ("while-big", "while-false", "while false do skip"),
                ("simp-small", "op-right", "0 + x"),
                ("simp-small", "if-false", "while false do skip"),
                ("imp-big", "not-false", "not false"),
                ("imp-transitions", "or-false", "false or true")):
            with self.subTest(f"{name} {rule}"):
                witness = self.witness(changed(name, [rule]), "progress", "--cases", 3000)
                self.assertEqual(witness["bindings"]["c"], program)
                self.assertEqual(witness["left"]["outcome"], "stuck")

    def test_unfolding_finds_a_loop_that_runs_once(self):
        text = changed("while-big", ["while-true"], """rule once
  <c, s> => s'
  ---
  <while b do c, s> => s' where B[[b]]s = true""")
        witness = self.witness(text, "unfolding")
        self.assertEqual(witness["bindings"], {"b": "true", "c": "x := 1 + x"})
        self.assertEqual(witness["left"]["state"], {"x": "1"})
        self.assertEqual(witness["right"]["state"], {"x": "2"})

    def test_the_first_of_two_files_is_the_left_side(self):
        text = changed("while-small", *MUTANTS["seq-done-drops-state"][:2])
        (result,) = report("props", "agreement", "--rules", "-", "--rules", "simp-big",
                           stdin=text)["results"]
        witness = result["witness"]
        self.assertEqual(witness["bindings"], {"c": "x := 1; skip"})
        self.assertEqual(witness["left"]["state"], {"x": "0"})
        self.assertEqual(witness["right"]["state"], {"x": "1"})

    def test_strict_and_short_circuit_rules_differ_only_where_a_read_can_block(self):
        pair = ("props", "agreement", "--rules", "imp-small", "--rules", "imp-transitions",
                "--cases")
        self.assertEqual(impcheck(*pair, 1000).returncode, 0)
        witness = report(*pair, 10000, "--unset", "stuck")["results"][0]["witness"]
        self.assertEqual((witness["left"]["outcome"], witness["right"]["outcome"]),
                         ("stuck", "final"))

    def test_the_shipped_slips_fail_with_minimal_witnesses_that_replay(self):
        for slip, name, program, status in (("sums", "determinism", "x := 0", 1),
                                            ("and", "progress", "true and true", 1)):
            (result,) = report("props", name, "--rules",
                               f"examples/rules/{slip}-with-a-slip.rules")["results"]
            self.assertEqual(result["witness"]["bindings"], {"c": program})
            replayed = impcheck(*shlex.split(result["witness"]["replay"][0])[1:])
            self.assertEqual(replayed.returncode, status, replayed.stderr)

    def test_counts_and_witnesses_do_not_depend_on_the_threads(self):
        for text in (changed("while-big"), changed("while-small", *MUTANTS["assign-1000"][:2]),
                     changed("while-small", *MUTANTS["while-third-iteration-hangs"][:2])):
            one, many = (checked(text, "agreement", "--cases", 2000, "--no-timings", "--jobs", jobs)
                         for jobs in (1, 4))
            self.assertEqual(one, many)
