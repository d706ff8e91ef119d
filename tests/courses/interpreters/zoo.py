"""Interpreters with one bug each: `zoo.py BUG [text]`, or `zoo.py --list`.

Each bug replaces one part of the correct example interpreter.
"""

import json
import os
import sys
import time

sys.dont_write_bytecode = True
sys.path.insert(0, os.path.join(os.path.dirname(__file__), "../../../examples/interpreters"))
import imp_json as imp  # noqa: E402
from imp_text import Parser  # noqa: E402

BUGS = {}
evaluate, execute, quotient = imp.evaluate, imp.execute, imp.quotient
RIGHT = dict(imp.OPERATORS)
hooks = {"tree": lambda request: request["ast"], "name": None, "reply": lambda reply: reply}


def operators(name, changes):
    BUGS[name] = lambda: imp.OPERATORS.update(changes)


def rule(part, right):
    """Declares a function that takes over wherever it returns something other than None."""
    def declare(wrong, name=None):
        def either(tree, state):
            result = wrong(tree, state)
            return right(tree, state) if result is None else result
        BUGS[name or wrong.__name__.replace("_", "-")] = lambda: setattr(imp, part, either)
    return declare


expression, command = rule("evaluate", evaluate), rule("execute", execute)


def value(tree, state):
    return imp.evaluate(tree, state)


def wrap(n, bits):
    return (n + 2 ** (bits - 1)) % 2 ** bits - 2 ** (bits - 1)


def path(tree, *steps):
    """Whether the tree has these kinds along these children: path(t, "if", 3, "while")."""
    return tree[0] == steps[0] and (len(steps) == 1 or path(tree[steps[1]], *steps[2:]))


def height(tree):
    return 1 + max((height(part) for part in tree if isinstance(part, list)), default=0)


# Division.
operators("floor-division", {"/": lambda a, b: a // b})
operators("remainder-follows-divisor", {"%": lambda a, b: a % b})
operators("two-negatives-round-up", {"/": lambda a, b: -(-a // b) if max(a, b) < 0
                                     else quotient(a, b)})
operators("division-by-zero-is-zero", {"/": lambda a, b: b and quotient(a, b)})
operators("zero-over-zero", {"/": lambda a, b: a and quotient(a, b)})
operators("remainder-by-zero-is-dividend", {"%": lambda a, b: RIGHT["%"](a, b) if b else a})

# Machine words and floats.
operators("float-division", {"/": lambda a, b: int(a / b)})
operators("sum-wraps-64", {"+": lambda a, b: wrap(a + b, 64)})
operators("product-wraps-128", {"*": lambda a, b: wrap(a * b, 128)})
operators("least-word-over-minus-one", {"/": lambda a, b: a if (a, b) == (-2 ** 63, -1)
                                        else quotient(a, b)})
operators("fast-sum-overflows", {"+": lambda a, b: wrap(a + b, 32)
                                 if (wrap(a, 32), wrap(b, 32)) == (a, b) else a + b})
operators("fast-product-overflows", {"*": lambda a, b: wrap(a * b, 64)
                                     if max(abs(a), abs(b)) < 2 ** 33 else a * b})
operators("float-equality", {"=": lambda a, b: a == b if max(abs(a), abs(b)) > 1e300
                             else float(a) == float(b)})
operators("float-overflow", {"<": lambda a, b: a < b + 0 * int(float(a))})
operators("equality-is-identity", {"=": lambda a, b: a is b})
operators("compares-by-subtracting", {"<": lambda a, b: wrap(a - b, 32) < 0})
operators("numerals-compare-as-text", {"<": lambda a, b: str(a) < str(b) if min(a, b) >= 0
                                       else a < b})
expression(lambda t, s: -2 ** 31 if t[0] == "neg" and value(t[1], s) == -2 ** 31 else None,
           "least-word-has-no-negation")

# Order of evaluation.
expression(lambda t, s: value(t[1], s) & value(t[2], s) if t[0] == "and" else None, "strict-and")
expression(lambda t, s: value(t[2], s) or value(t[1], s) if t[0] == "or" else None, "right-first")
expression(lambda t, s: 0 if t[0] == "*" and value(t[1], s) == 0 else None, "lazy-product")
expression(lambda t, s: 0 if t[0] == "-" and t[1] == t[2] else None, "same-operands-cancel")


@command
def both_branches_evaluated(tree, state):
    if tree[0] == "if" and tree[3][0] == ":=":
        value(tree[3][2], state)


# Associativity and precedence.
def regrouped(name, outer, inner):
    expression(lambda t, s: value([inner, [outer, t[1], t[2][1]], t[2][2]], s)
               if path(t, outer, 2, inner) else None, name)


def misparsed(name, parser):
    BUGS[name] = lambda: hooks.update(tree=lambda request: parser(request["program"]).program())


def with_levels(changes):
    return type("Misranked", (Parser,), {"LEVELS": {**Parser.LEVELS, **changes}})


class RightAssociative(Parser):
    def expression(self, above=0):
        return super().expression(above - 1 if above == self.LEVELS["-"] else above)


regrouped("difference-flattened", "-", "-")
regrouped("product-before-quotient", "*", "/")
regrouped("and-or-regrouped", "and", "or")
misparsed("right-associative", RightAssociative)
misparsed("and-as-loose-as-or", with_levels({"and": 1}))
misparsed("not-takes-all", with_levels({"not": 0}))
misparsed("remainder-as-loose-as-sum", with_levels({"%": 5}))


# Long loops.
def limited(name, most):
    def loop(tree, state):
        for _ in range(most if tree[0] == "while" else 0):
            if not value(tree[1], state):
                break
            imp.execute(tree[2], state)
        return tree[0] == "while" or None
    command(loop, name)


for limit in (64, 256, 1000, 10000):
    limited(f"stops-after-{limit}", limit)


@command
def recursive_loop(tree, state):
    if tree[0] == "while" and value(tree[1], state):
        imp.execute(["seq", tree[2], tree], state)
        return True


# State across nested loops.
def forgetful(name, depth, from_round):
    rounds = []

    def loop(tree, state):
        if tree[0] != "while":
            return None
        before = dict(state)
        lost = len(rounds) >= depth and rounds[-1] >= from_round
        rounds.append(0)
        try:
            while value(tree[1], state):
                rounds[-1] += 1
                imp.execute(tree[2], state)
        finally:
            rounds.pop()
        if lost:  # all but what the guards read, so that the loops still end
            state.update({k: v for k, v in before.items() if f"'{k}'" not in str(tree[1])})
        return True
    command(loop, name)


forgetful("inner-loop-forgets", 1, 1)
forgetful("inner-loop-forgets-in-third-round", 1, 3)
forgetful("fourth-loop-forgets", 3, 2)


@command
def bound_read_once(tree, state):
    if path(tree, "while", 1, "<", 2, "var"):
        bound = ["num", value(tree[1][2], state)]
        return execute(["while", ["<", tree[1][1], bound], tree[2]], state) or True


# Particular nestings.
def skipped(name, *steps):
    command(lambda t, s: path(t, *steps) or None, name)


skipped("loop-in-loop", "while", 2, "while")
skipped("loop-in-else-in-loop", "while", 2, "if", 3, "while")
skipped("if-in-then-in-else", "if", 3, "if", 2, "if")
skipped("four-left-sequences", "seq", 1, "seq", 1, "seq", 1, "seq")
skipped("loop-if-loop-if", "while", 2, "if", 2, "while", 2, "if")
skipped("or-guards-inner-loop", "while", 2, "seq", 1, "while", 1, "or")
expression(lambda t, s: value(t[1], s) if path(t, "not", 1, "not", 1, "not") else None,
           "triple-not")
expression(lambda t, s: value(t[1], s) if path(t, "neg", 1, "*", 2, "neg", 1, "-") else None,
           "sign-product-sign")
command(lambda t, s: t[0] == ":=" and height(t) > 17 or None, "stack-of-16")
command(lambda t, s: t[0] == ":=" and list(s).index(t[1]) >= 32 or None, "table-of-32")

# Names.
for bug, key in {
    "ignores-case": str.lower,
    "first-letter-only": lambda name: name[0],
    "first-8-characters": lambda name: name[:8],
    "first-31-characters": lambda name: name[:31],
    "drops-primes": lambda name: name.rstrip("'"),
    "drops-underscores": lambda name: name.replace("_", ""),
    "index-is-a-number": lambda name: name.replace("x0", "x"),
    "anagrams-collide": lambda name: "".join(sorted(name)),
}.items():
    BUGS[bug] = lambda key=key: hooks.update(name=key)


@expression
def start_of_a_name_matches(tree, state):
    if tree[0] == "var":
        return next((number for name, number in state.items() if name.startswith(tree[1])), 0)


class KeywordPrefix(Parser):
    def __init__(self, text):
        super().__init__(text.replace("not", "not "))


misparsed("keyword-is-a-prefix", KeywordPrefix)

# Misbehaviour, on any product whose left operand is above 2. These are not in --list.
LISTED = list(BUGS)


def misbehaves(action):
    def product(a, b):
        if a > 2:
            print("last words \x1b[31m<&>", file=sys.stderr, flush=True)
            action()
        return a * b
    operators(action.__name__, {"*": product})


@misbehaves
def crash():
    os._exit(7)


@misbehaves
def signal():
    os.kill(os.getpid(), 9)


@misbehaves
def hang():
    time.sleep(600)


@misbehaves
def garbage():
    os.write(1, b"\xff\x00 oops\n")


@misbehaves
def flood():
    while True:
        os.write(1, b"x" * 65536)


def leak(reply, seen={}):
    seen.update(reply.get("state", {}))
    return {"state": seen} if "state" in reply else reply


def two_bugs():
    """A stored number wraps, and a large numeral is stuck, which a smaller program shows."""
    def store(tree, state):
        if tree[0] == ":=":
            state[tree[1]] = wrap(value(tree[2], state), 32)
            return True
    command(store, "wraps")
    expression(lambda t, s: 1 // 0 if t[0] == "num" and abs(int(t[1])) >= 2 ** 31 else None, "big")
    BUGS["wraps"](), BUGS["big"]()


def stalls():
    """Products are wrong. A few wrong answers later, it makes the file `stalled` and waits."""
    wrong = []

    def product(a, b):
        wrong.append(a)
        if len(wrong) == 4:
            open("stalled", "w").close()
            time.sleep(600)
        return a * b + 1
    imp.OPERATORS["*"] = product


BUGS.update({"two-bugs": two_bugs, "stalls": stalls})
BUGS["leak"] = lambda: hooks.update(reply=leak)
BUGS["noisy"] = lambda: hooks.update(reply=lambda r: os.write(2, b"log " * 50000) and r)
BUGS["none"] = lambda: None


def renamed(tree, key):
    if tree[0] in ("var", ":="):
        return [tree[0], key(tree[1]), *(renamed(part, key) for part in tree[2:])]
    return [renamed(part, key) if isinstance(part, list) else part for part in tree]


def answer(request):
    tree, key = hooks["tree"](request), hooks["name"]
    if key is None:
        return hooks["reply"](imp.answer({"ast": tree, "state": request["state"]}))
    state = {key(name): number for name, number in request["state"].items()}
    reply = imp.answer({"ast": renamed(tree, key), "state": state})
    if "state" in reply:
        reply["state"] = {name: reply["state"][key(name)] for name in request["state"]}
    return reply


def main(bug, protocol="json"):
    if bug == "--list":
        return print(*LISTED)
    BUGS[bug]()
    if protocol == "json":
        for line in sys.stdin:
            print(json.dumps(answer(json.loads(line))), flush=True)
    else:
        text = sys.stdin.read()
        print(answer({"program": text, "ast": Parser(text).program(), "state": {}}))


if __name__ == "__main__":
    main(*sys.argv[1:])
