import { enclose, type Circle } from '../fmm/tree.ts';
import { ORDER } from '../numerics/gauss.ts';
import type { DoubleLayer } from './double-layer.ts';
import { type MeshPanel, type Panel, panelLength, type Range, rangesBy } from './panel.ts';
import { forEachNode, PANEL_VALUES } from './panel-records.ts';

/** On each patch, the densities 1, z and z², each times 1 and i. */
export const PATCH_UNKNOWNS = 6;
/** Patches grow longer where there would be more. The coarse matrix then has 4,800 rows. */
const MOST_PATCHES = 800;
/** In thicknesses of the channel. */
const [SHORT_PATCH, LONG_PATCH] = [1.5, 5];

export interface Patch extends Range, Circle {}

/**
 * Groups panels into runs a few times as long as the channel beside them is thick.
 * A long channel's slow modes vary little on that scale.
 */
export function withPatches(panels: readonly Panel[], thicknesses: readonly number[]): MeshPanel[] {
  const spans = panels.map((panel, i) => panelLength(panel) / thicknesses[i]);
  const total = spans.reduce((sum, span) => sum + span, 0);
  const loops = panels[panels.length - 1].piece.loop + 1;
  // Shorter patches save GMRES steps, for as long as factoring the coarse matrix costs less than those steps.
  const affordable = Math.min(LONG_PATCH, total / Math.cbrt(1e4 * panels.length));
  const wanted = Math.max(SHORT_PATCH, affordable, total / Math.max(MOST_PATCHES - loops, MOST_PATCHES / 2));
  let [patch, span] = [0, 0];
  return panels.map((panel, i) => {
    const atCorner = panel.grading > 2 && !panel.reversed && span > wanted / 4;
    if (i && (panel.piece.loop !== panels[i - 1].piece.loop || atCorner || span + spans[i] / 2 >= wanted)) [patch, span] = [patch + 1, 0];
    span += spans[i];
    return { ...panel, thickness: thicknesses[i], patch };
  });
}

export const patchesOf = ({ panels, points }: DoubleLayer): Patch[] =>
  rangesBy(panels, ({ patch }) => patch).map((range) => ({ ...range, ...enclose(points.circles.slice(range.first, range.end)) }));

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
