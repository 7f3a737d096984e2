"""The targets. They are set for two cores."""

from benchmarking.rows import (
    Row,
    SolveRow,
    SpeedRow,
    a_schedule,
    below_baseline_by,
    mean_at_most,
    mean_gap_at_most,
    memory_under,
    optimal_within,
    value_below,
)


def series(pattern: str, first: int, last: int, step: int = 1) -> list[str]:
    return [pattern.format(number) for number in range(first, last + 1, step)]


SQUARE = series("tai_100_100_{}", 1, 10)
MILLION = ["tai_1000_1000_1"]
SMALL = ["ft06", "ft10", "ft20", *series("la{:02}", 1, 40), *series("orb{:02}", 1, 10)]
PROVABLE = series("bel{:02}", 0, 19) + series("tai_1000_100_{}", 1, 10)
PLANTED = [
    f"dct-{jobs}-{machines}-{operations}-1"
    for jobs in ("long", "short")
    for machines in (100, 1000)
    for operations in (10_000, 100_000)
    if (jobs, machines, operations) != ("long", 100, 100_000)
]

TARGETS: list[Row] = [
    SolveRow(
        "baseline",
        "tai_100_100_1 to 10",
        SQUARE,
        10,
        [below_baseline_by(0.4)],
        beside_baseline=True,
    ),
    SolveRow("square", "tai_100_100_1 to 10", SQUARE, 60, [mean_at_most(75_550)]),
    SpeedRow(
        "speed",
        "`sweep`, one thread, tai_100_100_1",
        SQUARE[0],
        3,
        kernel="sweep",
        backend="cpu-1",
        least_ratio=1.7,
    ),
    SolveRow("million", "tai_1000_1000_1", MILLION, 120, [value_below(796_759), memory_under(400)]),
    SolveRow("million-quick", "tai_1000_1000_1", MILLION, 1, [a_schedule]),
    SolveRow("ta", "ta41 to 50", series("ta{}", 41, 50), 60, [mean_gap_at_most(1.0)]),
    SolveRow("dmu", "dmu45, 50, ... 80", series("dmu{}", 45, 80, 5), 60, [mean_gap_at_most(2.5)]),
    SolveRow("small", "ft, la and orb", SMALL, 10, [mean_gap_at_most(0.03)]),
    SolveRow("optimal", "bel00 to 19, tai_1000_100_1 to 10", PROVABLE, None, [optimal_within(3)]),
    SolveRow("dct", "dct-...-1 but dct-long-100-100000-1", PLANTED, 30, [mean_gap_at_most(1.5)]),
]
