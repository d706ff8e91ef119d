#!/usr/bin/env python3
"""Measures the property `agreement` on one core, beside the same property in QuickCheck."""

import argparse
import dataclasses
import pathlib
import statistics

from measuring import built_impcheck, keep_to_one_core, measure, processor_name


@dataclasses.dataclass(frozen=True)
class Round:
    cases_a_second: float
    looping_share: float
    decided_share: float
    mean_nodes: float
    peak_megabytes: float


def round_of_impcheck(impcheck: pathlib.Path, seconds: float, *flags: str) -> Round:
    run = measure(impcheck, "props", "agreement", "--no-prove", "--jobs", 1, "--cases", 10**15,
                  "--timeout", seconds, "--format", "json", *flags)
    (result,) = run.output["results"]
    cases = result["cases"]
    return Round(cases["run"] / result["seconds"], cases["looping"] / cases["run"],
                 cases["decided"] / cases["run"], cases["mean_nodes"], run.peak_megabytes)


def round_of_peer(peers: pathlib.Path, peer: str, seconds: float) -> Round:
    run = measure(peers.resolve() / "run", peer.lower(), "throughput", seconds)
    result = run.output
    return Round(result["cases"] / result["seconds"],
                 result["share_with_loop_that_iterates_and_terminates"], result["decided_share"],
                 result["mean_nodes"], run.peak_megabytes)


def row(name: str, rounds: list[Round]) -> str:
    median = sorted(rounds, key=lambda each: each.cases_a_second)[len(rounds) // 2]
    return (f"| {name} | {median.cases_a_second:,.0f} | {median.looping_share:.1%} "
            f"| {median.decided_share:.1%} | {median.mean_nodes:.1f} "
            f"| {max(each.peak_megabytes for each in rounds):.1f} |")


def compare(description: str, peer: str, *flags: str) -> None:
    """Reads the command line, and prints the table of `props agreement FLAGS` beside a peer."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("peers", type=pathlib.Path, help="the folder with the peers' `run` script")
    parser.add_argument("--seconds", type=float, default=5, help="the length of a run")
    parser.add_argument("--rounds", type=int, default=3, help="runs of each tool")
    arguments = parser.parse_args()
    if not (arguments.peers / "run").is_file():
        parser.error(f"{arguments.peers} has no `run` script")
    if arguments.seconds <= 0 or arguments.rounds <= 0:
        parser.error("--seconds and --rounds must be above 0")

    impcheck = built_impcheck()
    keep_to_one_core()
    ours, theirs = [], []
    for _ in range(arguments.rounds):  # in turns, so that a busy spell slows both
        ours.append(round_of_impcheck(impcheck, arguments.seconds, *flags))
        theirs.append(round_of_peer(arguments.peers, peer, arguments.seconds))

    ratios = [one.cases_a_second / other.cases_a_second for one, other in zip(ours, theirs)]
    print("| Tool | Cases a second | Loop and end | Decided | Mean nodes | Peak MB |")
    print("|---|--:|--:|--:|--:|--:|")
    print(row("impcheck", ours))
    print(row(peer, theirs))
    print(f"\nimpcheck / {peer}: {statistics.median(ratios):.2f} "
          f"(from {min(ratios):.2f} to {max(ratios):.2f}), on one core of {processor_name()}")


if __name__ == "__main__":
    compare(__doc__, "QuickCheck")
