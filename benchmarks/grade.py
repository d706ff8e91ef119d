#!/usr/bin/env python3
"""Marks a generated class of 200 on the five tasks of the worked assignment, with two threads."""

import argparse
import collections
import json
import pathlib
import random
import subprocess
import tempfile
import time

from measuring import TOP, built_impcheck, processor_name

# For each task, right and wrong answers. {t} and {k} stand for a name and a number of the student's
# own. Equal answers are checked only once, so these keep nearly all of them different.
ANSWERS = {
    "sum": (["{t} := n + 1; s := n * {t} / 2", "{t} := n * n; s := ({t} + n) / 2"],
            ["{t} := n - 1; s := n * {t} / 2", "{t} := n / 2; s := {t} * (n + 1)",
             "s := n * ({t}"]),
    "maximum": (["{t} := x - y; if {t} < 0 then m := y else m := x",
                 "{t} := x; (while {t} < y do {t} := {t} + 1); m := {t}"],
                ["{t} := x; (while {t} != y do {t} := {t} + 1); m := {t}",
                 "if x > y + {k} then m := x else m := y"]),
    "square": (["s = i * i and i <= n and i > -{k}", "i + {k} <= n + {k} and i * i = s"],
               ["s = i * i and i > -{k}", "s = i * i and i <= n and i < {k}"]),
    "twice": (["false with b = {t} < {k}, c = {t} := {t} + 1 from {t} = {below}"],
              ["true", "false with b = {t} < {k}, c = {t} := {k}"]),
    "law": (["if {t} < {k} then y := 1 else y := 2 === if {t} >= {k} then y := 2 else y := 1",
             "given c: Com\nif {t} = {k} then c else c === c",
             "while {t} > {k} do {t} := {t} - 1 === if {t} > {k} then {t} := {k} else skip"],
            ["if {t} < {k} then y := 1 else y := 2 === if {t} > {k} then y := 2 else y := 1"]),
}
SHARE_RIGHT = 0.7


def write_class(folder: pathlib.Path, students: int) -> dict[str, list[bool]]:
    """Writes the submissions, and gives for each student which answers are right."""
    chance = random.Random(1)
    key = {}
    for number in range(students):
        rights = [chance.random() < SHARE_RIGHT for _ in ANSWERS]
        text = "".join(f"answer {task}\n{chance.choice(forms[0 if right else 1])}\n"
                       for (task, forms), right in zip(ANSWERS.items(), rights))
        name = f"student-{number:04}"
        (folder / f"{name}.txt").write_text(
            text.format(t=f"t{number}", k=number + 2, below=number + 1), encoding="utf-8")
        key[name] = rights
    return key


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=200, help="the size of the class")
    parser.add_argument("--impcheck", type=pathlib.Path, help="a built command to use as it is")
    arguments = parser.parse_args()
    if arguments.students <= 0:
        parser.error("--students must be above 0")
    impcheck = arguments.impcheck or built_impcheck()

    with tempfile.TemporaryDirectory() as folder:
        key = write_class(pathlib.Path(folder), arguments.students)
        start = time.monotonic()
        process = subprocess.run([impcheck, "grade", TOP / "examples" / "course" / "sheet.claims",
                                  folder, "--jobs", "2", "--format", "json"],
                                 stdout=subprocess.PIPE, check=False)
        seconds = time.monotonic() - start
    students = json.loads(process.stdout)["students"]
    marks = [(mark, right) for student in students
             for mark, right in zip(student["marks"], key[student["name"]])]
    counts = collections.Counter(mark["status"] for mark, _ in marks)
    different = len({(mark["task"], mark.get("answer")) for mark, _ in marks})
    mismarked = sum((mark["score"] > 0) != right for mark, right in marks)
    print("| Submissions | Answers | Different | Seconds | Marked against the key |")
    print("|--:|--:|--:|--:|--:|")
    print(f"| {len(students)} | {len(marks):,} | {different:,} | {seconds:.1f} | {mismarked} |\n")
    print(", ".join(f"{count} {status}" for status, count in counts.most_common()),
          f"on two threads of {processor_name()}")


if __name__ == "__main__":
    main()
