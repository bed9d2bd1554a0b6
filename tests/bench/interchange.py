#!/usr/bin/python3
"""Exchanges files with SciPy, NumPy and NetworkX, then times a million entries.

usage: interchange.py build/pathsum
"""
import os
import subprocess
import sys
import tempfile
import time

import networkx as nx
import numpy as np
import scipy.io
import scipy.sparse

PROGRAM = os.path.abspath(sys.argv[1])


def run(code):
    return subprocess.run([PROGRAM, "-e", code], check=True, stdout=subprocess.PIPE, text=True).stdout


def dense(m):
    return m.toarray() if scipy.sparse.issparse(m) else m


def check_what_we_write():
    a = np.array([[0, 2, 0], [-1, 0, 3], [5, 0, 7]])
    for code, expected in [("A", a), ("A/3", a / 3), ("pi*A", np.pi * a), ("10^30*A", 1e30 * a),
                           ("A/7 + 1i*A'", a / 7 + 1j * a.T)]:
        prefix = f"A = [0 2 0; -1 0 3; 5 0 7]; M = {code}; "
        for layout in ["matrix", "triplets"]:
            run(prefix + f'write(M, "m.mtx", as="{layout}")')
            assert np.allclose(dense(scipy.io.mmread("m.mtx")), expected, rtol=1e-15), code
        if not np.iscomplexobj(expected):
            run(prefix + 'write(labelled(M, {"c", "a", "b"}), "m.edges")')
            graph = nx.read_weighted_edgelist("m.edges", create_using=nx.DiGraph)
            assert np.allclose(nx.to_numpy_array(graph, list("cab")), expected, rtol=1e-15), code
    run('write([1 2.5i; 3 4; 5 6], "m.csv")')
    assert (np.loadtxt("m.csv", delimiter=",", dtype=complex) == [[1, 2.5j], [3, 4], [5, 6]]).all()


def check_what_they_write():
    a = np.array([[0, 2.5], [2.5, 1]])
    scipy.io.mmwrite("a.mtx", a)
    scipy.io.mmwrite("b.mtx", scipy.sparse.coo_matrix(a))
    np.savetxt("c.txt", a)
    np.savetxt("d.csv", a + 0j, delimiter=",")
    nx.write_edgelist(nx.DiGraph(a), "e.edges")
    nx.write_weighted_edgelist(nx.DiGraph(a), "f.edges")
    for name in ["a.mtx", "b.mtx", "c.txt", "d.csv", "e.edges", "f.edges"]:
        run(f'assert(read("{name}") == [0 2.5; 2.5 1], "{name}")')


def time_large_files():
    random = np.random.default_rng(1)
    for count in [250000, 1000000]:
        size = count // 5
        table = np.column_stack([random.integers(1, size + 1, (count, 2)), random.random(count)])
        np.savetxt("big.edges", table, fmt="v%d v%d %.6f")
        np.savetxt("big.mtx", table, fmt="%d %d %.6f", comments="",
                   header=f"%%MatrixMarket matrix coordinate real general\n{size} {size} {count}")
        np.savetxt("big.csv", table[:, 2].reshape(-1, int(count**0.5)), fmt="%.6f", delimiter=",")
        for name in ["big.mtx", "big.edges", "big.csv"]:
            start = time.perf_counter()
            run(f'M = read("{name}")')
            print(f"{name:10} {count:8} entries {time.perf_counter() - start:5.2f} s")


with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    check_what_we_write()
    check_what_they_write()
    time_large_files()
