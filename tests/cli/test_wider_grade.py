"""`grade` on tasks and answers in the wider language."""

from classroom import QUICKLY, Classroom


def task(*lines, setting=""):
    return setting + "\nclaim task\n  points 2\n" + "".join(f"  {line}\n" for line in lines)


SUM = ("blank P: Com", "assume n >= 0", "observe s", "P === s := n * (n + 1) / 2")
FOR = "s := 0; for i := 1 to n do s := s + i"
RECURSIVE = ("proc f(k) is if k > 0 then (s := s + k; call f(k - 1)) else skip\n"
             "in (s := 0; call f(n))")


class Words(Classroom):
    def test_a_forbidden_loop_cannot_come_back_as_another(self):
        self.expect(task("forbid while", *SUM), [
            (FOR, "wrong", "forbids loops"),
            ("s := 0; do n > 0 -> s, n := s + n, n - 1 od", "wrong", "forbids loops"),
            ("s := 0; do (s := s + n; n := n - 1) while n > 0", "wrong", "forbids loops"),
            (RECURSIVE, "wrong", "recursion"),
            ("proc f(k) is return k * (k + 1) / 2 in s := call f(n)", "tested")], *QUICKLY)

    def test_unless_the_task_asks_for_it(self):
        self.expect(task("forbid while", "require for", *SUM), [
            (FOR, "tested"),
            ("s := 0; for i := n downto 1 do s := s + i", "tested"),
            ("s := 0; for (i = 1; i <= n; i++) { s += i; }", "tested"),
            ("s := 0; for (; n > 0; n--) { while (false) {} s += n; }", "wrong", "`while`"),
            ("s := n * (n + 1) / 2", "wrong", "requires `for`")], *QUICKLY)
        self.expect(task("forbid while", "require recursion", *SUM), [
            (RECURSIVE, "tested"),
            ("proc f is s := n * (n + 1) / 2 in call f", "wrong", "requires `recursion`")],
            *QUICKLY)
        self.expect(task("forbid while", *SUM, setting="set with procedures"),
                    [(RECURSIVE, "review", "recursion")], *QUICKLY)

    def test_each_word_covers_all_its_forms(self):
        words = "forbid arrays, try, print, call, assert, min, var, do-while, if"
        self.expect(task(words, *SUM), [
            ("t[0] := 1", "wrong", "`arrays`"),
            ("try skip finally skip", "wrong", "`try`"),
            ('print("a")', "wrong", "`print`"),
            ("proc f is skip in s := call f()", "wrong", "`call`"),
            ("assert n > 0", "wrong", "`assert`"),
            ("s := min(n, 1)", "wrong", "`min`"),
            ("var t := 1 in skip", "wrong", "`var`"),
            ("do skip while false", "wrong", "`do-while`"),
            ("s := (if n > 0 then 1 else 2)", "wrong", "`if`"),
            ("if true -> skip fi", "wrong", "`if`"),
            ("s := max(n, 0) * (n + 1) / 2", "review", "`max` may stand in for")], *QUICKLY)


class Escapes(Classroom):
    def test_a_dropped_run_is_no_answer(self):
        self.expect(task("blank P: Com", "[x >= 0] P [y > x]"), [
            ("assume false", "wrong", "drops a run"),
            ("assume x < 5; y := 5", "wrong", "drops a run", "from x = 5"),
            ("havoc y; assume y > x", "review", "drops a run"),
            ("assume x >= 0; y := x + 1", "correct")])

    def test_an_exception_must_be_asked_for(self):
        lines = ("blank P: Com", "where x notin MOD(P)", "{true} P {y = x and x >= 0}")
        checked = "if x < 0 then throw else y := x"
        self.expect(task(*lines), [(checked, "wrong", "exception", "from x = -1")])
        self.expect(task("require throw", *lines), [
            (checked, "correct"), ("throw", "wrong", "no run reaches the end")])

    def test_a_jump_out_of_the_blank(self):
        answer = "if x <= 0 then break else x := x - 1"
        spec = " === while x > 0 do x := x - 1"
        self.expect(task("blank P: Com", "while true do P" + spec), [(answer, "tested")], *QUICKLY)
        self.expect(task("blank P: Com", "while x != 0 do P" + spec),
                    [(answer, "review", "jumps out")], *QUICKLY)

    def test_the_alarm_is_safe_from_metavariables(self):
        self.expect(task("blank P: Com", "given c: Com", "c; P [= c; x := 1"),
                    [("x := 1; assume x = 1", "tested")], *QUICKLY)


class Tasks(Classroom):
    def test_feedback_shows_input_and_output(self):
        self.expect(task("blank P: Com", "observe z", "P === read x; read y; print x + y"), [
            ("read a; read b; print b + a", "tested"),
            ("read x; read y; print x - y", "wrong", "the input 0, 1", "prints 1", "prints -1"),
            ("read x; read y; print x + y; throw E", "wrong", "raises E")], *QUICKLY)

    def test_arrays(self):
        self.expect(task("blank P: Com", "observe a", "P === t := a[i]; a[i] := a[j]; a[j] := t"), [
            ("a[i], a[j] := a[j], a[i]", "tested"),
            ("a[i] := a[j]; a[j] := a[i]", "wrong", "a = ["),
            ("a := 1", "invalid", "array"),
            ("i[0] := 1", "review", "`i`"),
            ("t[0] := a[i]; a[i] := a[j]; a[j] := t[0]", "review", "`t`")], *QUICKLY)

    def test_a_blank_in_a_procedure(self):
        lines = ("blank B: Com", "assume n >= 0 and n < 9", "observe r",
                 "proc f(k) is B in r := call f(n) === r := 2 ^ n")
        self.expect(task(*lines), [
            ("if k = 0 then return 1 else (t := call f(k - 1); return 2 * t)", "tested"),
            ("return k + 1", "wrong", "n = 2"),
            ("t := call f(k, 1)", "invalid", "argument"),
            ("call g()", "invalid", "`g`"),
            ("break", "invalid", "`break`")], *QUICKLY)

    def test_a_counterexample_has_arrays_and_input(self):
        self.expect(task("ask verdict", "read x; print a[x] === read x; print a[0]"), [
            ("false\nfrom a = [0, 1], input = [1]", "correct", "prints 1"),
            ("false\nfrom a[2] = 5 and the input 2, 0", "correct"),
            ("false\nfrom every variable 0 and the input 1", "wrong", "not a counterexample"),
            ("false\nfrom a = [0, 1]", "wrong", "not a counterexample"),
            ("false\nfrom x = [1], input = [1]", "invalid")])

    def test_a_counterexample_need_not_say_what_havoc_takes(self):
        self.expect(task("ask verdict", "{true} havoc y {x = 0 or 7 * y != 707 * x}"), [
            ("false\nfrom x = 3", "correct"),
            ("false\nfrom x = 1 and the choices 101", "correct"),
            ("false\nfrom x = 0", "wrong", "not a counterexample")])

    def test_an_outline_may_have_its_assertions_in_guarded_commands(self):
        triple = "{true} if x >= 0 -> NOTE y := x [] x <= 0 -> y := -x fi {y >= 0}"
        self.expect(task("ask outline", triple.replace("NOTE", "")), [
            (triple.replace("NOTE", "{x >= 0}"), "correct"),
            (triple.replace("NOTE", "{x > 0}"), "wrong")])

    def test_a_run_starts_from_the_input_of_the_task(self):
        lines = ("ask steps", "from a = [4], input = [0]", "read i; print a[i]")
        run = ("<read i; print a[i], {a = [4], input = [N]}> -> <print a[i], {a = [4], i = N}>"
               " -> {a = [4], i = N, output = [M]}")
        self.expect(task(*lines), [
            (run.replace("N", "0").replace("M", "4"), "correct"),
            (run.replace("N", "0").replace("M", "0"), "wrong", "output should be [4], not [0]"),
            (run.replace("N", "1").replace("M", "0"), "wrong", "does not start from")])
