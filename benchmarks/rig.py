"""What each section of compare.py is given, and the form in which it reports."""

import dataclasses
import pathlib
import statistics
from typing import Iterable, Sequence

PEER_SCRIPT = pathlib.Path(__file__).resolve().parent / "peers" / "run"
PEER_NAMES = {"quickcheck": "QuickCheck", "hypothesis": "Hypothesis", "redex": "Redex"}


@dataclasses.dataclass(frozen=True)
class Rig:
    build: pathlib.Path
    peers: list[str]
    rounds: int
    seconds: float
    seeds: int
    peer_seeds: int
    # Those that the benchmark had before it kept to one of them.
    cores: set[int]

    @property
    def impcheck(self) -> pathlib.Path:
        return self.build / "impcheck"


@dataclasses.dataclass(frozen=True)
class Target:
    """A row of the table of targets. `floor` says whether a higher figure is the better one."""
    measure: str
    samples: Sequence[float]
    unit: str
    must: float
    goal: float | None = None
    floor: bool = True
    basis: str = ""

    def cells(self) -> list[str]:
        median = statistics.median(self.samples)

        def bound(value: float | None) -> str:
            if value is None:
                return ""
            met = median >= value if self.floor else median <= value
            return f"{value:g}{self.unit}: " + ("met" if met else "**missed**")
        return [self.measure, spread(self.samples, self.unit), self.basis, bound(self.must),
                bound(self.goal)]


def figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def spread(samples: Sequence[float], unit: str = "") -> str:
    """The median, then the least and the greatest."""
    low, high = figure(min(samples)), figure(max(samples))
    return figure(statistics.median(samples)) + unit + ("" if low == high else f" ({low}–{high})")


def ratios(above: Sequence[float], below: Sequence[float]) -> list[float]:
    """Round by round, so that a busy spell weighs on both parts of a ratio."""
    return [one / other for one, other in zip(above, below, strict=True)]


def print_table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print("| " + " | ".join(heads) + " |\n|" + "---|" * len(heads))
    for row in rows:
        print("| " + " | ".join(row) + " |", flush=True)
    print()
