"""What each kind of task accepts, and what it tells a student."""

import json

from classroom import QUICKLY, Classroom
from command import ROOT, impcheck

SUM = """program secret =
  covert := 0;
  while n > 0 do (covert := covert + n; n := n - 1);
  s := covert
claim sum
  points 2
  blank P: Com
  assume n >= 0
  observe s
  P === secret
"""
DOUBLE = "claim double\n points 2\n blank P: Com\n observe y\n P === y := 2 * x\n"


def task(*lines):
    return "claim task\n  points 2\n" + "".join(f"  {line}\n" for line in lines)


class Blanks(Classroom):
    def test_a_program_is_proved_or_gets_its_smallest_failing_input(self):
        marks = self.expect(SUM, [
            ("s := n * (n + 1) / 2", "correct", "proved"),
            ("s := n", "wrong", "from n = 2", "expected s = 3", "actual s = 2"),
            ("s := n / n", "wrong", "from every variable 0", "actual gets stuck"),
            ("while true do n := n + 1", "wrong", "expected s = 0", "actual diverges")])
        self.assertEqual([mark["score"] for mark in marks], [2, 0, 0, 0])

    def test_no_format_shows_the_reference(self):
        assignment = SUM.replace("s := covert", "s := covert + 0 / (7 - covert - 1)")
        files = {"a": "s := n", "b": "s := n * (n + 1) / 2", "c": "while true do n := n + 1"}
        for form in ("text", "csv", "json", "junit", "html"):
            process = self.grade(assignment, files, *QUICKLY, "--format", form,
                                 "--feedback", self.folder / "out")
            self.assertNotRegex(process.stdout + process.stderr, "covert|secret|n (>|&gt;) 0")
        feedback = (self.folder / "out" / "b.txt").read_text(encoding="utf-8")
        self.assertRegex(feedback, r"from +n = 3\n +expected +gets stuck\n +actual +s = 6")

    def test_an_answer_cannot_reach_the_assignment(self):
        self.expect(SUM, [
            ("secret", "invalid"),
            ("set numbers nat\ns := 0", "invalid"),
            ("points 100\ns := 0", "invalid"),
            ("assume n = 0\ns := 0", "wrong", "from n = 1", "has no outcome"),
            ("skip === skip\nclaim other\n  skip", "invalid"),
            ("skip) ; (s := 0", "invalid")], *QUICKLY)

    def test_limits(self):
        self.expect(task("blank P: Com", "forbid while, *, reference", "limit 8 nodes",
                         "where x notin MOD(P), z notin FV(P)", "observe y", "P === y := x + x"), [
            ("y := x - (0 - x)", "tested"),
            ("y := x + x + 0 + 0 + 0", "wrong", "at most 8 nodes", "10 nodes"),
            ("y := 2 × x", "wrong", "forbids `*`"),
            ("while false do skip", "wrong", "forbids `while`"),
            ("repeat skip until true", "wrong", "forbids loops"),
            ("skip; (y := (x + x); skip)", "wrong", "other than the given program"),
            ("x := x + x; y := x", "wrong", "must not assign to `x`"),
            ("z := x; y := z + z", "wrong", "must not mention `z`")], *QUICKLY)

    def test_an_answer_may_use_the_metavariables(self):
        self.expect(task("given b: Bexp, c: Com", "blank L: Com", "forbid repeat",
                         "L === repeat c until b"), [
            ("c; while not b do c", "tested"),
            ("L = c; while not b do c", "tested"),
            ("while not b do c", "wrong", "with b = true")], *QUICKLY)

    def test_an_answer_may_be_in_any_dialect(self):
        self.expect(DOUBLE, [("y = x; y += x;", "tested"), ("BEGIN y ← 2 × x END", "tested"),
                             ("if (x == 0) { y = 0; } else { y = x + x; }", "tested")], *QUICKLY)

    def test_a_substitution_in_a_metavariable_survives(self):
        self.expect(task("given a: Aexp", "blank E: Aexp",
                         "x := 3; y := a === x := 3; y := a[x |-> E]"),
                    [("1 + 2", "tested"), ("x", "tested"), ("4", "wrong")], *QUICKLY)

    def test_an_invariant_has_to_prove_the_triple(self):
        triple = "[n >= 0] i := 0; while i < n invariant I variant V do i := i + 1 [i = n]"
        self.expect(task("blank I: Assn, V: Aexp", triple), [
            ("I = i <= n\nV = n - i", "correct"),
            ("V = n - i, I = {i <= n}", "correct"),
            ("I = true\nV = n - i", "wrong", "`exit` fails"),
            ("I = false\nV = n - i", "wrong", "`entry` fails"),
            ("I = i = 0 and n >= 0\nV = n - i", "wrong", "`preservation` fails"),
            ("I = i <= n\nV = 5", "wrong", "`falls` fails"),
            ("I = i <= n", "invalid", "`V = …`"),
            ("i <= n", "invalid", "`I = …` or `V = …`")])

    def test_a_precondition_that_nothing_meets_earns_nothing(self):
        self.expect(task("blank A: Assn", "{A} x := x + 1 {x > 5}"), [
            ("x > 4", "correct"), ("x > 3", "wrong", "from x = 4"),
            ("x < x", "wrong", "says nothing")])


class Credit(Classroom):
    def test_the_teacher_chooses_what_tested_earns(self):
        for flags, score in (((), 2), (("--tested-credit", 75), 1.5), (("--tested-credit", 0), 0)):
            (mark,) = self.marks(DOUBLE, ["y := x + x"], *QUICKLY, *flags)
            self.assertEqual((mark["status"], mark["score"]), ("tested", score))
        (mark,) = self.marks(DOUBLE, ["y := x + x"], "--tested-credit", 0)
        self.assertEqual((mark["status"], mark["score"]), ("correct", 2))

    def test_unknown_is_flagged_in_every_format(self):
        files = {"a": "y := 0; while x != 0 do (x := x - 1; y := y + 2)"}
        for form, flag in (("text", "? of 2   for the teacher to review"), ("csv", "a,,0,2,double"),
                           ("json", '"status": "review"'), ("junit", '<error type="review"'),
                           ("gradescope", "the teacher has to review it")):
            process = self.grade(DOUBLE, files, *QUICKLY, "--format", form)
            self.assertEqual(process.returncode, 3)
            self.assertIn(flag, process.stdout)

    def test_a_counterexample_is_tried_on_everyone(self):
        plain = "if x = 1234 then y := 0 else y := x + x"
        hidden = "if x * x + x = 1523990 then y := 0 else y := x + x"
        self.expect(DOUBLE, [(hidden, "tested")], *QUICKLY)
        self.expect(DOUBLE, [(hidden, "wrong", "from x = 1234", "expected y = 2468"),
                             (plain, "wrong"), ("y := x + x", "tested")], *QUICKLY)

    def test_so_is_one_against_an_invariant(self):
        assignment = task("blank I: Assn", "{true} while i < n invariant I do i := i + 1 {i >= n}")
        hidden = "n * n + n != 1523990"
        self.expect(assignment, [(hidden, "tested")], *QUICKLY)
        self.expect(assignment, [(hidden, "wrong", "n = 1234"), ("n != 1234", "wrong")], *QUICKLY)

    def test_equal_mistakes_form_one_group(self):
        files = {"a": "y := x", "b": "t := x; y := t", "c": "y := x * x * x + x", "d": "y := x + x"}
        groups = json.loads(self.grade(DOUBLE, files, *QUICKLY, "--format", "json").stdout)
        self.assertEqual([(group["mistake"], group["students"]) for group in groups["mistakes"]], [
            ("from x = 1; expected y = 2; actual y = 1", ["a", "b"]),
            ("from x = 2; expected y = 4; actual y = 10", ["c"])])


class TrueOrFalse(Classroom):
    def test_a_counterexample_is_replayed(self):
        self.expect(task("ask verdict", "assume x != 3", "while x > 0 do x := x - 1 === x := 0"), [
            ("false\nfrom x = -4", "correct", "left x = -4", "right x = 0"),
            ("False: {x ↦ -1, unused ↦ 2}", "correct"),
            ("false x = 2", "wrong", "not a counterexample"),
            ("false\nfrom every variable 0", "wrong", "not a counterexample"),
            ("false x = 3", "wrong", "does not meet"),
            ("false", "wrong", "needs a counterexample"),
            ("true", "wrong", "the claim is false"),
            ("true false", "invalid"),
            ("maybe", "invalid", "`true`, or `false`"),
            ("false\nfrom x = minus one", "invalid", ":2:10: error")], *QUICKLY)

    def test_a_run_that_never_ends_is_a_counterexample_only_once_that_is_proved(self):
        assignment = task("ask verdict", "while x != 0 do x := x - 1 === x := 0")
        self.expect(assignment, [("false x = -1", "correct", "left diverges"),
                                 ("false x = 500000", "wrong")])
        self.expect(assignment, [("false x = -1", "review")], *QUICKLY)

    def test_an_instance_has_to_be_one_that_the_claim_speaks_of(self):
        self.expect(task("ask verdict", "given x, y: Var, a: Aexp", "where x != y",
                         "x := a; y := 1 === y := 1; x := a"), [
            ("false with a = y", "correct"),
            ("false\nwith x = p, y = q\n  a = (q + 1)\nfrom q = 7", "correct"),
            ("false with a = y from y = 1", "wrong", "not a counterexample"),
            ("false with a = 0, y = x", "wrong", "does not meet"),
            ("false with a = 1 / y", "invalid", "`a` has `/`"),
            ("false with a = y, x = 1", "invalid", "expected a variable"),
            ("false from y = 0", "invalid", "what `a` is")], *QUICKLY)

    def test_a_true_claim(self):
        statement = "x := x + x === x := 2 * x"
        self.expect(task("ask verdict", statement), [("true", "correct"), ("false x=1", "wrong")])
        self.expect(task("ask verdict", statement), [("true", "tested")], *QUICKLY)
        self.expect(task("ask verdict", "expect holds", statement), [("true", "correct")], *QUICKLY)

    def test_a_student_can_refute_the_answer_key(self):
        statement = "if x * x + x = 1523990 then x := 0 else skip === skip"
        self.expect(task("ask verdict", statement),
                    [("true", "wrong", "x = 1234"), ("false x = 1234", "correct")], *QUICKLY)
        self.expect(task("ask verdict", "expect holds", statement),
                    [("true", "review", "`expect` is mistaken"), ("false x = 1234", "correct")],
                    *QUICKLY)


class Proposals(Classroom):
    def test_only_an_equivalence_that_says_something_earns_points(self):
        self.expect(task("ask equivalence"), [
            ("x := 1; x := 2 === x := 2", "correct"),
            ("assume x >= 0\nwhile x > 0 do x := x - 1 === x := 0", "correct"),
            ("observe y\nt := x; y := t === y := x", "correct"),
            ("x := y; y := x === y := x; x := y", "wrong", "not equivalent"),
            ("x := 1; (y := 2; z := 3) === (x := (1); y := 2); skip; z := 3", "wrong", "the same"),
            ("assume x * x < 0\nx := 1 === x := 2", "wrong", "says nothing"),
            ("given b: Bexp\nassume b and not b\nx := 1 === x := 2", "wrong", "says nothing"),
            ("given v: Var\nwhere v != v\nv := 1 === v := 2", "wrong", "says nothing"),
            ("observe y\nx := y === x := 2", "wrong", "observed"),
            ("expect refuted\nx := 1 === x := 2", "invalid"),
            ("suppose x := 1 === skip\nx := 1 === x := 2", "invalid"),
            ("modulo termination\nabort === x := 2", "invalid"),
            ("terminates (skip)", "invalid", "expected an equivalence")])

    def test_the_settings_are_the_teachers(self):
        answer = "x := 0 - 1 === x := 0"
        self.expect("set numbers nat\n" + task("ask equivalence"), [(answer, "tested")], *QUICKLY)
        self.expect(task("ask equivalence"),
                    [(answer, "wrong"), ("set numbers nat\n" + answer, "invalid")], *QUICKLY)


class Derivations(Classroom):
    def test_steps(self):
        start = "<z := x; x := y, {x = 5, y = 7}>"
        first = start + "\n-> <x := y, {x = 5, y = 7, z = 5}>"
        end = "{x = 7, y = 7, z = 5}"
        self.expect(task("ask steps", "from x = 5, y = 7, z = 0", "z := x; x := y"), [
            (f"{first}\n-> {end}", "correct"),
            (f"{first}\n-> {{x = 7, y = 7}}", "wrong", "line 3", "should be " + end),
            (first, "wrong", "not finished"),
            (f"{start} ->* {end}", "wrong", "written out"),
            ("<skip, {x = 5, y = 7}> -> {x = 5, y = 7}", "wrong", "does not start"),
            ("<z := x; x := y, {}> -> <x := y, {}> -> {}", "wrong", "does not start"),
            (f"rules simp-small\n{first}", "invalid"),
            (f"set numbers nat\n{first}", "invalid"),
            (f"{first}\n-> {{x = }}", "invalid", "008.txt:3:")])

    def test_a_tree_of_one_axiom_may_have_any_arrow(self):
        self.expect(task("ask tree", "x := 1"), [
            ("<x := 1, {}> -> {x = 1}", "correct"), ("<x := 1, {}> => {x = 1}", "correct"),
            ("<x := 1, {}> -> {x = 2}", "wrong", "line 1")])

    def test_a_rule_name_that_was_not_checked_is_reported(self):
        (mark,) = self.marks(task("ask steps", "x := 1"), ["<x := 1, {}> -> {x = 1}  [magic]"])
        self.assertIn("magic", mark["warnings"][0])

    def test_the_teacher_may_fix_the_rules(self):
        direct, by_skip = "<x := 1, {}> -> {x = 1}", "<x := 1, {}> -> <skip, {x = 1}>"
        self.expect(task("ask steps", "x := 1"), [(direct, "correct"), (by_skip, "correct")])
        self.expect(task("ask steps", "rules while-small", "x := 1"),
                    [(direct, "correct"), (by_skip, "wrong")])

    def test_a_rule_file_is_found_from_the_assignment(self):
        rules = (ROOT / "properties" / "rules" / "while-small.rules").read_text(encoding="utf-8")
        sheet, folder = self.hand_in(task("ask steps", "rules ./ours.rules", "x := 1"),
                                     {"a": "<x := 1, {}> -> {x = 1}"})
        self.assertEqual(impcheck("grade", sheet, folder).returncode, 2)
        (sheet.parent / "ours.rules").write_text(rules, encoding="utf-8")
        self.assertIn("a: 2 of 2", impcheck("grade", sheet, folder).stdout)

    def test_a_tree(self):
        root = "<x := 1; y := x, {}> ⇓ {x = 1, y = 1}\n  <x := 1, {}> ⇓ {x = 1}\n"
        self.expect(task("ask tree", "x := 1; y := x"), [
            (root + "  <y := x, {x = 1}> ⇓ {x = 1, y = 1}", "correct"),
            (root, "wrong"),
            ("<x := 1; y := x, {}> -> <y := x, {x = 1}> -> {x = 1, y = 1}",
             "wrong", "a derivation tree")])

    def test_an_outline(self):
        triple = "{x >= 0} while x > 0 do x := x - 1 {x = 0}"
        self.expect(task("ask outline", triple), [
            (triple.replace(" do", " invariant x >= 0 do"), "correct"),
            (triple.replace(" do", " invariant true do"), "wrong", "exit"),
            (triple, "wrong", "no assertions"),
            (triple.replace("while", "{x >= 0} while"), "wrong", "no invariant"),
            ("{x = 0} {x = 0} skip {x = 0}", "wrong", "the task's triple")])


class Assignments(Classroom):
    def test_a_mistake_in_one_is_named_with_its_line(self):
        for assignment, message in (
                ("claim a\n blank P: Com\n P === skip", ":2:2: error: this task needs a line"),
                (task("skip === skip"), "either a line such as `blank P: Com`"),
                (task("blank P: Com", "skip === skip"), ":3:3: error: the blank `P` is not in"),
                (task("blank P: Cmo", "P === skip"), "`Com`"),
                (task("blnak P: Com", "P === skip"), "did you mean `blank`?"),
                (task("points 3", "ask equivalence"), "two `points`"),
                ("claim a\n points 1.234\n ask equivalence", "at most two decimals"),
                (task("ask verdict", "forbid while", "skip === skip"), "`forbid` goes with"),
                (task("blank P: Com", "forbid whlie", "P === skip"), "did you mean `while`?"),
                (task("ask equivalence", "skip === skip"), "are the student's"),
                (task("ask verdict"), "no statement")):
            process = self.grade(assignment, {"a": "skip"})
            self.assertEqual((process.returncode, process.stdout), (2, ""), assignment)
            self.assertIn(message, process.stderr)

    def test_a_task_that_gives_its_points_away_is_warned_of(self):
        for statement, message in (("{true} P {y = 1}", "never ends"),
                                   ("[n > 0] P [y = n!]", "may overwrite"),
                                   ("observe Y\n  P === y := 1", "`Y` is observed, but")):
            process = self.grade(task("blank P: Com", statement), {"a": "skip"}, *QUICKLY)
            self.assertIn(message, process.stderr)
        process = self.grade(task("blank Q: Assn", "{x = 0} skip {Q}"), {"a": "true"}, *QUICKLY)
        self.assertIn("`true` earns these points", process.stderr)

    def test_check_skips_an_assignment_in_a_folder_and_refuses_a_named_one(self):
        sheet, _ = self.hand_in(DOUBLE, {})
        named = impcheck("check", sheet)
        self.assertEqual((named.returncode, named.stderr.count("error")), (2, 1))
        self.assertIn("impcheck grade", named.stderr)
        self.assertEqual(impcheck("check", sheet.parent).returncode, 2)
        (sheet.parent / "law.claims").write_text("claim a\n  skip === skip\n", encoding="utf-8")
        among = impcheck("check", sheet.parent)
        self.assertEqual(among.returncode, 0)
        self.assertIn("is skipped", among.stderr)
