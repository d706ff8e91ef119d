"""Rule files for the tests of `--rules`: shipped ones with some rules replaced."""

import re

from command import ROOT, impcheck, report


def shipped(name):
    return (ROOT / "properties" / "rules" / f"{name}.rules").read_text(encoding="utf-8")


def changed(name, without=(), adding=""):
    """A shipped file without the named rules, and with more text at its end."""
    text = shipped(name)
    for rule in without:
        text, count = re.subn(rf"^rule {rule}\n(  .*\n)+", "", text, flags=re.MULTILINE)
        assert count == 1, rule
    return f"{text}\n{adding}\n"


def checked(text, *words):
    """The results of `props` on these rules, by name."""
    results = report("props", *words, "--rules", "-", stdin=text)["results"]
    return {result["name"]: result for result in results}


def ran(text, program, *words):
    """The process of `run` on these rules."""
    return impcheck("run", "-e", program, "--rules", "-", *words, stdin=text)


def nodes(program):
    """The size of a printed program, in which `x := a` counts one more than `a`."""
    words = re.findall(r"-?\d+|\w+|:=|[<>!]=|[^\s()]", program)
    return sum(word not in (":=", "then", "else", "do") for word in words)
