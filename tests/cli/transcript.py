"""What a user sees of a command, in the form in which cases and docs record it."""

import re
import shlex
import subprocess

from command import IMPCHECK


def run_line(line, cwd):
    """The finished process of a command line, whose first word stands for the product."""
    return subprocess.run(
        [IMPCHECK, *shlex.split(line, comments=True)[1:]], cwd=cwd, stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", timeout=600,
        check=False)


def without_counts(text):
    """Counts of cases change whenever a generator does, which is no fault."""
    return re.sub(r"[\d,]+ (case|decided|looping)s?\b", r"N \1", text)
