"""Whole processes beside Arb, mpmath and PARI/GP: peers.py PATHSUM ARB_EXP.

Each side gets the same input and prints one number. Fails only if the numbers differ.
"""

import decimal
import random
import subprocess
import sys
import time
from typing import NamedTuple

Matrix = list[list[int]]
SECONDS_PER_ROW = 10
MOST_ROUNDS = 30


class Command(NamedTuple):
    arguments: list[str]
    given: str


class Run(NamedTuple):
    seconds: float
    megabytes: float
    printed: str


def run_once(command: Command) -> tuple[float, subprocess.CompletedProcess[str]]:
    start = time.perf_counter()
    done = subprocess.run(command.arguments, input=command.given, capture_output=True, text=True,
                          check=False)
    if done.returncode != 0:
        sys.exit(f"{command.arguments[0]} failed: {done.stderr}")
    return time.perf_counter() - start, done


def best_runs(commands: list[Command]) -> list[Run]:
    """The sides take turns, so that both meet the same load on the machine."""
    times: list[list[float]] = [[] for _ in commands]
    for _ in range(MOST_ROUNDS):
        for command, taken in zip(commands, times):
            taken.append(run_once(command)[0])
        if sum(map(sum, times)) > SECONDS_PER_ROW:
            break
    # GNU time reports the peak of the program alone, but its own start would count in the seconds.
    peaks = [run_once(Command(["time", "-f", "%M", *c.arguments], c.given))[1] for c in commands]
    return [Run(min(taken), int(done.stderr.split()[-1]) / 1000, done.stdout)
            for taken, done in zip(times, peaks)]


def compare(work: str, peer: str, digits: int, ours: Command, theirs: Command) -> None:
    a, b = best_runs([ours, theirs])
    x, y = decimal.Decimal(a.printed), decimal.Decimal(b.printed)
    if abs(x - y) > abs(y).scaleb(3 - digits):
        sys.exit(f"{work}: the results differ")
    print(f"| {work} | {peer} | {a.seconds:.3f} s, {a.megabytes:.0f} MB | "
          f"{b.seconds:.3f} s, {b.megabytes:.0f} MB | {b.seconds / a.seconds:.1f} |", flush=True)


def dense(n: int, shift: int = 0, block: int = 0) -> Matrix:
    """With a block size, the matrix is block tridiagonal."""
    draw = random.Random(n)
    return [[draw.randint(-9, 9) + shift * (r == c) if not block or abs(r // block - c // block) < 2
             else 0 for c in range(n)] for r in range(n)]


def written(m: Matrix, separator: str) -> str:
    return separator.join(" ".join(map(str, row)) for row in m)


def main(pathsum: str, arb_exp: str) -> None:
    def ours(m: Matrix, digits: int, code: str) -> Command:
        return Command([pathsum], f"digits {digits}\nM = [{written(m, ';')}]\n{code}\nprint(X[1, 1])")

    def mpmath(m: Matrix, digits: int, function: str) -> Command:
        return Command([sys.executable], f"from mpmath import *\nmp.dps = {digits + 5}\n"
                                         f"print(re({function}(matrix({m}))[0, 0]))")

    print("| work | beside | pathsum | peer | times faster |\n|---|---|---|---|---|")
    for n, digits, factor in [(30, 1000, ""), (20, 10000, ""), (100, 50, ""), (100, 50, "pi*"),
                              (20, 5000, "pi*")]:
        m = dense(n)
        compare(f"expm({factor}M), {n} by {n}, {digits:,} digits", "Arb", digits,
                ours(m, digits, f"X = expm({factor}M)"),
                Command([arb_exp, str(n), str(digits)] + ["pi"] * bool(factor), written(m, " ")))
    for function in ["logm", "sqrtm"]:
        m = dense(15, shift=60)
        compare(f"{function}, 15 by 15 plus 60 I, 100 digits", "mpmath", 100,
                ours(m, 100, f"X = {function}(M)"), mpmath(m, 100, function))
    m = dense(40, block=4)
    compare("expm by path-sum, ten 4 by 4 blocks in a chain, 50 digits", "mpmath", 50,
            ours(m, 50, "partition M by map(k -> 4*k - 3:4*k, 1:10)\nX = expm(M)"),
            mpmath(m, 50, "expm"))
    for work, psl, gp in [
        ("an integer loop, 10^7 rounds", "s = 0\nfor k in 1:10^7\ns = s + 3*k\nend\nprint(s)",
         "s = 0; for(k = 1, 10^7, s = s + 3*k); print(s)"),
        ("the same with a sum beyond 62 bits", "s = 0\nfor k in 1:10^7\ns = s + k*k\nend\nprint(s)",
         "s = 0; for(k = 1, 10^7, s = s + k*k); print(s)"),
        ("a recursive function, fib(30)",
         "function f(n)\nif n < 2\nreturn n\nend\nreturn f(n - 1) + f(n - 2)\nend\nprint(f(30))",
         "f(n) = if(n < 2, n, f(n - 1) + f(n - 2));\nprint(f(30))"),
        ("start-up to first result", "print(1 + 1)", "print(1 + 1)"),
    ]:
        compare(work, "PARI/GP", 25, Command([pathsum], psl), Command(["gp", "-q", "-f"], gp))


if __name__ == "__main__":
    decimal.getcontext().prec = 20000
    main(*sys.argv[1:])
