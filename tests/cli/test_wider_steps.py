"""`steps` on derivations in the wider language."""

from command import impcheck
from test_steps import Derivations, rows
from test_wider_interpreter import ALL, requests

HIDING = "proc p is y := x in var x := 1 in call p"
PROGRAMS = [
    ("for i := 1 to 12 do print i",), ('print("a, b", 1); throw E',), (HIDING,),
    (HIDING, "--scope", "dynamic"), ("try x := 1 / 0 catch (y := 1; halt)", "--errors", "raise"),
    ("havoc x; assume x > 0; var y := 0 in (havoc y; print y)",),
    ("x := (if x > 0 then x else y) - 2; print x + 1; print -2", "--fine"),
    ("array a[2]; a[1] := 1; a[2] := 1",), ("for i := 1 to n do n := 0", "--for", "once"),
    ("read input; output[0] := input; print 1", "--input", "1,2,3,4,5,6,7,8,9,10,11"),
    ("while true do (x := x + 1; if x > 1 then break else continue)", "--fine"),
    ("proc f(b) is (b[0] := 2; return b[0] + b[1]) in x := call f(a)", "--state", "a=[0,5]")]


def state_of(request):
    return ",".join(
        f"{name}={value}" if isinstance(value, str) else
        f"{name}=[{','.join(f'{index}:{cell}' for index, cell in value.items())}]"
        for name, value in request["state"].items())


class WhatRunPrints(Derivations):
    def accepted(self, program, *flags):
        settings = flags if flags[:1] in (("--scope",), ("--errors",), ("--for",)) else ()
        for shown in ("steps", "tree"):
            text = impcheck("run", "-e", program, "--show", shown, *flags).stdout
            if shown == "steps" or "⟨" in text:
                with self.subTest(program, shown=shown):
                    self.assertNotIn("warnings", self.right(text, *settings))

    def test_chosen_programs(self):
        for words in PROGRAMS:
            self.accepted(*words)

    def test_generated_programs(self):
        sent = [each for each in requests(ALL, 200)[64:] if len(each["program"]) < 250]
        self.assertGreater(len(sent), 30)
        for request in sent[:30]:
            self.accepted(request["program"], "--state", state_of(request),
                          "--input", ",".join(request["input"]))


class Sequences(Derivations):
    def test_a_local_that_is_not_restored(self):
        found = self.wrong("<var x := 1 in x := 2, {x = 5}> -> {x = 2}", 1)
        self.assertIn("[local-done, assign]", found["should be"])
        self.assertEqual(found["so"], "x should be 5, not 2")

    def test_a_jump_does_not_pass_through_a_plain_sequence(self):
        found = self.wrong("<while true do break, {}> -> "
                           "<if true then (break; while true do break) else skip, {}>", 1)
        self.assertIn("round break next", found["should be"])

    def test_commas_and_arrows_in_a_program(self):
        self.right("<x, y := y, x; if x > y -> skip fi, {y = 1}> -> <if x > y -> skip fi, {x = 1}>")

    def test_labels_and_exceptions_count(self):
        self.wrong("<throw E; skip, {}> -> <throw F, {}>", 1)
        found = self.wrong("<try throw catch skip, {}> -> <skip, {}> [try-abrupt]", 1)
        self.assertEqual(found["rules"], "catch")
        ended = self.right("<throw; skip, {}> -> <throw, {}>")
        self.assertIn("the run ends", rows(ended)["reaches"])

    def test_havoc_takes_any_value(self):
        self.right("<havoc x; skip, {}> -> <skip, {x = 90210}>")
        self.right("<var y := 0 in (havoc y; skip), {}> -> <var y := -4711 in skip, {}>")
        self.wrong("<havoc x, {}> -> {x = 1, y = 1}", 1)
        self.right("<havoc x; x := 3 * x, {}> ->* {x = 3003}", verdict="unknown")

    def test_any_array(self):
        self.right("<a[1] := 7, s> -> s[a[1] |-> 7]", verdict="tested")
        self.wrong("<x := a[1], s> -> s[x |-> 0]", 1)

    def test_what_cannot_be_checked_is_left_open(self):
        self.right("<print 1, {}> -> {output = [1]}", "--rules", "while-small", verdict="unknown")
        self.right("<print 1; print 2, {}> -> <print 2, {output = [1]}>\n"
                   "  <print 1, {}> -> {output = [1]}", verdict="unknown")


class Trees(Derivations):
    def test_a_missing_or_spare_premise(self):
        found = self.wrong("<var x := 1 in y := x, {}> ⇓ {y = 1}", 1)
        self.assertIn("local needs a premise about ⟨y := x, {x = 1, y = 0}⟩", found["because"])
        found = self.wrong("<throw; skip, {}> ⇓ <throw, {}>\n"
                           "  <throw, {}> ⇓ <throw, {}>\n  <skip, {}> ⇓ {}", 1)
        self.assertIn("seq-abrupt has no use for the premise", found["because"])

    def test_a_wrong_conclusion_or_name(self):
        loop = "<while true do break, {}> ⇓ END\n  <break, {}> ⇓ <break, {}>"
        self.right(loop.replace("END", "{} [while-break]"))
        found = self.wrong(loop.replace("END", "<break, {}>"), 1)
        self.assertIn("while-break gives", found["because"])
        found = self.wrong(loop.replace("END", "{} [while-true]"), 1)
        self.assertIn("`while-break`", found["wrong"])

    def test_either_of_two_equal_branches(self):
        for rule in ("choice-left", "choice-right"):
            self.right(f"<print 1 [] print 1, {{}}> ⇓ {{output = [1]}} [{rule}]\n"
                       "  <print 1, {}> ⇓ {output = [1]}")

    def test_havoc_takes_any_value(self):
        self.right("<havoc x, {}> ⇓ {x = -90210}")
        self.wrong("<havoc x, {}> ⇓ {x = 1, y = 1}", 1)

    def test_a_premise_keeps_to_the_declared_length(self):
        self.wrong("<array a[1]; a[1] := 1, {}> ⇓ {a = [0, 1]}\n  <array a[1], {}> ⇓ {}\n"
                   "  <a[1] := 1, {}> ⇓ {a = [0, 1]}", 3)

    def test_dynamic_scope_by_mistake(self):
        tree = (f"<{HIDING}, {{}}> ⇓ {{y = N}}\n  <var x := 1 in call p, {{}}> ⇓ {{y = N}}\n"
                "    <call p, {x = 1}> ⇓ {x = 1, y = N}\n      <y := x, {x = 1}> ⇓ {x = 1, y = N}")
        self.right(tree.replace("N", "1"), "--scope", "dynamic")
        self.wrong(tree.replace("N", "1"), 1)
        self.right(tree.replace("N", "0"), verdict="unknown")
