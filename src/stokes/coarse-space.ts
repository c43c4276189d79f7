import { enclose, type Circle } from '../fmm/tree.ts';
import { ORDER } from '../numerics/gauss.ts';
import type { DoubleLayer } from './double-layer.ts';
import { loopRanges, panelLength, type Range, TUNE } from './panel.ts';
import { forEachNode, PANEL_VALUES } from './panel-records.ts';

/** On each patch, the densities 1, z and z², each times 1 and i. */
export const PATCH_UNKNOWNS = 6;
/** Patches grow longer where there would be more. The coarse matrix then has 4,800 rows. */
const MOST_PATCHES = 800;

export interface Patch extends Range, Circle {}

/** Runs of panels a few times as long as the channel beside them is thick. Slow modes of a long channel vary little on that scale. */
export function patchesOf({ panels, points }: DoubleLayer, thicknesses: readonly number[]): Patch[] {
  const spans = panels.map((panel, i) => panelLength(panel) / thicknesses[i]);
  const loops = loopRanges(panels);
  const total = spans.reduce((sum, span) => sum + span, 0);
  const wanted = Math.max(TUNE.patch, total / Math.max(MOST_PATCHES - loops.length, MOST_PATCHES / 2));
  return loops.flatMap(({ first, end }) => {
    const patches: Patch[] = [];
    for (let start = first, i = first, span = 0; i < end; i++) {
      span += spans[i];
      if (i + 1 < end && span + spans[i + 1] / 2 < wanted) continue;
      patches.push({ first: start, end: i + 1, ...enclose(points.circles.slice(start, i + 1)) });
      [start, span] = [i + 1, 0];
    }
    return patches;
  });
}

/** PATCH_UNKNOWNS densities, one after another. On each patch they are orthonormal once multiplied by `roots`, the roots of the weights. */
export function patchBasis({ space, records, length }: DoubleLayer, patches: readonly Patch[], roots: Float64Array): number {
  const address = space.allocate(PATCH_UNKNOWNS * length);
  const values = space.doubles(address, PATCH_UNKNOWNS * length);
  for (const patch of patches) {
    forEachNode(records, patch.first, patch.end, (x, y, index) => {
      const u = (x - patch.x) / patch.radius;
      const v = (y - patch.y) / patch.radius;
      for (let at = index, re = roots[index], im = 0; at < values.length; at += 2 * length) {
        values[at] = values[at + length + ORDER] = re;
        values[at + ORDER] = im;
        values[at + length] = -im;
        const next = re * u - im * v;
        im = re * v + im * u;
        re = next;
      }
    });
    const size = (patch.end - patch.first) * PANEL_VALUES;
    const vector = (k: number): number => address + 8 * (k * length + patch.first * PANEL_VALUES);
    for (let k = 0; k < PATCH_UNKNOWNS; k++) {
      for (let j = 0; j < k; j++) space.exports.addMultiple(vector(k), -space.exports.dot(vector(k), vector(j), size), vector(j), size);
      const inverse = 1 / Math.sqrt(space.exports.dot(vector(k), vector(k), size));
      space.doubles(vector(k), size).forEach((value, i, all) => (all[i] = value * inverse));
    }
  }
  return address;
}
