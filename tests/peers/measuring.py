"""CPU time, peak memory, import time, and what they were measured on."""

import gc
import os
import platform
import re
import subprocess
import sys
import tracemalloc
from importlib.metadata import version
from pathlib import Path
from time import process_time


def cpu_time(work):
    """The seconds that `work` takes when berele remembers nothing, and its answer."""
    _clear_caches()
    gc.collect()
    start = process_time()
    answer = work()
    return process_time() - start, answer


def _clear_caches():
    for name, module in list(sys.modules.items()):
        if name.partition(".")[0] == "berele":
            for value in vars(module).values():
                if hasattr(value, "cache_clear"):
                    value.cache_clear()


def best_times(*works, rounds):
    """The least CPU time of each, and its answer. They take turns, so that noise falls on all."""
    times, answers = [[] for _ in works], [None] * len(works)
    for _ in range(rounds):
        for k, work in enumerate(works):
            seconds, answers[k] = cpu_time(work)
            times[k].append(seconds)
    return list(map(min, times)), answers


def peak_memory(work):
    """The most bytes that `work` holds at once, its answer included."""
    tracemalloc.start()
    work()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak


def import_time(statement):
    """The CPU time of an import in a new interpreter, without the interpreter's own start."""
    program = f"from time import process_time as now; t = now(); {statement}; print(now() - t)"
    return float(subprocess.check_output([sys.executable, "-c", program]))


def hardware():
    cpuinfo = Path("/proc/cpuinfo")
    model = cpuinfo.exists() and re.search(r"model name\s*: (.*)", cpuinfo.read_text())
    return (
        f"{model[1] if model else platform.processor()}, {os.cpu_count()} cores, "
        f"{platform.system()} {platform.machine()}, Python {platform.python_version()}, "
        f"passagemath {version('passagemath-combinat')}, python-flint {version('python-flint')}"
    )
