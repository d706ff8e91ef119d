"""IMP, its three evaluators, and the seeded bugs of the small-step one.

A term is an int, a bool, a variable name, or a tuple that starts with its
operator. A state is a dict that is never changed in place.
"""

from __future__ import annotations

import operator
from typing import Any, Callable

Term = Any
State = dict[str, int]

VARS = ("x", "y", "z", "w")
FUEL = 100
MAX_BITS = 4096
SKIP = ("skip",)
HANG = ("while", True, SKIP)
ARITH: dict[str, Callable[[int, int], int]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul}
MUTANTS = """none if-branches-swapped if-le-strict seq-drops-state seq-done-drops-state
    seq-swapped while-runs-once while-as-do-while assign-noop-when-self-referential
    while-order-swapped while-stale-guard seq-left-nested-3 while-third-iteration-hangs
    nested-loop-hangs assign-wraps-32 assign-wraps-64 assign-1000""".split()


def nodes(t: Term) -> int:
    if not isinstance(t, tuple):
        return 1
    return 1 + sum(map(nodes, t[2:] if t[0] == ":=" else t[1:]))


class OutOfFuel(Exception):
    pass


class TooWide(Exception):
    pass


class Fuel:
    def __init__(self) -> None:
        self.left = FUEL

    def tick(self) -> None:
        if self.left == 0:
            raise OutOfFuel
        self.left -= 1


def eval_a(a: Term, s: State) -> int:
    if isinstance(a, int):
        return a
    if isinstance(a, str):
        return s[a]
    v = ARITH[a[0]](eval_a(a[1], s), eval_a(a[2], s))
    if v.bit_length() > MAX_BITS:
        raise TooWide
    return v


def eval_b(b: Term, s: State) -> bool:
    match b:
        case bool():
            return b
        case "<=", left, right:
            return eval_a(left, s) <= eval_a(right, s)
        case "=", left, right:
            return eval_a(left, s) == eval_a(right, s)
        case "not", g:
            return not eval_b(g, s)
        case "and", left, right:
            return eval_b(left, s) and eval_b(right, s)
        case "or", left, right:
            return eval_b(left, s) or eval_b(right, s)
    raise ValueError(b)


def big_step(c: Term, s: State, fuel: Fuel) -> State:
    match c:
        case ("skip",):
            return s
        case ":=", x, a:
            return {**s, x: eval_a(a, s)}
        case "seq", p, q:
            return big_step(q, big_step(p, s, fuel), fuel)
        case "if", b, p, q:
            return big_step(p if eval_b(b, s) else q, s, fuel)
        case "while", b, p:
            if not eval_b(b, s):
                return s
            fuel.tick()
            return big_step(c, big_step(p, s, fuel), fuel)
    raise ValueError(c)


def denote(c: Term, fuel: Fuel) -> Callable[[State], State]:
    match c:
        case ("skip",):
            return lambda s: s
        case ":=", x, a:
            return lambda s: {**s, x: eval_a(a, s)}
        case "seq", p, q:
            f, g = denote(p, fuel), denote(q, fuel)
            return lambda s: g(f(s))
        case "if", b, p, q:
            f, g = denote(p, fuel), denote(q, fuel)
            return lambda s: f(s) if eval_b(b, s) else g(s)
        case "while", b, p:
            body = denote(p, fuel)

            def approximant(n: int, s: State) -> State:
                if n == 0:
                    raise OutOfFuel
                if not eval_b(b, s):
                    return s
                fuel.tick()
                return approximant(n - 1, body(s))

            return lambda s: approximant(FUEL + 1, s)
    raise ValueError(c)


def step(m: str, c: Term, s: State, fuel: Fuel) -> tuple[Term, State]:
    """One transition under mutant m. The command of a final configuration is None."""
    match c:
        case ("skip",):
            return None, s
        case ":=", x, a:
            if m == "assign-noop-when-self-referential" and occurs(x, a):
                return None, s
            return None, {**s, x: stored(m, eval_a(a, s))}
        case "seq", p, q:
            if m == "seq-left-nested-3" and p[0] == "seq" and p[1][0] == "seq":
                return ("seq", p[1], q), s
            if m == "seq-swapped":
                q, t = step(m, q, s, fuel)
                return ("seq", p, q) if q else p, t
            p, t = step(m, p, s, fuel)
            if p:
                return ("seq", p, q), s if m == "seq-drops-state" else t
            return q, s if m == "seq-done-drops-state" else t
        case "if", b, p, q:
            if m == "if-branches-swapped":
                p, q = q, p
            elif m == "if-le-strict" and isinstance(b, tuple) and b[0] == "<=":
                b = ("not", ("<=", b[2], b[1]))
            return p if eval_b(b, s) else q, s
        case "while", b, p:
            if eval_b(b, s):
                fuel.tick()
            return unfold(m, c, b, p), s
    raise ValueError(c)


def stored(m: str, v: int) -> int:
    match m:
        case "assign-wraps-32":
            return (v + 2**31) % 2**32 - 2**31
        case "assign-wraps-64":
            return (v + 2**63) % 2**64 - 2**63
        case "assign-1000" if v == 1000:
            return 0
    return v


def unfold(m: str, loop: Term, b: Term, p: Term) -> Term:
    match m:
        case "while-runs-once":
            return when(b, p)
        case "while-as-do-while":
            return ("seq", p, when(b, loop))
        case "while-order-swapped":
            return when(b, ("seq", loop, p))
        case "while-stale-guard":
            return when(b, ("seq", p, ("seq", p, loop)))
        case "while-third-iteration-hangs":
            return when(b, ("seq", p, when(b, ("seq", p, when(b, HANG)))))
        case "nested-loop-hangs":
            return when(b, ("seq", p, ("while", b, trap(p))))
    return when(b, ("seq", p, loop))


def when(b: Term, c: Term) -> Term:
    return ("if", b, c, SKIP)


def trap(c: Term) -> Term:
    """Make the outermost loops of c hang instead of iterating twice."""
    match c:
        case "seq", p, q:
            return ("seq", trap(p), trap(q))
        case "if", b, p, q:
            return ("if", b, trap(p), trap(q))
        case "while", b, p:
            if p[0] == "seq" and p[2] == when(b, HANG):
                return c
            return ("while", b, ("seq", p, when(b, HANG)))
    return c


def occurs(x: str, a: Term) -> bool:
    return occurs(x, a[1]) or occurs(x, a[2]) if isinstance(a, tuple) else bool(a == x)


def small_step(m: str, c: Term, s: State, fuel: Fuel) -> State:
    patience, idle = 10 * nodes(c), 0
    while c:
        if idle >= patience:
            raise OutOfFuel
        before = fuel.left
        c, s = step(m, c, s, fuel)
        idle = idle + 1 if fuel.left == before else 0
    return s


def outcome(evaluator: Callable[[Fuel], State]) -> tuple[object, int]:
    fuel = Fuel()
    try:
        return evaluator(fuel), fuel.left
    except (OutOfFuel, TooWide) as e:
        return type(e), 0


def agreement(m: str, c: Term, s: State) -> str:
    """'agree', 'looped' (agree, with a loop iteration made), 'undecided' or 'disagree'."""
    big, left = outcome(lambda fuel: big_step(c, s, fuel))
    small, _ = outcome(lambda fuel: small_step(m, c, s, fuel))
    den, _ = outcome(lambda fuel: denote(c, fuel)(s))
    if TooWide in (big, small, den):
        return "undecided"
    if not big == small == den:
        return "disagree"
    if big is OutOfFuel:
        return "undecided"
    return "looped" if left < FUEL else "agree"
