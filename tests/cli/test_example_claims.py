"""The verdicts on the claims in examples/ and tests/claims/."""

import re
import shlex
import unittest

from command import PATIENT, ROOT, SANITIZED, impcheck, report

SETTLED_BY_TESTING = [f"examples/{name}.claims" for name in ("laws", "programs", "optimisations")]
# --cases is the default number: giving it keeps the clock from cutting a slow build short.
ONLY_TESTING = ("--no-prove", "--cases", 10000)


class ExampleClaims(unittest.TestCase):
    def test_each_meets_its_expectation_on_twenty_seeds(self):
        for seed in range(1, 2 if SANITIZED else 21):
            results = report("check", *SETTLED_BY_TESTING[:2], "--seed", seed,
                             *ONLY_TESTING)["results"]
            self.assertEqual(len(results), 44)
            self.assertEqual([each["name"] for each in results if not each["passed"]], [], seed)

    def test_no_solver_claim_gets_a_wrong_verdict(self):
        for result in report("check", "examples/solver.claims", *ONLY_TESTING)["results"]:
            self.assertNotEqual(result["verdict"], "proved", result["name"])
            if result["expect"] != "refuted":
                self.assertNotEqual(result["verdict"], "refuted", result["name"])

    def test_each_replay_command_gives_the_outcome_of_its_side(self):
        results = report("check", *SETTLED_BY_TESTING, *ONLY_TESTING)["results"]
        self.assertTrue(all(result["passed"] for result in results))
        witnesses = [result["witness"] for result in results if "witness" in result]
        self.assertEqual(len(witnesses), 28)
        for witness in witnesses:
            for side, command in zip(("left", "right"), witness["replay"], strict=True):
                shown, replayed = witness[side], report(*shlex.split(command)[1:])
                self.assertEqual(replayed["outcome"], shown["outcome"], command)
                self.assertEqual(replayed.get("value"), shown.get("value"), command)
                self.assertEqual(nonzero(replayed), nonzero(shown), command)

    def test_reports_do_not_depend_on_the_number_of_threads(self):
        late_failure = "claim late\ngiven a: Aexp\na * a = 49 and x = 3 and y = 2 === false\n"
        for words in (("check", "-"),
                      ("check", "examples/laws.claims", "--only", "split-a-disjunction,unfold"),
                      ("check", "examples/solver.claims", "--only", "stepping-over-zero"),
                      ("props", "agreement")):
            outputs = {impcheck(*words, *ONLY_TESTING, "--no-timings", "--format", "json",
                                "--jobs", jobs, stdin=late_failure).stdout for jobs in (1, 2, 7)}
            self.assertEqual(len(outputs), 1, words)
            self.assertIn('"verdict"', outputs.pop())


class WiderClaims(unittest.TestCase):
    def failures(self, *words):
        cases = 300 if SANITIZED else 3000
        results = report("check", *words, "--cases", cases, *PATIENT)["results"]
        self.assertGreater(len(results), 0)
        return [each["name"] for each in results if not each["passed"]]

    def test_the_example_of_each_family_passes(self):
        files = sorted((ROOT / "examples/extensions").glob("*.claims"))
        self.assertEqual(len(files), 9)
        self.assertEqual(self.failures(*files), [])

    def test_one_program_tells_the_three_scopes_apart(self):
        outputs = [report("run", "examples/extensions/three-scopes.imp", "--scope", scope)["output"]
                   for scope in ("static", "mixed", "dynamic")]
        self.assertEqual(outputs, [["1"], ["5"], ["10"]])

    @unittest.skipIf(SANITIZED, "the examples take the same paths")
    def test_each_law_and_false_friend_meets_its_expectation(self):
        path = ROOT / "tests/claims/wider.claims"
        claims = re.findall(r"^claim (\S+)\n(?:  .*\n)*?  expect (\w+)", path.read_text(), re.M)
        settled = ",".join(name for name, expect in claims if expect != "holds")
        tested = ",".join(name for name, expect in claims if expect == "holds")
        self.assertEqual(self.failures(path, "--only", settled), [])
        self.assertEqual(self.failures(path, "--only", tested, "--no-prove"), [])


def nonzero(outcome):
    return {name: value for name, value in outcome.get("state", {}).items() if value != "0"}
