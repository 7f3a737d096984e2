"""Compare warpshop with OR-Tools CP-SAT on the same cores, and print Markdown tables.

All shops take about 25 minutes and need an otherwise idle machine.
"""

import argparse
import sys
import tempfile
from pathlib import Path

from benchmarking.inputs import add_common_flags, add_only_flag, built_program, find_instances
from benchmarking.runs import BenchmarkError, MissingInputError
from comparing.cross_check import cross_check
from comparing.duels import CASES, duel, duel_table
from comparing.plot import plot
from reproducing.lab import Lab


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="tools/compare", description=__doc__)
    add_common_flags(parser)
    add_only_flag(parser, ["small", *(case.name for case in CASES)])
    parser.add_argument(
        "--small", type=int, default=100, metavar="N", help="random shops for each objective"
    )
    parser.add_argument("--plot", type=Path, metavar="FILE", help="quality against time, as .png")
    return parser.parse_args()


def main() -> None:
    arguments = parse_arguments()
    with tempfile.TemporaryDirectory() as scratch:
        program = arguments.program or built_program()
        lab = Lab(program, find_instances(arguments.data), Path(scratch), arguments.scale, range(1))
        if "small" in arguments.only:
            print(cross_check(program, lab.scratch, arguments.small), end="\n\n", flush=True)
        duels = []
        for case in CASES:
            if case.name in arguments.only:
                duels.append(duel(lab, case))
                print(" | ".join(duels[-1].cells()), file=sys.stderr, flush=True)
    if duels:
        print(duel_table(lab, duels))
    if duels and arguments.plot:
        plot(duels, arguments.plot)


try:
    main()
except (BenchmarkError, MissingInputError) as error:
    sys.exit(str(error))
except KeyboardInterrupt:
    sys.exit(130)
