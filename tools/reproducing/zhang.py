"""Zhang (2013): tables 1 to 3, figure 5, and doasa-parallel against doasa."""

from collections.abc import Callable, Sequence
from statistics import mean

from reproducing.lab import Lab, Result, Table

FAMILIES = {
    "la31-35": [f"la{number}" for number in range(31, 36)],
    "abz7-9": [f"abz{number}" for number in range(7, 10)],
    "swv06-10": [f"swv{number:02}" for number in range(6, 11)],
    "yn1-4": [f"yn{number}" for number in range(1, 5)],
    "swv11-15": [f"swv{number}" for number in range(11, 16)],
    "swv16-20": [f"swv{number}" for number in range(16, 21)],
}
INSTANCES: list[str] = [name for family in FAMILIES.values() for name in family]
GROUPS = {**FAMILIES, "all": INSTANCES}

RUNS = range(1, 11)  # The paper's ten, wherever a run is as short as doasa's own.
TIGHT = "1.3"
SECONDS = 1.0  # Of each run that is given a limit.

# For each due factor, the mean lead in percent over the GA and over TS/SA: by best, and by mean.
PAPER_LEADS = {
    "1.5": {"operation-ga": (3.55, 3.94), "tabu": (2.25, 4.17)},
    "1.4": {"operation-ga": (4.81, 4.67), "tabu": (2.61, 5.11)},
    TIGHT: {"operation-ga": (4.24, 5.06), "tabu": (3.99, 7.18)},
}
PAPER_BEST_P = {"swv06": 4, "swv11": 6}

# Settings of doasa and of operation-ga, for what the paper leaves open or might have meant.
READINGS: list[tuple[list[str], list[str]]] = [
    ([], []),
    (["decoder=active"], []),
    (["acceptance=0.01"], []),
    (["search-steps=3000"], []),
    (["first-policy=schedule"], []),
    ([], ["start=random"]),
]

Values = dict[str, list[float]]  # For each instance, of each run.


def solve(
    lab: Lab,
    name: str,
    algorithm: str,
    seed: int,
    *flags: object,
    factor: str = TIGHT,
    seconds: float | None = None,
) -> Result:
    common = ["--objective", "max-lateness", "--due-factor", factor, "--device", "cpu"]
    return lab.solve(
        lab.instance(name), algorithm, *common, "--seed", seed, *flags, seconds=seconds
    )


def set_flags(settings: Sequence[str]) -> list[str]:
    return [word for setting in settings for word in ("--set", setting)]


def race(
    lab: Lab, factor: str, settings: Sequence[str], rivals: dict[str, list[str]], runs: range
) -> dict[str, Values]:
    """The paper's protocol: doasa runs to its end on one thread, and each rival for as long."""
    values: dict[str, Values] = {
        algorithm: {name: [] for name in INSTANCES} for algorithm in ["doasa", *rivals]
    }
    for name in INSTANCES:
        for seed in runs:
            own = solve(
                lab, name, "doasa", seed, "--workers", 1, *set_flags(settings), factor=factor
            )
            values["doasa"][name].append(own.value)
            for rival, its_settings in rivals.items():
                flags = ["--workers", 1, "--time-limit", own.seconds, *set_flags(its_settings)]
                values[rival][name].append(
                    solve(lab, name, rival, seed, *flags, factor=factor).value
                )
    return values


def lead(
    own: Values, rival: Values, names: Sequence[str], summary: Callable[[list[float]], float] = mean
) -> str:
    """The paper's pi, averaged over instances. It is positive if `own` is better."""
    return f"{mean(100 * (summary(rival[name]) / summary(own[name]) - 1) for name in names):+.1f}"


def leads_table(races: dict[str, dict[str, Values]]) -> Table:
    rows = [
        [
            factor,
            rival,
            lead(races[factor]["doasa"], races[factor][rival], INSTANCES, min),
            f"{by_best:+.2f}",
            lead(races[factor]["doasa"], races[factor][rival], INSTANCES),
            f"{by_mean:+.2f}",
        ]
        for factor, rivals in PAPER_LEADS.items()
        for rival, (by_best, by_mean) in rivals.items()
    ]
    return Table(
        "Zhang, tables 1 to 3: the lead of doasa in equal time, in percent",
        ["Due factor", "Over", "Best of 10", "Paper", "Mean of 10", "Paper"],
        rows,
    )


def readings_table(lab: Lab) -> Table:
    rows = []
    for own, rival in READINGS:
        values = race(lab, TIGHT, own, {"operation-ga": rival}, RUNS[:5])
        leads = [lead(values["doasa"], values["operation-ga"], names) for names in GROUPS.values()]
        rows.append([" ".join(own) or "default", " ".join(rival) or "default", *leads])
    return Table(
        f"Zhang, other readings: the mean lead of doasa over operation-ga at {TIGHT}, in percent",
        ["doasa", "operation-ga", *GROUPS],
        rows,
    )


def subproblems_table(lab: Lab) -> Table:
    counts = range(1, 11)
    rows = []
    for name, papers in PAPER_BEST_P.items():
        means = {
            count: mean(
                solve(lab, name, "doasa", seed, "--set", f"subproblems={count}").value
                for seed in RUNS
            )
            for count in counts
        }
        best = min(counts, key=means.__getitem__)
        excess = [f"{100 * (value / means[best] - 1):.1f}" for value in means.values()]
        rows.append([name, *excess, str(best), str(papers)])
    return Table(
        f"Zhang, figure 5: percent above the best mean at {TIGHT}, by the number of subproblems",
        ["Instance", *map(str, counts), "Best p", "Paper"],
        rows,
    )


def timed_values(lab: Lab, algorithm: str) -> Values:
    return {
        name: [solve(lab, name, algorithm, seed, seconds=SECONDS).value for seed in lab.seeds]
        for name in INSTANCES
    }


def timed_table(lab: Lab) -> Table:
    algorithms = ["doasa", "doasa-parallel", "operation-ga"]
    values = {algorithm: timed_values(lab, algorithm) for algorithm in algorithms}
    rows = []
    for group, names in GROUPS.items():
        means = [[mean(values[algorithm][name]) for name in names] for algorithm in algorithms]
        wins = sum(parallel < serial for serial, parallel in zip(means[0], means[1], strict=True))
        rows.append(
            [group, *(f"{mean(column):.0f}" for column in means), f"{wins} of {len(names)}"]
        )
    return Table(
        f"Zhang, future work: mean maximum lateness at {TIGHT} after {SECONDS * lab.scale:g} s",
        ["Instances", *algorithms, "Parallel beats doasa"],
        rows,
    )


def reproduce(lab: Lab) -> list[Table]:
    races = {
        factor: race(lab, factor, [], {rival: [] for rival in rivals}, RUNS)
        for factor, rivals in PAPER_LEADS.items()
    }
    return [leads_table(races), readings_table(lab), subproblems_table(lab), timed_table(lab)]
