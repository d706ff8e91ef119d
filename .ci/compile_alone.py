#!/usr/bin/env python3
"""usage: .ci/compile_alone.py COMPILE_COMMANDS [FLAG...]

Compiles each source and header of the product by itself, with the further flags, and makes no
code. The usual build joins a folder's files, which hides a missing include.
"""

import concurrent.futures
import json
import os
import pathlib
import shlex
import subprocess
import sys

TOP = pathlib.Path(__file__).resolve().parents[1]
PRODUCT = [TOP / "src", TOP / "properties"]


def commands_by_source(database: pathlib.Path) -> dict[pathlib.Path, list[str]]:
    """The compiler and flags of each source of the product."""
    commands = {}
    for entry in json.loads(database.read_text(encoding="utf-8")):
        source = pathlib.Path(entry["file"])
        words = shlex.split(entry["command"])
        if any(folder in source.parents for folder in PRODUCT):
            commands[source] = words[:words.index("-o")]
    return commands


def leading_include(source: pathlib.Path) -> str:
    """The header that a source includes first, and so compiles alone."""
    lines = source.read_text(encoding="utf-8").splitlines()
    return next((line.split()[1][1:-1] for line in lines if line.startswith("#include")), "")


def errors_in(file: pathlib.Path, command: list[str]) -> str:
    # As the main file, a header would be warned of its `#pragma once` and its unused constants.
    unit = [str(file)] if file.suffix == ".cpp" else ["-include", str(file), "-xc++", os.devnull]
    process = subprocess.run([*command, "-fsyntax-only", *unit], capture_output=True,
                             encoding="utf-8", errors="replace", check=False)
    return f"{file} does not compile:\n{process.stderr}" if process.returncode != 0 else ""


def main(arguments: list[str]) -> int:
    commands = commands_by_source(pathlib.Path(arguments[0]))
    leading = {leading_include(source) for source in commands}
    covered = {root / header for header in leading for root in (TOP, TOP / "src")}
    headers = {header for folder in [*PRODUCT, TOP / "include"] for header in folder.rglob("*.hpp")}

    def check(file: pathlib.Path) -> str:
        place = TOP / "src" / "api" if TOP / "include" in file.parents else file
        nearest = max(commands, key=lambda source: len(os.path.commonpath([source, place])))
        return errors_in(file, commands[nearest] + arguments[1:])

    files = sorted([*commands, *(headers - covered)])
    with concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool:
        failures = [errors for errors in pool.map(check, files) if errors]
    print("".join(failures).replace(f"{TOP}/", ""), end="")
    print(f"{len(files) - len(failures)} of {len(files)} files compile alone")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
