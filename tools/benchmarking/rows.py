"""The kinds of row in the table of targets, and the goals that they can set."""

import os
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from statistics import fmean, median

from benchmarking.runs import Flags, Run, Runner, batch

BASELINE = "the baseline"
BEST_RULE = "the best dispatch rule"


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


def each_below_its_record(runs: list[Run]) -> Finding:
    beaten = sum(run.gap < 0 for run in runs)
    measured = f"{beaten} of {len(runs)}, the worst gap {max(run.gap for run in runs):.2f}%"
    return Finding("each below its record", measured, beaten == len(runs))


def gap_alone(runs: list[Run]) -> Finding:
    return Finding("none", f"{fmean(run.gap for run in runs):.3f}%", True)


def value_below(record: int) -> Goal:
    def goal(runs: list[Run]) -> Finding:
        worst = max(run.value for run in runs)
        return Finding(f"below {record:,}", f"{worst:,}", worst < record)

    return goal


def mean_below(rival: str, percent: float) -> Goal:
    def goal(runs: list[Run]) -> Finding:
        ours = fmean(run.value for run in runs)
        theirs = fmean(run.rivals[rival] for run in runs)
        lead = 100 * (1 - ours / theirs)
        measured = f"{lead:.2f}% ({ours:,.0f} against {theirs:,.0f})"
        return Finding(f"{percent}% below {rival}", measured, lead >= percent)

    return goal


def each_below(rival: str, percent: float) -> Goal:
    def goal(runs: list[Run]) -> Finding:
        leads = [100 * (1 - run.value / run.rivals[rival]) for run in runs]
        measured = ", ".join(f"{lead:.1f}%" for lead in leads)
        return Finding(f"each {percent}% below {rival}", measured, min(leads) >= percent)

    return goal


def never_beaten(runs: list[Run]) -> Finding:
    beaten = sum(run.value > min(run.rivals.values()) for run in runs)
    ahead = sum(run.value < min(run.rivals.values()) for run in runs)
    measured = f"better on {ahead} and worse on {beaten} of {len(runs)}"
    return Finding("no worse than any paper's method", measured, beaten == 0)


def closes_distance_from(rival: str, percent: float) -> Goal:
    def goal(runs: list[Run]) -> Finding:
        before = sum(run.rivals[rival] - run.lower_bound for run in runs)
        after = sum(run.value - run.lower_bound for run in runs)
        removed = 100 * (1 - after / before) if before else 100
        target = f"{percent}% of the distance from {rival} to the bound removed"
        return Finding(target, f"{removed:.1f}% ({after:,} of {before:,} left)", removed >= percent)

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
    flags: Flags = ()
    rivals: tuple[str, ...] = ()  # Algorithms or the baseline, each given the same time.
    for_each_operation: bool = False  # Whether the seconds are.

    def measure(self, runner: Runner) -> Outcome:
        runner.require(self.instances)
        runs = []
        for name in self.instances:
            rivals = {rival: self.value_of(rival, name, runner) for rival in self.rivals}
            seconds = self.seconds
            if seconds is not None and self.for_each_operation:
                seconds *= runner.operations(name)
            runs.append(replace(runner.solve(self.name, name, seconds, self.flags), rivals=rivals))
            print(f"[{self.name}] {runs[-1]}", flush=True)
        return Outcome([goal(runs) for goal in self.goals], runs)

    def value_of(self, rival: str, name: str, runner: Runner) -> float:
        if rival == BASELINE and self.seconds is not None:
            return runner.run_baseline(name, self.seconds, self.flags, "value")
        if rival == BEST_RULE:  # In a factory, this tries every rule and sweeps once.
            return runner.solve(self.name, name, None, (*self.flags, "--iterations", "1")).value
        return runner.solve(self.name, name, self.seconds, self.flags, rival).value


@dataclass(frozen=True)
class SpeedRow:
    """Takes the median of several turns, so that a drift in the machine's speed hits both sides."""

    name: str
    work: str
    instance: str
    seconds: float
    kernel: str
    backend: str
    least_ratios: dict[str, float]  # To other back ends, or to the baseline.
    turns: int = 5

    def measure(self, runner: Runner) -> Outcome:
        runner.require([self.instance])
        turns = []
        for _ in range(self.turns):
            speeds = runner.kernel_speeds(self.instance, self.kernel, self.seconds)
            if BASELINE in self.least_ratios:
                key = "visits_per_second"
                speeds[BASELINE] = runner.run_baseline(self.instance, self.seconds, (), key)
            turns.append(speeds)
            shown = ", ".join(f"{backend} {speed:,.0f}" for backend, speed in speeds.items())
            print(f"[{self.name}] {self.instance}: {shown}", flush=True)
        return Outcome([self.compare(turns, *other) for other in self.least_ratios.items()])

    def compare(self, turns: list[dict[str, float]], other: str, least: float) -> Finding:
        ratio = median(speeds[self.backend] / speeds[other] for speeds in turns)
        speed = median(speeds[self.backend] for speeds in turns)
        measured = f"{ratio:.2f} times ({speed:,.0f} a second)"
        return Finding(f"{self.backend} at {least} times {other}", measured, ratio >= least)


@dataclass(frozen=True)
class BatchRow:
    """The ideal shares the runs' time among the cores. A run that proves its optimum ends early."""

    name: str
    work: str
    instances: list[str]
    seconds: float
    most_percent: float

    def measure(self, runner: Runner) -> Outcome:
        runner.require(self.instances)
        limit = self.seconds * runner.scale
        paths = [runner.path(name) for name in self.instances]
        flags = ("--time-limit", limit, "--output-dir", runner.schedules / self.name)
        rows, process = batch(runner.program, paths, *flags)
        work = sum(min(limit, float(row["seconds"])) for row in rows)
        ideal = work / len(os.sched_getaffinity(0))
        over = 100 * (process.seconds / ideal - 1)
        measured = f"{over:.1f}% ({process.seconds:.2f} s against {ideal:.2f} s)"
        target = f"within {self.most_percent}% of the ideal wall time"
        return Outcome([Finding(target, measured, over <= self.most_percent)])


Row = SolveRow | SpeedRow | BatchRow
