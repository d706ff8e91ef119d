"""The folders of tests/stored, each of which holds the files and answers of one release.

To record a new folder, give it its inputs and a commands.txt, and run this with the released
command. Never record a folder again, or change one, to make a test pass.

    IMPCHECK=PATH python3 tests/cli/stored.py tests/stored/VERSION
"""

import json
import pathlib
import re
import shlex
import sys

from command import PATIENT, impcheck


def commands(folder):
    """The name and words of each command. Those that only make a stored file have no name."""
    for line in (folder / "commands.txt").read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            name, words = re.fullmatch(r"(?:([\w-]+): )?(.*)", line).groups()
            yield name, shlex.split(words)


def ask(words, folder):
    """Runs a command for its JSON, with so much time that the clock does not decide anything."""
    patience = () if words[0] in ("run", "merge") else PATIENT
    return impcheck(*words, *patience, "--format", "json", cwd=folder)


def flags():
    """The flags in the help of each command."""
    names = re.findall(r"^  ([a-z]+) ", impcheck("--help").stdout, re.MULTILINE)
    pages = {name: impcheck(name, "--help").stdout for name in names}
    return {name: re.findall(r"^  (-\S+(?: \S+)?)", page, re.MULTILINE)
            for name, page in pages.items()}


def record(folder):
    (folder / "reports").mkdir()
    statuses = {}
    for name, words in commands(folder):
        process = ask(words, folder)
        assert process.returncode != 2, process.stderr
        if name:
            statuses[name] = process.returncode
            (folder / "reports" / f"{name}.json").write_text(process.stdout, encoding="utf-8")
    for name, content in (("statuses", statuses), ("flags", flags())):
        (folder / f"{name}.json").write_text(json.dumps(content, indent=2) + "\n", encoding="utf-8")


if __name__ == "__main__":
    record(pathlib.Path(sys.argv[1]))
