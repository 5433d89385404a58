#!/usr/bin/env python3
"""Times the engine beside other solvers, one thread each, and checks that the minima agree.

Usage: scripts/peers.py PLA_FOLDER [PART...]

The parts are primes, ties, timeout, random, large, twelve, ordinary, hard, shared and shared-hard.

The folder holds .pla files and optimum.csv (file,output,inputs,terms,literals,hard), and
shared.csv (file,terms,hard). This needs `pip install highspy`, and on the PATH `implicant`,
`espresso` and DenseQMC's `benchmark_denseqmc`. Our times include reading, primes, proof and
printing. A small random function is solved many times in one process, and its mean is shown.
HiGHS is given the primes, and only its run is timed.
"""

import csv
import json
import os
import random
import shutil
import statistics
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import highspy

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = {"RAYON_NUM_THREADS": "1"}
HARD_SECONDS = 60
REPEATS = 50
# Below this many seconds, most of espresso's time is the time to start its process.
LEAST_SECONDS = 0.02


def timed(command: list[str]) -> tuple[float, str, float]:
    """Seconds, output, and peak memory in MB."""
    with tempfile.TemporaryFile("w+") as out:
        program = shutil.which(command[0]) or sys.exit(f"{command[0]} is not on the PATH")
        streams = [
            (os.POSIX_SPAWN_DUP2, out.fileno(), 1),
            (os.POSIX_SPAWN_OPEN, 2, os.devnull, os.O_WRONLY, 0),
        ]
        start = time.perf_counter()
        usage = os.wait4(os.posix_spawn(program, command, ENVIRONMENT, file_actions=streams), 0)[2]
        seconds = time.perf_counter() - start
        out.seek(0)
        return seconds, out.read(), usage.ru_maxrss * 1024 / 1e6


def medians(rounds: int, *commands: list[str]) -> list[float]:
    """The commands take turns, so that a busy moment slows each of them equally."""
    times = [[timed(command)[0] for command in commands] for _ in range(rounds)]
    return [statistics.median(column) for column in zip(*times, strict=True)]


@contextmanager
def column_file(variables: int, weights: list[int], seed: int = 1) -> Iterator[tuple[str, str]]:
    """A random function with these weights for 0, 1 and x, as a file and as its column."""
    column = "".join(random.Random(seed).choices("01x", weights, k=1 << variables))
    with tempfile.NamedTemporaryFile("w", suffix=".txt") as file:
        file.write(column)
        file.flush()
        yield file.name, column


def solve_command(source: str, *more: str) -> list[str]:
    flags = [*more, "--limit", "1", "--format", "json", "--timeout", str(HARD_SECONDS)]
    return ["implicant", "solve", source, *flags]


def exact_command(source: str) -> list[str]:
    return ["espresso", "-D", "exact", source]


def ours(source: str, *more: str) -> tuple[float, Any]:
    seconds, out, _ = timed(solve_command(source, *more))
    return seconds, json.loads(out.splitlines()[0])


def cost(found: Any) -> tuple[int, int] | None:
    return (found["cost"]["terms"], found["cost"]["literals"]) if found["proved"] else None


def rows_of(cube: str) -> list[int]:
    rows = [0]
    for mark in cube:
        rows = [2 * row + int(bit) for row in rows for bit in ("01" if mark == "-" else mark)]
    return rows


def highs(primes: list[str], ones: set[int]) -> tuple[float, tuple[int, int] | None]:
    """A term weighs more than all the literals together, so terms come first."""
    literals = [len(prime) - prime.count("-") for prime in primes]
    weight = len(ones) * len(primes[0]) + 1
    solver = highspy.Highs()
    for option, value in [("output_flag", False), ("threads", 1), ("mip_rel_gap", 0.0)]:
        solver.setOptionValue(option, value)
    solver.setOptionValue("time_limit", float(HARD_SECONDS))
    holders: dict[int, list[int]] = {row: [] for row in sorted(ones)}
    for column, prime in enumerate(primes):
        solver.addCol(weight + literals[column], 0, 1, 0, [], [])
        solver.changeColIntegrality(column, highspy.HighsVarType.kInteger)
        for row in ones.intersection(rows_of(prime)):
            holders[row].append(column)
    for columns in holders.values():
        solver.addRow(1, highspy.kHighsInf, len(columns), columns, [1.0] * len(columns))
    start = time.perf_counter()
    solver.run()
    seconds = time.perf_counter() - start
    proved = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return seconds, divmod(round(solver.getObjectiveValue()), weight) if proved else None


def compare_random() -> None:
    lines = (ROOT / "tests/cases/random.jsonl").read_text().splitlines()
    for variables in range(7, 11):
        times: dict[str, list[float]] = {"implicant": [], "HiGHS": []}
        for case in (case for case in map(json.loads, lines) if case["variables"] == variables):
            with tempfile.NamedTemporaryFile("w", suffix=".txt") as file:
                file.write(f"{case['function']}\n" * REPEATS)
                file.flush()
                seconds, found = ours(file.name)
            ones = case["function"].split(" m(")[1].split(")")[0].split(",")
            peer_seconds, peer_cost = highs(found["primes"], set(map(int, ones)))
            assert cost(found) == peer_cost == (case["terms"], case["literals"]), case
            times["implicant"].append(1e3 * seconds / REPEATS)
            times["HiGHS"].append(1e3 * peer_seconds)
        for name, column in times.items():
            median, total = statistics.median(column), sum(column)
            print(f"{variables} variables, {name}: median {median:.2f} ms, in all {total:.0f} ms")


def compare_large(variables: int, count: int) -> None:
    for seed in range(count):
        with column_file(variables, [45, 45, 10], seed) as (file, column):
            seconds, found = ours(file)
        ones = {row for row, mark in enumerate(column) if mark == "1"}
        peer_seconds, peer_cost = highs(found["primes"], ones)
        assert None in (cost(found), peer_cost) or cost(found) == peer_cost
        terms = found["cost"]["terms"]
        print(
            f"{variables} variables: {terms} terms, at least {found.get('lower_bound', terms)}, "
            f"in {seconds:.2f} s (proved: {found['proved']}) against HiGHS's "
            f"{peer_seconds:.1f} s (proved: {peer_cost is not None})"
        )


def single_outputs(
    folder: Path, hard: str
) -> Iterator[tuple[dict[str, str], str, list[tuple[str, str]]]]:
    """Each output's line of optimum.csv, a PLA file of it alone, and its cubes with their values."""
    table = list(csv.DictReader((folder / "optimum.csv").read_text().splitlines()))
    for case in (case for case in table if case["hard"] == hard):
        lines = [line.split("#")[0] for line in (folder / case["file"]).read_text().splitlines()]
        inputs = int(case["inputs"])
        width = inputs + sum(other["file"] == case["file"] for other in table)
        marks = "".join("".join(line.split()) for line in lines if not line.startswith("."))
        marks = marks.replace("|", "").replace("2", "-")
        starts = range(0, len(marks), width)
        rows = [
            (marks[at : at + inputs], marks[at + inputs + int(case["output"])]) for at in starts
        ]
        with tempfile.NamedTemporaryFile("w", suffix=".pla") as file:
            body = "".join(f"{cube} {value}\n" for cube, value in rows if value in "1-")
            file.write(f".i {inputs}\n.o 1\n{body}.e\n")
            file.flush()
            yield case, file.name, rows


def rows_with(value: str, rows: list[tuple[str, str]]) -> set[int]:
    return {row for cube, mark in rows if mark == value for row in rows_of(cube)}


def start_seconds() -> list[float]:
    """How long we and espresso take for a circuit of one wire, which needs no work."""
    with tempfile.NamedTemporaryFile("w", suffix=".pla") as file:
        file.write(".i 1\n.o 1\n1 1\n.e\n")
        file.flush()
        return medians(REPEATS, solve_command(file.name), exact_command(file.name))


def print_totals(what: str, times: list[tuple[float, float]]) -> None:
    """Each pair has our seconds and espresso's."""
    own, theirs = sum(pair[0] for pair in times), sum(pair[1] for pair in times)
    slower = sum(seconds > peer_seconds for seconds, peer_seconds in times)
    print(
        f"{len(times)} {what}: {own:.2f} s against espresso's {theirs:.2f} s, "
        f"{theirs / own:.1f} times; slower on {slower} of them"
    )
    start, peer_start = start_seconds()
    print(f"starting a process: {1e3 * start:.1f} ms against {1e3 * peer_start:.1f} ms")


def compare_ordinary(folder: Path) -> None:
    times: list[tuple[float, float]] = []
    for case, file, _ in single_outputs(folder, "no"):
        seconds, found = ours(file)
        peer_seconds, out, _ = timed(exact_command(file))
        assert cost(found) == (int(case["terms"]), int(case["literals"])), case
        assert terms_in(out) == int(case["terms"])
        if peer_seconds < 0.01:
            seconds, peer_seconds = medians(5, solve_command(file), exact_command(file))
        times.append((seconds, peer_seconds))
    print_totals("ordinary outputs", times)


def compare_hard(folder: Path) -> None:
    for case, file, rows in single_outputs(folder, "yes"):
        seconds, found = ours(file)
        peer_seconds, peer_cost = highs(
            found["primes"], rows_with("1", rows) - rows_with("-", rows)
        )
        assert {cost(found), peer_cost} <= {None, (int(case["terms"]), int(case["literals"]))}, case
        print(
            f"{case['file']} {case['output']}: {seconds:.2f} s (proved: {found['proved']}) "
            f"against HiGHS's {peer_seconds:.2f} s (proved: {peer_cost is not None})"
        )


def circuits(folder: Path, hard: str) -> Iterator[tuple[dict[str, str], str]]:
    table = csv.DictReader((folder / "shared.csv").read_text().splitlines())
    return ((case, str(folder / case["file"])) for case in table if case["hard"] == hard)


def terms_in(pla: str) -> int:
    return sum(line[:1] in "01-" for line in pla.splitlines() if line)


def compare_shared(folder: Path) -> None:
    times: list[tuple[float, float]] = []
    for case, file in circuits(folder, "no"):
        found, peer = ours(file, "--shared")[1], exact_command(file)
        assert found["proved"], case
        assert terms_in(timed(peer)[1]) == int(case["terms"]) == found["cost"]["terms"], case
        seconds, peer_seconds = medians(3, solve_command(file, "--shared"), peer)
        times.append((seconds, peer_seconds))
        if peer_seconds > LEAST_SECONDS:
            print(f"{case['file']}: {1e3 * seconds:.0f} ms against {1e3 * peer_seconds:.0f} ms")
    print_totals("circuits", times)


def compare_shared_hard(folder: Path) -> None:
    for case, file in circuits(folder, "yes"):
        seconds, found = ours(file, "--shared")
        terms, heuristic = found["cost"]["terms"], terms_in(timed(["espresso", file])[1])
        print(
            f"{case['file']}: {terms} terms, at least {found.get('lower_bound', terms)}, in "
            f"{seconds:.1f} s (proved: {found['proved']}); espresso's heuristic has {heuristic}"
        )


def compare_primes() -> None:
    """DenseQMC makes its own function, of the same density, and prints no prime."""
    for variables in (16, 20):
        with column_file(variables, [1, 1, 0]) as (file, _):
            own = ["implicant", "solve", file, "--primes-only", "--format", "json"]
            peer = ["benchmark_denseqmc", str(variables), "50"]
            (_, report, peer_memory), (_, out, memory) = timed(peer), timed(own)
            seconds, peer_seconds = medians(5, own, peer)
        inner = int(report.split()[-2]) / 1e9
        print(
            f"{variables} variables: {len(json.loads(out)['primes'])} primes in {seconds:.3f} s and "
            f"{memory:.0f} MB, against DenseQMC's {peer_seconds:.3f} s ({inner:.3f} s by its own "
            f"clock) and {peer_memory:.0f} MB"
        )


def time_ties(folder: Path) -> None:
    symmetric = ["implicant", "solve", str(folder / "9sym.pla")]
    table = ["implicant", "solve", str(ROOT / "tests/cases/free-set-first.yaml"), "--all"]
    one, ties, covers = medians(5, [*symmetric, "--limit", "1"], symmetric, table)
    print(f"9sym: one minimum in {1e3 * one:.1f} ms, and 1,000 in {ties:.2f} s")
    print(f"all cheapest covers of the table of 18 sets: {1e3 * covers:.0f} ms")


def time_overshoot() -> None:
    for variables, ones in [(13, 50), (16, 70), (18, 50), (18, 95), (20, 50), (20, 85)]:
        with column_file(variables, [100 - ones, ones, 0]) as (file, _):
            solve = ["implicant", "solve", file, "--format", "json", "--timeout"]
            over = [medians(3, [*solve, str(limit)])[0] - limit for limit in (0.1, 0.5, 1.5, 3)]
        print(f"{variables} variables, {ones}% ones: over by", *(f"{own:+.2f}" for own in over))


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    folder = Path(sys.argv[1])
    # Primes go first: a child's peak memory starts from that of this process.
    parts: dict[str, Callable[[], None]] = {
        "primes": compare_primes,
        "ties": lambda: time_ties(folder),
        "timeout": time_overshoot,
        "random": compare_random,
        "large": lambda: compare_large(11, 6),
        "twelve": lambda: compare_large(12, 3),
        "ordinary": lambda: compare_ordinary(folder),
        "hard": lambda: compare_hard(folder),
        "shared": lambda: compare_shared(folder),
        "shared-hard": lambda: compare_shared_hard(folder),
    }
    for name in sys.argv[2:] or parts:
        parts[name]()


if __name__ == "__main__":
    main()
