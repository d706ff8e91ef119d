"""Outlines in the wider language, as a user meets them."""

import unittest

from command import PATIENT, impcheck
from test_hoare import notes_of, result_of

BELOW = "forall k. 0 <= k and k < {} => {}"
TRIANGLE = ("[n >= 0 and m >= 0] proc tri(k) is (var s := 0 in var i := 0 in "
            "((while i < k invariant 2 * s = i * (i + 1) {} variant k - i "
            "do (i := i + 1; s := s + i)); return s)) in (r := call tri(n); t := call tri(m)) "
            "[2 * r = n * (n + 1) and 2 * t = m * (m + 1)]")

# An outline with a blank, what is right there, what is wrong, and how the message then starts.
OUTLINES = [
    ("[n >= 0] s := 0; for i := 0 to n - 1 invariant s = sum(k, 0, {}, a[k]) do s := s + a[i] "
     "[s = sum(k, 0, n - 1, a[k])]", "i - 1", "i", "entry"),
    (f"[n >= 0] i := 0; while i < n invariant {BELOW.format('i', 'a[k] != x')} variant n - i "
     f"do (if a[i] = x then break else i := i + 1) [{BELOW.format('{}', 'a[k] != x')}]",
     "i", "n", "exit: after `break`"),
    ("[a[i] = x and a[j] = y] t := a[i]; a[i] := a[j]; [t = x and a[i] = y {}] a[j] := t "
     "[a[i] = y and a[j] = x]", "and (i = j => x = y)", "", "step"),
    ("[x = X and y = Y and x > 0 and y > 0] do invariant {{x > 0 and y > 0 {}}} variant {{x + y}} "
     "x > y -> x := x - y [] y > x -> y := y - x od [x = gcd(X, Y)]",
     "and gcd(x, y) = gcd(X, Y)", "and gcd(x, y) = gcd(X, Y) and x >= y", "entry"),
    ("[n >= 0] p := 1; for i := n downto 1 invariant p = {} do p := p * x [p = x ^ n]",
     "x ^ (n - i)", "1", "preservation"),
    ("[true] try ((if x < 0 then throw Low else skip); y := x) catch Low do ([x < {}] y := -x) "
     "[y = abs(x)]", "0", "-1", "step: after `throw Low`"),
    ("[x = 1] var x := 5 in ([x {} 5] y := x) [x = 1 and y = 5]", "=", ">=", "step"),
    ("[n >= 0] proc find(b, v) is (var i := 0 in ((for i := 0 to n - 1 invariant {} "
     "do (if b[i] = v then return i else skip)); return -1)) in r := call find(a, x) "
     f"[(r >= 0 => a[r] = x) and (r < 0 => ({BELOW.format('n', 'a[k] != x')}))]",
     BELOW.format("i", "b[k] != v"), "true", "exit: after `return`"),
    (TRIANGLE, "and i <= k", "", "exit: after `return`"),
]


def checked(triple, *flags, settings=""):
    return result_of(triple, "--cases", 200, *PATIENT, *flags, settings=settings)


class WiderOutlines(unittest.TestCase):
    def test_a_right_outline_is_a_proof_and_a_wrong_one_is_named(self):
        for outline, right, wrong, fault in OUTLINES:
            with self.subTest(outline):
                result = checked(outline.format(right))
                self.assertEqual((result["method"], notes_of(result)),
                                 ("verification conditions", {}))
                notes = notes_of(checked(outline.format(wrong), "--no-prove"))
                self.assertTrue(notes["fails"].startswith(fault), notes)

    def test_a_counterexample_shows_arrays_and_explains_new_names(self):
        notes = notes_of(checked("{x = 1} var x := 5 in ({x = 5} y := a[x]) {y = 0}"))
        self.assertIn("the assertion `x = 5`", notes["fails"])
        self.assertEqual(notes["names"], "x' is the local x")
        self.assertEqual(notes["leads to"].count("1"), 3, notes)
        self.assertRegex(notes["in state"], r"^a\b")

    def test_settings_change_the_rules(self):
        for setting, triple in (
                ("for once", "[n = m and m >= 0] for i := 1 to n invariant n = m + i - 1 "
                             "do n := n + 1 [n = 2 * m]"),
                ("errors raise", "[true] try q := x / y catch ([y = 0] q := 0) [true]")):
            self.assertEqual(checked(triple, settings=f"set {setting}")["method"],
                             "verification conditions")
            self.assertIn("fails", notes_of(checked(triple, "--no-prove")))

    def test_what_has_no_rule_is_declined_and_the_triple_still_checked(self):
        for settings, triple, verdict, reason in (
                ("", "{n > 0} proc f(k) is (if k > 0 then ({false} call f(k - 1)) else r := 1) "
                     "in call f(n) {r = 2}", "refuted", "recursive"),
                ("set scope dynamic", "{true} proc p is (r := x) in var x := 1 in "
                                      "({false} call p) {r = 1}", "tested", "`scope static`"),
                ("", "{n >= 0} proc f(k) is ({true} return k) in "
                     "(x := 0; (while x < n do x := x + 1); r := call f(x)) {r = n}",
                 "tested", "an assertion just before it")):
            result = checked(triple, "--no-prove", settings=settings)
            self.assertEqual((result["verdict"], list(notes_of(result))), (verdict, ["note"]))
            self.assertIn(reason, notes_of(result)["note"])

    def test_a_derivation_has_a_postcondition_for_each_ending(self):
        proof = notes_of(checked("{true} try (x := 1; throw E) catch E do var y := x in x := y + 1 "
                                 "{x = 2}", "--show", "proof"))["proof"]
        self.assertRegex(proof, r"sequence \d, \d .* \{x = 2\}, throw E \{x \+ 1 = 2\}")
        self.assertRegex(proof, r"(?s)\. local \d.*\. catch \d")

    def test_steps_wants_an_invariant_for_a_for_loop_but_no_variant(self):
        outline = "[n >= 0]\ns := 0;\nfor i := 1 to n {} do s := s + 1\n[s = n]\n"
        self.assertEqual(
            impcheck("steps", "-", stdin=outline.format("invariant s = i - 1")).returncode, 0)
        self.assertIn("a loop has no invariant",
                      impcheck("steps", "-", stdin=outline.format("")).stdout)
