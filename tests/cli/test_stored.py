"""The files of each release still open, and get the answers that the release gave."""

import json
import pathlib
import shutil
import tempfile
import unittest

from command import ROOT, impcheck
from stored import ask, commands, flags

RELEASES = sorted((ROOT / "tests" / "stored").iterdir())
# A later version may prove what a release could not. These are the old and new words for that.
IMPROVEMENTS = {("tested", "proved"), ("unknown", "proved"), ("tested", "correct")}
# The keys of these objects are the names of variables and rules, and so no part of the format.
NAMED_VALUES = {"state", "bindings", "rules_fired"}


def read(path):
    return json.loads(path.read_text(encoding="utf-8"))


def entries(report):
    """The results or marks of a report, by name. The report of a run is its only entry."""
    if "students" in report:
        return {(student["name"], mark["task"]): mark
                for student in report["students"] for mark in student["marks"]}
    return {result.get("name"): result for result in report.get("results", [report])}


def verdict(entry):
    return entry.get("verdict") or entry.get("status") or entry["outcome"]


def answer(entry):
    """What a script may rely on. Witnesses, counts of cases and wording are free to change."""
    return {"verdict": verdict(entry), "replayed": entry.get("method") == "replay",
            **{key: entry.get(key) for key in ("passed", "score", "state", "value")}}


def fields(value, path=""):
    """The path of every field, such as `.results.witness.state`."""
    if isinstance(value, list):
        return {field for item in value for field in fields(item, path)}
    if not isinstance(value, dict) or path.rpartition(".")[2] in NAMED_VALUES:
        return {path}
    return {path}.union(*(fields(item, f"{path}.{key}") for key, item in value.items()))


class Stored(unittest.TestCase):
    def assert_same_answers(self, old, old_status, process):
        self.assertNotEqual(process.returncode, 2, process.stderr)
        new = json.loads(process.stdout)
        old_entries, new_entries = entries(old), entries(new)
        statuses = {old_status}
        for name, was in old_entries.items():
            now = new_entries[name]
            if (verdict(was), verdict(now)) in IMPROVEMENTS:
                if verdict(was) == "unknown":
                    statuses.add(0)
                was.clear()  # its reason and its suspect are rightly gone
            else:
                self.assertEqual(answer(now), answer(was), name)
        self.assertIn(process.returncode, statuses)
        self.assertEqual(fields(old) - fields(new), set())
        self.assertEqual(new["schema"], old["schema"])

    def test_each_command_gets_the_answers_of_the_release(self):
        for release in RELEASES:
            statuses = read(release / "statuses.json")
            self.assertEqual(list(statuses), [name for name, _ in commands(release) if name])
            # `--failures` may write to the file that it names.
            copy = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory())) / "copy"
            shutil.copytree(release, copy)
            for name, words in commands(release):
                if name:
                    with self.subTest(release=release.name, command=name):
                        self.assert_same_answers(read(release / "reports" / f"{name}.json"),
                                                 statuses[name], ask(words, copy))

    def test_each_flag_is_still_accepted(self):
        scratch = self.enterContext(tempfile.TemporaryDirectory())  # `--output` gets the error
        for release in RELEASES:
            for command, usages in read(release / "flags.json").items():
                for spellings, _, value in (usage.partition(" ") for usage in usages):
                    for flag in set(spellings.split(",")) - {"-h", "--help"}:
                        # The error names the first unknown flag, and nothing is run.
                        process = impcheck(command, flag, *(["1"] if value else []), "--unheard-of",
                                           cwd=scratch)
                        self.assertIn("unknown flag `--unheard-of`", process.stderr, command)

    def test_the_help_still_offers_each_choice_of_a_flag(self):
        def choices(pages):
            return {(command, usage.partition(" ")[0], choice) for command in pages
                    for usage in pages[command] for choice in usage.partition(" ")[2].split("|")
                    if choice.islower() and "=" not in choice and "," not in choice}

        for release in RELEASES:
            released = choices(read(release / "flags.json"))
            self.assertIn(("check", "--division", "euclid"), released)
            self.assertEqual(released - choices(flags()), set())
