"""The section of compare.py that hunts the seeded bugs of docs/benchmarks.md."""

import json
import statistics
from typing import Any

from measuring import timed
from rig import PEER_NAMES, PEER_SCRIPT, Rig, Target, figure, print_table

Runs = list[dict[str, Any]]


def hunts(command: list[object], seeds: int, *rest: object) -> Runs:
    return [json.loads(timed(*command, seed, *rest).output) for seed in range(1, seeds + 1)]


def milliseconds(runs: Runs) -> float:
    """A run that missed counts as its time limit, which flatters it."""
    return float(1000 * statistics.median(run["seconds"] for run in runs))


def cell(runs: Runs) -> str:
    """The median cases, the largest witness and the time, after the seeds if some missed."""
    found = [run for run in runs if run["found"]]
    share = "" if found == runs else f"**{len(found)}/{len(runs)}** "
    cases = statistics.median_low(run["cases"] for run in found or runs)
    if not found:
        return f"{share}in {cases:,}"
    nodes = max(run["counterexample_nodes"] for run in found)
    over = ">" if 2 * len(found) <= len(runs) else ""
    return f"{share}{cases:,}; {nodes}; {over}{figure(milliseconds(runs))}"


def mutants(rig: Rig) -> list[Target]:
    ours = rig.build / "benchmarks" / "mutant_benchmark"
    smallest = dict(line.split() for line in timed(ours, "--list").output.splitlines())
    runs = {name: {"impcheck": hunts([ours, name], rig.seeds),
                   **{peer: hunts([PEER_SCRIPT, peer, "mutant", name], rig.peer_seeds,
                                  rig.seconds) for peer in rig.peers}} for name in smallest}
    tools = ["impcheck", *(PEER_NAMES[peer] for peer in rig.peers)]
    print_table(["Mutant", "Least", *tools],
                ([f"`{name}`", smallest[name], *map(cell, by_tool.values())]
                 for name, by_tool in runs.items()))

    by_seed = list(zip(*(by_tool["impcheck"] for by_tool in runs.values())))
    found = [sum(run["found"] for run in seed) for seed in by_seed]
    slowest = [1000 * max(run["seconds_with_shrinking"] for run in seed) for seed in by_seed]
    hard = [by_tool for by_tool in runs.values() if milliseconds(by_tool["quickcheck"]) > 1]
    leads = [statistics.geometric_mean(
        milliseconds(each["quickcheck"]) / milliseconds([each["impcheck"][seed]]) for each in hard)
        for seed in range(rig.seeds)]
    return [Target(f"mutants found, on each of {rig.seeds} seeds", [min(found)], "", len(runs)),
            Target("the slowest of those, shrinking included", [max(slowest)], " ms", 1000, 50,
                   floor=False, basis=f"{figure(statistics.median(slowest))} ms on a typical seed"),
            Target("time to the bug, against QuickCheck", leads, " ×", 10, 50,
                   basis=f"geometric mean over the {len(hard)} that take it more than 1 ms")]
