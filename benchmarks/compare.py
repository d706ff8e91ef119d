#!/usr/bin/env python3
"""Runs impcheck and its peers in turn, and prints the figures of docs/benchmarks.md.

A figure is the median of the rounds, with the least and the greatest in brackets.
"""

import argparse
import os
import pathlib
import subprocess

import speed
from measuring import TOP, keep_to_one_core, processor_name
from mutants import mutants
from rig import PEER_NAMES, Rig, print_table
from scaling import scaling

SECTIONS = {section.__name__: section for section in (
    speed.throughput, speed.threads, mutants, speed.equiv, speed.loop, speed.memory, speed.rules,
    speed.functions, scaling, speed.graphs)}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.ArgumentDefaultsHelpFormatter)
    parser.add_argument("--only", nargs="+", choices=SECTIONS, default=list(SECTIONS),
                        metavar="SECTION", help="the sections to run")
    parser.add_argument("--skip-peer", action="append", choices=("hypothesis", "redex"), default=[],
                        help="leave a peer out of the tables of throughput and mutants")
    parser.add_argument("--rounds", type=int, default=5, help="runs of each tool")
    parser.add_argument("--seconds", type=float, default=3,
                        help="the length of a timed run, and a peer's limit for a mutant")
    parser.add_argument("--seeds", type=int, default=20, help="impcheck's seeds for each mutant")
    parser.add_argument("--peer-seeds", type=int, default=3, help="each peer's")
    parser.add_argument("--build", type=pathlib.Path, help="use this build folder as it is")
    arguments = parser.parse_args()
    if min(arguments.seconds, arguments.rounds, arguments.seeds, arguments.peer_seeds) <= 0:
        parser.error("seconds, rounds and seeds must be above 0")
    return arguments


def main() -> None:
    arguments = parse_arguments()
    if not arguments.build:
        subprocess.run([TOP / "scripts" / "build", "tests"], check=True)
    rig = Rig(build=(arguments.build or TOP / "build").resolve(),
              peers=[peer for peer in PEER_NAMES if peer not in arguments.skip_peer],
              rounds=arguments.rounds, seconds=arguments.seconds, seeds=arguments.seeds,
              peer_seeds=arguments.peer_seeds, cores=os.sched_getaffinity(0))
    print(f"{processor_name()}, {len(rig.cores)} cores, load {os.getloadavg()[0]:.1f}\n")
    keep_to_one_core()
    targets = [target for name in arguments.only for target in SECTIONS[name](rig)]
    if targets:
        print_table(["Measure", "Result", "From", "Must reach", "Goal"],
                    (target.cells() for target in targets))


if __name__ == "__main__":
    main()
