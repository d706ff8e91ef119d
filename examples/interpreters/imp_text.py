#!/usr/bin/env python3
"""An IMP interpreter for the text protocol: it reads one program and prints its variables.

    impcheck props agreement --with division --protocol text --interpreter 'python3 imp_text.py'

It adds a parser to the evaluator of imp_json.py.
"""

import re
import sys

from imp_json import State, Tree, execute


class Parser:
    # How tightly each operator binds.
    LEVELS = {"or": 1, "and": 2, "not": 3, "=": 4, "!=": 4, "<": 4, "<=": 4, ">": 4, ">=": 4,
              "+": 5, "-": 5, "*": 6, "/": 6, "%": 6, "neg": 7}

    def __init__(self, text: str) -> None:
        self.tokens: list[str] = ["", *reversed(re.findall(r"[\w']+|[:!<>]=|\S", text))]

    def accept(self, token: str) -> bool:
        found = self.tokens[-1] == token
        if found:
            self.tokens.pop()
        return found

    def before(self, token: str, tree: Tree) -> Tree:
        if not self.accept(token):
            raise SyntaxError(f"expected {token or 'the end'}, but found {self.tokens[-1]}")
        return tree

    def program(self) -> Tree:
        return self.before("", self.sequence())

    def sequence(self) -> Tree:
        first = self.command()
        return ["seq", first, self.sequence()] if self.accept(";") else first

    def command(self) -> Tree:
        token = self.tokens.pop()
        if token == "skip":
            return ["skip"]
        if token == "(":
            return self.before(")", self.sequence())
        if token == "if":
            guard = self.before("then", self.expression())
            return ["if", guard, self.before("else", self.sequence()), self.command()]
        if token == "while":
            return ["while", self.before("do", self.expression()), self.command()]
        return self.before(":=", [":=", token]) + [self.expression()]

    def expression(self, above: int = 0) -> Tree:
        """Reads operators for as long as they bind more tightly than `above`."""
        tree = self.operand()
        while self.LEVELS.get(self.tokens[-1], 0) > above:
            operator = self.tokens.pop()
            tree = [operator, tree, self.expression(self.LEVELS[operator])]
        return tree

    def operand(self) -> Tree:
        token = self.tokens.pop()
        if token == "(":
            return self.before(")", self.expression())
        if token in ("-", "not"):
            kind = "neg" if token == "-" else "not"
            return [kind, self.expression(self.LEVELS[kind])]
        if token in ("true", "false"):
            return [token]
        return ["num" if token.isdigit() else "var", token]


if __name__ == "__main__":
    state: State = {}
    try:
        execute(Parser(sys.stdin.read()).program(), state)
    except ZeroDivisionError:
        sys.exit("stuck: division by zero")
    for name, value in state.items():
        print(f"{name} = {value}")
