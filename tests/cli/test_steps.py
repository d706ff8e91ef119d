"""`steps` on right and wrong derivations."""

import unittest

from command import ROOT, impcheck, report

FACTORIAL = "y := 1; while not (x = 1) do (y := y * x; x := x - 1)"
LOOP = "program W = while x > 0 do x := x - 1\n"
PROGRAMS = [FACTORIAL, "(z := x; x := y); y := z", "(4 + x) * -(9) - -2", "x < 1 or not (x = 3)",
            "if x > 2 and true then (x := -x; skip) else skip", "7"]


def results(text, *words):
    return report("steps", "-", *words, stdin=text)["results"]


def rows(result):
    return {row["label"]: row["text"] for row in result.get("notes", result.get("proof"))}


class Derivations(unittest.TestCase):
    maxDiff = None

    def right(self, text, *words, verdict="proved"):
        found = results(text, *words)
        self.assertEqual({each["verdict"] for each in found}, {verdict}, f"{text}\n{found}")
        return found[0]

    def wrong(self, text, line, *words):
        (result,) = results(text, *words)
        self.assertEqual((result["verdict"], result["line"]), ("refuted", line), result)
        return rows(result)


class TextbookSlips(Derivations):
    def test_each_is_found_at_its_line(self):
        process = impcheck("steps", "examples/steps/slips.steps")
        self.assertEqual(process.returncode, 1)
        swap, factorial, total = report("steps", "examples/steps/slips.steps")["results"]
        self.assertEqual([(each["verdict"], each["line"]) for each in (swap, factorial, total)],
                         [("refuted", 6), ("refuted", 15), ("refuted", 21)])
        self.assertRegex(rows(swap)["wrong"], "^step 1 ")
        self.assertEqual(rows(swap)["should be"],
                         "⟨x := y; y := z, {x = 5, y = 7, z = 5}⟩   [seq-step, seq-done, assign]")
        self.assertIn("that is 3 steps, not one", rows(factorial)["wrong"])
        self.assertRegex(rows(total)["fails"], "invariant .* does not follow from .* `N = 1`")
        self.assertIn("too weak", rows(total)["cause"])

    def test_each_is_right_once_it_is_mended(self):
        text = (ROOT / "examples" / "steps" / "slips.steps").read_text(encoding="utf-8")
        self.right(text.replace("<z := x; x := y,", "<x := y; y := z,").replace("→  {", "→³ {")
                   .replace("{N = 1}", "{S = 0 and N = 1}"))

    def test_a_lone_leap_to_the_end_is_not_taken_for_a_big_step(self):
        self.assertIn("3 steps", self.wrong(LOOP + "<W, {}> => {}", 2)["wrong"])
        self.right(LOOP + "<W, {}> ⇓ {}")
        self.right(LOOP + "<W, {}> => {}", "--rules", "while-big")


class RoundTrip(Derivations):
    def shown(self, program, show, *words):
        return impcheck("run", "-e", program, "--state", "x=3,y=7", "--show", show, *words).stdout

    def test_what_run_shows_is_right(self):
        more = ["repeat x := x - 1 until x < 2", "(x := 1 [] x := 2); x := 0", "skip [] skip",
                "x := y / 2 % x"]
        endless = ["x := 1 par (x := 2; y := x)", "while true do skip", "x := 1 / 0", "abort",
                   "while true do x := x + 1"]
        for show, programs in (("tree", PROGRAMS + more), ("steps", PROGRAMS + more + endless)):
            for words in ((), ("--fine",), ("--fine", "--logic", "strict")):
                text = "\n".join(self.shown(each, show, "--fuel", 50, "--no-prove", *words)
                                 for each in programs)
                with self.subTest((show, words)):
                    found = results(text, *words[1:])
                    self.assertGreaterEqual(len(found), len(programs) - 1)
                    self.assertEqual([each for each in found
                                      if each["verdict"] != "proved" or "warnings" in each], [])

    def test_what_run_shows_by_shipped_rules_is_right_by_them(self):
        for name in ("while-big", "while-small", "simp-big", "simp-small", "imp-big", "imp-small",
                     "imp-transitions"):
            show = "tree" if name.endswith("big") else "steps"
            text = "\n".join(self.shown(each, show, "--rules", name) for each in PROGRAMS)
            with self.subTest(name):
                self.assertNotIn("warnings", self.right(text, "--rules", name))
                self.right(text)

    def test_a_changed_value_is_found_on_its_line(self):
        for show in ("steps", "tree"):
            lines = self.shown(FACTORIAL, show).splitlines()
            for i in range(1, lines.index("")):
                front, _, back = lines[i].rpartition("y = ")
                changed = [*lines[:i], f"{front}y = 9{back}", *lines[i + 1:]]
                self.assertIn("y should be", self.wrong("\n".join(changed), i + 1)["so"])


class Sequences(Derivations):
    def test_ways_of_writing_them(self):
        for text in (
                "(x := 1; y := x, []) ⇒ (y := x, [x ↦ 1]) ⇒ [x → 1, y → 1]",
                "σ₀ = {x: 4}\n⟨σ₀, x := !x + 1⟩ →₁ ⟨σ₀, x := 4 + 1⟩\n →₁ ⟨σ₀, x := 5⟩ →₁ σ₀[5/x]",
                "1. <skip; skip,{}>=><skip,{}> by seq-done\n2. <skip,{}>-->{} (skip)",
                "<skip; skip, {}> -> <skip, {}>\n      <skip, {}> ->\n {}",
                "<x * 2 - 6, {x = 4}> -> 4 * 2 - 6 -> 8 - 6 -> 2",
                "1 < 2 ∧ 2 > 1 → true ∧ 2 > 1 →* tt",
                "<C, s> ->* s[x := 0]\nwhere C = while B do x := x - 1\nand B = x > 0\nand s={x=9}",
                "program C =\n  x := 1;\n  y := 2\n<C, {}>\n\n-> <y := 2,\n {x = 1}>",
                "<x := 1; y := 2; z := 3, {}> -> <(y := 2; z := 3), {x = 1}> ->^0 y:=2; z:=3",
                "<x = 1; y = x, {}> -> <y = x, {x = 1}>\n<y = x, {x = 1}> -> {x = 1, y = 1}",
                "<x = 1, {}> -> <skip, {x = 1}>\n\n<x = 1, {}> -> <0 = 1, {}> -> false",
                "<WHILE x > 0 DO x ::= x - 1 END, {x = 1}> ->* {}",
                "set numbers nat\n<x := 1 - 2, {x = 1}> -> {}",
                "rules simp-small\n<x := 1, {}> -> <skip, {x = 1}>"):
            self.right(text)

    def test_the_rules_that_are_named_are_the_only_ones(self):
        self.right("<x := 1, {}> -> <skip, {x = 1}>")
        for text, words in (("rules while-small\n", ()), ("\n", ("--rules", "while-small"))):
            self.assertIn("stands alone",
                          self.wrong(text + "<x := 1, {}> -> <skip, {x = 1}>", 2, *words)["so"])

    def test_a_slip_is_judged_by_the_rules_that_get_furthest(self):
        (result,) = results("<x := 1; y := x, {}> -> <skip; y := x, {x = 1}>\n"
                            "-> <y := x, {x = 1}>\n-> <y := 0, {x = 1}>")
        self.assertEqual((result["method"], result["line"]), ("the rules of simp-small", 3))

    def test_wrong_steps_are_explained(self):
        for text, label, expected in (
                ("<skip, {}> -> {}\n-> {}", "wrong", "the run has ended"),
                ("<skip; x := 1 / 0, {}> -> <x := 1 / 0, {}>\n-> {}", "because", "division by"),
                ("<skip; skip, {}> -> <skip, {}>\n<skip, {x = 1}> -> {x = 1}", "wrong", "start"),
                ("\n<x := 1 [] x := 2, {}> -> <x := 3, {}>", "or", "⟨x := 2, {x = 0}⟩"),
                ("\n<skip, {}> -> {} [assign]", "wrong", "not by the rule `assign`"),
                (LOOP + "<W, {x = 50}> ->* {x = 1}", "reaches", "{x = 0} after 153 steps"),
                (LOOP + "<W, {x = 1}> ->^5 {x = 0}", "wrong", "that is 6 steps, not 5"),
                (LOOP + "<W, {}> ->+ <W, {}>", "wrong", "no run gets there"),
                ("\n<while true do skip, {}> ->* {}", "because", "cycle")):
            self.assertIn(expected, self.wrong(text, 2)[label])

    def test_an_unknown_name_of_a_rule_is_only_a_warning(self):
        self.assertIn("skip_sos", self.right("<skip, {}> -> {} [skip_sos]")["warnings"][0])

    def test_a_leap_that_is_not_found_in_an_endless_run_is_unknown(self):
        process = impcheck("steps", "-", stdin="<while true do x := x + 1, {}> ->* {x = -1}")
        self.assertEqual(process.returncode, 3, process.stdout)

    def test_an_undefined_first_state_stands_for_any(self):
        self.right("<X := 5; Y := 1, σ> → <Y := 1, σ[5/X]> → σ[5/X][1/Y]", verdict="tested")
        self.assertIn("any state", self.wrong("<y := x, s> -> s[y |-> 0]", 1)["note"])


class Trees(Derivations):
    SEQUENCE = "<x := 1; y := x; z := 2, {}> => {x = 1, y = 1, z = 2}\n"

    def test_ways_of_writing_them(self):
        self.right("  <x := 1, {}> → {x = 1}\n  <skip, {x = 1}> → {x = 1}\n--- [seq]\n"
                   "<x := 1; skip, {}> → {x = 1}")
        self.right(self.SEQUENCE + "\t<z := 2, {x = 1, y = 1}> => {x = 1, y = 1, z = 2}\n"
                   "\t<x := 1; y := x, {}> => {x = 1, y = 1}\n\t\t<x := 1, {}> => {x = 1}\n"
                   "\t\t<y := x, {x = 1}> => {x = 1, y = 1}", "--rules", "while-big")
        self.right("(4 + 2) + 9 ⇓ 15\n 4 + 2 ⇓ 6\n  4 ⇓ 4\n  2 ⇓ 2\n 9 ⇓ 9")
        self.right("<z := x; skip, {x = 1}> -> <z := 1; skip, {x = 1}>\n"
                   "  <z := x, {x = 1}> -> <z := 1, {x = 1}>\n    <x, {x = 1}> -> <1, {x = 1}>",
                   "--rules", "simp-small")

    def test_a_true_conclusion_needs_the_right_premises(self):
        for text, expected in (
                (self.SEQUENCE + " <x := 1, {}> => {x = 1}", "needs a premise about ⟨y := x; z"),
                ("<skip, {}> ⇓ {}\n <skip, {}> ⇓ {}", "skip has no use for the premise"),
                ("<if x > 0 then skip else x := 0, {}> ⇓ {}\n <skip, {}> ⇓ {}",
                 "if-false needs a premise about ⟨x := 0"),
                ("1 + 2 ⇓ 3", "add needs a premise")):
            found = self.wrong(text, 1)
            self.assertIn(expected, found["because"])
            self.assertIn("should be", found)

    def test_a_rule_file_gets_all_its_premises(self):
        self.right("<x := 1, {}> ⇓ {x = 1}")
        self.wrong("<x := 1, {}> ⇓ {x = 1}", 1, "--rules", "imp-big")

    def test_an_endless_or_stuck_run_has_no_tree(self):
        self.assertIn("never ends", self.wrong("<while true do skip, {}> ⇓ {}", 1)["in fact"])
        self.assertIn("stuck", self.wrong("<x := 1 / 0, {}> ⇓ {}", 1)["in fact"])
        self.wrong("<while true do x := x + 1, {}> ⇓ {}", 1, "--rules", "while-big")

    def test_a_wrong_name_of_a_rule_is_a_slip(self):
        self.assertIn("by the rule `while-false`",
                      self.wrong(LOOP + "[while-true] <W, {}> ⇓ {}", 2)["wrong"])


class Files(Derivations):
    def test_a_false_step_refutes_the_outline_of_a_true_triple(self):
        self.right("[x = 1]\ny := x; [y = 1]\nx := 0\n[y = 1]")
        self.wrong("{x = 1}\ny := x; {y = 2}\nx := 0\n{y > 0}", 2)
        self.assertEqual(results("{true} x := 1 {x = 2}")[0]["verdict"], "refuted")

    def test_mistakes_in_the_text_are_errors_at_their_place(self):
        doubling = "".join(f"P{i + 1} = P{i}; P{i}\n" for i in range(40))
        for text, message in (
                ("", "there is no derivation here"),
                ("<skip, {}> -> s1", "1:15: error: `s1` is not defined"),
                ("<skip, {x = 1}", "closing bracket"),
                ("<skip, {x = 1> -> {}", "1:1: error: a bracket here is never closed"),
                ("<skip, {}> ->", "expected a configuration"),
                ("<skip, {}>\n<skip, {}> -> {}", "1:10: error: expected an arrow"),
                ("<x := , {}> -> {}", "expected an expression"),
                ("<skip, {x = 1, x = 2}>", "1:16: error: `x` is given two values"),
                ("P = Q; skip\nQ = P; skip\n<P, {}>", "defined in terms of itself"),
                ("x = 3\n<x, {}> -> 3", "1:1: error: to give a variable a value"),
                ("<skip, {}> => {}\n B[[true]]s = tt", "2:2: error: a side condition"),
                ("N = x!\n<y := N, {}>", "assertion"),
                ("rules /etc/my.rules", "a file goes after --rules"),
                ("rules while-big\n<skip; skip, {}> -> <skip, {}> -> {}", "rules are big-step"),
                ("set numbers nat\n<skip, {x = -1}>", "no variable is negative"),
                ("<skip, {}> => {}\n---\n<skip; skip, {}> => {}", "2:1: error: indent each"),
                (f"P0 = skip\n{doubling}<P40, {{}}>", "error")):
            process = impcheck("steps", "-", stdin=text)
            self.assertEqual((process.returncode, process.stdout), (2, ""), text)
            self.assertIn(message, process.stderr)

    def test_the_right_example_is_right(self):
        self.assertEqual(impcheck("steps", "examples/steps/factorial.steps").returncode, 0)


class WhatTheRulesMayNotExcuse(Derivations):
    def test_a_run_that_goes_on_is_not_called_stuck(self):
        loop = "repeat x := x - 1 until x = 0"
        text = f"<x := 1; {loop}, {{}}>\n-> <skip; {loop}, {{x = 1}}>\n-> <{loop}, {{x = 1}}>\n"
        self.assertNotIn("stuck", impcheck("steps", "-", stdin=text).stdout)

    def test_a_setting_rules_out_the_sets_that_contradict_it_unless_one_is_named(self):
        text = "<false and 1 < 2, {}> -> <false and true, {}> -> <false, {}>\n"
        self.right(text)
        self.wrong("set logic short\n" + text, 2)
        self.wrong(text, 1, "--logic", "short")
        self.right("set logic short\n" + text, "--rules", "imp-small")

    def test_under_nat_no_step_gives_a_negative_number(self):
        self.wrong("set numbers nat\n<x := 2 - 5, {}> -> <x := -3, {}> -> {x = 0}", 2)
        self.right("set numbers nat\n<x := 2 - 5, {}> -> <x := 0, {}> -> {x = 0}")
        self.right("set numbers nat\n<x := -3, {}> -> {x = 0}")

    def test_a_minus_before_a_numeral_may_be_the_operator(self):
        start, end = "<y := -x, {x = 3}> -> ", " -> {x = 3, y = -3}"
        self.right(start + "<y := -3, {x = 3}>" + end)
        self.right(start + "<y := -(3), {x = 3}> -> <y := -3, {x = 3}>" + end)
        self.wrong(start + "<y := 3, {x = 3}>" + end, 1)

    def test_an_outline_without_an_invariant_is_no_proof(self):
        [result] = results("{x = n and n >= 0}\ny := 0;\n"
                           "while x > 0 do (x := x - 1; y := y + 1)\n{y = n}\n")
        self.assertEqual(result["verdict"], "refuted")
        self.assertIn("invariant", str(rows(result)))

    def test_the_label_of_a_rule_for_another_construct_is_wrong(self):
        self.wrong("<x := 1, {}> -> {x = 1}   [while-true]", 1)

    def test_a_right_step_with_a_wrong_label_is_explained_as_that(self):
        found = self.wrong("<x := 1; x := 2, {}> -> <x := 2, {x = 1}>   [if-true]", 1)
        self.assertIn("it is right, but not by the rule `if-true`", found["wrong"])
