"""Times arborescences(A, best=k) against NetworkX's ArborescenceIterator, and compares the trees.

Usage: /usr/bin/python3 tests/bench/arborescences.py [PATHSUM]
"""

import itertools
import math
import random
import resource
import subprocess
import sys
import time

import networkx

SIZE = 12
BEST = 100
REPEATS = 200  # one call is too short to time
LEAST_RATIO = 100

Matrix = list[list[int]]
Arcs = dict[tuple[int, int], int]


def random_matrix(size: int) -> Matrix:
    """A dense matrix with entries of both signs."""
    generator = random.Random(size)
    return [
        [generator.choice((-1, 1)) * generator.randint(1, 999) for _ in range(size)]
        for _ in range(size)
    ]


def digraph_of(matrix: Matrix) -> Arcs:
    """The weights of the rooted digraph, by source and target."""
    arcs: Arcs = {}
    for target, column in enumerate(zip(*matrix), 1):
        arcs[0, target] = sum(column)
        for source, entry in enumerate(column, 1):
            if source != target:
                arcs[source, target] = -entry
    return {arc: weight for arc, weight in arcs.items() if weight != 0}


def run_networkx(matrix: Matrix, best: int) -> tuple[list[int], float]:
    """The weights of the best trees, and the CPU seconds that finding them took."""
    arcs = digraph_of(matrix)
    graph = networkx.DiGraph()
    for (source, target), weight in arcs.items():
        # The offset, the same for every tree, keeps the weights positive.
        graph.add_edge(source, target, weight=1 + math.log(abs(weight)))
    start = time.process_time()
    trees = list(itertools.islice(networkx.ArborescenceIterator(graph, minimum=False), best))
    seconds = time.process_time() - start
    return [math.prod(arcs[arc] for arc in tree.edges) for tree in trees], seconds


def children_seconds() -> float:
    """The CPU time of all finished child processes."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run_pathsum(program: str, matrix: Matrix, best: int, repeats: int) -> tuple[list[int], float]:
    """The same for pathsum. The time is that of the whole process, over the repeats."""
    literal = "; ".join(", ".join(map(str, row)) for row in matrix)
    script = f"""A = [{literal}]
        for k in 1:{repeats}
          weights = map(weight, arborescences(A, best={best}))
        end
        for w in weights
          print(w)
        end"""
    start = children_seconds()
    done = subprocess.run([program], input=script, capture_output=True, text=True, check=True)
    return [int(word) for word in done.stdout.split()], (children_seconds() - start) / repeats


def main() -> int:
    """Fails if the results differ or the ratio falls short."""
    program = sys.argv[1] if len(sys.argv) > 1 else "build/pathsum"
    matrix = random_matrix(SIZE)
    ours, our_seconds = run_pathsum(program, matrix, BEST, REPEATS)
    theirs, their_seconds = run_networkx(matrix, BEST)
    _, cold_seconds = run_pathsum(program, matrix, BEST, 1)
    # NetworkX may order ties differently, and trees that tie may differ in sign.
    agree = list(map(abs, ours)) == list(map(abs, theirs)) and sorted(ours) == sorted(theirs)
    ratio = their_seconds / our_seconds
    print(f"best {BEST} of a dense {SIZE} by {SIZE} matrix, in CPU seconds")
    print(f"  NetworkX {networkx.__version__}: {their_seconds:.3f}")
    print(f"  pathsum: {our_seconds:.5f}, ratio {ratio:.0f}")
    print(f"  pathsum with its start-up: {cold_seconds:.3f}, ratio {their_seconds / cold_seconds:.0f}")
    print(f"  the weights {'agree' if agree else 'DIFFER'}")
    large, large_seconds = run_pathsum(program, random_matrix(50), 1000, 1)
    print(f"best {len(large)} of a dense 50 by 50 matrix: {large_seconds:.2f}")
    return 0 if agree and ratio >= LEAST_RATIO else 1


if __name__ == "__main__":
    sys.exit(main())
