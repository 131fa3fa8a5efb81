"""Time fmolp_edu beside SymPy, glpsol --exact and esolver on a folder of MPS files.

    python tests/benchmarks/netlib.py FOLDER [--limit SECONDS] [--sympy-limit SECONDS] [--peers …]

Every answer is set against ours, and ours has passed the certificate checker.
"""

import argparse
import gzip
import math
import multiprocessing
import os
import shutil
import subprocess
import sys
import tempfile
import time
import warnings
from fractions import Fraction
from pathlib import Path

ROOT = Path(__file__).parents[2]
sys.path.insert(0, str(ROOT))

import fmolp_edu as fm  # noqa: E402


def timed(call):
    start = time.perf_counter()
    return call(), time.perf_counter() - start


def best_time(call):
    """The least of up to five runs, for as long as they are quick."""
    value, seconds = timed(call)
    return value, min([seconds, *(timed(call)[1] for _ in range(4 if seconds < 1 else 0))])


def whole_command(command, limit):
    """Seconds and peak megabytes, or None past the limit."""
    start = time.perf_counter()
    child = subprocess.Popen(
        command, cwd=ROOT, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    while not (ended := os.wait4(child.pid, os.WNOHANG))[0]:
        if time.perf_counter() - start > limit:
            child.kill()
            child.wait()
            return None
        time.sleep(0.001)
    return time.perf_counter() - start, ended[2].ru_maxrss / 1024


def sympy_run(model, results):
    from sympy import Matrix, Rational
    from sympy.solvers.simplex import linprog

    (objective,) = model.objectives
    upper, equal = [], []
    for row in model.rows:
        entries, (low, high) = [Rational(row.terms.get(v, 0)) for v in model.variables], row.ends()
        if low == high:
            equal.append([*entries, Rational(low)])
            continue
        upper += [[*entries, Rational(high)]] if high is not None else []
        upper += [[*(-a for a in entries), -Rational(low)]] if low is not None else []
    costs = Matrix(
        [[-objective.sign * Rational(objective.terms.get(v, 0)) for v in model.variables]]
    )
    blocks = [
        part
        for rows in (upper, equal)
        for part in ((Matrix(rows)[:, :-1], Matrix(rows)[:, -1]) if rows else (None, None))
    ]
    bounds = {
        model.variables.index(v): tuple(None if e is None else Rational(e) for e in ends)
        for v, ends in model.bounds.items()
    }
    try:
        (value, _), seconds = best_time(
            lambda: linprog(costs, *blocks, bounds=dict(bounds) or None)
        )
        results.put((-objective.sign * Fraction(value.p, value.q) + objective.constant, seconds))
    except Exception:  # it has several ways to give up
        results.put((None, 0))


def sympy(model, limit):
    results = multiprocessing.Queue()
    child = multiprocessing.Process(target=sympy_run, args=(model, results))
    child.start()
    child.join(limit)
    child.kill()
    return None if results.empty() else results.get()


def sympy_cell(theirs, objective):
    if not theirs:
        return "–"
    value, seconds = theirs
    return f"{seconds:.2f}" if value == objective else "fails" if value is None else "wrong"


def peer(name, path, model, limit):
    """Seconds, and the verdict on what the solver wrote, if the model is given."""
    if not shutil.which(name):
        return None, "not installed"
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder, "answer")
        flags = (
            ["--mps", path, "--exact", "--nopresol", "-w", out]
            if name == "glpsol"
            else ["-O", out, path]
        )
        ran = whole_command([name, *flags], limit)
        if ran is None:
            return None, "over the limit"
        if not out.exists():
            return None, "no answer"
        return ran[0], fm.verify(model, out).verdict if model else "not checked"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--limit", type=float, default=120)
    parser.add_argument("--sympy-limit", type=float, default=30)
    parser.add_argument("--peers", nargs="+", default=["glpsol", "esolver"])
    parser.add_argument("--sensitivity", action="store_true", help="time it too, against solve")
    options = parser.parse_args()
    warnings.simplefilter("ignore")
    heads = ["problem", "rows × columns", "in process", "SymPy", "command", "MB", *options.peers]
    heads += ["sensitivity"] * options.sensitivity
    print(f"| {' | '.join(heads)} |")
    ratios, times = [], {name: {} for name in ("ours", *options.peers)}  # of those that finish
    unpacked = tempfile.TemporaryDirectory()  # so that every solver reads the same plain file
    for path in options.folder.glob("*.mps.gz"):
        Path(unpacked.name, path.stem).write_bytes(gzip.decompress(path.read_bytes()))
    paths = sorted([*options.folder.resolve().glob("*.mps"), *Path(unpacked.name).iterdir()])
    # First, since a child's peak memory counts what its parent held when it began.
    commands = {
        path: whole_command([sys.executable, "-m", "fmolp_edu", "solve", path], options.limit)
        for path in paths
    }
    for path in paths:
        model = fm.read(path)
        cells = [path.stem, f"{len(model.rows)} × {len(model.variables)}"]
        if commands[path]:
            ours, seconds = best_time(lambda model=model: fm.solve(model))
            theirs = sympy(model, options.sympy_limit) if options.sympy_limit else None
            if theirs and theirs[0] == ours.objective:
                ratios.append(theirs[1] / seconds)
            times["ours"][path], megabytes = commands[path]
            cells += [f"{seconds:.4f}", sympy_cell(theirs, ours.objective)]
            cells += [f"{times['ours'][path]:.2f}", f"{megabytes:.0f}"]
        else:
            cells += ["–", "–", "over the limit", "–"]
        for name in options.peers:
            spent, answer = peer(name, path, commands[path] and model, options.limit)
            if spent is not None:
                times[name][path] = spent
            cells.append(answer if spent is None else f"{spent:.2f} ({answer})")
        if options.sensitivity and commands[path]:
            cells.append(f"{best_time(lambda m=model: fm.sensitivity(m))[1] / seconds:.1f}×")
        print(f"| {' | '.join(cells)} |", flush=True)
    if ratios:
        mean = math.exp(sum(map(math.log, ratios)) / len(ratios))
        print(f"\nSymPy takes {mean:.0f} times as long (geometric mean of {len(ratios)}).")
    for name in options.peers:
        if both := times["ours"].keys() & times[name].keys():
            ours, theirs = (sum(times[who][path] for path in both) for who in ("ours", name))
            print(
                f"Of {len(paths)}, we finish {len(times['ours'])} and {name} {len(times[name])}. "
                f"On the {len(both)} that both finish, {ours:.1f} s against its {theirs:.1f} s, "
                f"a ratio of {ours / theirs:.2f}."
            )


if __name__ == "__main__":
    main()
