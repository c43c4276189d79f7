import { type Curve, line } from '../../src/geometry/curves/curve.ts';
import type { Point } from '../../src/geometry/point.ts';
import { edgesOf } from '../../src/bie/panels/boundary.ts';
import { DoubleLayer } from '../../src/bie/operator/double-layer.ts';
import { kernelFor } from '../../src/bie/operator/kernel.ts';
import { wholePanel } from '../../src/bie/panels/panel.ts';
import { recordAt, Slot } from '../../src/bie/panels/panel-records.ts';
import { type Space, withSpace } from '../../src/bie/operator/space.ts';
import { largest, largestGap, PLANAR, seeded } from '../unit/stokes/support.ts';

/** A five-pointed star, r = 1 + 0.3·cos 5θ, with one panel on each chord. */
function starLayer(space: Space, panels: number, tolerance: number, direct: boolean): DoubleLayer {
  const at = (i: number): Point => {
    const angle = (2 * Math.PI * (i % panels)) / panels;
    return [(1 + 0.3 * Math.cos(5 * angle)) * Math.cos(angle), (1 + 0.3 * Math.cos(5 * angle)) * Math.sin(angle)];
  };
  const outer: Curve[] = Array.from({ length: panels }, (_, i) => line(at(i), at(i + 1)));
  const mesh = edgesOf({ outer, holes: [], ports: [] }, 1).map((edge) => ({
    ...wholePanel(edge),
    thickness: 1,
    patch: 0,
  }));
  return new DoubleLayer(space, mesh, kernelFor(PLANAR), tolerance, direct);
}

/** The double layer at one node, by a plain sum over columns of x, y, the weighted normal and the density. */
function directSum([xs, ys, nxs, nys, us, vs]: Float64Array[], target: number, out: Float64Array): void {
  const x = xs[target];
  const y = ys[target];
  let u = 0;
  let v = 0;
  for (let j = 0; j < xs.length; j++) {
    const dx = xs[j] - x;
    const dy = ys[j] - y;
    const square = dx * dx + dy * dy;
    if (square === 0) continue;
    const factor = (4 * (dx * nxs[j] + dy * nys[j]) * (dx * us[j] + dy * vs[j])) / (square * square);
    u += factor * dx;
    v += factor * dy;
  }
  out[0] = u;
  out[1] = v;
}

const median = (work: () => void, runs: number): number =>
  Array.from({ length: runs }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  }).sort((a, b) => a - b)[runs >> 1];

export interface ProductSetting {
  points: number;
  tolerance: number;
  densities?: number;
  direct?: boolean;
}

/** The median time of the solver's whole product, near blocks included, on a star with this many points. */
export function productTime({ points, tolerance, densities = 1, direct = false }: ProductSetting): number {
  return withSpace(PLANAR, tolerance, (space) => {
    const layer = starLayer(space, Math.round(points / 16), tolerance, direct);
    const [input, output] = [
      space.store(Array.from({ length: densities * layer.length }, seeded(1))),
      space.allocate(densities * layer.length),
    ];
    return median(() => layer.apply(input, output, densities), Math.max(5, Math.min(201, Math.round(4e5 / points))));
  });
}

const SAMPLES = 200;

/**
 * The time of a direct sum in plain JavaScript, scaled up from a sample of targets, and the product's error at those
 * targets.
 */
export function againstDirect({ points, tolerance }: ProductSetting): { time: number; error: number } {
  return withSpace(PLANAR, tolerance, (space) => {
    const panels = Math.round(points / 16);
    const layer = starLayer(space, panels, tolerance, false);
    // The near quadrature differs from a plain sum on purpose, so the compared targets have no density around them.
    const targets = Array.from({ length: SAMPLES }, (_, i) => Math.floor((i * panels) / SAMPLES));
    const quiet = new Set(targets.flatMap((panel) => [panels - 1, 0, 1].map((step) => (panel + step) % panels)));
    const random = seeded(1);
    const density = Float64Array.from({ length: layer.length }, (_, i) => (quiet.has(i >> 5) ? 0 : random()));
    const column = (valueAt: (record: Float64Array, node: number, panel: number) => number): Float64Array =>
      Float64Array.from({ length: 16 * panels }, (_, i) => valueAt(recordAt(layer.records, i >> 4), i % 16, i >> 4));
    const columns = [
      ...[Slot.x, Slot.y].map((slot, axis) => column((record, node) => record[axis] + record[slot + node])),
      ...[Slot.normalX, Slot.normalY].map((slot) => column((record, node) => record[slot + node])),
      ...[0, 16].map((axis) => column((_, node, panel) => density[32 * panel + axis + node])),
    ];
    const [input, output] = [space.store(density), space.allocate(layer.length)];
    layer.apply(input, output, 1);
    const images = space.doubles(output, layer.length);
    const exact = new Float64Array(2 * SAMPLES);
    const sumAll = (): void => targets.forEach((panel, i) => directSum(columns, 16 * panel + 8, exact.subarray(2 * i)));
    const time = (median(sumAll, 3) * 16 * panels) / SAMPLES;
    return {
      time,
      error:
        largestGap(
          targets.flatMap((panel) => [images[32 * panel + 8], images[32 * panel + 24]]),
          exact,
        ) / largest(exact),
    };
  });
}
