import fc from 'fast-check';
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { ConvergenceError } from '../../../src/base/errors.ts';
import { SparseCholesky } from '../../../src/numerics/sparse/cholesky.ts';

const wobbly = (block, i, j) => 1.1 + Math.sin(7 * block + 3 * i + j * j);
const range = (from, count) => Array.from({ length: count }, (_, i) => from + i);

/**
 * Each block is a list of nodes, with the weight `weightOf(block, i, j)` between its slots i and j. A node has one or
 * two slots.
 */
function blockMatrix(blocks, weightOf = wobbly) {
  const [starts, entryStarts, entries, nodes] = [[0], [], [], blocks.flat()];
  blocks.forEach((slots, block) => {
    starts.push(starts.at(-1) + slots.length);
    entryStarts.push(entries.length);
    slots.forEach((_, i) => {
      const row = slots.map((_, j) => (i === j ? 0 : -weightOf(block, Math.min(i, j), Math.max(i, j))));
      entries.push(...row.with(i, -row.reduce((sum, entry) => sum + entry, 0)));
    });
  });
  const links = new Int32Array(nodes.length).fill(-1);
  const seen = new Map();
  nodes.forEach((node, slot) => {
    if (seen.has(node)) [links[slot], links[seen.get(node)]] = [seen.get(node), slot];
    seen.set(node, slot);
  });
  return {
    nodes,
    links,
    starts: Int32Array.from(starts),
    entryStarts: Int32Array.from(entryStarts),
    entries: Float64Array.from(entries),
  };
}

const factorOf = (matrix, ties) =>
  new SparseCholesky(matrix, {
    slots: Int32Array.from(ties, ({ node }) => matrix.nodes.indexOf(node)),
    weights: Float64Array.from(ties, ({ weight = 0 }) => weight),
  });

const solveWith = (factor, ties) =>
  factor.solve(
    ties.map(({ target = 0 }) => target),
    ties.map(({ load = 0 }) => load),
  );

/** The same system in plain TypeScript. A given value is a tie so stiff that rounding hides the difference. */
function solveDensely({ nodes, starts, entryStarts, entries }, ties) {
  const size = Math.max(...nodes) + 1;
  const [matrix, rightSide] = [new Matrix(size, size), new Matrix(size, 1)];
  const eachEntry = (visit) =>
    entryStarts.forEach((start, block) => {
      const slots = range(starts[block], starts[block + 1] - starts[block]);
      slots.forEach((row, i) =>
        slots.forEach((column, j) => visit(row, column, entries[start + i * slots.length + j])),
      );
    });
  eachEntry((row, column, entry) =>
    matrix.set(nodes[row], nodes[column], matrix.get(nodes[row], nodes[column]) + entry),
  );
  for (const { node, weight = 0, target = 0, load = 0 } of ties) {
    matrix.set(node, node, matrix.get(node, node) + Math.min(weight, 1e30));
    rightSide.set(node, 0, load + Math.min(weight, 1e30) * target);
  }
  const solution = new CholeskyDecomposition(Matrix.add(matrix, matrix.transpose()).div(2)).solve(rightSide);
  const values = nodes.map((node) => solution.get(node, 0));
  const products = nodes.map(() => 0);
  eachEntry((row, column, entry) => (products[row] += entry * values[column]));
  return { values, products };
}

function expectSolves(matrix, ties) {
  const [got, expected] = [solveWith(factorOf(matrix, ties), ties), solveDensely(matrix, ties)];
  for (const kind of ['values', 'products']) {
    expect(Math.hypot(...expected[kind].map((value, slot) => got[kind][slot] - value))).toBeLessThan(
      1e-11 * Math.hypot(1, ...expected[kind]),
    );
  }
}

/** n × n blocks of four slots, with a node on each edge of the grid. */
const grid = (n) =>
  blockMatrix(
    range(0, n * n).map((cell) =>
      [0, 1].flatMap((far) => [cell + Math.floor(cell / n) + far, n * (n + 1) + cell + far * n]),
    ),
  );

describe('sparse Cholesky', () => {
  it('agrees with a dense factorisation on random blocks, with ties of every kind and blocks linked to themselves', () => {
    const links = fc.array(fc.tuple(fc.nat(11), fc.nat(11)), { maxLength: 70, size: 'max' });
    const weights = fc.array(fc.constantFrom(0, 0.3, Infinity), { minLength: 12, maxLength: 12 });
    const check = (pairs, kinds) => {
      const blocks = range(0, 12).map((block) => [block, 12 + block]);
      pairs.forEach((pair, i) => pair.forEach((block) => blocks[block].push(24 + i)));
      const ties = [...kinds, ...kinds.map(() => 0.05)].map((weight, node) => ({
        node,
        weight,
        target: Math.sin(node),
        load: Math.cos(node),
      }));
      expectSolves(blockMatrix(blocks), ties);
    };
    fc.assert(fc.property(links, weights, check), { seed: 1, numRuns: 200 });
  });

  it('agrees on fronts of every remainder, and on ones deeper than a sweep of the SIMD kernel', () => {
    for (const shared of [1, 2, 3, 4, 5, 6, 7, 8, 49, 103]) {
      for (const other of [9, 10, 11, 12]) {
        const [a, b, c] = [range(2, shared), range(2 + shared, other), range(2 + shared + other, other + 1)];
        expectSolves(
          blockMatrix([
            [0, ...a, ...b],
            [...a, ...c],
            [...b, ...c, 1],
          ]),
          [
            { node: 0, load: 5 },
            { node: 1, weight: Infinity },
          ],
        );
      }
    }
  });

  it('agrees on a grid, and orders it with fill of n log n', () => {
    const ties = [
      { node: 0, weight: Infinity, target: 1 },
      { node: 9, load: 2 },
    ];
    expectSolves(grid(9), ties);
    const perNode = (n) => factorOf(grid(n), ties).fill / (2 * n * (n + 1));
    // A banded order would store about n entries for each node.
    expect(perNode(50)).toBeLessThan(25);
    expect(perNode(150)).toBeLessThan(1.5 * perNode(50));
  });

  it('keeps every digit of values and products along a chain whose weights span 24 orders', () => {
    const weights = [1e-12, 1e12, 1, 1e9, 1e-11, 1e12, 1e-3];
    const ties = [
      { node: 0, weight: Infinity },
      { node: weights.length, load: 1 },
    ];
    const { values, products } = solveWith(
      factorOf(
        blockMatrix(
          weights.map((_, i) => [i, i + 1]),
          (block) => weights[block],
        ),
        ties,
      ),
      ties,
    );
    let exact = 0;
    weights.forEach((weight, i) => {
      expect(values[2 * i + 1] / (exact += 1 / weight)).toBeCloseTo(1, 14);
      expect(products[2 * i + 1]).toBeCloseTo(1, 13);
    });
  });

  it('solves with an older factor after a newer one was made', () => {
    const ties = [
      { node: 0, weight: Infinity },
      { node: 1, load: 1 },
    ];
    const factors = [4, 16].map((weight) =>
      factorOf(
        blockMatrix([[0, 1]], () => weight),
        ties,
      ),
    );
    expect(factors.map((factor) => solveWith(factor, ties).values[1])).toEqual([0.25, 0.0625]);
  });

  it('refuses a singular matrix', () => {
    expect(() => factorOf(blockMatrix([[0, 1]]), [])).toThrow(ConvergenceError);
  });
});
