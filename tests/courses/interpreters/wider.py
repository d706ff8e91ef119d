"""An interpreter of the wider language for the JSON protocol: `wider.py [BUG]`.

With `--text FILE` it runs a program of assignments, `print` and `read`, for the text protocol.
"""

import json
import math
import operator
import random
import re
import sys

BUG = sys.argv[1] if len(sys.argv) > 1 else ""


class Stuck(Exception):
    pass


class Dropped(Exception):
    pass


class Abrupt(Exception):
    def __init__(self, kind, name="", value=0):
        super().__init__()
        self.kind, self.name, self.value = kind, name or kind, value


def quotient(a, b):
    if b == 0:
        raise Stuck
    return abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)


OPERATORS = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": quotient,
    "%": lambda a, b: a - b * quotient(a, b), "min": min, "max": max, "gcd": math.gcd,
    "^": lambda a, b: a ** b if b > 0 else 0 if b < 0 and BUG == "negative-power" else 1,
    "=": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le, ">": operator.gt,
    ">=": operator.ge, "neg": operator.neg, "abs": abs, "not": operator.not_,
    "even": lambda a: a % 2 == 0, "odd": lambda a: a % 2 == 1,
    "true": lambda: True, "false": lambda: False}


class Run:
    """A scope maps each variable to a list of its value, and each `(p,)` to a closure."""

    def __init__(self, numbers):
        self.input, self.output, self.choices = numbers, [], []

    def value(self, term, scope):
        tag, *parts = term
        if tag == "num":
            return int(parts[0])
        if tag == "var":
            return scope[parts[0]][0]
        if tag == "array-name":
            return dict(scope[parts[0]][0])
        if tag == "cell":
            return scope[parts[0]][0].get(self.index(parts[1], scope), 0)
        if tag == "cond":
            return self.value(parts[1 if self.value(parts[0], scope) else 2], scope)
        if tag in ("and", "or"):
            left = self.value(parts[0], scope)
            return self.value(parts[1], scope) if left == (tag == "and") else left
        return OPERATORS[tag](*(self.value(part, scope) for part in parts))

    def index(self, term, scope):
        index = self.value(term, scope)
        return abs(index) if BUG == "unsigned-subscripts" else index

    def loop(self, pick, scope, step=lambda: None):
        """`pick` gives the body of the next round, or None."""
        while (body := pick()) is not None:
            try:
                self.run(body, scope)
            except Abrupt as jump:
                if jump.kind == "break":
                    return
                if jump.kind != "continue":
                    raise
                if BUG == "continue-breaks":
                    return
            step()

    def call(self, name, arguments, scope):
        values = [self.value(argument, scope) for argument in arguments]
        parameters, body, home = scope[name, ]
        if BUG == "dynamic-scope":
            home = scope
        try:
            self.run(body, {**home, **{x: [v] for x, v in zip(parameters, values)}})
        except Abrupt as end:
            if end.kind != "return":
                raise
            return end.value
        return 0

    def branch(self, arms, scope):
        chosen = [body for guard, body in arms if self.value(guard, scope)]
        if BUG == "last-guard-always" and chosen:
            return arms[-1][1]
        return random.choice(chosen) if chosen else None

    def assign(self, assignments, scope):
        if BUG == "assigns-in-turn" and len(assignments) > 1:
            return [self.assign([each], scope) for each in assignments]
        indices = [self.index(each[2], scope) if len(each) == 4 else None for each in assignments]
        values = [self.value(each[-1], scope) for each in assignments]
        for each, index, value in zip(assignments, indices, values):
            if index is None:
                scope[each[1]][0] = value
            else:
                scope[each[1]][0][index] = value

    def run(self, term, scope):
        tag, *parts = term
        if tag in (":=", "assign-cell", "assign-all"):
            self.assign(parts[0] if tag == "assign-all" else [term], scope)
        elif tag == "seq":
            for part in parts:
                self.run(part, scope)
        elif tag == "if":
            self.run(parts[1 if self.value(parts[0], scope) else 2], scope)
        elif tag == "while":
            self.loop(lambda: parts[1] if self.value(parts[0], scope) else None, scope)
        elif tag == "do-while":
            first = [parts[0]]
            self.loop(lambda: first.pop() if first else
                      parts[0] if self.value(parts[1], scope) else None, scope)
        elif tag in ("for", "downto"):
            x, by = ["var", parts[0]], ["num", "1" if tag == "for" else "-1"]
            test = ["<=" if tag == "for" else ">=", x, parts[2]]
            self.run([":=", parts[0], parts[1]], scope)
            self.loop(lambda: parts[3] if self.value(test, scope) else None, scope,
                      lambda: self.run([":=", parts[0], ["+", x, by]], scope))
        elif tag == "do-od":
            self.loop(lambda: self.branch(parts[0], scope), scope)
        elif tag == "if-fi":
            self.run(self.branch(parts[0], scope) or ["assert", ["false"]], scope)
        elif tag == "local":
            inner = {**scope, parts[0]: [self.value(parts[1], scope)]}
            try:
                self.run(parts[2], inner)
            except Abrupt:
                if BUG == "local-outlives-throw" and parts[0] in scope:
                    scope[parts[0]][0] = inner[parts[0]][0]
                raise
        elif tag == "proc":
            inner = dict(scope)
            inner.update({(name, ): (names, body, inner) for name, names, body in parts[0]})
            self.run(parts[1], inner)
        elif tag == "call":
            self.call(*parts, scope)
        elif tag == "call-into":
            scope[parts[0]][0] = self.call(*parts[1:], scope)
        elif tag != "skip":
            self.effect(tag, parts, scope)

    def effect(self, tag, parts, scope):
        if tag in ("break", "continue"):
            raise Abrupt(tag)
        if tag == "return":
            raise Abrupt(tag, value=self.value(parts[0], scope))
        if tag in ("throw", "throw-named"):
            raise Abrupt("throw", parts[0] if parts else "exception")
        if tag in ("catch", "catch-named"):
            try:
                self.run(parts[-2], scope)
            except Abrupt as end:
                other = tag == "catch-named" and parts[0] != end.name and BUG != "catches-all"
                if end.kind != "throw" or other:
                    raise
                self.run(parts[-1], scope)
        elif tag == "finally":
            try:
                self.run(parts[0], scope)
            except Abrupt:
                self.run(parts[1], scope)
                raise
            self.run(parts[1], scope)
        elif tag == "havoc":
            self.choices.append(random.choice([-7, 0, 2, 11]))
            scope[parts[0]][0] = self.choices[-1] + (BUG == "misreports-havoc")
        elif tag in ("assume", "assert"):
            if not self.value(parts[0], scope):
                raise Dropped if tag == "assume" else Stuck
        elif tag == "print":
            self.output.insert(0 if BUG == "prints-backwards" else len(self.output),
                               self.value(parts[0], scope))
        elif not self.input:
            raise Stuck
        else:
            scope[parts[0]][0] = self.input.pop(-1 if BUG == "reads-backwards" else 0)


def answer(request):
    scope = {name: [{int(i): int(n) for i, n in value.items()} if isinstance(value, dict)
                    else int(value)] for name, value in request["state"].items()}
    run = Run([int(n) for n in request.get("input", [])])
    reply = {}
    try:
        run.run(request["ast"], scope)
    except (Stuck, Dropped) as end:
        reply = {"outcome": "stuck" if isinstance(end, Stuck) else "none"}
    except Abrupt as end:
        reply = {"outcome": "raised", "name": end.name}
    reply.update(state={name: cell[0] for name, cell in scope.items()}, output=run.output,
                 input=run.input)
    return reply if BUG == "keeps-its-choices" else {**reply, "choices": run.choices}


def run_text(path):
    """Python itself reads the expressions."""
    with open(path, encoding="utf-8") as file:
        commands = [part.strip() for part in file.read().split(";")]
    state = {}
    for command in commands:
        command = command.lstrip("(")
        while command.count(")") > command.count("("):
            command = command[:-1]
        if match := re.fullmatch(r"(\w+) := (.*)", command):
            state[match[1]] = eval(match[2], {}, state)
        elif command.startswith("read "):
            state[command[5:]] = int(input())
        elif command.startswith("print"):
            print(abs(eval(command[5:], {}, state)) if BUG == "prints-no-sign" else
                  eval(command[5:], {}, state))
    print(state)


if "--text" in sys.argv:
    run_text(sys.argv[-1])
else:
    random.seed(1)
    sys.setrecursionlimit(20_000)
    for line in sys.stdin:
        reply = json.dumps(answer(json.loads(line)))
        print(json.dumps(json.loads(reply, parse_int=str)), flush=True)
