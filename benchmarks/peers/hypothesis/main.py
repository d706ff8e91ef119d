"""Hypothesis strategies for IMP, and the measurements."""

# .mypy.ini hides the types of Hypothesis, and so those of its decorators.
# mypy: allow-untyped-decorators

import json
import sys
from collections import Counter
from time import perf_counter
from typing import Any, Callable

from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis import strategies as st

from semantics import MUTANTS, SKIP, VARS, State, Term, agreement, nodes

Draw = Callable[[Any], Any]
Case = tuple[Term, State]


def frequency(weights: dict[Any, int]) -> Any:
    """A weighted choice of keys; it shrinks towards the first."""
    return st.sampled_from([key for key, weight in weights.items() for _ in range(weight)])


variables = st.sampled_from(VARS)
ranges = frequency({st.integers(-5, 5): 6, st.integers(-100, 100): 3, st.integers(): 1})
a_leaves = frequency({"var": 3, "num": 2})
a_kinds = frequency({"var": 9, "num": 6, "+": 3, "-": 3, "*": 3})
b_leaves = frequency({"bool": 1, "=": 3, "<=": 6})
b_kinds = frequency({"bool": 1, "=": 4, "<=": 9, "not": 2, "and": 1, "or": 1})
c_leaves = frequency({"skip": 1, ":=": 7})
c_kinds = frequency({"skip": 1, ":=": 2, "seq": 10, "if": 4, "while": 4})


def integer(draw: Draw) -> Any:
    return draw(draw(ranges))


@st.composite
def aexps(draw: Draw, depth: int = 2) -> Term:
    match draw(a_kinds if depth else a_leaves):
        case "var":
            return draw(variables)
        case "num":
            return integer(draw)
        case op:
            return op, draw(aexps(depth - 1)), draw(aexps(depth - 1))


@st.composite
def bexps(draw: Draw, depth: int = 2) -> Term:
    match draw(b_kinds if depth else b_leaves):
        case "bool":
            return draw(st.booleans())
        case "=" | "<=" as op:
            return op, draw(aexps()), draw(aexps())
        case "not":
            return "not", draw(bexps(depth - 1))
        case op:
            return op, draw(bexps(depth - 1)), draw(bexps(depth - 1))


@st.composite
def commands(draw: Draw, depth: int = 4) -> Term:
    match draw(c_kinds if depth else c_leaves):
        case "skip":
            return SKIP
        case ":=":
            return ":=", draw(variables), draw(aexps())
        case "seq":
            return "seq", draw(commands(depth - 1)), draw(commands(depth - 1))
        case "if":
            return "if", draw(bexps()), draw(commands(depth - 1)), draw(commands(depth - 1))
        case "while":
            return "while", draw(bexps()), draw(commands(depth - 1))


@st.composite
def states(draw: Draw) -> State:
    return {x: integer(draw) for x in VARS}


class TimeUp(BaseException):
    """Not an Exception, so Hypothesis does not take it for a failing test."""


def search(mutant: str, random_seed: int, limit: float) -> tuple[Counter[str], float, Case | None]:
    """Test until the first failure or the time limit. Gives the tally, the
    seconds up to that point, and the shrunk counterexample if there is one."""
    tally: Counter[str] = Counter()
    seconds = 0.0
    found: Case | None = None

    @seed(random_seed)
    @settings(max_examples=10**9, database=None, deadline=None, report_multiple_bugs=False,
              phases=[Phase.generate, Phase.shrink], suppress_health_check=list(HealthCheck))
    @given(commands(), states())
    def test(c: Term, s: State) -> None:
        nonlocal seconds, found
        verdict = agreement(mutant, c, s)
        if not found:
            tally.update({"cases": 1, verdict: 1, "nodes": nodes(c)})
            seconds = perf_counter() - start
        if verdict == "disagree":
            found = c, s  # the shrunk example is the last one to be run
        assert verdict != "disagree"
        if not found and seconds >= limit:
            raise TimeUp

    start = perf_counter()
    try:
        test()
    except (TimeUp, AssertionError):
        pass
    return tally, seconds, found


def main() -> None:
    report: dict[str, object]
    match sys.argv[1:]:
        case "throughput", limit:
            tally, seconds, found = search("none", 0, float(limit))
            if found:
                sys.exit(f"the correct evaluators disagree on {found}")
            n = tally["cases"]
            report = dict(
                cases=n, seconds=round(seconds, 3), cases_per_second=round(n / seconds, 1),
                decided_share=round(1 - tally["undecided"] / n, 4),
                mean_nodes=round(tally["nodes"] / n, 1),
                share_with_loop_that_iterates_and_terminates=round(tally["looped"] / n, 4))
        case "mutant", name, random_seed, limit:
            if name not in MUTANTS:
                sys.exit(f"unknown mutant: {name}")
            tally, seconds, found = search(name, int(random_seed), float(limit))
            report = dict(mutant=name, found=bool(found), cases=tally["cases"],
                          seconds=round(seconds, 6), counterexample_nodes=found and nodes(found[0]))
        case _:
            sys.exit("usage: see README.md")
    print(json.dumps({"peer": "hypothesis", **report}))


if __name__ == "__main__":
    main()
