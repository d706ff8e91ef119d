"""Outcomes of the wider language as users see them: in `run`, in witnesses and in reports."""

import json
import pathlib
import shlex
import subprocess
import tempfile
import unittest
import xml.dom.minidom

from command import IMPCHECK, PATIENT, impcheck, report

SEMANTICS = ("big", "small", "denot")
FEW = ("--cases", 300, "--jobs", 1, *PATIENT)
COUNT_DOWN = ("proc f(k) is (if k = 0 then return 0 else var t := 0 in "
              "(t := call f(k - 1); return t + 1)) in r := call f(n)")


def text(program, *flags, stdin=""):
    process = impcheck("run", "-e", program, *flags, stdin=stdin)
    return process.returncode, process.stdout


def run(program, *flags, stdin=""):
    found = report("run", "-e", program, *flags, stdin=stdin)
    del found["schema"]
    return found


def result(statement, *flags):
    return report("check", "-e", statement, *FEW, *flags)["results"][0]


class Run(unittest.TestCase):
    def test_the_json_of_a_raised_run(self):
        for semantics in SEMANTICS:
            found = run('read x; print x; print "done"; a[2] := 7; throw E', "--input", "1,4",
                        "--state", "a=[5],b[-1]=2,c=[1,else:3]", "--semantics", semantics)
            self.assertEqual(found, {
                "outcome": "raised", "name": "E", "output": ["1", "done"], "input": ["4"],
                "state": {"x": "1", "a": {"0": "5", "2": "7"}, "b": {"-1": "2"},
                          "c": {"0": "1", "else": "3"}}})

    def test_each_ending_has_its_line_and_status(self):
        for program, status, lines in (
                ("print 1; x := 2; halt; print 3", 0, "1\nfinal: x = 2\n"),
                ("x := 1; throw", 1, "raised exception: x = 1\n"),
                ("print 5; assert false", 1, "5\nstuck: an `assert` fails\n"),
                ("assume false", 1, "none: every run meets an `assume` that is false\n"),
                ("print 1 [] throw E", 1, "raised E\nfinal; prints 1\n"),
                ('print "n: "; print 1; print 2; print "\\n"', 0, "n: 1 2\nfinal\n"),
                ("a[10 ^ 18] := 1; b[0] := 0", 0, "final: a = [1000000000000000000: 1], b = []\n"),
                ("x := 2 ^ 10 ^ 10", 3, "out-of-fuel: a number outgrew the size limit\n")):
            self.assertEqual(text(program), (status, lines), program)

    def test_endless_output(self):
        found = run("print 0; while true do (print 1; print 2; print 1; print 2)")
        self.assertEqual((found["output"], found["repeats"]), (["0"], ["1", "2"]))
        found = run("while true do (print i; i := i + 1)", "--fuel", 3)
        self.assertEqual((found["outcome"], found["output"], found["may_print_more"]),
                         ("diverges", ["0", "1", "2"], True))

    def test_standard_input_is_read_only_without_the_flag(self):
        adder = "read x; read y; print x + y"
        self.assertEqual(run(adder, stdin="3,\n -4 junk")["output"], ["-1"])
        self.assertEqual(run(adder, "--input", "", stdin="3 4")["outcome"], "stuck")
        self.assertEqual(run(f"{adder} [] skip", stdin="3 4")["outcomes"][0]["state"],
                         {"x": "3", "y": "4"})
        self.assertIn("input = [3, 4]", text(adder, "--show", "steps", stdin="3 4")[1])

    def test_bad_input_gets_one_error(self):
        for flags, stdin, message in (
                ((), "1\n2.5", "line 2 of standard input: the program reads a whole number"),
                (("--numbers", "nat"), "-1", "under `numbers nat`"),
                (("--input", "1,two"), "", "--input:1:3: error: expected a whole number"),
                (("--state", "a=1"), "", "`a` a number, but it is an array"),
                (("--rules", "while-big"), "", "cannot have rules for `read`")):
            process = impcheck("run", "-e", "read x; read y; a[0] := 1", *flags, stdin=stdin)
            self.assertEqual((process.returncode, process.stderr.count("error:")), (2, 1), flags)
            self.assertIn(message, process.stderr)

    def test_it_answers_before_the_input_ends_and_stops_at_a_closed_pipe(self):
        words = [IMPCHECK, "run", "-e", "read x; print 2 * x; read x; while true do "
                 "(print x; x := x + 1)"]
        with subprocess.Popen(words, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              stderr=subprocess.PIPE, bufsize=0) as process:
            process.stdin.write(b"21\n")
            self.assertEqual(process.stdout.readline(), b"42\n")
            process.stdout.close()
            process.stdin.write(b"1\n")
            self.assertEqual(process.wait(600), 2)
            self.assertIn(b"cannot write", process.stderr.read())

    def test_an_interrupt_ends_the_wait_for_input(self):
        with subprocess.Popen([IMPCHECK, "run", "-e", "print 1; read x"], stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE, bufsize=0) as process:
            self.assertEqual(process.stdout.readline(), b"1\n")
            process.terminate()
            self.assertEqual(process.stdout.read(), b"out-of-fuel: the run was cut short\n")

    def test_a_sample_is_called_one(self):
        self.assertIn("a sample", text("havoc x")[1])
        self.assertEqual(run("havoc x; havoc y", "--choices", "-7,8"),
                         {"outcome": "final", "state": {"x": "-7", "y": "8"}})
        self.assertEqual(run("havoc x; assume x < y and y < x")["outcome"], "none")
        unlucky = run("havoc x; assume x * x = 152399025")
        self.assertEqual((unlucky["outcome"], unlucky["sample"]), ("out-of-fuel", True))

    def test_deep_and_endless_recursion(self):
        for semantics in SEMANTICS:
            found = run(COUNT_DOWN, "--state", "n=100000", "--semantics", semantics)
            self.assertEqual(found["state"]["r"], "100000")
        found = run(COUNT_DOWN, "--state", "n=-1", "--no-prove")
        self.assertEqual(found["reason"], "calls are nested deeper than their limit")
        for view in ("steps", "tree", "graph", "approximants"):
            found = run("proc p is call p in call p", "--show", view, "--fuel", 50)
            self.assertIn(found["outcome"], ("diverges", "out-of-fuel"))

    def test_warnings_of_a_jump_and_of_a_moving_bound(self):
        def warnings(*words):
            return impcheck(*words).stderr

        moving = "for i := 1 to n do n := n - 1"
        self.assertEqual(warnings("run", "-e", "x := 1; break").count("warning:"), 1)
        self.assertEqual(warnings("run", "-e", moving).count("before each round"), 1)
        self.assertIn("before each round", warnings("equiv", "-e", moving, "skip", *FEW))
        self.assertIn("before each round",
                      warnings("run", "-e", "proc p is n := 0 in for i := 1 to n do call p"))
        self.assertEqual(warnings("run", "-e", moving, "--for", "each"), "")
        self.assertEqual(warnings("run", "-e", "for i := 1 to n do s := s + i"), "")


class Listings(unittest.TestCase):
    def test_a_tree_shows_locals_only_in_their_scope(self):
        self.assertEqual(text("var t := 1 in (print t; throw E)", "--show", "tree")[1], """\
[local] ⟨var t := 1 in (print t; throw E), {}⟩ ⇓ ⟨throw E, {output = [1]}⟩
└ [seq] ⟨print t; throw E, {t = 1}⟩ ⇓ ⟨throw E, {t = 1, output = [1]}⟩
  ├ [print] ⟨print t, {t = 1}⟩ ⇓ {t = 1, output = [1]}
  └ [throw] ⟨throw E, {t = 1, output = [1]}⟩ ⇓ ⟨throw E, {t = 1, output = [1]}⟩

1
raised E
""")

    def test_halt_is_abrupt_in_a_tree_and_yet_final(self):
        root = run("halt; skip", "--show", "tree")["trees"][0][0]
        self.assertEqual((root["abruptly"], root["result"]["outcome"]), ("halt", "final"))

    def test_a_variable_may_have_the_name_of_a_stream(self):
        self.assertIn("{output = 1, output' = [2]}",
                      text("output := 1; print 2", "--show", "steps")[1])

    def test_approximants_of_a_loop_that_calls_and_throws(self):
        loop = run("proc p is (if x = 1 then throw E else x := x + 1) in "
                   "try (while true do call p) catch skip", "--show", "approximants")
        self.assertEqual(loop["approximants"], [{
            "loop": "while true do call p", "heads": [{"x": "0"}, {"x": "1"}],
            "result": {"x": "1"}, "abruptly": "throw E"}])

    def test_a_graph_marks_raised_and_dropped_runs(self):
        dot = text("throw E [] assume false", "--show", "graph")[1]
        self.assertEqual((dot.count('xlabel="raised"'), dot.count('xlabel="dropped"')), (1, 1))


class Witnesses(unittest.TestCase):
    DIFFERENCES = {
        "throw A === throw B": "left raises A, but right raises B",
        "x := 1; throw A === throw A": "x is 1 in left and 0 in right",
        "(assert x > 0) === (assume x > 0)": "left gets stuck, but right has no outcome",
        "print 0; read x === read x; print 0": "left prints 0, but right prints nothing",
        "print 1; print 2 === print 1":
            "after the same first item, left prints 2, but right prints no more",
        "read x; read y; y := 0 [= read x; y := 0; (skip [] abort)":
            "left can end with x = 0, y = 0, but right cannot",
        "a[0] := a[1] === skip": None,
        "while true do print 1 === while true do (print 1; print 2)":
            "item 2 of the output is 1 in left and 2 in right",
        "i := 0; while true do (print i; i := i + 1) === "
        "i := 0; while true do (print i; i := 2 * i + 1)":
            "item 3 of the output is 2 in left and 3 in right",
        "havoc x; x := 2 * x === havoc x": "right can end with x = 1, but left cannot",
        "havoc x; print x [= havoc x; print abs(x)":
            "left can print -1 and end with x = -1, but right cannot",
        "deterministic (assume x > 0)": "it has no outcome, and so not exactly one",
        "deterministic (havoc x)": "x is 0 in one run and 1 in another",
        "terminates (havoc x; while x != 0 do x := x - 1)": None,
    }

    def test_each_is_explained_and_its_commands_replay_it(self):
        for statement, difference in self.DIFFERENCES.items():
            with self.subTest(statement):
                witness = result(statement, "--fuel", 20)["witness"]
                if difference:
                    self.assertEqual(witness["difference"], difference)
                sides = [witness[key] for key in ("left", "right", "other_run") if key in witness]
                for side, command in zip(sides, witness["replay"]):
                    self.check_replay(side, shlex.split(command)[1:])

    def check_replay(self, side, words):
        def essence(outcome):
            state = {name: value for name, value in outcome.get("state", {}).items()
                     if value not in ("0", {})}
            ending = outcome["outcome"].replace("out-of-fuel", "diverges")
            return [ending, state, *map(outcome.get, ("name", "output", "repeats", "input"))]

        replayed = report(*words, "--fuel", 20, stdin="this is not read")
        self.assertIn(essence(side), map(essence, replayed.get("outcomes", [replayed])))

    def test_cells_and_unread_input_are_named(self):
        found = result("a[i] := x; a[j] := y === a[j] := y; a[i] := x")
        self.assertRegex(found["witness"]["difference"], r"^a\[0\] is \d in left and \d in right$")
        found = result("claim c\n modulo termination\n read x; x := 0 === x := 0")
        self.assertEqual((found["witness"]["input"], found["witness"]["difference"]),
                         (["0"], "left reads all the input, but right leaves 0 unread"))

    def test_what_is_not_known_refutes_nothing(self):
        counting = "i := 0; while i < 500 do (print {}; i := i + 1); assume false"
        for statement, verdict in (
                ("havoc x; x := 2 * x === havoc x", "unknown"),
                ("havoc x; x := 3 * x - 50 [= havoc x", "tested"),
                ("havoc x; x := x + 1 === havoc x", "tested"),
                # Both runs are dropped in the end, and an endless one is within anything.
                (f"({counting.format(1)}) === ({counting.format(2)})", "unknown"),
                ("while true do (print i; i := i + 1) [= print 7", "unknown")):
            self.assertEqual(result(statement, "--no-prove")["verdict"], verdict, statement)

    def test_saved_failures_and_shards_keep_the_whole_case(self):
        claim = ("claim rare\n read x; (if x > 2 and a[1] > x then (print \"hit\"; throw E))"
                 " === read x\n")
        with tempfile.TemporaryDirectory() as folder:
            def check(*flags):
                return report("check", "-", "--no-prove", "--no-timings", *PATIENT, *flags,
                              stdin=claim, cwd=folder)

            first = check("--failures", "kept.claims")["results"][0]
            self.assertEqual((first["witness"]["input"], first["witness"]["state"]),
                             (["3"], {"a": {"1": "4"}}))
            again = check("--failures", "kept.claims", "--cases", 1)["results"][0]
            self.assertEqual((again["method"], again["witness"]), ("replay", first["witness"]))
            kept = report("check", "kept.claims", *PATIENT, cwd=folder)["results"]
            self.assertEqual([each["verdict"] for each in kept], ["refuted"])
            for shard in (1, 2):
                pathlib.Path(folder, f"{shard}.json").write_text(
                    json.dumps(check("--shard", f"{shard}/2")))
            merged = report("merge", "1.json", "2.json", cwd=folder)["results"][0]
            self.assertEqual(merged["witness"], first["witness"])


class LongReplays(unittest.TestCase):
    def test_a_run_that_is_cut_off_is_listed_only_in_part(self):
        _, shown = text("havoc x; while x != 0 do x := x - 1", "--choices", "-2", "--fuel", 2000,
                        "--show", "steps")
        self.assertIn("later steps are not shown", shown)
        self.assertLess(len(shown.splitlines()), 110)


class PrintedText(unittest.TestCase):
    PROGRAM = 'print "</p><b>`x` & \\"\x07\\n::error::%$\\\\"'

    def test_it_stays_text_in_every_format(self):
        runs = [("run", "-e", self.PROGRAM, *flags) for flags in (
            (), ("--show", "steps"), ("--show", "tree"), ("--show", "graph"), ("--format", "html"))]
        checks = [("equiv", "-e", self.PROGRAM, "skip", "--format", name)
                  for name in ("text", "junit", "markdown", "html", "github")]
        for words in runs + checks:
            shown = impcheck(*words).stdout
            self.assertIn("::error::", shown, words)
            self.assertNotIn("\x07", shown, words)
            if words[-1] in ("html", "junit"):
                self.assertNotIn("</p><b>`", shown)
                self.assertNotIn("<code>x</code>", shown)
            if words[-1] == "junit":
                xml.dom.minidom.parseString(shown)
            if words[-1] == "github":
                self.assertNotIn("\n::error::", shown)


if __name__ == "__main__":
    unittest.main()
