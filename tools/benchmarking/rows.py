"""The kinds of row in the table of targets, and the goals that they can set."""

from collections.abc import Callable
from dataclasses import dataclass, field
from statistics import fmean, median

from benchmarking.runs import Run, Runner


@dataclass(frozen=True)
class Finding:
    target: str
    measured: str
    met: bool


@dataclass(frozen=True)
class Outcome:
    findings: list[Finding]
    runs: list[Run] = field(default_factory=list)


Goal = Callable[[list[Run]], Finding]


def mean_gap_at_most(percent: float) -> Goal:
    def goal(runs: list[Run]) -> Finding:
        gap = fmean(run.gap for run in runs)
        return Finding(f"mean gap at most {percent}%", f"{gap:.3f}%", gap <= percent)

    return goal


def mean_at_most(most: int) -> Goal:
    def goal(runs: list[Run]) -> Finding:
        mean = fmean(run.value for run in runs)
        return Finding(f"mean at most {most:,}", f"{mean:,.1f}", mean <= most)

    return goal


def value_below(record: int) -> Goal:
    def goal(runs: list[Run]) -> Finding:
        worst = max(run.value for run in runs)
        return Finding(f"below {record:,}", f"{worst:,}", worst < record)

    return goal


def below_baseline_by(percent: float) -> Goal:
    def goal(runs: list[Run]) -> Finding:
        ours = fmean(run.value for run in runs)
        theirs = fmean(run.baseline for run in runs if run.baseline is not None)
        lead = 100 * (1 - ours / theirs)
        measured = f"{lead:.2f}% ({ours:,.0f} against {theirs:,.0f})"
        return Finding(f"{percent}% below the baseline", measured, lead >= percent)

    return goal


def memory_under(megabytes: int) -> Goal:
    def goal(runs: list[Run]) -> Finding:
        peak = max(run.megabytes for run in runs)
        return Finding(f"under {megabytes} MB", f"{peak:.0f} MB", peak < megabytes)

    return goal


def optimal_within(seconds: float) -> Goal:
    def goal(runs: list[Run]) -> Finding:
        proven = sum(run.stopped_by == "optimal" for run in runs)
        slowest = max(run.seconds for run in runs)
        measured = f"{proven} of {len(runs)} optimal, the slowest run {slowest:.2f} s"
        met = proven == len(runs) and slowest <= seconds
        return Finding(f"stops by itself, optimal, within {seconds} s", measured, met)

    return goal


def a_schedule(runs: list[Run]) -> Finding:
    """A run that ends without one fails its row before any goal is asked."""
    slowest = max(runs, key=lambda run: run.seconds)
    return Finding("a schedule", f"{slowest.value:,} after {slowest.seconds:.2f} s", True)


@dataclass(frozen=True)
class SolveRow:
    name: str
    work: str
    instances: list[str]
    seconds: float | None
    goals: list[Goal]
    beside_baseline: bool = False

    def measure(self, runner: Runner) -> Outcome:
        runner.require(self.instances, baseline=self.beside_baseline)
        runs = []
        for name in self.instances:
            runs.append(runner.solve(self.name, name, self.seconds, baseline=self.beside_baseline))
            print(f"[{self.name}] {runs[-1]}", flush=True)
        return Outcome([goal(runs) for goal in self.goals], runs)


@dataclass(frozen=True)
class SpeedRow:
    """Takes turns with the baseline, so that a drift in the machine's speed hits both."""

    name: str
    work: str
    instance: str
    seconds: float
    kernel: str
    backend: str
    least_ratio: float
    turns: int = 5

    def measure(self, runner: Runner) -> Outcome:
        runner.require([self.instance], baseline=True)
        seconds = self.seconds * runner.scale
        speeds, ratios = [], []
        for _ in range(self.turns):
            ours = runner.kernel_speed(self.instance, self.kernel, self.backend, seconds)
            theirs = runner.run_baseline(self.instance, seconds, "visits_per_second")
            speeds.append(ours)
            ratios.append(ours / theirs)
            print(
                f"[{self.name}] {self.instance}: {ours / 1e6:.1f} million visits a second, "
                f"baseline {theirs / 1e6:.1f} million, {ours / theirs:.2f} times",
                flush=True,
            )
        ratio = median(ratios)
        target = f"{self.least_ratio} times the baseline's visits a second"
        measured = f"{ratio:.2f} times ({median(speeds) / 1e6:.0f} million)"
        return Outcome([Finding(target, measured, ratio >= self.least_ratio)])


Row = SolveRow | SpeedRow
