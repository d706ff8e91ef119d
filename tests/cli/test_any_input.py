"""Input past a limit is refused clearly, and large input below the limits works."""

import json
import os
import pathlib
import random
import resource
import subprocess
import tempfile
import unittest

from command import IMPCHECK, ROOT, SANITIZED

MILLION = 50_000 if SANITIZED else 1_000_000
STATEMENTS = 5_000 if SANITIZED else 200_000
CAP = 2 << 30


class Capped(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def impcheck(self, *words, text=None, cap=CAP, stdout=subprocess.PIPE):
        """Runs the command under a cap on memory, with `text` in the file `in`."""
        if text is not None:
            (self.folder / "in").write_bytes(text if isinstance(text, bytes) else text.encode())
        return subprocess.run(
            [IMPCHECK, *map(str, words)], cwd=self.folder, stdin=subprocess.DEVNULL, stdout=stdout,
            stderr=subprocess.PIPE, encoding="utf-8", timeout=600, check=False,
            preexec_fn=None if SANITIZED else
            lambda: resource.setrlimit(resource.RLIMIT_AS, (cap, cap)))

    def refused(self, pattern, *words, **options):
        process = self.impcheck(*words, **options)
        self.assertEqual(process.returncode, 2, (words, process.stderr[:500]))
        self.assertRegex(process.stderr, pattern)
        self.assertLess(max(map(len, process.stderr.splitlines())), 300)

    def output(self, *words, status=0, **options):
        process = self.impcheck(*words, **options)
        self.assertEqual(process.returncode, status, (words, process.stderr[:500]))
        return process.stdout


def doubling(times):
    return "program p0 = x := x + 1\n" + "".join(
        f"program p{i + 1} = p{i}; p{i}\n" for i in range(times))


class PastALimit(Capped):
    def test_a_million_parentheses_in_each_kind_of_file(self):
        deep = "(" * MILLION + "skip" + ")" * MILLION
        nesting = r"^in:\d+:\d+: error: nesting is deeper than the limit of 2000"
        self.refused(nesting, "run", "in", text=deep)
        self.refused(nesting, "check", "in", text=f"claim a\n{deep} === skip")
        self.refused(nesting, "steps", "in", text=f"<{deep}, {{}}> -> {{}}")
        self.refused(r"^./in:4:2: error: .* limit of 600", "props", "--rules", "./in",
                     text=f"style big-step\ngiven s: State\nrule a\n <{deep}, s> -> s")

    def test_every_way_of_nesting_in_each_command(self):
        for opener in ("{", "<{", "repeat ", "if true then ", "while (true) ", "not ", "- ",
                       "fun a -> ", "let a = ", "begin "):
            text = opener * 5000 + "skip" + " end" * (5000 if opener == "begin " else 0)
            for command in (["run"], ["fmt"], ["lint"], ["equiv", "in"]):
                self.refused(r"^in:1:\d+: error: nesting is deeper", *command, "in", text=text)

    def test_long_chains_and_numerals(self):
        self.refused(r"^in:1:\d+: .* limit of 10000", "run", "in", text="1" + "+1" * 20_000)
        self.refused(r"^in:1:6: .* limit of 50000", "run", "in", text="x := " + "9" * 50_001)
        self.refused(r"^--state:1:3: .* limit of 50000", "run", "-e", "x", "--state",
                     "x=" + "9" * 50_001)
        self.refused(r"^in:1:\d+: .* limit of 4000000", "run", "in", text="x" + "[x |-> x+x]" * 60)

    def test_programs_that_double_each_other_or_name_themselves(self):
        self.refused(r"^in:21:\d+: .* limit of 4000000", "check", "in",
                     text=doubling(60) + "claim a\n p60 === skip")
        self.refused(r"^in:1:19: .* names itself", "check", "in",
                     text="program p = skip; p\nclaim a\n p === p")

    @unittest.skipIf(SANITIZED, "takes long")
    def test_a_large_program_in_many_claims(self):
        claims = "".join(f"claim a{i}\n p17 === skip\n" for i in range(2000))
        self.refused(r"^in:\d+:2: .* limit of 20000000", "check", "in", text=doubling(17) + claims)

    def test_too_many_clauses_or_metavariables(self):
        names = ", ".join(f"c{i}" for i in range(2000))
        for clauses in ("  assume true\n" * 2000, f"  given {names}: Com\n"):
            self.refused(r"^in:\d+:\d+: .* limit of 1000\n", "check", "in",
                         text=f"claim a\n{clauses}  skip === skip")

    @unittest.skipIf(SANITIZED, "needs a cap")
    def test_too_many_signs_or_bytes_or_too_much_memory(self):
        self.refused(r"^in:1:10000001: .* limit of 10000000", "run", "in", text=";" * 10_000_001)
        self.refused("^/dev/zero: .* limit of 32 MiB", "run", "/dev/zero")
        huge = "x := 2; " + "x := x * x; " * 19 + "".join(f"y{i} := x + 1; " for i in range(20_000))
        self.refused("more memory than .* limit of 512 MiB", "run", "in", text=huge, cap=512 << 20)

    def test_a_number_squared_for_ever_runs_out_of_fuel(self):
        program = "x := 2; while x > 1 do x := x * x"
        for semantics in ("big", "small", "denot"):
            self.assertIn("a number outgrew the size limit", self.output(
                "run", "-e", program, "--semantics", semantics, "--no-prove", status=3))

    def test_twenty_racing_threads_are_undecided_and_not_a_pass(self):
        threads = " par ".join(f"(x := x + {i}; y := x)" for i in range(20))
        self.assertIn("unknown", self.output("equiv", "-e", threads, threads + "; z := 1",
                                             "--cases", 3, "--no-prove", status=3))


class NotAnInput(Capped):
    READERS = (["run"], ["check"], ["equiv", "absent"], ["fmt"], ["lint"], ["steps"], ["merge"],
               ["props", "--rules"], ["grade", "."])

    def each_reader(self, pattern, path, **options):
        for command, *others in self.READERS:
            words = [*others, path] if command == "props" else [path, *others]
            self.refused(pattern, command, *words, **options)

    def test_a_binary_file(self):
        self.each_reader("^./in: error: this is not a text file", "./in",
                         text=random.Random(1).randbytes(5000))

    def test_a_missing_file(self):
        self.each_reader("^./gone: error: cannot read the file: No such file", "./gone")

    def test_a_folder(self):
        for command in ("run", "fmt", "lint", "steps", "check"):
            self.refused(r"^\.: error: .*(directory|folder)", command, ".")

    def test_an_unclosed_comment(self):
        self.refused("^in:1:8: error: this comment is never closed", "run", "in", text="x := 1 /*")
        self.refused("^in:3:1: error: this comment is never closed", "check", "in",
                     text="claim a\n x === x\n(* claim b\n x === y")

    def test_no_claims_or_two_of_one_name(self):
        for text in ("", "# claim a\n", "program p = skip"):
            self.refused("^in: error: the file has no claims", "check", "in", text=text)
        self.refused("^in:3:7: .* already, on line 1", "check", "in", text="claim a\n x ~ x\n" * 2)

    def test_zero_or_negative_flag_values(self):
        for flag in ("--cases", "--fuel", "--size", "--jobs", "--timeout", "--duration", "--shard"):
            for value in ("0", "-1"):
                self.refused(f"{flag} takes .*, not `{value}`", "props", flag, value)


class NowhereToWrite(Capped):
    COMMANDS = (["run", "-e", "skip"], ["equiv", "-e", "x", "y"], ["fmt", "-e", "skip"],
                ["lint", "-e", "x := y"], ["props", "fuel", "--cases", 30], ["props", "--list"],
                ["steps", ROOT / "examples/steps/factorial.steps"], ["--help"], ["--version"])

    def test_a_closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        for words in self.COMMANDS:
            self.refused("cannot write .*Broken pipe", *words, stdout=writer)

    def test_a_full_disk(self):
        with open("/dev/full", "wb") as full:
            for words in self.COMMANDS:
                self.refused("cannot write .*No space left", *words, stdout=full)
        self.refused("^/dev/full: .*No space left", "run", "-e", "skip", "--output", "/dev/full")


class BelowTheLimits(Capped):
    def verdicts(self, program, *statements):
        claims = "".join(f"claim c{i}\n {text}\n" for i, text in enumerate(statements))
        process = self.impcheck("check", "in", "--format", "json", "--timeout", 500,
                                text=f"program p =\n{program}\n{claims}")
        self.assertEqual(process.stderr, "")
        return json.loads(process.stdout)["results"]

    def test_many_statements_are_run_formatted_proved_and_shrunk(self):
        program = ";\n".join(["x := x + 1"] * STATEMENTS) + "\n"
        self.assertEqual(self.output("run", "in", text=program), f"final: x = {STATEMENTS}\n")
        self.assertEqual(self.output("fmt", "--check", "in"), "")
        proved, refuted = self.verdicts(program, f"p === x := x + {STATEMENTS}",
                                        f"p === if x < 7 then x := x + {STATEMENTS} else skip")
        self.assertEqual((proved["verdict"], refuted["witness"]["state"]), ("proved", {"x": "7"}))

    def test_deep_nesting_in_each_command(self):
        program = "if x > 0 then (y := y + 1; " * 500 + "skip" + ") else skip" * 500
        for flags in (["--semantics", "denot"], ["--show", "steps"], ["--rules", "imp-big"]):
            self.assertIn("final: x = 1, y = 500\n",
                          self.output("run", "in", "--state", "x=1", *flags, text=program))
        self.assertEqual(self.output("lint", "in", "--inputs", "x,y"), "")
        proved, refuted = self.verdicts(self.output("fmt", "in"),
                                        "p === if x > 0 then y := y + 500", "p === skip")
        self.assertEqual((proved["verdict"], refuted["witness"]["state"]), ("proved", {"x": "1"}))

    def test_long_numbers_in_each_command(self):
        sevens = "7" * 10_000
        self.assertEqual(self.output("run", "-e", f"x := x / 7 - {'1' * 10_000} + {sevens}",
                                     "--state", f"x={sevens}"), f"final: x = {sevens}\n")
        proved, refuted = self.verdicts(f"if x = {sevens} then y := x", "p === p; p", "p === skip")
        self.assertEqual((proved["verdict"], refuted["witness"]["state"]),
                         ("proved", {"x": sevens}))

    def test_more_jobs_than_the_cap_has_room_for(self):
        self.assertIn("tested", self.output("props", "fuel", "--jobs", 64, "--cases", 20_000))
