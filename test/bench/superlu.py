"""Assembles, orders, factors and solves an n x n grid of crosses with SciPy's SuperLU in symmetric mode.

Arguments: n, the number of runs, and a cross's 4 x 4 conductance matrix (west, east, north, south) as JSON.
Prints the median time in ms and the inlet's pressure for a unit flow.
"""
import json
import sys
import time

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.linalg import splu

n, runs, block = int(sys.argv[1]), int(sys.argv[2]), np.array(json.loads(sys.argv[3]))
cell = np.arange(n * n)
west, north = n * (n + 1) + cell + cell // n, cell
nodes = np.stack([west, west + 1, north, north + n], axis=1)


def solve():
    entries = (np.tile(block, n * n), (np.repeat(nodes, 4, axis=1).ravel(), np.tile(nodes, 4).ravel()))
    # The outlet is the last node, and is at zero pressure.
    matrix = coo_matrix(entries).tocsc()[:-1, :-1]
    inflows = np.zeros(matrix.shape[0])
    inflows[west[0]] = 1
    return splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}).solve(inflows)[west[0]]


times = []
for _ in range(runs):
    start = time.perf_counter()
    pressure = solve()
    times.append(1000 * (time.perf_counter() - start))
print(json.dumps({"time": float(np.median(times)), "pressure": pressure}))
