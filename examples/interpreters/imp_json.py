#!/usr/bin/env python3
"""An IMP interpreter for the JSON protocol: it answers each line with a line.

    impcheck props agreement --with division --interpreter 'python3 imp_json.py'
"""

import json
import operator
import sys
from typing import Any, Callable

Tree = list[Any]
State = dict[str, int]


def quotient(a: int, b: int) -> int:
    """Rounds towards zero, where Python's // rounds down."""
    return abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)


OPERATORS: dict[str, Callable[[int, int], int]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul,
    "/": quotient, "%": lambda a, b: a - b * quotient(a, b),
    "=": operator.eq, "!=": operator.ne, "<": operator.lt,
    "<=": operator.le, ">": operator.gt, ">=": operator.ge,
}


def evaluate(tree: Tree, state: State) -> int:
    kind = tree[0]
    if kind in OPERATORS:
        return OPERATORS[kind](evaluate(tree[1], state), evaluate(tree[2], state))
    if kind == "num":
        return int(tree[1])
    if kind == "var":
        return state.get(tree[1], 0)
    if kind == "neg":
        return -evaluate(tree[1], state)
    if kind == "not":
        return not evaluate(tree[1], state)
    if kind == "and":
        return evaluate(tree[1], state) and evaluate(tree[2], state)
    if kind == "or":
        return evaluate(tree[1], state) or evaluate(tree[2], state)
    return bool(kind == "true")


def execute(tree: Tree, state: State) -> None:
    kind = tree[0]
    if kind == ":=":
        state[tree[1]] = evaluate(tree[2], state)
    elif kind == "seq":
        execute(tree[1], state)
        execute(tree[2], state)
    elif kind == "if":
        execute(tree[2] if evaluate(tree[1], state) else tree[3], state)
    elif kind == "while":
        while evaluate(tree[1], state):
            execute(tree[2], state)


def answer(request: dict[str, Any]) -> dict[str, Any]:
    state = {name: int(value) for name, value in request["state"].items()}
    try:
        execute(request["ast"], state)
    except ZeroDivisionError:
        return {"outcome": "stuck"}
    return {"state": {name: str(value) for name, value in state.items()}}


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(answer(json.loads(line))), flush=True)
