"""Runs the built command, as the tests in this folder do."""

import json
import os
import pathlib
import subprocess

ROOT = pathlib.Path(__file__).resolve().parents[2]
IMPCHECK = os.environ.get("IMPCHECK", str(ROOT / "build" / "impcheck"))
# ASan reserves terabytes of addresses, so it cannot start under a cap. It is also slow.
SANITIZED = b"__asan_init" in pathlib.Path(IMPCHECK).read_bytes()
PATIENT = ("--timeout", 600)  # so that a slow build gets the verdicts of a fast one


def impcheck(*words, stdin="", cwd=ROOT, env=None):
    """The finished process, with its output as text."""
    return subprocess.run(
        [IMPCHECK, *map(str, words)], input=stdin, cwd=cwd, env=env,
        capture_output=True, encoding="utf-8", timeout=600, check=False)


def report(*words, **options):
    """The JSON that the command prints."""
    process = impcheck(*words, "--format", "json", **options)
    assert process.stdout, process.stderr
    return json.loads(process.stdout)
