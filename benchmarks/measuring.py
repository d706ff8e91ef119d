"""Measures a command: one core, time, peak memory, and the machine's name."""

import dataclasses
import json
import os
import pathlib
import re
import resource
import subprocess
import time
from typing import Any

TOP = pathlib.Path(__file__).resolve().parents[1]


@dataclasses.dataclass(frozen=True)
class Measurement:
    output: Any
    peak_megabytes: float


@dataclasses.dataclass(frozen=True)
class Timing:
    """Of a whole process, from its start to its exit."""
    output: str
    seconds: float
    processor_seconds: float


def built_impcheck() -> pathlib.Path:
    """The optimised command, brought up to date."""
    subprocess.run([TOP / "scripts" / "build", "product"], check=True)
    return TOP / "build" / "impcheck"


def keep_to_one_core() -> None:
    """Confines this process, and all that it starts from now on."""
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})


def timed(*command: object, status: int = 0) -> Timing:
    """Runs a command that must exit with `status`."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    start = time.perf_counter()
    process = subprocess.run([str(word) for word in command], stdout=subprocess.PIPE, text=True,
                             check=False)
    seconds = time.perf_counter() - start
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    if process.returncode != status:
        raise subprocess.CalledProcessError(process.returncode, process.args)
    return Timing(process.stdout, seconds,
                  after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime)


def measure(*command: object) -> Measurement:
    """Runs a command that prints JSON."""
    # ru_maxrss would count this interpreter, and any compiler that a peer's script runs first.
    # VmHWM starts afresh at each exec, so its last value is the peak of the final program alone.
    peak_kilobytes = 0
    with subprocess.Popen([str(word) for word in command], stdout=subprocess.PIPE) as process:
        while True:
            status = pathlib.Path(f"/proc/{process.pid}/status").read_text(encoding="utf-8")
            if found := re.search(r"VmHWM:\s*(\d+)", status):
                peak_kilobytes = int(found[1])
            try:
                output, _ = process.communicate(timeout=0.1)
                break
            except subprocess.TimeoutExpired:
                continue
    if process.returncode != 0:
        raise subprocess.CalledProcessError(process.returncode, process.args)
    return Measurement(json.loads(output), peak_kilobytes / 1024)


def processor_name() -> str:
    found = re.search(r"model name\s*: (.*)", pathlib.Path("/proc/cpuinfo").read_text("utf-8"))
    return found[1] if found else os.uname().machine
