"""--shard and merge, --duration and --failures."""

import json
import os
import pathlib
import re
import subprocess
import tempfile
import unittest

from command import IMPCHECK, PATIENT, ROOT, impcheck, report
from test_interpreter import ZOO

# It fails on a few states in ten thousand.
LATE = ("equiv", "-e", "(x * x * 31 + y * y * 17 + z * z + 5) % 2003 = 777", "false", "--no-prove")
SUSPECT = ("equiv", "-e", "while x != 0 do x := x - 1", "x := 0", "--no-prove", "--cases", 1000)


class InFolder(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def write(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")
        return self.folder / name

    def shards(self, words, count, name="shard"):
        files = [self.folder / f"{name}-{number}.json" for number in range(1, count + 1)]
        for number, file in enumerate(files, 1):
            process = impcheck(*words, "--shard", f"{number}/{count}", "--jobs", number,
                               "--format", "json", "--output", file)
            self.assertNotEqual(process.returncode, 2, process.stderr)
        return files


def results_in(file):
    return json.loads(file.read_text(encoding="utf-8"))["results"]


class Merging(InFolder):
    def assert_merges_exactly(self, words, count=3, formats=("json",)):
        files = self.shards(words, count)
        for form in formats:
            whole = impcheck(*words, "--format", form, "--no-timings")
            merged = impcheck("merge", *reversed(files), "--format", form, "--no-timings")
            self.assertEqual((merged.stdout, merged.returncode), (whole.stdout, whole.returncode))
            self.assertIn(merged.stderr, whole.stderr)
        return [results_in(file) for file in files]

    def test_claims_are_dealt_out_and_come_back_in_every_format(self):
        shards = self.assert_merges_exactly(
            ("check", "examples/choice.claims", "examples/laws.claims", "--no-prove",
             "--cases", 500),
            formats=("json", "text", "junit", "markdown"))
        sizes = [len(shard) for shard in shards]
        self.assertLessEqual(max(sizes) - min(sizes), 1)

    def test_cases_are_divided(self):
        shards = self.assert_merges_exactly(("props", "agreement", "frame", "--cases", 3072))
        self.assertEqual([shard[0]["cases"]["run"] for shard in shards], [1024] * 3)

    def test_the_failure_with_the_lowest_number_wins(self):
        seed = next(seed for seed in range(100) if 1024 < report(
            *LATE, "--seed", seed)["results"][0]["cases"]["run"] < 4096)
        shards = self.assert_merges_exactly((*LATE, "--seed", seed, "--cases", 20480), count=20)
        verdicts = [shard[0]["verdict"] for shard in shards]
        self.assertEqual(verdicts[0], "tested")
        self.assertGreater(verdicts.count("refuted"), 1)

    def test_a_suspect_stays_one(self):
        shards = self.assert_merges_exactly(SUSPECT)
        self.assertIn("suspect", shards[0][0])

    def test_whether_enough_was_decided_is_judged_of_the_whole(self):
        self.assert_merges_exactly(("equiv", "-e", "while x < 500 do x := x + 1",
                                    "while x <= 499 do x := x + 1", "--no-prove", "--cases", 2000))

    def test_a_shard_without_work_passes(self):
        shards = self.assert_merges_exactly(("props", "agreement", "--cases", 10))
        self.assertEqual([len(shard) for shard in shards], [1, 0, 0])
        self.assertEqual(impcheck("props", "frame", "--cases", 10, "--shard", "3/3").returncode, 0)

    def test_proofs_rule_files_and_interpreters(self):
        interpreter = f"{ZOO} zero-over-zero"
        for words in (("equiv", "-e", "x + x", "2 * x", "--cases", 20000),
                      ("props", "--rules", "examples/rules/sums-with-a-slip.rules", "--cases", 300),
                      ("props", "--interpreter", interpreter, "--with=division", "--cases", 600)):
            self.assert_merges_exactly(words, count=2)

    def test_gnu_parallel_as_in_the_manual(self):
        manual = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")
        (script,) = re.findall(r"```sh\n(parallel .*?)```", manual, re.DOTALL)
        (self.folder / "impcheck").symlink_to(IMPCHECK)
        process = subprocess.run(
            ["sh", "-c", script.replace("100000000", "4000")], cwd=self.folder, text=True,
            env={**os.environ, "PATH": f"{self.folder}:{os.environ['PATH']}", "HOME": self.folder},
            stdin=subprocess.DEVNULL, capture_output=True, check=False)
        self.assertEqual(process.stdout, impcheck("props", "agreement", "--cases", 4000).stdout,
                         process.stderr)


class Refusals(InFolder):
    def assert_refused(self, words, cause):
        process = impcheck(*words)
        self.assertEqual((process.returncode, process.stdout), (2, ""), cause)
        self.assertIn(cause, process.stderr)

    def test_shards_with_different_claims_among_their_failures(self):
        words = ("equiv", "-e", "x + 1", "1 + x", "--no-prove", "--format", "json")
        for shard, text in ((1, ""), (2, "claim own\n  skip === skip\n")):
            impcheck(*words, "--failures", self.write(f"{shard}.claims", text),
                     "--shard", f"{shard}/2", "--output", self.folder / f"{shard}.json")
        self.assert_refused(("merge", self.folder / "1.json", self.folder / "2.json"), "--failures")

    def test_shards_that_are_missing_doubled_or_of_different_runs(self):
        claims = self.write("a.claims", "claim a\n  assume x > 0\n  x > -1 === true\n")
        words = ("check", claims, "--no-prove")
        one, two, three = self.shards(words, 3)
        self.assert_refused(("merge", one, three), "shard 2 of 3 is missing")
        self.assert_refused(("merge", one, two, two, three), "shard 2 of 3 is given twice")
        for flags, count, cause in (((), 2, "one of 2 shards"), (("--seed", 2), 3, "the seed"),
                                    (("--fuel", 7), 3, "--fuel is `7` here and not given there")):
            other = self.shards((*words, *flags), count, "other")[1]
            self.assert_refused(("merge", one, other, three), cause)
        self.write("a.claims", "claim a\n  assume x > 1\n  x > -1 === true\n")
        self.assert_refused(("merge", one, self.shards(words, 3, "other")[1], three), "checksum")

    def test_files_that_are_not_shards(self):
        (shard,) = self.shards(("props", "frame", "--cases", 10), 1)
        text = shard.read_text(encoding="utf-8")
        for content, cause in ((text[:-20], "not a whole JSON report"),
                               (text.replace('"shard"', '"x"'), "without --shard"),
                               (text.replace('"index": 1', '"index": 5'), "damaged"),
                               ('{"interrupted": true,' + text[1:], "interrupted")):
            self.assert_refused(("merge", self.write("bad.json", content)), cause)

    def test_bad_values(self):
        for value in ("0/3", "4/3", "1", "1/0", "a/b", "1/2/3", "/", "-1/2"):
            self.assert_refused(("props", f"--shard={value}"), "I from 1 to N")
        self.assert_refused(("props", "--duration", "3d"), "--duration takes")


class Soak(unittest.TestCase):
    def test_it_ends_as_tested_and_can_be_repeated_by_its_count(self):
        for result in report("props", "agreement", "frame", "--duration", 0.2)["results"]:
            again = report("props", result["name"], "--cases", result["cases"]["run"])["results"][0]
            self.assertEqual((result["verdict"], result.get("timed_out")), ("tested", None))
            self.assertEqual(again["cases"], result["cases"])

    def test_a_failure_a_proof_or_the_last_case_ends_it(self):
        for words, verdict in ((LATE, "refuted"), (("equiv", "-e", "x + x", "2 * x"), "proved"),
                               (("props", "frame", "--cases", 100), "tested")):
            self.assertEqual(report(*words, "--duration", "1h")["results"][0]["verdict"], verdict)


class Failures(InFolder):
    def run_keeping(self, *words):
        return report(*words, "--failures", self.folder / "kept.claims")["results"]

    def test_each_witness_is_a_false_claim_and_is_replayed_first(self):
        words = ("check", "examples/laws.claims", "examples/programs.claims",
                 "examples/choice.claims", "examples/hoare.claims", "--no-prove")
        refuted = [each for each in self.run_keeping(*words, "--cases", 1000) if "witness" in each]
        kept = self.folder / "kept.claims"
        text = kept.read_text(encoding="utf-8")
        self.assertEqual([each["verdict"] for each in report("check", kept)["results"]],
                         ["refuted"] * len(refuted))
        again = [each for each in self.run_keeping(*words, "--cases", 1, "--seed", 9)
                 if each["method"] == "replay"]
        self.assertEqual([each["witness"] for each in again], [each["witness"] for each in refuted])
        self.assertEqual(kept.read_text(encoding="utf-8"), text)

    def test_arguments_and_proved_premises_are_replayed(self):
        for body in ("fun x -> x + x === fun x -> x * x",
                     "given c, d: Com\n  suppose c [= d\n  d [= c"):
            claims = self.write("a.claims", f"claim a\n  {body}\n")
            (self.folder / "kept.claims").unlink(missing_ok=True)
            self.run_keeping("check", claims, *PATIENT)
            (again,) = self.run_keeping("check", claims, "--cases", 1, *PATIENT)
            self.assertEqual((again["verdict"], again["method"]), ("refuted", "replay"), body)

    def test_a_contrast_of_calls_is_kept_as_one(self):
        self.run_keeping("equiv", "-e", "let y = 1 / x in 0", "--contrast-calls")
        (kept,) = report("check", self.folder / "kept.claims")["results"]
        self.assertEqual(kept["verdict"], "refuted")

    def test_a_witness_does_not_refute_a_claim_that_was_mended(self):
        law = "claim a\n  given a: Aexp\n  a * 0 + x === "
        for text, verdict in ((f"set with division\n{law}x\n", "refuted"), (f"{law}x\n", "tested"),
                              (f"{law}1\n", "refuted"), (f"{law}x + 0\n", "tested")):
            (result,) = self.run_keeping("check", self.write("a.claims", text), "--no-prove")
            self.assertEqual(result["verdict"], verdict, text)

    def test_an_interpreter_is_asked_its_old_failure_first(self):
        def check(bug, cases):
            return self.run_keeping("props", "--with", "division", "--cases", cases,
                                    "--interpreter", f"{ZOO} {bug}")[0]
        self.assertEqual(check("floor-division", 500)["method"], "testing")
        self.assertEqual(check("floor-division", 1)["method"], "replay")
        self.assertEqual(check("none", 50)["verdict"], "tested")
        (right_answer,) = report("check", self.folder / "kept.claims")["results"]
        self.assertTrue(right_answer["passed"])

    def test_other_claims_in_the_file_are_checked_first_and_kept(self):
        kept = self.write("kept.claims", "claim mine\n  x === x  # by hand")
        self.assertEqual([each["name"] for each in self.run_keeping("equiv", "-e", "x", "y")],
                         ["mine", "equiv"])
        self.assertRegex(kept.read_text(encoding="utf-8"), r"# by hand\n\nclaim equiv-")

    def test_a_file_that_is_no_claim_file_is_left_alone(self):
        notes = self.write("notes.txt", "Dear diary\n")
        self.assertEqual(impcheck("equiv", "-e", "x", "y", "--failures", notes).returncode, 2)
        self.assertEqual(notes.read_text(encoding="utf-8"), "Dear diary\n")
