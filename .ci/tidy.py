#!/usr/bin/env python3
"""usage: .ci/tidy.py COMPILE_COMMANDS FILE...

Runs clang-tidy on the files, a layer at a time. Nearly all of its time goes into the library
headers that a source includes, so the sources of a layer are joined into one translation
unit. Those whose private names clash there are put into another.
"""

import concurrent.futures
import dataclasses
import json
import os
import pathlib
import re
import shlex
import subprocess
import sys
import tempfile

TOP = pathlib.Path(__file__).resolve().parents[1]
FINDING = re.compile(r"^(?:(.+?):\d+:\d+: )?(?:fatal )?(?:error|warning): ", re.MULTILINE)

Flags = tuple[str, ...]


@dataclasses.dataclass(frozen=True, order=True)
class Finding:
    file: str
    text: str

    @property
    def is_compile_error(self) -> bool:
        return "[clang-diagnostic-" in self.text.splitlines()[0]


def flags_by_source(database: pathlib.Path) -> dict[pathlib.Path, Flags]:
    """The flags that bear on parsing. Warnings are left to the real compiler."""
    flags = {}
    for entry in json.loads(database.read_text(encoding="utf-8")):
        words = shlex.split(entry["command"])
        flags[pathlib.Path(entry["file"])] = tuple(
            word for before, word in zip(words, words[1:])
            if word.startswith(("-I", "-D", "-std", "-isystem")) or before == "-isystem")
    return flags


def run_tidy(files: list[str], flags: Flags) -> list[Finding]:
    """The findings in one translation unit that includes all of `files`."""
    with tempfile.NamedTemporaryFile("w", suffix=".cpp", encoding="utf-8") as unit:
        unit.writelines(f'#include "{file}"  // NOLINT\n' for file in files)
        unit.flush()
        process = subprocess.run(
            ["clang-tidy", "--quiet", f"--config-file={TOP / '.clang-tidy'}", unit.name,
             "--", *flags, "-w", "-ferror-limit=0"],
            capture_output=True, encoding="utf-8", errors="replace", check=False)
    starts = list(FINDING.finditer(process.stdout))
    if process.returncode != 0 and not starts:
        raise RuntimeError(f"clang-tidy failed on {files}:\n{process.stderr}")
    ends = [start.start() for start in starts[1:]] + [len(process.stdout)]
    return [Finding(start[1] or "", process.stdout[start.start():end])
            for start, end in zip(starts, ends)]


def lint(files: list[str], flags: Flags) -> set[Finding]:
    """The findings that `files` would have if each were linted alone."""
    findings = set(run_tidy(files, flags))
    broken = {finding.file for finding in findings if finding.is_compile_error}
    if not broken or len(files) == 1:
        return findings
    if broken < set(files):
        sound = {finding for finding in findings if finding.file not in broken}
        return sound | lint([file for file in files if file in broken], flags)
    half = len(files) // 2  # the errors do not say which file is to blame
    return lint(files[:half], flags) | lint(files[half:], flags)


def units_of(files: list[pathlib.Path],
             flags: dict[pathlib.Path, Flags]) -> list[tuple[list[str], Flags]]:
    """The files of each layer with all their flags, the largest unit first."""
    def flags_of(file: pathlib.Path) -> Flags:
        if file in flags:
            return flags[file]
        if TOP / "include" in file.parents or TOP / "examples" in file.parents:
            return ("-std=c++17", f"-I{TOP / 'include'}")  # as a user would compile them
        return flags[max(flags, key=lambda source: len(os.path.commonpath([source, file])))]

    def layer_of(file: pathlib.Path) -> tuple[str, ...]:
        folders = file.parent.relative_to(TOP).parts
        return folders[:2] if folders[0] in ("src", "tests") else folders

    members: dict[tuple[str, ...], list[pathlib.Path]] = {}
    for file in sorted(files, key=lambda file: (file.suffix, file)):
        members.setdefault(layer_of(file), []).append(file)
    units = [([str(file) for file in layer], sum(sorted({*map(flags_of, layer)}), ()))
             for layer in members.values()]
    return sorted(units, key=lambda unit: -len(unit[0]))


def main(arguments: list[str]) -> int:
    flags = flags_by_source(pathlib.Path(arguments[0]))
    files = [pathlib.Path(name).resolve() for name in arguments[1:]]
    with concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool:
        jobs = [pool.submit(lint, *unit) for unit in units_of(files, flags)]
    findings = sorted({finding for job in jobs for finding in job.result()})
    for finding in findings:
        print(finding.text.replace(f"{TOP}/", ""), end="")
    return 1 if findings else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
