"""The targets. They are set for two cores."""

from benchmarking.rows import (
    BASELINE,
    BEST_RULE,
    BatchRow,
    Row,
    SolveRow,
    SpeedRow,
    a_schedule,
    closes_distance_from,
    each_below,
    each_below_its_record,
    gap_alone,
    mean_at_most,
    mean_below,
    mean_gap_at_most,
    memory_under,
    never_beaten,
    optimal_within,
    value_below,
)
from benchmarking.runs import FLEXIBLE
from reproducing import zhang


def series(pattern: str, first: int, last: int, step: int = 1) -> list[str]:
    return [pattern.format(number) for number in range(first, last + 1, step)]


SQUARE = series("tai_100_100_{}", 1, 10)
MILLION = ["tai_1000_1000_1"]
SMALL = ["ft06", "ft10", "ft20", *series("la{:02}", 1, 40), *series("orb{:02}", 1, 10)]
CLASSICS = [
    *SMALL,
    *series("abz{}", 5, 9),
    *series("swv{:02}", 1, 20),
    *series("yn{}", 1, 4),
    *series("ta{:02}", 1, 80),
    *series("dmu{:02}", 1, 80),
]
PROVABLE = series("bel{:02}", 0, 19) + series("tai_1000_100_{}", 1, 10)
PLANTED = [
    f"dct-{jobs}-{machines}-{operations}-1"
    for jobs in ("long", "short")
    for machines in (100, 1000)
    for operations in (10_000, 100_000)
    if (jobs, machines, operations) != ("long", 100, 100_000)
]

SCHULTZ = [
    f"schultz --jobs 1000 --machines 100 --due-range {percent} --seed {seed}"
    for percent in range(0, 141, 20)
    for seed in (1, 2, 3)
]
WIDE = series("taillard --jobs 100 --machines 50 --seed {}", 1, 3)

LATENESS = ("--objective", "max-lateness")
TARDINESS = ("--objective", "weighted-tardiness", "--weights", "4-2-1", "--due-factor")
TIGHT_TARDINESS = (*TARDINESS, "1.3")
FLOW_MAKESPAN = ("--permutation",)
FLOWTIME = ("--permutation", "--objective", "flowtime")
FIRST_THREE = [f"ta{first + at:03}" for first in range(1, 120, 10) for at in range(3)]
VRF = [f"vrf_{jobs}_{machines}_01" for jobs in (100, 400, 800) for machines in (20, 40, 60)]

TARGETS: list[Row] = [
    SolveRow(
        "baseline",
        "tai_100_100_1 to 10",
        SQUARE,
        10,
        [mean_below(BASELINE, 0.4)],
        rivals=(BASELINE,),
    ),
    SolveRow("square-quick", "tai_100_100_1 to 10", SQUARE, 15, [mean_at_most(76_065)]),
    SolveRow(
        "square", "tai_100_100_1 to 10", SQUARE, 60, [mean_at_most(75_300), each_below_its_record]
    ),
    SpeedRow(
        "speed",
        "`sweep`, one thread, tai_100_100_1",
        SQUARE[0],
        3,
        kernel="sweep",
        backend="cpu-1",
        least_ratios={BASELINE: 2},
    ),
    SolveRow("million", "tai_1000_1000_1", MILLION, 60, [value_below(796_759), memory_under(400)]),
    SolveRow("million-quick", "tai_1000_1000_1", MILLION, 1, [a_schedule]),
    SolveRow("ta", "ta41 to 50", series("ta{}", 41, 50), 60, [mean_gap_at_most(0.7)]),
    SolveRow("dmu", "dmu45, 50, ... 80", series("dmu{}", 45, 80, 5), 60, [mean_gap_at_most(1.5)]),
    SolveRow("small", "ft, la and orb", SMALL, 10, [mean_gap_at_most(0.03)]),
    SolveRow("optimal", "bel00 to 19, tai_1000_100_1 to 10", PROVABLE, None, [optimal_within(3)]),
    SolveRow("dct", "dct-...-1 but dct-long-100-100000-1", PLANTED, 30, [mean_gap_at_most(0.7)]),
    SolveRow("dct-long", "dct-long-100-100000-1", ["dct-long-100-100000-1"], 30, [gap_alone]),
    *(
        SpeedRow(
            f"threads-{kernel}", f"`{kernel}`, ta41", "ta41", 0.4, kernel, "cpu", {"cpu-1": 1.8}, 9
        )
        for kernel in ("sweep", "neighbourhood", "gt-decode", "anneal-chains")
    ),
    *(
        SpeedRow(
            f"vectors-{name}",
            f"`gt-decode`, {name}",
            name,
            0.4,
            "gt-decode",
            "cpu-1",
            {"scalar": 4},
        )
        for name in ("ta41", "ta71")
    ),
    SolveRow(
        "lateness",
        "lateness, Zhang's 27 at 1.3",
        zhang.INSTANCES,
        5,
        [never_beaten],
        (*LATENESS, "--due-factor", "1.3"),
        rivals=("doasa", "doasa-parallel", "operation-ga", "virtual-factory", "vf-sa"),
    ),
    SolveRow(
        "schultz",
        "lateness, Schultz's 1000 by 100 by 7",
        SCHULTZ,
        5,
        [closes_distance_from("virtual-factory", 90)],
        LATENESS,
        rivals=("virtual-factory",),
    ),
    SolveRow(
        "tardiness-small",
        "weighted tardiness, la16 to 40 at 1.3",
        series("la{}", 16, 40),
        20,
        [mean_gap_at_most(1.5)],
        TIGHT_TARDINESS,
    ),
    *(
        SolveRow(
            name,
            f"weighted tardiness at 1.5, {work}",
            instances,
            10,
            [each_below(BASELINE, lead), each_below("dh-mb", 20)],
            (*TARDINESS, "1.5"),
            rivals=(BASELINE, "dh-mb"),
        )
        for name, work, instances, lead in [
            ("tardiness-tall", "ta51 and ta71", ["ta51", "ta71"], 5),
            ("tardiness-wide", "three of 100 by 50", WIDE, 2),
        ]
    ),
    *(
        SolveRow(name, work, instances, 0.005, [mean_gap_at_most(gap)], flags, (), True)
        for name, work, instances, gap, flags in [
            ("flow-ta", "Taillard's, three of each size", FIRST_THREE, 0.25, FLOW_MAKESPAN),
            ("flow-vrf", "VRF, 100, 400 and 800 jobs", VRF, 0.5, FLOW_MAKESPAN),
            (
                "flow-time",
                "flow time, one of each size",
                FIRST_THREE[::3],
                0.2,
                FLOWTIME,
            ),
        ]
    ),
    *(
        SolveRow(name, f"{shops[0]} to {shops[-1]}", shops, 20, [mean_gap_at_most(gap)], FLEXIBLE)
        for name, shops, gap in [
            ("mk", series("mk{:02}", 1, 15), 0.5),
            ("dpp", series("dpp{:02}a", 1, 18), 1.0),
            ("behnke", series("behnke{}", 5, 60, 5), 1.0),
        ]
    ),
    SolveRow(
        "factory",
        "weighted tardiness, three of 20,000 operations with every feature",
        [
            f"factory --jobs {jobs} --machines {machines} --operations {20_000 // jobs}"
            for jobs, machines in [(4000, 30), (2000, 100), (1000, 200)]
        ],
        10,
        [each_below(BEST_RULE, 20)],
        ("--objective", "weighted-tardiness"),
        rivals=(BEST_RULE,),
    ),
    SpeedRow(
        "vectors-flow", "`flow-insert`, ta081", "ta081", 0.4, "flow-insert", "cpu-1", {"scalar": 8}
    ),
    BatchRow("batch", "the 242 classics", CLASSICS, 0.1, 10),
]
