"""Flags, instances and the program, for the scripts that measure it."""

import argparse
import math
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent.parent


def positive(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise argparse.ArgumentTypeError("must be above 0")
    return float(text)


def existing(text: str) -> Path:
    if not Path(text).exists():
        raise argparse.ArgumentTypeError(f"{text} does not exist")
    return Path(text).absolute()


def find_instances(data: Path) -> dict[str, Path]:
    """Of files with one name, the first in the order of their paths."""
    files = (
        Path(folder, name) for folder, _, names in os.walk(data, followlinks=True) for name in names
    )
    return {path.stem: path for path in sorted(files, reverse=True) if path.suffix in {"", ".txt"}}


def built_program() -> Path:
    if subprocess.run([ROOT / "tools/run", "--version"], check=False).returncode != 0:
        sys.exit("the build failed")
    return ROOT / "build/warpshop"


def add_only_flag(parser: argparse.ArgumentParser, names: list[str]) -> None:
    def chosen(text: str) -> list[str]:
        if unknown := [name for name in text.split(",") if name not in names]:
            raise argparse.ArgumentTypeError(f"no {unknown[0]!r}; choose from {', '.join(names)}")
        return text.split(",")

    some = f"some of: {', '.join(names)}"
    parser.add_argument("--only", type=chosen, default=names, metavar="NAME,...", help=some)


def add_common_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--data",
        type=existing,
        required=True,
        metavar="DIR",
        help="holds the instances at any depth, as NAME.txt or NAME",
    )
    parser.add_argument(
        "--scale", type=positive, default=1.0, metavar="F", help="multiplies the time limits"
    )
    parser.add_argument("--program", type=existing, help="measures it instead of build/warpshop")
