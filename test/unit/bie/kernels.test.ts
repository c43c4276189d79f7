import { describe, expect, test } from 'vitest';
import { regionOf } from '../../../src/geometry/regions/outline.ts';
import { DoubleLayer } from '../../../src/bie/operator/double-layer.ts';
import { kernelFor } from '../../../src/bie/operator/kernel.ts';
import { recordAt, Slot } from '../../../src/bie/panels/panel-records.ts';
import { representationOf } from '../../../src/bie/operator/representation.ts';
import { screening } from '../../../src/bie/operator/screening.ts';
import { withSpace } from '../../../src/bie/operator/space.ts';
import { LOPSIDED, PLANAR, relativeGap, seeded } from '../stokes/support.ts';

// s, sK₁(s) and 8/s² − sK₃(s), from SciPy 1.10's special.kn.
const SCIPY = [
  [0.5, 0.8282205600016503, 0.9710452350348753],
  [1.9, 0.3033542907620691, 0.725074998201181],
  [2.1, 0.25776746422036656, 0.6855511518653592],
  [7, 0.003179277408194279, 0.15786778004748073],
  [30, 6.503196005674647e-13, 0.008888888888147489],
];

test.each(SCIPY)('the screening factors at %f match SciPy', (s, a, b) => {
  expect(screening(s * s)[0]).toBeCloseTo(a, 14);
  expect(screening(s * s)[1]).toBeCloseTo(b, 13);
});

/** The kernel in tensor form: the velocity that the density σ gives, where n has the weight over 4π in it. */
function plainVelocity({ lambda, coupling, logRange }, d, n, sigma) {
  const dot = (a, b) => a[0] * b[0] + a[1] * b[1];
  const square = dot(d, d);
  const [a, b] = lambda ? screening(lambda * lambda * square) : [1, 1];
  const [dn, ds, ns] = [dot(d, n), dot(d, sigma), dot(n, sigma)];
  const single = coupling * Math.hypot(...n);
  return d.map((_, i) => {
    const traceless = sigma[i] * dn + n[i] * ds - ns * d[i];
    const double = (2 * ns * d[i] + (a - b) * traceless + 2 * b * d[i] * ((2 * dn * ds) / square - ns)) / square;
    return (
      double + (single && single * ((ds * d[i]) / square - sigma[i] * (0.5 + Math.log(Math.sqrt(square) / logRange))))
    );
  });
}

describe.each([
  ['planar', PLANAR],
  ['combined', { lambda: 0, coupling: 0.03, logRange: 2000 }],
  ['deep', { ...PLANAR, lambda: 0.004 }],
  ['shallow', { ...PLANAR, lambda: 0.3 }],
])('the %s layer', (_, kind) => {
  const { panels } = representationOf({
    region: { ...regionOf(LOPSIDED), ports: [] },
    lambda: kind.lambda,
    accuracy: 1e-7,
    scale: 100,
  });

  test('has the same blocks in WebAssembly as in plain TypeScript', () => {
    withSpace(kind, 1e-12, (space) => {
      const layer = new DoubleLayer(space, panels, kernelFor(kind), 1e-12);
      for (const source of [5, 11, 17, panels.length - 1]) {
        const [to, from] = [2, source].map((panel) => recordAt(layer.records, panel));
        const expected = [
          [1, 0],
          [0, 1],
        ].flatMap((sigma) =>
          Array.from({ length: 16 }, (_, j) => {
            const normal = [from[Slot.normalX + j], from[Slot.normalY + j]];
            const apart = (i) =>
              [Slot.x, Slot.y].map((slot, axis) => from[axis] + from[slot + j] - to[axis] - to[slot + i]);
            return [0, 1].flatMap((axis) =>
              Array.from({ length: 16 }, (_, i) => plainVelocity(kind, apart(i), normal, sigma)[axis]),
            );
          }).flat(),
        );
        const block = space.allocate(1024);
        const address = (panel) => layer.points.clumps.address + panel * layer.points.clumps.stride;
        space.exports.fillBlock(address(2), address(source), block);
        expect(relativeGap([...space.doubles(block, 1024), 1e-3], [...expected, 1e-3])).toBeLessThan(1e-11);
      }
    });
  });

  test('gives the same product by the FMM as by direct sums', () => {
    const [direct, fast] = [true, false].map((isDirect) =>
      withSpace(kind, 1e-12, (space) => {
        const layer = new DoubleLayer(space, panels, kernelFor(kind), 1e-12, isDirect);
        const [input, output] = [
          space.store(Array.from({ length: 3 * layer.length }, seeded(5))),
          space.allocate(3 * layer.length),
        ];
        layer.apply(input, output, 3);
        return space.doubles(output, 3 * layer.length).slice();
      }),
    );
    expect(relativeGap(fast, direct)).toBeLessThan(1e-12);
  });
});
