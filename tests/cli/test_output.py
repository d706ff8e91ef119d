"""Exit statuses, formats, files and terminals."""

import fcntl
import json
import os
import pathlib
import pty
import re
import select
import signal
import struct
import subprocess
import tempfile
import termios
import unittest
import xml.etree.ElementTree as xml

from command import IMPCHECK, impcheck, report

TESTED = "claim same\n x < y === y > x\n"
REFUTED = "claim differ\n x < y === x <= y\n"
UNKNOWN = "claim runaway\n terminates (while x != 0 do x := x - 1)\n"
QUICKLY = ("--no-prove", "--cases", 300)
ENDLESS = ("props", "agreement", "--cases", 10**15, "--jobs", 1, "--no-prove")


def check(text, *flags):
    return impcheck("check", "-", *QUICKLY, *flags, stdin=text)


def expecting(verdict, claim):
    return claim.replace("\n", f"\n expect {verdict}\n", 1)


class ExitStatuses(unittest.TestCase):
    def test_check_gives_the_first_of_2_1_3_0(self):
        for text, status in ((TESTED, 0), (TESTED + UNKNOWN, 3), (UNKNOWN + REFUTED, 1),
                             (REFUTED + "claim broken\n x ===\n", 2)):
            self.assertEqual(check(text).returncode, status, text)

    def test_an_expectation_decides_whether_a_verdict_passes(self):
        for verdict, claim, status in (("refuted", REFUTED, 0), ("refuted", TESTED, 1),
                                       ("holds", TESTED, 0), ("holds", REFUTED, 1),
                                       ("proved", TESTED, 1), ("refuted", UNKNOWN, 3)):
            self.assertEqual(check(expecting(verdict, claim)).returncode, status, (verdict, claim))

    def test_run_gives_one_for_each_outcome(self):
        for program, status in (("skip", 0), ("abort", 1), ("while true do skip", 1),
                                ("while x < 11 do x := x + 1", 3), ("x :=", 2)):
            self.assertEqual(impcheck("run", "-e", program, "--fuel", 10).returncode, status)

    def test_bad_usage_is_2_and_names_what_was_meant(self):
        for words, hint in ((["chek"], "`check`"), (["props", "determinsm"], "`determinism`"),
                            (["props", "--seeed", "1"], "`--seed`"),
                            (["props", "--division", "flor"], "`floor`"),
                            (["check", "examples/laws.claims", "--only", "unflod"], "`unfold`"),
                            (["check", "absent.claims"], "absent.claims: error: cannot read"),
                            (["equiv", "-e", "x", "skip"], "the right side is a command")):
            process = impcheck(*words)
            self.assertEqual((process.returncode, process.stdout), (2, ""), words)
            self.assertIn(hint, process.stderr)


class Flags(unittest.TestCase):
    def test_equiv_takes_the_clauses_of_a_claim(self):
        for left, right, flags in (("while x > 0 do x := x - 1", "x := 0", ["--assume", "x >= 0"]),
                                   ("t := 1; x := t", "x := 1", ["--observe", "x"]),
                                   ("x := y / y", "x := 1", ["--modulo-termination"])):
            words = ("equiv", "-e", left, right, *QUICKLY)
            self.assertEqual(impcheck(*words).returncode, 1, left)
            self.assertEqual(impcheck(*words, *flags).returncode, 0, left)

    def test_a_random_seed_is_printed_and_repeats_the_run(self):
        words = ("props", "agreement", *QUICKLY, "--no-timings", "--format", "json", "--seed")
        drawn = impcheck(*words, "random")
        seed = json.loads(drawn.stdout)["seed"]
        self.assertIn(seed, drawn.stderr)
        self.assertEqual(impcheck(*words, seed).stdout, drawn.stdout)

    def test_a_result_says_when_the_timeout_cut_it_short(self):
        (result,) = report(*ENDLESS, "--timeout", 0.2)["results"]
        self.assertTrue(result["timed_out"])

    def test_a_long_loop_needs_no_more_memory_than_a_short_one(self):
        def peak_kilobytes(iterations, semantics):
            words = ["run", "-e", f"while x < {iterations} do x := x + 1", "--semantics", semantics]
            with subprocess.Popen([IMPCHECK, *words], stdout=subprocess.PIPE) as process:
                self.assertEqual(process.stdout.read(), b"final: x = %d\n" % iterations)
                return os.wait4(process.pid, 0)[2].ru_maxrss

        for semantics in ("big", "small", "denot"):
            growth = peak_kilobytes(10**7, semantics) - peak_kilobytes(10, semantics)
            self.assertLess(growth, 4000, semantics)


class Formats(unittest.TestCase):
    def test_json_has_the_documented_shape(self):
        text = "claim empty-loop\n given b: Bexp\n while b do skip === skip\n"
        whole = report("check", "-", stdin=text)
        self.assertEqual((whole["schema"], whole["seed"]), (1, "1"))
        (result,) = whole["results"]
        self.assertEqual((result["name"], result["verdict"], result["method"]),
                         ("empty-loop", "refuted", "testing"))
        self.assertEqual(list(result["cases"]), ["run", "decided", "looping", "mean_nodes"])
        self.assertIsInstance(result["seconds"], float)
        witness = result["witness"]
        self.assertEqual((witness["bindings"], witness["state"]), ({"b": "true"}, {}))
        self.assertEqual(witness["left"]["outcome"], "diverges")
        self.assertEqual(witness["right"], {"outcome": "final", "state": {}})

    def test_junit_is_well_formed_and_tells_failures_from_unknowns(self):
        text = check(TESTED + REFUTED + UNKNOWN, "--format", "junit").stdout
        subprocess.run(["xmllint", "--noout", "-"], input=text.encode(), check=True)
        (suite,) = xml.fromstring(text)
        self.assertEqual([suite.get(count) for count in ("tests", "failures", "errors")],
                         ["3", "1", "1"])
        self.assertEqual([(case.get("name"), case[0].tag) for case in suite.iter("testcase")],
                         [("same", "system-out"), ("differ", "failure"), ("runaway", "error")])
        self.assertIn("x < y === x <= y", suite.find("testcase/failure").text)

    def test_markdown_has_a_row_for_each_result_and_a_section_for_each_witness(self):
        text = check(TESTED + REFUTED.replace("differ", "_differ_"), "--format", "markdown").stdout
        self.assertIn("| ✓ | same | tested |", text)
        self.assertIn(r"| ✗ | \_differ\_ | refuted |", text)
        self.assertEqual(re.findall("^## (.*)", text, re.MULTILINE), [r"\_differ\_"])

    def test_output_goes_to_a_file(self):
        with tempfile.TemporaryDirectory() as folder:
            file = pathlib.Path(folder, "report.txt")
            self.assertEqual(check(REFUTED, "--output", file).stdout, "")
            self.assertEqual(file.read_text(encoding="utf-8"), check(REFUTED).stdout)
            self.assertEqual(check(REFUTED, "--output", file / "below").returncode, 2)
            self.assertEqual(os.listdir(folder), ["report.txt"])


class Terminals(unittest.TestCase):
    def on_terminal(self, words, columns=80, interrupt_at=None, **environment):
        """The status, and all that the command writes to a terminal."""
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 24, columns, 0, 0))
        process = subprocess.Popen(
            [IMPCHECK, *map(str, words)], stdout=theirs, stderr=theirs,
            env={**os.environ, "TERM": "xterm", "NO_COLOR": "", **environment})
        self.addCleanup(process.kill)
        os.close(theirs)
        written = b""
        while select.select([ours], [], [], 120)[0]:
            try:
                written += os.read(ours, 4096)
            except OSError:  # the command has closed its end
                break
            if interrupt_at and interrupt_at in written:
                interrupt_at = None
                process.send_signal(signal.SIGINT)
        return process.wait(120), written.decode()

    def test_colour_needs_a_terminal_and_no_objection(self):
        words = ("equiv", "-e", "x", "y")
        self.assertIn("\x1b[31m✗", self.on_terminal(words)[1])
        for text in (self.on_terminal(words, NO_COLOR="1")[1],
                     self.on_terminal(words, TERM="dumb")[1], impcheck(*words).stdout):
            self.assertIn("✗ equiv", text)
            self.assertNotIn("\x1b", text)

    def test_a_long_run_shows_progress_that_fits_and_stops_when_interrupted(self):
        status, text = self.on_terminal(ENDLESS, columns=16, interrupt_at=b"[0/1]")
        line, blanks = text.split("\r")[:2]
        self.assertTrue(line.startswith("[0/1]"))
        self.assertLess(len(line), 16)
        self.assertEqual(blanks, " " * len(line))
        self.assertIn("interrupted", text)
        self.assertEqual(status, 3)


class Folders(unittest.TestCase):
    def test_check_takes_the_claim_files_below_a_folder_in_order(self):
        with tempfile.TemporaryDirectory() as folder:
            self.assertIn("no .claims file", impcheck("check", folder).stderr)
            for name in ("b.claims", "a/z.claims", ".hidden/c.claims", "d.txt"):
                path = pathlib.Path(folder, name)
                path.parent.mkdir(exist_ok=True)
                path.write_text(f"claim {path.stem}\n  1 + 1 === 2\n", encoding="utf-8")
            results = report("check", folder, "--no-prove")["results"]
        self.assertEqual([result["name"] for result in results], ["z", "b"])
