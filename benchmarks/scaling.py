"""The section of compare.py that gives each job 1, 10 and 100 times its usual size."""

import pathlib
import statistics
import tempfile
from typing import Callable, Iterator

from measuring import timed
from rig import Rig, Target, figure, print_table

FACTORS = (1, 10, 100)
TESTING = ("--no-prove", "--jobs", 1, "--cases", 10_000)


def program(statements: int, variables: int) -> str:
    """Its loops are short and its numbers stay small, so each statement costs about the same."""
    def statement(i: int) -> str:
        x, y = f"v{i % variables}", f"v{(i + 1) % variables}"
        return (f"{x} := {y} + {i % 7}", f"if {x} < {y} then {y} := {x} else skip",
                f"i := 0; while i < 2 do ({x} := {x} + i; i := i + 1)")[i % 3]
    return ";\n".join(f"({statement(i)})" for i in range(statements))


def claims(count: int) -> str:
    return "".join(f"claim c{i}\n  x := x + {i}; y := x === y := x + {i}; x := y\n"
                   for i in range(count))


def jobs(folder: pathlib.Path) -> dict[str, Callable[[int], tuple[object, ...]]]:
    """The arguments of each job, for a factor."""
    def file(name: str, text: str) -> pathlib.Path:
        (folder / name).write_text(text, encoding="utf-8")
        return folder / name

    def pair(text: str) -> tuple[pathlib.Path, pathlib.Path]:
        return file("left.imp", text), file("right.imp", text + "; skip")

    def looped(text: str) -> pathlib.Path:
        return file("loop.imp", f"while n < 10000 do (n := n + 1;\n{text})")

    return {
        "read and run a program of 1,000 statements":
            lambda n: ("run", file("a.imp", program(1000 * n, 4))),
        "the same, with a variable for each statement":
            lambda n: ("run", file("a.imp", program(1000 * n, 1000 * n))),
        "read 200 claims":
            lambda n: ("check", file("a.claims", claims(200 * n)), "--only", "c0", "--no-prove",
                       "--cases", 1),
        "run 10 statements 10,000 times": lambda n: ("run", looped(program(10 * n, 4))),
        "the same, with `--semantics small`":
            lambda n: ("run", looped(program(10 * n, 4)), "--semantics", "small"),
        "the same, with `--semantics denot`":
            lambda n: ("run", looped(program(10 * n, 4)), "--semantics", "denot"),
        "run 10 statements over 10 variables 10,000 times":
            lambda n: ("run", looped(program(10 * n, 10 * n))),
        "test `equiv` on 6 statements":
            lambda n: ("equiv", *pair(program(6 * n, 4)), "--fuel", 100 * n, *TESTING),
        "test `equiv` on 6 statements over 6 variables":
            lambda n: ("equiv", *pair(program(6 * n, 6 * n)), "--fuel", 100 * n, *TESTING),
        "test `agreement` at `--size 30`":
            lambda n: ("props", "agreement", "--size", 30 * n, *TESTING),
        "test 5 claims": lambda n: ("check", file("a.claims", claims(5 * n)), *TESTING),
        "test and prove 2 claims":
            lambda n: ("check", file("a.claims", claims(2 * n)), "--jobs", 1),
    }


def rows(rig: Rig, folder: pathlib.Path) -> Iterator[list[str]]:
    for name, arguments in jobs(folder).items():
        times = []
        for factor in FACTORS:
            words = arguments(factor)
            times.append(statistics.median(1000 * timed(rig.impcheck, *words).processor_seconds
                                           for _ in range(rig.rounds)))
        yield [name, *map(figure, times), f"{times[-1] / times[-2]:.1f} ×"]


def scaling(rig: Rig) -> list[Target]:
    with tempfile.TemporaryDirectory() as folder:
        print_table(["Processor milliseconds to", *(f"× {n}" for n in FACTORS), "Last step"],
                    rows(rig, pathlib.Path(folder)))
    return []
