"""Run the programs, one at a time, and measure each run from outside."""

import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

SEED = "1"


class BenchmarkError(Exception):
    """A run failed, so its row has no result."""


class MissingInputError(Exception):
    """A row needs a file or a program that was not given."""


@dataclass(frozen=True)
class Process:
    stdout: str
    stderr: str
    seconds: float
    megabytes: float


@dataclass(frozen=True)
class Run:
    instance: str
    value: float
    stopped_by: str
    limit: float | None
    seconds: float
    megabytes: float
    best_known: float | None
    baseline: float | None

    @property
    def gap(self) -> float:
        """Percent above the best known value."""
        if self.best_known is None:
            raise MissingInputError(f"no best known value for {self.instance}")
        return 100 * (self.value / self.best_known - 1)

    @property
    def overshoot(self) -> float:
        return 0 if self.limit is None else max(0, self.seconds - self.limit)

    @property
    def on_time(self) -> bool:
        return self.limit is None or self.overshoot <= max(0.2, 0.02 * self.limit)

    def __str__(self) -> str:
        parts = [f"{self.instance}: {self.value:,}"]
        if self.best_known is not None:
            parts.append(f"gap {self.gap:.2f}%")
        if self.baseline is not None:
            parts.append(f"baseline {self.baseline:,}")
        parts += [self.stopped_by, f"{self.seconds:.2f} s", f"{self.megabytes:.0f} MB"]
        if self.overshoot > 0:
            parts.append(f"{self.overshoot:.2f} s over the limit")
        return ", ".join(parts)


def execute(*command: object) -> Process:
    words = [str(word) for word in command]
    with tempfile.TemporaryFile("w+") as stdout, tempfile.TemporaryFile("w+") as stderr:
        started = time.monotonic()
        try:
            child = subprocess.Popen(words, stdin=subprocess.DEVNULL, stdout=stdout, stderr=stderr)
        except OSError as error:
            raise BenchmarkError(f"cannot run {words[0]}: {error.strerror}") from error
        _, status, usage = os.wait4(child.pid, 0)  # Unlike wait(), it tells this child's memory.
        seconds = time.monotonic() - started
        child.returncode = os.waitstatus_to_exitcode(status)
        stdout.seek(0)
        stderr.seek(0)
        peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        process = Process(stdout.read(), stderr.read(), seconds, peak_bytes / 1e6)
    if child.returncode != 0:
        raise BenchmarkError(f"{' '.join(words)} exited with {child.returncode}: {process.stderr}")
    return process


def parse_report(text: str, key: str) -> dict[str, Any]:
    try:
        report = json.loads(text)
    except ValueError:
        report = None
    if not isinstance(report, dict) or key not in report:
        raise BenchmarkError(f"expected a JSON object with {key}, but got {text[:200]!r}")
    return report


@dataclass(frozen=True)
class Runner:
    program: Path
    instances: dict[str, Path]
    best_known: dict[str, float]
    schedules: Path
    scale: float
    baseline: Path | None
    verifier: Path | None

    def require(self, instances: list[str], *, baseline: bool) -> None:
        if missing := [name for name in instances if name not in self.instances]:
            more = f" and {len(missing) - 1} more" if len(missing) > 1 else ""
            raise MissingInputError(f"--data lacks {missing[0]}{more}")
        if baseline and self.baseline is None:
            raise MissingInputError("needs --baseline")

    def solve(self, row: str, name: str, seconds: float | None, *, baseline: bool) -> Run:
        limit = None if seconds is None else seconds * self.scale
        schedule = self.schedules / f"{row}-{name}.csv"
        flags = ["--seed", SEED, "--json", "--quiet", "--output", str(schedule)]
        if limit is not None:
            flags += ["--time-limit", f"{limit:.6f}"]
        process = execute(self.program, "solve", self.instances[name], *flags)
        result = parse_report(process.stdout, "value")
        if self.verifier is not None:
            execute(self.verifier, self.instances[name], schedule)
        return Run(
            instance=name,
            value=result["value"],
            stopped_by=result["stopped_by"],
            limit=limit,
            seconds=process.seconds,
            megabytes=process.megabytes,
            best_known=self.best_known.get(name),
            baseline=self.run_baseline(name, limit, "value") if baseline and limit else None,
        )

    def run_baseline(self, name: str, seconds: float, key: str) -> float:
        process = execute(self.baseline, self.instances[name], f"{seconds:.6f}", SEED)
        figure: float = parse_report(process.stderr, key)[key]
        return figure

    def kernel_speed(self, name: str, kernel: str, backend: str, seconds: float) -> float:
        flags = ["--kernel", kernel, "--seconds", f"{seconds:.6f}", "--seed", SEED, "--json"]
        process = execute(self.program, "bench", self.instances[name], *flags)
        for speed in parse_report(process.stdout, "kernels")["kernels"]:
            if speed["backend"] == backend:
                return float(speed["per_second"])
        raise BenchmarkError(f"bench did not measure {kernel} on {backend}")
