"""Answers that pass a naive check and deserve nothing, and their right neighbours."""

from classroom import Classroom
from command import PATIENT


def task(clauses, setting=""):
    return f"{setting}\nclaim task\n  points 2\n  {clauses}\n"


class Preconditions(Classroom):
    def test_one_that_no_state_meets_earns_nothing(self):
        self.expect(task("blank P, I: Assn\n{P} while x > 0 invariant I do x := x - 1 {x = 0}"),
                    [("P = false\nI = false", "wrong", "no state meets"),
                     ("P = x < x\nI = x >= 0", "wrong", "no state meets"),
                     ("P = x >= 0\nI = x >= 0", "correct")], *PATIENT)

    def test_one_that_no_state_is_known_to_meet_earns_nothing_yet(self):
        [mark] = self.marks(task("blank P: Assn\n{P} x := x + 1 {x > 0}"), ["x! < 0"], *PATIENT)
        self.assertIn(mark["status"], ("wrong", "review"))

    def test_false_is_right_where_no_run_arrives(self):
        self.expect(task("blank A: Assn\n{x > 0} if x > 0 then skip else ({A} x := 0) {x > 0}"),
                    [("false", "correct")], *PATIENT)


class Runs(Classroom):
    ABANDONED = ("<x := 5; y := x % 2, {}>\n-> <skip; y := x % 2, {x = 5}>\n"
                 "-> <y := x % 2, {x = 5}>\n")

    def test_a_run_is_not_stuck_for_want_of_a_rule(self):
        finished = (self.ABANDONED + "-> <y := 5 % 2, {x = 5}>\n-> <y := 1, {x = 5}>\n"
                    "-> <skip, {x = 5, y = 1}>\n")
        self.expect(task("ask steps\nx := 5; y := x % 2"),
                    [(self.ABANDONED, "wrong"), (finished, "correct")])

    def test_rules_that_cannot_run_the_program_are_the_teachers_error(self):
        process = self.grade(task("ask steps\nrules simp-small\ny := 5 % 2"),
                             {"a.txt": "<y := 5 % 2, {}>"})
        self.assertEqual(process.returncode, 2)
        self.assertIn("`%`", process.stderr)

    def test_rules_that_contradict_a_setting_are_not_tried(self):
        program = "if false and 1 / {} = 0 then y := 1 else y := 2"
        self.expect(task("ask steps\n" + program.format("x"), "set logic short"),
                    [(f"<{program.format('x')}, {{}}>\n-> <{program.format(0)}, {{}}>", "wrong")])

    def test_feedback_does_not_advise_an_arrow_that_is_forbidden(self):
        [mark] = self.expect(task("ask steps\nx := 1; y := 2"),
                             [("<x := 1; y := 2, {}> -> {x = 1, y = 2}", "wrong", "not one")])
        self.assertNotIn("→*", str(mark))

    def test_the_label_of_another_rule_is_wrong(self):
        _, unheard = self.expect(task("ask steps\nrules while-small\nx := 1"),
                                 [("<x := 1, {}> -> {x = 1}   [while-true]", "wrong", "while-true"),
                                  ("<x := 1, {}> -> {x = 1}   [store]", "correct")])
        self.assertIn("store", unheard["warnings"][0])


class Outlines(Classroom):
    def test_saying_the_triple_again_is_no_annotation(self):
        pre, post = "{x = a and y = b}", "{x = b and y = a}"
        self.expect(task(f"ask outline\n{pre} t := x; x := y; y := t {post}"),
                    [(f"{pre}\n{pre}\nt := x; x := y; y := t\n{post}", "wrong"),
                     (f"{pre}\nt := x; x := y; y := t\n{post}\n{post}", "wrong"),
                     (f"{pre} t := x; {{t = a and y = b}} x := y; y := t {post}", "correct")],
                    *PATIENT)

    def test_a_total_triple_needs_a_variant(self):
        triple = "[x >= 0] while x > 0 {} do x := x - 1 [x = 0]"
        self.expect(task("ask outline\n" + triple.format("")),
                    [(triple.format("invariant x >= 0"), "wrong", "variant"),
                     (triple.format("invariant x >= 0 variant x"), "correct")], *PATIENT)


class Terms(Classroom):
    def test_a_negative_number_is_no_natural(self):
        self.expect(task("blank n: Num\nx := 2 - 5 === x := n", "set numbers nat"),
                    [("-3", "invalid"), ("0", "correct")], *PATIENT)

    def test_a_metavariable_may_assign_to_what_is_observed(self):
        law = "observe x\nif true then c else skip === c"
        self.expect(task("ask equivalence"),
                    [(f"given c: Com\n{law}", "correct"), (law, "correct"),
                     (f"given c: Com\nwhere x notin MOD(c)\n{law}", "wrong")], *PATIENT)

    def test_a_law_that_holds_only_of_variables_says_so(self):
        self.expect(task("ask equivalence"),
                    [("x := e; x := e === x := e", "correct", "`given e: Aexp`")], *PATIENT)
