"""The sections of compare.py that time whole commands."""

import dataclasses
import json
import os
import sys

from measuring import keep_to_one_core, measure, timed
from rig import PEER_NAMES, PEER_SCRIPT, Rig, Target, print_table, ratios, spread

AGREEMENT = ("props", "agreement", "--size", 30, "--fuel", 100, "--format", "json")


@dataclasses.dataclass(frozen=True)
class Round:
    cases_a_second: float
    looping_share: float
    decided_share: float
    mean_nodes: float


def cases_for(rig: Rig, *flags: str) -> int:
    """About as many cases as one thread runs in a round."""
    sample = 20_000
    trial = timed(rig.impcheck, *AGREEMENT, "--jobs", 1, "--cases", sample, *flags)
    return max(sample, int(sample * rig.seconds / trial.seconds))


def our_round(rig: Rig, count: int, jobs: int = 1, *flags: str) -> Round:
    run = timed(rig.impcheck, *AGREEMENT, "--jobs", jobs, "--cases", count, *flags)
    cases = json.loads(run.output)["results"][0]["cases"]
    return Round(count / run.seconds, cases["looping"] / count, cases["decided"] / count,
                 cases["mean_nodes"])


def peer_round(rig: Rig, peer: str) -> Round:
    result = json.loads(timed(PEER_SCRIPT, peer, "throughput", rig.seconds).output)
    return Round(result["cases"] / result["seconds"],
                 result["share_with_loop_that_iterates_and_terminates"], result["decided_share"],
                 result["mean_nodes"])


def throughput(rig: Rig) -> list[Target]:
    count = cases_for(rig)
    rounds: dict[str, list[Round]] = {tool: [] for tool in ("impcheck", *rig.peers)}
    for _ in range(rig.rounds):
        for tool, done in rounds.items():
            done.append(our_round(rig, count) if tool == "impcheck" else peer_round(rig, tool))
    rates = {tool: [each.cases_a_second for each in done] for tool, done in rounds.items()}
    looping = {tool: [each.cases_a_second * each.looping_share for each in done]
               for tool, done in rounds.items()}
    print_table(
        ["Tool", "Cases a second", "impcheck's lead", "Loop and end", "Decided", "Mean nodes"],
        ([PEER_NAMES.get(tool, tool), spread(rates[tool]),
          spread(ratios(rates["impcheck"], rates[tool]), " ×"), f"{last.looping_share:.1%}",
          f"{last.decided_share:.1%}", f"{last.mean_nodes:.1f}"]
         for tool, (*_, last) in rounds.items()))
    return [Target(name, ratios(series["impcheck"], series["quickcheck"]), " ×", must, goal,
                   basis=f"{spread(series['impcheck'])} against {spread(series['quickcheck'])}")
            for name, series, must, goal in (
                ("cases a second, against QuickCheck", rates, 5, 10),
                ("the same, of those that loop and end", looping, 100, 200))]


def rules(rig: Rig) -> list[Target]:
    flags = ("--rules", "while-small")
    count = cases_for(rig, *flags)
    ours, theirs = zip(*((our_round(rig, count, 1, *flags).cases_a_second,
                          peer_round(rig, "redex").cases_a_second) for _ in range(rig.rounds)))
    return [Target("cases a second by `while-small.rules`, against Redex", ratios(ours, theirs),
                   " ×", 100, basis=f"{spread(ours)} against {spread(theirs)}")]


def functions(rig: Rig) -> list[Target]:
    """The rate of `agreement` with functions, beside that of the core."""
    ranges: dict[str, tuple[str, ...]] = {
        "core": (), "functions, by value": ("--with", "functions"),
        "functions, by name": ("--with", "functions", "--calls", "name")}
    counts = {name: cases_for(rig, *flags) for name, flags in ranges.items()}
    rounds = zip(*([our_round(rig, counts[name], 1, *flags) for name, flags in ranges.items()]
                   for _ in range(rig.rounds)))
    print_table(["Programs", "Cases a second", "Decided", "Mean nodes"],
                ([name, spread([each.cases_a_second for each in done]),
                  f"{done[-1].decided_share:.1%}", f"{done[-1].mean_nodes:.1f}"]
                 for name, done in zip(ranges, rounds)))
    return []


def threads(rig: Rig) -> list[Target]:
    count = cases_for(rig)
    os.sched_setaffinity(0, rig.cores)
    one, two = zip(*([our_round(rig, count, jobs).cases_a_second for jobs in (1, 2)]
                     for _ in range(rig.rounds)))
    keep_to_one_core()
    return [Target("two threads against one", ratios(two, one), " ×", 1.7, 1.9,
                   basis=f"{spread(two)} against {spread(one)} cases a second")]


def equiv(rig: Rig) -> list[Target]:
    pair = ("while x > 0 do (x := x - 1; y := y + 1)", "y := y + x; x := 0")
    runs = [1000 * timed(rig.impcheck, "equiv", "-e", *pair, status=1).seconds
            for _ in range(10 * rig.rounds)]
    return [Target("`equiv` on a false pair, start to shrunk witness", runs, " ms", 30, 10,
                   floor=False)]


def loop(rig: Rig) -> list[Target]:
    count = 10**8
    program = f"while i < {count} do (s := s + 3 * i; i := i + 1)"
    # Inside a function, where CPython's variables are fastest.
    script = (f"def main():\n  i = s = 0\n  while i < {count}:\n    s = s + 3 * i\n    i = i + 1\n"
              "main()")
    ours, theirs = zip(*((timed(rig.impcheck, "run", "-e", program, "--fuel", count).seconds,
                          timed(sys.executable, "-c", script).seconds) for _ in range(rig.rounds)))
    return [Target("`run` of 10⁸ iterations, against CPython", ratios(theirs, ours), " ×", 3, 10,
                   basis=f"{spread(ours, ' s')} against {spread(theirs, ' s')}")]


def memory(rig: Rig) -> list[Target]:
    few, many = zip(*([measure(rig.impcheck, "props", "--cases", count, "--format", "json",
                               "--jobs", len(rig.cores)).peak_megabytes
                       for count in (10_000, 100_000)] for _ in range(rig.rounds)))
    return [Target("peak memory of `props`", few, " MB", 50, floor=False),
            Target("the same at ten times the cases", many, " MB", 50, floor=False,
                   basis=spread(ratios(many, few), " × as much"))]


def graphs(rig: Rig) -> list[Target]:
    print(timed(rig.build / "benchmarks" / "graph_benchmark").output)
    return []
