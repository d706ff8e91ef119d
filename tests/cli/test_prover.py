"""The prover as users meet it."""

import os
import pathlib
import signal
import subprocess
import tempfile
import time
import unittest

from command import IMPCHECK, PATIENT, impcheck, report

EXAMPLES = [f"examples/{name}.claims" for name in ("laws", "programs", "solver")]
# True, as far as anyone knows, and beyond every method.
COLLATZ = "while x > 1 do if x % 2 = 0 then x := x / 2 else x := 3 * x + 1"


class Prover(unittest.TestCase):
    def test_every_example_is_settled_and_cvc5_accepts_the_conditions(self):
        with tempfile.TemporaryDirectory() as folder:
            results = report("check", *EXAMPLES, "--emit-smt", folder, *PATIENT)["results"]
            for result in results:
                wanted = "refuted" if result["expect"] == "refuted" else "proved"
                self.assertEqual(result["verdict"], wanted, result["name"])
            scripts = sorted(pathlib.Path(folder).glob("*.smt2"))
            answers = {script.name: cvc5(script.read_text()) for script in scripts[::3]}
        self.assertGreater(len(answers), 30)
        self.assertLessEqual(set(answers.values()), {"unsat", "unknown"}, answers)
        self.assertGreater(list(answers.values()).count("unsat"), 0.9 * len(answers))

    def test_cvc5_rejects_a_condition_that_was_tampered_with(self):
        with tempfile.TemporaryDirectory() as folder:
            impcheck("equiv", "-e", "x > 7 or x + y < 9 or y > 0", "true", "--emit-smt", folder,
                     *PATIENT)
            [script] = [path.read_text() for path in pathlib.Path(folder).iterdir()]
        self.assertEqual(cvc5(script), "unsat")
        tampered = script.replace(" 9)", " 2)").replace(":status unsat", ":status unknown")
        self.assertEqual(cvc5(tampered), "sat")

    def test_run_certifies_a_loop_that_runs_away(self):
        for start in (0, -5):
            ran = report("run", "examples/factorial.imp", "--state", f"x={start}", "--fuel", 1000)
            self.assertEqual(ran["outcome"], "diverges")
            self.assertIn("stays true", ran["reason"])

    def test_run_does_not_certify_a_loop_that_is_slow_or_gets_stuck_later(self):
        for program in ("while x != 0 do x := x - 1", "while true do (x := x - 1; y := 1 / x)"):
            ran = report("run", "-e", program, "--state", "x=1000000000000", "--fuel", 1000)
            self.assertEqual(ran["outcome"], "out-of-fuel")

    def test_a_timeout_is_reported_and_proves_nothing(self):
        [result] = report("equiv", "-e", COLLATZ, "if x > 1 then x := 1 else skip",
                          "--timeout", 0.05)["results"]
        self.assertIn(result["verdict"], ("tested", "unknown"))
        self.assertTrue(result["timed_out"])

    def test_a_solver_that_dies_costs_one_proof(self):
        process, solver = solver_at_work()
        os.kill(solver, signal.SIGKILL)
        output, _ = process.communicate()
        self.assertRegex(output, r"easy +proved")
        self.assertNotRegex(output, r"hard +proved")

    def test_an_interrupt_stops_the_solver(self):
        process, solver = solver_at_work()
        process.send_signal(signal.SIGINT)
        process.communicate()
        self.assertNotEqual(process.returncode, 0)
        self.assertFalse(pathlib.Path(f"/proc/{solver}").exists())


def cvc5(script):
    answer = subprocess.run(["cvc5", "--lang=smt2", "--rlimit=200000"], input=script,
                            capture_output=True, encoding="utf-8", check=False)
    return (answer.stdout + answer.stderr).strip().splitlines()[0].split()[0]


def solver_at_work():
    """A running check of a hard claim and an easy one, and its solver's process number."""
    process = subprocess.Popen([IMPCHECK, "check", "-", "--jobs", "1", "--timeout", "600"],
                               stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                               stderr=subprocess.DEVNULL, encoding="utf-8")
    process.stdin.write(f"claim hard\n{{true}} {COLLATZ}; y := x * x * x + z * z * z + w * w * w "
                        "{y != 114}\nclaim easy\nx + x === 2 * x\n")
    process.stdin.close()
    process.stdin = None
    while process.poll() is None:
        for children in pathlib.Path(f"/proc/{process.pid}/task").glob("*/children"):
            for child in children.read_text().split():
                return process, int(child)
        time.sleep(0.002)
    raise AssertionError("no solver was started")
