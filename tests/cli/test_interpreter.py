"""props --interpreter, on the example interpreters and on tests/courses/interpreters/zoo.py."""

import pathlib
import shlex
import subprocess
import sys
import tempfile
import time
import unittest

from command import ROOT, impcheck, report

PYTHON = f"{shlex.quote(sys.executable)} -S -B"
ZOO = f"{PYTHON} tests/courses/interpreters/zoo.py"
TEXT = ("--protocol", "text")


def check(command, *flags):
    (result,) = report("props", "agreement", "--interpreter", command, *flags)["results"]
    return result


def details(witness):
    return {row["label"]: row["text"] for row in witness.get("details", [])}


class CorrectInterpreters(unittest.TestCase):
    def test_the_examples_pass(self):
        for command, cases, flags in ((f"{PYTHON} examples/interpreters/imp_json.py", 1000, ()),
                                      ("node examples/interpreters/imp_json.js", 1000, ()),
                                      (f"{PYTHON} examples/interpreters/imp_text.py", 25, TEXT)):
            result = check(command, "--with", "division", "--cases", cases, *flags)
            self.assertEqual((result["verdict"], result["cases"]["decided"]), ("tested", cases))

    def test_much_on_standard_error_does_no_harm(self):
        self.assertEqual(check(f"{ZOO} noisy", "--cases", 30)["verdict"], "tested")

    def test_the_settings_choose_the_reference(self):
        floor = ("--with", "division", "--cases", 500, "--without", "mod")
        self.assertEqual(check(f"{ZOO} floor-division", *floor)["verdict"], "refuted")
        self.assertEqual(
            check(f"{ZOO} floor-division", *floor, "--division", "floor")["verdict"], "tested")

    def test_what_it_lacks_is_not_sent(self):
        for bug, lacking in (("sum-wraps-64", "big-numbers"), ("ignores-case", "capitals")):
            self.assertEqual(check(f"{ZOO} {bug}", "--cases", 500)["verdict"], "refuted")
            result = check(f"{ZOO} {bug}", "--cases", 500, "--without", lacking)
            self.assertEqual(result["verdict"], "tested")
            self.assertIn(f"without {lacking}", result["range"])


class WrongInterpreters(unittest.TestCase):
    def test_an_overflow_is_found_between_numbers_that_fit_a_word(self):
        result = check(f"{ZOO} compares-by-subtracting", "--without", "big-numbers")
        self.assertEqual(result["verdict"], "refuted")

    def test_the_bounds_of_loops_move(self):
        result = check(f"{ZOO} bound-read-once", "--answer-timeout", 0.5)
        self.assertEqual(result["verdict"], "refuted")

    def test_a_bug_of_each_kind_is_found_with_a_small_witness(self):
        for bug, most_words in {"remainder-follows-divisor": 5, "float-division": 5,
                                "least-word-over-minus-one": 5, "strict-and": 14,
                                "right-associative": 7, "stops-after-256": 10,
                                "inner-loop-forgets": 30, "loop-in-else-in-loop": 30,
                                "start-of-a-name-matches": 7,
                                "first-8-characters": 8}.items():
            with self.subTest(bug):
                result = check(f"{ZOO} {bug}", "--with", "division")
                self.assertEqual(result["verdict"], "refuted")
                program = result["witness"]["bindings"]["c"]
                self.assertLessEqual(len(program.split()), most_words, program)

    def test_the_reference_is_on_the_left_and_the_replay_shows_the_wrong_answer(self):
        witness = check(f"{ZOO} floor-division", "--with", "division")["witness"]
        self.assertEqual((witness["left"]["state"]["x"], witness["right"]["state"]["x"]),
                         ("0", "-1"))
        replayed = subprocess.run(witness["replay"][1], shell=True, cwd=ROOT, check=True,
                                  capture_output=True, text=True)
        self.assertIn('"x": "-1"', replayed.stdout)

    def test_misbehaviour_is_shrunk_and_shown_with_standard_error(self):
        for bug, outcome in {"crash": "crash", "signal": "crash", "hang": "hang",
                             "garbage": "garbage", "flood": "flood"}.items():
            with self.subTest(bug):
                witness = check(f"{ZOO} {bug}", "--answer-timeout", 0.5)["witness"]
                self.assertEqual(witness["right"]["outcome"], outcome)
                self.assertRegex(witness["bindings"]["c"], r"^x := \w \* \w$")
                self.assertRegex(details(witness)["stderr"], r"^last words [^\x1b]*<&>")

    def test_shrinking_keeps_the_kind_of_failure(self):
        with tempfile.TemporaryDirectory() as folder:
            log = pathlib.Path(folder, "log")
            for seed in (1, 2, 3):
                log.write_text("")
                # The right interpreter tells which answer was the first wrong one.
                result = check(f"tee -a {log} | {ZOO} two-bugs", "--seed", seed, "--jobs", 1)
                answers = [subprocess.run(f"{ZOO} {bug} <{log}", shell=True, cwd=ROOT, check=True,
                                          capture_output=True, text=True).stdout.splitlines()
                           for bug in ("none", "two-bugs")]
                found = next(wrong for right, wrong in zip(*answers) if right != wrong)
                self.assertEqual(result["witness"]["right"]["outcome"],
                                 "stuck" if "stuck" in found else "final")

    def test_a_state_that_leaks_into_the_next_case_is_shown_with_that_case(self):
        witness = check(f"{ZOO} leak")["witness"]
        self.assertEqual(details(witness)["only after"], "1 earlier case in the same process")

    def test_the_text_protocol_shows_what_was_sent_and_printed(self):
        witness = check("cat >/dev/null; echo 'x → 0'", *TEXT)["witness"]
        self.assertEqual(details(witness), {"stdin": "x := 0; x := 1", "stdout": "x → 0"})

    def test_what_a_hanging_interpreter_started_is_killed(self):
        with tempfile.TemporaryDirectory() as folder:
            started = pathlib.Path(folder, "started")
            command = ("""read -r line; echo '{"state": {}}'; """
                       f"sleep 600 & echo $! >>{started}; wait")
            self.assertEqual(check(command, "--answer-timeout", 0.2)["verdict"], "refuted")
            children = started.read_text().split()
        self.assertGreater(len(children), 1)
        for child in children:
            for _ in range(200):
                if not is_running(child):
                    break
                time.sleep(0.05)
            self.assertFalse(is_running(child))


def is_running(process):
    try:
        return ") Z " not in pathlib.Path("/proc", process, "stat").read_text()
    except OSError:
        return False


class BadUsage(unittest.TestCase):
    def test_each_is_an_input_error_that_names_the_cause(self):
        for words, cause in (
                (("--interpreter", "./no-such-interpreter"), "cannot start"),
                (("--interpreter", "./no-such-interpreter", *TEXT), "cannot start"),
                (("--interpreter", f"{PYTHON} no-such-file.py"), "no-such-file.py"),
                (("--interpreter", " "), "takes a shell command"),
                (("--interpreter", "cat", "--with", "choice"), "one outcome"),
                (("--interpreter", "cat", "determinism"), "only for `agreement`"),
                (("--interpreter", "cat", "--spell", "c"), "--protocol text"),
                (TEXT, "goes with --interpreter")):
            process = impcheck("props", *words)
            self.assertEqual((process.returncode, process.stdout), (2, ""), words)
            self.assertIn(cause, process.stderr)
